//! The source's Structure/Equipment associations, flattened.

use rustc_hash::FxHashMap;

use crate::convert::Draft;
use crate::convert::features::Mapped;
use crate::convert::links::{Link, Links};
use crate::finding::Finding;
use crate::finding::kinds::mapping as kinds;
use crate::mapping::Relationship;

/// For each piece of equipment, the structure at the bottom of its chain: S-57 has no object that is both a master and
/// a slave, and no slave with two masters.
pub fn structures(draft: &mut Draft, links: &Links, mapped: &Mapped) -> FxHashMap<usize, usize> {
    let carries = |link: &&Link| link.rule.becomes == Some(Relationship::MasterSlave);
    let mut below: FxHashMap<usize, usize> = FxHashMap::default();
    let mut conflicts = Vec::new();
    for link in links.all().iter().filter(carries).filter(|link| !mapped.objects[link.whole].is_empty()) {
        if below.contains_key(&link.part) || bottom(&mut below, link.whole) == link.part {
            conflicts.push(link);
        } else {
            below.insert(link.part, link.whole);
        }
    }
    for link in conflicts {
        if bottom(&mut below, link.whole) != bottom(&mut below, link.part) {
            let other = &draft.source.features[link.whole];
            let message =
                format!("It is equipment of several structures. It is not a slave of {} {}.", other.code, other.foid);
            draft.raise(
                Finding::new(&kinds::RELATION_NOT_KEPT, link.clause(), message)
                    .source(link.part)
                    .key(other.foid.to_string()),
            );
        } else if !below.contains_key(&link.part) {
            let message = "It is equipment of its own equipment. The circle was broken here, and it is the master.";
            draft.raise(Finding::new(&kinds::RELATION_NOT_KEPT, link.clause(), message).source(link.part));
        }
    }
    let equipment: Vec<usize> = below.keys().copied().collect();
    equipment.into_iter().map(|part| (part, bottom(&mut below, part))).collect()
}

/// Follows a chain to its end, shortening it on the way.
fn bottom(below: &mut FxHashMap<usize, usize>, mut feature: usize) -> usize {
    while let Some(&next) = below.get(&feature) {
        if let Some(&further) = below.get(&next) {
            below.insert(feature, further);
        }
        feature = next;
    }
    feature
}
