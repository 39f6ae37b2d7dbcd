//! Accepting findings and correcting the output.

use serde_json::{Value, json};

use super::{HARBOUR, NAMES, Office, Run, file, standing};

fn accepted_names() -> String {
    Office::new(&[HARBOUR]).convert("").filled_in(NAMES, "accept", "Not on the paper chart", b',')
}

fn names_after(descriptions: &[&str]) -> Value {
    Office::new(descriptions).convert(accepted_names()).finding(NAMES)["status"].clone()
}

#[test]
fn fail_on_counts_only_open_findings() {
    let office = Office::new(&[HARBOUR]);
    office.command(b"").args(["--fail-on", "action"]).assert().code(1);
    office.command(accepted_names().as_bytes()).args(["--fail-on", "action"]).assert().code(0);
    let run = Run::read(&office.path("out"));
    assert_eq!(run.finding(NAMES)["note"], "Not on the paper chart");
    assert_eq!((&run.json["summary"]["open"]["action"], &run.json["summary"]["accepted"]), (&json!(0), &json!(1)));
}

#[test]
fn an_acceptance_outlives_updates_and_editions() {
    assert_eq!(names_after(&[HARBOUR, &HARBOUR.replace("6.5", "6.1")]), "accepted");
    // A new first feature shifts every record id.
    let renumbered =
        HARBOUR.replace("feature = [", "edition = 2\nfeature = [{ type = \"Pile\", foid = 99, point = \"1 1\" },");
    assert_eq!(names_after(&[&renumbered]), "accepted");
    assert_eq!(names_after(&[&HARBOUR.replace(", featureName = { name = \"Basse\" }", "")]), "accepted");
}

#[test]
fn a_changed_or_new_feature_reopens_it() {
    assert_eq!(names_after(&[HARBOUR, &HARBOUR.replace("8 5", "8 6")]), "reopened");
    assert_eq!(names_after(&[&HARBOUR.replace("Basse", "Haute")]), "reopened");
    assert_eq!(names_after(&[&HARBOUR.replace("6.5", "6.5, featureName = { name = \"Swan\" }")]), "reopened");
}

