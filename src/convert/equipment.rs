//! Master and slave objects from Structure/Equipment (Annex C 18.2, 21.2, 25.16).

use rustc_hash::{FxHashMap, FxHashSet};

use super::features::Mapped;
use super::links::{Link, Links};
use super::{Draft, ObjectId};
use crate::mapping::{Relationship, Tables};
use crate::position::Point;
use crate::report::Finding;
use crate::report::kinds::mapping as kinds;
use crate::s57::{Attr, Class};
use crate::s101::{Dataset, SpatialKind};

/// The usual structures of an aid to navigation (Use of the Object Catalogue 12.1.1).
const STRUCTURES: [Class; 18] = [
    Class::BCNCAR,
    Class::BCNISD,
    Class::BCNLAT,
    Class::BCNSAW,
    Class::BCNSPP,
    Class::BOYCAR,
    Class::BOYINB,
    Class::BOYISD,
    Class::BOYLAT,
    Class::BOYSAW,
    Class::BOYSPP,
    Class::LITFLT,
    Class::LITVES,
    Class::LNDMRK,
    Class::MORFAC,
    Class::OFSPLF,
    Class::PILPNT,
    Class::DAYMAR,
];

/// Returns the features that became a text on their structure.
pub fn attach(draft: &mut Draft, tables: &Tables, links: &Links, mapped: &Mapped) -> FxHashSet<usize> {
    let structures = structures(draft, links, mapped);
    for (feature, objects) in mapped.objects.iter().enumerate() {
        match structures.get(&feature).and_then(|&structure| master(draft, links, mapped, structure)) {
            Some(master) => objects.iter().for_each(|&slave| enslave(draft, master, slave)),
            // With no structure, one light is the master of the other sectors (Use of the Object Catalogue 12.1.2).
            None => {
                let Some((&first, others)) = objects.split_first() else { continue };
                for &sector in others {
                    let (master, light) = (&draft.objects[first], &draft.objects[sector]);
                    if light.class == Class::LIGHTS && light.geometry == master.geometry {
                        enslave(draft, first, sector);
                    }
                }
            }
        }
    }
    note_on_structures(draft, tables, links, mapped, &structures)
}

/// For each piece of equipment, the structure at the bottom of its chain: S-57 has no object that is both a master and
/// a slave, and no slave with two masters.
fn structures(draft: &mut Draft, links: &Links, mapped: &Mapped) -> FxHashMap<usize, usize> {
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

/// A collection cannot be a master, so a bridge that became one is stood for by its first span.
fn master(draft: &Draft, links: &Links, mapped: &Mapped, structure: usize) -> Option<ObjectId> {
    let &principal = mapped.objects[structure].first()?;
    if !draft.objects[principal].class.is_collection() {
        return Some(principal);
    }
    let mut parts = links.parts_of(structure).iter().flat_map(|link| mapped.objects[link.part].first());
    parts.find(|&&part| draft.objects[part].class == Class::BRIDGE).copied()
}

fn enslave(draft: &mut Draft, master: ObjectId, slave: ObjectId) {
    if master == slave || draft.objects[slave].class.is_collection() {
        return;
    }
    let carried = std::mem::take(&mut draft.objects[slave].slaves);
    for slave in std::iter::once(slave).chain(carried) {
        draft.objects[master].slaves.push(slave);
        inherit_dates(draft, master, slave);
    }
}

/// Equipment must not outlast its structure (Use of the Object Catalogue 2.1.5), or ECDIS would show it afloat alone.
fn inherit_dates(draft: &mut Draft, master: ObjectId, slave: ObjectId) {
    let mut added = Vec::new();
    for date in [Attr::DATSTA, Attr::DATEND, Attr::PERSTA, Attr::PEREND] {
        let Some(value) = draft.objects[master].attributes.known(date).map(str::to_owned) else { continue };
        let equipment = &mut draft.objects[slave];
        if equipment.class.allows(date) && equipment.attributes.known(date).is_none() {
            equipment.attributes.set(date, value);
            added.push(date.to_string());
        }
    }
    if !added.is_empty() {
        let message = format!("It had no {}, and took its structure's.", added.join(" or "));
        draft.raise_on(&[slave], Finding::new(&kinds::DATES_INHERITED, "UOC 2.1.5", message));
    }
}

fn note_on_structures(
    draft: &mut Draft,
    tables: &Tables,
    links: &Links,
    mapped: &Mapped,
    structures: &FxHashMap<usize, usize>,
) -> FxHashSet<usize> {
    let source = draft.source;
    let mut by_position = None;
    let mut noted = FxHashSet::default();
    for (index, feature) in source.features.iter().enumerate() {
        let Some(rule) = tables.features.get(&feature.code) else { continue };
        let Some(text) = &rule.structure_inform else { continue };
        let linked = structures.get(&index).and_then(|&structure| master(draft, links, mapped, structure));
        let structure = linked.or_else(|| {
            let by_position = by_position.get_or_insert_with(|| structures_by_position(draft, mapped));
            by_position.get(&position(source, index)?).copied()
        });
        if let Some(structure) = structure {
            draft.inform(structure, text);
            noted.insert(index);
        } else {
            let message = format!("This {} has no structure, so nothing says \"{text}\".", feature.code);
            draft.raise(
                Finding::new(&kinds::FEATURE_NOT_CONVERTED, rule.clause.as_deref().unwrap_or_default(), message)
                    .source(index),
            );
        }
    }
    noted
}

fn structures_by_position(draft: &Draft, mapped: &Mapped) -> FxHashMap<Point, ObjectId> {
    let rank = |id: ObjectId| STRUCTURES.iter().position(|&class| class == draft.objects[id].class);
    let ranked = |(feature, objects): (usize, &Vec<ObjectId>)| {
        Some((rank(*objects.first()?)?, position(draft.source, feature)?, objects[0]))
    };
    let mut structures: Vec<_> = mapped.objects.iter().enumerate().filter_map(ranked).collect();
    structures.sort_unstable();
    structures.into_iter().rev().map(|(_, point, id)| (point, id)).collect()
}

fn position(source: &Dataset, feature: usize) -> Option<Point> {
    let point = source.features[feature].geometry.iter().find(|part| part.kind == SpatialKind::Point)?;
    Some(source.points.get(&point.id)?.shape.point)
}
