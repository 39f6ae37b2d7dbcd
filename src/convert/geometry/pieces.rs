//! Gives an object a new shape that may be in several pieces.

use rustc_hash::FxHashMap;

use crate::convert::{Draft, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::geometry::OBJECT_DIVIDED;
use crate::position::Point;
use crate::topology::Geometry;

/// The object keeps the first piece, or is removed if there is none. Returns the objects that the pieces are now.
pub fn replace(draft: &mut Draft, id: ObjectId, pieces: Vec<Geometry>) -> Vec<ObjectId> {
    let mut pieces = pieces.into_iter();
    let Some(first) = pieces.next() else {
        draft.objects[id].removed = true;
        return Vec::new();
    };
    draft.objects[id].geometry = first;
    let mut ids = vec![id];
    let mut at_corner = FxHashMap::default();
    for piece in pieces {
        // Named by where it is, so that its FOID outlasts changes to the other pieces.
        let corner = draft.topology.extent(&piece).map_or(Point::default(), |extent| extent.min);
        let count = at_corner.entry(corner).and_modify(|count| *count += 1).or_insert(1);
        let piece = draft.objects[id].piece(id, format_args!("{},{},{count}", corner.x, corner.y), piece);
        ids.push(draft.add(piece));
    }
    ids
}

/// As [`replace`], with a note that gives the `cause` if there are several pieces.
pub fn divide(draft: &mut Draft, id: ObjectId, pieces: Vec<Geometry>, clause: &str, cause: &str) -> Vec<ObjectId> {
    let ids = replace(draft, id, pieces);
    if ids.len() > 1 {
        let message =
            format!("It was divided into {} {} objects, because {cause}.", ids.len(), draft.objects[id].class);
        let key = format!("{clause} {}", draft.objects[id].role);
        draft.raise_on(&ids, Finding::new(&OBJECT_DIVIDED, clause, message).key(key));
    }
    ids
}
