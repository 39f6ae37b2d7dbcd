//! Each instruction and control field of Product Specification B-6, and each reason to refuse an update.

use super::*;
use crate::s101::testing::{write, write_cancellation};
use crate::s101::{Applied, Error, apply_update};

fn header() -> Header {
    Header { name: "101AA00TEST.001".into(), update: 1, reference_date: "20260202".into(), ..harbour().header }
}

fn apply(records: impl FnOnce(&mut Writer)) -> Result<Dataset, Error> {
    let mut dataset = harbour();
    apply_update(&mut dataset, &file(&header(), FileKind::Update, records)).map(|_| dataset)
}

fn updated(records: impl FnOnce(&mut Writer) -> &mut Writer) -> Dataset {
    apply(|writer| _ = records(writer)).unwrap()
}

#[track_caller]
fn assert_refused(expected: &str, records: impl FnOnce(&mut Writer) -> &mut Writer) {
    let message = apply(|writer| _ = records(writer)).unwrap_err().to_string();
    assert!(message.contains(expected), "{message}");
}

fn pile(writer: &mut Writer) -> &mut Writer {
    writer.feature(3, PILE, MODIFY)
}

/// Curve 2 runs `0 4, 4 4, 4 0, 0 0`.
fn curve(writer: &mut Writer) -> &mut Writer {
    writer.spatial("CRID", 2, MODIFY)
}

fn vertices(dataset: &Dataset) -> String {
    let vertices = dataset.curves[&2].shape.vertices.iter();
    vertices.map(|vertex| format!("{} {}", vertex.x / 10_000, vertex.y / 10_000)).collect::<Vec<_>>().join(", ")
}

#[test]
fn attribute_instructions_apply_in_order() {
    let after = |rows: &[_]| show(&updated(|writer| pile(writer).field("ATTR").rows(rows)).features[2].attributes);
    let (colours, names) = ("colour=3 colour=1 colour=4", "featureName(name=A language=eng) featureName(name=B)");
    assert_eq!(after(&[(COLOUR, 1, 0, DELETE, ""), (COLOUR, 1, 0, MODIFY, "6")]), format!("colour=6 colour=4 {names}"));
    assert_eq!(
        after(&[(COLOUR, 1, 0, INSERT, "2"), (COLOUR, 5, 0, INSERT, "5")]),
        format!("colour=2 {colours} {names} colour=5")
    );
    assert_eq!(after(&[(NAME, 1, 0, MODIFY, "")]), format!("{colours} {names} name="));
    assert_eq!(
        after(&[(FEATURE_NAME, 1, 0, DELETE, ""), (FEATURE_NAME, 1, 0, MODIFY, ""), (NAME, 1, 2, MODIFY, "C")]),
        format!("{colours} featureName(name=C)")
    );
    // A parent is a row, so it stays the same attribute when a later row shifts it.
    assert_eq!(
        after(&[
            (FEATURE_NAME, 2, 0, MODIFY, ""),
            (FEATURE_NAME, 1, 0, INSERT, ""),
            (NAME, 1, 1, DELETE, ""),
            (NAME, 1, 2, INSERT, "N")
        ]),
        format!("{colours} featureName(name=N) featureName(name=A language=eng) featureName=")
    );
}

#[test]
fn attribute_instructions_need_a_target() {
    let refused = |expected, rows: &[_]| assert_refused(expected, |writer| pile(writer).field("ATTR").rows(rows));
    refused(
        "feature 3: record 2, field ATTR: cannot delete colour number 4, since there are 3",
        &[(COLOUR, 4, 0, DELETE, "")],
    );
    refused("cannot modify colour number 4", &[(COLOUR, 4, 0, MODIFY, "1")]);
    refused("cannot insert colour number 5", &[(COLOUR, 5, 0, INSERT, "1")]);
    refused("cannot modify colour number 0", &[(COLOUR, 0, 0, MODIFY, "1")]);
    refused("a value to the complex attribute featureName", &[(FEATURE_NAME, 1, 0, MODIFY, "x")]);
    refused("sub-attributes to the simple attribute colour", &[(COLOUR, 1, 0, MODIFY, ""), (NAME, 1, 1, INSERT, "x")]);
    refused("subfield ATIN: found 4", &[(COLOUR, 1, 0, 4, "")]);
}

