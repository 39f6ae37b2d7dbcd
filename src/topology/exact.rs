//! Exact predicates on integer positions.

use std::cmp::Ordering;

use crate::position::{Extent, Point};

pub type Segment = [Point; 2];

pub fn bounds([a, b]: Segment) -> Extent {
    Extent { min: Point::new(a.x.min(b.x), a.y.min(b.y)), max: Point::new(a.x.max(b.x), a.y.max(b.y)) }
}

pub fn segments(points: &[Point]) -> impl Iterator<Item = Segment> + '_ {
    points.windows(2).map(|pair| [pair[0], pair[1]])
}

pub fn delta(from: Point, to: Point) -> [i64; 2] {
    [i64::from(to.x) - i64::from(from.x), i64::from(to.y) - i64::from(from.y)]
}

pub fn cross(u: [i64; 2], v: [i64; 2]) -> i128 {
    i128::from(u[0]) * i128::from(v[1]) - i128::from(u[1]) * i128::from(v[0])
}

pub fn dot(u: [i64; 2], v: [i64; 2]) -> i128 {
    i128::from(u[0]) * i128::from(v[0]) + i128::from(u[1]) * i128::from(v[1])
}

/// Positive if `point` is to the left of the segment's line.
pub fn side([a, b]: Segment, point: Point) -> i128 {
    cross(delta(a, b), delta(a, point))
}

/// Summed round a ring, twice its area: positive if it runs clockwise.
pub fn twice_area(points: &[Point]) -> i128 {
    segments(points).map(|[a, b]| i128::from(i64::from(b.x) * i64::from(a.y) - i64::from(a.x) * i64::from(b.y))).sum()
}

/// Whether some position on the segment rounds to `point`.
pub fn rounds_to(segment: Segment, point: Point) -> bool {
    let [dx, dy] = delta(segment[0], segment[1]);
    if !bounds(segment).contains(point) {
        return false;
    }
    let (offset, reach) = (2 * side(segment, point), i128::from(dx.abs() + dy.abs()));
    // Halves round up, so of the corners of the square round the point only the south-west one counts.
    offset.abs() < reach || dx.signum() == -dy.signum() && offset == reach * i128::from(dx.signum())
}

/// The grid point nearest to where two segments cross, if they do so away from their ends.
pub fn crossing(first: Segment, second: Segment) -> Option<Point> {
    let (before, after) = (side(second, first[0]), side(second, first[1]));
    let straddles = |a: i128, b: i128| a.signum() * b.signum() < 0;
    if !straddles(before, after) || !straddles(side(first, second[0]), side(first, second[1])) {
        return None;
    }
    let (part, whole) = (before.abs(), before.abs() + after.abs());
    let along = |from: i32, by: i64| {
        i32::try_from(i128::from(from) + (2 * i128::from(by) * part + whole).div_euclid(2 * whole)).ok()
    };
    let [dx, dy] = delta(first[0], first[1]);
    Some(Point::new(along(first[0].x, dx)?, along(first[0].y, dy)?))
}

/// Orders two directions by how far anticlockwise they are from `base`, which itself comes last.
pub fn by_angle_from(base: [i64; 2], u: [i64; 2], v: [i64; 2]) -> Ordering {
    let sector = |direction| match cross(base, direction).signum() {
        1 => 0,
        -1 => 2,
        _ if dot(base, direction) < 0 => 1,
        _ => 3,
    };
    sector(u).cmp(&sector(v)).then_with(|| 0.cmp(&cross(u, v)))
}
