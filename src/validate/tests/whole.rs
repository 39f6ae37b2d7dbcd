//! What is made of the results.

use super::sketch::point;
use super::{LIGHT, Set};
use crate::finding::Severity;
use crate::s57::Class;
use crate::validate::{Outcome, cell, findings};

#[test]
fn positions_are_in_degrees_whatever_the_cells_unit() {
    let mut set = Set::enc();
    set.cell.set("COMF=1000000");
    set.give(Class::WRECKS, "BOYSHP=1");
    let verdict = cell(&[("AA5TESTS.000", &set.cell.bytes())]).unwrap();
    assert_eq!(verdict.faults.iter().map(|fault| fault.position).collect::<Vec<_>>(), [Some(point("950 50"))]);
}

#[test]
fn findings_are_grouped_and_graded() {
    let mut set = Set::enc();
    let lights: Vec<_> = (60..70).map(|x| set.cell.add(LIGHT, &format!("point {x} 70")).foid).collect();
    set.add("RAILWY CONDTN=2", "line 10 10, 20 20");
    set.add("RUNWAY", "point 30 30");
    let findings = findings(
        &[("AA5TESTS.000", &set.cell.bytes())],
        0,
        &[(lights[0], 4), (lights[1], 2)],
        &Default::default(),
        None,
    );

    let summary: Vec<_> = findings.iter().map(|it| (it.kind.code, it.kind.severity, it.clause.as_str())).collect();
    assert_eq!(
        summary,
        [
            ("s58-critical", Severity::Action, "S-58 1775"),
            ("s58-error", Severity::Check, "S-58 1797"),
            ("s58-expected", Severity::Note, "S-58 2000"),
        ]
    );
    let lights = &findings[0];
    assert_eq!((lights.objects.len(), &lights.sources[..], lights.position), (10, &[2, 4][..], Some(point("60 70"))));
    assert!(lights.message.ends_with("and 7 more)."), "{}", lights.message);
}

#[test]
fn results_are_printed_with_check_object_and_position() {
    let mut set = Set::enc();
    set.give(Class::WRECKS, "BOYSHP=1");
    let wreck = set.cell.first(Class::WRECKS).clone();
    let mut outcome = Outcome::default();
    outcome.extend(vec![cell(&[("AA5TESTS.000", &set.cell.bytes())])]);

    let mut text = Vec::new();
    outcome.write_text(&mut text, false).unwrap();
    let expected = format!(
        "AA5TESTS.000 (ENC): 1 Critical, 0 Error, 0 Warning\n  Critical 547: An attribute does not belong to the class\n    \
         WRECKS {} at 0.0050000 0.0950000: it has BOYSHP\n",
        wreck.foid
    );
    assert_eq!(String::from_utf8(text).unwrap(), expected);

    // Version 1 of the JSON, which pipelines read.
    let counts = serde_json::json!({ "critical": 1, "error": 0, "warning": 0 });
    let expected = serde_json::json!({
        "schema_version": 1, "standard": "S-58 8.0.0", "counts": counts, "failures": [],
        "checked": [{
            "files": ["AA5TESTS.000"], "product": "ENC", "lacks_base": false, "counts": counts,
            "results": [{
                "check": "547", "level": "critical", "title": "An attribute does not belong to the class",
                "message": "it has BOYSHP", "file": "AA5TESTS.000", "expected": false,
                "record": { "rcnm": 100, "rcid": wreck.name.id },
                "object": { "class": "WRECKS", "foid": wreck.foid },
                "position": { "latitude": 0.005, "longitude": 0.095 },
            }],
        }],
    });
    assert_eq!(outcome.json(), expected);
}
