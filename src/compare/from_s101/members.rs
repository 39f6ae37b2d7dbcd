//! Which features a collection gathers.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::s101::Dataset;

#[derive(Default)]
pub struct Members {
    of: FxHashMap<usize, Vec<usize>>,
    owners: FxHashMap<usize, usize>,
}

impl Members {
    pub fn new(dataset: &Dataset) -> Self {
        let mut members = Self::default();
        let features = || dataset.features.iter().enumerate();
        let links = features().flat_map(|(index, feature)| feature.associations.iter().map(move |link| (index, link)));
        let links: Vec<_> = links.filter(|(_, link)| link.code.ends_with("Aggregation")).collect();
        if links.is_empty() {
            return members;
        }
        let indexes: FxHashMap<_, _> = features().map(|(index, feature)| (feature.id, index)).collect();
        for (index, link) in links {
            let (collection, member) = match (link.role.as_str(), indexes.get(&link.target)) {
                ("theComponent", Some(&target)) => (index, target),
                ("theCollection", Some(&target)) => (target, index),
                _ => continue,
            };
            members.of.entry(collection).or_default().push(member);
            members.owners.entry(member).or_insert(collection);
        }
        members
    }

    pub fn has_any(&self, collection: usize) -> bool {
        self.of.contains_key(&collection)
    }

    pub fn owner(&self, member: usize) -> Option<usize> {
        self.owners.get(&member).copied()
    }

    /// The members that have none of their own, through any nesting, or else the feature itself.
    pub fn leaves(&self, feature: usize) -> Vec<usize> {
        let (mut seen, mut pending, mut leaves) = (FxHashSet::default(), vec![feature], Vec::new());
        while let Some(next) = pending.pop() {
            match (seen.insert(next), self.of.get(&next)) {
                (true, Some(members)) => pending.extend(members),
                (true, None) => leaves.push(next),
                (false, _) => {}
            }
        }
        leaves
    }
}
