//! An area as coordinates.

use super::exact;
use crate::position::{Extent, Point};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Polygon {
    /// Each ends with its first vertex. The exterior comes first and runs clockwise; holes run anticlockwise.
    pub rings: Vec<Vec<Point>>,
}

impl Polygon {
    pub fn rectangle(Extent { min, max }: Extent) -> Self {
        Self { rings: vec![vec![min, Point::new(min.x, max.y), max, Point::new(max.x, min.y), min]] }
    }

    /// In square coordinate units.
    pub fn area(&self) -> f64 {
        self.twice_area() as f64 / 2.0
    }

    pub fn twice_area(&self) -> i128 {
        self.rings.iter().map(|ring| exact::twice_area(ring)).sum()
    }

    pub(super) fn segments(&self) -> impl Iterator<Item = exact::Segment> + '_ {
        self.rings.iter().flat_map(|ring| exact::segments(ring))
    }

    /// The centre of gravity, or where that is not inside, the middle of the widest stretch of the area on a parallel.
    pub fn interior_point(&self) -> Option<Point> {
        let extent = Extent::of(self.rings.first()?.iter().copied())?;
        let centre = self.centroid(extent.min).unwrap_or(extent.min);
        let clear = |[west, east]: [f64; 2]| west + 1.0 < f64::from(centre.x) && f64::from(centre.x) < east - 1.0;
        let on_boundary = |segment| exact::rounds_to(segment, centre);
        if self.stretches(centre.y).into_iter().any(clear) && !self.segments().any(on_boundary) {
            return Some(centre);
        }
        let height = f64::from(extent.max.y) - f64::from(extent.min.y);
        let parallels = [0.5, 0.3, 0.7, 0.1, 0.9].map(|share| (f64::from(extent.min.y) + share * height) as i32);
        let inside = parallels.into_iter().find_map(|y| {
            let [west, east] = self.stretches(y).into_iter().max_by(|a, b| (a[1] - a[0]).total_cmp(&(b[1] - b[0])))?;
            let middle = Point::new(((west + east) / 2.0).round() as i32, y);
            (!self.segments().any(|segment| exact::rounds_to(segment, middle))).then_some(middle)
        });
        // An area too thin to hold a grid point still covers its own vertices.
        inside.or(self.rings.first()?.first().copied())
    }

    /// `origin` is any point nearby, which keeps the sums small.
    fn centroid(&self, origin: Point) -> Option<Point> {
        let (mut weight, mut x, mut y) = (0.0, 0.0, 0.0);
        for segment in self.segments() {
            let [a, b] = segment.map(|point| exact::delta(origin, point));
            let share = exact::cross(a, b) as f64;
            weight += share;
            x += share * (a[0] + b[0]) as f64;
            y += share * (a[1] + b[1]) as f64;
        }
        let along = |from: i32, sum: f64| (f64::from(from) + sum / (3.0 * weight)).round() as i32;
        (weight != 0.0).then(|| Point::new(along(origin.x, x), along(origin.y, y)))
    }

    /// The west and east end of each stretch of the parallel `y` that lies in the area.
    fn stretches(&self, y: i32) -> Vec<[f64; 2]> {
        let crossing = |[a, b]: exact::Segment| {
            let [dx, dy] = exact::delta(a, b);
            f64::from(a.x) + dx as f64 * (f64::from(y) - f64::from(a.y)) / dy as f64
        };
        let mut crossings: Vec<f64> = self.segments().filter(|[a, b]| (a.y > y) != (b.y > y)).map(crossing).collect();
        crossings.sort_by(f64::total_cmp);
        crossings.as_chunks().0.to_vec()
    }
}
