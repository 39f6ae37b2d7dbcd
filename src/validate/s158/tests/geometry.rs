//! Curves, surfaces, and how features lie among each other.

use super::set::{Set, parse};
use super::{breaks, passes};
use crate::s101::{Curve, Dataset, Ring};
use crate::validate::s158::check::*;

const SEA: &str = "area = \"50 0, 100 100\"";
const SCALES: &str = "optimumDisplayScale = 8000, maximumDisplayScale = 4000";

/// Gives the sea an area of coverage of its own.
fn second_coverage(set: &mut Set, attributes: &str) {
    set.replace("area = \"0 0, 100 100\"", "area = '0 0, 50 100', drawingIndex = 5");
    set.add(&[&format!("DataCoverage {SEA}, {SCALES}, {attributes}")]);
}

/// Cuts the sea in two at 50 north, and gives the northern half another type.
fn north(set: &mut Set, feature: &str) {
    set.replace(SEA, "area = '50 0, 100 50'");
    set.add(&[&format!("{feature} area = '50 50, 100 100'")]);
}

/// Adds a lake of these rings, and changes its surface.
fn lake<T>(set: &mut Set, rings: &str, change: impl FnOnce(&mut Vec<Ring>) -> T) {
    set.add(&[&format!("Lake area = '{rings}'")]);
    set.edit(|dataset| change(&mut dataset.surfaces.last_mut().unwrap().1.shape));
}

/// Adds a road, and changes its curve.
fn road<T>(set: &mut Set, line: &str, change: impl FnOnce(&mut Curve) -> T) {
    set.add(&[&format!("Road line = '{line}'")]);
    set.edit(|dataset| change(&mut dataset.curves.last_mut().unwrap().1.shape));
}

fn keep(curve: &mut Curve, places: &[usize]) {
    curve.vertices = places.iter().map(|&at| curve.vertices[at]).collect::<Vec<_>>().into();
}

fn reverse_sea(dataset: &mut Dataset) {
    dataset.surfaces.last_mut().unwrap().1.shape[0].curve.reversed = true;
}

