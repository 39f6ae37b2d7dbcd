//! Which of many cells belong with which of many sources.

use rustc_hash::{FxHashMap, FxHashSet};

use super::chart::{Chart, Form, point_hash};
use super::coverage::overlap;
use super::layer::Layer;
use super::plane::tolerance;
use super::table::COVERAGE;
use crate::box_index::BoxIndex;
use crate::position::Extent;

/// Charts that share nothing but their place are twins only if their scales are within this factor.
const LIKE_SCALES: f64 = 2.0;

/// Sources and cells in the smallest groups that can be compared: one of each, or all that were cut or joined together.
/// A chart with no partner is a group by itself.
pub fn groups(sides: [Vec<Chart>; 2]) -> Vec<[Vec<Chart>; 2]> {
    let mut partners = partners([&sides[0], &sides[1]]);
    let mut charts = sides.map(|charts| charts.into_iter().map(Some).collect::<Vec<_>>());
    let starts: Vec<_> = (0..2).flat_map(|side| (0..charts[side].len()).map(move |at| (side, at))).collect();
    let gather = |start| {
        let (mut group, mut pending) = ([Vec::new(), Vec::new()], vec![start]);
        while let Some((side, at)) = pending.pop() {
            let (side, at): (usize, usize) = (side, at);
            group[side].extend(charts[side][at].take());
            pending.extend(partners[side][at].drain(..).map(|partner| (1 - side, partner)));
        }
        group.iter_mut().for_each(|charts| charts.sort_by(|a: &Chart, b| a.name.cmp(&b.name)));
        group.iter().any(|charts| !charts.is_empty()).then_some(group)
    };
    starts.into_iter().filter_map(gather).collect()
}

/// The likeliest pairs are taken first, and no chart gets two partners for one place.
fn partners(sides: [&[Chart]; 2]) -> [Vec<Vec<usize>>; 2] {
    let coverages = sides.map(|charts| charts.iter().map(coverage).collect::<Vec<_>>());
    let hints = sides.map(|charts| charts.iter().map(hints).collect::<Vec<_>>());
    let extent = |layer: &Layer| layer.items.iter().map(|area| area.thing.outline.extent).reduce(Extent::union);
    let cells = BoxIndex::new(coverages[1].iter().enumerate().filter_map(|(at, layer)| Some((extent(layer)?, at))));
    let mut likely = Vec::new();
    for (source, layer) in coverages[0].iter().enumerate() {
        for &cell in extent(layer).into_iter().flat_map(|extent| cells.touching(extent)) {
            let (own, other) = (&hints[0][source], &hints[1][cell]);
            let shared = own.intersection(other).count();
            let likeness = shared as f64 / (own.len() + other.len() - shared).max(1) as f64;
            let scales = sides[0][source].scale.zip(sides[1][cell].scale);
            let ratio = scales.map_or(1.0, |(a, b)| f64::from(a.max(b)) / f64::from(a.min(b)));
            if shared > 0 || ratio <= LIKE_SCALES || sides.iter().all(|charts| charts.len() == 1) {
                likely.push((-likeness, ratio, [source, cell]));
            }
        }
    }
    likely.sort_by(|a, b| a.0.total_cmp(&b.0).then(a.1.total_cmp(&b.1)).then(a.2.cmp(&b.2)));
    let mut known = FxHashMap::default();
    let mut overlaps = |a: (usize, usize), b: (usize, usize)| {
        let scale = sides[a.0][a.1].scale.max(sides[b.0][b.1].scale);
        *known.entry((a, b)).or_insert_with(|| overlap([&coverages[a.0][a.1], &coverages[b.0][b.1]], tolerance(scale)))
    };
    let mut partners = sides.map(|charts| vec![Vec::new(); charts.len()]);
    for (_, _, pair) in likely {
        let is_rival = |side: usize| {
            partners[1 - side][pair[1 - side]].iter().any(|&rival| overlaps((side, rival), (side, pair[side])))
        };
        if !(0..2).any(is_rival) && overlaps((0, pair[0]), (1, pair[1])) {
            (0..2).for_each(|side| partners[side][pair[side]].push(pair[1 - side]));
        }
    }
    partners
}

fn coverage(chart: &Chart) -> Layer<'_> {
    let mut layer = Layer::default();
    chart.things.iter().filter(|thing| thing.kind.is(&COVERAGE)).for_each(|thing| layer.push(chart, thing));
    layer
}

/// What a twin would share: identifiers, and the positions of points.
fn hints(chart: &Chart) -> FxHashSet<u64> {
    let things = chart.things.iter().filter(|thing| thing.showing.feature.is_some());
    let foids = things
        .clone()
        .map(|it| it.showing.foid)
        .map(|it| u64::from(it.number) << 32 | u64::from(it.subdivision) << 16 | u64::from(it.agency));
    let points = things.filter(|thing| thing.outline.form == Form::Point).map(|thing| thing.outline.extent.min);
    foids.chain(points.chain(chart.soundings.iter().map(|sounding| sounding.point)).map(point_hash)).collect()
}
