//! Whether one chart is as safe as another, judged by place and meaning. See `docs/compare.md`.

mod chart;
mod coverage;
mod difference;
mod ecdis;
mod from_s101;
mod from_s57;
mod judge;
mod layer;
mod leftovers;
mod log;
mod matching;
mod output;
mod pairing;
mod period;
mod plane;
mod points;
mod selector;
mod series;
mod side;
mod soundings;
mod stations;
mod table;
#[cfg(test)]
mod tests;
mod twins;
mod value;
mod words;

use std::collections::BTreeSet;

pub use self::chart::Chart;
pub use self::difference::{Comparison, DATES, Difference, Origin, PRESENCE, SCALE, Verdict, WARNING};
use self::judge::Judge;
use self::leftovers::Leftovers;
use self::log::Log;
use self::matching::Matcher;
pub use self::output::{Compared, json, write_text};
pub use self::pairing::groups;
pub use self::series::{Failure, Format, latest};
use self::side::Side;
use self::table::{COVERAGE, KINDS};
use crate::date::Date;
use crate::position::{Extent, Point};
use crate::topology::{Locator, Place, Polygon};

/// The charts of one side must not overlap each other. Days before `date` no longer matter.
pub fn compare(reference: &[Chart], judged: &[Chart], date: Date) -> Comparison {
    compare_where(reference, judged, date, &|_| Some(Place::Inside))
}

/// For a cell that is meant as all that the reference has within some limits, and no more.
pub fn compare_part(reference: &[Chart], judged: &[Chart], limits: &Polygon, date: Date) -> Comparison {
    let Some(extent) = Extent::of(limits.rings.iter().flatten().copied()) else { return Comparison::default() };
    let reference: Vec<_> = reference.iter().map(|chart| chart.near(extent)).collect();
    let limits = Locator::new(vec![limits.clone()]);
    let mut comparison = compare_where(&reference, judged, date, &|at| Some(limits.find(at).first()?.1));
    comparison.demand_whole();
    comparison
}

fn compare_where(
    reference: &[Chart],
    judged: &[Chart],
    date: Date,
    remit: &dyn Fn(Point) -> Option<Place>,
) -> Comparison {
    let scale = [reference, judged].into_iter().find_map(|charts| charts.iter().filter_map(|chart| chart.scale).min());
    let tolerance = plane::tolerance(scale);
    let mut sides = [reference, judged].map(Side::new);
    if sides[0].label == sides[1].label {
        (sides[0].label, sides[1].label) = ("the first", "the second");
    }
    let judge = Judge { sides, today: date.number(), tolerance, remit };
    let mut log = Log::new(&judge);
    let limits = Leftovers::of(judge.sides.each_ref().map(|side| side.field(&COVERAGE)));
    if !coverage::compare(&mut log, &limits) {
        return Comparison { differences: Vec::new(), tolerance, overlaps: false };
    }
    let limits = limits.segments.map(|segments| segments.into_iter().map(|(_, segment)| segment).collect());
    let keys: BTreeSet<_> = judge.sides.iter().flat_map(Side::keys).collect();
    for key in keys.into_iter().filter(|key| !KINDS[key.0].is(&COVERAGE)) {
        let layers = judge.sides.each_ref().map(|side| side.layer(key));
        twins::pair(layers, &mut log);
        let left = Leftovers::of(layers);
        if !left.is_empty() {
            let mut matcher = Matcher { kind: KINDS[key.0], layers, left: &left, judge: &judge, log: &mut log };
            matcher.points();
            matcher.lines_and_areas(&limits);
        }
    }
    soundings::compare(&mut log);
    let mut differences = log.differences;
    differences.sort_by_key(|difference| difference.verdict);
    Comparison { differences, tolerance, overlaps: true }
}
