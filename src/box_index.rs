//! A spatial index of things by their extents.

use static_aabb2d_index::{StaticAABB2DIndex, StaticAABB2DIndexBuilder};

use crate::position::{Extent, Point};

const NODE_SIZE: usize = 8;

pub struct BoxIndex<T> {
    /// The width of the globe overflows an `i32`.
    tree: StaticAABB2DIndex<i64>,
    items: Vec<T>,
}

impl<T> BoxIndex<T> {
    pub fn new(items: impl IntoIterator<Item = (Extent, T)>) -> Self {
        let (extents, items): (Vec<Extent>, Vec<T>) = items.into_iter().unzip();
        let mut builder = StaticAABB2DIndexBuilder::new_with_node_size(items.len(), NODE_SIZE);
        for Extent { min, max } in extents {
            builder.add(min.x.into(), min.y.into(), max.x.into(), max.y.into());
        }
        Self { tree: builder.build().expect("every item was added, and integers always cast to f64"), items }
    }

    pub fn items(&self) -> &[T] {
        &self.items
    }

    /// The items whose extents meet `extent`, in an order that is repeatable but means nothing.
    pub fn touching(&self, Extent { min, max }: Extent) -> impl Iterator<Item = &T> {
        self.tree.query_iter(min.x.into(), min.y.into(), max.x.into(), max.y.into()).map(|at| &self.items[at])
    }

    pub fn around(&self, point: Point) -> impl Iterator<Item = &T> {
        self.touching(Extent { min: point, max: point })
    }
}
