//! Base datasets that are odd, faulty or not S-101.

use super::*;
use crate::iso8211::File;
use crate::position::Point;
use crate::s101::testing::write;
use crate::s101::{Attribute, Error, Spatial, SpatialKind, SpatialRef, read, read_header};

pub fn base(records: impl FnOnce(&mut Writer)) -> Result<Dataset, Error> {
    read(&file(&harbour().header, FileKind::Base, records))
}

pub fn refusal(bytes: &[u8]) -> String {
    read(bytes).unwrap_err().to_string()
}

/// The file with `old`, wherever it is, changed to `new` of the same length.
pub fn patched(mut bytes: Vec<u8>, old: &[u8], new: &[u8]) -> Vec<u8> {
    let places: Vec<usize> = memchr::memmem::find_iter(&bytes, old).collect();
    assert!(!places.is_empty());
    places.into_iter().for_each(|place| bytes[place..place + old.len()].copy_from_slice(new));
    bytes
}

/// CMFX, CMFY and CMFZ.
fn factors(factors: [u32; 3]) -> Vec<u8> {
    factors.into_iter().flat_map(u32::to_le_bytes).collect()
}

#[test]
fn a_file_cut_anywhere_is_refused_as_truncated() {
    let bytes = write(&harbour());
    for length in 1..bytes.len() {
        let message = refusal(&bytes[..length]);
        assert!(message.starts_with("the file is truncated"), "{length}: {message}");
    }
}

#[test]
fn wrong_counts_do_not_hide_a_cut_at_a_record() {
    let bytes = file(&harbour().header, FileKind::Base, |writer| {
        for id in 1..=30 {
            writer.spatial("PRID", id, INSERT).field("C2IT").i32(0).i32(0).end_record();
        }
        for id in 1..=30 {
            writer.feature(id, PILE, INSERT).field("FOID").u16(1).u32(id).u16(1);
            writer.field("SPAS").u8(110).u32(id).u8(255).u32(0).u32(0).u8(INSERT).end_record();
        }
    });
    let lengths: Vec<usize> = File::parse(&bytes).unwrap().records().map(|record| record.unwrap().length()).collect();
    let without = |features: usize| &bytes[..bytes.len() - lengths.iter().rev().take(features + 1).sum::<usize>()];
    assert_eq!(topics(&read(&bytes).unwrap()), [""; 0]);
    assert_eq!(topics(&read(without(1)).unwrap()), ["unused-geometry"]);
    assert!(refusal(without(15)).ends_with("no feature uses 15 of its 30 spatial records"));
    assert!(refusal(without(30)).ends_with("it has 30 spatial records and no features"));
}

#[test]
fn other_files_are_named_for_what_they_are() {
    let bytes = write(&harbour());
    assert_eq!(
        refusal(&patched(bytes.clone(), b"S-101", b"S-122")),
        "not an S-101 dataset: its product is \"INT.IHO.S-122.2.0\""
    );
    let noise: Vec<u8> =
        (0..64u64).flat_map(|n| crate::identity::stable_hash(&[&n.to_le_bytes()]).to_le_bytes()).collect();
    assert_eq!(read(&noise), Err(Error::Encrypted));
    assert!(refusal(&[b"PK\x03\x04", &noise[4..]].concat()).starts_with("not an ISO 8211 file"));
    assert_eq!(
        refusal(&crate::s101::testing::write_update(&harbour(), &harbour())),
        "the file is an update, where a base dataset is needed"
    );
    assert!(refusal(&patched(bytes, b"4326", b"3857")).contains("subfield CRSI: found \"3857\", expected 4326"));
}

#[test]
fn a_reissue_has_its_update_number_in_its_edition_or_its_name() {
    let reissue = write(&describe("name = '101AA00TEST.004'\nedition = 7\nupdate = 4").unwrap());
    for bytes in [reissue.clone(), patched(reissue, b"7.4", b"7  ")] {
        let (header, kind) = read_header(&bytes).unwrap();
        assert_eq!((header.edition, header.update, kind), (7, 4, FileKind::Base));
    }
}

#[test]
fn other_factors_are_scaled_and_depths_round_to_the_shoaler_side() {
    let bytes =
        patched(write(&harbour()), &factors([10_000_000, 10_000_000, 10]), &factors([1_000_000, 10_000_000, 1000]));
    let soundings = read(&bytes).unwrap().multipoints.shift_remove(&1).unwrap().shape;
    // 45 mm, and 3 mm drying.
    assert_eq!([soundings[0].depth_cm, soundings[1].depth_cm], [Some(4), Some(-1)]);
    assert_eq!(soundings[0].point, Point::new(100_000, 10_000));
    assert!(
        refusal(&patched(bytes, &factors([1_000_000, 10_000_000, 1000]), &factors([10_000_000, 10_000_000, 0])))
            .contains("CMFZ")
    );
}

#[test]
fn positions_off_the_globe_are_refused() {
    for geometry in ["point = '181 0'", "line = '0 0, 0 -90.1'", "soundings = '-180.1 0 5'"] {
        let dataset = describe(&format!("unit = 1\nfeature = [{{ type = 'A', {geometry} }}]")).unwrap();
        assert!(refusal(&write(&dataset)).ends_with("is not on the globe"), "{geometry}");
    }
    let corners = describe("unit = 1\nfeature = [{ type = 'A', line = '-180 -90, 180 90' }]").unwrap();
    assert_eq!(read(&write(&corners)), Ok(corners));
}

