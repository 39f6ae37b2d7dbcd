use super::*;
use crate::s101::{Curve, Ring, Spatial, SpatialKind, SpatialRef};

fn reference(kind: SpatialKind, id: u32) -> SpatialRef {
    SpatialRef { kind, id, reversed: false }
}

/// One feature on a composite of the curves just as they are given, which a description would tidy up.
fn on_curves(code: &str, curves: &[&[(i32, i32)]]) -> Dataset {
    fn record<Shape>(shape: Shape) -> Spatial<Shape> {
        Spatial { version: 1, shape, information: Vec::new() }
    }
    let mut dataset = source(&format!("{{ type = '{code}' }}"));
    for (curve, id) in curves.iter().zip(1..) {
        let vertices = curve.iter().map(|&(x, y)| at(x, y)).collect();
        dataset.curves.insert(id, record(Curve { vertices, ..Curve::default() }));
    }
    dataset
        .composite_curves
        .insert(1, record(dataset.curves.keys().map(|&id| reference(SpatialKind::Curve, id)).collect()));
    let curve = reference(SpatialKind::CompositeCurve, 1);
    dataset.surfaces.insert(1, record(vec![Ring { curve, interior: false }]));
    dataset.features[0].geometry = vec![if code == "Coastline" { curve } else { reference(SpatialKind::Surface, 1) }];
    dataset
}

