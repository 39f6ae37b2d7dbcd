//! What no acceptance hides: Critical results, unsafe differences, and whether the cell was checked at all.

use std::fs;

use serde_json::json;

use super::{BARE_LIGHTS, HARBOUR, NAMES, Office, PIPELINES, Run, harbour_with, standing};

/// Converts, and asserts that the terminal, the page and the index all say this of the cell.
fn assert_said(office: &Office, decisions: &str, flags: &[&str], remarks: &[&str]) -> Run {
    let output = office.command(decisions.as_bytes()).args(flags).output().unwrap();
    let terminal = String::from_utf8(output.stdout).unwrap();
    assert!(terminal.contains(&format!("AA5TEST0: {}.\n", remarks.join(", "))), "{terminal}");
    let run = Run::read(&office.path("out"));
    let [page, index] =
        [&run.page, &office.path("out/report/index.html")].map(|path| fs::read_to_string(path).unwrap());
    for remark in remarks.iter().map(|remark| format!(">{remark}<")) {
        assert!(page.contains(&remark) && index.contains(&remark), "{remark}");
    }
    assert_eq!(index.contains(">Ready<"), remarks == ["equivalent"]);
    run
}

#[test]
fn a_critical_result_needs_a_note_and_shows_everywhere_once_accepted() {
    let office = Office::new(&[&harbour_with(BARE_LIGHTS).replace("{ name =", "{ nameUsage = 1, name =")]);
    let open = office.convert("");
    let output = office.command(open.filled_in("s58-critical", "accept", " - ", b',').as_bytes()).output().unwrap();
    assert!(String::from_utf8(output.stderr).unwrap().contains("accepting it needs a note"));
    assert_eq!(Run::read(&office.path("out")).finding("s58-critical")["status"], "open");

    let accepted = open.filled_in("s58-critical", "accept", "Afloat", b',');
    let run = assert_said(&office, &accepted, &[], &["1 Critical result", "equivalent"]);
    assert!(run.finding("s58-critical")["status"] == "accepted" && run.json["state"]["critical"] == 1);
}

#[test]
fn a_cell_says_whether_it_was_checked_and_is_equivalent() {
    let office = Office::new(&[HARBOUR]);
    let state = assert_said(&office, &standing(NAMES), &[], &["equivalent"]).json["state"].take();
    assert_eq!((&state["validated"], &state["equivalent"]), (&json!(true), &json!(true)));
    let unchecked = ["not validated", "not compared"];
    let state = assert_said(&office, &standing(NAMES), &["--no-validate"], &unchecked).json["state"].take();
    assert_eq!((&state["validated"], state.get("equivalent")), (&json!(false), Some(&json!(null))));
}

#[test]
fn an_accepted_unsafe_difference_leaves_the_cell_not_equivalent() {
    let office = Office::new(&[&harbour_with(PIPELINES).replace("{ name =", "{ nameUsage = 1, name =")]);
    let accepted = office.convert("").filled_in("safety-value-lost", "accept", "In the Sailing Directions", b',');
    let run = assert_said(&office, &accepted, &[], &["not equivalent (2 unsafe differences)"]);
    assert_eq!((&run.json["summary"]["open"]["action"], &run.json["state"]["equivalent"]), (&json!(0), &json!(false)));
}

#[test]
fn a_standing_decision_leaves_an_unsafe_difference_open_and_says_so() {
    let office = Office::new(&[&harbour_with(PIPELINES)]);
    let always = office.convert("").filled_in("safety-value-lost", "always", "House rule", b',');
    let output = office.command(always.as_bytes()).output().unwrap();
    assert!(String::from_utf8(output.stderr).unwrap().contains("stays open: no standing decision covers"));
    assert_eq!(Run::read(&office.path("out")).finding("safety-value-lost")["status"], "open");
}
