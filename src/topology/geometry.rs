//! The shape of one object, as references into the shared graph.

use super::{EdgeId, NodeId, Quality};
use crate::s57::Sounding;

#[derive(Clone, Debug, Default, PartialEq)]
pub enum Geometry {
    #[default]
    None,
    Point(NodeId),
    Soundings(Vec<Sounding>, Quality),
    /// Edges that follow on from each other.
    Line(Vec<EdgeUse>),
    /// Closed rings, the exterior first.
    Area(Vec<Vec<EdgeUse>>),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EdgeUse {
    pub edge: EdgeId,
    pub reversed: bool,
    pub masked: bool,
}
