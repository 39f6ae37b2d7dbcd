//! Turns a line into a strip of a true width on the WGS 84 ellipsoid.

use rustc_hash::FxHashMap;

use super::{Polygon, Rule, exact, overlay};
use crate::position::{Point, UNITS_PER_DEGREE};

const SEMI_MAJOR_AXIS: f64 = 6_378_137.0;
const ECCENTRICITY_SQUARED: f64 = 0.006_694_379_990_14;
/// A longer segment is divided, since the width in longitude changes along it.
const MAX_LATITUDE_STEP: i64 = UNITS_PER_DEGREE as i64;
/// As a share of the width. Closer vertices cannot be seen, and each would add a loop to the outline.
const CLOSEST_VERTICES: f64 = 1.0 / 16.0;
/// More vertices than this, in a square as wide as the strip, are a crowd.
const CROWD: usize = 8;
const MOST_VERTICES_AT_ONCE: usize = 16;

/// Metres east and north.
type Offset = [f64; 2];

/// Coordinate units in a metre east and in a metre north.
pub fn units_per_metre(at: Point) -> [f64; 2] {
    let (sin, cos) = at.latitude().to_radians().sin_cos();
    let shape = 1.0 - ECCENTRICITY_SQUARED * sin * sin;
    let prime_vertical = SEMI_MAJOR_AXIS / shape.sqrt();
    let meridian = prime_vertical * (1.0 - ECCENTRICITY_SQUARED) / shape;
    [prime_vertical * cos.max(1e-9), meridian].map(|radius| f64::from(UNITS_PER_DEGREE).to_degrees() / radius)
}

/// The strip centred on `line` and at least `width` metres wide, cut square at its ends. A closed line gives a ring.
pub fn strip(line: &[Point], width: f64) -> Vec<Polygon> {
    let line = thinned(&with_short_segments(line), width * CLOSEST_VERTICES);
    if !is_crowded(&line, width) {
        return plain_strip(line, width);
    }
    // Going round once more to the second vertex gives a closed line its last bend.
    let again = line.get(1).filter(|_| line.first() == line.last());
    strip_by_halves(&line.iter().chain(again).copied().collect::<Vec<_>>(), width)
}

/// Without the vertices that lie within `metres` of the one before. The ends stay.
fn thinned(line: &[Point], metres: f64) -> Vec<Point> {
    let is_near = |a: Point, b: Point| heading([a, b], units_per_metre(a)).1 < metres;
    let mut kept = line.to_vec();
    kept.dedup_by(|next, last| is_near(*last, *next));
    match (kept.as_mut_slice(), line.last()) {
        ([_, _, .., last], Some(&end)) => *last = end,
        (_, end) => kept.extend(end),
    }
    kept.dedup();
    kept
}

/// Whether the line comes back to one place so often that its outline would be a mass of crossings.
fn is_crowded(line: &[Point], width: f64) -> bool {
    let mut counts = FxHashMap::default();
    line.iter().any(|&point| {
        let side = (units_per_metre(point)[1] * width).max(1.0) as i32;
        let side = 1 << side.ilog2();
        let square = [point.x.div_euclid(side), point.y.div_euclid(side)];
        *counts.entry(square).and_modify(|count| *count += 1).or_insert(1) > CROWD
    })
}

/// Each union forgets the crossings inside it. The halves share a segment, so that no bend is left out.
fn strip_by_halves(line: &[Point], width: f64) -> Vec<Polygon> {
    if line.len() <= MOST_VERTICES_AT_ONCE {
        return plain_strip(line.to_vec(), width);
    }
    let middle = line.len() / 2;
    overlay(&strip_by_halves(&line[..=middle], width), &strip_by_halves(&line[middle - 1..], width), Rule::Union)
}

fn plain_strip(mut line: Vec<Point>, width: f64) -> Vec<Polygon> {
    let closed = line.len() > 2 && line.first() == line.last();
    let left = left_side(&line, closed, width / 2.0);
    line.reverse();
    let right = left_side(&line, closed, width / 2.0);
    let mut rings = if closed { vec![left, right] } else { vec![[left, right].concat()] };
    rings.iter_mut().for_each(|ring| ring.extend(ring.first().copied()));
    overlay(&[Polygon { rings }], &[], Rule::Union)
}

fn with_short_segments(line: &[Point]) -> Vec<Point> {
    let mut points: Vec<_> = line.first().copied().into_iter().collect();
    for [a, b] in exact::segments(line) {
        let [dx, dy] = exact::delta(a, b);
        let steps = dy.abs() / MAX_LATITUDE_STEP + 1;
        let along = |from: i32, by: i64, step: i64| (i64::from(from) + by * step / steps) as i32;
        points.extend((1..=steps).map(|step| Point::new(along(a.x, dx, step), along(a.y, dy, step))));
    }
    points.dedup();
    points
}

/// The outline to the left of the line. It may loop at bends; what it winds round is the strip.
fn left_side(line: &[Point], closed: bool, half: f64) -> Vec<Point> {
    let mut side = Vec::new();
    let count = line.len() - usize::from(closed);
    for (at, &point) in line.iter().enumerate().take(count) {
        let scale = units_per_metre(point);
        // A unit to spare, so that rounding never makes the strip too narrow.
        let half = half + 1.0 / scale[1];
        let before =
            at.checked_sub(1).or(closed.then(|| count - 1)).map(|before| heading([line[before], point], scale));
        let after = line.get(at + 1).map(|&after| heading([point, after], scale));
        let offsets = match (before, after) {
            (Some(before), Some(after)) => bend(before, after, half),
            (only, None) | (None, only) => only.into_iter().map(|(direction, _)| left_of(direction, half)).collect(),
        };
        side.extend(offsets.into_iter().map(|offset| {
            let moved = |from: i32, axis: usize, degrees: f64| {
                let limit = degrees * f64::from(UNITS_PER_DEGREE);
                (f64::from(from) + offset[axis] * scale[axis]).round().clamp(-limit, limit) as i32
            };
            Point::new(moved(point.x, 0, 180.0), moved(point.y, 1, 90.0))
        }));
    }
    side
}

/// A segment's direction on the ground, and its length in metres.
fn heading([from, to]: exact::Segment, scale: [f64; 2]) -> (Offset, f64) {
    let [dx, dy] = exact::delta(from, to);
    let [east, north] = [dx as f64 / scale[0], dy as f64 / scale[1]];
    let length = east.hypot(north);
    ([east / length, north / length], length)
}

fn left_of([east, north]: Offset, distance: f64) -> Offset {
    [-north * distance, east * distance]
}

fn bend((before, run_in): (Offset, f64), (after, run_out): (Offset, f64), half: f64) -> Vec<Offset> {
    let (sin, cos) = (before[0] * after[1] - before[1] * after[0], before[0] * after[0] + before[1] * after[1]);
    let (arriving, leaving) = (left_of(before, half), left_of(after, half));
    let along = |from: Offset, direction: Offset, by: f64| [from[0] + direction[0] * by, from[1] + direction[1] * by];
    // How far short of the vertex the two offset lines meet: positive on the inside of a bend.
    let setback = half * sin / (1.0 + cos);
    if cos > -0.5 && setback <= run_in.min(run_out) / 2.0 {
        vec![along(arriving, before, -setback)]
    } else if sin > 0.0 {
        vec![arriving, [0.0, 0.0], leaving]
    } else {
        vec![along(arriving, before, half), along(leaving, after, -half)]
    }
}
