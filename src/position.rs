//! Integer positions, shared by both formats so that a coordinate never passes through a float.

use std::ops::Range;

/// Coordinate units in one degree.
pub const UNITS_PER_DEGREE: i32 = 10_000_000;

/// A WGS 84 position in 1e-7 degrees: `x` is longitude, `y` latitude.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

impl Point {
    pub const fn new(x: i32, y: i32) -> Self {
        Self { x, y }
    }

    pub fn longitude(self) -> f64 {
        f64::from(self.x) / f64::from(UNITS_PER_DEGREE)
    }

    pub fn latitude(self) -> f64 {
        f64::from(self.y) / f64::from(UNITS_PER_DEGREE)
    }
}

/// The smallest rectangle around some positions.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Extent {
    pub min: Point,
    pub max: Point,
}

impl Extent {
    /// `None` if there are no points.
    pub fn of(points: impl IntoIterator<Item = Point>) -> Option<Self> {
        points.into_iter().map(|point| Self { min: point, max: point }).reduce(Self::union)
    }

    /// A line in runs of at most `length` segments, for an index: the vertices of each, and its extent.
    pub fn of_runs(line: &[Point], length: usize) -> impl Iterator<Item = (Range<usize>, Self)> {
        (0..line.len().saturating_sub(1)).step_by(length).filter_map(move |first| {
            let vertices = first..line.len().min(first + length + 1);
            Some((vertices.clone(), Self::of(line[vertices].iter().copied())?))
        })
    }

    pub fn between(a: Point, b: Point) -> Self {
        Self { min: a, max: a }.union(Self { min: b, max: b })
    }

    pub fn union(self, other: Self) -> Self {
        Self {
            min: Point::new(self.min.x.min(other.min.x), self.min.y.min(other.min.y)),
            max: Point::new(self.max.x.max(other.max.x), self.max.y.max(other.max.y)),
        }
    }

    /// Touching counts. One branch is quicker than four that cannot be predicted.
    pub fn intersects(self, other: Self) -> bool {
        let (a, b) = (self, other);
        (a.min.x <= b.max.x) & (b.min.x <= a.max.x) & (a.min.y <= b.max.y) & (b.min.y <= a.max.y)
    }

    /// The boundary counts.
    pub fn contains(self, point: Point) -> bool {
        self.intersects(Self { min: point, max: point })
    }

    pub fn encloses(self, other: Self) -> bool {
        self.contains(other.min) && self.contains(other.max)
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Sounding {
    pub point: Point,
    pub depth_dm: i32,
}
