//! Decisions that the first release wrote, in `fixtures`. Offices keep such files for years: if this fails, mend the code and not
//! the files.

use std::path::Path;

use serde_json::{Value, json};

use super::corrections::named_wreck;
use super::{BARE_LIGHTS, Office, PIPELINES, harbour_with};
use crate::common::{convert, only_cell, report, shared};

/// The cell that the files were made on: it has findings that are now merged, folded or notes.
fn source() -> String {
    let restricted = r#"{ type = "RestrictedArea", foid = 44, area = "1 1, 2 2", restriction = 27, vesselSpeedLimit = { speedLimit = 5, speedUnits = 4 } },"#;
    let whole = harbour_with(&format!("{BARE_LIGHTS}{PIPELINES}{restricted}"));
    whole.lines().filter(|line| !line.contains("NavigationalSystemOfMarks")).collect::<Vec<_>>().join("\n")
}

#[test]
fn every_acceptance_still_closes_its_finding() {
    let office = Office::new(&[&source()]);
    assert_eq!(office.convert("").finding("safety-value-lost")["parts"].as_array().unwrap().len(), 2);
    for file in [include_str!("fixtures/v1-all-accepted.json"), include_str!("fixtures/v1-all-accepted.csv")] {
        let run = office.convert(file);
        // The new CSV replaces the old file.
        for run in [&run, &office.convert(&run.csv)] {
            let open = &run.json["summary"]["open"];
            assert!(open["action"] == 0 && open["check"] == 0, "{}", run.csv);
            assert!(run.findings("decision-stale").is_empty() && run.json["state"]["critical"] == 3);
        }
    }
}

#[test]
fn an_acceptance_of_one_part_leaves_the_rest_of_its_cause_open() {
    let office = Office::new(&[&source().replace("restriction = 8", "restriction = 7")]);
    let run = office.convert(include_str!("fixtures/v1-all-accepted.json"));
    let states: Vec<_> = run.findings("safety-value-lost").iter().map(|finding| finding["status"].clone()).collect();
    assert_eq!(states, ["accepted", "reopened"]);
}

#[test]
fn a_correction_holds_for_the_source_that_it_was_made_or_confirmed_on() {
    let [corrected, confirmed] = [include_str!("fixtures/v1-corrected.csv"), include_str!("fixtures/v1-confirmed.csv")];
    let cases =
        [(corrected, "9.5", "9.3"), (corrected, "2.1", "2.1"), (confirmed, "2.1", "9.3"), (confirmed, "1.8", "1.8")];
    for (file, source, charted) in cases {
        let office = Office::new(&[&named_wreck(source)]);
        let run = office.convert(file);
        assert!(run.has("VALSOU", charted) && office.convert(&run.csv).has("VALSOU", charted), "{source}");
    }
}

/// In each file every action and check is accepted: on the first release's page, and in its CSV.
#[test]
#[ignore = "needs ../shared"]
fn acceptances_on_reference_cells_still_close_their_findings() {
    let cells = [
        "s101-2.0/iho-test-sets/101AA00DS0013",
        "s101-2.0/s164/101AA005C1FOO",
        "s101-2.0/s164/10100AA_STNDR",
        "s101-2.0/s164/10100AA164US4FL2A",
        "s101-older/1.1/101FR0067126A",
        "s101-older/1.2/101US002EC03M",
    ];
    for cell in cells.map(Path::new) {
        let fixture =
            Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/it/review/fixtures").join(cell.file_name().unwrap());
        let findings = |extension| {
            let out = tempfile::tempdir().unwrap();
            let mut command = convert(shared("data").join(cell).with_extension("000"), out.path());
            command.args(["--report", "json", "--decisions"]).arg(fixture.with_extension(extension)).assert().success();
            report(out.path(), &only_cell(out.path()))["findings"].as_array().unwrap().clone()
        };
        let (by_sheet, by_page) = (findings("csv"), findings("json"));
        let states = |findings: &[Value]| findings.iter().map(|it| json!([it["id"], it["status"]])).collect::<Vec<_>>();
        assert_eq!(states(&by_sheet), states(&by_page));

        let mut closed = 0;
        for row in csv::Reader::from_path(fixture.with_extension("csv")).unwrap().records().map(Result::unwrap) {
            let (id, code, clause, foid) = (&row[1], &row[6], &row[7], &row[11]);
            let is_same = |part: &Value| {
                let has_feature = part["sources"].as_array().unwrap().contains(&json!(foid));
                let asks_the_same = part["code"] == code && clause.ends_with(part["clause"].as_str().unwrap());
                part["id"] == id || (has_feature && asks_the_same)
            };
            for finding in
                by_sheet.iter().filter(|it| is_same(it) || it["parts"].as_array().unwrap().iter().any(is_same))
            {
                assert_eq!(finding["status"], "accepted", "{cell:?}: {finding:#}");
                closed += 1;
            }
        }
        assert!(closed > 0, "{cell:?}");
    }
}
