//! Makes the objects of one cell from their pieces: its relations, its coverage and its header.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use super::cut::Piece;
use crate::convert::derive::{is_sliver, meta_of_part};
use crate::convert::identifiers::unused_foid;
use crate::convert::{Draft, Object, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::scheme::{CELL_NOT_FILLED, COLLECTION_CUT, RELATION_CUT};
use crate::identity::Foid;
use crate::profile::SchemeCell;
use crate::s57::{Attr, Class};
use crate::topology::{Geometry, Polygon, Proximity, Rule, Tangled, overlay};

/// For the objects of the whole chart that a cell has, the objects that stand for them there.
pub type Heirs = FxHashMap<ObjectId, Range<ObjectId>>;

/// `pieces` are those of the cell, in the order of the objects of the `whole` that they come from.
pub fn fill(draft: &mut Draft, whole: &[Object], pieces: Vec<(ObjectId, Piece)>) -> Heirs {
    let mut heirs = Heirs::default();
    let mut masters = Vec::new();
    for (id, Piece { geometry, foid, .. }) in pieces {
        let object = &whole[id];
        if object.removed {
            continue;
        }
        let (attributes, steps) = (object.attributes.clone(), object.steps.clone());
        let piece = Object::new(object.class, geometry, object.source, object.role.clone());
        let piece = draft.add(Object { attributes, steps, foid, ..piece });
        heirs.entry(id).or_insert(piece..piece).end = piece + 1;
        masters.extend((!object.slaves.is_empty() && masters.last() != Some(&id)).then_some(id));
    }
    masters.into_iter().for_each(|master| attach_slaves(draft, whole, &heirs, master));
    report_orphans(draft, whole, &heirs);
    gather(draft, whole, &mut heirs);
    heirs
}

/// Each slave goes to the piece of its master that it stands on.
fn attach_slaves(draft: &mut Draft, whole: &[Object], heirs: &Heirs, master: ObjectId) {
    let pieces = heirs[&master].clone();
    let near = (pieces.len() > 1)
        .then(|| Proximity::new(&draft.topology, draft.objects[pieces.clone()].iter().map(|it| &it.geometry)));
    for slave in whole[master].slaves.iter().filter_map(|slave| heirs.get(slave)).cloned().flatten() {
        let at = || draft.topology.anchor(&draft.objects[slave].geometry);
        let nearest = near.as_ref().and_then(|near| near.nearest(&draft.topology, at()?).first().copied());
        draft.objects[pieces.start + nearest.unwrap_or(0)].slaves.push(slave);
    }
}

fn report_orphans(draft: &mut Draft, whole: &[Object], heirs: &Heirs) {
    let masters = whole.iter().enumerate().filter(|(_, object)| !object.slaves.is_empty() && !object.removed);
    for (_, master) in masters.filter(|(id, _)| !heirs.contains_key(id)) {
        for slave in master.slaves.iter().filter_map(|slave| heirs.get(slave)) {
            let message = format!("Its master, {} {}, lies wholly outside this cell.", master.class, master.foid);
            let finding =
                Finding::new(&RELATION_CUT, "S-57 B.1 3.9", message).key(draft.objects[slave.start].role.clone());
            draft.raise_on(&[slave.start], finding);
        }
    }
}

/// Repeats each collection with the members that the cell has. Where that is one, it takes the collection's place.
fn gather(draft: &mut Draft, whole: &[Object], heirs: &mut Heirs) {
    let is_collection = |&id: &ObjectId| whole[id].class.is_collection() && !whole[id].removed;
    let mut pending: Vec<_> = (0..whole.len()).rev().filter(is_collection).collect();
    let (mut opened, mut done, mut too_small) = (FxHashSet::default(), FxHashSet::default(), Vec::new());
    while let Some(&id) = pending.last() {
        let collection = &whole[id];
        if opened.insert(id) {
            pending.extend(collection.members.iter().copied().filter(is_collection).filter(|it| !opened.contains(it)));
            continue;
        }
        pending.pop();
        if !done.insert(id) {
            continue;
        }
        let mut seen = FxHashSet::default();
        let members = collection.members.iter().filter_map(|member| heirs.get(member)).cloned().flatten();
        let members: Vec<_> = members.filter(|&member| seen.insert(member)).collect();
        let heir = match members[..] {
            [] => continue,
            [only] => {
                too_small.push((collection, only));
                only
            }
            _ => draft.add(Object { members, piece_of: None, ..collection.clone() }),
        };
        heirs.insert(id, heir..heir + 1);
    }
    for (collection, member) in too_small {
        let name = collection.attributes.known(Attr::OBJNAM).map(|name| format!(" \"{name}\"")).unwrap_or_default();
        let message =
            format!("The {}{name} has one member in this cell and needs two, so the cell lacks it.", collection.class);
        let finding = Finding::new(&COLLECTION_CUT, "S-58 517a", message).key(collection.role.clone());
        draft.raise_on(&[member], Finding { sources: Vec::from_iter(collection.source), ..finding });
    }
}

pub fn coverage(draft: &Draft) -> Vec<Geometry> {
    draft.live().filter(|(_, object)| object.is_coverage("1")).map(|(_, object)| object.geometry.clone()).collect()
}

pub fn add_meta(draft: &mut Draft, whole: &Draft, cell: &SchemeCell, taken: &mut FxHashSet<Foid>) {
    let count = draft.objects.len();
    meta_of_part(draft, whole);
    for object in &mut draft.objects[count..] {
        object.foid = unused_foid(taken, draft.header.agency, &cell.name, &object.role);
    }
}

/// Fills the cell's rectangle with M_COVR of no coverage wherever it has no data.
pub fn cover_the_rest(draft: &mut Draft, cell: &SchemeCell, taken: &mut FxHashSet<Foid>) -> Result<(), Tangled> {
    let (data, frame) = (coverage(draft), Polygon::rectangle(cell.limits.frame));
    if size(draft, &data) == frame.twice_area() {
        return Ok(());
    }
    let frame = draft.topology.add_area(&frame);
    for piece in draft.topology.difference(&frame, &data.iter().collect::<Vec<_>>())? {
        let corner = draft.topology.vertices(&piece).into_iter().min().unwrap_or_default();
        let mut object = Object::new(Class::M_COVR, piece, None, format!("no coverage/{},{}", corner.x, corner.y));
        object.attributes.set(Attr::CATCOV, "2");
        object.foid = unused_foid(taken, draft.header.agency, &cell.name, &object.role);
        draft.add(object);
    }

    let data: Vec<_> = data.iter().filter_map(|area| draft.topology.polygon(area)).collect();
    let mut empty = overlay(&cell.limits.areas, &data, Rule::Difference);
    empty.retain(|polygon| !is_sliver(polygon));
    if let Some(largest) = empty.iter().max_by_key(|polygon| polygon.twice_area()) {
        let total = |polygons: &[Polygon]| polygons.iter().map(Polygon::area).sum::<f64>();
        let share = (100.0 * total(&empty) / total(&cell.limits.areas)).ceil();
        let message = format!("Up to {share}% of the area within the cell's limits has no data, and so CATCOV 2.");
        let finding = Finding::new(&CELL_NOT_FILLED, "S-57 UOC 2.8.1", message);
        draft.raise(Finding { position: largest.interior_point(), ..finding });
    }
    Ok(())
}

/// Twice their area.
fn size<'a>(draft: &Draft, areas: impl IntoIterator<Item = &'a Geometry>) -> i128 {
    areas.into_iter().map(|area| draft.topology.twice_area(&draft.topology.edges(area))).sum()
}

