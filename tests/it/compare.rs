//! The `compare` command, and the comparison within `convert`.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

use s101_to_s57::testing::s101_sequence;
use serde_json::Value;
use tempfile::tempdir;

use crate::common::{convert, files, only_cell, program, report, shared};

/// A cell of open water with one wreck, `east` units from the origin.
fn description(name: &str, east: u32, depth: f64) -> String {
    let area = format!("{east} 0, {} 10", east + 10);
    format!(
        "name = '101AA00{name}.000'\nfeature = [
            {{ type = 'DataCoverage', area = '{area}', optimumDisplayScale = 12000 }},
            {{ type = 'DepthArea', area = '{area}', depthRangeMinimumValue = 10, depthRangeMaximumValue = 20 }},
            {{ type = 'Wreck', point = '{} 5', valueOfSounding = {depth}, waterLevelEffect = 3 }},
        ]",
        east + 5
    )
}

/// Writes a base cell and its updates, and returns the base.
fn source(folder: &Path, name: &str, east: u32, depths: &[f64]) -> PathBuf {
    let descriptions: Vec<_> = depths.iter().map(|&depth| description(name, east, depth)).collect();
    fs::create_dir_all(folder).unwrap();
    for (file, bytes) in s101_sequence(&descriptions.iter().map(String::as_str).collect::<Vec<_>>()) {
        fs::write(folder.join(file), bytes).unwrap();
    }
    folder.join(format!("101AA00{name}.000"))
}

fn compare(source: &Path, cell: &Path) -> (i32, Value) {
    let output = program()
        .arg("compare")
        .args([source, cell])
        .args(["--format", "json", "--date", "20261201"])
        .output()
        .unwrap();
    (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap())
}

#[test]
fn updates_count_on_both_sides() {
    let scratch = tempdir().unwrap();
    let (base, out) = (source(&scratch.path().join("in"), "WRECK", 0, &[9.4, 2.1]), scratch.path().join("out"));
    convert(&base, &out).assert().success();
    let cell = only_cell(&out);
    assert_eq!(compare(&base, &cell).0, 0);

    fs::remove_file(cell.with_extension("001")).unwrap();
    let (code, json) = compare(&base, &cell);
    let difference = &json["comparisons"][0]["differences"][0];
    assert_eq!((code, &json["version"], &difference["kind"]), (1, &1.into(), &"unsafe".into()));
    assert_eq!([&difference["source"]["value"], &difference["cell"]["value"]], ["2.1 m", "9.4 m"]);
    assert_eq!(difference["position"]["longitude"], 0.005);

    let pages = scratch.path().join("pages");
    let run = program().arg("compare").args([&base, &cell]).arg("--report").arg(&pages).assert().code(1);
    let sentence = "For this wreck, the depth is 2.1 m in the S-101, but 9.4 m in the S-57.";
    assert!(String::from_utf8_lossy(&run.get_output().stdout).contains(sentence));
    let page = fs::read_to_string(pages.join("AA5WRECK.compare.html")).unwrap();
    assert!(page.contains(sentence) && page.contains("not equivalent (1 unsafe difference)"));
    assert!(!page.contains("<h2>Ledger") && !page.contains("href=\"index.html\""));
}

#[test]
fn a_folder_of_cells_must_answer_every_source() {
    let scratch = tempdir().unwrap();
    let (input, out) = (scratch.path().join("in"), scratch.path().join("out"));
    let (west, east) = (source(&input, "WEST1", 0, &[9.4]), source(&input, "EAST1", 10, &[3.0]));
    convert(&input, &out).assert().success();
    let (code, json) = compare(&input, &out);
    assert_eq!((code, json["comparisons"].as_array().unwrap().len()), (0, 2));

    fs::remove_dir_all(out.join("ENC_ROOT/AA5EAST1")).unwrap();
    let (code, json) = compare(&input, &out);
    assert_eq!((code, &json["comparisons"][0]["sources"][0]), (1, &"101AA00EAST1.000".into()));
    assert_eq!(compare(&west, &out).0, 0);
    assert_eq!(compare(&input, &only_cell(&out)).0, 0);
    let (code, json) = compare(&east, &out);
    assert!(code == 2 && json["failures"][0]["message"].as_str().unwrap().contains("does not overlap"), "{json}");
}

#[test]
fn a_file_that_cannot_be_read_is_named() {
    let scratch = tempdir().unwrap();
    let (base, out) = (source(&scratch.path().join("in"), "WRECK", 0, &[9.4]), scratch.path().join("out"));
    convert(&base, &out).assert().success();
    let cell = only_cell(&out);
    let failure = |source: &Path, cell: &Path| {
        let (code, json) = compare(source, cell);
        assert_eq!(code, 2);
        json["failures"][0].to_string()
    };
    assert!(failure(&cell, &base).contains("no S-101 cell"));
    assert!(failure(&base, &out.join("none.000")).contains("none.000"));
    let bytes = fs::read(&cell).unwrap();
    fs::write(&cell, &bytes[..bytes.len() - 7]).unwrap();
    assert!(failure(&base, &cell).contains("AA5WRECK.000"));
}

#[test]
fn a_conversion_reports_what_an_override_makes_unsafe() {
    let scratch = tempdir().unwrap();
    let (base, out) = (source(&scratch.path().join("in"), "WRECK", 0, &[9.4]), scratch.path().join("out"));
    let profile = scratch.path().join("office.toml");
    fs::write(&profile, "version = 1\n[mappings.feature.Wreck]\nset = { SCAMIN = 9999 }").unwrap();
    let actions = |flags: &[&str]| {
        convert(&base, &out).arg("--profile").arg(&profile).args(flags).assert().success();
        let findings = report(&out, &only_cell(&out))["findings"].as_array().unwrap().clone();
        findings.into_iter().filter(|it| it["code"] == "unsafe-difference" && it["severity"] == "action").count()
    };
    assert_eq!((actions(&[]), actions(&["--no-validate"])), (1, 0));
}

#[test]
fn a_difference_joins_the_finding_that_explains_it() {
    let (sample, out) = (Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/101AA00HARBR.000"), tempdir().unwrap());
    convert(&sample, out.path()).assert().success();
    let report = report(out.path(), &only_cell(out.path()));
    let findings = report["findings"].as_array().unwrap().iter();
    let less_safe: Vec<_> = findings.filter(|it| it["unsafe"] == true).map(|it| &it["code"]).collect();
    assert_eq!(less_safe, ["safety-value-lost"]);
}

#[test]
#[ignore = "needs ../shared"]
fn no_reference_cell_is_less_safe_than_its_source() {
    let mut inputs: Vec<_> = ["data/s101-2.0", "data/s101-older", "data/s101-newer", "field/s101"]
        .iter()
        .flat_map(|folder| files(&shared(folder), "000"))
        .collect();
    inputs.extend(["1.1-sequence", "1.1-edge-edit", "2.0-sequence"].map(|name| shared("data/updates").join(name)));
    let mut found = BTreeSet::new();
    for input in inputs {
        let out = tempdir().unwrap();
        convert(&input, out.path()).args(["--no-validate", "--report", "json"]).assert().success();
        let (code, json) = compare(&input, out.path());
        let differences =
            json["comparisons"].as_array().unwrap().iter().flat_map(|it| it["differences"].as_array().unwrap());
        let less_safe = differences.filter(|it| it["kind"] == "unsafe");
        found.extend(less_safe.map(|it| format!("{}: {}", input.display(), it["message"])));
        assert!(code < 2, "{json}");
    }
    assert!(found.is_empty(), "{found:#?}");
}
