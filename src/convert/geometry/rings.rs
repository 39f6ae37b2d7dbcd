//! Makes closed, rightly turned rings of a surface's curves, in whatever order and direction they come.

use rustc_hash::FxHashMap;

use crate::position::Point;
use crate::topology::{EdgeUse, NodeId, Quality, Topology, reverse};

/// The rings that the edges form. Gaps are closed with straight lines, and `gap` is given the position of one.
pub fn close(topology: &mut Topology, edges: Vec<EdgeUse>, gap: &mut Option<Point>) -> Vec<Vec<EdgeUse>> {
    let next = edges.iter().cycle().skip(1);
    if edges.iter().zip(next).all(|(&a, &b)| topology.ends(a)[1] == topology.ends(b)[0]) {
        return vec![edges];
    }
    let mut at_node = FxHashMap::<NodeId, Vec<usize>>::default();
    for (at, &used) in edges.iter().enumerate().rev() {
        topology.ends(used).into_iter().for_each(|node| at_node.entry(node).or_default().push(at));
    }
    let mut unused: Vec<_> = edges.into_iter().map(Some).collect();
    let (mut rings, mut ring) = (Vec::new(), Vec::<EdgeUse>::new());
    let mut bridge = |topology: &mut Topology, ring: &mut Vec<EdgeUse>, to: NodeId| {
        let from = ring.last().map_or(to, |&last| topology.ends(last)[1]);
        let ends = vec![topology.point(from), topology.point(to)];
        if let Some(edge) = topology.add_edge(ends, Quality::default()) {
            gap.get_or_insert(topology.point(from));
            ring.push(EdgeUse::forward(edge));
        }
    };
    for first in 0..unused.len() {
        let mut next = unused[first].take();
        while let Some(used) = next {
            bridge(topology, &mut ring, topology.ends(used)[0]);
            ring.push(used);
            let end = topology.ends(used)[1];
            if end == topology.ends(ring[0])[0] {
                rings.push(std::mem::take(&mut ring));
                break;
            }
            let found = std::iter::from_fn(|| at_node.get_mut(&end)?.pop()).find_map(|at| unused[at].take());
            next = found.map(|used| if topology.ends(used)[0] == end { used } else { used.flipped() });
        }
    }
    if let Some(&first) = ring.first() {
        bridge(topology, &mut ring, topology.ends(first)[0]);
        rings.push(ring);
    }
    rings
}

/// Turns a ring so that the area is on its right. `None` if it encloses nothing.
pub fn turned(topology: &Topology, mut ring: Vec<EdgeUse>, interior: bool) -> Option<Vec<EdgeUse>> {
    let size = topology.twice_area(&ring);
    if (size > 0) == interior {
        reverse(&mut ring);
    }
    (size != 0).then_some(ring)
}