breaks! {
    a_hole_in_the_sea: C101_0001, |set| set.replace(SEA, "area = '50 0, 100 100 / 60 40, 70 50'");
    a_coast_used_twice_one_way: C101_0001, |set| set.edit(reverse_sea);
    a_gap_in_the_skin: C101_0002, |set| set.replace(SEA, "area = '50 0, 100 90'");
    an_island_without_a_hole: C101_0003, |set| set.add(&["LandArea area = '60 40, 70 50'"]);
    two_areas_on_the_limit: C101_0004, |set| set.add(&["UnsurveyedArea area = '90 40, 100 50'"]);
    a_coverage_that_grows: C101_0006, |set| set.update_to(|set| set.replace("0 0, 100 100", "0 0, 100 110"));
    a_side_across_the_meridian: C101_0007, |set| set.add(&["DataCoverage area = '179000 0, -179000 10'"]);
    a_coverage_cut_at_the_meridian: C101_0007, |set| {
        set.replace("DataCoverage", "QualityOfSurvey");
        set.add(&["DataCoverage area = ['179000 0, 180000 10', '-180000 0, -179000 10']"]);
    };
    a_point_outside: C101_1021, |set| set.add(&["Pile point = '101 50'"]);
    a_line_that_leaves: C101_1021, |set| set.add(&["CableSubmarine line = '90 50, 110 50'"]);
    an_area_that_leaves: C101_1021, |set| set.add(&["Fairway area = '90 50, 110 60'"]);
    coverage_within_coverage: C101_1025, |set| set.add(&[&format!("DataCoverage area = '10 10, 20 20', {SCALES}, minimumDisplayScale = 45000")]);
    two_minimum_scales: C101_1026, |set| second_coverage(set, "minimumDisplayScale = 90000");
    buoyage_for_half: C101_1050, |set| set.replace("Marks\", area = \"0 0, 100 100\"", "Marks\", area = '0 0, 50 100'");
    two_drawing_indexes: C101_1051, |set| second_coverage(set, "minimumDisplayScale = 45000, drawingIndex = 6");
    buoyage_within_buoyage: C101_1055, |set| set.add(&["NavigationalSystemOfMarks area = '60 60, 70 70'"]);
    a_tank_at_sea: C101_1140, |set| set.add(&["SiloTank point = '70 70'"]);
    a_building_over_the_shore: C101_1140, |set| set.add(&["Building area = '45 40, 55 45', inTheWater = false"]);
    a_dam_over_the_shore: C101_1183, |set| set.add(&["Dam area = '45 40, 55 45'"]);
    a_shoal_contour_in_a_dredged_area: C101_1204, |set| {
        north(set, "DredgedArea depthRangeMinimumValue = 8,");
        set.add(&["DepthContour line = '60 60, 70 70', valueOfDepthContour = 5"]);
    };
    a_sweep_over_land: C101_1205, |set| set.add(&["SweptArea area = '45 40, 55 45'"]);
    contours_that_cross: C101_1209, |set| set.add(&["DepthContour line = '60 40, 70 50'", "DepthContour line = '60 50, 70 40'"]);
    contours_that_cross_at_a_node: C101_1209,
        |set| set.add(&["DepthContour line = '60 40, 65 45, 70 50'", "DepthContour line = '60 50, 65 45, 70 40'"]);
    a_deep_contour_in_shoal_water: C101_1219, |set| set.add(&["DepthContour line = '60 60, 70 70', valueOfDepthContour = 20"]);
    a_rock_between_two_areas: C101_1239, |set| { north(set, "UnsurveyedArea"); set.add(&["UnderwaterAwashRock point = '70 50'"]) };
    a_horn_on_the_water: C101_1318, |set| set.add(&["FogSignal point = '70 70'"]);
    a_sounding_ashore: C101_1409, |set| set.replace("70 10 7", "40 10 7");

    a_curve_of_one_vertex: C100_0019, |set| road(set, "10 10, 20 20", |curve| keep(curve, &[0]));
    a_bow_tie: C100_0021, |set| lake(set, "10 10, 30 30, 30 10, 10 20", |_| {});
    a_ring_that_touches_itself: C100_0021, |set| lake(set, "10 10, 10 30, 20 20, 30 30, 30 10, 20 20", |_| {});
    a_stray_point: C100_0030, |set| { set.add(&["Pile point = '10 10'"]); set.edit(|it| it.features.pop()) };
    a_hole_across_its_surface: C100_0034, |set| lake(set, "10 10, 30 30 / 10 20, 20 25, 30 20, 20 15", |_| {});
    components_that_do_not_join: C100_0035, |set| set.put("CUCO", "ORNT", "2");
    segments_that_do_not_join: C100_0035, |set| set.record("CRID").extend(["SEGH 4", "C2IL 5|5|6|6"].map(parse));
    an_anticlockwise_outer_ring: C100_0036, |set| lake(set, "10 10, 30 30", |rings| rings[0].curve.reversed = true);
    a_clockwise_hole: C100_0037, |set| lake(set, "10 10, 30 30 / 15 15, 20 20", |rings| rings[1].curve.reversed = true);
    a_hole_in_a_hole: C100_0038, |set| lake(set, "10 10, 30 30 / 12 12, 28 28 / 15 15, 20 20", |_| {});
    a_hole_outside: C100_0039, |set| lake(set, "10 10, 30 30 / 35 35, 40 40", |_| {});
    a_surface_in_its_hole: C100_0040, |set| lake(set, "15 15, 20 20 / 10 10, 30 30", |_| {});
    a_line_that_crosses_itself: C100_0042, |set| road(set, "10 10, 30 30, 30 10, 10 20", |_| {});
    a_line_that_returns_to_a_vertex: C100_0042, |set| road(set, "10 10, 20 20, 30 20, 30 30, 20 20, 10 30", |_| {});
    a_vertex_twice: C100_0045, |set| road(set, "10 10, 20 20", |curve| keep(curve, &[0, 0, 1]));
    there_and_back: C100_0046, |set| road(set, "10 10, 20 20", |curve| keep(curve, &[0, 1, 0]));
    no_end_point: C100_0058, |set| set.values("PTAS").truncate(3);
    a_line_given_twice: C100_0059, |set| set.add(&["Road line = ['10 10, 20 20', '20 20, 10 10']"]);
    a_beginning_elsewhere: C100_0135, |set| road(set, "10 10, 20 20", |curve| curve.start = curve.end);
    an_end_elsewhere: C100_0136, |set| road(set, "10 10, 20 20", |curve| curve.end = curve.start);
    an_open_ring: C100_0144, |set| set.values("CUCO").truncate(3);
    two_outer_rings: C100_0145, |set| lake(set, "10 10, 30 30 / 35 35, 40 40", |rings| rings[1].interior = false);
    only_a_hole: C100_0145, |set| lake(set, "10 10, 30 30", |rings| rings[0].interior = true);
    a_hole_through_the_outer_ring: C100_0147, |set| lake(set, "10 10, 30 30 / 25 15, 35 20", |_| {});
    holes_that_meet_twice: C100_0147, |set| lake(set, "5 5, 45 45 / 20 10, 10 20, 20 30, 15 20 / 20 10, 25 20, 20 30, 30 20", |_| {});
    a_limit_in_the_middle: E100_0161, |set| set.add(&["Lake area = '10 10, 20 20', limit = '10 10, 10 20'"]);
}

passes! {
    the_cell_as_it_is: |_| {};
    two_coverages_alike: |set| second_coverage(set, "minimumDisplayScale = 45000");
    an_island_in_its_hole: |set| { set.replace(SEA, "area = '50 0, 100 100 / 60 40, 70 50'"); set.add(&["LandArea area = '60 40, 70 50'"]) };
    a_tank_said_to_be_in_the_water: |set| set.add(&["SiloTank point = '70 70', inTheWater = true"]);
    a_landmark_on_the_shore: |set| set.add(&["Landmark point = '50 50'", "Building area = '45 40, 50 45'"]);
    a_rock_on_the_shore: |set| set.add(&["UnderwaterAwashRock point = '50 50'"]);
    contours_that_touch: |set| set.add(&["DepthContour line = '60 40, 65 45, 70 40'", "DepthContour line = '60 50, 65 45, 70 50'"]);
    a_horn_on_a_pier: |set| set.add(&["FogSignal point = '60 70'", "ShorelineConstruction line = '50 70, 70 70'"]);
    a_horn_on_a_pile: |set| set.add(&["FogSignal point = '60 70'", "Pile point = '60 70'"]);
    a_hole_that_touches_once: |set| lake(set, "10 10, 30 30 / 10 20, 20 25, 20 15", |_| {});
    a_closed_line: |set| road(set, "10 10, 20 20, 30 10, 10 10", |_| {});
    an_update_that_adds_a_pile: |set| set.update_to(|set| set.add(&["Pile point = '60 70'"]));
}
