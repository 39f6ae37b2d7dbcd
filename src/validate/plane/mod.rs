//! Geometry for the checks, in the cell's own integer units.
//!
//! Edges are cut into pieces wherever they meet. A piece lies wholly inside, outside or on the boundary of any area,
//! and every patch of the plane that edges enclose is beside some piece. So one point on each piece, and one to
//! either side of it, answer every question about covering and overlap without an overlay.

mod chain;
mod contacts;
mod edge;
pub mod exact;

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RTree};

pub use chain::{Chain, Span};
pub use contacts::Contacts;
pub use edge::{Edge, Use};

use crate::position::{Extent, Point};

/// Finds things by their extent. An `f64` holds any coordinate exactly.
pub struct Index<T>(RTree<GeomWithData<Rectangle<[f64; 2]>, T>>);

impl<T: Copy> Index<T> {
    pub fn new(items: impl Iterator<Item = (Extent, T)>) -> Self {
        let entry = |(extent, item): (Extent, T)| {
            GeomWithData::new(Rectangle::from_corners(corner(extent.min), corner(extent.max)), item)
        };
        Self(RTree::bulk_load(items.map(entry).collect()))
    }

    pub fn len(&self) -> usize {
        self.0.size()
    }

    pub fn around(&self, point: Point) -> impl Iterator<Item = T> {
        self.0.locate_in_envelope_intersecting(AABB::from_point(corner(point))).map(|entry| entry.data)
    }

    /// Every two items whose extents meet, both ways round, and each item with itself.
    fn pairs(&self) -> impl Iterator<Item = (T, T)> {
        self.0.intersection_candidates_with_other_tree(&self.0).map(|(a, b)| (a.data, b.data))
    }
}

fn corner(point: Point) -> [f64; 2] {
    [point.x.into(), point.y.into()]
}
