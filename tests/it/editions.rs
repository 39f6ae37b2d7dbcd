//! Older and newer editions of S-101.

use crate::common::{assert_cells_pass, convert, files, only_cell, program, report, shared};

#[test]
#[ignore = "needs ../shared and GDAL"]
fn every_cell_passes_the_checker_with_a_balanced_ledger() {
    let sources = [files(&shared("data/s101-older"), "000"), files(&shared("data/s101-newer"), "000")].concat();
    assert_eq!(sources.len(), 27);
    assert_cells_pass(&sources, &[]);
}

#[test]
#[ignore = "needs ../shared"]
fn the_tables_cover_every_feature_catalogue() {
    let catalogues = files(&shared("data/catalogues"), "xml");
    assert_eq!(catalogues.len(), 5);
    for catalogue in catalogues {
        program().args(["mappings", "check"]).arg(catalogue).assert().success();
    }
}

#[test]
#[ignore = "needs ../shared"]
fn an_unknown_edition_converts_and_asks_for_action() {
    let out = tempfile::tempdir().unwrap();
    convert(shared("data/s101-newer/10100AASPLIT01.000"), out.path()).args(["--fail-on", "action"]).assert().code(1);
    let report = report(out.path(), &only_cell(out.path()));
    let message = |code: &str| {
        let finding = report["findings"].as_array().unwrap().iter().find(|finding| finding["code"] == code).unwrap();
        finding["message"].as_str().unwrap()
    };
    assert!(message("edition-unknown").contains("\"2.5\""));
    assert!(message("bad-value").contains("categoryOfLandmark"));
}

#[test]
#[ignore = "needs ../shared and GDAL"]
fn cells_that_bend_the_encoding_pass_the_checker() {
    let sources = files(&shared("field/s101"), "000");
    assert_eq!(sources.len(), 6);
    assert_cells_pass(&sources, &[]);
}

#[test]
#[ignore = "needs ../shared"]
fn korean_cells_keep_their_holes_their_early_codes_and_their_agency() {
    for source in ["101KR00648B30", "101KR005X01SW"] {
        let out = tempfile::tempdir().unwrap();
        convert(shared(&format!("field/s101/{source}.000")), out.path()).assert().success();
        let cell = only_cell(out.path());
        let report = report(out.path(), &cell);
        let mut codes = report["findings"].as_array().unwrap().iter().map(|finding| finding["code"].as_str().unwrap());
        assert_eq!(codes.find(|code| code.starts_with("unknown-") || *code == "skin-gap-or-overlap"), None);
        assert!(s101_to_s57::testing::s57_dump(&std::fs::read(cell).unwrap(), &[]).unwrap().contains("AGEN 280"));
    }
}
