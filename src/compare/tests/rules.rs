//! Cases in which place or meaning is easy to get wrong.

use super::*;

fn of_own_conversion(features: &str) -> Vec<String> {
    between(&with(features), &with(features))
}

#[test]
fn a_difference_gives_both_values_a_position_and_a_sentence() {
    let [it] = &differences(HARBOUR, &converted(&changed("9.4", "94")).cell)[..] else { panic!() };
    assert_eq!((it.verdict, it.topic, &it.values), (Verdict::Unsafe, "danger", &["9.4 m".into(), "94 m".into()]));
    assert_eq!((it.position.longitude(), it.position.latitude()), (0.01, 0.03));
    assert_eq!(it.sentence, "For this wreck, the depth is 9.4 m in the S-101, but 94 m in the S-57.");
}

#[test]
fn a_boundary_may_move_by_the_tolerance_and_no_more() {
    // One unit is 111 m, and the tolerance 3.6 m.
    let moved = |to: &str| between(HARBOUR, &HARBOUR.replace("45 73", to));
    assert_eq!(moved("45 73.025"), [""; 0]);
    assert!(moved("45 73.05").contains(&"unsafe depth area: least depth".into()));
    assert!(moved("45 72.95").contains(&"cautious depth area: least depth".into()));
}

#[test]
fn a_shoal_smaller_than_the_tolerance_is_still_missed() {
    let shoal =
        "{ type = 'DepthArea', area = '5 5, 5.01 5.01', depthRangeMinimumValue = 2, depthRangeMaximumValue = 5 }";
    let description = with(shoal).replace("/ 80 10, 90 20", "/ 80 10, 90 20 / 5 5, 5.01 5.01");
    assert_eq!(between(&description, HARBOUR), ["unsafe depth area: least depth"]);
    assert_eq!(between(HARBOUR, &description), ["cautious depth area: least depth"]);
}

#[test]
fn a_neighbour_does_not_answer_for_a_lost_danger() {
    let rock =
        |at| format!("{{ type = 'UnderwaterAwashRock', point = '{at}', valueOfSounding = 2, waterLevelEffect = 3 }}");
    let two = with(&format!("{}, {}", rock("43 32"), rock("43.01 32")));
    assert_eq!(between(&two, &with(&rock("43 32"))), ["unsafe rock: presence"]);
}

#[test]
fn a_route_whose_season_became_words_is_not_taken_for_its_neighbour() {
    let part = |area, season| {
        format!("{{ type = 'TwoWayRoutePart', area = '{area}', orientationValue = 0, trafficFlow = 4{season} }}")
    };
    let season = ", periodicDateRange = { dateStart = '----09--', dateEnd = '----04--' }";
    let parts = [part("2 2, 4 4", season), part("2 4, 4 6", "")].join(", ");
    assert_eq!(of_own_conversion(&parts), ["other two-way route: period of display"]);
}

#[test]
fn a_gap_in_a_long_line_is_found() {
    let broken = changed("line = \"75 75, 85 88\"", "line = ['75 75, 77 77.6', '77.5 78.25, 85 88']");
    assert_eq!(between(HARBOUR, &broken), ["unsafe overhead cable: presence"]);
}

#[test]
fn of_stacked_zones_only_the_poorest_counts() {
    let zone = |area: &str, category: u8| {
        let category = format!("zoneOfConfidence.categoryOfZoneOfConfidenceInData = {category}");
        format!("{{ type = 'QualityOfBathymetricData', area = '{area}', {category} }}")
    };
    let pile = |inner| with(&[zone("5 5, 45 60", 4), zone("20 20, 30 28", inner)].join(","));
    assert_eq!(between(&pile(1), &pile(2)), [""; 0]);
    assert_eq!(between(&pile(5), &pile(2)), ["unsafe zone of confidence: category"]);
}

#[test]
fn a_cell_of_one_part_is_compared_only_there() {
    let ground = "{ type = 'DataCoverage', area = '93 40, 97 50', optimumDisplayScale = 12000 },
        { type = 'NavigationalSystemOfMarks', area = '93 40, 97 50', marksNavigationalSystemOf = 1 },
        { type = 'VerticalDatumOfData', area = '93 40, 97 50', verticalDatum = 16 },
        { type = 'DepthArea', area = '93 40, 97 50', depthRangeMinimumValue = 10, depthRangeMaximumValue = 30 },";
    let expected = ["other coverage: presence", "unsafe caution area: presence", "unsafe zone of confidence: presence"];
    assert_eq!(between(HARBOUR, &format!("feature = [{ground}]")), expected);
}

