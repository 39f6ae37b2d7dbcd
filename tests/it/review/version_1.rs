//! Decisions that the first release wrote, in `fixtures`. Offices keep such files for years: if this fails, mend the code and not
//! the files.

use super::corrections::named_wreck;
use super::{BARE_LIGHTS, Office, PIPELINES, harbour_with};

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
