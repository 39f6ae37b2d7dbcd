//! The shape of one object, as references into the shared graph.

use super::{EdgeId, NodeId, Quality};
use crate::position::Sounding;
use crate::shared_slice::SharedSlice;

/// It stays valid when its edges are split: [`Topology::resolve`](super::Topology::resolve) gives their pieces.
#[derive(Clone, Debug, Default, PartialEq)]
pub enum Geometry {
    #[default]
    None,
    Point(NodeId),
    Soundings(SharedSlice<Sounding>, Quality),
    /// Edges that follow on from each other.
    Line(Vec<EdgeUse>),
    /// Closed rings, the exterior first, with the area on their right.
    Area(Vec<Vec<EdgeUse>>),
}

impl Geometry {
    /// A line's one chain of edges, or an area's rings.
    pub fn paths(&self) -> &[Vec<EdgeUse>] {
        match self {
            Self::Line(line) => std::slice::from_ref(line),
            Self::Area(rings) => rings,
            Self::None | Self::Point(_) | Self::Soundings(..) => &[],
        }
    }

    pub fn is_area(&self) -> bool {
        matches!(self, Self::Area(_))
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct EdgeUse {
    pub edge: EdgeId,
    pub reversed: bool,
    pub masked: bool,
}

impl EdgeUse {
    pub fn forward(edge: EdgeId) -> Self {
        Self { edge, reversed: false, masked: false }
    }

    pub fn flipped(self) -> Self {
        Self { reversed: !self.reversed, ..self }
    }
}

/// Turns a chain of edges round.
pub fn reverse(chain: &mut [EdgeUse]) {
    chain.reverse();
    chain.iter_mut().for_each(|used| *used = used.flipped());
}
