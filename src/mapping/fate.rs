//! The record of what the tables did with each source value, written as the value is consumed.

use rustc_hash::FxHashMap;

use crate::finding::{Finding, Kind, Outcome, Severity};
use crate::s101::Attribute;

/// Why a value is not in an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reason {
    /// A rule drops it.
    ByRule,
    /// The class lacks its attribute.
    NoPlace,
    /// It is unknown, and so says nothing.
    Empty,
    /// S-57 holds one value where the source has several.
    Surplus,
    /// The profile switches its text off.
    SwitchedOff,
    /// It holds for other dates than that of the conversion.
    NotCurrent,
    NothingToMultiply,
    NameWithoutUsage,
    UnknownAttribute,
    /// Not a value of its attribute.
    BadValue,
    /// Another object was meant to take it, so this counts only if none did.
    NotTaken,
    /// Its feature is left out, with a finding of its own.
    WithFeature,
    /// Its feature is converted, but the object that held it proved not to be needed.
    WithObject,
    /// Only a collection holds it, and most ECDIS cannot show one.
    Hidden,
}

#[derive(Clone, Copy, Debug)]
pub struct Loss<'a> {
    /// The attribute, simple or complex, that was dropped.
    pub subject: &'a Attribute,
    pub reason: Reason,
    pub clause: &'a str,
    pub severity: Severity,
}

/// One use of one simple value. A value may be used many times; its best outcome counts.
#[derive(Clone, Copy, Debug)]
pub struct Entry<'a> {
    pub value: &'a Attribute,
    pub outcome: Outcome,
    /// The feature that was being converted. `None` for the quality of geometry, which no object holds.
    pub feature: Option<usize>,
    /// For a dropped value, an index into the losses; otherwise the object that holds it.
    pub index: usize,
}

#[derive(Default)]
pub struct Journal<'a> {
    pub entries: Vec<Entry<'a>>,
    pub losses: Vec<Loss<'a>>,
    /// Findings that stand for many features each.
    pub groups: Vec<Finding>,
    group_index: FxHashMap<(&'static str, [&'a str; 2]), usize>,
}

impl<'a> Journal<'a> {
    pub fn keep(
        &mut self,
        attribute: &'a Attribute,
        outcome: Outcome,
        feature: impl Into<Option<usize>>,
        object: usize,
    ) {
        let feature = feature.into();
        attribute.for_each_value(&mut |value| self.entries.push(Entry { value, outcome, feature, index: object }));
    }

    pub fn lose(&mut self, loss: Loss<'a>, feature: impl Into<Option<usize>>) {
        let feature = feature.into();
        let entry = |value| Entry { value, outcome: Outcome::Dropped, feature, index: self.losses.len() };
        loss.subject.for_each_value(&mut |value| self.entries.push(entry(value)));
        self.losses.push(loss);
    }

    /// Adds a feature to the one finding of this kind and key.
    pub fn group(
        &mut self,
        kind: &'static Kind,
        key: [&'a str; 2],
        clause: &str,
        feature: Option<usize>,
        message: impl FnOnce() -> String,
    ) {
        let at = *self.group_index.entry((kind.code, key)).or_insert_with(|| {
            self.groups.push(Finding::new(kind, clause, message()).key(key.join(" ").trim()));
            self.groups.len() - 1
        });
        self.groups[at].sources.extend(feature);
    }
}
