//! Moves a point danger off the coast or the data limit, where S-101 allows it and S-57 does not (S-58 1804).
//!
//! One on the edge between two areas of water stays: S-158 calls that a Critical fault of the source.

use std::collections::BTreeMap;

use crate::box_index::BoxIndex;
use crate::convert::Draft;
use crate::finding::Finding;
use crate::finding::kinds::geometry::DANGER_MOVED;
use crate::position::{Extent, Point};
use crate::s57::Class;
use crate::topology::{Geometry, Locator, Place, distance, without_opposites};

/// S-58's tolerance of one coordinate unit, in metres.
const TOUCHING: f64 = 0.012;
/// In coordinate units: how far a danger must be from any edge, and how far it may move each way.
const CLEARANCE: i32 = 2;
const MAX_STEP: i32 = 6;

pub fn move_off_the_edge(draft: &mut Draft) {
    let topology = &draft.topology;
    let dangers = draft.of_class(&[Class::OBSTRN, Class::UWTROC, Class::WRECKS]).into_iter();
    let dangers = BoxIndex::new(dangers.filter_map(|id| {
        let Geometry::Point(node) = draft.objects[id].geometry else { return None };
        let point = topology.point(node);
        Some((Extent::between(moved(point, [-1, -1]), moved(point, [1, 1])), (id, node)))
    }));
    if dangers.items().is_empty() {
        return;
    }
    let water = draft.of_class(&[Class::DEPARE, Class::DRGARE, Class::UNSARE]);
    let water = water.iter().map(|&id| &draft.objects[id].geometry).filter(|geometry| geometry.is_area());
    let water: Vec<_> = water.map(|area| topology.edges(area)).collect();
    let mut touching = BTreeMap::new();
    for used in without_opposites(water.concat()) {
        for ends in topology.path(&[used]).windows(2) {
            let near = dangers.touching(Extent::between(ends[0], ends[1])).copied();
            touching.extend(near.filter(|&(_, node)| distance(topology.point(node), [ends[0], ends[1]]) <= TOUCHING));
        }
    }
    if touching.is_empty() {
        return;
    }
    let (water, mut changed) = (topology.locator(&water), Vec::new());
    for (id, node) in touching {
        let Some(point) = nearest_clear_point(&water, draft.topology.point(node)) else { continue };
        let quality = draft.topology[node].quality;
        let new = Geometry::Point(draft.topology.add_node(point, quality));
        for part in draft.objects[id].slaves.clone().into_iter().chain([id]) {
            if draft.objects[part].geometry == Geometry::Point(node) {
                draft.objects[part].geometry = new.clone();
            }
        }
        changed.push(id);
    }
    let message = "A point danger may not touch the edge of the water, so it was moved into it by under 10 cm.";
    draft.raise_for_all(&changed, Finding::new(&DANGER_MOVED, "S-58 1804", message));
}

fn moved(point: Point, [east, north]: [i32; 2]) -> Point {
    Point::new(point.x.saturating_add(east), point.y.saturating_add(north))
}

fn square(reach: i32) -> impl Iterator<Item = [i32; 2]> {
    (-reach..=reach).flat_map(move |east| (-reach..=reach).map(move |north| [east, north]))
}

fn nearest_clear_point(water: &Locator, from: Point) -> Option<Point> {
    let is_clear = |&point: &Point| {
        let own = water.find(point);
        matches!(own[..], [(_, Place::Inside)]) && square(CLEARANCE).all(|step| water.find(moved(point, step)) == own)
    };
    let mut steps: Vec<_> = square(MAX_STEP).collect();
    steps.sort_by_key(|[east, north]| east * east + north * north);
    steps.into_iter().map(|step| moved(from, step)).find(is_clear)
}
