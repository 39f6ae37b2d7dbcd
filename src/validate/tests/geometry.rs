//! Nodes, edges, lines, rings and coverage.

use super::sketch::{UNIT, point};
use super::{LAND, LIGHT, SEA, Set, WHOLE, breaks, passes};
use crate::position::Point;
use crate::s57::{Attr, Class, NULL, Name};
use crate::validate::check::*;
use crate::validate::file::{Pointer, Record};

const OUTER: &str = "60 10, 60 40, 90 40, 90 10";
const HOLE: &str = "65 15, 85 15, 85 35, 65 35";

/// Adds an area that may lie anywhere, and returns its pointers.
fn area<'a>(set: &'a mut Set, rings: &str) -> &'a mut Vec<Pointer> {
    &mut set.cell.add("FAIRWY", &format!("area {rings}")).pointers
}

fn pointers(set: &mut Set, class: Class) -> &mut Vec<Pointer> {
    &mut set.cell.first(class).pointers
}

/// Gives an object another geometry, and drops what nothing points to any more.
fn redraw(set: &mut Set, class: Class, geometry: &str) {
    let drawn = set.cell.add("FAIRWY", geometry).pointers.clone();
    set.cell.records.pop();
    *pointers(set, class) = drawn;
    for _ in 0..2 {
        let used: Vec<Name> = set.cell.records.iter().flat_map(|record| &record.pointers).map(|it| it.name).collect();
        set.cell.records.retain(|record| record.is_feature() || used.contains(&record.name));
    }
}

/// Takes the north-east corner out of the data.
fn cut_corner(set: &mut Set) {
    for class in [Class::M_COVR, Class::M_NSYS] {
        redraw(set, class, "area 0 0, 0 100, 50 100, 98 100, 100 98, 100 0, 50 0");
    }
    for class in [Class::M_QUAL, Class::DEPARE] {
        redraw(set, class, "area 50 0, 50 100, 98 100, 100 98, 100 0");
    }
}

fn blank_corner(set: &mut Set) {
    cut_corner(set);
    set.add("M_COVR CATCOV=2", "area 98 100, 100 100, 100 98");
}

fn unsurvey(set: &mut Set) {
    let area = set.cell.first(Class::DEPARE);
    area.class = Class::UNSARE;
    [Attr::DRVAL1, Attr::DRVAL2].into_iter().for_each(|depth| _ = area.attributes.remove(depth));
}

fn contours(set: &mut Set, first: &str, second: &str) {
    unsurvey(set);
    set.add("DEPCNT VALDCO=6", &format!("line {first}"));
    set.add("DEPCNT VALDCO=7", &format!("line {second}"));
}

fn row(count: i32) -> Vec<Point> {
    (0..count).map(|step| Point::new(92 * UNIT + step, 92 * UNIT)).collect()
}

fn remove(set: &mut Set, class: Class) {
    set.cell.records.retain(|record: &Record| record.class != class);
}

