//! Files that bend the encoding as real ones do, and bytes that nothing would read.

use super::reading::{base, patched, refusal};
use super::*;
use crate::iso8211::File;
use crate::s101::testing::{write, write_update};
use crate::s101::{Concern, Owner, apply_update, read, upgrade};

fn island() -> Dataset {
    let mut dataset = harbour();
    let surface = &mut dataset.surfaces.get_mut(&1).unwrap().shape;
    surface.push(crate::s101::Ring { interior: true, ..surface[0] });
    dataset
}

#[test]
fn what_s101_says_repeats_is_read_without_its_star() {
    let whole = write(&island());
    let stars =
        ["*RRNM!RRID!ORNT!USAG", "*RRNM!RRID!ORNT\x1f", "*RRNM!RRID!TOPI", "*NATC", "*YCOO", "*ATCD", "*FTCD", "*DSTC"];
    for labels in stars {
        let bytes = patched(whole.clone(), labels.as_bytes(), labels.replace('*', " ").as_bytes());
        let mut dataset = read(&bytes).unwrap();
        let remarks = std::mem::take(&mut dataset.remarks).0;
        assert!(!remarks.is_empty() && remarks.iter().all(|remark| remark.topic.ends_with("-repeats")), "{labels}");
        assert_eq!(dataset, read(&whole).unwrap(), "{labels}");
    }
}

#[test]
fn an_update_is_read_without_its_stars_too() {
    let (mut old, mut new) = (harbour(), harbour());
    new.features[0].attributes = new.features[2].attributes.clone();
    let update = patched(write_update(&old, &new), b"*NATC", b" NATC");
    apply_update(&mut old, &update).unwrap();
    assert_eq!(show(&old.features[0].attributes), show(&new.features[2].attributes));
}

#[test]
fn bytes_after_the_last_subfield_are_refused() {
    let message = |records: fn(&mut Writer)| base(records).unwrap_err().to_string();
    assert!(
        message(|writer| _ = writer.spatial("PRID", 1, INSERT).field("C2IT").i32(0).i32(0).i32(1).i32(1))
            .ends_with("field C2IT: 8 bytes are left over after its last subfield")
    );
    assert!(message(|writer| _ = writer.feature(1, PILE, INSERT).u16(0)).contains("FRID: 2 bytes are left over"));
    assert!(
        message(|writer| _ = writer.spatial("PRID", 1, INSERT).field("C2IT").i32(0).i32(0).field("C2IT").i32(1).i32(1))
            .ends_with("a point can have only one position")
    );
}

#[test]
fn a_subfield_that_s101_lacks_is_remarked_on() {
    assert_eq!(topics(&read(&patched(write(&harbour()), b"SMIN", b"XXXX")).unwrap()), ["SPAS-subfields"]);
}

#[test]
fn an_attribute_with_a_bad_parent_is_left_out_with_an_action_on_its_feature() {
    // Itself, a later row, no row, and a simple attribute.
    for parent in [2, 4, 9, 1] {
        let mut dataset = base(|writer| {
            writer.feature(1, DEPTH_AREA, INSERT).field("FOID").u16(1).u32(1).u16(1).end_record();
            writer.feature(7, PILE, INSERT).field("FOID").u16(1).u32(2).u16(1).field("ATTR");
            writer.rows(&[
                (COLOUR, 1, 0, 1, "3"),
                (FEATURE_NAME, 1, parent, 1, ""),
                (NAME, 1, 2, 1, "A"),
                (COLOUR, 2, 0, 1, "1"),
            ]);
        })
        .unwrap();
        assert_eq!(show(&dataset.features[1].attributes), "colour=3 colour=1");
        assert_eq!(dataset.remarks.0[0].owners, [Owner::Feature(7)]);
        let findings = upgrade(&mut dataset).findings;
        let unread = findings.iter().filter(|finding| finding.kind.code == "source-unread");
        assert_eq!(unread.map(|finding| finding.sources.to_vec()).collect::<Vec<_>>(), [[1], [1]]);
    }
}

#[test]
fn an_early_product_name_is_taken_for_s101() {
    use crate::s101::is_product;
    assert!(is_product("Electronic Navigational Chart", "X") && is_product("INT.IHO.S101.1.0", "X"));
    assert!(!is_product("Inland Electronic Navigational Chart", "401X") && !is_product("ENC", "401X"));
    let bytes = patched(write(&harbour()), b"INT.IHO.S-101.2.0", b"ENC              ");
    assert_eq!(topics(&read(&bytes).unwrap()), ["product-name"]);
}

/// Thirty points, and a feature on each of `used`. The counts are all 0.
fn piles(kind: FileKind, header: &Header, used: &[u32]) -> Vec<u8> {
    file(header, kind, |writer| {
        for id in 101..=130 {
            writer.spatial("PRID", id, INSERT).field("C2IT").i32(0).i32(0).end_record();
        }
        for &id in used {
            writer.feature(id, if id == 101 { DEPTH_AREA } else { PILE }, INSERT).field("FOID").u16(1).u32(id).u16(1);
            writer.field("SPAS").u8(110).u32(id).u8(255).u32(0).u32(0).u8(INSERT).end_record();
        }
    })
}

#[test]
fn points_whose_features_were_left_out_are_not_a_cut() {
    let header = harbour().header;
    let dataset = read(&piles(FileKind::Base, &header, &[101, 110, 130])).unwrap();
    assert!(
        dataset.remarks.0.iter().any(|remark| remark.concern == Concern::Lost && remark.topic == "unused-geometry")
    );
    assert!(refusal(&piles(FileKind::Base, &header, &[101, 102, 103])).starts_with("the file is truncated"));
    assert!(refusal(&piles(FileKind::Base, &header, &[110, 130])).starts_with("the file is truncated"));
}

#[test]
fn an_update_cut_at_a_record_is_refused_whatever_its_counts() {
    let header = Header { update: 1, ..harbour().header };
    let apply = |bytes: &[u8]| apply_update(&mut harbour(), bytes).map_err(|error| error.to_string());
    assert!(apply(&piles(FileKind::Update, &header, &Vec::from_iter(101..=130))).is_ok());
    assert!(apply(&piles(FileKind::Update, &header, &[101])).unwrap_err().starts_with("the file is truncated"));

    let update = write_update(&harbour(), &island());
    let last = File::parse(&update).unwrap().records().last().unwrap().unwrap().length();
    assert!(apply(&update[..update.len() - last]).unwrap_err().starts_with("the file is truncated"));
}

#[test]
fn a_field_that_the_file_does_not_describe_is_read_as_s101_has_it() {
    let whole = write(&island());
    let length: usize = str::from_utf8(&whole[..5]).unwrap().parse().unwrap();
    let bytes = [patched(whole[..length].to_vec(), b"RIAS", b"XXXX"), whole[length..].to_vec()].concat();
    assert_eq!(read(&bytes).unwrap(), read(&whole).unwrap());
}
