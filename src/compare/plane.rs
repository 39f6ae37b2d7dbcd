//! Measuring in metres near one place.

use crate::position::{Extent, Point};
use crate::topology::units_per_metre;

pub type Segment = [Point; 2];

/// In coordinate units: the least step that is sure to leave a slanting line.
const HAIR: f64 = 2.5;

/// In metres on the chart: the closest that the vertices of a line may be (ENC Product Specification 3.8).
const TOLERANCE: f64 = 0.0003;
/// For charts that give no scale.
const USUAL_SCALE: u32 = 12_000;

/// In metres, at a compilation scale.
pub fn tolerance(scale: Option<u32>) -> f64 {
    TOLERANCE * f64::from(scale.unwrap_or(USUAL_SCALE))
}

pub struct Plane {
    /// In metres.
    pub tolerance: f64,
    /// Coordinate units in a metre east and north.
    units: [f64; 2],
}

impl Plane {
    pub fn at(point: Point, tolerance: f64) -> Self {
        Self { tolerance, units: units_per_metre(point) }
    }

    /// Grown by the tolerance.
    pub fn around(&self, Extent { min, max }: Extent) -> Extent {
        let [x, y] = self.units.map(|units| (units * self.tolerance).ceil() as i32);
        Extent {
            min: Point::new(min.x.saturating_sub(x), min.y.saturating_sub(y)),
            max: Point::new(max.x.saturating_add(x), max.y.saturating_add(y)),
        }
    }

    /// In metres: the distance within which a rounded position is still on its line.
    pub fn hair(&self) -> f64 {
        HAIR / self.units[0].min(self.units[1])
    }

    fn offset(&self, from: Point, to: Point) -> [f64; 2] {
        [(f64::from(to.x) - f64::from(from.x)) / self.units[0], (f64::from(to.y) - f64::from(from.y)) / self.units[1]]
    }

    pub fn length(&self, [a, b]: Segment) -> f64 {
        let [x, y] = self.offset(a, b);
        (x * x + y * y).sqrt()
    }

    /// The share of a segment that lies before its nearest place to a point, and the distance there.
    pub fn nearest(&self, point: Point, [a, b]: Segment) -> (f64, f64) {
        let ([dx, dy], [x, y]) = (self.offset(a, b), self.offset(a, point));
        let share = ((x * dx + y * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
        let [x, y] = [x - share * dx, y - share * dy];
        (share, (x * x + y * y).sqrt())
    }

    pub fn distance(&self, point: Point, segment: Segment) -> f64 {
        self.nearest(point, segment).1
    }

    /// The share of the first segment that lies before the second crosses it.
    pub fn crossing(&self, [a, b]: Segment, [c, d]: Segment) -> Option<f64> {
        let cross = |u: [f64; 2], v: [f64; 2]| u[0] * v[1] - u[1] * v[0];
        let (own, other, between) = (self.offset(a, b), self.offset(c, d), self.offset(a, c));
        let [share, of_other] = [cross(between, other), cross(between, own)].map(|it| it / cross(own, other));
        ((0.0..=1.0).contains(&share) && (0.0..=1.0).contains(&of_other)).then_some(share)
    }

    /// The place some metres to the left of a share of a segment.
    pub fn beside(&self, [a, b]: Segment, share: f64, metres: f64) -> Point {
        let ([dx, dy], aside) = (self.offset(a, b), metres / self.length([a, b]).max(f64::MIN_POSITIVE));
        let moved = |from: i32, by: f64, units: f64| (f64::from(from) + by * units).round() as i32;
        Point::new(
            moved(a.x, share * dx - aside * dy, self.units[0]),
            moved(a.y, share * dy + aside * dx, self.units[1]),
        )
    }
}
