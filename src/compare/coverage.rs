//! Where only one side has a chart.

use super::difference::Verdict;
use super::layer::Layer;
use super::leftovers::Leftovers;
use super::log::Log;
use super::plane::Plane;
use super::stations;
use super::table::COVERAGE;
use crate::position::{Extent, Point};

/// A side that covers more than this share of the other is meant as all of it, and any less as a part or a neighbour.
const WHOLE: f64 = 2.0 / 3.0;
/// Places along each side of the grid by which that share is judged.
const GRID: i64 = 24;
const MOST_AREAS: usize = 16;

/// Whether the two overlap.
pub fn compare(log: &mut Log, left: &Leftovers) -> bool {
    let judge = log.judge;
    let layers = judge.sides.each_ref().map(|side| side.field(&COVERAGE));
    if left.is_empty() {
        return !layers[0].items.is_empty();
    }
    if !overlap(layers, judge.tolerance) {
        return false;
    }
    // Coverage that was only assumed says nothing.
    if layers.iter().flat_map(|layer| &layer.items).any(|area| area.thing.role.optional) {
        return true;
    }
    for (side, segments) in left.segments.iter().enumerate() {
        for &(_, segment) in segments {
            let plane = Plane::at(segment[0], judge.tolerance);
            let shares = stations::along(segment, &plane, &[layers[1 - side]]);
            let places = shares.into_iter().flat_map(|share| stations::across(segment, share, &plane));
            for at in places.filter(|&at| (judge.remit)(at).is_some()) {
                for own in 0..2 {
                    let area = layers[own].at(at).pop().filter(|area| !log.has_as_unanswered(own, area));
                    if let Some(area) = area.filter(|_| layers[1 - own].near(at, &plane).next().is_none()) {
                        let is_whole = share_covered(layers[own], layers[1 - own]) > WHOLE;
                        let verdict = if is_whole { Verdict::Unsafe } else { Verdict::Other };
                        log.unanswered_as(verdict, own, area, at, "Nothing is compared there.");
                    }
                }
            }
        }
    }
    true
}

/// Whether two coverages have more in common than a border.
pub fn overlap(layers: [&Layer; 2], tolerance: f64) -> bool {
    let reaches_in = |side: usize| {
        let paths = layers[side].items.iter().flat_map(|area| area.paths());
        paths.flat_map(|path| path.windows(2)).any(|ends| {
            let (segment, plane) = ([ends[0], ends[1]], Plane::at(ends[0], tolerance));
            let shares = stations::along(segment, &plane, &[layers[1 - side]]);
            let mut clear =
                shares.into_iter().flat_map(|share| stations::across(segment, share, &plane).into_iter().take(2));
            let is_in_both = |&at: &Point| layers.iter().all(|layer| !layer.at(at).is_empty());
            // Neighbours often share a sliver, which has no room for this.
            let has_room = |at: Point| {
                let Extent { min, max } = plane.around(Extent::between(at, at));
                [min, max, Point::new(min.x, max.y), Point::new(max.x, min.y)].into_iter().filter(is_in_both).count()
                    > 2
            };
            clear.any(|at| is_in_both(&at) && has_room(at))
        })
    };
    // The last is for a chart narrower than the tolerance.
    reaches_in(0) || reaches_in(1) || (0..2).any(|side| share_covered(layers[side], layers[1 - side]) > WHOLE)
}

/// Roughly, the share of one coverage that lies in another.
fn share_covered(own: &Layer, other: &Layer) -> f64 {
    let (mut all, mut covered) = (0.0, 0.0);
    for area in own.items.iter().step_by(own.items.len().div_ceil(MOST_AREAS).max(1)) {
        let Extent { min, max } = area.thing.outline.extent;
        let step = |low: i32, high: i32, at: i64| {
            (i64::from(low) + i64::from(high.abs_diff(low)) * (2 * at + 1) / (2 * GRID)) as i32
        };
        let weight = f64::from(max.x.abs_diff(min.x)) * f64::from(max.y.abs_diff(min.y));
        let grid = (0..GRID * GRID).map(|at| Point::new(step(min.x, max.x, at % GRID), step(min.y, max.y, at / GRID)));
        for point in grid.filter(|&point| area.covers(point)) {
            all += weight;
            covered += if other.at(point).is_empty() { 0.0 } else { weight };
        }
    }
    if all > 0.0 { covered / all } else { 0.0 }
}
