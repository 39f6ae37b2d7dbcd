//! Makes one layer of meta objects that must not overlap.

use super::objects::{report_lost_text, report_tangled, shapes};
use crate::box_index::BoxIndex;
use crate::convert::geometry::pieces;
use crate::convert::{Draft, ObjectId};

/// Takes out of each area what those before it cover. Returns the areas that were cut back or removed.
pub fn flatten(draft: &mut Draft, layers: &[ObjectId], clause: &str) -> Vec<ObjectId> {
    let (topology, areas) = shapes(draft, layers);
    let extents: Vec<_> = areas.iter().zip(0..).filter_map(|(area, at)| Some((topology.extent(area)?, at))).collect();
    let index = BoxIndex::<usize>::new(extents.iter().copied());
    let mut results = Vec::new();
    for (extent, at) in extents {
        let mut before: Vec<_> = index.touching(extent).copied().filter(|&other| other < at).collect();
        before.sort_unstable();
        let before: Vec<_> = before.into_iter().map(|other| areas[other]).collect();
        results.push((layers[at], topology.difference_each(&[areas[at]], &before).map(|mut all| all.pop().flatten())));
    }
    let mut changed = Vec::new();
    for (id, result) in results {
        match result {
            Ok(None) => {}
            Ok(Some(pieces)) => {
                if pieces::replace(draft, id, pieces).is_empty() {
                    report_lost_text(draft, id, clause);
                }
                changed.push(id);
            }
            Err(tangled) => report_tangled(draft, clause, "The overlap of meta objects", tangled),
        }
    }
    changed
}
