//! One finding for each cause, and what accepting it covers.

use std::fs;

use serde_json::{Value, json};

use super::{HARBOUR, Office, PIPELINES, Run, harbour_with, standing};
use crate::common::convert;

const LOST: &str = "safety-value-lost";

fn codes_of_parts(finding: &Value) -> Vec<&str> {
    finding["parts"].as_array().unwrap().iter().map(|part| part["code"].as_str().unwrap()).collect()
}

#[test]
fn one_cause_is_one_finding_with_all_its_places() {
    let run = Office::new(&[&harbour_with(PIPELINES)]).convert("");
    let finding = run.finding(LOST);
    assert_eq!(finding["sources"], json!(["1810:31:1", "1810:32:1"]));
    assert_ne!(finding["parts"][0]["position"], finding["parts"][1]["position"]);
    assert!(["Anchoring Prohibited", "Entry Restricted"].iter().all(|value| run.csv.contains(value)));
}

#[test]
fn a_merged_finding_stays_closed_as_it_shrinks_and_reopens_as_it_grows() {
    let harbour = harbour_with(PIPELINES);
    let accepted = Office::new(&[&harbour]).convert("").filled_in(LOST, "accept", "Seen", b',');
    let after = |source: String| Office::new(&[&source]).convert(&accepted).finding(LOST).clone();
    assert_eq!(after(harbour.clone())["status"], "accepted");
    assert_eq!(after(harbour.replace(", restriction = 8", ""))["status"], "accepted");
    let third = r#"{ type = "PipelineSubmarineOnLand", foid = 33, line = "6 1, 7 2", restriction = 8 },"#;
    assert_eq!(after(harbour_with(&format!("{PIPELINES}{third}")))["status"], "reopened");
    let changed = after(harbour.replace("restriction = 8", "restriction = 7"));
    let old = json!({ "about": "1810:32:1", "was": "Restriction = Entry Restricted (8)", "now": "Restriction = Entry Prohibited (7)" });
    assert!(changed["status"] == "reopened" && changed["since"].as_array().unwrap().contains(&old), "{changed:#}");
}

#[test]
fn an_acceptance_does_not_cover_more_shoal_soundings() {
    let harbour = harbour_with(r#"{ type = "Sounding", foid = 14, soundings = "4 4 4.5, 4 6 6, 6 6 6.2" },"#);
    let accepted = Office::new(&[&harbour]).convert("").filled_in("sounding-shoaler", "accept", "Seen", b',');
    let status = |least: &str| {
        let source = harbour.replace("MinimumValue = 5", &format!("MinimumValue = {least}"));
        Office::new(&[&source]).convert(&accepted).finding("sounding-shoaler")["status"].clone()
    };
    assert_eq!([status("5"), status("7")], ["accepted", "reopened"]);
}

#[test]
fn an_acceptance_does_not_cover_the_next_change_to_a_support_file() {
    let note = r#"{ type = "CautionArea", foid = 14, area = "1 1, 2 2", information = { fileReference = "101AA00NOTE.TXT" } },"#;
    let office = Office::new(&[&harbour_with(note)]);
    let write = |text| fs::write(office.path("in/101AA00NOTE.TXT"), text).unwrap();
    write("Firing on Mondays");
    convert(office.path("in"), &office.path("issued")).assert().success();
    let run = |decisions: &str| {
        office.command(decisions.as_bytes()).arg("--issued").arg(office.path("issued/ENC_ROOT")).assert().success();
        let read =
            |extension| fs::read_to_string(office.path("out/report/AA5TEST0").with_extension(extension)).unwrap();
        Run { json: serde_json::from_str(&read("json")).unwrap(), csv: read("csv"), page: "".into(), cell: "".into() }
    };
    write("Firing on Tuesdays");
    let accepted = run("").filled_in("support-file-changed", "accept", "", b',');
    assert_eq!(run(&accepted).finding("support-file-changed")["status"], "accepted");
    write("Firing every day");
    assert_eq!(run(&accepted).finding("support-file-changed")["status"], "reopened");
}

#[test]
fn a_result_that_restates_a_finding_folds_into_it_and_stays_critical() {
    let lines: Vec<_> = HARBOUR.lines().filter(|line| !line.contains("NavigationalSystemOfMarks")).collect();
    let office = Office::new(&[&lines.join("\n")]);
    let run = office.convert(standing("buoyage-missing"));
    let finding = run.finding("buoyage-missing");
    assert_eq!(codes_of_parts(finding), ["buoyage-missing", "s58-critical", "s58-critical"]);
    assert_eq!((&finding["critical"], &finding["status"]), (&json!(true), &json!("open")));
    assert!(run.findings("s58-critical").is_empty() && run.json["state"]["critical"] == 2);
}

#[test]
fn results_that_ask_one_question_of_several_classes_are_one_finding() {
    let too_deep = r#"
      { type = "Wreck", foid = 41, point = "2 9", valueOfSounding = 14, waterLevelEffect = 3 },
      { type = "UnderwaterAwashRock", foid = 42, point = "3 9", valueOfSounding = 15, waterLevelEffect = 3 },"#;
    let run = Office::new(&[&harbour_with(too_deep)]).convert("");
    let parts = run.finding("s58-error")["parts"].as_array().unwrap();
    assert_eq!(parts.iter().map(|part| &part["clause"]).collect::<Vec<_>>(), ["S-58 1659a", "S-58 1772a"]);
}

#[test]
fn a_group_that_said_the_same_of_each_stays_closed_down_to_its_last_feature() {
    let dyke = |foid| {
        format!(
            "{{ type = 'Dyke', foid = {foid}, line = '1 {foid}, 2 {foid}', featureName = {{ name = 'Long', nameUsage = 1 }} }},"
        )
    };
    let both = Office::new(&[&harbour_with(&(dyke(8) + &dyke(9)))]).convert("");
    assert_eq!(both.finding("value-not-converted")["sources"].as_array().unwrap().len(), 2);
    let run = Office::new(&[&harbour_with(&dyke(9))]).convert(both.filled_in("value-not-converted", "x", "", b','));
    assert!(run.finding("value-not-converted")["status"] == "accepted" && run.findings("decision-stale").is_empty());
}

#[test]
fn a_text_from_a_template_is_a_note_and_transliterations_are_one_finding() {
    let features = r#"
      { type = "Pile", foid = 41, point = "1 9", featureName = { name = "Łódź", nameUsage = 1, language = "eng" } },
      { type = "Wreck", foid = 42, point = "2 9", categoryOfWreck = 1, featureName = { name = "Đà", nameUsage = 1, language = "eng" } },
      { type = "Wreck", foid = 43, point = "3 9", categoryOfWreck = 1, featureName = { name = "Œil", nameUsage = 1, language = "eng" } },
      { type = "RestrictedArea", foid = 44, area = "1 1, 2 2", restriction = 27, vesselSpeedLimit = { speedLimit = 5, speedUnits = 4 } },"#;
    let run = Office::new(&[&harbour_with(features)]).convert("");
    assert!(codes_of_parts(run.finding("transliterated")).len() >= 2);
    assert!(run.finding("standard-text")["severity"] == "note" && run.findings("check-value").is_empty());
}
