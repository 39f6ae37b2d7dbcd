use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::*;
use crate::position::Point;
use crate::s57::tests::{contains, feature, name, small_cell};
use crate::s57::{Attr, Cell, Class, Error, Fault, Sounding, dump, read, write, write_cancellation, write_update};

const FIRST_NEW_ID: u32 = 1001;

fn next_header(cell: &Cell) -> Header {
    Header { update: cell.header.update + 1, ..cell.header.clone() }
}

/// The update for an edit, once it has been shown to give the edited cell.
fn update_for(edit: impl FnOnce(&mut Cell)) -> Update {
    let (mut cell, mut fresh) = (small_cell(), small_cell());
    edit(&mut fresh);
    // A fresh conversion has ids of its own.
    let ends = fresh.vectors.iter_mut().flat_map(|it| it.ends.iter_mut().flatten().chain([&mut it.name]));
    ends.chain(fresh.features.iter_mut().flat_map(|it| &mut it.spatial).map(|it| &mut it.name))
        .for_each(|it| it.id += 50);
    fresh.features.iter_mut().for_each(|feature| feature.id += 50);

    let update = diff(&cell, &renumber(&cell, &fresh, FIRST_NEW_ID - 1).unwrap(), next_header(&cell));
    apply_update(&mut cell, &write_update(&update, fresh.encoding).unwrap()).unwrap();
    for cell in [&mut cell, &mut fresh] {
        cell.header = Header::default();
        cell.features.sort_by_key(|feature| feature.foid);
    }
    assert_eq!((dump(&cell), cell.vectors.len()), (dump(&fresh), fresh.vectors.len()));
    update
}

fn summary(update: &Update) -> Vec<String> {
    let vectors =
        update.vectors.iter().map(|it| format!("{:?} {} v{}", it.instruction, it.record.name, it.record.version));
    let features =
        update.features.iter().map(|it| format!("{:?} {} {}", it.instruction, it.record.class, it.record.id));
    vectors.chain(features).collect()
}

#[test]
fn no_change_gives_an_update_with_no_records() {
    assert!(summary(&update_for(|_| ())).is_empty());
}

#[test]
fn only_the_changed_attributes_are_sent() {
    let update = update_for(|cell| {
        cell.features[2].attributes.remove(Attr::OBJNAM);
        cell.features[2].attributes.set(Attr::COLOUR, "3");
    });
    assert_eq!(summary(&update), ["Modify BOYLAT 3"]);
    let bytes = write_update(&update, Default::default()).unwrap();
    assert!(contains(&bytes, b"\x1e\x4b\x003\x1f\x74\x00\x7f\x1f\x1e"));
    assert!(contains(&bytes, b"\x1f2\x1f1\x1f        2026010203.1\x01\x1f2.0\x1f\x02"), "no UADT, and PROF 2");
}

#[test]
fn distant_soundings_are_changed_one_by_one() {
    let update = update_for(|cell| {
        let soundings = &mut cell.vectors[0].soundings.edit();
        soundings[0].depth_dm = 77;
        soundings.remove(50);
        soundings.push(Sounding { point: Point::new(5, 5), depth_dm: 1 });
    });
    let sent = update.vectors.iter().map(|edit| {
        let control = edit.controls.geometry.unwrap();
        (edit.record.version, control.instruction, control.index, control.count, edit.record.soundings.len())
    });
    let expected =
        [(2, Instruction::Modify, 1, 1, 1), (3, Instruction::Delete, 51, 1, 0), (4, Instruction::Insert, 100, 1, 1)];
    assert_eq!(sent.collect::<Vec<_>>(), expected);
    assert!(update.features.is_empty());
}

#[test]
fn a_moved_node_is_one_record() {
    assert_eq!(summary(&update_for(|cell| cell.vectors[1].points[0].x += 1)), ["Modify isolated node 2 v2"]);
    assert_eq!(summary(&update_for(|cell| cell.vectors[3].points[0].x += 1)), ["Modify connected node 2 v2"]);
}

#[test]
fn a_bent_edge_is_edited_and_a_straight_one_is_replaced() {
    let bend = |edge: usize| summary(&update_for(|cell| cell.vectors[edge].points.edit().push(Point::new(1100, -5))));
    assert_eq!(bend(5), ["Modify edge 2 v2"]);
    assert_eq!(bend(4), ["Insert edge 1001 v1", "Delete edge 1 v2", "Modify DEPARE 4"]);
}