#[test]
fn associations_masks_and_geometry_can_change() {
    let dataset = updated(|writer| {
        pile(writer).field("INAS").u8(150).u32(1).u16(1).u16(1).u8(MODIFY).rows(&[(NAME, 1, 0, INSERT, "x")]);
        writer
            .field("SPAS")
            .u8(110)
            .u32(3)
            .u8(255)
            .u32(0)
            .u32(0)
            .u8(DELETE)
            .u8(120)
            .u32(2)
            .u8(2)
            .u32(0)
            .u32(0)
            .u8(INSERT);
        writer
            .field("FASC")
            .u8(100)
            .u32(2)
            .u16(1)
            .u16(2)
            .u8(DELETE)
            .field("FASC")
            .u8(100)
            .u32(1)
            .u16(1)
            .u16(2)
            .u8(INSERT);
        writer.end_record();
        writer
            .feature(1, DEPTH_AREA, MODIFY)
            .field("MASK")
            .u8(120)
            .u32(1)
            .u8(2)
            .u8(DELETE)
            .u8(120)
            .u32(2)
            .u8(1)
            .u8(INSERT)
    });
    let [area, _, pile] = dataset.features.as_slice() else { panic!() };
    assert_eq!((show(&pile.information[0].attributes), pile.version), ("name=x".into(), 2));
    assert_eq!(pile.geometry.iter().map(|part| (part.id, part.reversed)).collect::<Vec<_>>(), [(2, true)]);
    assert_eq!(pile.associations.iter().map(|link| link.target).collect::<Vec<_>>(), [1]);
    assert_eq!(area.masks.iter().map(|mask| (mask.id, mask.data_limit)).collect::<Vec<_>>(), [(2, true)]);
    assert_eq!((dataset.header.update, dataset.header.reference_date.as_str()), (1, "20260202"));
}

#[test]
fn what_is_not_there_cannot_be_taken_away() {
    assert_refused("cannot delete the StructureEquipment with record 1", |w| {
        pile(w).field("FASC").u8(100).u32(1).u16(1).u16(2).u8(DELETE)
    });
    assert_refused("cannot delete the reference to curve 1", |w| pile(w).field("MASK").u8(120).u32(1).u8(2).u8(DELETE));
    assert_refused("cannot delete the reference to curve 2", |w| {
        w.spatial("SRID", 1, MODIFY).field("RIAS").u8(120).u32(2).u8(1).u8(1).u8(DELETE)
    });
    assert_refused("since the record is new", |w| {
        w.feature(9, PILE, INSERT).field("MASK").u8(120).u32(1).u8(2).u8(DELETE)
    });
}

#[test]
fn coordinate_controls_edit_a_curve() {
    let after = |instruction, index, count, new: &[_]| {
        updated(|writer| curve(writer).field("SEGH").u8(4).control("COCC", instruction, index, count).vertices(new))
    };
    assert_eq!(vertices(&after(INSERT, 2, 2, &[(1, 5), (2, 5)])), "0 4, 1 5, 2 5, 4 4, 4 0, 0 0");
    assert_eq!(vertices(&after(MODIFY, 3, 1, &[(5, 0)])), "0 4, 4 4, 5 0, 0 0");
    assert_eq!(vertices(&after(DELETE, 2, 1, &[])), "0 4, 4 0, 0 0");
    let counted_as_in_s57 = after(INSERT, 1, 1, &[(1, 5)]);
    assert_eq!(
        (vertices(&counted_as_in_s57), topics(&counted_as_in_s57)),
        ("0 4, 1 5, 4 4, 4 0, 0 0".into(), vec!["insert-before-start"])
    );

    assert_refused("cannot delete 3 at position 3 in a list of 4", |w| curve(w).control("COCC", DELETE, 3, 3));
    assert_refused("cannot insert 1 at position 6", |w| curve(w).control("COCC", INSERT, 6, 1).vertices(&[(1, 1)]));
    assert_refused("it needs 2 after it, but there are 1", |w| {
        curve(w).control("COCC", MODIFY, 1, 2).vertices(&[(1, 1)])
    });
}

#[test]
fn segment_controls_edit_a_curve() {
    let dataset = updated(|writer| {
        curve(writer).field("PTAS").u8(110).u32(3).u8(2).control("SECC", INSERT, 2, 2);
        writer
            .field("SEGH")
            .u8(4)
            .vertices(&[(0, 0), (9, 9)])
            .field("SEGH")
            .u8(4)
            .vertices(&[(0, 0), (1, 1)])
            .end_record();
        writer.field("CRID").u8(120).u32(2).u16(3).u8(MODIFY).control("SECC", DELETE, 2, 1).end_record();
        writer.field("CRID").u8(120).u32(2).u16(4).u8(MODIFY).control("SECC", MODIFY, 2, 1);
        writer.field("SEGH").u8(4).control("COCC", MODIFY, 2, 1).vertices(&[(1, 2)])
    });
    assert_eq!(vertices(&dataset), "0 4, 4 4, 4 0, 0 0, 0 0, 1 2");
    assert_eq!((&dataset.curves[&2].shape.joints, dataset.curves[&2].shape.end), (&vec![4], Some(3)));
    assert_refused("field SECC: cannot delete 1 at position 2 in a list of 1", |w| {
        curve(w).control("SECC", DELETE, 2, 1)
    });
}

