//! Settles the relations among the objects that are left, so that none dangles (S-57 Appendix B.1, 3.9).

use rustc_hash::{FxHashMap, FxHashSet};

use crate::convert::{Draft, ObjectId};
use crate::report::Finding;
use crate::report::kinds::geometry::RELATION_DROPPED;

pub fn settle(draft: &mut Draft) {
    settle_slaves(draft);
    add_pieces_to_collections(draft);
    remove_small_collections(draft);
}

/// A slave has one master (S-58 check 89).
fn settle_slaves(draft: &mut Draft) {
    let mut masters = FxHashMap::default();
    for id in 0..draft.objects.len() {
        for slave in std::mem::take(&mut draft.objects[id].slaves) {
            if draft.objects[id].removed || draft.objects[slave].removed || slave == id {
                continue;
            }
            match masters.get(&slave) {
                None => {
                    masters.insert(slave, id);
                    draft.objects[id].slaves.push(slave);
                }
                Some(&master) if master == id => {}
                Some(&master) => {
                    let [kept, lost] = [master, id].map(|master| draft.objects[master].class);
                    let message =
                        format!("It can have only one master, so it belongs to the {kept} and not the {lost}.");
                    let key = format!("{} {}", draft.objects[slave].role, draft.objects[id].foid);
                    draft.raise_on(&[slave, id], Finding::new(&RELATION_DROPPED, "S-58 89b", message).key(key));
                }
            }
        }
    }
}

fn add_pieces_to_collections(draft: &mut Draft) {
    let mut pieces = FxHashMap::<ObjectId, Vec<ObjectId>>::default();
    for (id, object) in draft.live() {
        object.piece_of.into_iter().for_each(|whole| pieces.entry(whole).or_default().push(id));
    }
    for (id, object) in draft.objects.iter_mut().enumerate().filter(|(_, object)| !object.members.is_empty()) {
        let mut seen = FxHashSet::from_iter([id]);
        let with_pieces = |&member| [member].into_iter().chain(pieces.get(&member).into_iter().flatten().copied());
        object.members = object.members.iter().flat_map(with_pieces).filter(|&member| seen.insert(member)).collect();
    }
}

/// A collection has two members or more (S-58 check 517a). Removing one may shrink those that hold it.
fn remove_small_collections(draft: &mut Draft) {
    let mut pending: Vec<_> =
        draft.live().filter(|(_, object)| object.class.is_collection()).map(|(id, _)| id).collect();
    let mut holders = FxHashMap::<ObjectId, Vec<ObjectId>>::default();
    for &id in &pending {
        let nested = draft.objects[id].members.iter().filter(|&&member| draft.objects[member].class.is_collection());
        nested.for_each(|&member| holders.entry(member).or_default().push(id));
    }
    while let Some(id) = pending.pop() {
        let mut members = std::mem::take(&mut draft.objects[id].members);
        members.retain(|&member| !draft.objects[member].removed);
        if members.len() < 2 && !draft.objects[id].removed {
            let object = &draft.objects[id];
            let message = format!("The {} was left out, because fewer than two of its members remain.", object.class);
            let finding = Finding::new(&RELATION_DROPPED, "S-58 517a", message).key(format!("small {}", object.role));
            draft.raise_on(&members, Finding { sources: object.source.into_iter().collect(), ..finding });
            draft.objects[id].removed = true;
            pending.extend(holders.remove(&id).unwrap_or_default());
        }
        draft.objects[id].members = members;
    }
}
