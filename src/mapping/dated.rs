//! Values that hold on other dates than their object: those of a dated information type or collection.

use super::content::ranges;
use super::formats::dates::{begun_and_ended, expiry, in_words};
use super::{Filling, Input, ObjectRule, Reason};
use crate::finding::{Outcome, Severity};
use crate::s57::Attr;
use crate::s101::{Attribute, AttributeList};

/// Says when a file applies, since its attribute cannot.
pub(super) const DATED_FILE: &str = "See the attached file";

impl<'a> Filling<'a, '_> {
    /// Leaves out what has expired, and writes each other text with its dates.
    pub(super) fn convert_dated(&mut self, rules: &[&'a ObjectRule], clause: &'a str) {
        let dated: Vec<Input<'a>> = self.inputs.iter().filter(|input| input.dated_by.is_some()).copied().collect();
        let owner = |input: &Input<'a>| input.dated_by.unwrap_or_default();
        let today = self.date;
        let is_pending = |owner: &[Attribute]| {
            owner.one("fixedDateRange").is_some_and(|range| !begun_and_ended(range.children(), today).0)
        };
        let mut groups: Vec<_> = dated.chunk_by(|a, b| std::ptr::eq(owner(a), owner(b))).collect();
        groups.sort_by_key(|group| (expiry(owner(&group[0]), today).is_some(), is_pending(owner(&group[0]))));
        for group in groups {
            let owner = owner(&group[0]);
            let has_expired = expiry(owner, today).is_some();
            if has_expired && !self.lacks_mandatory_text() {
                for input in group {
                    self.lose_as(input.attribute, Reason::NotCurrent, "2.4.8", Some(Severity::Note));
                }
                continue;
            }
            let before = self.attributes.clone();
            (self.wording.qualifier, self.wording.is_pending) = (in_words(owner), has_expired || is_pending(owner));
            self.convert_inputs(group.iter(), rules, clause);
            let is_new = |attribute| before.get(attribute) != self.attributes.get(attribute);
            if [Attr::TXTDSC, Attr::NTXTDS, Attr::PICREP].into_iter().any(is_new) {
                self.inform(DATED_FILE, &[]);
            }
            if [Attr::INFORM, Attr::NINFOM].iter().any(|&text| before.get(text) != self.attributes.get(text)) {
                ranges(owner).for_each(|range| self.keep(range, Outcome::Text));
            }
            (self.wording.qualifier, self.wording.is_pending) = Default::default();
        }
    }

    fn lacks_mandatory_text(&self) -> bool {
        let is_unmet = |group: &&[Attr]| group.iter().all(|&attribute| self.attributes.known(attribute).is_none());
        self.class.mandatory().iter().filter(|group| group.contains(&Attr::INFORM)).any(is_unmet)
    }
}
