//! Predicates on integer points. None of them rounds or overflows.

use crate::position::{Extent, Point};

fn delta(from: Point, to: Point) -> (i128, i128) {
    ((i64::from(to.x) - i64::from(from.x)).into(), (i64::from(to.y) - i64::from(from.y)).into())
}

/// Twice the area of the triangle: positive if `point` is left of the line from `from` to `to`.
pub fn turn(from: Point, to: Point, point: Point) -> i128 {
    let (a, b) = (delta(from, to), delta(from, point));
    a.0 * b.1 - a.1 * b.0
}

fn dot(origin: Point, a: Point, b: Point) -> i128 {
    let (a, b) = (delta(origin, a), delta(origin, b));
    a.0 * b.0 + a.1 * b.1
}

/// Whether a point is at most one unit from a segment: the tolerance of S-58 1.4.2.
pub fn is_near(point: Point, from: Point, to: Point) -> bool {
    match Extent::between(from, to).intersects(reach(point)) {
        false => false,
        true if dot(from, to, point) <= 0 => dot(from, point, point) <= 1,
        true if dot(to, from, point) <= 0 => dot(to, point, point) <= 1,
        true => turn(from, to, point).checked_pow(2).is_some_and(|square| square <= dot(from, to, to)),
    }
}

/// What lies within the tolerance of a point has an extent that meets this one.
pub fn reach(Point { x, y }: Point) -> Extent {
    let moved = |by| Point::new(x.saturating_add(by), y.saturating_add(by));
    Extent { min: moved(-1), max: moved(1) }
}

/// Whether a vertex is on a segment, as nearly as integers allow. Edges a whole unit apart are distinct.
pub fn touches(point: Point, from: Point, to: Point) -> bool {
    Extent::between(from, to).contains(point)
        && turn(from, to, point).checked_pow(2).is_some_and(|square| square < dot(from, to, to))
}

/// Whether a segment crosses the ray that runs east from a point.
pub fn crosses_ray(point: Point, from: Point, to: Point) -> bool {
    (from.y > point.y) != (to.y > point.y) && (turn(from, to, point) > 0) == (to.y > from.y)
}

/// Whether two paths through `centre`, each given by its neighbouring vertices, pass to each other's far side.
/// Paths that leave in a common direction are taken not to.
pub fn interleave(centre: Point, [a, b]: [Point; 2], other: [Point; 2]) -> bool {
    let same_way = |p, q| turn(centre, p, q) == 0 && dot(centre, p, q) > 0;
    if same_way(a, b) || other.iter().any(|&arm| same_way(a, arm) || same_way(b, arm)) {
        return false;
    }
    let between = |arm| {
        let (after_a, before_b) = (turn(centre, a, arm) > 0, turn(centre, arm, b) > 0);
        if turn(centre, a, b) > 0 { after_a && before_b } else { after_a || before_b }
    };
    between(other[0]) != between(other[1])
}
