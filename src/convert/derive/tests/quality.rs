use super::*;

fn rated(place: &str, zone: u8, keys: &str) -> String {
    area(
        "QualityOfBathymetricData",
        place,
        &format!("zoneOfConfidence = {{ categoryOfZoneOfConfidenceInData = {zone} }}, {keys}"),
    )
}

fn zones(chart: &Chart) -> Vec<(&str, i64)> {
    chart.areas(Class::M_QUAL, Attr::CATZOC)
}

#[test]
fn areas_side_by_side_are_left_alone() {
    let chart = Chart::of(&(coast() + &rated("4 0, 7 10", 1, "") + &rated("7 0, 10 10", 3, "")));
    assert_eq!(zones(&chart), [("1", 30), ("3", 30)]);
    assert!(chart.0.findings.iter().all(|finding| !finding.kind.code.starts_with("quality")));
}

#[test]
fn of_three_layers_the_poorest_that_may_reach_the_seabed_is_kept() {
    let layers = [
        rated("0 0, 10 10", 1, "depthRangeMaximumValue = 5"),
        rated("0 0, 10 10", 3, "depthRangeMinimumValue = 8"),
        rated("0 0, 10 10", 4, "depthRangeMinimumValue = 5, depthRangeMaximumValue = 8"),
    ];
    let chart = Chart::of(&(sea() + &layers.concat()));
    assert_eq!((zones(&chart), chart.findings(&kinds::QUALITY_OVERLAP).len()), (vec![("4", 100)], 2));
}

#[test]
fn an_upper_layer_keeps_what_lies_beside_the_lower() {
    let layers =
        rated("0 0, 10 10", 1, "depthRangeMaximumValue = 5") + &rated("3 0, 5 10", 4, "depthRangeMinimumValue = 5");
    assert_eq!(zones(&Chart::of(&(sea() + &layers))), [("1", 30), ("1", 50), ("4", 20)]);
}

#[test]
fn where_equal_layers_overlap_the_poorer_wins() {
    let chart = Chart::of(&(sea() + &rated("0 0, 6 10", 2, "") + &rated("4 0, 10 10", 4, "")));
    assert_eq!(zones(&chart), [("2", 40), ("4", 60)]);
}

#[test]
fn an_overlap_is_found_although_a_gap_has_its_size() {
    let strips: String = (0..10).map(|x| depths(&format!("{x} 0, {} 10", x + 1), 0.0, 5.0)).collect();
    let layers = rated("0 0, 10 10 / 7 7, 9 9", 2, "") + &rated("1 1, 3 3", 4, "");
    let chart = Chart::of(&(coverage("0 0, 10 10", 12_000) + &strips + &layers));
    assert_eq!((zones(&chart), chart.findings(&kinds::QUALITY_MISSING).len()), (vec![("2", 92), ("4", 4)], 1));
}

#[test]
fn a_changing_seabed_has_the_current_zone_and_one_caution() {
    let changing = |keys: &str| {
        let zones = "zoneOfConfidence = [
            { categoryOfZoneOfConfidenceInData = 2, fixedDateRange = { dateEnd = '20260630' } },
            { categoryOfZoneOfConfidenceInData = 3, fixedDateRange = { dateStart = '20260701', dateEnd = '20261231' } },
            { categoryOfZoneOfConfidenceInData = 4, fixedDateRange = { dateStart = '20270101' } }]";
        area("QualityOfBathymetricData", "0 0, 10 10", &format!("{zones}, {keys}"))
    };
    let chart = Chart::of(&(sea() + &changing("depthRangeMaximumValue = 2") + &changing("depthRangeMinimumValue = 2")));
    assert_eq!(zones(&chart), [("3", 100)]);
    assert_eq!(chart.areas(Class::CTNARE, Attr::INFORM), [("Area of continual change in depth", 100)]);
}

#[test]
fn unsurveyed_areas_without_quality_get_zone_d() {
    let skin =
        coverage("0 0, 10 10", 12_000) + &depths("0 0, 6 10", 0.0, 5.0) + &area("UnsurveyedArea", "6 0, 10 10", "");
    for (place, expected) in [
        ("0 0, 6 10", vec![("2", 60), ("5", 40)]),
        ("0 0, 9 10", vec![("2", 90), ("5", 10)]),
        ("0 0, 10 10", vec![("2", 100)]),
    ] {
        let chart = Chart::of(&(skin.clone() + &rated(place, 2, "")));
        assert_eq!(zones(&chart), expected);
        assert!(chart.findings(&kinds::QUALITY_MISSING).is_empty());
    }
}

