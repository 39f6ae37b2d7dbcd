//! The `validate` command, and the checks that `convert` runs.

use std::collections::BTreeMap;
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};

use serde_json::Value;
use tempfile::{TempDir, tempdir};

use crate::common::{convert, files, only_cell, program, report, shared};

/// The exit code and the JSON.
fn validate(path: &Path) -> (i32, Value) {
    let output = program().arg("validate").arg(path).args(["--format", "json"]).output().unwrap();
    (output.status.code().unwrap(), serde_json::from_slice(&output.stdout).unwrap())
}

fn results(outcome: &Value) -> impl Iterator<Item = &Value> {
    outcome["checked"].as_array().unwrap().iter().flat_map(|cell| cell["results"].as_array().unwrap())
}

fn critical(outcome: &Value) -> String {
    tally(outcome, "critical")
}

/// The results of one level by check, as in `505 1775x4`.
fn tally(outcome: &Value, level: &str) -> String {
    let mut counts = BTreeMap::<(u32, &str), usize>::new();
    for check in results(outcome).filter(|it| it["level"] == level).map(|it| it["check"].as_str().unwrap()) {
        *counts.entry((check.trim_end_matches(char::is_alphabetic).parse().unwrap(), check)).or_default() += 1;
    }
    let entry = |((_, check), count): ((u32, &str), usize)| match count {
        1 => check.to_owned(),
        _ => format!("{check}x{count}"),
    };
    counts.into_iter().map(entry).collect::<Vec<_>>().join(" ")
}

fn converted_sample() -> (TempDir, PathBuf) {
    let out = tempdir().unwrap();
    convert(Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/101AA00HARBR.000"), out.path()).assert().success();
    let cell = only_cell(out.path());
    (out, cell)
}

#[test]
fn the_converted_sample_passes_however_it_is_named() {
    let (out, cell) = converted_sample();
    let root = out.path().join("ENC_ROOT");
    let zipped = out.path().join("set.zip");
    let mut zip = zip::ZipWriter::new(fs::File::create(&zipped).unwrap());
    for file in ["031", "000", "TXT"].iter().flat_map(|extension| files(&root, extension)) {
        zip.start_file_from_path(file.strip_prefix(out.path()).unwrap(), zip::write::SimpleFileOptions::default())
            .unwrap();
        zip.write_all(&fs::read(file).unwrap()).unwrap();
    }
    zip.finish().unwrap();

    for (path, checked) in [(out.path(), 2), (&root, 2), (&root.join("CATALOG.031"), 2), (&zipped, 2), (&cell, 1)] {
        let (code, outcome) = validate(path);
        assert_eq!((code, critical(&outcome).as_str()), (0, ""), "{}", path.display());
        assert_eq!(outcome["checked"].as_array().unwrap().len(), checked, "{}", path.display());
    }
}

#[test]
fn a_critical_result_exits_1() {
    let (out, cell) = converted_sample();
    let mut bytes = fs::read(&cell).unwrap();
    bytes.push(b'\n');
    fs::write(&cell, bytes).unwrap();
    let output = program().arg("validate").arg(out.path()).assert().code(1).get_output().clone();
    assert!(String::from_utf8(output.stdout).unwrap().contains("Critical 1016: A CRC does not match"));

    fs::remove_file(out.path().join("ENC_ROOT/CATALOG.031")).unwrap();
    assert_eq!(critical(&validate(out.path()).1), "1012");
}

#[test]
fn an_unreadable_input_exits_2_and_stops_nothing() {
    let (out, cell) = converted_sample();
    let text = Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/harbour.toml");
    let inputs = [text, out.path().join("ABSENT.000"), out.path().join("report"), cell];
    let output = program().arg("validate").args(inputs).assert().code(2).get_output().clone();
    let errors = String::from_utf8(output.stderr).unwrap();
    for expected in ["harbour.toml: not an ISO 8211 file", "ABSENT.000: ", "report: it holds no S-57 cell"] {
        assert!(errors.contains(expected), "{errors}");
    }
    assert!(String::from_utf8(output.stdout).unwrap().contains("(ENC): 0 Critical"));
}

#[test]
fn convert_makes_an_action_of_a_critical_result() {
    let description = r#"feature = [
        { type = "DataCoverage", area = "0 0, 10 10", optimumDisplayScale = 22000 },
        { type = "DepthArea", area = "0 0, 10 10", depthRangeMinimumValue = 5, depthRangeMaximumValue = 10 },
        { type = "SiloTank", point = "5 5" },
    ]"#;
    let folder = tempdir().unwrap();
    let (name, bytes) = s101_to_s57::testing::s101_sequence(&[description]).remove(0);
    fs::write(folder.path().join(&name), bytes).unwrap();
    let severities = |flags: &[&str]| {
        let out = tempdir().unwrap();
        convert(folder.path().join(&name), out.path()).args(flags).assert().success();
        let report = report(out.path(), &only_cell(out.path()));
        let findings = report["findings"].as_array().unwrap().iter();
        findings.filter(|it| it["clause"] == "S-58 54a").map(|it| it["severity"].clone()).collect::<Vec<_>>()
    };
    assert_eq!(severities(&[]), ["action"]);
    assert!(severities(&["--no-validate"]).is_empty());
}

