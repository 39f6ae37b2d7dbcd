//! What the JSON, CSV and HTML reports hold.

use std::fs;
use std::process::Command;

use serde_json::{Value, json};

use super::{HARBOUR, NAMES, Office, Run};
use crate::common::{convert, files, only_cell, report, shared};

#[test]
fn a_finding_names_its_features_objects_and_position() {
    let run = Office::new(&[HARBOUR]).convert("");
    let finding = run.finding(NAMES);
    assert_eq!(finding["source"], json!({ "feature": "LateralBuoy", "foid": "1810:11:1", "name": "Pénoupèle" }));
    assert_eq!(finding["sources"], json!(["1810:11:1", "1810:12:1"]));
    assert_eq!(finding["objects"][1], json!({ "class": "BOYLAT", "foid": "1810:12:1" }));
    assert_eq!(
        finding["position"],
        json!({ "longitude": -4.498, "latitude": 48.255, "text": "48°15.300'N 004°29.880'W" })
    );
    assert_eq!((&finding["severity"], &finding["clause"]), (&json!("action"), &json!("2.5.8")));
    assert_eq!((&run.json["ledger"]["features"]["total"], &run.json["ledger"]["unaccounted"]), (&json!(7), &json!(0)));
}

/// Every member of `old` is in `new`, with a value of the same type.
fn assert_keeps(old: &Value, new: &Value, path: &str) {
    assert_eq!(std::mem::discriminant(old), std::mem::discriminant(new), "{path}");
    match old {
        Value::Object(members) => {
            members.iter().for_each(|(name, old)| assert_keeps(old, &new[name], &format!("{path}.{name}")))
        }
        Value::Array(items) => assert_keeps(&items[0], &new[0], path),
        _ => {}
    }
}

#[test]
fn the_json_keeps_every_field_of_version_1() {
    let office = Office::new(&[HARBOUR, &HARBOUR.replace("6.5", "6.1")]);
    let run = office.convert(office.convert("").filled_in(NAMES, "accept", "Seen", b','));
    assert_eq!(run.json["schema_version"], 1);
    assert_keeps(&serde_json::from_str(include_str!("report-v1.json")).unwrap(), &run.json, "");
}

#[test]
fn the_csv_holds_no_formula() {
    let run = Office::new(&[&HARBOUR.replace("Pénoupèle", "=1+1;@SUM(A1)\\t+2")]).convert("");
    assert!(run.csv.contains(",'=1+1;'@SUM(A1) +2,"), "{}", run.csv);
    assert!(run.csv.contains(",-4.4980000,48.2550000,"));
}

#[test]
fn the_index_lists_cells_and_failures_as_text() {
    let office = Office::new(&[HARBOUR]);
    fs::write(office.path("in/101AA00A&B.000"), "not a cell").unwrap();
    office.command(b"").assert().code(2);
    let index = fs::read_to_string(office.path("out/report/index.html")).unwrap();
    let page = Run::read(&office.path("out")).page;
    assert!(index.contains(&format!("href=\"./{}\"", page.file_name().unwrap().display())));
    assert!(index.contains("Needs action") && index.contains("101AA00A&#38;B.000"));
}

#[test]
#[ignore = "needs GDAL"]
fn gdal_reads_the_csv_as_points() {
    let run = Office::new(&[HARBOUR]);
    let csv = run.convert("").page.with_extension("csv");
    let output =
        Command::new("ogrinfo").args(["-al", "-where", &format!("code = '{NAMES}'")]).arg(csv).output().unwrap();
    let text = String::from_utf8(output.stdout).unwrap();
    assert!(text.lines().any(|line| line.trim() == "POINT (-4.498 48.255)"), "{text}");
}

#[test]
#[ignore = "needs ../shared"]
fn a_dense_real_cell_has_few_actions() {
    let out = tempfile::tempdir().unwrap();
    convert(shared("data/s101-2.0/s164/10100AA_X0000.000"), out.path()).assert().success();
    let report = Run::read(out.path()).json;
    let actions =
        report["findings"].as_array().unwrap().iter().filter(|finding| finding["severity"] == "action").count();
    assert_eq!(report["summary"]["open"]["action"], actions);
    assert!(actions <= 40, "{actions}");
}

/// The figures in docs/review.md. Run it with `--nocapture` to see them.
#[test]
#[ignore = "needs ../shared"]
fn the_reference_cells_ask_for_half_the_decisions_of_the_first_release() {
    const IN_THE_FIRST_RELEASE: u64 = 500;
    let mut total = 0;
    for source in ["s101-2.0", "s101-older", "s101-newer"].iter().flat_map(|it| files(&shared("data").join(it), "000"))
    {
        let out = tempfile::tempdir().unwrap();
        convert(&source, out.path()).args(["--report", "json"]).assert().success();
        let open = report(out.path(), &only_cell(out.path()))["summary"]["open"].take();
        let asked = open["action"].as_u64().unwrap() + open["check"].as_u64().unwrap();
        println!("{asked:3} {}", source.strip_prefix(shared("data")).unwrap().display());
        total += asked;
    }
    println!("{total} in all");
    assert!(total <= IN_THE_FIRST_RELEASE / 2, "{total}");
}
