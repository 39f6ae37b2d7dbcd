//! The list of checks, and what is made of their results.

use std::collections::BTreeSet;

use super::sketch::point;
use super::{LIGHT, Set, attributes, files, geometry, relations, updates};
use crate::finding::Severity;
use crate::s57::Class;
use crate::validate::check::*;
use crate::validate::{Level, Outcome, cell, findings};

/// Every Critical check of S-58 Edition 8.0.0.
const CRITICAL: &str = "2 3 4 5 7 8 9a 9b 9c 10c 12 13a 13b 13c 13d 14 15 16 17 18a 18b 18c 20a 20b 21 22 23 24 25a 25c \
    26a 27 29 30 31 32 33 34 35 36a 36b 38 42 54a 74 75 77 78 80a 80b 80c 82 84a 84b 86 88a 88b 88c 89a 89b 99 100 101 \
    500 504 505 507 511 518a 518b 519a 519b 523 524 525 526 531 533 534 536 539 540a 540b 544 545 546 547 548a 548b \
    551a 553 554 555a 560a 560b 566 575 1006 1008 1010 1011 1012 1013 1014 1015 1016 1017 1021a 1023 1024a 1024b \
    1504a 1510a 1513 1515a 1518a 1518b 1522b 1523b 1549 1554a 1554b 1617 1651 1679 1681 1683 1694 1696 1723 1726 1727 \
    1775 1789a 1789b 1792 1795a 1795b 1795c 1795d 1795e 1795f 1804";

#[test]
fn every_check_has_a_test() {
    let broken = [attributes::BROKEN, files::BROKEN, geometry::BROKEN, relations::BROKEN, updates::BROKEN].concat();
    assert_eq!(LISTED.iter().filter(|check| !broken.contains(check)).collect::<Vec<_>>(), Vec::<&Check>::new());
}

#[test]
fn every_critical_check_of_the_standard_is_listed() {
    let listed = LISTED.iter().filter(|check| check.level() == Level::Critical).map(|check| check.number());
    assert_eq!(listed.collect::<Vec<_>>(), CRITICAL.split(' ').collect::<Vec<_>>());
}

#[test]
fn the_manual_lists_the_checks_that_are_implemented() {
    let manual = include_str!("../../../docs/validation.md");
    let rows = manual.lines().filter_map(|line| match line.split('|').map(str::trim).collect::<Vec<_>>()[..] {
        ["", number, level @ ("Critical" | "Error" | "Warning"), title, ..] => {
            Some(format!("{number} {level} {title}"))
        }
        _ => None,
    });
    let listed = LISTED.iter().map(|check| format!("{} {} {}", check.number(), check.level().name(), check.title));
    let (rows, listed): (BTreeSet<_>, BTreeSet<_>) = (rows.collect(), listed.collect());
    assert_eq!(rows.symmetric_difference(&listed).collect::<Vec<_>>(), Vec::<&String>::new());
}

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
    let findings = findings(&[("AA5TESTS.000", &set.cell.bytes())], &[(lights[0], 4), (lights[1], 2)]);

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