#[test]
fn the_other_spatial_records_can_change() {
    let dataset = updated(|writer| {
        writer.spatial("PRID", 3, MODIFY).field("C3IT").u8(2).i32(5).i32(6).i32(70).end_record();
        writer
            .spatial("MRID", 1, MODIFY)
            .control("COCC", MODIFY, 2, 1)
            .field("C3IL")
            .u8(2)
            .i32(1)
            .i32(1)
            .i32(12)
            .end_record();
        writer.spatial("CCID", 1, MODIFY).control("CCOC", INSERT, 1, 1).field("CUCO").u8(120).u32(2).u8(2).end_record();
        writer.spatial("SRID", 1, MODIFY).field("RIAS").u8(120).u32(1).u8(1).u8(2).u8(INSERT)
    });
    assert_eq!((dataset.points[&3].shape.point.x, dataset.points[&3].shape.depth_cm), (6, Some(700)));
    assert_eq!(dataset.multipoints[&1].shape.iter().flat_map(|one| one.depth_cm).collect::<Vec<_>>(), [450, 120, 700]);
    assert_eq!(dataset.composite_curves[&1].shape.iter().map(|part| part.id).collect::<Vec<_>>(), [2, 1, 2]);
    assert_eq!(dataset.surfaces[&1].shape.iter().map(|ring| ring.interior).collect::<Vec<_>>(), [false, true]);
}

#[test]
fn a_deleted_record_takes_its_associations_and_frees_its_id() {
    let dataset = updated(|writer| {
        writer.field("IRID").u8(150).u32(1).u16(1).u16(2).u8(DELETE).end_record();
        writer.feature(1, DEPTH_AREA, DELETE).end_record();
        writer.feature(1, PILE, INSERT).field("FOID").u16(1).u32(1).u16(1).end_record();
        // The type of a deleted feature need not be in the update's table, nor its version given.
        writer.field("FRID").u8(100).u32(2).u16(0).u16(0).u8(DELETE)
    });
    assert_eq!(
        dataset.features.iter().map(|feature| (feature.id, feature.code.as_str())).collect::<Vec<_>>(),
        [(3, "Pile"), (1, "Pile")]
    );
    assert!(dataset.features[0].associations.is_empty() && dataset.features[0].information.is_empty());
    assert_eq!(topics(&dataset), ["no-version", "link-to-deleted"]);
}

#[test]
fn a_record_must_be_the_one_that_the_update_expects() {
    assert_refused("feature 3: record 2, field FRID: cannot insert it, since its id is in use", |w| {
        w.feature(3, PILE, INSERT)
    });
    assert_refused("cannot modify it, since the dataset has no such record", |w| w.feature(9, PILE, MODIFY));
    assert_refused("curve 9: record 2, field CRID: cannot delete it", |w| w.spatial("CRID", 9, DELETE));
    assert_refused("version 3 does not follow the dataset's version 1", |w| {
        w.field("PRID").u8(110).u32(3).u16(3).u8(MODIFY)
    });
    assert_refused("expected the number of Pile, not that of DepthArea", |w| w.feature(3, DEPTH_AREA, DELETE));
    assert_refused("found 1:2:3, but the feature's FOID is 1810:3:1", |w| pile(w).field("FOID").u16(1).u32(2).u16(3));
    assert_refused("feature 3 refers to point 3, which the dataset does not have", |w| w.spatial("PRID", 3, DELETE));
    assert_refused("is a component of itself", |w| {
        w.spatial("CCID", 1, MODIFY).control("CCOC", MODIFY, 1, 1).field("CUCO").u8(125).u32(1).u8(1)
    });
}

#[test]
fn an_update_must_be_the_next_one_of_this_dataset() {
    let refusal = |bytes: Vec<u8>| apply_update(&mut harbour(), &bytes).unwrap_err().to_string();
    let with = |header| refusal(file(&header, FileKind::Update, |_| {}));
    assert_eq!(with(Header { update: 2, ..header() }), "the file is update 2, but the dataset needs update 1 next");
    assert_eq!(with(Header { edition: 2, ..header() }), "the update is for edition 2, but the dataset is edition 1");
    assert_eq!(
        with(Header { name: "101AA00B.001".into(), ..header() }),
        "the update is for the dataset 101AA00B, not for 101AA00TEST"
    );
    assert!(
        with(Header { product_edition: "1.2".into(), ..header() }).starts_with("the update follows S-101 Edition 1.2")
    );
    assert_eq!(refusal(write(&harbour())), "the file is a base dataset, where an update is needed");
}

#[test]
fn a_cancellation_follows_the_last_update() {
    let cancellation = write_cancellation(&updated(pile));
    assert_eq!(apply_update(&mut updated(pile), &cancellation), Ok(Applied::Cancelled));
    assert_eq!(apply_update(&mut harbour(), &cancellation), Err(Error::OutOfSequence { found: 2, expected: 1 }));
}