#[test]
fn points_share_a_node_which_is_connected_only_where_an_edge_ends() {
    let outcome =
        run(r#"{ type = "Pile", point = "1 1" }, { type = "Pile", point = "5 9" }, { type = "Pile", point = "5 9" },
        { type = "Coastline", line = "1 1, 2 2" }"#);
    let kinds: Vec<_> = outcome.of(Class::PILPNT).iter().map(|pile| pile.spatial[0].name.kind).collect();
    assert_eq!(kinds, [Name::CONNECTED_NODE, Name::ISOLATED_NODE, Name::ISOLATED_NODE]);
    assert_eq!([Name::ISOLATED_NODE, Name::CONNECTED_NODE, Name::EDGE].map(|kind| outcome.count(kind)), [1, 2, 1]);
}

#[test]
fn a_broken_line_becomes_parts_without_repeated_vertices_or_empty_curves() {
    let outcome =
        run_source(&on_curves("Coastline", &[&[(0, 0), (1, 1), (1, 1), (2, 0)], &[(2, 0), (2, 0)], &[(5, 5), (6, 6)]]));
    let lines: Vec<_> = outcome.of(Class::COALNE).into_iter().map(|line| outcome.shape(line)).collect();
    let wanted = [vec![at(0, 0), at(1, 1), at(2, 0)], vec![at(5, 5), at(6, 6)]];
    assert_eq!(lines, wanted.map(|line| Shape::Lines(vec![line])));
    assert_eq!(outcome.codes(), ["object-divided"]);
}

#[test]
fn a_line_that_doubles_back_uses_no_edge_twice() {
    let outcome = run_source(&on_curves("Coastline", &[&[(0, 0), (9, 3), (3, 1), (3, 7)]]));
    let pointers = outcome.of(Class::COALNE).iter().map(|line| line.spatial.len()).sum::<usize>();
    assert_eq!((pointers, outcome.count(Name::EDGE)), (3, 3));
}

#[test]
fn a_ring_is_put_in_order_and_turned_clockwise() {
    let jumbled: [&[_]; 3] = [&[(0, 0), (4, 0)], &[(0, 0), (0, 3)], &[(4, 0), (0, 3)]];
    let outcome = run_source(&on_curves("RestrictedArea", &jumbled));
    assert_eq!(outcome.areas(Class::RESARE), [6.0]);
    assert_eq!(outcome.codes(), [""; 0]);
}

#[test]
fn an_open_ring_is_closed_and_needs_action() {
    let outcome = run_source(&on_curves("RestrictedArea", &[&[(0, 0), (4, 0)], &[(4, 3), (0, 3)]]));
    assert_eq!(outcome.areas(Class::RESARE), [12.0]);
    assert_eq!(outcome.codes(), ["geometry-invalid"]);
}

#[test]
fn a_ring_that_touches_itself_becomes_a_ring_and_a_hole() {
    let outcome = run_source(&on_curves(
        "RestrictedArea",
        &[&[(0, 0), (0, 9), (9, 9), (9, 0), (0, 0)], &[(0, 0), (4, 2), (2, 4), (0, 0)]],
    ));
    assert_eq!(outcome.areas(Class::RESARE), [75.0]);
}

#[test]
fn geometry_of_no_size_needs_action() {
    for (code, curve) in [("Coastline", &[(1, 1), (1, 1)][..]), ("RestrictedArea", &[(1, 1), (5, 5), (1, 1)])] {
        let outcome = run_source(&on_curves(code, &[curve]));
        assert_eq!((outcome.codes(), outcome.cell.vectors.len()), (vec!["geometry-unusable"], 0));
    }
}

#[test]
fn curves_that_run_along_each_other_share_an_edge() {
    let mut dataset = on_curves(
        "Coastline",
        &[&[(0, 0), (3, 1), (9, 3), (9, 9), (12, 9)], &[(15, 15), (9, 9), (9, 3), (6, 2), (6, 0)]],
    );
    dataset.features[0].geometry = vec![reference(SpatialKind::Curve, 1), reference(SpatialKind::Curve, 2)];
    let outcome = run_source(&dataset);
    let [one, other] = [0, 1].map(|at| outcome.of(Class::COALNE)[at].spatial[1]);
    assert_eq!((outcome.count(Name::EDGE), one.name), (5, other.name));
    assert_ne!(one.orientation, other.orientation);
}

#[test]
fn only_a_masked_edge_on_the_limit_truncates_an_ordinary_area() {
    let outcome = run(&format!(
        r#"{SEA}, {{ type = "RestrictedArea", area = "0 0, 10 10", limit = "0 0, 0 10", mask = "10 0, 10 10" }}"#
    ));
    let marks = |class| {
        let marks = outcome.of(class)[0].spatial.iter().map(|pointer| (pointer.usage, pointer.mask));
        marks.collect::<std::collections::BTreeSet<_>>()
    };
    assert_eq!(marks(Class::RESARE), [(1, 1), (1, 2), (3, 255)].into());
    assert_eq!(marks(Class::DEPARE), [(3, 255)].into());
}

#[test]
fn soundings_round_to_the_shoaler_decimetre() {
    let outcome = run(r#"{ type = "Sounding", soundings = "1 1 4.59, 2 2 -0.31, 3 3 7" }"#);
    let depths: Vec<_> = outcome.cell.vectors[0].soundings.iter().map(|sounding| sounding.depth_dm).collect();
    assert_eq!(depths, [45, -4, 70]);
    assert_eq!(outcome.codes(), ["soundings-rounded"]);
}

#[test]
fn uncertainty_is_the_fixed_part_plus_a_share_of_the_depth() {
    let quality = "quality = { qualityOfHorizontalMeasurement = 4, spatialAccuracy = { \
        horizontalPositionUncertainty = { uncertaintyFixed = 5, uncertaintyVariableFactor = 0.05 }, \
        verticalUncertainty = { uncertaintyFixed = 0.5, uncertaintyVariableFactor = 0.01 } } }";
    let outcome = run(&format!(r#"{{ type = "Sounding", soundings = "1 1 4, 2 2 30", {quality} }}"#));
    let spatial: Vec<_> = outcome.cell.vectors[0].attributes.iter().collect();
    assert_eq!(spatial, [(Attr::POSACC, "6.5"), (Attr::QUAPOS, "4")]);
    assert_eq!(outcome.cell.features[0].attributes.get(Attr::SOUACC), Some("0.8"));
    assert_eq!(outcome.codes(), [""; 0]);
}

#[test]
fn of_several_accuracies_the_one_in_force_is_used() {
    let outcome = run(r#"{ type = "Pile", point = "1 1", quality = { spatialAccuracy = [
        { horizontalPositionUncertainty = { uncertaintyFixed = 2 }, fixedDateRange = { dateEnd = "20200101" } },
        { horizontalPositionUncertainty = { uncertaintyFixed = 9 } }] } }"#);
    assert_eq!(outcome.cell.vectors[0].attributes.get(Attr::POSACC), Some("9"));
    assert_eq!(outcome.codes(), ["spatial-quality-dates", "spatial-quality-lost"]);
}

#[test]
fn a_line_is_shown_whole() {
    let outcome = run(r#"{ type = "Coastline", line = "0 0, 5 5, 9 0", mask = "0 0, 5 5" }"#);
    assert!(outcome.of(Class::COALNE)[0].spatial.iter().all(|pointer| pointer.mask == 2));
    assert_eq!(outcome.codes(), ["line-unmasked"]);
}
