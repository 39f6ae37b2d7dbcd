//! Holds lines and areas to the rules of chain-node topology (S-57 Part 2, 2.2.1.2; S-58 checks 1, 14, 71b and 82).

use rustc_hash::FxHashSet;

use super::pieces;
use crate::convert::{Draft, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::geometry::{GEOMETRY_INVALID, GEOMETRY_UNUSABLE, LINE_UNMASKED};
use crate::topology::{EdgeUse, Geometry};

/// Merges coincident edges, and rearranges whatever then meets itself.
pub fn tidy(draft: &mut Draft) {
    if !share_coincident(draft) {
        return;
    }
    for id in 0..draft.objects.len() {
        let object = &draft.objects[id];
        let edges = if object.removed { Vec::new() } else { draft.topology.edges(&object.geometry) };
        match object.geometry {
            _ if edges.len() < 2 => {}
            Geometry::Line(_) => divide_where_it_doubles(draft, id, &edges),
            _ if draft.topology.meets_itself(&edges) => retrace(draft, id, &edges),
            _ => {}
        }
    }
}

pub fn share_coincident(draft: &mut Draft) -> bool {
    let live = draft.objects.iter().filter(|object| !object.removed);
    draft.topology.share_coincident(live.map(|object| &object.geometry))
}

/// Lines are written without their masks.
pub fn report_masked_lines(draft: &mut Draft) {
    let is_masked =
        |geometry: &Geometry| matches!(geometry, Geometry::Line(line) if line.iter().any(|used| used.masked));
    let masked: Vec<_> = draft.live().filter(|(_, object)| is_masked(&object.geometry)).map(|(id, _)| id).collect();
    let message = "Lines have masked stretches, which an S-57 line should not.";
    draft.raise_for_all(&masked, Finding::new(&LINE_UNMASKED, "S-58 71b", message));
}

fn divide_where_it_doubles(draft: &mut Draft, id: ObjectId, edges: &[EdgeUse]) {
    let mut seen = FxHashSet::default();
    if edges.iter().all(|used| seen.insert(used.edge)) {
        return;
    }
    // What the line has been over once adds nothing, and would only make a duplicate object.
    seen.clear();
    let once: Vec<_> = edges.iter().copied().filter(|used| seen.insert(used.edge)).collect();
    let lines = draft.topology.chains(&once);
    pieces::divide(draft, id, lines, "S-58 82", "the line runs along itself, which an S-57 line may not");
}

fn retrace(draft: &mut Draft, id: ObjectId, edges: &[EdgeUse]) {
    match draft.topology.areas(edges) {
        Ok(areas) => {
            if areas.is_empty() {
                let message = "Its holes cover all of it, so it was left out.";
                draft.raise_on(&[id], Finding::new(&GEOMETRY_UNUSABLE, "2.3", message).key("holes"));
            }
            pieces::divide(draft, id, areas, "S-58 14", "its parts meet only at points or along lines");
        }
        Err(tangle) => {
            let message =
                "Its boundary crosses itself, or one of its holes lies outside it. It was converted as it is.";
            let key = format!("tangled {}", draft.objects[id].role);
            draft.raise_on(&[id], Finding::new(&GEOMETRY_INVALID, "S-58 78", message).key(key).at(tangle.near));
        }
    }
}
