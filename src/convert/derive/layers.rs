//! Makes one layer of meta objects that must not overlap.

use super::objects::{report_lost_text, report_tangled};
use crate::convert::geometry::pieces;
use crate::convert::{Draft, ObjectId};
use crate::topology::{Geometry, Tangled, Topology};

/// Takes out of each area what those before it cover. Returns the areas that were cut back or removed.
pub fn flatten(draft: &mut Draft, layers: &[ObjectId], clause: &str) -> Vec<ObjectId> {
    let mut shapes: Vec<_> = layers.iter().map(|&id| vec![draft.objects[id].geometry.clone()]).collect();
    keep_uppermost(draft, &mut shapes, clause);
    layers.iter().zip(shapes).filter(|(id, pieces)| cut_back(draft, **id, pieces, clause)).map(|(&id, _)| id).collect()
}

/// Leaves of each shape the pieces that no shape before it covers.
pub fn keep_uppermost(draft: &mut Draft, shapes: &mut [Vec<Geometry>], clause: &str) {
    let mut tangles = Vec::new();
    by_halves(&mut draft.topology, shapes, &mut tangles);
    tangles.into_iter().for_each(|tangled| report_tangled(draft, clause, "The overlap of meta objects", tangled));
}

/// Gives an object the pieces that are left of it. False if they are all of it.
pub fn cut_back(draft: &mut Draft, id: ObjectId, pieces: &[Geometry], clause: &str) -> bool {
    let topology = &draft.topology;
    let edges = |area| {
        let mut edges: Vec<_> = topology.edges(area).iter().map(|used| (used.edge, used.reversed)).collect();
        edges.sort_unstable();
        edges
    };
    if matches!(pieces, [only] if edges(only) == edges(&draft.objects[id].geometry)) {
        return false;
    }
    let mut pieces = pieces.to_vec();
    pieces.sort_by_cached_key(|piece| std::cmp::Reverse(topology.area(piece) as u128));
    if pieces::replace(draft, id, pieces).is_empty() {
        report_lost_text(draft, id, clause);
    }
    true
}

/// Each half is flattened first, so that boundaries hidden within it are never crossed with those of the other.
fn by_halves(topology: &mut Topology, shapes: &mut [Vec<Geometry>], tangles: &mut Vec<Tangled>) {
    if shapes.len() < 2 {
        return;
    }
    let (upper, lower) = shapes.split_at_mut(middle(topology, shapes));
    by_halves(topology, upper, tangles);
    by_halves(topology, lower, tangles);
    take_out(topology, &mut lower.iter_mut().collect::<Vec<_>>(), &upper.iter().flatten().collect::<Vec<_>>(), tangles);
}

/// Where half of the edges lie on each side, so that one large area takes part in few overlays.
fn middle(topology: &Topology, shapes: &[Vec<Geometry>]) -> usize {
    let weight = |shape: &Vec<Geometry>| {
        let edges = shape.iter().flat_map(|piece| topology.edges(piece));
        1 + edges.map(|used| 1 + topology[used.edge].vertices().len()).sum::<usize>()
    };
    let mut total = 0;
    let sums = shapes.iter().map(weight).map(|weight| {
        total += weight;
        total
    });
    let sums: Vec<_> = sums.collect();
    sums.partition_point(|&sum| sum <= total / 2).clamp(1, shapes.len() - 1)
}

/// Takes the clips out of all the shapes in one overlay. A piece that cannot be cut stays as it is.
pub fn take_out(
    topology: &mut Topology,
    shapes: &mut [&mut Vec<Geometry>],
    clips: &[&Geometry],
    tangles: &mut Vec<Tangled>,
) {
    let subjects: Vec<_> = shapes.iter().flat_map(|shape| shape.iter()).collect();
    let results = topology.clip(&subjects, clips, false).map_err(|tangled| tangles.push(tangled));
    let mut results = results.unwrap_or_default().into_iter();
    for shape in shapes {
        for piece in std::mem::take(*shape) {
            let left = results.next().and_then(|result| result.map_err(|tangled| tangles.push(tangled)).ok()?);
            shape.extend(left.unwrap_or_else(|| vec![piece]));
        }
    }
}
