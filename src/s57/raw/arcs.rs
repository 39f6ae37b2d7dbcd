//! Arcs as runs of vertices (Part 3, 5.1.4.4).

use std::borrow::Cow;
use std::f64::consts::TAU;

use super::record::{Arc, Record};
use crate::position::Point;

/// Segments in a full circle. Their middles are within 0.1% of the radius.
const STEPS: f64 = 72.0;

/// The vertices of an edge between its nodes. A spline is drawn through its control points.
pub fn vertices(edge: &Record, units_per_degree: f64) -> Cow<'_, [Point]> {
    let size = match edge.arc {
        Some(Arc::Circular) => 3,
        Some(Arc::Elliptical) => 5,
        Some(Arc::Spline) | None => return Cow::Borrowed(&edge.points),
    };
    edge.points.chunks_exact(size).flat_map(|arc| sweep(arc, units_per_degree)).collect()
}

/// Clockwise from the start to the end, round the centre.
fn sweep(arc: &[Point], units_per_degree: f64) -> Vec<Point> {
    let (start, centre, end) = (arc[0], arc[1], arc[2]);
    // Distances are true on the ground: a unit of longitude shrinks with latitude.
    let shrink = (f64::from(centre.y) / units_per_degree).to_radians().cos().abs().max(1e-6);
    let offset =
        |point: Point| ((f64::from(point.x) - f64::from(centre.x)) * shrink, f64::from(point.y) - f64::from(centre.y));
    let major = offset(*arc.get(3).unwrap_or(&start));
    let ratio = arc.get(4).map_or(1.0, |&minor| offset(minor).0.hypot(offset(minor).1) / major.0.hypot(major.1));
    // A quarter turn clockwise from the major axis.
    let minor = (major.1 * ratio, -major.0 * ratio);
    let angle = |point| {
        let share = |axis: (f64, f64)| {
            (offset(point).0 * axis.0 + offset(point).1 * axis.1) / (axis.0 * axis.0 + axis.1 * axis.1)
        };
        share(minor).atan2(share(major))
    };
    let turn = if start == end { TAU } else { (angle(end) - angle(start)).rem_euclid(TAU) };
    // A degenerate arc has no angle, which makes no steps.
    let steps = if angle(start).is_finite() { (turn / TAU * STEPS).ceil() as u32 } else { 0 };
    let between = (1..steps).map(|step| {
        let (sin, cos) = (angle(start) + turn * f64::from(step) / f64::from(steps)).sin_cos();
        let (x, y) = ((major.0 * cos + minor.0 * sin) / shrink, major.1 * cos + minor.1 * sin);
        Point::new((f64::from(centre.x) + x).round() as i32, (f64::from(centre.y) + y).round() as i32)
    });
    [start].into_iter().chain(between).chain([end]).collect()
}
