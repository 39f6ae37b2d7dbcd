//! The nodes and edges that all objects of a cell share.

use std::borrow::Cow;
use std::ops::Index;

use rustc_hash::FxHashMap;

use super::{EdgeUse, Geometry, Polygon, exact};
use crate::position::{Extent, Point};
use crate::shared_slice::SharedSlice;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EdgeId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Element {
    Node(NodeId),
    Edge(EdgeId),
}

impl Element {
    pub fn geometry(self) -> Geometry {
        match self {
            Self::Node(node) => Geometry::Point(node),
            Self::Edge(edge) => Geometry::Line(vec![EdgeUse::forward(edge)]),
        }
    }
}

/// The spatial attributes of a node or an edge.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Quality {
    /// QUAPOS.
    pub position: Option<u8>,
    /// POSACC, in metres.
    pub accuracy: Option<f64>,
    /// The share of the depth of water that is still to be added to `accuracy`.
    pub depth_factor: f64,
}

impl Quality {
    /// For one record that stands for two: a doubt about either is kept.
    pub fn worse(self, other: Self) -> Self {
        let doubtful = |position: &u8| (2..=9).contains(position);
        Self {
            position: self.position.into_iter().chain(other.position).max_by_key(doubtful),
            accuracy: self.accuracy.into_iter().chain(other.accuracy).reduce(f64::max),
            depth_factor: self.depth_factor.max(other.depth_factor),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Node {
    pub point: Point,
    pub quality: Quality,
}

#[derive(Clone, Debug)]
pub struct Edge {
    pub start: NodeId,
    pub end: NodeId,
    pub quality: Quality,
    /// Every vertex, its nodes' too: at least two, and none twice in a row. Empty once the edge is replaced.
    pub(super) points: SharedSlice<Point>,
    pub(super) extent: Extent,
    pub(super) twice_area: i128,
    /// What stands in its place since it was split, or found to repeat another edge.
    replacement: Vec<EdgeUse>,
}

impl Edge {
    pub fn extent(&self) -> Extent {
        self.extent
    }

    /// The vertices between its nodes.
    pub fn vertices(&self) -> &[Point] {
        self.points.get(1..self.points.len().saturating_sub(1)).unwrap_or(&[])
    }

    /// The same, to keep.
    pub fn shared_vertices(&self) -> SharedSlice<Point> {
        self.points.part(1..self.points.len().saturating_sub(1))
    }
}

/// One position has at most one node.
#[derive(Clone, Debug, Default)]
pub struct Topology {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    node_at: FxHashMap<Point, NodeId>,
    /// For each edge. Kept apart from them so that it stays in the processor's cache.
    is_replaced: Vec<bool>,
    /// Whether a shape has been added or bent since coincident edges were last merged.
    pub(super) has_new_shapes: bool,
}

impl Index<NodeId> for Topology {
    type Output = Node;

    fn index(&self, node: NodeId) -> &Node {
        &self.nodes[node.0 as usize]
    }
}

impl Index<EdgeId> for Topology {
    type Output = Edge;

    fn index(&self, edge: EdgeId) -> &Edge {
        &self.edges[edge.0 as usize]
    }
}

impl Topology {
    pub fn reserve(&mut self, nodes: usize, edges: usize) {
        self.nodes.reserve(nodes);
        self.node_at.reserve(nodes);
        self.edges.reserve(edges + edges / 16);
    }

    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn point(&self, node: NodeId) -> Point {
        self[node].point
    }

    pub fn edge_mut(&mut self, edge: EdgeId) -> &mut Edge {
        &mut self.edges[edge.0 as usize]
    }

    /// Whether the quality of any node or edge passes the test.
    pub fn has_quality(&self, test: impl Fn(&Quality) -> bool) -> bool {
        self.nodes.iter().map(|node| &node.quality).chain(self.edges.iter().map(|edge| &edge.quality)).any(test)
    }

    /// The nodes and edges that a geometry stands on.
    pub fn elements(&self, geometry: &Geometry) -> Vec<Element> {
        match geometry {
            Geometry::Point(node) => vec![Element::Node(*node)],
            _ => (self.edges(geometry).into_iter())
                .flat_map(|used| self.ends(used).map(Element::Node).into_iter().chain([Element::Edge(used.edge)]))
                .collect(),
        }
    }

    pub fn quality_mut(&mut self, element: Element) -> &mut Quality {
        match element {
            Element::Node(node) => &mut self.nodes[node.0 as usize].quality,
            Element::Edge(edge) => &mut self.edge_mut(edge).quality,
        }
    }

    /// The node at `point`, which takes on `quality` if that is worse than its own.
    pub fn add_node(&mut self, point: Point, quality: Quality) -> NodeId {
        let id = *self.node_at.entry(point).or_insert(NodeId(self.nodes.len() as u32));
        match self.nodes.get_mut(id.0 as usize) {
            Some(node) => node.quality = node.quality.worse(quality),
            None => self.nodes.push(Node { point, quality }),
        }
        id
    }

    /// Drops repeated vertices. `None` if that leaves no length.
    pub fn add_edge(&mut self, points: impl Into<SharedSlice<Point>>, quality: Quality) -> Option<EdgeId> {
        let mut points = points.into();
        if exact::segments(&points).any(|[a, b]| a == b) {
            points.edit().dedup();
        }
        self.has_new_shapes = true;
        self.push_edge(points, quality)
    }

    /// A new area, each ring one edge. Where it runs along other edges, an overlay with them or
    /// [`share_coincident`](Self::share_coincident) makes it use those.
    pub fn add_area(&mut self, polygon: &Polygon) -> Geometry {
        let rings = polygon.rings.iter().filter_map(|ring| self.add_edge(ring.as_slice(), Quality::default()));
        let rings: Vec<_> = rings.map(|edge| vec![EdgeUse::forward(edge)]).collect();
        if rings.is_empty() { Geometry::None } else { Geometry::Area(rings) }
    }

    fn push_edge(&mut self, points: SharedSlice<Point>, quality: Quality) -> Option<EdgeId> {
        let [first, .., last] = points[..] else { return None };
        let edge = Edge {
            start: self.add_node(first, Quality::default()),
            end: self.add_node(last, Quality::default()),
            quality,
            extent: Extent::of(points.iter().copied())?,
            twice_area: exact::twice_area(&points),
            points,
            replacement: Vec::new(),
        };
        self.edges.push(edge);
        self.is_replaced.push(false);
        Some(EdgeId(self.edges.len() as u32 - 1))
    }

    /// Splits an edge for everything that uses it, at inner vertices given by rising index, and returns its pieces.
    pub fn split(&mut self, edge: EdgeId, at: &[usize]) -> Vec<EdgeId> {
        if at.is_empty() {
            return vec![edge];
        }
        let (points, quality) = (std::mem::take(&mut self.edge_mut(edge).points), self[edge].quality);
        let (starts, ends) = ([0].into_iter().chain(at.iter().copied()), at.iter().copied().chain([points.len() - 1]));
        let pieces: Vec<_> =
            starts.zip(ends).filter_map(|(start, end)| self.push_edge(points.part(start..end + 1), quality)).collect();
        self.replace(edge, pieces.iter().copied().map(EdgeUse::forward).collect());
        pieces
    }

    /// Makes everything that uses `copy` use an edge with the same vertices.
    pub(super) fn merge(&mut self, copy: EdgeId, into: EdgeUse) {
        self.edge_mut(into.edge).quality = self[into.edge].quality.worse(self[copy].quality);
        self.replace(copy, vec![into]);
    }

    fn replace(&mut self, edge: EdgeId, by: Vec<EdgeUse>) {
        self.is_replaced[edge.0 as usize] = true;
        let edge = self.edge_mut(edge);
        (edge.points, edge.replacement) = (SharedSlice::default(), by);
    }

    /// The same path in the edges that stand today.
    pub fn resolve(&self, path: &[EdgeUse]) -> Vec<EdgeUse> {
        self.standing(path).into_owned()
    }

    /// As [`Self::resolve`], with no copy if no edge was replaced.
    pub(super) fn standing<'a>(&self, path: &'a [EdgeUse]) -> Cow<'a, [EdgeUse]> {
        if path.iter().all(|used| !self.is_replaced[used.edge.0 as usize]) {
            return path.into();
        }
        let mut resolved = Vec::with_capacity(path.len());
        let mut pending = Vec::new();
        for &used in path {
            let mut next = Some(used);
            while let Some(used) = next {
                let pieces = self[used.edge].replacement.iter();
                let pieces =
                    pieces.map(|piece| EdgeUse { edge: piece.edge, reversed: piece.reversed != used.reversed, ..used });
                match (pieces.len(), used.reversed) {
                    (0, _) => resolved.push(used),
                    (_, true) => pending.extend(pieces),
                    (_, false) => pending.extend(pieces.rev()),
                }
                next = pending.pop();
            }
        }
        resolved.into()
    }

    /// All edges of a line or an area, as they stand today.
    pub fn edges(&self, geometry: &Geometry) -> Vec<EdgeUse> {
        match geometry.paths() {
            [path] => self.resolve(path),
            paths => {
                let mut edges = Vec::with_capacity(paths.iter().map(Vec::len).sum());
                paths.iter().for_each(|path| edges.extend_from_slice(&self.standing(path)));
                edges
            }
        }
    }

    /// The nodes at which a use of an edge begins and ends.
    pub fn ends(&self, used: EdgeUse) -> [NodeId; 2] {
        let Edge { start, end, .. } = self[used.edge];
        if used.reversed { [end, start] } else { [start, end] }
    }

    /// The first segment of an edge that stands today, in the direction of its use.
    pub(super) fn first_segment(&self, used: EdgeUse) -> exact::Segment {
        match (used.reversed, &self[used.edge].points[..]) {
            (false, &[a, b, ..]) | (true, &[.., b, a]) => [a, b],
            _ => self.ends(used).map(|node| self.point(node)),
        }
    }

    /// Lines of the edges in their given order, a new one wherever they do not follow on.
    pub fn chains(&self, edges: &[EdgeUse]) -> Vec<Geometry> {
        let chains = edges.chunk_by(|&a, &b| self.ends(a)[1] == self.ends(b)[0]);
        chains.map(|chain| Geometry::Line(chain.to_vec())).collect()
    }
}
