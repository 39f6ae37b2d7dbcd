//! Shared nodes and edges, with splitting, overlay and buffering on integers.
//!
//! Overlay on the graph has two stages. `noding` makes the boundaries of the operands meet only at shared nodes, which
//! is the one place where anything is rounded. `boolean` then picks whole edges, and `rings` joins them up.

mod boolean;
mod buffer;
mod coincident;
mod contacts;
mod exact;
mod excerpt;
mod geometry;
mod graph;
mod locator;
mod measure;
mod noding;
mod overlay;
mod polygon;
mod proximity;
mod rings;
mod underlay;
mod windows;

pub use buffer::{strip, units_per_metre};
pub use excerpt::Excerpts;
pub use geometry::*;
pub use graph::*;
pub use locator::{Locator, Place};
pub use overlay::{Rule, overlay};
pub use polygon::Polygon;
pub use proximity::{Proximity, distance};
pub use rings::without_opposites;
pub use underlay::Underlay;
pub use windows::Windows;

use crate::position::Point;

/// An overlay has no answer, because an area that went into it crosses itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("an area's boundary crosses itself, or one of its holes lies outside it")]
pub struct Tangled {
    pub near: Point,
}