#[test]
fn depths_at_a_scale_smaller_than_700000_get_zone_c() {
    let skin = area("LandArea", "0 0, 2 10", "") + &depths("2 0, 5 10", 0.0, 5.0) + &depths("5 0, 10 10", 5.0, 50.0);
    let chart = |coverages: String| Chart::of(&(coverages + &skin));
    assert_eq!(zones(&chart(coverage("0 0, 10 10", 1_500_000))), [("4", 80)]);
    assert_eq!(zones(&chart(coverage("0 0, 10 10", 1_500_000) + &rated("7 0, 10 10", 2, ""))), [("2", 30), ("4", 50)]);
    let mixed = chart(coverage("0 0, 4 10", 700_000) + &coverage("4 0, 10 10", 1_500_000));
    assert_eq!((zones(&mixed), mixed.findings(&kinds::QUALITY_MISSING).len()), (vec![("4", 60)], 1));
}

#[test]
fn other_depths_without_quality_are_reported_where_they_lie() {
    let chart = Chart::of(&(coast() + &rated("0 0, 8 10", 2, "")));
    assert_eq!(zones(&chart), [("2", 80)]);
    let [finding] = chart.findings(&kinds::QUALITY_MISSING)[..] else { panic!() };
    assert_eq!(finding.position, Some(crate::position::Point::new(90_000, 50_000)));
}

#[test]
fn a_cell_of_land_is_unassessed() {
    assert_eq!(
        zones(&Chart::of(&(coverage("0 0, 10 10", 12_000) + &area("LandArea", "0 0, 10 10", "")))),
        [("6", 100)]
    );
}

/// POSACC on the nodes of a cell with one pile, which has this spatial accuracy.
fn pile_accuracies(ground: &str, uncertainty: &str) -> (Vec<String>, usize) {
    let quality =
        format!("quality = {{ spatialAccuracy = {{ horizontalPositionUncertainty = {{ {uncertainty} }} }} }}");
    let chart = Chart::of(&format!("{ground} {{ type = 'Pile', point = '5 5', {quality} }}"));
    let accuracies = chart.0.cell.vectors.iter().filter_map(|vector| vector.attributes.get(Attr::POSACC));
    (accuracies.map(String::from).collect(), chart.findings(&kinds::ACCURACY_UNKNOWN).len())
}

#[test]
fn a_position_with_no_depth_takes_that_of_the_water_or_claims_nothing() {
    let uncertainty = "uncertaintyFixed = 5, uncertaintyVariableFactor = 0.05";
    assert_eq!(pile_accuracies(&sea(), uncertainty), (vec!["5.5".into()], 0));
    assert_eq!(pile_accuracies(&area("LandArea", "0 0, 10 10", ""), uncertainty), (vec!["5".into()], 0));
    assert_eq!(pile_accuracies(&area("UnsurveyedArea", "0 0, 10 10", ""), uncertainty), (vec![], 1));
}

#[test]
fn a_position_does_not_repeat_the_accuracy_of_its_area() {
    let keys = "horizontalPositionUncertainty = { uncertaintyFixed = 20 }";
    let ground = sea() + &area("QualityOfNonBathymetricData", "0 0, 10 10", keys);
    assert_eq!(pile_accuracies(&ground, "uncertaintyFixed = 20"), (vec![], 0));
    assert_eq!(pile_accuracies(&ground, "uncertaintyFixed = 30"), (vec!["30".into()], 0));
}

#[test]
fn each_of_many_layers_keeps_the_seabed_at_its_own_depth() {
    let mut features = coverage("0 0, 20 10", 12_000);
    for x in 0..20u8 {
        // The depths are shuffled, so that the ground of one half of the layers does not hang together.
        let top = x * 7 % 20;
        features += &depths(&format!("{x} 0, {} 10", x + 1), top.into(), (top + 1).into());
        let range = format!("depthRangeMinimumValue = {top}, depthRangeMaximumValue = {}", top + 1);
        features += &rated("0 0, 20 10", 1 + x % 5, &range);
    }
    let chart = Chart::of(&features);
    let kept = chart.all(Class::M_QUAL).into_iter().map(|area| {
        let west = chart.shape(area).points().map(|point| point.x / 10_000).min().unwrap();
        (west, area.attributes.list(Attr::CATZOC).next().unwrap(), chart.size(area))
    });
    let mut kept: Vec<_> = kept.collect();
    kept.sort_unstable();
    assert_eq!(kept, (0..20).map(|x| (x.into(), 1 + x % 5, 10)).collect::<Vec<_>>());
}

#[test]
fn a_zone_over_land_stays_whole() {
    assert_eq!(zones(&Chart::of(&(coast() + &rated("0 0, 10 10", 2, "")))), [("2", 100)]);
}
