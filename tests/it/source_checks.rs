//! `validate` on S-101 data.

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;

use s101_to_s57::testing::s101_sequence;
use serde_json::Value;
use tempfile::tempdir;

use crate::common::{convert, only_cell, program, report, shared};

/// A cell that passes every check, with room for more features.
pub fn cell(more: &str) -> String {
    format!(
        "feature = [
           {{ type = 'DataCoverage', area = '0 0, 10 10', optimumDisplayScale = 22000 }},
           {{ type = 'NavigationalSystemOfMarks', area = '0 0, 10 10', marksNavigationalSystemOf = 1 }},
           {{ type = 'DepthArea', area = '0 0, 10 10', depthRangeMinimumValue = 5, depthRangeMaximumValue = 10 }},
           {more}]"
    )
}

/// The exit code and the JSON.
pub fn validate(arguments: &[&dyn AsRef<OsStr>]) -> (i32, Value) {
    let output = program().args(["validate", "--format", "json"]).args(arguments).output().unwrap();
    (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap())
}

/// The Critical results by check, as in `101_1140 101_1229x4`.
fn critical(outcome: &Value) -> String {
    let results = outcome["checked"].as_array().unwrap().iter().flat_map(|cell| cell["results"].as_array().unwrap());
    let mut counts = BTreeMap::<&str, usize>::new();
    for result in results.filter(|result| result["level"] == "critical") {
        *counts.entry(result["check"].as_str().unwrap()).or_default() += 1;
    }
    let entry = |(check, count)| if count == 1 { String::from(check) } else { format!("{check}x{count}") };
    counts.into_iter().map(entry).collect::<Vec<_>>().join(" ")
}

#[test]
fn a_cell_its_updates_and_its_conversion_are_told_apart() {
    let folder = tempdir().unwrap();
    let files = s101_sequence(&[&cell(""), &cell("{ type = 'SiloTank', point = '5 5' }")]);
    let base = folder.path().join(&files[0].0);
    fs::write(&base, &files[0].1).unwrap();
    convert(&base, &folder.path().join("out")).assert().success();
    assert_eq!(validate(&[&base]).0, 0);

    fs::write(folder.path().join(&files[1].0), &files[1].1).unwrap();
    let (code, outcome) = validate(&[&base]);
    assert_eq!((code, critical(&outcome).as_str()), (1, "101_1140"));
    assert_eq!(outcome["checked"][0]["results"][0]["file"], "101AA00TEST.001");

    let (_, outcome) = validate(&[&folder.path()]);
    let products: Vec<_> = outcome["checked"].as_array().unwrap().iter().map(|cell| &cell["product"]).collect();
    assert_eq!(products, ["S-101 2.0", "ENC", "ENC"]);
}

#[test]
fn an_s58_result_names_the_feature_to_mend_only_if_the_source_fails() {
    let message = |more: &str, clause: &str| {
        let folder = tempdir().unwrap();
        let (name, bytes) = s101_sequence(&[&cell(more)]).remove(0);
        fs::write(folder.path().join(&name), bytes).unwrap();
        let out = folder.path().join("out");
        convert(folder.path().join(name), &out).args(["--report", "json"]).assert().success();
        let findings = report(&out, &only_cell(&out))["findings"].take();
        let found = findings.as_array().unwrap().iter().find(|finding| finding["clause"] == clause);
        found.unwrap_or_else(|| panic!("{findings:#}"))["message"].as_str().unwrap().to_owned()
    };
    let track = "{ type = 'RecommendedTrack', line = '1 1, 1 9', trafficFlow = 3, orientationValue = 90 }";
    let found = message(track, "S-58 1681");
    assert!(found.contains("S-158 check 101_1286 (") && found.contains("mend RecommendedTrack 1810:4:1."), "{found}");

    let rock = "{ type = 'UnderwaterAwashRock', point = '5 5', valueOfSounding = 1.2, waterLevelEffect = 3 }";
    let found = message(rock, "S-58 1772a");
    assert!(found.contains("fails S-158 check 101_1231 (") && found.contains("mend UnderwaterAwashRock 1810:4:1."));

    // A result that needs no decision is not worth a check of the source.
    let found = message("{ type = 'DryDock', area = '2 2, 4 4' }", "S-58 1573");
    assert!(found.contains("see DryDock 1810:4:1 under S-158 check 101_1186, which was not run."), "{found}");

    // In S-101 the water goes on under a pontoon, so the source is right.
    let rock = rock.replace("1.2", "6");
    assert!(!message(&format!("{rock}, {{ type = 'Pontoon', area = '4 4, 6 6' }}"), "S-58 61b").contains("S-158"));
}

/// Each result was found again in the data, with another reader and with GEOS.
#[test]
#[ignore = "needs ../shared"]
fn the_edition_2_sources_have_only_their_known_faults() {
    let catalogue = shared("data/catalogues/S-101_FC_2.0.0.xml");
    let (code, outcome) = validate(&[&shared("data/s101-2.0"), &"--feature-catalogue", &catalogue]);
    let expected = "100_0004x19 100_0005x2 100_0012x3 100_0030x8 100_0057 101_0001x130 101_0002 101_0003x4 101_1005x203 \
        101_1023x2 101_1024x2 101_1040x2 101_1050x6 101_1056x5 101_1140 101_1183 101_1229x71 101_1251x13 101_1286 \
        101_1318x21 101_1408x40";
    assert_eq!((code, critical(&outcome).as_str()), (1, expected));
}