#[test]
#[ignore = "needs ../shared"]
fn a_shoal_rock_and_a_track_over_land_fail_in_both_formats() {
    let (source, out) = (shared("cases/shoal-and-track.000"), tempdir().unwrap());
    convert(&source, out.path()).assert().success();
    for (path, checks) in [(source.as_path(), ["101_1231", "101_1288"]), (out.path(), ["1772a", "63"])] {
        let (_, outcome) = validate(path);
        assert!(checks.iter().all(|check| results(&outcome).any(|it| it["check"] == *check)), "{outcome:#}");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn published_cells_raise_only_what_is_real() {
    // Each cell has four NEWOBJ named "Waypoint", which is not among the combinations of check 566.
    let waypoints = ["AA3ARSPC", "AA3SAFCO"];
    let cells = files(&shared("data/s57"), "000");
    assert_eq!(cells.len(), 7);
    for cell in cells {
        let expected = if waypoints.iter().any(|name| cell.file_stem().unwrap() == *name) { "566x4" } else { "" };
        assert_eq!(critical(&validate(&cell).1), expected, "{}", cell.display());
    }
    let (_, noaa) = validate(&shared("data/s57/noaa/US5WA22M/US5WA22M.000"));
    assert_eq!(noaa["checked"][0]["files"].as_array().unwrap().len(), 5);

    // Three bridges and two conveyors span deep water with no VERCLR at all, and twenty NEWOBJ are waypoints.
    assert_eq!(critical(&validate(&shared("field/s57/AA3NAVHZ.000")).1), "507x5 566x20");

    // The folder holds part of the IHO's set, and two cells from another. Its checksums and limits are right.
    assert_eq!(critical(&validate(&shared("data/s57/originals")).1), "566x8 1011x7 1014x10 1017x2");
}

/// Each was confirmed by reading the cell with GDAL and GEOS.
#[test]
#[ignore = "needs ../shared"]
fn published_cells_raise_the_errors_and_warnings_that_they_have() {
    for (cell, errors, warnings) in [
        ("data/s57/noaa/US1AK90M/US1AK90M.000", "1729", ""),
        ("data/s57/noaa/US5WA22M/US5WA22M.000", "1729x6", "1669 1771"),
        ("data/s57/originals/AA3ARSPC.000", "1687", "562x4"),
        ("data/s57/originals/AA3SAFCO.000", "", "562x4 1808x3"),
        (
            "data/s57/originals/GB4X0000.000",
            "1659a 1665a 1686 1729x5 1768a 1768bx2 1783a 1790b 1791ax3 1797x4 1798x21 1810x3",
            "543e 543f 1776x2",
        ),
        ("data/s57/originals/GB5X01NW.000", "1565 1790b 1791ax4", ""),
        ("data/s57/originals/GB5X01SE.000", "", ""),
        ("field/s57/AA3NAVHZ.000", "1659ax4 1665ax2 1768b 1772ax3 1783b 1797 2000", "54b 562x20 1663x3 1669x2 1808x2"),
    ] {
        let (_, outcome) = validate(&shared(cell));
        assert_eq!([tally(&outcome, "error"), tally(&outcome, "warning")], [errors, warnings], "{cell}");
    }
}

/// AML 3.0 Annex A takes a PRED of `3.0.n` and a DSPM COMT (A.1.2.7.1), and S-57 a line's edges in sequence (Part 3, 4.7.2).
#[test]
#[ignore = "needs ../shared"]
fn the_real_aml_cell_departs_from_its_specification() {
    let (_, outcome) = validate(&shared("field/s57/AMLDEU7U_NKKK4824_CLB_V30_Trials_data.000"));
    assert_eq!(critical(&outcome), "13a 13b 26a 540a");
}

/// The Critical results of the converted test data. Each was found in the S-101 source too:
///
/// - 42, 519a, 519b: its Skin of the Earth has a gap or an overlap.
/// - 54a, 1617: it has a tank or an area dam in the water.
/// - 500, 544: it has a feature that reaches outside its Data Coverage.
/// - 505, 1726: it lacks Navigational System of Marks or Quality of Bathymetric Data, or the former leaves a gap.
/// - 566: its virtual AIS aid is of unknown type.
/// - 1011: it names support files that were not published with it.
/// - 1681, 1694: its one-way line is drawn against its orientation value.
/// - 1775: it has equipment in the water with no Structure/Equipment association.
/// - 1804: it has a danger exactly on the boundary of a depth area.
const SOURCE_FAULTS: &[(&str, &str)] = &[
    ("exchange-sets/power-up", "500 505 544 1775x4 1804"),
    ("exchange-sets/settings", "1804"),
    ("s101-2.0/iho-test-sets/101AA00DS0021.000", "1775x2"),
    ("s101-2.0/iho-test-sets/101AA00DS0022.000", "1775x4"),
    ("s101-2.0/s164/10100AA_DBASE.000", "505 1726"),
    ("s101-2.0/s164/10100AA_NAVHZ.000", "566"),
    ("s101-2.0/s164/10100AA_STNDR.000", "505 1617 1726 1775x4"),
    ("s101-2.0/s164/10100AA_X0000.000", "1011x7"),
    ("s101-2.0/s164/101AA003INVOB.000", "42 54a 505x2 519b 1726"),
    ("s101-2.0/s164/101AA005C1AB2.000", "42x2 505x2 519bx2 1726"),
    ("s101-2.0/s164/101AA005C1FOO.000", "42 505x2 519b 1726"),
    ("s101-2.0/s164/101AA005C1PRS.000", "505x2 1681 1726 1775x3"),
    ("s101-older/1.0/101AA00DS0003.000", "1726"),
    ("s101-older/1.0/101AA00DS0006.000", "42 519a"),
    ("s101-older/1.0/101AA00DS0008.000", "1617x4"),
    ("s101-older/1.0/101AA00DS0015.000", "42 500x2 505 519b 1681 1694 1726"),
    ("s101-older/1.0/101AA00DS0019.000", "1775x23"),
    ("s101-older/1.0/101AA00DS0021.000", "1775x2"),
    ("s101-older/1.0/101AA00DS0022.000", "1775x4"),
    ("s101-older/1.2/101US002EC03M.000", "1011x11"),
    ("s101-older/1.2/101US004VA12M.000", "1011x27"),
    ("s101-older/1.2/101US005ORFCD.000", "1011x3"),
    ("s101-older/1.2/101US005VA17M.000", "1011x47"),
    ("updates/1.1-edge-edit", "500 544 1775x4 1804"),
    ("updates/1.1-reissue", "500 544 1775x4 1804"),
    ("updates/1.1-sequence", "500 544 1775x4 1804"),
    ("updates/2.0-sequence", "500 505 544 1775x4 1804"),
];

#[test]
#[ignore = "needs ../shared"]
fn every_critical_result_of_conversion_comes_from_the_source() {
    let data = shared("data");
    let mut inputs: Vec<PathBuf> =
        ["s101-2.0", "s101-older", "s101-newer"].iter().flat_map(|it| files(&data.join(it), "000")).collect();
    inputs.extend(["power-up", "settings"].map(|set| data.join("exchange-sets").join(set)));
    inputs.extend(fs::read_dir(data.join("updates")).unwrap().map(|entry| entry.unwrap().path()));
    let mut found = BTreeMap::new();
    for input in inputs {
        let out = tempdir().unwrap();
        convert(&input, out.path()).args(["--no-validate", "--report", "json"]).assert().success();
        let (code, outcome) = validate(out.path());
        assert!(code < 2, "{outcome}");
        if code == 1 {
            found.insert(input.strip_prefix(&data).unwrap().to_owned(), critical(&outcome));
        }
    }
    let expected: BTreeMap<_, _> =
        SOURCE_FAULTS.iter().map(|&(input, checks)| (input.into(), checks.to_owned())).collect();
    assert_eq!(found, expected);
}
