//! How far a position is from a shape.

use super::{Geometry, Locator, Topology, units_per_metre};
use crate::position::Point;

impl Topology {
    /// In metres; zero within an area.
    pub fn distance(&self, geometry: &Geometry, point: Point) -> f64 {
        if self.polygon(geometry).is_some_and(|polygon| !Locator::new(vec![polygon]).find(point).is_empty()) {
            return 0.0;
        }
        let [east, north] = units_per_metre(point);
        let offset =
            |to: Point| [(f64::from(to.x) - f64::from(point.x)) / east, (f64::from(to.y) - f64::from(point.y)) / north];
        let to_segment = |ends: &[Point]| {
            let ([x, y], [x2, y2]) = (offset(ends[0]), offset(ends[1]));
            let (dx, dy) = (x2 - x, y2 - y);
            let along = (-(x * dx + y * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
            (x + along * dx).hypot(y + along * dy)
        };
        let to_path = |path: &Vec<_>| self.path(path).windows(2).map(to_segment).fold(f64::INFINITY, f64::min);
        match geometry {
            Geometry::Point(node) => to_segment(&[self.point(*node); 2]),
            _ => geometry.paths().iter().map(to_path).fold(f64::INFINITY, f64::min),
        }
    }

    pub fn is_within(&self, geometry: &Geometry, point: Point, metres: f64) -> bool {
        let [east, north] = units_per_metre(point).map(|units| units * metres);
        let is_near = |at: i32, low: i32, high: i32, reach: f64| {
            (f64::from(low) - reach..=f64::from(high) + reach).contains(&f64::from(at))
        };
        self.extent(geometry)
            .is_some_and(|it| is_near(point.x, it.min.x, it.max.x, east) && is_near(point.y, it.min.y, it.max.y, north))
            && self.distance(geometry, point) <= metres
    }
}
