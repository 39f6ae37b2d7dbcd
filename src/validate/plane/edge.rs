//! An edge with its coordinates, and the places where others meet it.

use std::sync::OnceLock;

use super::exact::{crosses_ray, is_near, reach, turn};
use super::{Chain, Span};
use crate::position::{Extent, Point};
use crate::s57::Name;

/// Segments in a leaf of an index.
pub(super) const RUN: usize = 8;
/// How far a probe stands from its edge: enough to clear the tolerance of one unit after rounding.
const PROBE_OFFSET: f64 = 2.0;

#[derive(Debug)]
pub struct Edge {
    pub nodes: [Name; 2],
    /// Both nodes included. No vertex equals the one before it.
    pub points: Vec<Point>,
    pub extent: Extent,
    /// Its share of twice the area of an anticlockwise ring.
    pub area: i128,
    /// In order along the edge.
    pub(super) cuts: Vec<Cut>,
    chain: OnceLock<Chain>,
    pieces: OnceLock<Vec<Piece>>,
}

/// A place where another edge, or another part of this one, meets an edge between its nodes.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Cut {
    pub segment: usize,
    /// From 0 to 1 along the segment.
    pub fraction: f64,
    /// The vertex that touches, if the two do not simply cross.
    pub vertex: Option<Point>,
}

/// The stretch of an edge between two cuts.
#[derive(Clone, Copy, Debug)]
pub struct Piece {
    pub middle: Point,
    pub probes: [Point; 2],
}

/// An edge as a line or a ring runs along it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Use {
    pub edge: usize,
    pub reversed: bool,
}

impl Use {
    /// Puts a pair that belongs to the edge's beginning and end in the order of travel.
    pub fn order<T>(self, [first, second]: [T; 2]) -> [T; 2] {
        if self.reversed { [second, first] } else { [first, second] }
    }
}

impl Edge {
    pub fn new(nodes: [Name; 2], [start, end]: [Point; 2], between: &[Point]) -> Self {
        let mut points = [&[start], between, &[end]].concat();
        points.dedup();
        Self {
            nodes,
            extent: Extent::of(points.iter().copied()).unwrap_or(Extent { min: start, max: start }),
            area: points.windows(2).map(|pair| turn(Point::default(), pair[0], pair[1])).sum(),
            points,
            cuts: Vec::new(),
            chain: OnceLock::new(),
            pieces: OnceLock::new(),
        }
    }

    pub fn ends(&self) -> [Point; 2] {
        [self.points[0], self.points[self.points.len() - 1]]
    }

    /// A place to show for the edge.
    pub fn inner_vertex(&self) -> Point {
        match self.points[..] {
            [from, to] => along(from, to, 0.5, 0.0),
            _ => self.points[self.points.len() / 2],
        }
    }

    /// The vertex next to each end; `None` for an edge of no length.
    pub fn neighbours_of_ends(&self) -> Option<[Point; 2]> {
        Some([*self.points.get(1)?, self.points[self.points.len() - 2]])
    }

    /// Where other line work touches the edge between its ends, with the edge's vertices on either side.
    pub fn touch_points(&self) -> impl Iterator<Item = (Point, [Point; 2])> {
        self.cuts.iter().filter_map(|cut| {
            let (vertex, from, to) = (cut.vertex?, self.points[cut.segment], self.points[cut.segment + 1]);
            let before = if vertex == from { self.points[cut.segment.checked_sub(1)?] } else { from };
            let after = if vertex == to { *self.points.get(cut.segment + 2)? } else { to };
            Some((vertex, [before, after]))
        })
    }

    pub(super) fn runs(&self) -> usize {
        (self.points.len() - 1).div_ceil(RUN)
    }

    pub(super) fn run(&self, run: usize) -> &[Point] {
        &self.points[run * RUN..self.points.len().min((run + 1) * RUN + 1)]
    }

    pub(super) fn run_span(&self, run: usize) -> Span {
        let points = self.run(run);
        let extent = Extent::of(points.iter().copied()).unwrap_or(self.extent);
        Span { extent, ends: [points[0].y, points[points.len() - 1].y] }
    }

    /// As [`Chain::parity`].
    pub fn parity(&self, point: Point) -> Option<bool> {
        let Extent { min, max } = reach(point);
        let scan = |points: &[Point]| {
            let level = |pair: &&[Point]| pair[0].y.min(pair[1].y) <= max.y && pair[0].y.max(pair[1].y) >= min.y;
            points.windows(2).filter(level).try_fold(false, |odd, pair| {
                (!is_near(point, pair[0], pair[1])).then(|| odd != crosses_ray(point, pair[0], pair[1]))
            })
        };
        if self.runs() <= 2 {
            return scan(&self.points);
        }
        let leaves = || (0..self.runs()).map(|run| self.run_span(run)).collect::<Vec<_>>();
        self.chain.get_or_init(|| Chain::new(&leaves())).parity(point, &|run| scan(self.run(run)))
    }

    /// Each piece is sampled in the middle of its longest straight stretch, far from other line work.
    pub fn pieces(&self) -> &[Piece] {
        self.pieces.get_or_init(|| {
            let mut pieces = Vec::with_capacity(self.cuts.len() + 1);
            let mut cuts = self.cuts.iter().peekable();
            // The squared length of the longest stretch so far, its segment, and the fraction at its middle.
            let mut longest = (0.0, 0, 0.0);
            for (segment, pair) in self.points.windows(2).enumerate() {
                let (dx, dy) = difference(pair[0], pair[1]);
                let mut from = 0.0;
                loop {
                    let cut = cuts.next_if(|cut| cut.segment == segment);
                    let to = cut.map_or(1.0, |cut| cut.fraction);
                    let length = (dx * dx + dy * dy) * (to - from) * (to - from);
                    if length > longest.0 {
                        longest = (length, segment, (from + to) / 2.0);
                    }
                    if cut.is_none() {
                        break;
                    }
                    pieces.extend((longest.0 > 0.0).then(|| self.piece(longest.1, longest.2)));
                    (from, longest.0) = (to, 0.0);
                }
            }
            pieces.extend((longest.0 > 0.0).then(|| self.piece(longest.1, longest.2)));
            pieces
        })
    }

    /// One for each segment, for a question that the edge's own corners can decide.
    pub fn straight_pieces(&self) -> impl Iterator<Item = Piece> {
        (0..self.points.len() - 1).map(|segment| self.piece(segment, 0.5))
    }

    fn piece(&self, segment: usize, fraction: f64) -> Piece {
        let (from, to) = (self.points[segment], self.points[segment + 1]);
        let beside = |offset| along(from, to, fraction, offset);
        Piece { middle: beside(0.0), probes: [beside(PROBE_OFFSET), beside(-PROBE_OFFSET)] }
    }
}

pub(super) fn difference(from: Point, to: Point) -> (f64, f64) {
    (f64::from(to.x) - f64::from(from.x), f64::from(to.y) - f64::from(from.y))
}

/// The point at a fraction of a segment, moved `offset` units to its left.
pub(super) fn along(from: Point, to: Point, fraction: f64, offset: f64) -> Point {
    let (dx, dy) = difference(from, to);
    let aside = offset / (dx * dx + dy * dy).sqrt();
    let (x, y) = (f64::from(from.x) + dx * fraction - dy * aside, f64::from(from.y) + dy * fraction + dx * aside);
    Point::new(x.round() as i32, y.round() as i32)
}
