use super::*;

fn cover(chart: &Chart) -> Vec<(&str, i64)> {
    chart.areas(Class::M_COVR, Attr::CATCOV)
}

#[test]
fn a_full_coverage_is_one_object_with_its_foid() {
    let chart = Chart::of(&area(
        "DataCoverage",
        "0 0, 10 10",
        "foid = 77, optimumDisplayScale = 12000, information = { text = 'Note' }",
    ));
    assert_eq!(chart.attributes(Class::M_COVR), ["CATCOV=1"]);
    assert_eq!(chart.one(Class::M_COVR).foid.number, 77);
    assert!(chart.all(Class::M_CSCL).is_empty());
    assert!(chart.0.findings.iter().any(|finding| finding.sources == [0] && finding.message.contains("Note")));
}

#[test]
fn the_rest_of_the_rectangle_has_no_coverage_and_shares_the_edges() {
    let chart = Chart::of(&coverage("5 0, 10 5, 5 10, 0 5", 12_000));
    assert_eq!(cover(&chart), [("1", 50), ("2", 13), ("2", 13), ("2", 13), ("2", 13)]);
    let (data, rest): (Vec<_>, Vec<_>) =
        chart.all(Class::M_COVR).into_iter().partition(|object| object.attributes.get(Attr::CATCOV) == Some("1"));
    let is_shared = |name| rest.iter().flat_map(|object| &object.spatial).any(|pointer| pointer.name == name);
    assert!(data[0].spatial.iter().all(|pointer| is_shared(pointer.name)));
}

#[test]
fn a_hole_has_no_coverage() {
    assert_eq!(cover(&Chart::of(&coverage("0 0, 10 10 / 2 2, 4 4", 12_000))), [("1", 96), ("2", 4)]);
}

#[test]
fn adjoining_coverages_merge_and_only_the_smaller_scale_is_marked() {
    let smaller =
        area("DataCoverage", "0 0, 6 10", "optimumDisplayScale = 45000, information = { text = 'Old survey' }");
    let chart = Chart::of(&(smaller + &coverage("6 0, 10 10", 22_000)));
    assert_eq!(cover(&chart), [("1", 100)]);
    assert_eq!(chart.attributes(Class::M_CSCL), ["CSCALE=45000 INFORM=Old survey"]);
    assert_eq!((chart.size(chart.one(Class::M_CSCL)), chart.0.cell.parameters.compilation_scale), (60, 22_000));
}

#[test]
fn coverages_apart_stay_apart() {
    let chart = Chart::of(&(coverage("0 0, 3 10", 22_000) + &coverage("8 0, 10 10", 45_000)));
    assert_eq!(cover(&chart), [("1", 20), ("1", 30), ("2", 50)]);
    assert_eq!(chart.areas(Class::M_CSCL, Attr::CSCALE), [("45000", 20)]);
}

#[test]
fn foids_do_not_depend_on_the_order_of_features() {
    let parts = [
        area("DataCoverage", "0 0, 3 10", "foid = 1, optimumDisplayScale = 22000"),
        area("DataCoverage", "3 0, 5 5", "foid = 2, optimumDisplayScale = 22000"),
        area("DataCoverage", "8 0, 10 10", "foid = 3, optimumDisplayScale = 45000"),
    ];
    let foids = |order: [usize; 3]| {
        let chart = Chart::of(&order.map(|at| parts[at].as_str()).concat());
        chart
            .all(Class::M_COVR)
            .into_iter()
            .map(|object| (object.foid, chart.size(object)))
            .collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(foids([0, 1, 2]), foids([2, 1, 0]));
}

#[test]
fn without_data_coverage_the_skin_or_a_rectangle_stands_in() {
    let skin = Chart::of(&(area("LandArea", "0 0, 4 10", "") + &depths("4 0, 10 5", 0.0, 5.0)));
    assert_eq!(cover(&skin), [("1", 70), ("2", 30)]);
    let wrecks = Chart::of("{ type = 'Wreck', point = '1 1' }, { type = 'Wreck', point = '3 4' }");
    assert_eq!(cover(&wrecks), [("1", 6)]);
    let lone = Chart::single("Wreck", "point = '1 1'");
    assert_eq!(lone.attributes(Class::M_COVR), ["CATCOV=1"]);
    for chart in [skin, wrecks, lone, Chart::of("")] {
        assert_eq!(chart.findings(&kinds::COVERAGE_MISSING).len(), 1);
    }
}

#[test]
fn a_missing_system_of_marks_is_reported() {
    let reports = |more: &str| Chart::of(&(sea() + more)).findings(&kinds::BUOYAGE_MISSING).len();
    assert_eq!(reports(&area("LocalDirectionOfBuoyage", "0 0, 10 10", "orientationValue = 10")), 1);
    assert_eq!(reports(&area("NavigationalSystemOfMarks", "0 0, 10 10", "marksNavigationalSystemOf = 1")), 0);
}
