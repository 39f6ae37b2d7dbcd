//! The Edition 2.0 test cells, against the independent checker.

use std::path::Path;

use crate::common::{assert_cells_pass, checker, convert, files, only_cell, program, shared};

#[test]
#[ignore = "needs ../shared and GDAL"]
fn every_cell_passes_the_checker_with_a_balanced_ledger() {
    let sources = files(&shared("data/s101-2.0"), "000");
    assert_eq!(sources.len(), 37);
    assert_cells_pass(&sources, &[]);
}

#[test]
#[ignore = "needs ../shared and GDAL"]
fn the_sample_passes_the_checker() {
    let (source, out) =
        (Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/101AA00HARBR.000"), tempfile::tempdir().unwrap());
    convert(&source, out.path()).assert().success();
    let verdict = checker("check-cell", &[&only_cell(out.path()), &source]);
    assert!(verdict.trim_end().ends_with(" 0 faults"), "{verdict}");
}

#[test]
#[ignore = "needs ../shared and GDAL"]
fn cells_made_from_s57_come_back_as_they_were() {
    for (source, original) in [("10100AA_X0000", "GB4X0000"), ("10100AA_X01NW", "GB5X01NW")] {
        let out = tempfile::tempdir().unwrap();
        convert(shared(&format!("data/s101-2.0/s164/{source}.000")), out.path()).assert().success();
        let score =
            checker("round-trip", &[&shared(&format!("data/s57/originals/{original}.000")), &only_cell(out.path())]);
        let numbers: Vec<u32> = score.split(|c: char| !c.is_ascii_digit()).filter_map(|n| n.parse().ok()).collect();
        let [paired, objects, equal, values] = numbers[..] else { panic!("{score}") };
        assert!(paired * 100 >= objects * 96 && equal * 100 >= values * 96, "{original}: {score}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_tables_cover_the_feature_catalogue() {
    program().args(["mappings", "check"]).arg(shared("data/catalogues/S-101_FC_2.0.0.xml")).assert().success();
}
