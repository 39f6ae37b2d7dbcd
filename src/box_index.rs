//! A spatial index of things by their extents.

use smallvec::SmallVec;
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
        // The crate's own iterator allocates for every search.
        let (boxes, children, ends) = (self.tree.all_boxes(), self.tree.all_box_indices(), self.tree.level_bounds());
        let mut waiting = SmallVec::<[(u32, u32); 16]>::new();
        let (mut node, mut level) = (boxes.len().saturating_sub(1)..boxes.len(), ends.len().saturating_sub(1));
        std::iter::from_fn(move || {
            loop {
                for at in node.by_ref() {
                    if !boxes[at].overlaps(min.x.into(), min.y.into(), max.x.into(), max.y.into()) {
                        continue;
                    }
                    if level == 0 {
                        return Some(&self.items[children[at]]);
                    }
                    waiting.push((children[at] as u32, level as u32 - 1));
                }
                let (first, below) = waiting.pop()?;
                level = below as usize;
                node = first as usize..ends[level].min(first as usize + NODE_SIZE);
            }
        })
    }

    pub fn around(&self, point: Point) -> impl Iterator<Item = &T> {
        self.touching(Extent { min: point, max: point })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_search_finds_what_a_scan_finds() {
        for count in [0, 1, 8, 9, 64, 65, 700] {
            let square = |at: i32| {
                let corner = Point::new(at * 37 % 101, at * 53 % 97);
                Extent::between(corner, Point::new(corner.x + at % 7, corner.y + at % 5))
            };
            let index = BoxIndex::new((0..count).map(|at| (square(at), at)));
            for window in (1000..1100).map(square).chain([Extent::between(Point::new(-1, -1), Point::new(200, 200))]) {
                let mut found: Vec<_> = index.touching(window).copied().collect();
                found.sort_unstable();
                assert_eq!(found, (0..count).filter(|&at| square(at).intersects(window)).collect::<Vec<_>>());
            }
        }
    }
}
