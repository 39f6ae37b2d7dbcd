//! Cells at the edges of the globe and of the format.

use std::fs;

use s101_to_s57::testing::{s57_dump, s101_sequence};

use crate::common::{convert, files, only_cell, program, report};

const SCALE: &str = "optimumDisplayScale = 22000";

/// Converts a cell that must balance and pass every Critical check, and gives it as text.
fn sound_cell(header: &str, features: &str) -> String {
    let folder = tempfile::tempdir().unwrap();
    let (name, bytes) = s101_sequence(&[&format!("{header}\nfeature = [{features}]")]).remove(0);
    let (source, out) = (folder.path().join(name), folder.path().join("out"));
    fs::write(&source, bytes).unwrap();
    convert(&source, &out).assert().success();
    let cell = only_cell(&out);
    assert_eq!(report(&out, &cell)["ledger"]["unaccounted"], 0);
    program().arg("validate").arg(&out).assert().success();
    s57_dump(&fs::read(cell).unwrap(), &[]).unwrap()
}

fn covered(area: &str) -> String {
    format!(
        "{{ type = 'DataCoverage', area = '{area}', {SCALE} }},
         {{ type = 'NavigationalSystemOfMarks', area = '{area}', marksNavigationalSystemOf = 1 }},"
    )
}

fn sea(area: &str) -> String {
    covered(area)
        + &format!(
            "{{ type = 'DepthArea', area = '{area}', depthRangeMinimumValue = 5, depthRangeMaximumValue = 10 }},
             {{ type = 'QualityOfBathymetricData', area = '{area}', zoneOfConfidence.categoryOfZoneOfConfidenceInData = 3 }},"
        )
}

#[test]
fn cells_that_reach_a_pole_or_180_degrees_keep_their_corner() {
    let features = sea("0 0, 100 100")
        + "{ type = 'Hulk', area = '90 90, 100 100' }, { type = 'Pontoon', area = '0 0, 7 3, 2 9' },
           { type = 'TerritorialSeaArea', line = '0 50, 50 100, 100 20', nationality = 'NO' },
           { type = 'Sounding', soundings = '50 50 6.2' }";
    for (origin, corner) in [("179.9, 89.9", "180 90"), ("-180, -90", "-180 -90"), ("179.9, -0.1", "180 0")] {
        let cell = sound_cell(&format!("origin = [{origin}]"), &features);
        assert!(
            [corner, "HULKES", "PONTON", "TESARE", "sounding 6.2"].iter().all(|text| cell.contains(text)),
            "{cell}"
        );
    }
}

#[test]
fn a_cell_of_land_alone_converts() {
    let cell = sound_cell("", &(covered("0 0, 9 9") + "{ type = 'LandArea', area = '0 0, 9 9' }"));
    assert!(cell.contains("LNDARE") && cell.contains("M_QUAL"), "{cell}");
}

#[test]
fn records_too_large_for_s57_are_divided_and_lose_nothing() {
    let soundings: Vec<_> = (0..20_000).map(|n| format!("{} {} 7", 1 + n % 200, 1 + n / 200)).collect();
    let vertices: Vec<_> = (0..30_000).map(|n| format!("{} {}", 1 + n, 200 + n % 2)).collect();
    let features = sea("0 0, 30002 300")
        + &format!(
            "{{ type = 'Sounding', soundings = '{}' }}, {{ type = 'CableSubmarine', line = '{}' }},
             {{ type = 'CautionArea', point = '5 250', information.text = '{}' }}",
            soundings.join(", "),
            vertices.join(", "),
            "Long. ".repeat(20_000),
        );
    let cell = sound_cell("unit = 0.0001", &features);
    assert_eq!(cell.matches("sounding 7").count(), 20_000);
    assert!(cell.contains("CBLSUB") && cell.contains("CTNARE"));
}

#[test]
fn a_cell_with_no_features_needs_action() {
    let folder = tempfile::tempdir().unwrap();
    let (name, bytes) = s101_sequence(&[""]).remove(0);
    fs::write(folder.path().join(&name), bytes).unwrap();
    let out = folder.path().join("out");
    convert(folder.path().join(name), &out).args(["--fail-on", "action"]).assert().code(1);
    let findings = &report(&out, &only_cell(&out))["findings"];
    assert!(findings.as_array().unwrap().iter().any(|finding| finding["code"] == "coverage-missing"));
}

#[test]
fn a_second_core_changes_no_byte() {
    let written = |jobs: &str| {
        let out = tempfile::tempdir().unwrap();
        convert(concat!(env!("CARGO_MANIFEST_DIR"), "/samples/101AA00HARBR.000"), out.path())
            .args(["--jobs", jobs])
            .assert()
            .success();
        let paths =
            ["000", "031", "json", "csv", "html"].into_iter().flat_map(|extension| files(out.path(), extension));
        paths.map(|path| fs::read(path).unwrap()).collect::<Vec<_>>()
    };
    assert!(written("1") == written("2"));
}
