//! Update files.

use super::encode::field;
use super::sketch::{give, point, pointer};
use super::{Set, breaks, passes};
use crate::s57::{Class, NULL, Name};
use crate::validate::check::*;
use crate::validate::file::{Control, DELETE, INSERT, MODIFY, Record};

/// Changes the depth of the wreck.
fn deepen(set: &mut Set) -> &mut Record {
    let wreck = set.modify(Class::WRECKS, false);
    give(wreck, "VALSOU=8");
    wreck
}

/// Changes the vertices of the cable's first edge, which has two.
fn edit_cable(set: &mut Set, instruction: u8, index: u16, count: u16) {
    let edge = set.modify(Class::CBLSUB, true);
    edge.coordinate_control = Some(Control { instruction, index, count });
    edge.points.extend((instruction != DELETE).then(|| point("93.5 91")));
}

/// Gives the western limit a vertex. At 1:22,000, 0.25 mm is 5.5 m.
fn bend_limit(set: &mut Set, vertex: &str) {
    set.modify(Class::M_COVR, true).points.push(point(vertex));
}

fn delete_wreck(set: &mut Set) {
    set.modify(Class::WRECKS, true).instruction = DELETE;
    set.modify(Class::WRECKS, false).instruction = DELETE;
}

breaks! {
    name_used_again_after_deletion: C3, |set| {
        delete_wreck(set);
        let mut second = set.cell.update(2);
        second.records = vec![set.cell.vector_of(Class::WRECKS).clone(), set.cell.first(Class::WRECKS).clone()];
        set.updates.push(second);
    };
    count_that_differs_from_the_coordinates: C29, |set| edit_cable(set, MODIFY, 1, 2);
    index_past_the_end: C30, |set| edit_cable(set, MODIFY, 3, 1);
    index_of_zero: C30, |set| edit_cable(set, INSERT, 0, 1);
    record_that_does_not_exist: C32, |set| deepen(set).name.id = 999;
    deleting_an_absent_attribute: C33, |set| give(deepen(set), "OBJNAM=\x7f");
    pointer_to_nothing: C34, |set| {
        let wreck = deepen(set);
        wreck.pointer_control = Some(Control { instruction: MODIFY, index: 1, count: 1 });
        wreck.pointers.push(pointer(Name { kind: Name::ISOLATED_NODE, id: 999 }, NULL, NULL));
    };
    version_skipped: C35, |set| deepen(set).version = 3;
    deletion_with_attributes: C36A, |set| deepen(set).instruction = DELETE;
    modification_of_nothing: C36B, |set| _ = set.modify(Class::CBLSUB, true);
    repeated_control_field: C38, |set| {
        edit_cable(set, DELETE, 1, 1);
        set.update().tamper = |records| records[1].push(field("SGCC", "2|1|1"));
    };
    deleting_a_node_that_is_in_use: C12, |set| set.modify(Class::WRECKS, true).instruction = DELETE;
    update_that_breaks_the_chart: C1804, |set| {
        let node = set.modify(Class::WRECKS, true);
        node.coordinate_control = Some(Control { instruction: MODIFY, index: 1, count: 1 });
        node.points.push(point("50 5"));
    };
    pointer_replaced_by_itself: E94, |set| {
        let pointers = set.cell.first(Class::WRECKS).pointers.clone();
        let wreck = set.modify(Class::WRECKS, false);
        (wreck.pointer_control, wreck.pointers) = (Some(Control { instruction: MODIFY, index: 1, count: 1 }), pointers);
    };
    coverage_moved_by_seven_metres: E1024C, |set| bend_limit(set, "-0.06 50");
    application_date_in_an_update: C533, |set| set.update().set("UADT=20260101");
    application_date_with_an_extension: C1522B, |set| set.update().set("UADT=20260101");
    cancellation_with_more_than_dsid: C534, |set| set.update().set("EDTN=0");
    other_lexical_level: C1006, |set| set.update().set("NALL=2");
    other_agency: C1008, |set| set.update().set("AGEN=540");
    other_agency_in_a_foid: C1008, |set| deepen(set).foid.agency = 540;
    changed_foid: C1010, |set| deepen(set).foid.number += 1;
    number_that_differs_from_the_extension: C1021A, |set| set.update().rename("AA5TESTS.002");
    missing_update: C1021A, |set| set.updates.push(set.cell.update(2));
    update_to_another_edition: C1021A, |set| set.update().set("EDTN=7");
}

passes! {
    modifications_and_deletions: |set| {
        edit_cable(set, INSERT, 3, 1);
        delete_wreck(set);
    };
    deleting_an_attribute: |set| {
        set.give(Class::WRECKS, "OBJNAM=Hope");
        give(deepen(set), "OBJNAM=\x7f");
    };
    cancellation: |set| {
        set.update().set("EDTN=0");
        set.update().tamper = |records| _ = records[0].pop();
    };
    reissue_with_the_updates_that_it_holds: |set| {
        deepen(set);
        set.cell.set("UPDN=1");
        set.cell.first(Class::WRECKS).version = 2;
        set.updates.push(set.cell.update(2));
    };
}

#[test]
fn coverage_may_move_by_four_metres() {
    let faults = Set::enc().faults_after(|set| bend_limit(set, "-0.04 50"));
    assert!(faults.iter().all(|fault| fault.check != E1024C), "{faults:#?}");
}
