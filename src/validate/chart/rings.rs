//! Joins an object's edges into a line or into rings, and reports those that do not fit (Part 3, 4.7).

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::{Object, Place};
use crate::position::{Extent, Point};
use crate::s57::{Feature, Name, SpatialPointer};
use crate::validate::Faults;
use crate::validate::check::*;
use crate::validate::plane::{Chain, Edge, Span, Use};

pub struct Ring {
    /// Which of the object's edges.
    pub range: Range<usize>,
    /// Twice its area: positive if it runs anticlockwise.
    pub area: i128,
    chain: Chain,
}

impl Ring {
    fn new(range: Range<usize>, object: &Object, edges: &[Edge]) -> Self {
        let uses = &object.uses[range.clone()];
        let span = |used: &Use| {
            let edge = &edges[used.edge];
            Span { extent: edge.extent, ends: used.order(edge.ends()).map(|end| end.y) }
        };
        let area = uses.iter().map(|used| edges[used.edge].area * if used.reversed { -1 } else { 1 }).sum();
        Self { range, area, chain: Chain::new(&uses.iter().map(span).collect::<Vec<_>>()) }
    }

    pub fn extent(&self) -> Option<Extent> {
        self.chain.extent()
    }

    pub fn uses<'a>(&self, object: &'a Object) -> &'a [Use] {
        &object.uses[self.range.clone()]
    }

    pub fn place(&self, object: &Object, edges: &[Edge], point: Point) -> Place {
        match self.chain.parity(point, &|leaf| edges[self.uses(object)[leaf].edge].parity(point)) {
            Some(true) => Place::Inside,
            Some(false) => Place::Outside,
            None => Place::Boundary,
        }
    }

    /// A point on each piece of the ring.
    pub fn samples(&self, object: &Object, edges: &[Edge]) -> impl Iterator<Item = Point> {
        self.uses(object).iter().flat_map(|used| edges[used.edge].pieces()).map(|piece| piece.middle)
    }
}

/// The rings of an area, outer ring first. A line has none, nor has an area that is broken.
pub fn assemble(object: &Object, edges: &[Edge], faults: &mut Faults) -> Vec<Ring> {
    let nodes: Vec<[Name; 2]> = object.uses.iter().map(|used| used.order(edges[used.edge].nodes)).collect();
    let mut fault = |check, at: usize, message| {
        let used = object.uses[at];
        faults.add(check, object, message).at(used.order(edges[used.edge].ends())[1]);
    };
    let gap = |at: usize| format!("{} is followed by an edge that begins elsewhere", object.pointers[at].name);
    if object.primitive == Feature::LINE {
        if let Some(at) = nodes.windows(2).position(|pair| pair[0][1] != pair[1][0]) {
            fault(if loose_ends(&nodes) <= 2 { C13A } else { C13B }, at, gap(at));
        }
        return Vec::new();
    }
    let interior = |at: usize| object.pointers[at].usage == SpatialPointer::INTERIOR;
    let mut rings = Vec::new();
    let mut start = 0;
    for (at, &[_, end]) in nodes.iter().enumerate().filter(|_| object.is_area()) {
        let joins_next = nodes.get(at + 1).is_some_and(|next| next[0] == end);
        // An outer ring may touch itself at the node where it begins.
        if end == nodes[start][0] && !(joins_next && !interior(at) && !interior(at + 1)) {
            rings.push(Ring::new(start..at + 1, object, edges));
            start = at + 1;
        } else if !joins_next {
            match nodes[at + 1..].iter().any(|later| later[1] == nodes[start][0]) {
                _ if loose_ends(&nodes) == 0 => fault(C13C, at, gap(at)),
                true => fault(C13D, at, gap(at)),
                false => fault(C15, at, format!("the ring stops at {end}")),
            }
            return Vec::new();
        }
    }
    choose_outer(rings, object, edges, faults)
}

/// How often a node is left more than it is reached, or the reverse. Zero if another order would close every ring.
fn loose_ends(nodes: &[[Name; 2]]) -> u64 {
    let mut balance: FxHashMap<Name, i64> = FxHashMap::default();
    for &[from, to] in nodes {
        *balance.entry(from).or_default() += 1;
        *balance.entry(to).or_default() -= 1;
    }
    balance.values().map(|count| count.unsigned_abs()).sum()
}

fn choose_outer(mut rings: Vec<Ring>, object: &Object, edges: &[Edge], faults: &mut Faults) -> Vec<Ring> {
    let mut fault = |check, ring: &Ring, message: &str| {
        faults.add(check, object, message).at(edges[object.uses[ring.range.start].edge].ends()[0]);
    };
    let marked_interior = |ring: &Ring| {
        object.pointers[ring.range.clone()].iter().filter(|pointer| pointer.usage == SpatialPointer::INTERIOR).count()
    };
    let candidates = rings.iter().enumerate().filter(|(_, ring)| marked_interior(ring) < ring.range.len());
    let Some((outer, _)) = candidates.rev().max_by_key(|(_, ring)| ring.area.abs()) else {
        rings.first().inspect(|ring| fault(C18A, ring, "every ring is marked as interior"));
        return Vec::new();
    };
    if outer > 0 {
        fault(C18B, &rings[outer], "a hole comes before the outer ring");
        rings[..=outer].rotate_right(1);
    }
    if marked_interior(&rings[0]) > 0 {
        fault(C18A, &rings[0], "part of the outer ring is marked as interior");
    }
    for ring in rings[1..].iter().filter(|ring| marked_interior(ring) < ring.range.len()) {
        if ring.samples(object, edges).any(|point| rings[0].place(object, edges, point) == Place::Outside) {
            fault(C18A, ring, "it has a second outer ring");
            return Vec::new();
        }
        fault(C18C, ring, "a hole has an edge whose USAG is not 2");
    }
    rings
}