breaks! {
    edges_along_each_other: E1, |set| set.add("COALNE", "line 50 10, 50 20");
    edge_with_one_node: C2, |set| _ = set.cell.vector_of(Class::CBLSUB).pointers.pop();
    orphan: C20B, |set| remove(set, Class::WRECKS);
    node_with_pointers: C21, |set| set.cell.vector_of(Class::WRECKS).pointers = set.cell.vector_of(Class::CBLSUB).pointers.clone();
    end_node_first: C22, |set| set.cell.vector_of(Class::CBLSUB).pointers.reverse();
    soundings_without_depths: C24, |set| set.add("SOUNDG", "point 70 70");
    edge_to_an_isolated_node: C25A, |set| set.cell.vector_of(Class::CBLSUB).pointers[0].name = set.cell.vector_of(Class::WRECKS).name;
    isolated_node_on_an_edge: C84B, |set| set.cell.vector_of(Class::CBLSUB).pointers[0].name = set.cell.vector_of(Class::WRECKS).name;
    edge_without_pointers: C25C, |set| set.cell.vector_of(Class::CBLSUB).pointers.clear();
    vertex_on_the_node: C31, |set| set.cell.vector_of(Class::CBLSUB).points.insert(0, point("91 91"));
    later_vertex_on_the_node: C31, |set| set.cell.vector_of(Class::CBLSUB).points.insert(1, point("91 91"));
    datum_on_a_node: E1502, |set| set.cell.vector_of(Class::WRECKS).attributes.set(Attr::HORDAT, "2");
    repeated_vertex: E87, |set| set.cell.vector_of(Class::CBLSUB).points.insert(0, point("92 93"));
    coincident_nodes: W83, |set| set.add("PILPNT", "point 91 91");
    too_many_soundings: C99, |set| {
        let node = set.cell.vector_of(Class::SOUNDG);
        (node.points, node.depths) = (row(8_251), vec![70; 8_251]);
    };
    too_many_vertices: C100, |set| set.cell.vector_of(Class::CBLSUB).points = row(12_376);
    too_many_pointers: C101, |set| *pointers(set, Class::CBLSUB) = vec![pointers(set, Class::CBLSUB)[0]; 12_376];

    line_without_direction: C9A, |set| pointers(set, Class::CBLSUB)[0].orientation = NULL;
    line_with_usage: C9B, |set| pointers(set, Class::CBLSUB)[0].usage = 1;
    line_with_a_bad_mask: C9C, |set| pointers(set, Class::CBLSUB)[0].mask = 3;
    masked_line: E71B, |set| pointers(set, Class::CBLSUB)[0].mask = 1;
    point_with_direction: E10A, |set| pointers(set, Class::WRECKS)[0].orientation = 1;
    point_with_usage: E10B, |set| pointers(set, Class::WRECKS)[0].usage = 1;
    point_with_a_mask: C10C, |set| pointers(set, Class::WRECKS)[0].mask = 2;
    area_without_direction: C88A, |set| area(set, OUTER)[0].orientation = NULL;
    area_without_usage: C88B, |set| area(set, OUTER)[0].usage = NULL;
    area_with_a_bad_mask: C88C, |set| area(set, OUTER)[0].mask = 0;
    data_limit_within_the_cell: E11, |set| area(set, OUTER)[0].usage = 3;
    data_limit_with_a_mask: W515, |set| {
        let limit = &mut pointers(set, Class::LNDARE)[0];
        (limit.usage, limit.mask) = (3, 1);
    };
    no_geometry: C12, |set| pointers(set, Class::WRECKS).clear();
    point_on_two_nodes: C86, |set| pointers(set, Class::WRECKS).extend_from_within(..);
    edge_used_twice: C82, |set| set.add("PIPSOL", "line 60 60, 70 60, 60 60");
    line_out_of_order: C13A, |set| pointers(set, Class::CBLSUB).swap(0, 1);
    line_with_a_gap: C13B, |set| _ = pointers(set, Class::CBLSUB).remove(1);
    ring_out_of_order: C13C, |set| area(set, OUTER).swap(1, 2);
    ring_with_a_gap: C13D, |set| _ = area(set, OUTER).remove(1);
    open_ring: C15, |set| _ = area(set, OUTER).pop();
    hole_on_two_outer_nodes: C14, |set| _ = area(set, &format!("{OUTER} / 60 10, 80 20, 90 40, 70 30"));
    anticlockwise_outer_ring: C16, |set| _ = area(set, HOLE);
    clockwise_hole: C17, |set| _ = area(set, &format!("{OUTER} / 70 20, 70 30, 80 30"));
    two_outer_rings: C18A, |set| area(set, &format!("{OUTER} / 60 60, 60 70, 70 70")).iter_mut().for_each(|it| it.usage = 1);
    no_outer_ring: C18A, |set| area(set, OUTER).iter_mut().for_each(|it| it.usage = 2);
    hole_first: C18B, |set| area(set, &format!("{OUTER} / {HOLE}")).rotate_left(4);
    hole_marked_exterior: C18C, |set| area(set, &format!("{OUTER} / {HOLE}"))[5].usage = 1;
    bow_tie: C78, |set| _ = area(set, "60 10, 60 40, 90 20, 90 30");
    bow_tie_through_a_vertex: C78, |set| _ = area(set, "60 10, ~60 40, ~80 25, ~90 20, ~90 30, ~80 25");
    bow_tie_through_a_node: C78, |set| _ = area(set, "60 10, 60 40, 80 25, 90 20, 90 30, 80 25");
    hole_in_a_hole: C80A, |set| _ = area(set, &format!("{OUTER} / {HOLE} / 70 20, 80 20, 80 30"));
    hole_outside: C80B, |set| _ = area(set, &format!("{OUTER} / 60 60, 70 60, 70 70"));
    outer_ring_in_a_hole: C80C, |set| _ = area(set, &format!("70 20, 70 30, 80 30 / {HOLE}"));

    crossing_contours: C77, |set| contours(set, "60 10, 70 20", "60 20, 70 10");
    contours_crossing_at_a_vertex: C77, |set| contours(set, "60 10, 70 20", "60 20, ~65 15, 70 12");
    contours_crossing_at_a_node: C77, |set| contours(set, "60 10, 65 15, 70 20", "60 20, 65 15, 70 10");
    contour_too_deep_for_its_area: C74, |set| set.add("DEPCNT VALDCO=20", "line 60 10, 70 20");
    contour_too_shoal_for_a_dredged_area: C75, |set| {
        set.cell.first(Class::DEPARE).class = Class::DRGARE;
        set.add("DEPCNT VALDCO=2", "line 60 10, 70 20");
    };

    skin_that_shares_no_edge: C42, |set| redraw(set, Class::LNDARE, "area 0 0, 0 100, 50 100, ~50 50, 50 0");
    gap_in_the_skin: C519A, |set| redraw(set, Class::LNDARE, "area 0 0, 0 100, 50 100, ~49.99 50, 50 0");
    hole_in_the_skin: C519A, |set| redraw(set, Class::DEPARE, &format!("area 50 0, 50 100, 100 100, 100 0 / {HOLE}"));
    overlap_in_the_skin: C519B, |set| redraw(set, Class::LNDARE, "area 0 0, 0 100, 50 100, ~50.01 50, 50 0");
    pontoon_not_cut_out: C519B, |set| set.add("PONTON", "box 60 10, 70 20");
    limit_with_two_skins: C554, |set| set.add("UNSARE", LAND);
    point_outside: C500, |set| set.add("PILPNT", "point 101 50");
    line_that_leaves_and_returns: C500, |set| set.add("PIPSOL", "line 60 60, ~100.1 65, 60 70");
    area_partly_outside: C500, |set| set.add("FAIRWY", "box 90 10, 101 20");
    object_in_no_coverage: C544, |set| {
        blank_corner(set);
        set.add("PILPNT", "point 99.9 99.9");
    };
    corner_without_coverage: C548A, cut_corner;
    notch_in_a_coverage_of_one_edge: C548A, |set| {
        redraw(set, Class::M_COVR, "area 0 0, ~0 100, ~98 100, ~98 98, ~100 98, ~100 0");
    };
    cell_that_is_no_rectangle: E501, cut_corner;
    overlapping_coverage: C548B, |set| set.add("M_COVR CATCOV=1", "box 60 10, 70 20");
    across_the_antimeridian: C1792, |set| redraw(set, Class::M_COVR, "box 179900 0, -179900 100");
    no_quality: C505, |set| remove(set, Class::M_QUAL);
    depths_without_quality: E549, |set| redraw(set, Class::M_QUAL, "area 50 0, 50 100, 100 100");
    overlapping_quality: E576, |set| set.add("M_QUAL CATZOC=2", "box 60 10, 70 20");
    land_without_buoyage: C1726, |set| redraw(set, Class::M_NSYS, SEA);
    overlapping_buoyage: C1727, |set| set.add("M_NSYS MARSYS=2", SEA);
    overlapping_vertical_datums: E1507, |set| [SEA, WHOLE].into_iter().for_each(|it| set.add("M_VDAT VERDAT=3", it));
    overlapping_sounding_datums: E1508, |set| [SEA, WHOLE].into_iter().for_each(|it| set.add("M_SDAT VERDAT=3", it));
    overlapping_scales: E1551A, |set| [SEA, WHOLE].into_iter().for_each(|it| set.add("M_CSCL CSCALE=90000", it));

    tank_in_the_sea: C54A, |set| set.add("SILTNK", "point 70 70");
    fort_partly_in_the_sea: C54A, |set| set.add("FORSTC", "box 40 10, 51 20");
    dam_in_the_sea: C1617, |set| set.add("DAMCON", "box 60 10, 70 20");
    swept_land: C1651, |set| set.add("SWPARE DRVAL1=5", "box 49 10, 70 20");
    light_without_a_structure: C1775, |set| set.add(LIGHT, "point 70 70");
    rock_on_the_edge_of_a_depth_area: C1804, |set| set.add("UWTROC VALSOU=1; WATLEV=3", "point 50 20");
}

