//! The names and meanings that one page needs, from both catalogues.

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;
use serde::Serialize;

use crate::finding::Labels;
use crate::s57::{Attr, AttrKind, Class};
use crate::s101::Dataset;

#[derive(Serialize)]
pub struct Catalogue<'a> {
    classes: BTreeMap<&'static str, ClassEntry>,
    attributes: BTreeMap<&'static str, AttributeEntry>,
    /// S-101's.
    labels: BTreeMap<&'a str, Labels>,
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

impl<'a> Catalogue<'a> {
    pub fn new(classes: &BTreeSet<Class>, source: &'a Dataset) -> Self {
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
    Some(AttributeEntry { name: attribute.name()?, kind, values: attribute.meanings().iter().copied().collect() })
}

fn labels(source: &Dataset) -> BTreeMap<&str, Labels> {
    let mut used = FxHashSet::default();
    let of_features = source.features.iter().flat_map(|feature| &feature.attributes);
    for attribute in of_features.chain(source.information.values().flat_map(|record| &record.attributes)) {
        attribute.for_each_value(&mut |value| _ = used.insert(value.code.as_str()));
    }
    used.into_iter().filter_map(|code| Some((code, Labels::of(code)?))).collect()
}