/// Where meta objects overrule the header throughout the cell, the header takes a value of theirs: the largest scale,
/// and the commonest datum.
pub fn fit_header(draft: &mut Draft, cell: &SchemeCell) {
    let commonest = |values: &[(u32, i128)]| {
        let total = |value: u32| values.iter().filter(|other| other.0 == value).map(|other| other.1).sum::<i128>();
        values.iter().map(|&(value, _)| value).max_by_key(|&value| (total(value), value))
    };
    let largest = |values: &[(u32, i128)]| values.iter().map(|&(value, _)| value).min();
    if cell.settings.scale.is_none()
        && let Some(scale) = promote(draft, Class::M_CSCL, Attr::CSCALE, largest)
    {
        draft.parameters.compilation_scale = scale;
    }
    if cell.settings.sounding_datum.or(draft.profile.sounding_datum).is_none()
        && let Some(datum) = promote(draft, Class::M_SDAT, Attr::VERDAT, commonest)
    {
        draft.parameters.sounding_datum = datum as u8;
    }
    if cell.settings.vertical_datum.or(draft.profile.vertical_datum).is_none()
        && let Some(datum) = promote(draft, Class::M_VDAT, Attr::VERDAT, commonest)
    {
        draft.parameters.vertical_datum = datum as u8;
    }
}

/// Chooses among values, each given with the size of its area, and removes the objects that only say that value.
fn promote(
    draft: &mut Draft,
    class: Class,
    attribute: Attr,
    choose: impl Fn(&[(u32, i128)]) -> Option<u32>,
) -> Option<u32> {
    let mut ids = draft.of_class(&[class]);
    let value = |object: &Object| object.attributes.get(attribute)?.parse::<u32>().ok();
    let objects = ids.iter().map(|&id| &draft.objects[id]);
    let values: Vec<_> = objects.map(|it| Some((value(it)?, size(draft, [&it.geometry])))).collect::<Option<_>>()?;
    let chosen =
        choose(&values).filter(|_| values.iter().map(|it| it.1).sum::<i128>() == size(draft, &coverage(draft)))?;
    ids.retain(|&id| value(&draft.objects[id]) == Some(chosen));
    ids.iter().all(|&id| draft.objects[id].attributes.iter().len() == 1).then(|| {
        ids.iter().for_each(|&id| draft.objects[id].removed = true);
        chosen
    })
}
