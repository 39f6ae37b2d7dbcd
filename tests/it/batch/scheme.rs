//! Cells with limits of their own, through the nightly run. Two sources, WEST and EAST, meet on the meridian 10.

use s101_to_s57::testing::signing::{Holder, Terms};
use s101_to_s57::testing::{s101_cancellation, s101_sequence};
use serde_json::{Value, json};

use super::scratch::{Scratch, catalogue};

/// The first cell has half of WEST, the second the rest and half of EAST, and the third what is left.
const SCHEME: &str = r#"version = 1
    [scheme.AA5CELL1]
    limits = [0, 0, 0.005, 0.01]
    sources = ["101AA00WEST"]
    [scheme.AA5CELL2]
    limits = [0.005, 0, 0.015, 0.01]
    sources = ["101AA00WEST", "10100AAEAST.000"]
    [scheme.AA5CELL3]
    limits = [0.015, 0, 0.02, 0.01]
    sources = ["10100AAEAST"]"#;
const ALL: [&str; 3] = ["AA5CELL1.000", "AA5CELL2.000", "AA5CELL3.000"];
const NIGHTLY: &str = "in -o out --profile office.toml --issued issued --hold action";

fn description(code: &str, [west, east]: [i32; 2], features: &str) -> String {
    let (area, seed) = (format!("area = '{west} 0, {east} 10'"), 100 + west.abs() * 10);
    format!(
        "name = '101AA00{code}.000'
        feature = [
            {{ type = 'DataCoverage', {area}, foid = {}, optimumDisplayScale = 12000 }},
            {{ type = 'NavigationalSystemOfMarks', {area}, foid = {}, marksNavigationalSystemOf = 1 }},
            {{ type = 'QualityOfBathymetricData', {area}, foid = {}, zoneOfConfidence.categoryOfZoneOfConfidenceInData = 3 }},
            {{ type = 'DepthArea', {area}, foid = {}, depthRangeMinimumValue = 5, depthRangeMaximumValue = 10 }},
            {features}
        ]",
        seed + 1,
        seed + 2,
        seed + 3,
        seed + 4
    )
}

/// Writes a source whose states have these features in turn.
fn deliver(scratch: &Scratch, code: &str, span: [i32; 2], states: &[&str]) {
    let states: Vec<_> = states.iter().map(|features| description(code, span, features)).collect();
    let files = s101_sequence(&states.iter().map(String::as_str).collect::<Vec<_>>());
    files.iter().for_each(|(name, bytes)| scratch.write(&format!("in/{name}"), bytes));
}

fn office(west: &[&str]) -> Scratch {
    let scratch = Scratch::new();
    scratch.write("office.toml", SCHEME);
    std::fs::create_dir(scratch.path("issued")).unwrap();
    deliver(&scratch, "WEST", [0, 10], west);
    deliver(&scratch, "EAST", [10, 20], &[""]);
    scratch
}

/// The files that a night's run writes, which are then issued.
fn night(scratch: &Scratch, flags: &str) -> Vec<String> {
    _ = std::fs::remove_dir_all(scratch.path("out"));
    scratch.convert(format!("{NIGHTLY} {flags}").trim()).succeeds();
    let files = scratch.exchange_set("out");
    scratch.run("issue out --to issued").succeeds();
    files
}

fn report(scratch: &Scratch, cell: &str) -> Value {
    scratch.report("out", cell)
}

#[test]
fn an_update_goes_to_just_the_cells_that_it_touches() {
    let states = ["2 2 7.5, 8 2 7.5", "2 2 7.5, 8 2 6.1", "2 2 5.5, 8 2 6.1"];
    let states = states.map(|depths| format!("{{ type = 'Sounding', foid = 7, soundings = '{depths}' }}"));
    let states = states.each_ref().map(String::as_str);
    for cache in ["", "--cache cache"] {
        let scratch = office(&states[..1]);
        assert_eq!(night(&scratch, cache), ALL);
        assert_eq!(night(&scratch, cache), [""; 0]);
        deliver(&scratch, "WEST", [0, 10], &states[..2]);
        assert_eq!(night(&scratch, cache), ["AA5CELL2.001"]);
        deliver(&scratch, "WEST", [0, 10], &states);
        assert_eq!(night(&scratch, cache), ["AA5CELL1.001"]);
        assert_eq!(night(&scratch, format!("{cache} --new-edition 101AA00EAST").trim()), ALL[1..]);
        assert_eq!(report(&scratch, "AA5CELL2")["ledger"]["unaccounted"], 0);
    }
}