#[test]
fn a_coordinate_system_that_contradicts_its_datum_gives_none() {
    let sounding_datum = |name: &str| {
        let dataset = base(|writer| {
            writer
                .field("CSID")
                .u8(15)
                .u32(1)
                .u8(2)
                .field("CRSH")
                .u8(2)
                .u8(5)
                .u8(3)
                .text(name)
                .text("")
                .u8(255)
                .text("");
            writer.field("VDAT").text("meanHigherHighWater").text("21").u8(2).text("");
        });
        dataset.unwrap().header.sounding_datum
    };
    assert_eq!(sounding_datum("Depth - mean higher high water"), Some(21));
    assert_eq!(sounding_datum("Depth - approximate lowest astronomical tide"), None);
    assert_eq!(sounding_datum("Heights - mean higher high water"), None);
}

#[test]
fn attributes_follow_their_indexes_and_each_field_has_its_own_parents() {
    let dataset = base(|writer| {
        writer.feature(1, PILE, INSERT).field("ATTR");
        writer.rows(&[
            (COLOUR, 2, 0, 1, "1"),
            (FEATURE_NAME, 1, 0, 1, ""),
            (COLOUR, 1, 0, 1, "3"),
            (NAME, 1, 2, 1, "A"),
        ]);
        writer.field("ATTR").rows(&[(FEATURE_NAME, 2, 0, 1, ""), (NAME, 1, 1, 1, "B"), (99, 1, 0, 1, "x")]);
    });
    assert_eq!(
        show(&dataset.unwrap().features[0].attributes),
        "colour=3 featureName(name=A) colour=1 featureName(name=B) #99=x"
    );
}

#[test]
fn what_is_skipped_is_remarked_on() {
    let dataset = base(|writer| {
        writer.feature(1, PILE, INSERT).field("ATTR").rows(&[(FEATURE_NAME, 1, 0, 1, "stray")]);
        writer.u16(NAME).u16(1).u16(1).u8(1).encoded_text(b"caf\xe9");
        writer.field("MASK").u8(120).u32(9).u8(2).u8(INSERT).field("SEGH").u8(4).end_record();
        writer.field("VDAT");
    })
    .unwrap();
    assert_eq!(topics(&dataset), ["encoding", "complex-value", "SEGH", "no-foid", "VDAT", "mask-of-nothing"]);
    assert_eq!(show(&dataset.features[0].attributes), "featureName(name=café)");
}

#[test]
fn faulty_records_are_refused_with_their_place() {
    let message = |records: fn(&mut Writer)| base(records).unwrap_err().to_string();
    assert_eq!(
        message(|writer| _ = writer.spatial("SRID", 7, INSERT).field("RIAS").u8(110).u32(1).u8(1).u8(1).u8(1)),
        "surface 7: record 3, field RIAS, subfield RRNM: found 110, expected 120 (curve) or 125 (composite curve)"
    );
    assert_eq!(
        message(|writer| _ = writer.spatial("SRID", 7, INSERT).field("RIAS").u8(120).u32(5).u8(1).u8(1).u8(1)),
        "surface 7 refers to curve 5, which the dataset does not have"
    );
    assert!(message(|writer| _ = writer.spatial("PRID", 1, INSERT)).ends_with("no C2IT or C3IT field follows it"));
    assert!(message(|writer| _ = writer.spatial("PRID", 1, DELETE)).ends_with("since this is a base dataset"));
    assert!(
        message(|writer| _ = writer.spatial("CRID", 1, INSERT).field("SEGH").u8(2))
            .ends_with("found 2, expected 4 (loxodromic)")
    );
}

/// Composite curves 2 to `last`, each made of `copies` of the one before.
fn nested(last: u32, copies: usize) -> Dataset {
    let mut dataset = harbour();
    for id in 2..=last {
        let shape = vec![SpatialRef { kind: SpatialKind::CompositeCurve, id: id - 1, reversed: false }; copies];
        dataset.composite_curves.insert(id, Spatial { version: 1, shape, information: Vec::new() });
    }
    dataset
}

#[test]
fn composite_curves_may_not_loop_or_grow_without_limit() {
    assert!(read(&write(&nested(250, 1))).is_ok());
    assert!(refusal(&write(&nested(251, 1))).ends_with("more than 250 deep"));
    assert!(refusal(&write(&nested(100, 2))).contains("used so many times over"));
    let mut cycle = nested(3, 1);
    cycle.composite_curves.get_mut(&2).unwrap().shape[0].id = 3;
    assert_eq!(refusal(&write(&cycle)), "composite curve 2 is a component of itself");
}

#[test]
fn attributes_are_limited_in_depth_and_number() {
    let with = |attributes| {
        let mut dataset = harbour();
        dataset.features[0].attributes = attributes;
        read(&write(&dataset)).map(drop).map_err(|error| error.to_string())
    };
    let deep =
        |depth| (1..depth).fold(vec![Attribute::simple("a", "1")], |inner, _| vec![Attribute::complex("a", inner)]);
    assert_eq!(with(deep(16)), Ok(()));
    assert!(with(deep(17)).unwrap_err().contains("more than 16 deep"));
    let many = (0..5001).map(|n| Attribute::simple(&format!("a{n}"), "1")).collect();
    assert!(with(many).unwrap_err().contains("more than 5000 attributes"));
}

#[test]
fn shared_text_and_codes_are_limited_in_size() {
    let mut dataset = harbour();
    dataset.information.get_mut(&1).unwrap().attributes = vec![Attribute::simple("text", &"x".repeat(1_000_000))];
    assert!(read(&write(&dataset)).is_ok());
    dataset.features[0].information = vec![dataset.features[2].information[0].clone(); 10];
    assert!(refusal(&write(&dataset)).contains("its information is used so many times over"));
    dataset.features[0].code = "x".repeat(251).into();
    assert!(refusal(&write(&dataset)).ends_with("expected a code of at most 250 bytes"));
}
