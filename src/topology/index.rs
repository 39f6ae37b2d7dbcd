//! A spatial index of things by their extents.

use rstar::primitives::{GeomWithData, Rectangle};
use rstar::{AABB, RStarInsertionStrategy, RTree, RTreeParams};

use crate::position::{Extent, Point};

/// Floats hold every coordinate exactly, and the tree's sums of them cannot overflow.
type Corner = [f64; 2];

/// Wider nodes than the default, which make a tree quicker to build. Most of ours are asked little.
struct Wide;

impl RTreeParams for Wide {
    const MIN_SIZE: usize = 4;
    const MAX_SIZE: usize = 16;
    const REINSERTION_COUNT: usize = 2;
    type DefaultInsertionStrategy = RStarInsertionStrategy;
}

pub struct BoxIndex<T>(RTree<GeomWithData<Rectangle<Corner>, T>, Wide>);

impl<T> BoxIndex<T> {
    pub fn new(items: impl IntoIterator<Item = (Extent, T)>) -> Self {
        let entry = |(extent, item)| GeomWithData::new(Rectangle::from_aabb(envelope(extent)), item);
        Self(RTree::bulk_load_with_params(items.into_iter().map(entry).collect()))
    }

    /// The items whose extents meet `extent`, in an order that is repeatable but means nothing.
    pub fn touching(&self, extent: Extent) -> impl Iterator<Item = &T> {
        self.0.locate_in_envelope_intersecting(envelope(extent)).map(|entry| &entry.data)
    }
}

fn envelope(extent: Extent) -> AABB<Corner> {
    let corner = |point: Point| [f64::from(point.x), f64::from(point.y)];
    AABB::from_corners(corner(extent.min), corner(extent.max))
}
