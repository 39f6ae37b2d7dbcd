//! Takes from large areas only the detail that an overlay with a small shape needs.

use super::Polygon;
use crate::box_index::BoxIndex;
use crate::position::{Extent, Point};

pub struct Excerpts(BoxIndex<Ring>);

struct Ring {
    points: Vec<Point>,
    /// At each level, the extents of runs of two to that power of segments.
    levels: Vec<Vec<Extent>>,
}

impl Excerpts {
    pub fn new(polygons: &[Polygon]) -> Self {
        let rings = polygons.iter().flat_map(|polygon| &polygon.rings).filter_map(|points| {
            let mut levels: Vec<Vec<_>> =
                vec![points.windows(2).map(|ends| Extent::between(ends[0], ends[1])).collect()];
            while let Some(level) = levels.last().filter(|level| level.len() > 1) {
                levels.push(level.chunks(2).map(|pair| pair[0].union(pair[pair.len() - 1])).collect());
            }
            Some((*levels.last()?.first()?, Ring { points: points.clone(), levels }))
        });
        Self(BoxIndex::new(rings))
    }

    /// Rings that wind round every place in `window` as the areas do. Outside it they mean nothing.
    pub fn within(&self, window: Extent) -> Polygon {
        Polygon { rings: self.0.touching(window).map(|ring| ring.within(window)).collect() }
    }
}

impl Ring {
    /// A run whose extent misses the window gives way to its chord, which lies in that extent too.
    fn within(&self, window: Extent) -> Vec<Point> {
        let (mut kept, mut pending) = (Vec::new(), vec![(self.levels.len() - 1, 0)]);
        while let Some((level, run)) = pending.pop() {
            match self.levels[level].get(run) {
                Some(extent) if level > 0 && extent.intersects(window) => {
                    pending.extend([(level - 1, 2 * run + 1), (level - 1, 2 * run)]);
                }
                Some(_) => kept.push(self.points[run << level]),
                None => {}
            }
        }
        kept.extend(self.points.last());
        kept
    }
}
