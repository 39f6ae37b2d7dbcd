//! Cutting paths into the stretches that they share.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::box_index::BoxIndex;
use crate::position::{Extent, Point};

/// A line, or a ring whose last vertex repeats its first.
#[derive(Clone, Debug)]
pub struct Path {
    pub vertices: Vec<Point>,
    pub ring: bool,
}

pub struct Network {
    vertices: BoxIndex<Point>,
    /// Where a line ends, or paths part.
    nodes: FxHashSet<Point>,
}

impl Network {
    pub fn new<'a>(paths: impl Iterator<Item = &'a Path> + Clone) -> Self {
        let distinct: FxHashSet<Point> = paths.clone().flat_map(|path| path.vertices.iter().copied()).collect();
        let vertices = BoxIndex::new(distinct.into_iter().map(|vertex| (Extent::between(vertex, vertex), vertex)));
        let mut network = Self { vertices, nodes: FxHashSet::default() };
        let mut neighbours = FxHashMap::default();
        for path in paths {
            let vertices = network.with_contacts(path);
            if !path.ring {
                network.nodes.extend(vertices.first().into_iter().chain(vertices.last()));
            }
            let around: Vec<Point> = vertices.iter().chain(vertices.get(1).filter(|_| path.ring)).copied().collect();
            for window in around.windows(3) {
                let pair = (window[0].min(window[2]), window[0].max(window[2]));
                if *neighbours.entry(window[1]).or_insert(pair) != pair || pair.0 == pair.1 {
                    network.nodes.insert(window[1]);
                }
            }
        }
        network
    }

    /// The path from node to node. A ring that meets nothing gets a node at its first vertex.
    pub fn stretches(&mut self, path: &Path) -> Vec<Vec<Point>> {
        let mut vertices = self.with_contacts(path);
        if path.ring {
            vertices.pop();
            let start = vertices.iter().position(|vertex| self.nodes.contains(vertex)).unwrap_or(0);
            vertices.rotate_left(start);
            vertices.extend(vertices.first().copied());
            self.nodes.extend(vertices.first());
        }
        let mut stretches = Vec::new();
        let mut stretch = Vec::new();
        for vertex in vertices {
            stretch.push(vertex);
            if stretch.len() > 1 && self.nodes.contains(&vertex) {
                stretches.push(std::mem::replace(&mut stretch, vec![vertex]));
            }
        }
        stretches
    }

    /// The path's vertices, and those of other paths that lie on it.
    fn with_contacts(&self, path: &Path) -> Vec<Point> {
        let mut vertices = Vec::from_iter(path.vertices.first().copied());
        for pair in path.vertices.windows(2) {
            let (from, to) = (pair[0], pair[1]);
            let near = self.vertices.touching(Extent::between(from, to)).copied();
            let start = vertices.len();
            vertices.extend(near.filter(|&vertex| vertex != from && cross(from, to, vertex) == 0));
            vertices[start..].sort_by_key(|vertex| (vertex.x.abs_diff(from.x), vertex.y.abs_diff(from.y)));
        }
        vertices
    }
}

/// Twice the area of a triangle, positive if it runs anticlockwise.
pub fn cross(origin: Point, a: Point, b: Point) -> i128 {
    let span = |from: i32, to: i32| i128::from(to) - i128::from(from);
    span(origin.x, a.x) * span(origin.y, b.y) - span(origin.y, a.y) * span(origin.x, b.x)
}
