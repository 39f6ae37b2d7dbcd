//! Makes slaves, as far as their dates allow: S-57 lets none outlast its master (Use of the Object Catalogue 2.1.5).

use rustc_hash::FxHashSet;

use super::is_equipment;
use crate::convert::ground::Ground;
use crate::convert::period::{DATES, Period};
use crate::convert::{Draft, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::mapping as kinds;
use crate::s57::{Attr, Class};

/// These hold equipment over the water whether or not they are its master (S-58 1775).
const SUPPORTS: [Class; 8] = [
    Class::BRIDGE,
    Class::CBLOHD,
    Class::CONVYR,
    Class::PIPOHD,
    Class::PONTON,
    Class::SLCONS,
    Class::HULKES,
    Class::FLODOC,
];
const PERMANENT: u16 = 1;
const PERIODIC: u16 = 5;

/// Makes an object the slave of a structure, unless it would have to give up dates without need.
pub fn carry(draft: &mut Draft, ground: &Ground, master: ObjectId, slave: ObjectId) -> bool {
    let (structure, equipment) = (&draft.objects[master], &draft.objects[slave]);
    let (theirs, own) = (Period::of(&structure.attributes), Period::of(&equipment.attributes));
    if !theirs.covers(own) {
        let can_hold = |&date: &Attr| equipment.class.allows(date) || structure.attributes.known(date).is_none();
        let fits = DATES.iter().all(can_hold) && theirs.covers(own.or(theirs)) && !own.or(theirs).is_empty();
        let needs_master = is_equipment(equipment.class)
            && !SUPPORTS.contains(&structure.class)
            && draft.topology.anchor(&equipment.geometry).is_some_and(|point| !ground.is_land(draft, point));
        if !(fits && needs_master) {
            let message = format!(
                "This {} is shown on dates when its {} is not, which a slave may not be. It keeps its dates, and has no master.",
                equipment.class, structure.class
            );
            draft.raise_on(&[slave], Finding::new(&kinds::RELATION_NOT_KEPT, "UOC 2.1.5", message).key("dates"));
            return false;
        }
        inherit_dates(draft, master, slave);
    }
    draft.objects[master].slaves.push(slave);
    true
}

/// Without them, ECDIS would show the equipment afloat alone.
fn inherit_dates(draft: &mut Draft, master: ObjectId, slave: ObjectId) {
    let mut added = Vec::new();
    for date in DATES {
        let Some(value) = draft.objects[master].attributes.known(date).map(str::to_owned) else { continue };
        let attributes = &mut draft.objects[slave].attributes;
        if attributes.known(date).is_none() {
            attributes.set(date, value);
            added.push(date.to_string());
            if date == Attr::PERSTA && attributes.list(Attr::STATUS).any(|status| status == PERMANENT) {
                let others = attributes.list(Attr::STATUS).filter(|status| ![PERMANENT, PERIODIC].contains(status));
                let status: Vec<_> = others.chain([PERIODIC]).map(|status| status.to_string()).collect();
                attributes.set(Attr::STATUS, status.join(","));
            }
        }
    }
    let message = format!(
        "It had no {}, and took its structure's: off the land it needs a master. ECDIS shows it only with that structure.",
        added.join(" or ")
    );
    draft.raise_on(&[slave], Finding::new(&kinds::DATES_INHERITED, "UOC 2.1.5", message));
}

/// No slave is a master, so what a daymark carries goes to the daymark's own structure.
pub fn flatten(draft: &mut Draft) {
    let slaves: FxHashSet<ObjectId> = draft.objects.iter().flat_map(|object| &object.slaves).copied().collect();
    for master in (0..draft.objects.len()).filter(|master| !slaves.contains(master)) {
        let mut at = 0;
        while let Some(&slave) = draft.objects[master].slaves.get(at) {
            let carried = std::mem::take(&mut draft.objects[slave].slaves);
            draft.objects[master].slaves.extend(carried);
            at += 1;
        }
    }
}

/// Equipment with no structure has a master of its own kind (12.1.2): a light, unless another is there for longer.
pub fn share(draft: &mut Draft, mut objects: Vec<ObjectId>) {
    let period = |draft: &Draft, id: ObjectId| Period::of(&draft.objects[id].attributes);
    objects.sort_by_cached_key(|&id| (period(draft, id).limits(), draft.objects[id].class != Class::LIGHTS, id));
    while let Some(&first) = objects.first() {
        let widest = |master: ObjectId, &other: &ObjectId| {
            let (own, others) = (period(draft, master), period(draft, other));
            if others != own && others.covers(own) { other } else { master }
        };
        let master = objects.iter().fold(first, widest);
        let slaves: Vec<_> =
            objects.extract_if(.., |&mut id| id == master || period(draft, master).covers(period(draft, id))).collect();
        draft.objects[master].slaves.extend(slaves.into_iter().filter(|&slave| slave != master));
    }
}
