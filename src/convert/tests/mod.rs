//! The passes that relate objects, fit their text and account for the source, and whole cells as snapshots.

mod accounts;
mod cells;
mod examples;
mod relations;
mod text;

use super::Converted;
use crate::s57::{Attr, Class, Feature};

impl Converted {
    fn of(&self, class: Class) -> Vec<&Feature> {
        self.cell.features.iter().filter(|feature| feature.class == class).collect()
    }

    fn the(&self, class: Class) -> &Feature {
        let [only] = self.of(class)[..] else { panic!("{} objects of {class}", self.of(class).len()) };
        only
    }

    fn value(&self, class: Class, attribute: Attr) -> Option<&str> {
        self.the(class).attributes.get(attribute)
    }

    /// The classes of an object's slaves or members.
    fn related(&self, feature: &Feature) -> Vec<Class> {
        let class = |foid| self.cell.features.iter().find(|other| other.foid == foid).unwrap().class;
        feature.relations.iter().map(|relation| class(relation.target)).collect()
    }

    fn said(&self, code: &str) -> Vec<&str> {
        self.findings
            .iter()
            .filter(|finding| finding.kind.code == code)
            .map(|finding| finding.message.as_str())
            .collect()
    }
}
