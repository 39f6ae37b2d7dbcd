//! A correction holds only for what its reviewer saw, and derived objects follow it.

use serde_json::json;

use super::{HARBOUR, NAMES, Office, PIPELINES, Run, file, harbour_with};

/// The harbour, whose one action is about the wreck alone.
pub fn named_wreck(depth: &str) -> String {
    let shown = HARBOUR.replace("{ name =", "{ nameUsage = 1, language = \"eng\", name =");
    shown.replace("6.5", &format!("{depth}, featureName = {{ name = \"Swan\" }}"))
}

/// A conversion with the wreck of 9.5 m corrected to 9.3 m.
pub fn corrected_wreck() -> Run {
    let office = Office::new(&[&named_wreck("9.5")]);
    office.convert(office.convert("").filled_in(NAMES, "set VALSOU=9.30", "Wire sweep", b','))
}

#[test]
fn a_correction_lapses_when_its_source_changes() {
    let first = corrected_wreck();
    assert!(first.has("VALSOU", "9.3"), "{}", first.cell);
    assert_eq!(first.json["state"]["corrections"], 1);

    let shoaled = Office::new(&[&named_wreck("2.1")]);
    let run = shoaled.convert(&first.csv);
    for run in [&run, &shoaled.convert(&run.csv)] {
        let outdated = run.finding("correction-outdated");
        assert!(run.has("VALSOU", "2.1"));
        assert_eq!((&outdated["severity"], &outdated["status"]), (&json!("action"), &json!("open")));
        assert_eq!(outdated["since"][0]["was"], "Value of sounding = 9.5 m");
    }
    let accepted = shoaled.convert(run.filled_in("correction-outdated", "accept", "", b','));
    assert!(accepted.has("VALSOU", "2.1") && accepted.finding("correction-outdated")["status"] == "accepted");
    let again = shoaled.convert(run.filled_in("correction-outdated", "set VALSOU=2", "", b','));
    assert!(again.has("VALSOU", "2") && again.findings("correction-outdated").is_empty());
}

#[test]
fn an_update_that_shoals_a_corrected_wreck_reaches_the_ship() {
    let office = Office::new(&[&named_wreck("9.5"), &named_wreck("2.1")]);
    let run = office.convert(corrected_wreck().csv);
    let changes = run.json["updates"][0]["changes"].to_string();
    assert!(run.has("VALSOU", "9.3") && changes.contains("2.1"), "{changes}");
    assert_eq!(run.finding("correction-outdated")["status"], "open");
}

#[test]
fn an_unsafe_correction_needs_its_own_confirmation_with_a_reason() {
    const UNSAFE: &str = "unsafe-correction";
    let office = Office::new(&[&named_wreck("9.4")]);
    let slip = office.convert("").filled_in(NAMES, "set VALSOU=94", "Wire sweep", b',');
    office.command(slip.as_bytes()).args(["--fail-on", "action"]).assert().code(1);
    let asked = Run::read(&office.path("out"));
    let message = asked.finding(UNSAFE)["message"].as_str().unwrap();
    assert!(message.contains("set to 94") && message.contains("9.4"), "{message}");

    // Neither the correction's note nor making it again confirms it.
    for decision in ["", "accept", "set VALSOU=94"] {
        let run = office.convert(asked.edited(UNSAFE, &[("decision", decision)], b','));
        assert_eq!(run.finding(UNSAFE)["status"], "open", "{decision}");
    }
    office.command(asked.filled_in(UNSAFE, "always", "Why", b',').as_bytes()).assert().code(2);
    let mended = office.convert(asked.filled_in(UNSAFE, "set VALSOU=9.4", "", b','));
    assert!(mended.findings(UNSAFE).is_empty() && mended.json["state"]["equivalent"] == true);

    let confirmed = office.convert(asked.filled_in(UNSAFE, "accept", "It was salvaged", b','));
    for run in [&confirmed, &office.convert(&confirmed.csv)] {
        assert!(run.has("VALSOU", "94") && run.json["state"]["equivalent"] == false);
        assert_eq!(
            (&run.finding(UNSAFE)["status"], &run.finding(UNSAFE)["note"]),
            (&json!("accepted"), &json!("It was salvaged"))
        );
    }
    let deeper = office.convert(confirmed.csv.replace("VALSOU=94", "VALSOU=95"));
    assert_eq!(deeper.finding(UNSAFE)["status"], "reopened");
    let unreasoned = office.convert(deeper.edited(UNSAFE, &[("decision", "accept")], b','));
    assert_eq!(unreasoned.finding(UNSAFE)["status"], "open");
}