#[test]
fn the_cache_gives_the_same_files_and_is_used() {
    let scratch = office(&[""]);
    scratch.convert("in -o plain --profile office.toml").succeeds();
    let stored = || {
        std::fs::read_dir(scratch.path("cache"))
            .unwrap()
            .map(|it| it.unwrap().metadata().unwrap().modified().unwrap())
            .max()
    };
    let times = ["first", "second"].map(|out| {
        scratch.convert(&format!("in -o {out} --profile office.toml --cache cache")).succeeds();
        ["ENC_ROOT", "report"]
            .iter()
            .for_each(|it| assert_eq!(scratch.files(&format!("{out}/{it}")), scratch.files(&format!("plain/{it}"))));
        stored()
    });
    assert_eq!(times[0], times[1]);
}

#[test]
fn the_cells_of_a_source_that_fails_or_is_missing_are_not_issued() {
    let scratch = office(&[""]);
    scratch.write("in/101AA00EAST.000", &scratch.read("in/101AA00EAST.000")[..2000]);
    scratch.convert(NIGHTLY).fails(&["AA5CELL2", "AA5CELL3", "in/101AA00EAST.000"]);
    assert_eq!(scratch.exchange_set("out"), ALL[..1]);
    std::fs::remove_file(scratch.path("in/101AA00EAST.000")).unwrap();
    scratch.convert(NIGHTLY).fails(&["AA5CELL2", "AA5CELL3", "10100AAEAST is not among the inputs"]);
    assert_eq!(scratch.exchange_set("out"), ALL[..1]);
    assert!(String::from_utf8(scratch.read("out/report/index.html")).unwrap().contains("AA5CELL3 · Failed"));
}

#[test]
fn a_cell_is_cancelled_with_all_its_sources_and_not_with_some() {
    let scratch = office(&[""]);
    night(&scratch, "");
    scratch.write("in/101AA00EAST.001", s101_cancellation(&scratch.read("in/101AA00EAST.000"), &[]).unwrap());
    scratch.convert(NIGHTLY).fails(&["AA5CELL2", "101AA00EAST.001", "take it off"]);
    assert_eq!(scratch.exchange_set("out"), ["AA5CELL3.001"]);
}

#[test]
fn a_whole_cell_at_sea_overlaps_its_parts_until_it_is_cancelled() {
    let scratch = office(&[""]);
    scratch
        .write("office.toml", "version = 1\ncells.101AA00WEST.name = 'AA5WHOLE'\ncells.101AA00EAST.name = 'AA4OTHER'");
    night(&scratch, "");
    scratch.write("office.toml", SCHEME);
    assert_eq!(night(&scratch, ""), ALL[2..]);
    assert!(
        scratch.findings("out", "AA5CELL2", "cells-overlap")[0]
            .starts_with("action: The cell's data overlaps that of AA5WHOLE over 0.6 km².")
    );

    scratch.write("office.toml", format!("{SCHEME}\n[scheme.AA5WHOLE]\ncancel = true"));
    assert_eq!(night(&scratch, ""), [ALL[0], ALL[1], "AA5WHOLE.001"]);
    assert_eq!(night(&scratch, ""), [""; 0]);
    assert!(!scratch.run("validate issued").stdout.contains("overlaps"));
}

