//! Gives each object its FOID (Annex C 2.5.6): its source's, or one computed from its source and its role.

use rustc_hash::FxHashSet;

use super::{Draft, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::mapping as kinds;
use crate::identity::{Foid, stable_hash};

pub fn assign(draft: &mut Draft) {
    let features = &draft.source.features;
    // Where the principal object is gone, the first that remains takes its place.
    let mut principals: Vec<Option<ObjectId>> = vec![None; features.len()];
    for (id, object) in draft.live() {
        let Some(principal) = object.source.map(|source| &mut principals[source]) else { continue };
        if principal.is_none_or(|earlier| object.role.is_empty() && !draft.objects[earlier].role.is_empty()) {
            *principal = Some(id);
        }
    }
    // A FOID of a feature that was left out is not free: a later edition may convert that feature.
    let mut taken: FxHashSet<Foid> = features.iter().map(|feature| feature.foid).collect();
    let mut kept = FxHashSet::with_capacity_and_hasher(features.len(), Default::default());
    let mut repeated = Vec::new();
    let mut attempts = rustc_hash::FxHashMap::default();
    for (id, object) in draft.objects.iter_mut().enumerate().filter(|(_, object)| !object.removed) {
        let origin = object.source.map(|source| features[source].foid);
        let is_principal = object.source.is_some_and(|source| principals[source] == Some(id));
        object.foid = match origin {
            Some(foid) if is_principal && kept.insert(foid) => foid,
            _ => {
                repeated.extend(is_principal.then_some(id));
                let seed = origin.map_or(draft.header.name.clone(), |foid| foid.to_string());
                let agency = origin.map_or(draft.header.agency, |foid| foid.agency);
                let attempt: &mut u64 = attempts.entry((origin, object.role.clone())).or_default();
                loop {
                    let foid = derived(agency, &seed, &object.role, *attempt);
                    *attempt += 1;
                    if taken.insert(foid) {
                        break foid;
                    }
                }
            }
        };
    }
    for id in repeated {
        let message =
            format!("An earlier feature has the same FOID, so this object was given {}.", draft.objects[id].foid);
        draft.raise_on(
            &[id],
            Finding::new(&kinds::FOID_REPEATED, "2.5.6", message).key(draft.objects[id].foid.to_string()),
        );
    }
}

/// A FOID computed from a seed and a role, which is then taken too.
pub fn unused_foid(taken: &mut FxHashSet<Foid>, agency: u16, seed: &str, role: &str) -> Foid {
    (0..).map(|attempt| derived(agency, seed, role, attempt)).find(|&foid| taken.insert(foid)).unwrap_or_default()
}

/// Issued cells depend on this function: it must never change.
fn derived(agency: u16, seed: &str, role: &str, attempt: u64) -> Foid {
    let hash = stable_hash(&[seed.as_bytes(), role.as_bytes(), &attempt.to_le_bytes()]);
    // Zero and all ones are not valid in either subfield.
    let number = 1 + (hash >> 32) as u32 % (u32::MAX - 1);
    let subdivision = 1 + hash as u16 % (u16::MAX - 1);
    Foid { agency, number, subdivision }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The expected value was worked out with another SHA-256 implementation.
    #[test]
    fn derived_foids_are_frozen() {
        assert_eq!(derived(1810, "1810:28:1", "+topmark", 0).to_string(), "1810:2882766662:65197");
    }
}
