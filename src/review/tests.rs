use proptest::prelude::*;

use super::*;
use crate::convert::testing::{DATE, converted};
use crate::finding::{Finding, Kind, Severity};
use crate::report::{CellReport, Subject};
use crate::s101::describe;

/// The mark of the first feature.
fn mark(features: &str) -> Mark {
    let information = r#"information = [{ type = "NauticalInformation", id = "a", information = { text = "A" } },
                                        { type = "NauticalInformation", id = "b", information = { text = "B" } }]"#;
    Marks::new(&describe(&format!("feature = [{features}]\n{information}")).unwrap()).of(0).unwrap()
}

#[test]
fn a_mark_ignores_how_a_feature_is_stored() {
    let area = r#"{ type = "LandArea", area = "0 0, 0 9, 9 9, 9 0", status = 1, condition = 2 }"#;
    assert_eq!(mark(area), mark(r#"{ type = "LandArea", condition = 2, status = 1, area = "9 9, 0 9, 0 0, 9 0" }"#));
    // A neighbour cuts its ring into several curves.
    assert_eq!(mark(area), mark(&format!(r#"{area}, {{ type = "Coastline", line = "0 9, 9 9" }}"#)));
}

#[test]
fn a_mark_follows_everything_that_a_feature_says() {
    let features = [
        r#"line = "0 0, 5 5, 9 0""#,
        r#"line = "9 0, 5 5, 0 0""#,
        r#"line = "0 0, 5 5.0001, 9 0""#,
        r#"line = "0 0, 5 5, 9 0", quality = { qualityOfHorizontalMeasurement = 4 }"#,
        r#"line = "0 0, 5 5, 9 0", colour = [1, 3]"#,
        r#"line = "0 0, 5 5, 9 0", colour = [3, 1]"#,
        r#"line = "0 0, 5 5, 9 0", links = "AdditionalInformation theInformation a""#,
        r#"line = "0 0, 5 5, 9 0", links = "AdditionalInformation theInformation b""#,
        r#"soundings = "1 1 4.5, 2 2 3""#,
        r#"soundings = "1 1 3, 2 2 4.5""#,
    ];
    let marks: std::collections::BTreeSet<_> =
        features.iter().map(|rest| mark(&format!("{{ type = \"Any\", {rest} }}"))).collect();
    assert_eq!(marks.len(), features.len());
}

static KIND: Kind = Kind { code: "frozen", severity: Severity::Action, title: "", advice: "" };

/// The JSON report of some findings that no rule raises, so that no change of a rule touches them.
fn frozen_report(decisions: &Decisions) -> serde_json::Value {
    let converted = converted(
        r#"feature = [
            { type = "DataCoverage", area = "0 0, 9 9", optimumDisplayScale = 12000 },
            { type = "Wreck", point = "1 2", valueOfSounding = 4.5, featureName = { name = "Swan" } },
            { type = "DepthContour", line = "3 3, 4 5", quality = { qualityOfHorizontalMeasurement = 4 } },
            { type = "Sounding", soundings = "6 6 7.5" },
        ]"#,
    );
    let finding = || Finding::new(&KIND, "1", "Frozen.");
    let twin = |x| finding().source(2).at(crate::position::Point::new(x, 0));
    let findings = [finding(), finding().source(1).key("a"), finding().source(0).source(3), twin(1), twin(2)];
    let subject = Subject {
        source_file: "",
        source: &converted.source,
        cell: &converted.cell,
        origins: &converted.origins,
        findings: &findings,
        ledger: converted.ledger,
        updates: &[],
        cancelled: false,
        is_verified: false,
        date: DATE.parse().unwrap(),
    };
    serde_json::from_slice(&CellReport::new(subject, decisions).json()).unwrap()
}

/// Offices keep such files for years: if this fails, mend the code and not the files.
#[test]
fn files_of_version_1_still_close_their_findings() {
    assert_eq!(frozen_report(&Decisions::default())["findings"][0]["parts"].as_array().unwrap().len(), 5);
    for bytes in [&include_bytes!("fixtures/v1.json")[..], include_bytes!("fixtures/v1.csv")] {
        let decisions = Decisions::parse("v1", bytes).unwrap();
        assert_eq!(frozen_report(&decisions)["summary"]["accepted"], 5);
        let corrections: Vec<_> = decisions.for_cell("AA5OTHER", "").values().map(|d| d.verdict.to_string()).collect();
        assert_eq!(corrections, ["set 1810:1:1 OBJNAM=Île Verte", "remove 1810:2:1 SCAMIN", "omit 1810:3:1"]);
    }
}

#[test]
fn the_later_of_two_files_wins() {
    let file =
        |value| Decisions::parse("", format!("cell,decision\nAA5CELL0,set 1:1:1 HEIGHT={value}").as_bytes()).unwrap();
    let mut decisions = file(1);
    decisions.merge(file(2));
    assert_eq!(decisions.for_cell("aa5cell0.000", "")["1:1:1 HEIGHT"].verdict.to_string(), "set 1:1:1 HEIGHT=2");
    assert_eq!(decisions.carried("AA5OTHER", ""), None);
}

/// What the CSV's `decision` column is understood as.
fn understood(typed: &str) -> Result<String, String> {
    let sheet = format!("cell,decision\nA,\"{}\"", typed.replacen(' ', " 1:1:1 ", 1).replace('"', "\"\""));
    let decisions = Decisions::parse("", sheet.as_bytes()).map_err(|error| error.to_string())?;
    Ok(decisions.for_cell("A", "").values().next().unwrap().verdict.to_string().replacen(" 1:1:1", "", 1))
}

#[test]
fn a_slip_with_one_meaning_is_understood() {
    let cases = [
        ("set VALSOU=9.30", "set VALSOU=9.3"),
        ("set VALSOU=9,3", "set VALSOU=9.3"),
        ("set VALSOU=010.0", "set VALSOU=10"),
        ("set VALSOU=-.50", "set VALSOU=-0.5"),
        ("set VALSOU=\"100\"", "set VALSOU=100"),
        ("set COLOUR=1, 3", "set COLOUR=1,3"),
        ("set DATEND=2027-03-01", "set DATEND=20270301"),
        ("set PERSTA=--3-01", "set PERSTA=--0301"),
        ("set OBJNAM=“Anne”", "set OBJNAM=Anne"),
        ("set OBJNAM='King's Rock'", "set OBJNAM=King's Rock"),
        ("set OBJNAM=\"A\" or \"B\"", "set OBJNAM=\"A\" or \"B\""),
        ("add INFORM=Height = 4 m; remove anchors", "add INFORM=Height = 4 m; remove anchors"),
        ("set INFORM=\"Lit; remove SCAMIN\"", "set INFORM=\"Lit; remove SCAMIN\""),
    ];
    for (typed, meant) in cases {
        assert_eq!(understood(typed).as_deref(), Ok(meant));
    }
}

#[test]
fn a_slip_that_could_mean_two_things_is_refused() {
    let cases = [
        "set INFORM=Lit; set OBJNAM=Anne",
        "set INFORM=Lit set 1:2:1 objnam = Anne",
        "set INFORM=\"Lit\", OBJNAM=\"Anne\"",
        "set INFORM=Lit and remove scamin",
        "set INFORM=Lit\nremove SCAMIN",
        "add INFORM=Lit; accept",
        "set INFORM=Lit, omit 1:2:1",
        "remove SCAMIN; omit",
        "set SCAMIN=22.000",
        "set VALSOU=1,500",
        "set VALSOU=9 ft",
        "set DATEND=01-03-2027",
        "set DATEND=2027-02-30",
        "add VALSOU=2",
    ];
    for typed in cases {
        assert!(understood(typed).is_err(), "{typed}");
    }
}

#[test]
fn times_are_read_unless_they_are_in_doubt() {
    let read = |text: &str| text.parse::<Time>().ok().map(|time| time.to_string());
    for day in ["20261224", "2026-12-24", "24.12.2026", "24/12/2026", "12/24/2026", "24-Dec-26", "December 24, 2026"] {
        assert_eq!(read(day).as_deref(), Some("2026-12-24"), "{day}");
    }
    for time in ["2026-12-24T23:30:00.5Z", "2026-12-25T01:30+02:00", "2026-12-24 18:30 -0500", "12/24/2026 11:30 PM"] {
        assert_eq!(read(time).as_deref(), Some("2026-12-24T23:30:00Z"), "{time}");
    }
    for doubtful in ["01/12/2026", "24/12/26", "46380", "2026-13-01", "2026-12-24T25:00", "today"] {
        assert_eq!(read(doubtful), None, "{doubtful}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: proptest::test_runner::RngSeed::Fixed(6), ..ProptestConfig::default() })]

    #[test]
    fn guarded_text_is_no_formula_and_reads_back(text in "a[a=+@;,'\" -]{0,12}a") {
        let guarded = as_text(&text[1..]);
        prop_assert!(guarded.split(';').all(|part| !part.trim_start().starts_with(['=', '+', '-', '@'])));
        let sheet = format!("cell,decision,note\nA,omit 1:1:1,\"{}\"", guarded.replace('"', "\"\""));
        let decisions = Decisions::parse("", sheet.as_bytes()).unwrap();
        prop_assert_eq!(&decisions.for_cell("A", "")["1:1:1"].note, text[1..].trim());
    }
}
