//! Turns the places where edges meet into shared nodes, and the stretches where they coincide into shared edges.

use std::collections::hash_map::Entry;

use rustc_hash::{FxHashMap, FxHashSet};

use super::exact::{self, Segment};
use super::{EdgeId, EdgeUse, Topology};
use crate::position::Point;

/// One segment of an edge.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stretch {
    pub edge: EdgeId,
    pub index: usize,
    pub segment: Segment,
}

#[derive(Default)]
pub struct Contacts {
    points: FxHashSet<Point>,
    edges: FxHashSet<EdgeId>,
    pub new_vertices: Vec<(Stretch, Point)>,
}

impl Contacts {
    /// Notes a meeting at `point`, which becomes a vertex of each of the segments.
    pub fn add(&mut self, point: Point, stretches: impl IntoIterator<Item = Stretch>) {
        self.points.insert(point);
        for stretch in stretches {
            self.edges.insert(stretch.edge);
            if !stretch.segment.contains(&point) {
                self.new_vertices.push((stretch, point));
            }
        }
    }
}

impl Topology {
    /// Gives edges their new vertices, and returns the segments that this makes.
    pub(super) fn insert_vertices(&mut self, contacts: &mut Contacts) -> Vec<Stretch> {
        let mut new = std::mem::take(&mut contacts.new_vertices);
        new.sort_unstable_by_key(|&(Stretch { edge, index, segment: [a, b] }, point)| {
            (edge, index, exact::dot(exact::delta(a, b), exact::delta(a, point)), point)
        });
        new.dedup();
        let mut made = Vec::new();
        for of_edge in new.chunk_by(|a, b| a.0.edge == b.0.edge) {
            let id = of_edge[0].0.edge;
            let edge = self.edge_mut(id);
            let (mut points, mut copied) = (Vec::with_capacity(edge.points.len() + of_edge.len()), 0);
            let mut changed = Vec::new();
            for &(Stretch { index, .. }, point) in of_edge {
                points.extend(&edge.points[copied..index + 1]);
                copied = index + 1;
                changed.extend([points.len() - 1, points.len()]);
                points.push(point);
            }
            points.extend(&edge.points[copied..]);
            edge.points = points.into();
            edge.twice_area = exact::twice_area(&edge.points);
            changed.dedup();
            let stretch =
                |index: usize| Stretch { edge: id, index, segment: [edge.points[index], edge.points[index + 1]] };
            made.extend(changed.into_iter().map(stretch));
        }
        made
    }

    /// Splits edges where they meet or part, though not along a common stretch, and merges the pieces that are the same.
    pub(super) fn join(&mut self, contacts: Contacts) {
        let mut edges: Vec<_> = contacts.edges.into_iter().collect();
        edges.sort_unstable();
        let junctions = self.junctions(&edges, &contacts.points);
        let mut by_first_segment = FxHashMap::default();
        for edge in edges {
            let inner = self[edge].vertices().iter().zip(1..);
            let at: Vec<_> = inner.filter(|(point, _)| junctions.contains(point)).map(|(_, index)| index).collect();
            for piece in self.split(edge, &at) {
                let ways = [EdgeUse::forward(piece), EdgeUse::forward(piece).flipped()];
                let way = if self.first_segment(ways[0]) < self.first_segment(ways[1]) { ways[0] } else { ways[1] };
                let first = *by_first_segment.entry(self.first_segment(way)).or_insert(way);
                if first != way && self.path(&[first]) == self.path(&[way]) {
                    self.merge(piece, if way.reversed { first.flipped() } else { first });
                }
            }
        }
    }

    /// Those of `points` at which one of the edges ends or turns back, or through which they do not all go one way.
    fn junctions(&self, edges: &[EdgeId], points: &FxHashSet<Point>) -> FxHashSet<Point> {
        let (mut junctions, mut neighbours) = (FxHashSet::default(), FxHashMap::default());
        for &edge in edges {
            junctions.extend(self.ends(EdgeUse::forward(edge)).map(|node| self.point(node)));
            for three in self[edge].points.windows(3).filter(|three| points.contains(&three[1])) {
                let pair = [three[0].min(three[2]), three[0].max(three[2])];
                let parts = match neighbours.entry(three[1]) {
                    Entry::Occupied(seen) => *seen.get() != pair,
                    Entry::Vacant(unseen) => unseen.insert(pair)[0] == pair[1],
                };
                if parts {
                    junctions.insert(three[1]);
                }
            }
        }
        junctions
    }
}
