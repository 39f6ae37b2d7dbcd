//! Point location against a connected run of line work, in logarithmic time.

use super::exact::reach;
use crate::position::{Extent, Point};

/// A stretch of a line: where it lies, and the latitudes of its two ends.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub extent: Extent,
    pub ends: [i32; 2],
}

/// A binary tree over consecutive spans, in pre-order.
#[derive(Debug)]
pub struct Chain(Vec<Span>);

impl Chain {
    pub fn new(leaves: &[Span]) -> Self {
        let mut chain = Self(Vec::with_capacity(2 * leaves.len()));
        if !leaves.is_empty() {
            chain.build(leaves);
        }
        chain
    }

    fn build(&mut self, leaves: &[Span]) -> Span {
        let place = self.0.len();
        self.0.push(leaves[0]);
        if leaves.len() > 1 {
            let (first, second) = leaves.split_at(leaves.len() / 2);
            let (first, second) = (self.build(first), self.build(second));
            self.0[place] = Span { extent: first.extent.union(second.extent), ends: [first.ends[0], second.ends[1]] };
        }
        self.0[place]
    }

    pub fn extent(&self) -> Option<Extent> {
        self.0.first().map(|root| root.extent)
    }

    /// Whether the line crosses the ray east from `point` an odd number of times; `None` if it touches the point.
    /// `leaf` answers the same for a span whose extent is near the point.
    pub fn parity(&self, point: Point, leaf: &impl Fn(usize) -> Option<bool>) -> Option<bool> {
        if self.0.is_empty() { Some(false) } else { self.descend(0, 0, self.0.len().div_ceil(2), point, leaf) }
    }

    #[inline(always)]
    fn descend(
        &self,
        node: usize,
        first: usize,
        count: usize,
        point: Point,
        leaf: &impl Fn(usize) -> Option<bool>,
    ) -> Option<bool> {
        let Span { extent, ends } = self.0[node];
        if !extent.intersects(reach(point)) {
            // A stretch that is wholly to the east crosses the ray an odd number of times if its ends straddle it.
            return Some(extent.min.x > point.x && (ends[0] > point.y) != (ends[1] > point.y));
        }
        self.enter(node, first, count, point, leaf)
    }

    fn enter(
        &self,
        node: usize,
        first: usize,
        count: usize,
        point: Point,
        leaf: &impl Fn(usize) -> Option<bool>,
    ) -> Option<bool> {
        if count == 1 {
            return leaf(first);
        }
        let half = count / 2;
        let before = self.descend(node + 1, first, half, point, leaf)?;
        Some(before != self.descend(node + 2 * half, first + half, count - half, point, leaf)?)
    }
}
