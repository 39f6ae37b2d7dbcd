//! Real cells, cut and joined, against the independent checker and GDAL.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::{Value, json};

use super::scratch::Scratch;
use crate::common::{checker, convert, files, shared};

fn cells(scratch: &Scratch, out: &str) -> Vec<PathBuf> {
    files(&scratch.path(out).join("ENC_ROOT"), "000")
}

/// Each Critical result of S-58, by its check and the class of its object.
fn critical(scratch: &Scratch, out: &str) -> BTreeSet<String> {
    let outcome: Value = serde_json::from_str(&scratch.run(&format!("validate {out} --format json")).stdout).unwrap();
    let results = outcome["checked"].as_array().unwrap().iter().flat_map(|cell| cell["results"].as_array().unwrap());
    let grave = results.filter(|result| result["level"] == "critical" || result["check"] == "overlap");
    grave.map(|result| format!("{} {}", result["check"], result["object"]["class"]).replace('"', "")).collect()
}

/// The rules of `check-cell` for form that some cell breaks.
fn broken_rules(cells: &[PathBuf]) -> BTreeSet<String> {
    let verdicts: String = cells.iter().map(|cell| checker("check-cell", &[cell])).collect();
    verdicts
        .lines()
        .filter(|line| !line.contains(" features, "))
        .map(|line| line.split(':').next().unwrap().into())
        .collect()
}

/// As GDAL reads them, sorted.
fn soundings(cells: &[PathBuf]) -> Vec<String> {
    let mut all = Vec::new();
    for cell in cells {
        let output =
            Command::new("ogrinfo").args(["-q", "-oo", "SPLIT_MULTIPOINT=ON"]).arg(cell).arg("SOUNDG").output();
        let text = String::from_utf8_lossy(&output.unwrap().stdout).into_owned();
        all.extend(text.lines().filter(|line| line.contains("POINT Z")).map(String::from));
    }
    all.sort();
    all
}

/// Converts the sources whole and by the scheme, and finds that the scheme has added no fault and lost nothing.
/// `caused` are the Critical results that come of a fault between the sources.
fn assert_scheme_keeps_all(scratch: &Scratch, sources: &[PathBuf], tables: &str, caused: &[&str]) {
    scratch.write("office.toml", format!("version = 1\n{tables}"));
    for source in sources {
        scratch.write(&format!("in/{}", source.file_name().unwrap().display()), std::fs::read(source).unwrap());
    }
    let run = |out: &str| convert(scratch.path("in"), &scratch.path(out));
    run("whole").args(["--report", "json", "--no-validate"]).assert().success();
    run("out")
        .args(["--report", "json", "--no-validate", "--profile"])
        .arg(scratch.path("office.toml"))
        .assert()
        .success();
    let (whole, made) = (cells(scratch, "whole"), cells(scratch, "out"));
    assert_eq!(&broken_rules(&made) - &broken_rules(&whole), BTreeSet::new());
    assert_eq!(Vec::from_iter(&critical(scratch, "out") - &critical(scratch, "whole")), caused);
    let wanted = soundings(&whole);
    assert!(wanted.len() > 100 && soundings(&made) == wanted);
    for cell in &made {
        let report = crate::common::report(&scratch.path("out"), cell);
        assert_eq!(report["ledger"]["unaccounted"], 0);
        assert!(report["findings"].as_array().unwrap().iter().all(|finding| finding["code"] != "outside-scheme"));
    }
    scratch.run("compare in out").succeeds().says(&[" 0 unsafe"]);
}

fn assert_cuts(source: &Path, prefix: &str, [west, south, east, north]: [f64; 4]) {
    let name = source.file_stem().unwrap().display();
    let at = |x: f64, y: f64| [west + (east - west) * x, south + (north - south) * y];
    let table = |(column, row): (u8, u8)| {
        let limits = [0, 1].map(|step| at(f64::from(column + step) / 4.0, f64::from(row + step) / 4.0)).concat();
        format!("[scheme.{prefix}CUT{column}{row}]\nlimits = {limits:?}\nsources = ['{name}']\n")
    };
    let grid: String = (0..16).map(|at| (at % 4, at / 4)).map(table).collect();
    assert_scheme_keeps_all(&Scratch::new(), &[source.into()], &grid, &[]);

    let (scratch, mut tables) = (Scratch::new(), String::new());
    for (side, x) in [("WEST1", 0.0), ("EAST1", 1.0)] {
        let ring = [at(0.21, 0.0), at(0.63, 0.38), at(0.37, 0.61), at(0.77, 1.0), at(x, 1.0), at(x, 0.0)];
        scratch.write(&format!("{side}.json"), json!({ "type": "Polygon", "coordinates": [ring] }).to_string());
        tables += &format!("[scheme.{prefix}{side}]\ncoverage = '{side}.json'\nsources = ['{name}']\n");
    }
    assert_scheme_keeps_all(&scratch, &[source.into()], &tables, &[]);
}

#[test]
#[ignore = "needs ../shared and GDAL"]
fn the_iho_cell_is_cut_into_a_grid_and_along_a_slant() {
    assert_cuts(&shared("data/s101-2.0/s164/10100AA_X0000.000"), "AA4", [60.77, -32.63, 61.32, -32.32]);
}

#[test]
#[ignore = "needs ../shared and GDAL"]
fn the_largest_noaa_cell_is_cut_into_a_grid_and_along_a_slant() {
    assert_cuts(&shared("data/s101-older/1.2/101US005VA17M.000"), "US5", [-76.4, 36.716, -76.216, 36.876]);
}

#[test]
#[ignore = "needs ../shared and GDAL"]
fn adjoining_cells_are_joined_or_said_to_disagree() {
    let folder = shared("data/exchange-sets/power-up/S100_ROOT/S-101/DATASET_FILES");
    let join = |names: &[&str], caused: &[&str]| {
        let sources: Vec<_> = names.iter().map(|name| folder.join(name).with_extension("000")).collect();
        let table = format!("[scheme.AA5JOINT]\nlimits = [60.87, -32.56, 61, -32.45]\nsources = {names:?}");
        let scratch = Scratch::new();
        assert_scheme_keeps_all(&scratch, &sources, &table, caused);
        scratch
    };
    let names = ["10100AA_X01NW", "10100AA_X01SW", "10100AA_X01SE"];
    // X01SW names no datum, and the others lowest astronomical tide.
    assert!(join(&names[..2], &[]).dump("out", "AA5JOINT").contains("M_SDAT"));
    // X01SE begins at 60.966666 degrees east and X01SW ends at 60.9666667, which is 7 cm further.
    let all = join(&names, &["1727 M_NSYS", "42 DEPARE", "519b DEPARE", "554 DEPARE"]);
    let overlap = &all.findings("out", "AA5JOINT", "sources-overlap")[0];
    assert!(overlap.contains("10100AA_X01SE overlaps that of 10100AA_X01SW by about 0.07 m"), "{overlap}");
}
