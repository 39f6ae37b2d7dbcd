//! The nodes and edges that all objects of a cell share.

use crate::position::Point;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct NodeId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct EdgeId(pub u32);

/// The spatial attributes of a node or an edge.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Quality {
    /// QUAPOS.
    pub position: Option<u8>,
    /// POSACC, in metres.
    pub accuracy: Option<f64>,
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
    /// The vertices between its nodes.
    pub vertices: Vec<Point>,
    pub quality: Quality,
}

#[derive(Clone, Debug, Default)]
pub struct Topology {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
}