#[test]
fn the_csv_reads_the_same_however_it_is_saved() {
    let office = Office::new(&[HARBOUR]);
    let (run, note) = (office.convert(""), "Vu à l’écran; \"bon\"");
    let semicolons = run.filled_in(NAMES, " Accept ", note, b';');
    let tabs = format!("\u{feff}{}", run.filled_in(NAMES, "x", note, b'\t'));
    let forms = [
        encoding_rs::WINDOWS_1252.encode(&semicolons.replace('\n', "\r\n;;;\r\n")).0.into_owned(),
        format!("\u{feff}sep=;\nReview of the harbour\n\n{semicolons}{semicolons}").into_bytes(),
        semicolons.replace('\n', "\r").into_bytes(),
        tabs.encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for form in forms {
        let run = office.convert(form);
        assert_eq!((&run.finding(NAMES)["status"], &run.finding(NAMES)["note"]), (&json!("accepted"), &json!(note)));
    }
}

#[test]
fn a_guessed_code_page_is_announced_where_it_matters() {
    let office = Office::new(&[HARBOUR]);
    let run = office.convert("");
    let warnings = |decision| {
        let sheet = run.filled_in(NAMES, decision, "", b';');
        let output =
            office.command(&encoding_rs::WINDOWS_1252.encode(&sheet).0).assert().success().get_output().clone();
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(!warnings("accept").contains("Windows-1252"));
    assert!(warnings("set 1810:11:1 OBJNAM=Île").contains("Windows-1252; if `set 1810:11:1 OBJNAM=Île` is wrong"));
}

#[test]
fn corrections_change_the_cell_and_the_next_csv_carries_them() {
    let office = Office::new(&[HARBOUR]);
    let before = office.convert("");
    assert!(before.cell.contains("21999") && before.cell.matches("BOYLAT").count() == 2);
    let buoys = &before.finding(NAMES)["fingerprint"];
    let corrected = office.convert(file(json!([
        { "decision": "set", "object": "1810:11:1", "attribute": "OBJNAM", "value": "=Anne;-Marie", "note": "-1" },
        { "decision": "remove", "object": "1810:13:1", "attribute": "SCAMIN" },
        { "decision": "omit", "object": "1810:12:1", "fingerprint": buoys },
    ])));
    assert!(corrected.cell.contains("=Anne;-Marie") && !corrected.cell.contains("21999"));
    assert_eq!(corrected.cell.matches("BOYLAT").count(), 1);
    assert_eq!(corrected.findings("correction-applied").len(), 3);
    let again = office.convert(&corrected.csv);
    assert_eq!((again.cell, again.csv), (corrected.cell, corrected.csv));
}

#[test]
fn correcting_one_of_a_group_leaves_the_group_open() {
    let office = Office::new(&[HARBOUR]);
    let run = office.convert(office.convert("").filled_in(NAMES, "set 1810:12:1 objnam = La Basse", "", b','));
    assert!(run.cell.contains("La Basse"));
    assert_eq!(run.finding(NAMES)["status"], "open");
}

#[test]
fn a_correction_closes_the_finding_in_whose_row_it_stands() {
    let office = Office::new(&[&HARBOUR.replace(", featureName = { name = \"Basse\" }", "")]);
    let run = office.convert(office.convert("").filled_in(NAMES, "set OBJNAM=Pénoupèle", "", b','));
    assert!(run.cell.contains("Pénoupèle"));
    assert_eq!(run.finding(NAMES)["status"], "accepted");
}

#[test]
fn corrections_that_would_break_the_cell_are_refused() {
    let office = Office::new(&[HARBOUR]);
    let run = office.convert(file(json!([
        { "decision": "set", "object": "1810:11:1", "attribute": "VALSOU", "value": "3" },
        { "decision": "remove", "object": "1810:11:1", "attribute": "COLOUR" },
        { "decision": "omit", "object": "1810:2:1" },
    ])));
    assert_eq!(run.cell, office.convert("").cell);
    for run in [&run, &office.convert(&run.csv)] {
        let refused = run.findings("correction-refused");
        assert_eq!(refused.iter().filter(|finding| finding["status"] == "open").count(), 3);
    }
}

#[test]
fn decisions_that_match_nothing_are_reported() {
    let unnamed = Office::new(&[&HARBOUR.replace("{ name =", "{ nameUsage = 1, language = \"eng\", name =")]);
    assert_eq!(unnamed.convert(accepted_names()).finding("decision-stale")["note"], "Not on the paper chart");
    let run = unnamed.convert(file(json!([{ "decision": "omit", "object": "1810:77:1" }])));
    assert_eq!(run.finding("correction-stale")["severity"], "action");
}

#[test]
fn decisions_on_another_cell_are_named_and_not_applied() {
    let office = Office::new(&[&format!("name = \"101AA00OTHER.000\"{HARBOUR}")]);
    let output = office.command(accepted_names().as_bytes()).assert().success().get_output().clone();
    assert!(String::from_utf8(output.stderr).unwrap().contains("decisions for cells that were not converted"));
    let run = Run::read(&office.path("out"));
    assert_eq!(run.finding(NAMES)["status"], "open");
    assert!(run.findings("decision-stale").is_empty());
}

#[test]
fn a_faulty_file_stops_the_run_and_names_the_place() {
    let office = Office::new(&[HARBOUR]);
    let run = office.convert("");
    let typed = |decision| run.filled_in(NAMES, decision, "", b';');
    let cases = [
        (typed("acept"), "decided, line 2: `acept` is not a decision"),
        (typed("omit"), "line 2: say which object"),
        (typed("set 1810:11:1 COLOR=3"), "line 2: S-57 has no attribute `COLOR`"),
        (typed("set 1810:11:1 COLOUR=33"), "line 2: COLOUR cannot be `33`"),
        (typed("set 1810:11:1 SCAMAX=3"), "an ENC may not have this attribute"),
        (typed("accept").replace("v2-", "v2-z"), "is not a fingerprint"),
        (file(json!([{ "decision": "omit", "objekt": "1810:11:1" }])), "line 6: unknown field `objekt`"),
        (r#"{ "version": 3, "decisions": [{ "new": 1 }] }"#.into(), "of version 3"),
        (typed("set 1810:11:1 OBJNAM=Anne; set INFORM=Lit"), "line 2: `set INFORM=Lit` looks like a second decision"),
        (typed("set 1810:13:1 DATEND=01-03-2027"), "DATEND takes YYYYMMDD"),
        (file(json!([{ "decision": "omit", "object": "1810:11:1", "decided": "01/12/2026" }])), "could be two"),
        (standing("s58-critical"), "no standing decision can cover `s58-critical`"),
        (standing("unsafe-difference"), "no standing decision can cover `unsafe-difference`"),
        (standing("name-without-use"), "`name-without-use` is none"),
        (run.json.to_string(), "not a decisions file"),
        ("one,two\n1,2".into(), "a header with a `decision` column"),
        (" ".into(), "the file is empty"),
    ];
    for (text, expected) in cases {
        let output = office.command(text.as_bytes()).assert().code(2).get_output().clone();
        let message = String::from_utf8(output.stderr).unwrap();
        assert!(message.contains(expected), "{message}");
        assert!(!office.path("out/ENC_ROOT").exists());
    }
}

#[test]
fn the_later_decision_wins_whatever_its_file_is_called() {
    let office = Office::new(&[HARBOUR]);
    let folder = office.path("decisions");
    std::fs::create_dir(&folder).unwrap();
    let name_after = |files: &[(&str, Value)]| {
        for (name, decision) in files {
            std::fs::write(folder.join(name), file(json!([decision]))).unwrap();
        }
        let output = office.command(b"").arg("--decisions").arg(&folder).assert().success().get_output().clone();
        assert!(String::from_utf8(output.stderr).unwrap().contains("Two decisions on 1810:11:1 OBJNAM differ"));
        let run = Run::read(&office.path("out"));
        assert_eq!(run.finding("decision-conflict")["severity"], "note");
        ["Anne", "Berthe"].into_iter().find(|name| run.cell.contains(name))
    };
    let named = |name, decided: Option<&str>| json!({ "decision": "set", "object": "1810:11:1", "attribute": "OBJNAM", "value": name, "decided": decided });
    let [first, copy] = ["X.decisions.json", "X.decisions (1).json"];
    assert_eq!(name_after(&[(first, named("Anne", None)), (copy, named("Berthe", None))]), Some("Berthe"));
    let (nine, half_past_eight) = (Some("2026-12-01T09:00:00Z"), Some("2026-12-01T10:30+02:00"));
    assert_eq!(name_after(&[(first, named("Anne", nine)), (copy, named("Berthe", half_past_eight))]), Some("Anne"));
    let withdrawal = json!({ "decision": "withdraw", "subject": "1810:11:1 OBJNAM", "decided": "20261202" });
    assert_eq!(name_after(&[("A.json", withdrawal)]), None);
}

#[test]
fn a_folder_with_no_usable_file_is_refused() {
    let office = Office::new(&[HARBOUR]);
    let folder = office.path("decisions");
    std::fs::create_dir(&folder).unwrap();
    let errors = |code| {
        let output = office.command(b"").arg("--decisions").arg(&folder).assert().code(code).get_output().clone();
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(errors(2).contains("holds no .json or .csv file"));
    std::fs::write(folder.join("review.xlsx"), "PK").unwrap();
    assert!(errors(2).contains("review.xlsx; save each sheet as CSV"));
    std::fs::write(folder.join("other.csv"), accepted_names()).unwrap();
    assert!(errors(0).contains("review.xlsx was not read"));
}

#[test]
fn the_csv_records_who_and_when() {
    let office = Office::new(&[HARBOUR]);
    let typed = [("decision", "accept"), ("reviewer", "Second desk"), ("decided", "1 Dec 2026 09:30")];
    let run = office.convert(office.convert("").edited(NAMES, &typed, b','));
    for run in [&run, &office.convert(&run.csv)] {
        let finding = run.finding(NAMES);
        assert_eq!(
            (&finding["reviewer"], &finding["decided"]),
            (&json!("Second desk"), &json!("2026-12-01T09:30:00Z"))
        );
    }
}

#[test]
fn a_standing_decision_covers_its_kind_in_any_cell_and_any_state() {
    let always = Office::new(&[HARBOUR]).convert("").filled_in(NAMES, "always", "House rule", b',');
    let other = Office::new(&[&format!("name = \"101AA00OTHER.000\"{}", HARBOUR.replace("Basse", "Haute"))]);
    let run = other.convert(always);
    for run in [&run, &other.convert(&run.csv)] {
        let finding = run.finding(NAMES);
        assert_eq!((&finding["status"], &finding["standing"]), (&json!("accepted"), &json!(true)));
        assert_eq!(finding["note"], "House rule");
    }
}