#[test]
fn neighbours_do_not_overlap() {
    let beside = source("feature = [{ type = 'DataCoverage', area = '100 0, 200 100' }]");
    assert!(!compare(&[source(HARBOUR)], &[beside], date()).overlaps);
}

#[test]
fn the_converter_keeps_the_warning_that_a_producer_asked_for() {
    let danger = |keys| {
        format!("{{ point = '50 20', valueOfSounding = '', waterLevelEffect = 3, defaultClearanceDepth = 6, {keys} }}")
    };
    for keys in ["type = 'Wreck', categoryOfWreck = 1", "type = 'Obstruction', expositionOfSounding = 1"] {
        let found = of_own_conversion(&danger(keys));
        assert!(found.iter().all(|it| !it.starts_with("unsafe")) && found[0].ends_with("ECDIS warns"), "{found:?}");
        assert!(converted(&with(&danger(keys))).findings.iter().any(|it| it.kind.code == "danger-marked"));
    }
    let harmless = danger("type = 'Wreck', categoryOfWreck = 1").replace("Depth = 6", "Depth = 20.1");
    assert_eq!(of_own_conversion(&harmless), [""; 0]);
}

#[test]
fn the_spatial_quality_of_a_zone_limits_what_it_claims() {
    let description = changed(
        "InData = 3 }",
        "InData = 3, links = 'QualityOfBathymetricDataComposition theQualityInformation poor' }",
    ) + "information = [{ type = 'SpatialQuality', id = 'poor', spatialAccuracy.horizontalPositionUncertainty.uncertaintyFixed = 200 }]";
    assert!(between(&description, HARBOUR).contains(&"unsafe zone of confidence: accuracy of position".into()));
    assert!(between(&description, &description).iter().all(|it| !it.starts_with("unsafe")));
}

#[test]
fn a_restriction_counts_on_any_object_and_in_words() {
    let ground = "{ type = 'FishingGround', area = '2 2, 8 8', restriction = [1, 39] }";
    assert_eq!(of_own_conversion(ground), ["cautious restricted area: presence"]);
}

#[test]
fn seasons_may_be_shared_between_objects_or_given_in_words() {
    let [spring, autumn] = [("0301", "0430"), ("0901", "1031")]
        .map(|(from, to)| format!("{{ dateStart = '----{from}', dateEnd = '----{to}' }}"));
    let buoy = |seasons: &str| format!("{{ type = 'SafeWaterBuoy', point = '5 45', periodicDateRange = [{seasons}] }}");
    let both = buoy(&format!("{spring}, {autumn}"));
    assert_eq!(between(&with(&both), &with(&format!("{}, {}", buoy(&spring), buoy(&autumn)))), [""; 0]);
    assert_eq!(between(&with(&both), &with(&buoy(&spring))), ["unsafe safe water buoy: period of display"]);
    assert_eq!(of_own_conversion(&both), ["other safe water buoy: period of display"]);
}

#[test]
fn of_stacked_zones_the_one_at_the_seabed_counts() {
    let upper = "{ type = 'QualityOfBathymetricData', area = '5 5, 45 45', depthRangeMinimumValue = 0, depthRangeMaximumValue = 8, \
        zoneOfConfidence.categoryOfZoneOfConfidenceInData = 1 }";
    assert_eq!(of_own_conversion(upper), [""; 0]);
}

#[test]
fn cells_go_with_their_own_sources_among_others_of_the_same_place() {
    let other = "name = '101AA00OTHER.000'\nfeature = [{ type = 'DataCoverage', area = '0 0, 100 100', optimumDisplayScale = 12000 }, \
        { type = 'Pile', point = '1 1', foid = 900 }]";
    let far = "name = '101AA00FAR00.000'\nfeature = [{ type = 'DataCoverage', area = '500 0, 600 100' }]";
    let cells = [other, HARBOUR].map(|it| Chart::from_s57(&converted(it).cell));
    let groups = super::super::groups([[HARBOUR, other, far].map(source).into(), cells.into()]);
    let names =
        |group: &[Vec<Chart>; 2]| group.iter().flatten().map(|chart| &chart.name[..]).collect::<Vec<_>>().join(" ");
    let expected = ["101AA00TEST.000 AA5TEST0.000", "101AA00OTHER.000 AA5OTHER.000", "101AA00FAR00.000"];
    assert_eq!(groups.iter().map(names).collect::<Vec<_>>(), expected);
}
