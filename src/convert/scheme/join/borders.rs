//! Finds where sources overlap or leave a gap.

use super::dispute::{CLAUSE, Dispute, Site};
use super::seams::Seams;
use crate::box_index::BoxIndex;
use crate::finding::Finding;
use crate::finding::kinds::scheme::{SOURCES_GAP, SOURCES_OVERLAP};
use crate::position::{Extent, Point};
use crate::topology::{Rule, overlay, units_per_metre};

/// How far a gap is looked for, in lengths of the side that looks.
const REACH: f64 = 100.0;
/// The cosine of the widest angle between two limits that face each other, about 63 degrees.
const FACING: f64 = 0.45;

/// In metres.
pub fn length(line: &[Point]) -> f64 {
    let side = |ends: &[Point]| {
        let [east, north] = units_per_metre(ends[0]);
        (f64::from(ends[0].x.abs_diff(ends[1].x)) / east).hypot(f64::from(ends[0].y.abs_diff(ends[1].y)) / north)
    };
    line.windows(2).map(side).sum()
}

pub fn in_words(metres: f64) -> String {
    if metres < 10.0 { format!("{:.2} m", metres.max(0.01)) } else { format!("{metres:.0} m") }
}

pub fn overlaps(seams: &Seams) -> Vec<Dispute> {
    let mut disputes = Vec::new();
    for (a, b) in (0..seams.names.len()).flat_map(|b| (0..b).map(move |a| (a, b))) {
        let (one, other) = (&seams.names[a], &seams.names[b]);
        for area in overlay(&seams.coverage[a], &seams.coverage[b], Rule::Intersection) {
            let [east, north] = units_per_metre(area.rings[0][0]);
            let width = 2.0 * area.area() / east / north / area.rings.iter().map(|ring| length(ring)).sum::<f64>();
            let message = format!("The coverage of {one} overlaps that of {other} by about {}.", in_words(width));
            let finding = Finding::new(&SOURCES_OVERLAP, CLAUSE, message).key(format!("{one} {other}"));
            disputes.push(Dispute { finding, site: Site::Area(area) });
        }
    }
    disputes
}

/// A gap is where the limits of two sources face each other across ground that neither covers. Narrowest first.
pub fn gaps(seams: &Seams) -> Vec<Dispute> {
    let mut sides = Vec::new();
    for (source, limit) in seams.open_limits.iter().enumerate() {
        for points in limit.iter().map(|&used| seams.drawing.topology.path(&[used])) {
            sides.extend(
                points.windows(2).map(|ends| (Extent::between(ends[0], ends[1]), (source, [ends[0], ends[1]]))),
            );
        }
    }
    let (sides, mut gaps) = (BoxIndex::new(sides), Vec::new());
    let plane = |point: Point| [f64::from(point.x), f64::from(point.y)];
    let minus = |a: [f64; 2], b: [f64; 2]| [a[0] - b[0], a[1] - b[1]];
    let cross = |a: [f64; 2], b: [f64; 2]| a[0] * b[1] - a[1] * b[0];
    for (&(source, side), share) in sides.items().iter().flat_map(|side| [0.5, 0.02, 0.98].map(|share| (side, share))) {
        let [start, end] = side.map(plane);
        let along = minus(end, start);
        // The data is on the right, so this points away from it.
        let (from, ray) = ([0, 1].map(|axis| start[axis] + share * along[axis]), [-along[1] * REACH, along[0] * REACH]);
        let at =
            |far: f64| Point::new((from[0] + far * ray[0]).round() as i32, (from[1] + far * ray[1]).round() as i32);
        let hits = sides.touching(Extent::between(at(-0.001), at(1.0))).filter_map(|&(other, ends)| {
            let (offset, theirs) = (minus(plane(ends[0]), from), minus(plane(ends[1]), plane(ends[0])));
            let [far, across] = [theirs, ray].map(|way| cross(offset, way) / cross(ray, theirs));
            let cosine =
                (along[0] * theirs[0] + along[1] * theirs[1]) / along[0].hypot(along[1]) / theirs[0].hypot(theirs[1]);
            (ends != side && far > 0.0 && far <= 1.0 && (0.0..=1.0).contains(&across)).then_some((far, other, cosine))
        });
        let Some((far, other, cosine)) = hits.min_by(|a, b| a.0.total_cmp(&b.0)) else { continue };
        let is_covered = || {
            seams
                .coverage
                .iter()
                .flatten()
                .any(|it| it.holds_nudged([at(0.0), at(far)], along[1] < 0.0, along[0] > 0.0))
        };
        if other != source && cosine < -FACING && !is_covered() {
            let [east, north] = units_per_metre(at(0.0));
            let metres = far * (ray[0] / east).hypot(ray[1] / north);
            gaps.push((share != 0.5, metres, [source.min(other), source.max(other)], vec![at(0.0), at(far)]));
        }
    }
    gaps.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
    let dispute = |(_, metres, sources, line): (bool, f64, [usize; 2], _)| {
        let [one, other] = sources.map(|source| &seams.names[source]);
        let message = format!("No source covers the {} between {one} and {other}.", in_words(metres));
        Dispute {
            finding: Finding::new(&SOURCES_GAP, CLAUSE, message).key(format!("{one} {other}")),
            site: Site::Line(line),
        }
    };
    gaps.into_iter().map(dispute).collect()
}
