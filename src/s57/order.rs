//! The order of records in a file (Product Specification 6.1.1).

use rustc_hash::FxHashMap;

use super::{Cell, Feature, Name, Vector};
use crate::identity::Foid;

impl Vector {
    /// Soundings, other isolated nodes, connected nodes, then edges.
    pub(super) fn rank(&self) -> (u8, bool) {
        (self.name.kind, self.name.kind != Name::ISOLATED_NODE || self.soundings.is_empty())
    }
}

impl Feature {
    /// Meta objects, geo objects, then collections.
    pub(super) fn rank(&self) -> (bool, bool) {
        (!self.class.is_meta(), self.class.is_collection())
    }
}

impl Cell {
    /// Puts the records in an order fit for a base file, and one that does not depend on the order they were in.
    pub fn sort_records(&mut self) {
        // The connected nodes and the edges, which are most of the records, are usually in order already.
        let key = |vector: &Vector| (vector.rank(), vector.name.id);
        let isolated = self.vectors.iter().take_while(|vector| vector.name.kind == Name::ISOLATED_NODE).count();
        self.vectors[..isolated].sort_by_cached_key(key);
        self.vectors.sort_by_key(key);
        let heights = heights(&self.features);
        self.features.sort_by_cached_key(|feature| (feature.rank(), heights.get(&feature.foid).copied(), feature.id));
    }
}

/// The longest chain of relations from each object that has any. Sorting by it puts slaves and members first.
fn heights(features: &[Feature]) -> FxHashMap<Foid, usize> {
    let mut referrers = FxHashMap::<Foid, Vec<Foid>>::default();
    let mut waiting = FxHashMap::<Foid, usize>::default();
    for feature in features {
        for relation in &feature.relations {
            referrers.entry(relation.target).or_default().push(feature.foid);
            *waiting.entry(feature.foid).or_default() += 1;
        }
    }
    let mut ready: Vec<Foid> = referrers.keys().copied().filter(|foid| !waiting.contains_key(foid)).collect();
    let mut heights = FxHashMap::<Foid, usize>::default();
    // Objects on a cycle never become ready, and keep the height that they have reached.
    while let Some(target) = ready.pop() {
        let above = heights.get(&target).map_or(1, |height| height + 1);
        for referrer in referrers.remove(&target).unwrap_or_default() {
            heights.entry(referrer).and_modify(|height| *height = above.max(*height)).or_insert(above);
            if *waiting.entry(referrer).and_modify(|count| *count -= 1).or_default() == 0 {
                ready.push(referrer);
            }
        }
    }
    heights
}
