//! The list of checks against the standard, the tests and the manual.

use std::collections::BTreeSet;
use std::fmt::Write;

use super::scenes::scenes;
use super::{attributes, files, geometry, relations, updates};
use crate::s57::{Attr, Class};
use crate::validate::check::LISTED;
use crate::validate::rules::rows::RULES;
use crate::validate::rules::tables::prohibition;
use crate::validate::{Check, Level};

/// All but those for prohibited attributes, which one test fires together.
fn listed() -> impl Iterator<Item = Check> {
    LISTED.iter().copied().chain(RULES.iter().map(|rule| rule.check))
}

fn implemented() -> Vec<Check> {
    let prohibitions = Class::all().flat_map(|class| Attr::all().filter_map(move |it| prohibition(class, it)));
    let mut checks: Vec<_> = listed().chain(prohibitions).collect();
    checks.sort_by_key(|check| check.order());
    checks.dedup();
    checks
}

#[test]
fn every_check_has_a_test() {
    let broken = [attributes::BROKEN, files::BROKEN, geometry::BROKEN, relations::BROKEN, updates::BROKEN].concat();
    let staged: BTreeSet<_> = scenes().map(|(number, _)| number).collect();
    let untested = listed().filter(|check| !broken.contains(check) && !staged.contains(check.number().as_str()));
    assert_eq!(untested.collect::<Vec<_>>(), []);
}

#[test]
fn every_check_of_the_standard_is_implemented_or_is_a_warning_that_the_manual_explains() {
    let manual = include_str!("../../../docs/validation.md");
    let (_, section) = manual.split_once("## Not implemented").unwrap();
    let rows = section.lines().take_while(|line| !line.starts_with('#')).filter_map(|line| line.split('|').nth(1));
    let left_out =
        rows.flat_map(|numbers| numbers.split(',')).map(str::trim).filter(|it| it.starts_with(char::is_numeric));
    let mut ours: Vec<_> = implemented().iter().map(|check| (check.level().name(), check.number())).collect();
    ours.extend(left_out.map(|number| (Level::Warning.name(), number.into())));

    let levels = include_str!("standard.txt").lines().skip(1).filter_map(|line| line.split_once(' '));
    let standard: BTreeSet<_> =
        levels.flat_map(|(level, all)| all.split(' ').map(move |it| (level, it.into()))).collect();
    assert_eq!(ours.len(), standard.len());
    let differing: Vec<_> = BTreeSet::from_iter(ours).symmetric_difference(&standard).cloned().collect();
    assert_eq!(differing, []);
}

#[test]
fn the_reference_lists_the_checks_that_are_implemented() {
    let mut page = "# S-58 checks\n\n<!-- Generated: UPDATE_DOCS=1 cargo test reference -->\n\n\
        The checks of Edition 8.0.0 that `validate` runs. [Validation](validation.md) says how some are read, and which \
        are left out.\n"
        .to_owned();
    for checks in implemented().chunk_by(|a, b| a.level() == b.level()) {
        let (level, count) = (checks[0].level().name(), checks.len());
        write!(page, "\n## {level}: {count} checks\n\n| Check | Fires when |\n|---|---|\n").unwrap();
        checks.iter().for_each(|check| writeln!(page, "| {} | {} |", check.number(), check.title).unwrap());
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/s58-checks.md");
    if std::env::var_os("UPDATE_DOCS").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    assert!(std::fs::read_to_string(path).unwrap() == page, "run `UPDATE_DOCS=1 cargo test reference`");
}
