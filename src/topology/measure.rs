//! Coordinates, sizes and representative points of a geometry.

use super::{EdgeUse, Geometry, Polygon, Topology, exact};
use crate::position::{Extent, Point};
use crate::shared_slice::SharedSlice;

impl Topology {
    /// The vertices along edges that follow on from each other.
    pub fn path(&self, path: &[EdgeUse]) -> Vec<Point> {
        let path = self.standing(path);
        let mut points = Vec::with_capacity(path.iter().map(|used| self[used.edge].points.len()).sum());
        for used in path.iter() {
            points.pop();
            let vertices = self[used.edge].points.iter();
            if used.reversed { points.extend(vertices.rev()) } else { points.extend(vertices) }
        }
        points
    }

    /// Every position of a geometry.
    pub fn vertices(&self, geometry: &Geometry) -> Vec<Point> {
        match geometry {
            Geometry::Point(node) => vec![self.point(*node)],
            Geometry::Soundings(soundings, _) => soundings.iter().map(|sounding| sounding.point).collect(),
            _ => geometry.paths().iter().flat_map(|path| self.path(path)).collect(),
        }
    }

    /// The vertices of some geometries, in short runs that suit an index. An edge that several use comes once.
    pub fn runs<'a>(&self, geometries: impl Iterator<Item = &'a Geometry>) -> Vec<SharedSlice<Point>> {
        const LENGTH: usize = 32;
        let (mut seen, mut runs) = (vec![false; self.edge_count()], Vec::new());
        for used in geometries.flat_map(|geometry| self.edges(geometry)) {
            if !std::mem::replace(&mut seen[used.edge.0 as usize], true) {
                let points = &self[used.edge].points;
                runs.extend((0..points.len()).step_by(LENGTH).map(|at| points.part(at..points.len().min(at + LENGTH))));
            }
        }
        runs
    }

    pub fn polygon(&self, geometry: &Geometry) -> Option<Polygon> {
        geometry.is_area().then(|| Polygon { rings: geometry.paths().iter().map(|ring| self.path(ring)).collect() })
    }

    pub fn extent(&self, geometry: &Geometry) -> Option<Extent> {
        match geometry {
            Geometry::Point(node) => Extent::of([self.point(*node)]),
            Geometry::Soundings(soundings, _) => Extent::of(soundings.iter().map(|sounding| sounding.point)),
            // A new vertex never lies outside the extent of the segment that takes it, so old edges will do.
            _ => geometry.paths().iter().flatten().map(|used| self[used.edge].extent).reduce(Extent::union),
        }
    }

    /// In square coordinate units; zero for all but areas.
    pub fn area(&self, geometry: &Geometry) -> f64 {
        if geometry.is_area() { self.twice_area(&self.edges(geometry)) as f64 / 2.0 } else { 0.0 }
    }

    /// Positive for a ring that runs clockwise.
    pub fn twice_area(&self, ring: &[EdgeUse]) -> i128 {
        ring.iter()
            .map(|used| if used.reversed { -self[used.edge].twice_area } else { self[used.edge].twice_area })
            .sum()
    }

    /// A position at which to show a finding.
    pub fn anchor(&self, geometry: &Geometry) -> Option<Point> {
        match geometry {
            Geometry::Soundings(soundings, _) => soundings.first().map(|sounding| sounding.point),
            _ => self.interior_point(geometry),
        }
    }

    /// A point itself, the middle of a line, or the centre of an area, moved inside it if need be.
    pub fn interior_point(&self, geometry: &Geometry) -> Option<Point> {
        match geometry {
            Geometry::None | Geometry::Soundings(..) => None,
            Geometry::Point(node) => Some(self.point(*node)),
            Geometry::Line(line) => halfway(&self.path(line)),
            Geometry::Area(_) => self.polygon(geometry)?.interior_point(),
        }
    }
}

fn halfway(line: &[Point]) -> Option<Point> {
    let shrink = line.first()?.latitude().to_radians().cos();
    let length = |[a, b]: exact::Segment| {
        let [dx, dy] = exact::delta(a, b);
        (dx as f64 * shrink).hypot(dy as f64)
    };
    let mut to_go = exact::segments(line).map(length).sum::<f64>() / 2.0;
    for [a, b] in exact::segments(line) {
        let share = to_go / length([a, b]);
        if share <= 1.0 {
            let along = |from: i32, to: i32| (f64::from(from) * (1.0 - share) + f64::from(to) * share).round() as i32;
            return Some(Point::new(along(a.x, b.x), along(a.y, b.y)));
        }
        to_go -= length([a, b]);
    }
    line.last().copied()
}