#[test]
fn a_split_edge_keeps_its_id_for_one_part() {
    let update = update_for(|cell| {
        let (node, edge) = (name(Name::CONNECTED_NODE, 3), name(Name::EDGE, 3));
        let points = cell.vectors[5].points.edit().split_off(1).into();
        let [start, end] = cell.vectors[5].ends.unwrap();
        cell.vectors[5].ends = Some([start, node]);
        cell.vectors.insert(4, Vector { name: node, points, ..Vector::default() });
        cell.vectors.push(Vector { name: edge, ends: Some([node, end]), ..Vector::default() });
        cell.features[3] = feature(4, Class::DEPARE, 3, &[name(Name::EDGE, 2), edge, name(Name::EDGE, 1)]);
    });
    let expected = ["Insert connected node 1001 v1", "Modify edge 2 v2", "Insert edge 1002 v1", "Modify DEPARE 4"];
    assert_eq!(summary(&update), expected);
}

#[test]
fn a_removed_slave_leaves_its_master() {
    let update = update_for(|cell| {
        cell.features.remove(1);
        cell.features[1].relations.clear();
    });
    assert_eq!(summary(&update), ["Delete LIGHTS 2", "Modify BOYLAT 3"]);
}

#[test]
fn an_object_that_changes_class_is_a_new_record() {
    assert_eq!(
        summary(&update_for(|cell| cell.features[2].class = Class::BOYSPP)),
        ["Delete BOYLAT 3", "Insert BOYSPP 1001"]
    );
}

#[test]
fn vertices_for_a_straight_edge_need_no_control_field() {
    let mut cell = small_cell();
    let points = vec![Point::new(500, -5)];
    let edge = Vector { name: name(Name::EDGE, 1), version: 2, points: points.clone().into(), ..Vector::default() };
    let update =
        Update { header: next_header(&cell), vectors: vec![Edit::new(Instruction::Modify, edge)], features: vec![] };
    apply_update(&mut cell, &write_update(&update, Default::default()).unwrap()).unwrap();
    assert_eq!(cell.vectors[4].points, points);
}

#[test]
fn a_faulty_update_is_refused_with_its_cause() {
    let refusal = |damage: fn(&mut Update)| {
        let mut update = update_for(|cell| cell.vectors[5].points[1].y += 1);
        damage(&mut update);
        apply_update(&mut small_cell(), &write_update(&update, Default::default()).unwrap()).unwrap_err()
    };
    let edge = |id, fault| Error::Update { record: format!("edge {id}"), fault };
    assert_eq!(refusal(|it| it.header.update = 2), Error::OutOfSequence { found: 2, expected: 1 });
    assert_eq!(refusal(|it| it.header.edition = 3), Error::WrongEdition { found: 3, expected: 2 });
    assert_eq!(refusal(|it| it.vectors[0].record.name.id = 9), edge(9, Fault::Missing));
    assert_eq!(refusal(|it| it.vectors[0].instruction = Instruction::Insert), edge(2, Fault::Exists));
    assert_eq!(refusal(|it| it.vectors[0].record.version = 3), edge(2, Fault::Version { found: 3, current: 1 }));
    assert_eq!(refusal(|it| it.vectors[0].controls.geometry = None), edge(2, Fault::NoControl("SGCC")));
    assert_eq!(
        refusal(|it| it.vectors[0].record.points.edit().clear()),
        edge(2, Fault::Count { field: "SGCC", count: 1, found: 0 })
    );
    assert_eq!(
        refusal(|it| it.vectors[0].controls.geometry.as_mut().unwrap().index = 3),
        edge(2, Fault::Index { field: "SGCC", index: 3, count: 1, length: 2 })
    );
}

#[test]
fn an_update_cut_short_or_of_the_wrong_kind_is_refused() {
    let bytes = write_update(&update_for(|cell| cell.features[2].class = Class::BOYSPP), Default::default()).unwrap();
    assert!((0..bytes.len()).all(|length| apply_update(&mut small_cell(), &bytes[..length]).is_err()));
    assert!(matches!(read(&bytes), Err(Error::WrongKind(_))));
    assert!(matches!(apply_update(&mut small_cell(), &write(&small_cell()).unwrap()), Err(Error::WrongKind(_))));
}

#[test]
fn a_cancellation_is_dsid_alone_and_ends_the_sequence() {
    let mut cell = small_cell();
    let bytes = write_cancellation(&next_header(&cell), cell.encoding);
    assert!(bytes.ends_with(b"\x1f0\x1f1\x1f        2026010203.1\x01\x1f2.0\x1f\x02\x12\x07STED:3.1.3;\x1f\x1e"));
    apply_update(&mut cell, &bytes).unwrap();
    assert_eq!(apply_update(&mut cell, &bytes), Err(Error::Cancelled));
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(57), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn list_changes_give_the_new_list(old in prop::collection::vec(0..40u8, 0..60), new in prop::collection::vec(0..40u8, 0..60)) {
        let mut list = old;
        for (control, items) in lists::changes(&list.clone(), &new) {
            lists::splice(&mut list, "SGCC", Some(control), items).unwrap();
            prop_assert!(!list.is_empty() || new.is_empty());
        }
        prop_assert_eq!(list, new);
    }
}
