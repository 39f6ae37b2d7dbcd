//! Master and slave objects (Annex C 18.2, 21.2, 25.16; Use of the Object Catalogue 12.1).

mod chains;
mod parts;
mod places;
mod slaves;

use std::collections::BTreeMap;

use rustc_hash::FxHashSet;

use self::parts::{Parts, Structures};
use self::places::{Found, Places};
pub use self::places::{is_equipment, rank};
use self::slaves::{carry, share};
use super::features::Mapped;
use super::ground::Ground;
use super::links::Links;
use super::period::Period;
use super::{Draft, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::mapping as kinds;
use crate::mapping::{Tables, expiry, in_words};
use crate::position::Point;
use crate::s57::Class;
use crate::s101::{Dataset, SpatialKind};

/// Returns the features that became a text on their structure.
pub fn attach(draft: &mut Draft, tables: &Tables, links: &Links, mapped: &Mapped, ground: &Ground) -> FxHashSet<usize> {
    let structures = chains::structures(draft, links, mapped);
    let structures = Structures::new(draft, links, mapped, structures);
    let places = Places::new(draft, mapped);

    let mut loose: BTreeMap<Point, Vec<ObjectId>> = BTreeMap::new();
    let mut by_position = Vec::new();
    for (feature, objects) in mapped.objects.iter().enumerate() {
        let parts = structures.under(feature);
        for &id in objects {
            let class = draft.objects[id].class;
            if !is_equipment(class) && parts.is_none() {
                continue;
            }
            let Some(point) = draft.topology.interior_point(&draft.objects[id].geometry) else { continue };
            let period = Period::of(&draft.objects[id].attributes);
            if let Some(parts) = parts.filter(|parts| parts.can_carry) {
                if let Some(master) = parts.nearest(draft, point, period) {
                    carry(draft, ground, master, id);
                }
                continue;
            }
            match places.structure_at(draft, point, period, class) {
                Found::One(master) => by_position.extend(carry(draft, ground, master, id).then_some(id)),
                Found::Several => {
                    let message = "Several structures stand at its position, and it is associated with none of them.";
                    draft
                        .raise_on(&[id], Finding::new(&kinds::RELATION_NOT_KEPT, "UOC 12.1.2", message).key("several"));
                }
                Found::None if class == Class::DAYMAR => {}
                Found::None => loose.entry(point).or_default().push(id),
            }
        }
    }
    slaves::flatten(draft);
    let message = "Equipment with no structure in the source became the slave of the one structure at its position.";
    draft.raise_for_all(&by_position, Finding::new(&kinds::EQUIPMENT_LINKED, "UOC 12.1.2", message));
    loose.into_values().for_each(|objects| share(draft, objects));
    note_on_structures(draft, tables, &structures, &places)
}

fn note_on_structures(
    draft: &mut Draft,
    tables: &Tables,
    structures: &Structures,
    places: &Places,
) -> FxHashSet<usize> {
    let source = draft.source;
    let mut noted = FxHashSet::default();
    for (index, feature) in source.features.iter().enumerate() {
        let Some(rule) = tables.features.get(&feature.code) else { continue };
        let Some(text) = &rule.structure_inform else { continue };
        let point = position(source, index);
        let nearest = |parts: &Parts| parts.nearest(draft, point.unwrap_or_default(), Period::default());
        let linked = structures.under(index).and_then(nearest);
        let Some(structure) = linked.or_else(|| places.best_at(point?)) else {
            let message = format!("This {} has no structure, so nothing says \"{text}\".", feature.code);
            let clause = rule.clause.as_deref().unwrap_or_default();
            draft.raise(Finding::new(&kinds::FEATURE_NOT_CONVERTED, clause, message).source(index));
            continue;
        };
        noted.insert(index);
        if expiry(&feature.attributes, draft.date).is_none() {
            draft.inform_with(structure, text, &in_words(&feature.attributes));
        }
    }
    noted
}

fn position(source: &Dataset, feature: usize) -> Option<Point> {
    let point = source.features[feature].geometry.iter().find(|part| part.kind == SpatialKind::Point)?;
    Some(source.points.get(&point.id)?.shape.point)
}
