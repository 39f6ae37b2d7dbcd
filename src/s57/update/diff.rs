//! The update records that turn one cell into another with the same record ids.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Control, Controls, DELETE_CHARACTER, Edit, Instruction, Update, lists};
use crate::s57::{Attributes, Cell, Feature, Header, Name, Vector};

/// `new` must have been [renumbered](super::renumber) after `old`. The result does not depend on the order of `old`.
pub fn diff(old: &Cell, new: &Cell, header: Header) -> Update {
    let old_vectors: FxHashMap<Name, &Vector> = old.vectors.iter().map(|vector| (vector.name, vector)).collect();
    let kept: FxHashSet<Name> = new.vectors.iter().map(|vector| vector.name).collect();
    let mut vectors = Vec::new();
    for vector in &new.vectors {
        let edits = match old_vectors.get(&vector.name) {
            Some(&before) => modify_vector(before, vector),
            None => {
                let nodes = vector.ends.map(Vec::from).unwrap_or_default();
                vec![Edit { nodes, ..Edit::new(Instruction::Insert, Vector { ends: None, ..vector.clone() }) }]
            }
        };
        vectors.extend(edits.into_iter().map(|edit| ((vector.rank(), None), edit)));
    }
    for vector in old.vectors.iter().filter(|vector| !kept.contains(&vector.name)) {
        vectors.push(((vector.rank(), Some(vector.name)), Edit::new(Instruction::Delete, bare_vector(vector, 1))));
    }

    let old_features: FxHashMap<u32, &Feature> = old.features.iter().map(|feature| (feature.id, feature)).collect();
    let kept: FxHashSet<u32> = new.features.iter().map(|feature| feature.id).collect();
    let mut features = Vec::new();
    // An object that changes class is deleted and inserted under one FOID, so the deletion goes no later than that.
    let inserted = new.features.iter().filter(|feature| !old_features.contains_key(&feature.id));
    let inserted: FxHashMap<_, _> = inserted.map(|feature| (feature.foid, feature.rank())).collect();
    for feature in old.features.iter().filter(|feature| !kept.contains(&feature.id)) {
        let rank = inserted.get(&feature.foid).map_or(feature.rank(), |&rank| rank.min(feature.rank()));
        features.push(((rank, false, feature.id), Edit::new(Instruction::Delete, bare_feature(feature, 1))));
    }
    for feature in &new.features {
        let edits = match old_features.get(&feature.id) {
            Some(&before) => modify_feature(before, feature),
            None => vec![Edit::new(Instruction::Insert, feature.clone())],
        };
        features.extend(edits.into_iter().map(|edit| ((feature.rank(), true, 0), edit)));
    }
    Update { header, vectors: in_order(vectors), features: in_order(features) }
}

fn in_order<Key: Ord + Copy, T>(mut keyed: Vec<(Key, T)>) -> Vec<T> {
    keyed.sort_by_key(|(key, _)| *key);
    keyed.into_iter().map(|(_, edit)| edit).collect()
}

/// A record's identity alone, some versions on. One that runs out of versions fails when the update is applied.
fn bare_vector(vector: &Vector, steps: u16) -> Vector {
    Vector { name: vector.name, version: vector.version.saturating_add(steps), ..Vector::default() }
}

fn bare_feature(feature: &Feature, steps: u16) -> Feature {
    Feature {
        version: feature.version.saturating_add(steps),
        attributes: Attributes::default(),
        relations: Vec::new(),
        spatial: Vec::new(),
        ..*feature
    }
}

fn modify_vector(old: &Vector, new: &Vector) -> Vec<Edit<Vector>> {
    let mut attributes = changed_attributes(&old.attributes, &new.attributes);
    let both_ends = Control { instruction: Instruction::Modify, index: 1, count: 2 };
    let mut nodes = new.ends.filter(|_| old.ends != new.ends).map(|ends| (both_ends, ends.to_vec()));
    let mut points = lists::changes(&old.points, &new.points).into_iter();
    let mut soundings = lists::changes(&old.soundings, &new.soundings).into_iter();
    let records = (1..=u16::MAX).map_while(|steps| {
        let mut edit = Edit::new(Instruction::Modify, bare_vector(old, steps));
        edit.record.attributes = std::mem::take(&mut attributes);
        edit.controls.pointers = fill(&mut edit.nodes, nodes.take());
        edit.controls.geometry =
            fill(&mut edit.record.points, points.next()).or_else(|| fill(&mut edit.record.soundings, soundings.next()));
        (!edit.record.attributes.is_empty() || edit.controls != Controls::default()).then_some(edit)
    });
    records.collect()
}

fn modify_feature(old: &Feature, new: &Feature) -> Vec<Edit<Feature>> {
    let mut attributes = changed_attributes(&old.attributes, &new.attributes);
    let mut relations = lists::changes(&old.relations, &new.relations).into_iter();
    let mut spatial = lists::changes(&old.spatial, &new.spatial).into_iter();
    let records = (1..=u16::MAX).map_while(|steps| {
        let mut edit = Edit::new(Instruction::Modify, bare_feature(old, steps));
        edit.record.attributes = std::mem::take(&mut attributes);
        edit.controls.pointers = fill(&mut edit.record.relations, relations.next());
        edit.controls.geometry = fill(&mut edit.record.spatial, spatial.next());
        (!edit.record.attributes.is_empty() || edit.controls != Controls::default()).then_some(edit)
    });
    records.collect()
}

/// Puts a change's items in their field, and returns its control.
fn fill<T>(field: &mut impl From<Vec<T>>, change: Option<(Control, Vec<T>)>) -> Option<Control> {
    let (control, items) = change?;
    *field = items.into();
    Some(control)
}

fn changed_attributes(old: &Attributes, new: &Attributes) -> Attributes {
    let mut changes = Attributes::default();
    for (attribute, _, value) in old.differences(new) {
        changes.set(attribute, value.unwrap_or(DELETE_CHARACTER));
    }
    changes
}
