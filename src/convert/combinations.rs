//! Attributes that S-57 does not allow together, though S-101 does.

use rustc_hash::FxHashSet;

use super::{Draft, Object, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::mapping::VALUE_DROPPED;
use crate::s57::{Attr, Attributes, Class};

const FIXED_LIGHT: &str = "1";
const FOUL_GROUND: &str = "7";
const SUBMERGED: &str = "3";
const HEIGHTS: [Attr; 6] = [Attr::ELEVAT, Attr::HEIGHT, Attr::VERCCL, Attr::VERCLR, Attr::VERCOP, Attr::VERCSA];

/// What was taken from an object: its clause, and a sentence.
type Removal = (&'static str, &'static str);

pub fn settle(draft: &mut Draft) {
    let leading = leading_marks(draft);
    let mut removals: std::collections::BTreeMap<Removal, Vec<ObjectId>> = Default::default();
    for (id, Object { class, attributes, .. }) in draft.objects.iter_mut().enumerate().filter(|(_, it)| !it.removed) {
        let removed = match *class {
            Class::LIGHTS => [fixed_light(attributes), direction(attributes, leading.contains(&id))],
            Class::OBSTRN => {
                foul_ground(attributes);
                [None, None]
            }
            _ => [None, None],
        };
        let datum = (!class.is_meta()).then(|| datum_of_nothing(attributes)).flatten();
        removed.into_iter().chain([datum]).flatten().for_each(|removal| removals.entry(removal).or_default().push(id));
    }
    for ((clause, message), objects) in removals {
        draft.raise_for_all(&objects, Finding::new(&VALUE_DROPPED, clause, message).key(clause));
    }
}

/// The members of an aggregation that has a track or a navigation line, and their slaves.
fn leading_marks(draft: &Draft) -> FxHashSet<ObjectId> {
    let is_line = |&member: &ObjectId| matches!(draft.objects[member].class, Class::NAVLNE | Class::RECTRC);
    let systems = draft.live().filter(|(_, it)| it.class == Class::C_AGGR && it.members.iter().any(is_line));
    let members = systems.flat_map(|(_, system)| &system.members);
    members.flat_map(|member| draft.objects[*member].slaves.iter().chain([member])).copied().collect()
}

/// A rhythm that says something contradicts the character, and is left for validation to report.
fn fixed_light(attributes: &mut Attributes) -> Option<Removal> {
    let mut removed = false;
    if attributes.get(Attr::LITCHR) == Some(FIXED_LIGHT) {
        for attribute in [Attr::SIGGRP, Attr::SIGPER, Attr::SIGSEQ] {
            if matches!(attributes.get(attribute), Some("" | "()" | "( )" | "(1)" | "0")) {
                removed |= attributes.remove(attribute).is_some();
            }
        }
    }
    removed.then_some(("UOC 12.8.1", "A fixed light has no signal group or period in S-57, not even an empty one."))
}

fn direction(attributes: &mut Attributes, is_leading: bool) -> Option<Removal> {
    attributes.known(Attr::ORIENT)?;
    let has_sector = attributes.known(Attr::SECTR1).or(attributes.known(Attr::SECTR2)).is_some();
    (has_sector || is_leading).then(|| {
        attributes.set(Attr::ORIENT, "");
        ("UOC 12.8.6.5", "ORIENT of a directional light is unknown where its sector or its track gives the direction.")
    })
}

/// Foul ground has no water level in S-101, so its depth gives one (UOC 6.2.2).
fn foul_ground(attributes: &mut Attributes) {
    let is_foul = attributes.get(Attr::CATOBS) == Some(FOUL_GROUND) && attributes.get(Attr::WATLEV) == Some(SUBMERGED);
    if let Some(depth) = attributes.number(Attr::VALSOU).filter(|&depth| is_foul && depth <= 0.0) {
        attributes.set(Attr::WATLEV, if depth < 0.0 { "4" } else { "5" });
    }
}

fn datum_of_nothing(attributes: &mut Attributes) -> Option<Removal> {
    attributes.known(Attr::VERDAT)?;
    HEIGHTS.iter().all(|&height| attributes.known(height).is_none()).then(|| {
        attributes.remove(Attr::VERDAT);
        ("UOC 2.1.2", "A vertical datum was left out where there is no height or clearance for it to apply to.")
    })
}