#[test]
fn cells_of_one_run_that_overlap_are_both_told_so() {
    let scratch = office(&[""]);
    deliver(&scratch, "EAST", [8, 20], &[""]);
    scratch
        .write("office.toml", "version = 1\ncells.101AA00WEST.name = 'AA5WEST1'\ncells.101AA00EAST.name = 'AA5EAST1'");
    for flags in ["--jobs 1", "--jobs 2 --cache cache", "--cache cache"] {
        scratch.convert(&format!("in -o out --profile office.toml {flags}")).succeeds();
        for (cell, other) in [("AA5WEST1", "AA5EAST1"), ("AA5EAST1", "AA5WEST1")] {
            assert!(matches!(&scratch.findings("out", cell, "cells-overlap")[..], [only] if only.contains(other)));
        }
    }
    scratch
        .run("validate out")
        .succeeds()
        .says(&["Error overlap", "at 0.0050000 0.0090000: its data overlaps that of AA5EAST1"]);
    // The cache does not keep a finding whose cause has gone.
    deliver(&scratch, "EAST", [10, 20], &[""]);
    scratch.convert("in -o out --profile office.toml --cache cache").succeeds();
    assert_eq!(scratch.findings("out", "AA5WEST1", "cells-overlap"), [""; 0]);
}

#[test]
fn limits_come_from_geojson_or_from_a_cell() {
    let scratch = office(&["{ type = 'Sounding', soundings = '1 8 6, 9 2 7' }"]);
    let ring = |corner: [f64; 2]| json!({ "type": "Polygon", "coordinates": [[[0, 0], [0.01, 0.01], corner]] });
    let feature = |name, corner| json!({ "type": "Feature", "properties": { "cell": name }, "geometry": ring(corner) });
    let features = [feature("AA5NORTH", [0.0, 0.01]), feature("AA5SOUTH", [0.01, 0.0])];
    scratch.write("limits/all.geojson", json!({ "type": "FeatureCollection", "features": features }).to_string());
    let convert = |out: &str, file: &dyn Fn(&str) -> String| {
        let table = |cell| format!("[scheme.{cell}]\ncoverage = '{}'\nsources = ['101AA00WEST']\n", file(cell));
        scratch.write("office.toml", format!("version = 1\n{}{}", table("AA5NORTH"), table("AA5SOUTH")));
        scratch.convert(&format!("in/101AA00WEST.000 -o {out} --profile office.toml")).succeeds();
        ["AA5NORTH", "AA5SOUTH"].map(|cell| scratch.dump(out, cell))
    };
    let first = convert("first", &|_| r"limits\all.geojson".into());
    assert_eq!(first.each_ref().map(|dump| dump.matches("SOUNDG").count()), [1, 1]);
    assert_eq!(convert("second", &|cell| format!("first/ENC_ROOT/{cell}/{cell}.000")), first);
}

#[test]
fn a_cell_with_no_data_is_passed_over_unless_its_source_then_has_none() {
    let scratch = office(&[""]);
    let far = "[scheme.AA5EMPTY]\nlimits = [52, 4, 53, 5]\nsources = ['101AA00WEST']";
    scratch.write("office.toml", format!("{SCHEME}\n{far}"));
    scratch.convert(NIGHTLY).succeeds().says(&["no data within the limits of AA5EMPTY"]);
    scratch.write("office.toml", format!("version = 1\n{far}"));
    scratch.convert(NIGHTLY).fails(&["101AA00WEST", "in none of the cells"]);
}

#[test]
fn an_issued_cell_that_its_source_has_left_is_an_error() {
    let scratch = office(&[""]);
    night(&scratch, "");
    deliver(&scratch, "EAST", [10, 15], &[""]);
    scratch.convert(NIGHTLY).fails(&["AA5CELL3", "no data within its limits, but ships hold it"]);
}

