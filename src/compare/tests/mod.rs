mod disguises;
mod mutations;
mod real_pairs;
mod rules;

use super::selector::{OF_CLASS, OF_FEATURE};
use super::{Chart, Difference, Verdict, compare};
use crate::convert::testing::{DATE, converted};
use crate::date::Date;
use crate::s57::{self, Attr, Cell, Class};
use crate::s101;

const HARBOUR: &str = include_str!("harbour.toml");

fn date() -> Date {
    DATE.parse().unwrap()
}

/// The harbour with one piece of its description replaced.
fn changed(old: &str, new: &str) -> String {
    assert_eq!(HARBOUR.matches(old).count(), 1, "{old}");
    HARBOUR.replace(old, new)
}

fn with(features: &str) -> String {
    changed("feature = [", &format!("feature = [{features},"))
}

fn source(description: &str) -> Chart {
    Chart::from_s101(&s101::describe(description).unwrap(), date())
}

fn differences(description: &str, cell: &Cell) -> Vec<Difference> {
    let cell = s57::read(&s57::write(cell).unwrap()).unwrap();
    let comparison = compare(&[source(description)], &[Chart::from_s57(&cell)], date());
    assert!(comparison.overlaps);
    comparison.differences
}

/// Each difference as its verdict, subject and property, once.
fn found(description: &str, cell: &Cell) -> Vec<String> {
    let words = |it: Difference| format!("{} {}: {}", it.verdict, it.subject, it.property);
    let mut found: Vec<_> = differences(description, cell).into_iter().map(words).collect();
    found.sort();
    found.dedup();
    found
}

/// Between a description and the conversion of another.
fn between(source: &str, other: &str) -> Vec<String> {
    found(source, &converted(other).cell)
}

#[test]
fn a_true_conversion_has_no_difference() {
    assert_eq!(between(HARBOUR, HARBOUR), [""; 0]);
}

#[test]
fn the_table_names_only_real_classes_and_attributes() {
    for (acronym, selectors) in OF_CLASS.iter() {
        let class = Class::from_acronym(acronym).unwrap_or_else(|| panic!("{acronym}"));
        for attribute in selectors.iter().flat_map(|selector| selector.attributes()) {
            assert!(class.allows(Attr::from_acronym(attribute).unwrap()), "{acronym} {attribute}");
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_table_names_only_what_the_feature_catalogue_has() {
    let catalogue = std::fs::read_to_string(s101::tests::data("catalogues/S-101_FC_2.0.0.xml")).unwrap();
    let properties = super::table::KINDS.iter().flat_map(|kind| kind.properties).map(|property| property.s101);
    let conditions = OF_FEATURE.values().flatten().flat_map(|selector| selector.attributes());
    for code in OF_FEATURE.keys().copied().chain(properties).chain(conditions).flat_map(|path| path.split(['.', '|'])) {
        assert!(catalogue.contains(&format!("code>{code}<")), "{code}");
    }
}
