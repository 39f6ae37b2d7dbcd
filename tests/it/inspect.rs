//! The `inspect` command.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;
use tempfile::tempdir;

use crate::common::{convert, files, only_cell, program, shared};

fn sample() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/101AA00HARBR.000")
}

fn inspect(file: &Path, format: &str) -> Vec<u8> {
    program().arg("inspect").arg(file).args(["--format", format]).assert().success().get_output().stdout.clone()
}

fn features(geojson: &[u8]) -> Vec<Value> {
    serde_json::from_value(serde_json::from_slice::<Value>(geojson).unwrap()["features"].take()).unwrap()
}

#[test]
fn both_encodings_print_in_every_format() {
    let out = tempdir().unwrap();
    convert(sample(), out.path()).assert().success();
    for (file, class) in [(sample(), "DepthArea"), (only_cell(out.path()), "DEPARE")] {
        assert!(String::from_utf8(inspect(&file, "text")).unwrap().contains(&format!(", {class}\n")));
        let document: Value = serde_json::from_slice(&inspect(&file, "json")).unwrap();
        let features = features(&inspect(&file, "geojson"));
        let areas =
            features.iter().filter(|it| it["properties"]["class"] == class && it["geometry"]["type"] == "Polygon");
        assert_eq!(document["summary"]["classes"][class], areas.count());
    }
}

#[test]
fn a_truncated_file_is_printed_in_part_and_exits_2() {
    let folder = tempdir().unwrap();
    let (cut, bytes) = (folder.path().join("CUT.000"), fs::read(sample()).unwrap());
    fs::write(&cut, &bytes[..bytes.len() - 9]).unwrap();
    let output = program().arg("inspect").arg(&cut).arg("--summary").assert().code(2).get_output().clone();
    assert!(String::from_utf8(output.stdout).unwrap().starts_with("This is an S-101 base dataset"));
    assert!(String::from_utf8(output.stderr).unwrap().contains("CUT.000: the file is truncated"));
}

#[test]
fn convert_says_what_a_refused_file_is() {
    let (first, second) = (tempdir().unwrap(), tempdir().unwrap());
    convert(sample(), first.path()).assert().success();
    let output = convert(only_cell(first.path()), second.path()).assert().code(2).get_output().clone();
    let errors = String::from_utf8(output.stderr).unwrap();
    assert!(errors.contains("it is an S-57 ENC base cell"), "{errors}");
}

#[test]
#[ignore = "needs ../shared"]
fn every_base_and_update_is_read_whole() {
    let all: Vec<_> =
        ["000", "001", "004", "031"].iter().flat_map(|extension| files(&shared("data"), extension)).collect();
    assert!(all.len() > 90);
    for file in all {
        let document: Value = serde_json::from_slice(&inspect(&file, "json")).unwrap();
        let features = features(&inspect(&file, "geojson"));
        let with_foid = features.iter().filter(|it| it["properties"]["foid"].is_string()).count() as u64;
        if file.extension().unwrap() == "000" {
            assert_eq!(
                document["summary"]["records"]["feature"].as_u64().unwrap_or(0),
                with_foid,
                "{}",
                file.display()
            );
        }
    }
}

#[test]
#[ignore = "needs ../shared and GDAL"]
fn gdal_reads_the_same_depth_areas_from_the_geojson_as_from_the_cell() {
    let cell = shared("data/s57/originals/GB4X0000.000");
    let folder = tempdir().unwrap();
    let geojson = folder.path().join("cell.geojson");
    fs::write(&geojson, inspect(&cell, "geojson")).unwrap();
    let totals = |file: &Path, from: &str| -> BTreeMap<String, f64> {
        let query = format!("SELECT COUNT(*) AS n, SUM(ST_Area(geometry)) AS area, SUM(DRVAL1) AS depth FROM {from}");
        let output = Command::new("ogrinfo")
            .args(["-ro", "-q", "-dialect", "sqlite", "-sql", &query])
            .arg(file)
            .output()
            .unwrap();
        let text = String::from_utf8(output.stdout).unwrap();
        let values = text
            .lines()
            .filter_map(|line| Some((line.split_whitespace().next()?.into(), line.split_once(" = ")?.1.parse().ok()?)));
        values.collect()
    };
    let (ours, gdals) = (totals(&geojson, "cell WHERE class = 'DEPARE'"), totals(&cell, "DEPARE"));
    assert_eq!(gdals.len(), 3);
    assert!(gdals.iter().all(|(name, value)| (ours[name] - value).abs() < 1e-9), "{ours:?} {gdals:?}");
}

/// A small S-57 cell in which `old` is changed to `new`, of the same length.
fn bent_cell(folder: &std::path::Path, old: &[u8], new: &[u8]) -> (Vec<u8>, std::path::PathBuf) {
    let description = "feature = [{ type = 'DataCoverage', area = '0 0, 9 9' }, \
        { type = 'DepthArea', area = '0 0, 9 9', depthRangeMinimumValue = 2, depthRangeMaximumValue = 5 }]";
    let (name, source) = s101_to_s57::testing::s101_sequence(&[description]).remove(0);
    std::fs::write(folder.join(&name), source).unwrap();
    crate::common::convert(folder.join(name), &folder.join("out")).assert().success();
    let path = crate::common::only_cell(&folder.join("out"));
    let whole = std::fs::read(&path).unwrap();
    let mut bytes = whole.clone();
    let place = bytes.windows(old.len()).position(|window| window == old).unwrap();
    bytes[place..place + old.len()].copy_from_slice(new);
    std::fs::write(&path, bytes).unwrap();
    (whole, path)
}

fn printed(command: &str, path: &std::path::Path) -> String {
    let output = crate::common::program().arg(command).arg(path).output().unwrap();
    String::from_utf8([output.stdout, output.stderr].concat()).unwrap()
}

#[test]
fn an_s57_field_without_its_star_is_read_whole_and_fails_validation() {
    let folder = tempfile::tempdir().unwrap();
    let (whole, path) =
        bent_cell(folder.path(), b"Feature record attribute field\x1f*", b"Feature record attribute field\x1f ");
    let dump = |bytes: &[u8]| s101_to_s57::testing::s57_dump(bytes, &[]).unwrap();
    assert_eq!(dump(&std::fs::read(&path).unwrap()), dump(&whole));
    assert!(printed("inspect", &path).contains("DRVAL2"));
    assert!(printed("validate", &path).contains("field ATTF is not described as repeating"));
}

#[test]
fn leftover_bytes_in_an_s57_field_are_named_by_every_reader() {
    let folder = tempfile::tempdir().unwrap();
    let (_, path) = bent_cell(folder.path(), b"(3b11,8b14)", b"(3b11,8b12)");
    let problem = "field DSSI: 16 bytes are left over";
    assert!(s101_to_s57::testing::s57_dump(&std::fs::read(&path).unwrap(), &[]).unwrap_err().contains(problem));
    assert!(printed("inspect", &path).contains(problem));
    assert!(printed("validate", &path).contains("field DSSI"));
}
