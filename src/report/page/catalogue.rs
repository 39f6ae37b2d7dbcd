//! The names and meanings that one page needs, from both catalogues.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::s57::{Attr, AttrKind, Class};
use crate::s101::Dataset;

/// An attribute code, its unit, then `value=label` for each listed value.
const LABELS: &str = include_str!("labels.tsv");

/// Above the highest listed value of any S-57 attribute.
const VALUE_LIMIT: u16 = 100;

#[derive(Serialize)]
pub struct Catalogue {
    classes: BTreeMap<&'static str, ClassEntry>,
    attributes: BTreeMap<&'static str, AttributeEntry>,
    /// S-101's.
    labels: BTreeMap<&'static str, LabelEntry>,
}

#[derive(Serialize)]
struct ClassEntry {
    name: &'static str,
    /// Those that a correction may set.
    attributes: Vec<&'static str>,
}

#[derive(Serialize)]
struct AttributeEntry {
    name: &'static str,
    kind: &'static str,
    values: BTreeMap<u16, &'static str>,
}

#[derive(Serialize)]
struct LabelEntry {
    unit: &'static str,
    values: BTreeMap<&'static str, &'static str>,
}

impl Catalogue {
    pub fn new(classes: &BTreeSet<Class>, source: &Dataset) -> Self {
        let usable: Vec<_> = Attr::all().filter(|attribute| !attribute.is_prohibited()).collect();
        let class_entry = |&class: &Class| {
            let attributes = usable.iter().filter(|&&attribute| class.allows(attribute)).filter_map(|a| a.acronym());
            Some((class.acronym()?, ClassEntry { name: class.name()?, attributes: attributes.collect() }))
        };
        let needed = usable.iter().filter(|&&attribute| classes.iter().any(|class| class.allows(attribute)));
        Self {
            classes: classes.iter().filter_map(class_entry).collect(),
            attributes: needed
                .filter_map(|&attribute| Some((attribute.acronym()?, attribute_entry(attribute)?)))
                .collect(),
            labels: labels(source),
        }
    }
}

fn attribute_entry(attribute: Attr) -> Option<AttributeEntry> {
    let kind = match attribute.kind()? {
        AttrKind::Enumerated => "enumerated",
        AttrKind::List => "list",
        AttrKind::Float => "float",
        AttrKind::Integer => "integer",
        AttrKind::Coded | AttrKind::Text => "text",
    };
    let values = (0..VALUE_LIMIT).filter_map(|value| Some((value, attribute.meaning(value)?))).collect();
    Some(AttributeEntry { name: attribute.name()?, kind, values })
}

fn labels(source: &Dataset) -> BTreeMap<&'static str, LabelEntry> {
    let mut used = FxHashSet::default();
    let of_features = source.features.iter().flat_map(|feature| &feature.attributes);
    for attribute in of_features.chain(source.information.values().flat_map(|record| &record.attributes)) {
        attribute.for_each_value(&mut |value| _ = used.insert(value.code.as_str()));
    }
    let entry = |line: &'static str| {
        let mut fields = line.split('\t');
        let code = fields.next().filter(|code| used.contains(code))?;
        Some((
            code,
            LabelEntry { unit: fields.next()?, values: fields.filter_map(|field| field.split_once('=')).collect() },
        ))
    };
    LABELS.lines().filter_map(entry).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_listed_value_is_beyond_the_limit() {
        assert!(Attr::all().all(|attribute| (VALUE_LIMIT..1000).all(|value| attribute.meaning(value).is_none())));
    }
}
