use crate::convert::testing::converted;
use crate::{s57, s101};

const HARBOUR: &str = include_str!("../../../samples/harbour.toml");

/// The cell as it reads back from its bytes, then its findings.
fn assert_cell(name: &str, description: &str) {
    let result = converted(description);
    let mut text = s57::dump(&s57::read(&s57::write(&result.cell).unwrap()).unwrap());
    text.push_str("\nFindings\n");
    let mut findings: Vec<_> = result
        .findings
        .iter()
        .map(|finding| (finding.kind.severity, finding.kind.code, &finding.clause, &finding.message))
        .collect();
    findings.sort();
    findings.iter().for_each(|(severity, code, clause, message)| {
        text.push_str(&format!("  {severity:?} {code} ({clause}): {message}\n"))
    });
    insta::with_settings!({ snapshot_path => "../../../snapshots", prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

#[test]
fn the_sample_file_is_its_description() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/samples/101AA00HARBR.000");
    let bytes = s101::testing::write(&s101::describe(HARBOUR).unwrap());
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, &bytes).unwrap();
    }
    assert!(std::fs::read(path).unwrap() == bytes, "the sample is out of date: run `UPDATE_DOCS=1 cargo test sample`");
}

#[test]
fn the_harbour() {
    assert_cell("harbour", HARBOUR);
}

#[test]
fn a_cell_of_two_scales_and_two_datums_that_is_not_a_rectangle() {
    assert_cell(
        "two_scales",
        "feature = [
            { type = 'DataCoverage', area = '0 0, 10 10', optimumDisplayScale = 12000 },
            { type = 'DataCoverage', area = '10 0, 20 5', optimumDisplayScale = 45000 },
            { type = 'SoundingDatum', area = '0 0, 10 10', verticalDatum = 23 },
            { type = 'SoundingDatum', area = '10 0, 20 5', verticalDatum = 12 },
            { type = 'NavigationalSystemOfMarks', area = '0 0, 0 10, 10 10, 10 5, 20 5, 20 0', marksNavigationalSystemOf = 2 },
            { type = 'QualityOfBathymetricData', area = '0 0, 10 10', zoneOfConfidence.categoryOfZoneOfConfidenceInData = 1 },
            { type = 'DepthArea', area = '0 0, 10 10', depthRangeMinimumValue = 5, depthRangeMaximumValue = 10 },
            { type = 'UnsurveyedArea', area = '10 0, 20 5' },
            { type = 'Hulk', area = '8 1, 12 2', scaleMinimum = 22000 },
        ]",
    );
}