passes! {
    filled_corner: blank_corner;
    hole_on_one_outer_node: |set| _ = area(set, &format!("{OUTER} / 60 10, 80 20, 70 30"));
    holes_that_touch: |set| _ = area(set, &format!("{OUTER} / 75 25, 65 30, 65 20 / 75 25, 85 20, 85 30"));
    contours_that_touch: |set| contours(set, "60 10, 70 20", "60 20, ~65 15, 66 20");
    contour_that_ends_on_another: |set| contours(set, "60 10, 70 20", "60 20, 65 15");
    tank_on_a_pile: |set| ["PILPNT", "SILTNK"].into_iter().for_each(|it| set.add(it, "point 70 70"));
    tank_on_the_coast: |set| set.add("SILTNK", "point 50 70");
    light_on_a_pier: |set| {
        set.add("SLCONS", "line 60 61, 80 82");
        set.add(LIGHT, "point 70 71.5");
    };
    swept_area_beside_the_land: |set| set.add("SWPARE DRVAL1=5", SEA);
    local_direction_of_buoyage: |set| set.add("M_NSYS ORIENT=90", "box 60 10, 70 20");
    contour_in_an_unsurveyed_area: |set| {
        unsurvey(set);
        set.add("DEPCNT VALDCO=20", "line 60 10, 70 20");
    };
}
