//! The source's feature associations, each once and running from the whole to its part.

use rustc_hash::{FxHashMap, FxHashSet};

use super::Draft;
use crate::finding::Finding;
use crate::finding::kinds::mapping as kinds;
use crate::mapping::{AssociationRule, Relationship, Tables};

#[derive(Clone, Copy)]
pub struct Link<'a> {
    /// Indexes into the source's features.
    pub whole: usize,
    pub part: usize,
    pub code: &'a str,
    pub rule: &'a AssociationRule,
}

impl Link<'_> {
    pub fn clause(&self) -> &str {
        self.rule.clause.as_deref().unwrap_or_default()
    }
}

pub struct Links<'a> {
    by_whole: Vec<Link<'a>>,
    by_part: Vec<Link<'a>>,
}

impl<'a> Links<'a> {
    pub fn new(draft: &mut Draft<'a>, tables: &'a Tables) -> Self {
        let features = &draft.source.features;
        let index: FxHashMap<_, _> = features.iter().enumerate().map(|(at, feature)| (feature.id, at)).collect();
        let mut seen = FxHashSet::default();
        let mut by_whole = Vec::new();
        for (holder, feature) in features.iter().enumerate() {
            for association in &feature.associations {
                let (code, role) = (association.code.as_str(), &association.role);
                let mut refuse = |kind, clause: &str, message: String| {
                    draft.raise(Finding::new(kind, clause, message).source(holder).key(code));
                };
                let Some(rule) = tables.associations.get(code) else {
                    refuse(&kinds::UNKNOWN_ASSOCIATION, "25", format!("No rule converts the association {code}."));
                    continue;
                };
                let Some(roles) = rule.roles.as_ref().filter(|_| rule.becomes != Some(Relationship::Nothing)) else {
                    continue;
                };
                let clause = rule.clause.as_deref().unwrap_or_default();
                let (whole, part) = match (index.get(&association.target), roles.iter().position(|known| known == role))
                {
                    (Some(&target), Some(0)) if target != holder => (target, holder),
                    (Some(&target), Some(_)) if target != holder => (holder, target),
                    (_, None) => {
                        refuse(
                            &kinds::UNKNOWN_ASSOCIATION,
                            clause,
                            format!("The association {code} has no role {role}."),
                        );
                        continue;
                    }
                    _ => {
                        let message = format!("Its {code} points to itself, or to a feature that is not in the cell.");
                        refuse(&kinds::BROKEN_ASSOCIATION, clause, message);
                        continue;
                    }
                };
                if seen.insert((whole, part, code)) {
                    by_whole.push(Link { whole, part, code, rule });
                }
            }
        }
        let mut by_part = by_whole.clone();
        by_whole.sort_by_key(|link| (link.whole, link.code));
        by_part.sort_by_key(|link| link.part);
        Self { by_whole, by_part }
    }

    /// Grouped by whole, then by association.
    pub fn all(&self) -> &[Link<'a>] {
        &self.by_whole
    }

    pub fn parts_of(&self, whole: usize) -> &[Link<'a>] {
        run(&self.by_whole, whole, |link| link.whole)
    }

    pub fn wholes_of(&self, part: usize) -> &[Link<'a>] {
        run(&self.by_part, part, |link| link.part)
    }
}

fn run<'s, 'a>(sorted: &'s [Link<'a>], feature: usize, key: impl Fn(&Link) -> usize) -> &'s [Link<'a>] {
    &sorted[sorted.partition_point(|link| key(link) < feature)..sorted.partition_point(|link| key(link) <= feature)]
}
