//! Shared nodes and edges, with splitting, overlay and buffering on integers.

mod geometry;
mod graph;

pub use geometry::*;
pub use graph::*;
