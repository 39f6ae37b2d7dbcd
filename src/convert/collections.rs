//! C_AGGR and C_ASSO from the associations of Annex C section 25.

use rustc_hash::{FxHashMap, FxHashSet};

use super::features::Mapped;
use super::links::Links;
use super::{Draft, Object, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::mapping as kinds;
use crate::mapping::Relationship;
use crate::s57::{Attr, Class};
use crate::topology::Geometry;

pub fn gather(draft: &mut Draft, links: &Links, mapped: &Mapped) {
    for group in links.all().chunk_by(|a, b| (a.whole, a.code) == (b.whole, b.code)) {
        let link = group[0];
        let class = match link.rule.becomes {
            Some(Relationship::Aggregation) => Class::C_AGGR,
            Some(Relationship::Association) => Class::C_ASSO,
            _ => continue,
        };
        let own = &mapped.objects[link.whole];
        let parts = group.iter().flat_map(|link| &mapped.objects[link.part]);
        match own.first() {
            Some(&collection) if draft.objects[collection].class == class => {
                draft.objects[collection].members.extend(parts.chain(&own[1..]))
            }
            _ => {
                let collection = Object::new(class, Geometry::None, Some(link.whole), link.code);
                draft.add(Object { members: own.iter().chain(parts).copied().collect(), ..collection });
            }
        }
    }
}

/// A member that was cut in pieces is stood for by all of them.
pub fn admit_pieces(draft: &mut Draft) {
    let mut pieces: FxHashMap<ObjectId, Vec<ObjectId>> = FxHashMap::default();
    for (id, whole) in draft.live().filter_map(|(id, object)| Some((id, object.piece_of?))) {
        pieces.entry(whole).or_default().push(id);
    }
    for collection in draft.objects.iter_mut().filter(|object| !object.members.is_empty()) {
        let further: Vec<_> = collection.members.iter().filter_map(|member| pieces.get(member)).flatten().collect();
        collection.members.extend(further);
    }
}

/// Breaks circles, and removes each collection with fewer than two members (S-58 517a). Its one member takes its place
/// in any collection above it.
pub fn prune(draft: &mut Draft) {
    #[derive(Clone, Copy, PartialEq)]
    enum Visit {
        Open,
        Done,
    }
    let mut visits: FxHashMap<ObjectId, Visit> = FxHashMap::default();
    // A stack of our own, since a file decides how deep collections nest.
    let mut stack = draft.of_class(&[Class::C_AGGR, Class::C_ASSO]);
    stack.reverse();
    while let Some(&id) = stack.last() {
        match visits.get(&id) {
            Some(Visit::Done) => drop(stack.pop()),
            Some(Visit::Open) => {
                settle(draft, id);
                visits.insert(id, Visit::Done);
            }
            None => {
                visits.insert(id, Visit::Open);
                let members = &mut draft.objects[id].members;
                let before = members.len();
                members.retain(|member| visits.get(member) != Some(&Visit::Open));
                if members.len() < before {
                    let message =
                        "It contains a collection that contains it. That member was left out, to break the circle.";
                    draft.raise_on(&[id], Finding::new(&kinds::BROKEN_ASSOCIATION, "25", message).key("circle"));
                }
                let nested = |member: &&ObjectId| {
                    draft.objects[**member].class.is_collection() && !draft.objects[**member].removed
                };
                stack.extend(
                    draft.objects[id].members.iter().filter(nested).filter(|member| !visits.contains_key(member)),
                );
            }
        }
    }
}

fn settle(draft: &mut Draft, id: ObjectId) {
    inherit(draft, id);
    let objects = &draft.objects;
    let standing = |&member: &ObjectId| match &objects[member] {
        Object { removed: false, .. } => Some(member),
        Object { members, .. } if members.len() == 1 && !objects[members[0]].removed => Some(members[0]),
        _ => None,
    };
    let mut seen = FxHashSet::default();
    let members: Vec<_> =
        objects[id].members.iter().filter_map(standing).filter(|&member| seen.insert(member)).collect();
    let collection = &mut draft.objects[id];
    collection.members = members;
    if collection.members.len() >= 2 {
        return;
    }
    collection.removed = true;
    let (class, role) = (collection.class, collection.role.clone());
    let finding = match collection.members.as_slice() {
        [] => Finding::new(
            &kinds::EMPTY_COLLECTION,
            "25",
            format!("It has no member in this cell, so no {class} was written."),
        ),
        _ => Finding::new(
            &kinds::SINGLE_MEMBER,
            "25",
            format!("It has one member, and a {class} needs two (S-58 517a), so none was written."),
        ),
    };
    let sources = collection.source.into_iter().collect();
    draft.raise(Finding { sources, ..finding.key(role) });
    if let [member] = draft.objects[id].members[..] {
        bequeath_name(draft, id, member);
    }
}

/// The one member takes the name: as its own if it has none and can have one, and otherwise in its text.
fn bequeath_name(draft: &mut Draft, collection: ObjectId, member: ObjectId) {
    let names = draft.objects[collection].attributes.clone();
    let Object { class, attributes, .. } = &mut draft.objects[member];
    let is_nameless = class.allows(Attr::OBJNAM) && attributes.known(Attr::OBJNAM).is_none();
    for (name, text) in [(Attr::OBJNAM, Attr::INFORM), (Attr::NOBJNM, Attr::NINFOM)] {
        match names.known(name).filter(|&given| attributes.known(name) != Some(given)) {
            Some(given) if is_nameless && attributes.known(name).is_none() => attributes.set(name, given),
            Some(given) => attributes.append_text(&draft.profile.text.separator, text, given),
            None => {}
        }
    }
}

/// A routeing measure with too few parts for a C_AGGR may still have a C_ASSO of its aids, which then stands for it.
fn inherit(draft: &mut Draft, id: ObjectId) {
    let objects = &mut draft.objects;
    let Some(&own) = objects[id].members.first() else { return };
    if objects[own].removed && objects[own].class.is_collection() && objects[own].source == objects[id].source {
        objects[id].attributes = objects[own].attributes.clone();
        objects[id].piece_of = Some(own);
    }
}
