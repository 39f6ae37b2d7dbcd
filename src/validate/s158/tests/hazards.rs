//! Dangers, drying ground and routes against the water that they lie in. The sea is 5 to 10 m deep.

use super::set::Set;
use super::{breaks, passes};
use crate::validate::s158::check::*;

const ROCK: &str = "UnderwaterAwashRock";
const WRECK: &str = "Wreck";
const OBSTRUCTION: &str = "Obstruction";

fn danger(set: &mut Set, code: &str, depth: f64, exposition: u8) {
    set.add(&[&format!("{code} point = '70 70', valueOfSounding = {depth}, expositionOfSounding = {exposition}")]);
}

fn dredge(set: &mut Set) -> &mut Set {
    set.replace("DepthArea", "DredgedArea");
    set
}

fn dredge_to_one_depth(set: &mut Set) -> &mut Set {
    dredge(set).replace(", depthRangeMaximumValue = 10", "");
    set
}

fn at_level(set: &mut Set, geometry: &str, level: u8) {
    set.add(&[&format!("ShorelineConstruction {geometry}, waterLevelEffect = {level}")]);
}

fn beside_a_zone(set: &mut Set, code: &str) {
    set.add(&[&format!("{code} area = '60 40, 70 50'"), "SeparationZoneOrLine area = '65 45, 75 55'"]);
}

breaks! {
    a_dry_pylon_at_sea: E101_1160, |set| set.add(&["PylonBridgeSupport area = '60 40, 70 50', waterLevelEffect = 2"]);
    a_dyke_at_sea: E101_1176, |set| set.add(&["Dyke area = '45 40, 55 50'"]);
    sweeps_that_overlap: E101_1207, |set| set.add(&["SweptArea area = '60 40, 70 50'", "SweptArea area = '65 45, 75 55'"]);
    a_contour_ashore: E101_1210, |set| set.add(&["DepthContour line = '40 40, 60 40'"]);
    drying_in_deep_water: E101_1220, |set| at_level(set, "area = '60 40, 70 50'", 4);
    awash_in_deep_water: E101_1221, |set| at_level(set, "area = '60 40, 70 50'", 5);

    a_shoal_rock: E101_1231, |set| danger(set, ROCK, 1.2, 1);
    a_shoal_rock_in_a_channel: E101_1232, |set| danger(dredge(set), ROCK, 1.2, 1);
    a_rock_said_to_be_deeper: E101_1233, |set| danger(set, ROCK, 7.0, 3);
    a_rock_said_to_be_below_a_channel: E101_1234, |set| danger(dredge(set), ROCK, 7.0, 3);
    a_rock_said_to_be_below_a_berth: E101_1235, |set| danger(dredge_to_one_depth(set), ROCK, 4.0, 3);
    a_shoal_wreck: E101_1241, |set| danger(set, WRECK, 1.2, 1);
    a_shoal_wreck_in_a_channel: E101_1242, |set| danger(dredge(set), WRECK, 1.2, 1);
    a_wreck_said_to_be_shoaler: E101_1243, |set| danger(set, WRECK, 7.0, 2);
    a_wreck_said_to_be_deeper: E101_1244, |set| danger(set, WRECK, 7.0, 3);
    a_wreck_said_to_be_below_a_channel: E101_1245, |set| danger(dredge(set), WRECK, 7.0, 3);
    a_wreck_said_to_be_below_a_berth: E101_1246, |set| danger(dredge_to_one_depth(set), WRECK, 4.0, 3);
    a_shoal_obstruction: E101_1255, |set| danger(set, OBSTRUCTION, 1.2, 1);
    a_shoal_obstruction_in_a_channel: E101_1256, |set| danger(dredge(set), OBSTRUCTION, 1.2, 1);
    an_obstruction_said_to_be_shoaler: E101_1257, |set| danger(set, OBSTRUCTION, 7.0, 2);
    an_obstruction_said_to_be_deeper: E101_1258, |set| danger(set, OBSTRUCTION, 7.0, 3);
    an_obstruction_said_to_be_below_a_channel: E101_1259, |set| danger(dredge(set), OBSTRUCTION, 7.0, 3);
    an_obstruction_said_to_be_below_a_berth: E101_1260, |set| danger(dredge_to_one_depth(set), OBSTRUCTION, 4.0, 3);

    a_track_over_land: E101_1288, |set| set.add(&["RecommendedTrack line = '40 40, 60 40'"]);
    a_track_through_a_mole: E101_1288, |set| {
        at_level(set, "line = '70 30, 70 50'", 2);
        set.add(&["RecommendedTrack line = '60 40, 80 40'"]);
    };
    a_deep_water_route_over_land: E101_1298, |set| set.add(&["DeepWaterRoutePart area = '45 40, 55 50'"]);
    a_crossing_over_a_zone: E101_1304, |set| beside_a_zone(set, "TrafficSeparationSchemeCrossing");
    a_roundabout_over_a_zone: E101_1305, |set| beside_a_zone(set, "TrafficSeparationSchemeRoundabout");
    an_inverted_range: E101_1389, |set| set.replace("depthRangeMaximumValue = 10", "depthRangeMaximumValue = 4");

    a_submerged_line_ashore: E101_1393, |set| at_level(set, "line = '40 40, 60 40'", 3);
    a_submerged_point_ashore: E101_1394, |set| at_level(set, "point = '40 40'", 3);
    a_submerged_area_ashore: E101_1395, |set| at_level(set, "area = '45 40, 55 50'", 3);
    a_drying_area_ashore: E101_1396, |set| at_level(set, "area = '30 40, 40 50'", 4);
    a_drying_point_ashore: E101_1397, |set| at_level(set, "point = '40 40'", 4);
    a_drying_line_ashore: E101_1398, |set| at_level(set, "line = '30 40, 40 40'", 5);
}

passes! {
    a_rock_within_the_range: |set| danger(set, ROCK, 7.0, 1);
    a_shoal_wreck_that_says_so: |set| danger(set, WRECK, 1.2, 2);
    a_contour_under_a_pontoon: |set| set.add(&["DepthContour line = '60 45, 80 45'", "Pontoon area = '65 40, 70 50'"]);
}

#[test]
fn a_shared_row_speaks_the_terms_of_s101() {
    let faults = Set::faults_after(|set| set.add(&["Wreck point = '70 70', valueOfSounding = 1.2"]));
    let area = "DepthArea 1810:4:1 (depthRangeMinimumValue 5, depthRangeMaximumValue 10)";
    let messages: Vec<_> = faults.iter().map(|fault| fault.message.as_str()).collect();
    assert_eq!(messages, [format!("it has valueOfSounding 1.2 and enters {area}")]);
}
