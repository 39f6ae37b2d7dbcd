//! Masters and slaves, collections, and duplicates.

use super::{BUOY, LIGHT, Set, breaks, passes};
use crate::identity::Foid;
use crate::s57::{Class, Relation};
use crate::validate::check::*;
use crate::validate::file::Record;

const NOWHERE: Foid = Foid { agency: 1810, number: 999, subdivision: 1 };

/// A collection of the wreck and the cable.
fn collection(set: &mut Set) -> &mut Record {
    let members = [Class::WRECKS, Class::CBLSUB].map(|class| set.cell.first(class).foid);
    set.cell.add_over("C_ASSO", "none", &members)
}

/// A light at 20 20, with a master.
fn light_of<'a>(set: &'a mut Set, master: &str, geometry: &str) -> &'a mut Record {
    let light = set.cell.add(LIGHT, "point 20 20").foid;
    set.cell.add_over(master, geometry, &[light])
}

/// Adds an object with the FOID of the first of a class.
fn twin(set: &mut Set, class: Class, object: &str, geometry: &str) {
    let foid = set.cell.first(class).foid;
    set.cell.add(object, geometry).foid = foid;
}

fn leading_line(set: &mut Set, orientation: &str) {
    let track = set.cell.add("RECTRC CATTRK=1; TRAFIC=3; ORIENT=90", "line 60 60, 80 60").foid;
    let line = set.cell.add(&format!("NAVLNE CATNAV=3; ORIENT={orientation}"), "line 60 60, 80 60").foid;
    set.cell.add_over("C_AGGR", "none", &[track, line]);
}

breaks! {
    slave_listed_twice: C89A, |set| light_of(set, "PILPNT", "point 20 20").relations.extend_from_within(..);
    two_masters: C89B, |set| {
        let light = light_of(set, "PILPNT", "point 20 20").relations[0].target;
        set.cell.add_over(BUOY, "point 20 20", &[light]);
    };
    master_that_is_a_slave: E72B, |set| {
        let daymark = light_of(set, "DAYMAR COLOUR=1; TOPSHP=1", "point 20 20").foid;
        set.cell.add_over("PILPNT", "point 20 20", &[daymark]);
    };
    collections_in_a_loop: E72A, |set| {
        let inner = collection(set).foid;
        let outer = set.cell.add_over("C_AGGR", "none", &[inner]).foid;
        set.cell.first(Class::C_ASSO).relations[0].target = outer;
    };
    peer_outside_a_collection: E96, |set| light_of(set, "PILPNT", "point 20 20").relations[0].kind = Relation::PEER;
    slave_that_does_not_exist: E98, |set| _ = set.cell.add_over(BUOY, "point 70 70", &[NOWHERE]);
    light_beside_its_pile: C1723, |set| _ = light_of(set, "PILPNT", "point 21 20");
    slave_off_a_point: E516A, |set| _ = light_of(set, "PILPNT", "point 21 20");
    slave_off_a_line: E516B, |set| _ = light_of(set, "SLCONS", "line 10 10, 30 31");
    slave_off_an_area: E516C, |set| _ = light_of(set, "BUISGL", "box 21 10, 30 30");
    light_before_its_buoy: C1795A, |set| set.lit_buoy("DATSTA=202602", "DATSTA=20260131");
    light_in_season_before_its_buoy: C1795A, |set| set.lit_buoy("PERSTA=--04; PEREND=--10", "PERSTA=--03; PEREND=--10");
    light_after_its_buoy: C1795B, |set| set.lit_buoy("DATEND=2026", "DATEND=20270101");
    light_through_the_closed_season: C1795B, |set| set.lit_buoy("PERSTA=--04; PEREND=--10", "PERSTA=--09; PEREND=--05");
    light_without_the_start_date: C1795C, |set| set.lit_buoy("DATSTA=2026", "");
    light_without_the_season_start: C1795D, |set| set.lit_buoy("PERSTA=--04; PEREND=--10", "PEREND=--10");
    light_without_the_end_date: C1795E, |set| set.lit_buoy("DATEND=2026", "DATEND=");
    light_without_the_season_end: C1795F, |set| set.lit_buoy("PERSTA=--04; PEREND=--10", "PERSTA=--04");

    collection_of_one: E517A, |set| _ = collection(set).relations.pop();
    collection_of_itself: E517B, |set| {
        let collection = collection(set);
        collection.relations[0].target = collection.foid;
    };
    collection_with_a_primitive: E517C, |set| collection(set).primitive = 1;
    collection_with_a_slave: E517E, |set| collection(set).relations[0].kind = Relation::SLAVE;
    member_listed_twice: E517F, |set| collection(set).relations.extend_from_within(1..);
    member_that_does_not_exist: E1777, |set| collection(set).relations[0].target = NOWHERE;
    leading_line_off_its_track: C1683, |set| leading_line(set, "93.5");

    duplicate_object: E67A, |set| set.add("WRECKS WATLEV=3; VALSOU=7", "point 95 5");
    duplicate_collection: E67B, |set| (0..2).for_each(|_| _ = collection(set));
    coincident_soundings: E81, |set| set.add("SOUNDG", "soundings 70 70, 95 55");
    shared_foid: W503, |set| twin(set, Class::CBLSUB, "CBLSUB", "line 60 60, 70 70");
    shared_foid_with_other_attributes: C560A, |set| twin(set, Class::CBLSUB, "CBLSUB CATCBL=1", "line 60 60, 70 70");
    shared_foid_of_points: C560B, |set| twin(set, Class::WRECKS, "WRECKS WATLEV=3; VALSOU=7", "point 70 70");
}

passes! {
    lit_buoy_in_a_collection: |set| {
        set.lit_buoy("DATSTA=2026", "DATSTA=20260101");
        collection(set);
    };
    light_within_a_winter_season: |set| set.lit_buoy("PERSTA=--11; PEREND=--03", "PERSTA=--0115; PEREND=--02");
    slave_on_a_line: |set| _ = light_of(set, "SLCONS", "line 10 10, 30 30");
    slave_on_the_side_of_an_area: |set| _ = light_of(set, "BUISGL", "box 20 10, 30 30");
    leading_line_on_the_reciprocal: |set| leading_line(set, "270");
}