#[test]
fn neighbours_that_share_a_sliver_are_both_compared_with_their_cell() {
    let scratch = office(&[""]);
    let east = description("EAST", [10, 20], "").replace("'10 0,", "'9.9995 0,");
    scratch.write("in/101AA00EAST.000", &s101_sequence(&[&east])[0].1);
    scratch.convert("in -o out --profile office.toml").succeeds();
    assert!(scratch.findings("out", "AA5CELL2", "sources-overlap")[0].contains("by about 0.06 m"));
    scratch.run("compare in out").succeeds().says(&["101AA00EAST.000, 101AA00WEST.000 against AA5CELL1.000, AA5CELL2"]);
}

#[test]
fn a_point_in_the_sharp_corner_of_a_neighbour_is_not_missed() {
    let scratch = office(&["{ type = 'Pile', point = '5 5' }"]);
    let wedge = [[0.0, 0.0045], [0.005, 0.005], [0.0, 0.0055]];
    let rest = [&wedge[..], &[[0.0, 0.01], [0.01, 0.01], [0.01, 0.0], [0.0, 0.0]]].concat();
    let mut profile = String::from("version = 1\n");
    for (cell, ring) in [("AA5WEDGE", &wedge[..]), ("AA5OTHER", &rest)] {
        scratch.write(cell, json!({ "type": "Polygon", "coordinates": [ring] }).to_string());
        profile += &format!("[scheme.{cell}]\ncoverage = '{cell}'\nsources = ['101AA00WEST']\n");
    }
    scratch.write("office.toml", profile);
    scratch.convert("in/101AA00WEST.000 -o out --profile office.toml --fail-on action").succeeds();
    assert_eq!(["AA5WEDGE", "AA5OTHER"].map(|cell| scratch.dump("out", cell).matches("PILPNT").count()), [1, 0]);
}

#[test]
fn a_support_file_goes_with_the_cells_that_name_it() {
    let scratch =
        office(&["{ type = 'CautionArea', area = '2 2, 4 4', information.fileReference = '101AA00NOTE01.TXT' }"]);
    scratch.write("in/101AA00NOTE01.TXT", "Strong currents");
    assert_eq!(night(&scratch, ""), [ALL[0], "AANOTE01.TXT", ALL[1], ALL[2]]);
}

#[test]
fn an_acceptance_is_for_one_cell_and_a_correction_for_every_piece() {
    // It enters the second cell twice, and its other piece there has a FOID of its own.
    let area =
        "{ type = 'RestrictedArea', foid = 7, restriction = 1, area = '2 2, 2 8, 8 8, 8 6, 4 6, 4 3, 8 3, 8 2' }";
    let scratch = office(&[&format!("{area}, {{ type = 'Mystery', line = '1 1, 9 1' }}")]);
    assert_eq!(night(&scratch, ""), ALL[2..]);
    let findings = report(&scratch, "AA5CELL1")["findings"].take();
    let unknown = findings.as_array().unwrap().iter().find(|finding| finding["code"] == "unknown-feature").unwrap();
    scratch.convert("in -o plain --profile office.toml").succeeds();
    let dump = scratch.dump("plain", "AA5CELL2");
    let piece = dump
        .lines()
        .filter_map(|line| line.strip_prefix("RESARE ")?.split(' ').next())
        .find(|it| *it != "1810:7:1")
        .unwrap();
    let (id, fingerprint) = (unknown["id"].as_str().unwrap(), unknown["fingerprint"].as_str().unwrap());
    let rows = format!(
        "AA5CELL1,101AA00WEST,{id},{fingerprint},accept,Seen\nAA5CELL2,101AA00EAST,,,set {piece} OBJNAM=Reserve,"
    );
    scratch.write("decisions.csv", format!("cell,dataset,id,fingerprint,decision,note\n{rows}"));

    assert_eq!(night(&scratch, "--decisions decisions.csv"), ALL[..1]);
    scratch.convert("in -o plain --profile office.toml --decisions decisions.csv").succeeds();
    assert_eq!(["AA5CELL1", "AA5CELL2"].map(|cell| scratch.dump("plain", cell).matches("Reserve").count()), [1, 2]);
    for cell in ["AA5CELL1", "AA5CELL2", "AA5CELL3"] {
        assert_eq!(
            ["decision-stale", "correction-stale"].map(|code| scratch.findings("plain", cell, code).len()),
            [0, 0]
        );
    }
}

