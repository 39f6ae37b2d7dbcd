//! The limit of a cell's coverage, which an update may not move (S-58 1024c).

use super::Faults;
use super::check::E1024C;
use super::replay::State;
use crate::box_index::BoxIndex;
use crate::position::{Extent, Point};
use crate::s57::{Attr, Class, Name};

/// In metres on the chart.
const MAX_SHIFT: f64 = 0.00025;
const METRES_PER_DEGREE: f64 = 111_120.0;

/// The segments that bound M_COVR with CATCOV 1.
#[derive(PartialEq)]
pub struct Outline(Vec<[Point; 2]>);

impl Outline {
    pub fn of(state: &State) -> Self {
        let coverage = state.records().filter(|record| record.class == Class::M_COVR && record.has(Attr::CATCOV, &[1]));
        let mut names: Vec<Name> = coverage.flat_map(|record| &record.pointers).map(|pointer| pointer.name).collect();
        names.sort_unstable();
        // An edge between two of them is no limit.
        let edges = names.chunk_by(|a, b| a == b).filter(|uses| uses.len() == 1).filter_map(|uses| state.get(uses[0]));
        let mut segments = Vec::new();
        for edge in edges {
            let [start, end] = edge.ends().map(|name| state.get(name?)?.points.first().copied());
            let points: Vec<Point> = start.into_iter().chain(edge.points.iter().copied()).chain(end).collect();
            segments.extend(points.windows(2).map(|pair| [pair[0], pair[1]]));
        }
        Self(segments)
    }

    /// Compares the state after an update with this outline of the base cell, which a reported one then replaces.
    pub fn check(&mut self, state: &State, file: usize, faults: &mut Faults) {
        let updated = Self::of(state);
        let scale = f64::from(state.header.number("DSPM", "CSCL").unwrap_or(0));
        let units = state.header.units_per_degree();
        let limit = MAX_SHIFT * scale / METRES_PER_DEGREE * units;
        if updated != *self
            && let Some(point) = self.stray(&updated, limit, units).or_else(|| updated.stray(self, limit, units))
        {
            faults.in_file(E1024C, file, "it moves by more than 0.25 mm at the compilation scale").at(point);
            *self = updated;
        }
    }

    /// A place on `other` that is further than `limit` units of latitude from this outline.
    fn stray(&self, other: &Self, limit: f64, units_per_degree: f64) -> Option<Point> {
        let index = BoxIndex::new(self.0.iter().map(|&[from, to]| (Extent::between(from, to), [from, to])));
        let middle = |a: Point, b: Point| Point::new(a.x.midpoint(b.x), a.y.midpoint(b.y));
        other.0.iter().flat_map(|&[from, to]| [from, middle(from, to), to]).find(|&point| {
            let shrink = (f64::from(point.y) / units_per_degree).to_radians().cos().abs().max(0.01);
            let [wide, high] = [limit / shrink, limit].map(|reach| reach.ceil() as i32);
            let corner = |x, y| Point::new(point.x.saturating_add(x), point.y.saturating_add(y));
            let offset =
                |to: Point| [(f64::from(to.x) - f64::from(point.x)) * shrink, f64::from(to.y) - f64::from(point.y)];
            let mut near = index.touching(Extent { min: corner(-wide, -high), max: corner(wide, high) });
            !near.any(|segment| distance_from_origin(segment.map(offset)) <= limit.max(1.0))
        })
    }
}

fn distance_from_origin([[x, y], [to_x, to_y]]: [[f64; 2]; 2]) -> f64 {
    let (dx, dy) = (to_x - x, to_y - y);
    let fraction = (-(x * dx + y * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (x + fraction * dx).hypot(y + fraction * dy)
}