#[test]
fn only_the_correction_that_does_the_harm_is_asked_about() {
    let office = Office::new(&[&harbour_with(PIPELINES).replace("6.5", "6.5, featureName = { name = \"Swan\" }")]);
    let before = office.convert("");
    let seen = &before.finding(NAMES)["fingerprint"];
    let set = |object, attribute, value| json!({ "decision": "set", "object": object, "attribute": attribute, "value": value, "fingerprint": seen });
    let run = office.convert(file(json!([
        set("1810:13:1", "CATWRK", "2"),
        set("1810:13:1", "SCAMIN", "44999"),
        set("1810:13:1", "VALSOU", "8"),
        { "decision": "omit", "object": "1810:12:1", "fingerprint": seen },
        { "decision": "add", "object": "1810:31:1", "attribute": "INFORM", "value": "Gas" },
    ])));
    let asked: Vec<_> = run.findings("unsafe-correction").iter().map(|it| it["message"].to_string()).collect();
    assert!(asked.len() == 2, "{asked:#?}");
    assert!(["VALSOU of WRECKS", "was left out"].iter().all(|what| asked.iter().any(|it| it.contains(what))));
    assert_eq!(run.finding("safety-value-lost")["unsafe"], true);
}

#[test]
fn a_correction_in_the_row_of_a_group_lapses_too() {
    let sheet = Office::new(&[HARBOUR]).convert("").filled_in(NAMES, "set 1810:12:1 OBJNAM=La Basse", "", b',');
    let run = Office::new(&[&HARBOUR.replace("Basse", "Haute")]).convert(&sheet);
    assert!(!run.cell.contains("La Basse") && run.finding("correction-outdated")["status"] == "open");
    assert!(Office::new(&[&HARBOUR.replace("Pénoupèle", "Anne")]).convert(&sheet).cell.contains("La Basse"));
}

#[test]
fn with_no_fingerprint_only_what_is_no_less_safe_is_applied() {
    let office = Office::new(&[HARBOUR]);
    let set =
        |attribute, value| json!({ "decision": "set", "object": "1810:13:1", "attribute": attribute, "value": value });
    assert!(office.convert(file(json!([set("VALSOU", "6.19")]))).has("VALSOU", "6.1"));

    let omit = json!({ "decision": "omit", "object": "1810:11:1" });
    let shape = json!({ "decision": "set", "object": "1810:12:1", "attribute": "BOYSHP", "value": "2" });
    let blind = json!([set("VALSOU", "9.3"), set("SCAMIN", "12999"), set("WATLEV", "2"), omit, shape]);
    let run = office.convert(file(blind));
    let plain = office.convert("").cell;
    for run in [&run, &office.convert(&run.csv)] {
        assert_eq!(run.cell, plain);
        assert_eq!(run.findings("correction-blind").iter().filter(|finding| finding["status"] == "open").count(), 5);
    }
}

#[test]
fn what_is_derived_from_a_depth_follows_its_correction() {
    let dredged = harbour_with(r#"{ type = "Sounding", foid = 14, soundings = "4 4 6" },"#)
        .replace("\"DepthArea\"", "\"DredgedArea\"")
        .replace("depthRangeMinimumValue = 5, depthRangeMaximumValue = 10", "depthRangeMinimumValue = 8.5");
    let office = Office::new(&[&dredged]);
    let before = office.convert("");
    assert!(before.cell.contains("Dredged depth 8.5m") && before.findings("sounding-shoaler").len() == 1);
    let run = office
        .convert(file(json!([{ "decision": "set", "object": "1810:2:1", "attribute": "DRVAL1", "value": "5.5" }])));
    assert!(run.cell.contains("Dredged depth 5.5m") && !run.cell.contains("8.5"), "{}", run.cell);
    assert!(run.findings("sounding-shoaler").is_empty());
}

#[test]
fn a_companion_follows_the_object_that_it_shows() {
    let dam = r#"{ type = "Dam", foid = 14, line = "1 8, 3 8", waterLevelEffect = 3, scaleMinimum = 17999 },"#;
    let office = Office::new(&[&harbour_with(dam)]);
    assert_eq!(office.convert("").cell.matches("17999").count(), 2);
    let run = office.convert(file(json!([{ "decision": "remove", "object": "1810:14:1", "attribute": "SCAMIN" }])));
    assert!(run.cell.contains("OBSTRN") && !run.cell.contains("17999"), "{}", run.cell);
}

#[test]
fn adding_a_text_keeps_what_is_there() {
    let office = Office::new(&[&harbour_with(PIPELINES)]);
    let run = office.convert(office.convert("").filled_in(
        "safety-value-lost",
        "add 1810:31:1 INFORM=No anchoring",
        "",
        b',',
    ));
    assert!(run.has("INFORM", "Disused; No anchoring"), "{}", run.cell);
    assert_eq!(office.convert(&run.csv).cell, run.cell);
}
