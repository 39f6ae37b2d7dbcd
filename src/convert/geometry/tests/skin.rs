use super::*;

const SHORE: &str = r#"{ type = "DataCoverage", area = "0 0, 100 100" },
    { type = "DepthArea", area = "0 0, 50 100" }, { type = "LandArea", area = "50 0, 100 100" }"#;

fn cut(ground: &str, floating: &str) -> Outcome {
    let outcome = run(&format!("{ground}, {floating}"));
    outcome.assert_tiled();
    outcome
}

#[test]
fn a_pontoon_in_open_water_becomes_a_hole_and_splits_no_edge() {
    let outcome = cut(SEA, r#"{ type = "Pontoon", area = "10 10, 20 20" }"#);
    assert_eq!(outcome.areas(Class::DEPARE), [9900.0]);
    assert_eq!(outcome.count(Name::EDGE), 2);
    assert_eq!(outcome.codes(), [""; 0]);
}

#[test]
fn a_pontoon_partly_on_land_is_cut_from_both_and_splits_the_coastline() {
    let outcome =
        cut(SHORE, r#"{ type = "Pontoon", area = "40 10, 55 20" }, { type = "Coastline", line = "50 0, 50 100" }"#);
    assert_eq!(
        [Class::DEPARE, Class::LNDARE, Class::PONTON].map(|class| outcome.areas(class)),
        [[4900.0], [4950.0], [150.0]]
    );
    let coast = outcome.shape(outcome.of(Class::COALNE)[0]);
    assert_eq!(coast, Shape::Lines(vec![vec![at(50, 0), at(50, 10), at(50, 20), at(50, 100)]]));
}

#[test]
fn a_pontoon_from_side_to_side_divides_the_area_and_the_larger_piece_keeps_its_identity() {
    let outcome = cut(SEA, r#"{ type = "Pontoon", area = "0 10, 100 20" }"#);
    assert_eq!(outcome.areas(Class::DEPARE), [8000.0, 1000.0]);
    assert_eq!(outcome.of(Class::DEPARE)[0].foid.number, 1);
    assert_eq!(outcome.codes(), ["object-divided"]);
}

#[test]
fn a_hulk_replaces_an_area_of_its_own_shape() {
    for (beneath, code) in [("UnsurveyedArea", "skin-replaced"), ("LandArea", "skin-covered")] {
        let ground = format!(
            r#"{{ type = "DataCoverage", area = "0 0, 100 100" }}, {{ type = "{beneath}", area = "10 10, 20 20" }},
            {{ type = "DepthArea", area = "0 0, 100 100 / 10 10, 20 20" }}"#
        );
        let outcome = cut(&ground, r#"{ type = "Hulk", area = "10 10, 20 20" }"#);
        assert_eq!(outcome.cell.features.len(), 3);
        assert_eq!(outcome.codes(), [code]);
    }
}

#[test]
fn structures_that_touch_share_an_edge_and_keep_their_shapes() {
    let outcome = cut(
        SEA,
        r#"{ type = "Pontoon", area = "10 10, 20 20" }, { type = "Pontoon", area = "20 12, 30 18" },
        { type = "Pontoon", area = "30 18, 32 20" }"#,
    );
    assert_eq!(outcome.areas(Class::PONTON), [100.0, 60.0, 4.0]);
    assert_eq!(outcome.areas(Class::DEPARE), [9836.0]);
    assert_eq!(outcome.codes(), [""; 0]);
}

#[test]
fn the_smaller_of_two_overlapping_structures_keeps_its_shape() {
    let outcome = cut(SEA, r#"{ type = "Pontoon", area = "10 10, 30 30" }, { type = "Hulk", area = "25 15, 35 20" }"#);
    assert_eq!([Class::PONTON, Class::HULKES].map(|class| outcome.areas(class)), [[375.0], [50.0]]);
    assert_eq!(outcome.codes(), ["floating-structures-overlap"]);
}

#[test]
fn a_structure_that_is_wholly_hidden_needs_action() {
    let outcome = cut(SEA, r#"{ type = "Hulk", area = "10 10, 30 30" }, { type = "Pontoon", area = "10 10, 30 30" }"#);
    assert_eq!(outcome.codes(), ["floating-structure-hidden"]);
}

#[test]
fn water_enclosed_by_a_pontoon_stays_water() {
    let outcome = cut(SEA, r#"{ type = "Pontoon", area = "10 10, 30 30 / 15 15, 25 25" }"#);
    assert_eq!(outcome.areas(Class::DEPARE), [9600.0, 100.0]);
}

#[test]
fn a_pontoon_over_the_limit_is_cut_off_there() {
    let outcome = cut(SEA, r#"{ type = "Pontoon", area = "90 10, 110 20" }"#);
    assert_eq!(outcome.areas(Class::PONTON), [100.0]);
    assert_eq!(outcome.codes(), ["outside-coverage"]);
    let usages: Vec<_> = outcome.of(Class::PONTON)[0].spatial.iter().map(|pointer| pointer.usage).collect();
    assert_eq!(usages.iter().filter(|&&usage| usage == SpatialPointer::DATA_LIMIT).count(), 1);
}

#[test]
fn masks_and_quality_follow_a_split_edge() {
    let area = r#"area = "50 0, 100 100", mask = "50 0, 50 100", quality = { qualityOfHorizontalMeasurement = 4, along = "50 0, 50 100" }"#;
    let outcome =
        cut(SHORE, &format!(r#"{{ type = "Pontoon", area = "40 10, 55 20" }}, {{ type = "RestrictedArea", {area} }}"#));
    let pointers = &outcome.of(Class::RESARE)[0].spatial;
    assert_eq!(pointers.iter().filter(|pointer| pointer.mask == SpatialPointer::MASKED).count(), 3);
    let approximate = outcome.cell.vectors.iter().filter(|vector| vector.attributes.get(Attr::QUAPOS) == Some("4"));
    assert_eq!(approximate.filter(|vector| vector.name.kind == Name::EDGE).count(), 3);
}

#[test]
fn faults_in_the_source_skin_are_told_apart() {
    for (land, words) in [
        ("50 0, 100 0, 100 100, 50 100, 60 50", "leaves a gap here"),
        ("50 0, 100 0, 100 100, 50 100, 40 50", "overlaps itself here"),
        ("50 0, 100 0, 110 50, 100 100, 50 100", "Earth reaches outside the Data Coverage here"),
    ] {
        let outcome = run(&SHORE.replace("50 0, 100 100", land));
        assert_eq!(outcome.codes(), ["skin-gap-or-overlap"]);
        assert!(outcome.findings[0].1.contains(words), "{:?}", outcome.findings);
    }
}

#[test]
fn only_a_dock_with_nothing_beneath_gets_an_unsurveyed_area() {
    let ground = r#"{ type = "DataCoverage", area = "0 0, 100 100" }, { type = "LandArea", area = "0 0, 100 100 / 10 10, 20 20" }"#;
    let outcome =
        cut(ground, r#"{ type = "DockArea", area = "10 10, 20 22" }, { type = "DockArea", area = "50 50, 60 60" }"#);
    assert_eq!(outcome.areas(Class::UNSARE), [100.0]);
    assert_eq!(outcome.codes(), ["basin-filled"]);
}

#[test]
fn a_spike_closed_up_by_rounding_is_mended_in_all_that_share_it() {
    let spike = "50 0, 50 50, 10 50.0001, 50 50.0001, 50 100";
    let outcome = cut(
        &format!(
            r#"{{ type = "DataCoverage", area = "0 0, 100 100" }}, {{ type = "DepthArea", area = "0 100, 0 0, {spike}" }},
            {{ type = "LandArea", area = "100 100, 100 0, {spike}" }}, {{ type = "Coastline", line = "{spike}" }},
            {{ type = "RestrictedArea", area = "90 100, 90 0, {spike}" }}"#
        ),
        r#"{ type = "Pontoon", area = "15 40, 20 60" }"#,
    );
    assert_eq!(outcome.polygons(Class::RESARE).len(), 1);
    for line in outcome.of(Class::COALNE) {
        let edges: std::collections::BTreeSet<_> = line.spatial.iter().map(|pointer| pointer.name).collect();
        assert_eq!(edges.len(), line.spatial.len());
    }
}
