//! A correction that is made in one cell's report applies to the whole object, so that its pieces stay alike.

use rustc_hash::FxHashMap;

use crate::finding::Finding;
use crate::identity::Foid;
use crate::profile::SchemeCell;
use crate::review::{Decision, Decisions};

/// The decisions on all the cells that share a source with `first`, and on its sources, as decisions on `first`.
pub struct Pool {
    pub decisions: Decisions,
    /// The subject that a correction was made with, by that which it has now.
    subjects: FxHashMap<String, String>,
}

impl Pool {
    pub fn new(decisions: &Decisions, first: &SchemeCell, scheme: &[SchemeCell]) -> Self {
        let sharing = scheme.iter().filter(|cell| cell.sources.iter().any(|source| first.lists(source)));
        let names = sharing.map(|cell| &cell.name).chain(&first.sources).map(String::as_str);
        Self { decisions: decisions.pooled(names, &first.name), subjects: FxHashMap::default() }
    }

    pub fn has_corrections(&self) -> bool {
        self.decisions.iter().any(|decision| decision.verdict.object().is_some())
    }

    /// Turns the corrections to further pieces on the objects that those are cut from. False if there are none.
    pub fn redirect(&mut self, wholes: &FxHashMap<Foid, Foid>) -> bool {
        let redirect = |decision: &mut Decision| {
            let (whole, before) = (*wholes.get(&decision.verdict.object()?)?, decision.subject());
            *decision.verdict.object_mut()? = whole;
            Some((decision.subject(), before))
        };
        self.subjects.extend(self.decisions.iter_mut().filter_map(redirect));
        !self.subjects.is_empty()
    }

    /// Lets a report find the decision that a finding is about.
    pub fn restore(&self, finding: &mut Finding) {
        if let Some(subject) = self.subjects.get(finding.key.as_str()) {
            finding.key = subject.into();
        }
    }
}
