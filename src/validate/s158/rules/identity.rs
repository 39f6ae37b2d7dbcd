//! Features that share a FOID, or everything but it.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::types::primitive;
use super::{Family, OnRecords};
use crate::s101::{Attribute, Dataset, Feature};
use crate::validate::Faults;
use crate::validate::s158::check::*;
use crate::validate::s158::faults::label;

pub const FAMILY: OnRecords = Family(&[E100_0002, C100_0056, C100_0057], check);

fn check(dataset: &Dataset, faults: &mut Faults) {
    let mut by_foid: FxHashMap<_, &Feature> = FxHashMap::default();
    let mut by_content = FxHashMap::default();
    for feature in &dataset.features {
        let first = *by_foid.entry(feature.foid).or_insert(feature);
        let content = values(&feature.attributes);
        if first.id != feature.id {
            let other = format!("the {} in feature record {}", first.code, first.id);
            if first.code != feature.code || values(&first.attributes) != content {
                faults.on_feature(C100_0056, feature, format!("feature record {} differs from {other}", feature.id));
            }
            if primitive(first) != primitive(feature) || primitive(feature) == "point" {
                faults.on_feature(
                    C100_0057,
                    feature,
                    format!("it is a {}, and {other} a {}", primitive(feature), primitive(first)),
                );
            }
        }
        // What a feature is linked to is part of what it says.
        let mut links: Vec<_> =
            feature.associations.iter().chain(&feature.information).map(|it| (&it.code, it.target)).collect();
        links.sort_unstable();
        match by_content.entry((&feature.code, &feature.geometry[..], content, links)) {
            Entry::Vacant(entry) => _ = entry.insert(feature),
            Entry::Occupied(_) if feature.geometry.is_empty() => {}
            Entry::Occupied(entry) => {
                _ = faults.on_feature(E100_0002, feature, format!("it repeats {}", label(entry.get())))
            }
        }
    }
}

/// The attributes as text, in an order that does not depend on the file's.
fn values(attributes: &[Attribute]) -> String {
    let mut sorted: Vec<&Attribute> = attributes.iter().collect();
    sorted.sort_by_key(|attribute| &attribute.code);
    sorted.iter().map(|it| format!("{}={:?}({})", it.code, it.text(), values(it.children()))).collect()
}