#[test]
fn a_correction_holds_where_its_feature_is_joined_to_another() {
    let scratch = office(&[""]);
    let set = |cell: &str, object: &str, least: &str| json!({ "cell": cell, "decision": "set", "object": object, "attribute": "DRVAL1", "value": least });
    let corrected = |decisions: &[Value]| {
        scratch.write("decisions.json", json!({ "version": 2, "decisions": decisions }).to_string());
        scratch.convert("in -o out --profile office.toml --decisions decisions.json").succeeds();
        let has_it = |line: &str| line.contains("DRVAL1") && line.contains(decisions[0]["value"].as_str().unwrap());
        ["AA5CELL1", "AA5CELL2", "AA5CELL3"].map(|cell| scratch.dump("out", cell).lines().any(has_it))
    };
    // The second cell has the depth areas of both sources as one, with the FOID of the western.
    assert_eq!(corrected(&[set("AA5CELL3", "1810:204:1", "4.2")]), [false, true, true]);

    // A deeper value needs a fingerprint, and the joined feature has another than its part.
    assert_eq!(corrected(&[set("AA5CELL1", "1810:104:1", "7.2")]), [false; 3]);
    let deeper = ["AA5CELL1", "AA5CELL2"].map(|cell| {
        let (findings, mut decision) = (report(&scratch, cell)["findings"].take(), set(cell, "1810:104:1", "7.2"));
        let blind = findings.as_array().unwrap().iter().find(|it| it["code"] == "correction-blind").unwrap();
        decision["fingerprint"] = blind["fingerprint"].clone();
        decision
    });
    assert_eq!(corrected(&deeper[..1]), [true, false, false]);
    assert_eq!(scratch.findings("out", "AA5CELL2", "correction-outdated").len(), 1);
    assert_eq!(corrected(&deeper), [true, true, false]);
    let unsafe_counts =
        ["AA5CELL1", "AA5CELL2", "AA5CELL3"].map(|it| report(&scratch, it)["state"]["unsafe_differences"] != 0);
    assert_eq!(unsafe_counts, [true, true, false]);
}

#[test]
fn the_catalogue_restricts_the_cells_that_a_source_feeds() {
    let scratch = office(&[""]);
    scratch.write(
        "in/CATALOG.XML",
        catalogue(&[("101AA00WEST.000", ""), ("101AA00EAST.000", "<notForNavigation>true</notForNavigation>")]),
    );
    assert_eq!(night(&scratch, ""), ALL[..1]);
    assert!(scratch.findings("out", "AA5CELL2", "not-for-navigation")[0].contains("101AA00EAST.000"));
}

#[test]
fn only_cells_whose_sources_are_all_verified_are_issued_under_trust() {
    let scratch = office(&[""]);
    let root = Holder::root("Root", "", Terms::AUTHORITY);
    scratch.write("root.pem", root.pem());
    for code in ["WEST", "EAST"] {
        let name = format!("101AA00{code}.000");
        let files = [(name.clone(), scratch.read(&format!("in/{name}")))];
        for (path, bytes) in root.issue("Office", Terms::PRODUCER).sign_set(&files, "2026-01-05") {
            scratch.write(&format!("sets/{code}/S100_ROOT/{path}"), bytes);
        }
    }
    let convert = |out| scratch.convert(&format!("sets -o {out} --profile office.toml --trust root.pem --cache cache"));
    convert("out").succeeds();
    assert_eq!(report(&scratch, "AA5CELL2")["source"]["verified"], true);
    let east = "sets/EAST/S100_ROOT/S-101/DATASET_FILES/101AA00EAST.000";
    scratch.write(east, [scratch.read(east), b"\n".into()].concat());
    convert("again").fails(&["the file has changed", "AA5CELL2", "AA5CELL3"]);
    assert_eq!(scratch.exchange_set("again"), ALL[..1]);
}
