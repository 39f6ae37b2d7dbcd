//! A correction that is made in one cell's report applies to the whole object, so that its pieces stay alike.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::finding::Finding;
use crate::identity::Foid;
use crate::profile::SchemeCell;
use crate::review::{Decision, Decisions};

/// The decisions on all the cells that share a source with `first`, and on its sources, as decisions on `first`.
pub struct Pool {
    pub decisions: Decisions,
    /// The subject that a correction was made with, by that which it has now.
    subjects: FxHashMap<String, String>,
    repeats: FxHashSet<String>,
}

impl Pool {
    pub fn new(decisions: &Decisions, first: &SchemeCell, scheme: &[SchemeCell]) -> Self {
        let sharing = scheme.iter().filter(|cell| cell.sources.iter().any(|source| first.lists(source)));
        let names = sharing.map(|cell| &cell.name).chain(&first.sources).map(String::as_str);
        let own: Vec<_> = scheme.iter().filter(|cell| cell.sources == first.sources).map(|cell| &*cell.name).collect();
        Self {
            decisions: decisions.pooled(names, &first.name, &own),
            subjects: FxHashMap::default(),
            repeats: FxHashSet::default(),
        }
    }

    pub fn has_corrections(&self) -> bool {
        self.decisions.iter().any(|decision| decision.verdict.object().is_some())
    }

    /// Turns the corrections to parts on their `wholes`, unless the whole has the same already. False if there are none.
    pub fn redirect(&mut self, wholes: &FxHashMap<Foid, Foid>) -> bool {
        let made: FxHashSet<_> = self.decisions.iter().map(|decision| decision.verdict.to_string()).collect();
        let redirect = |decision: &mut Decision| {
            let (whole, before) = (*wholes.get(&decision.verdict.object()?)?, decision.subject());
            let mut verdict = decision.verdict.clone();
            *verdict.object_mut()? = whole;
            if made.contains(&verdict.to_string()) {
                self.repeats.insert(before);
                return None;
            }
            decision.verdict = verdict;
            Some((decision.subject(), before))
        };
        let redirected: Vec<_> = self.decisions.iter_mut().filter_map(redirect).collect();
        let is_changed = !redirected.is_empty();
        self.subjects.extend(redirected);
        is_changed
    }

    /// Whether a correction that found no object is one to a part, which its whole has had.
    pub fn is_repeat(&self, finding: &Finding) -> bool {
        self.repeats.contains(finding.key.as_str())
    }

    /// Lets a report find the decision that a finding is about.
    pub fn restore(&self, finding: &mut Finding) {
        if let Some(subject) = self.subjects.get(finding.key.as_str()) {
            finding.key = subject.into();
        }
    }
}
