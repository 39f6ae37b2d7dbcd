//! Keeps every record within 99,999 bytes (S-58 checks 99, 100 and 101).

use super::{pieces, tidy};
use crate::convert::{Draft, Object, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::geometry::MANY_EDGES;
use crate::position::{Extent, Point};
use crate::s57::Class;
use crate::topology::{EdgeId, EdgeUse, Geometry, Polygon, Topology};

const MAX_SOUNDINGS: usize = 8_250;
const MAX_VERTICES: usize = 12_375;
/// Under the 12,375 allowed, which leaves room for edges that are split later.
const MAX_POINTERS: usize = 12_000;
const POINTER_BYTES: usize = 8;
const RELATION_BYTES: usize = 10;
const MAX_MEMBERS: usize = 9_000;
/// One make of ECDIS is known to fail on a depth area with this many edges.
const RISKY_EDGE_COUNT: usize = 1150;
const CAUSE: &str = "one S-57 record cannot hold it";

/// Divides the objects that one record cannot hold. It must come after all overlay, and before FOIDs are given.
pub fn fit_records(draft: &mut Draft) {
    // Rounding a crossing can close up a narrow spike, in any object that shares the edge.
    tidy::tidy(draft);
    let mut pending: Vec<ObjectId> = draft.live().map(|(id, _)| id).collect();
    pending.reverse();
    while let Some(id) = pending.pop() {
        let object = &draft.objects[id];
        let edges = draft.topology.edges(&object.geometry);
        let room = pointer_room(object);
        match &object.geometry {
            Geometry::Soundings(soundings, quality) if soundings.len() > MAX_SOUNDINGS => {
                let groups = soundings.chunks(MAX_SOUNDINGS).map(|group| Geometry::Soundings(group.into(), *quality));
                pieces::divide(draft, id, groups.collect(), "S-58 99", CAUSE);
            }
            Geometry::Line(_) if edges.len() > room => {
                let lines = edges.chunks(room).map(|line| Geometry::Line(line.to_vec()));
                pieces::divide(draft, id, lines.collect(), "S-58 101", CAUSE);
            }
            Geometry::Area(_) if edges.len() > room => {
                let area = object.geometry.clone();
                // An area that cannot be halved is left for the writer to refuse.
                if let Some(halves) = halve(&mut draft.topology, &area, &edges) {
                    pending.extend(pieces::divide(draft, id, halves, "S-58 101", CAUSE));
                }
            }
            Geometry::None if object.members.len() > MAX_MEMBERS => divide_collection(draft, id),
            _ => {}
        }
    }
}

/// Splits the edges that have too many vertices.
pub fn fit_edges(topology: &mut Topology) {
    for edge in (0..topology.edge_count() as u32).map(EdgeId) {
        let count = topology[edge].vertices().len();
        if count > MAX_VERTICES {
            topology.split(edge, &(MAX_VERTICES + 1..=count).step_by(MAX_VERTICES + 1).collect::<Vec<_>>());
        }
    }
}

/// It must come after the last edge is split.
pub fn report_many_edges(draft: &mut Draft) {
    for id in draft.of_class(&[Class::DEPARE]) {
        let object = &draft.objects[id];
        let count = draft.topology.edges(&object.geometry).len();
        if count >= RISKY_EDGE_COUNT {
            let message = format!("Its DEPARE has {count} edges, more than some ECDIS can take.");
            draft.raise_on(&[id], Finding::new(&MANY_EDGES, "11.7", message).key(object.role.clone()));
        }
    }
}

/// The pointers that fit beside an object's attributes, at two bytes a character, and its relations.
fn pointer_room(object: &Object) -> usize {
    let text: usize = object.attributes.iter().map(|(_, value)| 2 * value.len() + 4).sum();
    let taken = (text + RELATION_BYTES * object.slaves.len()).div_ceil(POINTER_BYTES);
    MAX_POINTERS - taken.min(MAX_POINTERS / 2)
}

/// Cuts an area along the meridian or parallel that has half of its nodes on each side. The cut is masked.
fn halve(topology: &mut Topology, area: &Geometry, edges: &[EdgeUse]) -> Option<Vec<Geometry>> {
    let Extent { min, max } = topology.extent(area)?;
    let mut nodes: Vec<_> = edges.iter().map(|&used| topology.point(topology.ends(used)[0])).collect();
    let is_wide = min.x.abs_diff(max.x) > min.y.abs_diff(max.y);
    let middle = *nodes.select_nth_unstable_by_key(edges.len() / 2, |node| if is_wide { node.x } else { node.y }).1;
    // Just beside the node, to keep clear of edges that may run through it.
    let beyond = |point: Point, by: i32| Point::new(point.x.saturating_add(by), point.y.saturating_add(by));
    let (min, max, middle) = (beyond(min, -1), beyond(max, 1), beyond(middle, -1));
    let [first_end, second_start] = match is_wide {
        true => [Point::new(middle.x, max.y), Point::new(middle.x, min.y)],
        false => [Point::new(max.x, middle.y), Point::new(min.x, middle.y)],
    };
    let mut halves = Vec::new();
    for half in [Extent { min, max: first_end }, Extent { min: second_start, max }] {
        let window = topology.add_area(&Polygon::rectangle(half));
        halves.extend(topology.intersection(area, &[&window]).ok()?);
    }
    halves.iter().all(|half| topology.edges(half).len() < edges.len()).then_some(halves)
}

fn divide_collection(draft: &mut Draft, id: ObjectId) {
    let members = std::mem::take(&mut draft.objects[id].members);
    let count = members.len().div_ceil(MAX_MEMBERS);
    let ids = pieces::divide(draft, id, vec![Geometry::None; count], "S-57 Part 3 2.7", CAUSE);
    for (id, members) in ids.into_iter().zip(members.chunks(members.len().div_ceil(count))) {
        draft.objects[id].members = members.to_vec();
    }
}
