//! Soundings, one by one, however they are grouped.

use rustc_hash::FxHashSet;

use super::chart::{Chart, Sounding};
use super::difference::{PRESENCE, Verdict, WARNING};
use super::judge::{Mismatch, TENTH, by_room};
use super::layer::Item;
use super::leftovers::cancel;
use super::log::{Log, alone};
use super::points::{pair_up, unpaired};
use super::side::Side;
use super::value::decimal;
use crate::position::Point;

type Entry<'a> = (&'a Chart, &'a Sounding);

fn entries<'a>(side: &Side<'a>) -> Vec<Entry<'a>> {
    side.charts.iter().flat_map(|chart| chart.soundings.iter().map(move |sounding| (chart, sounding))).collect()
}

fn group((chart, sounding): Entry) -> Item {
    Item::new(chart, &chart.things[sounding.group], sounding.group)
}

fn place((_, sounding): &Entry) -> (Point, i64) {
    (sounding.point, sounding.depth.div_euclid(TENTH))
}

fn metres((_, sounding): Entry) -> String {
    format!("{} m", decimal(sounding.depth))
}

pub fn compare(log: &mut Log) {
    let judge = log.judge;
    let all = judge.sides.each_ref().map(entries);
    unmarked_shoals(log, &all);
    let left = cancel(all, |entry| (place(entry), entry.0.things[entry.1.group].meaning));
    let places = left.each_ref().map(|entries| entries.iter().map(|entry| entry.1.point).collect::<Vec<_>>());
    let pair = |[first, second]: [usize; 2]| [left[0][first], left[1][second]];
    let pairs = pair_up([&places[0], &places[1]], judge.tolerance, |indexes, millimetres| {
        let [reference, judged] = pair(indexes).map(|entry| entry.1.depth);
        Some((millimetres > 0, by_room(reference, judged).is_some(), millimetres))
    });
    for entries in pairs.iter().map(|&indexes| pair(indexes)) {
        let ([reference, judged], groups) = (entries.map(|entry| entry.1), entries.map(group));
        let found = judge.mismatches(groups.each_ref(), reference.point, Some(reference.depth), &[]);
        log.mismatches(groups.each_ref(), reference.point, found);
        if let Some(verdict) = by_room(reference.depth, judged.depth).filter(|_| log.is_in_overlap(reference.point)) {
            log.push(
                groups.each_ref().map(Some),
                reference.point,
                Mismatch::new(verdict, "depth", entries.map(metres)),
            );
        }
    }
    for (side, entries) in unpaired(&left, &pairs).into_iter().enumerate().filter(|(_, entries)| !entries.is_empty()) {
        let doubles: FxHashSet<_> = self::entries(&judge.sides[1 - side]).iter().map(place).collect();
        for entry in entries.into_iter().filter(|entry| !doubles.contains(&place(entry))) {
            if log.is_in_overlap(entry.1.point) && !(side == 0 && log.is_on_cut(entry.1.point)) {
                unanswered(log, side, entry);
            }
        }
    }
}

fn unanswered(log: &mut Log, side: usize, entry: Entry) {
    let Sounding { point, depth, .. } = *entry.1;
    let verdict = match log.judge.sides[0].depths(point) {
        _ if side == 0 => Verdict::Unsafe,
        [Some(least), _] if depth < least => Verdict::Cautious,
        [Some(least), greatest] if depth <= greatest.unwrap_or(least) => Verdict::Other,
        _ => Verdict::Unsafe,
    };
    let values = alone(side, entry).map(|it| it.map_or("nothing".into(), |it| format!("sounding ({})", metres(it))));
    log.push(alone(side, &group(entry)), point, Mismatch::new(verdict, PRESENCE, values));
}

/// An S-101 ECDIS warns of any sounding within the safety contour. An S-57 one warns only of those with EXPSOU 2.
fn unmarked_shoals(log: &mut Log, all: &[Vec<Entry>; 2]) {
    let judge = log.judge;
    let least = |entry: &Entry| judge.sides[1].depths(entry.1.point)[0].filter(|&least| entry.1.depth <= least - TENTH);
    let shoals: Vec<_> =
        all[1].iter().filter(|entry| !entry.1.warns).filter_map(|it| Some((*it, least(it)?))).collect();
    if shoals.is_empty() {
        return;
    }
    let warning: Vec<_> = all[0].iter().filter(|entry| entry.1.warns).collect();
    let places =
        [warning.iter().map(|it| it.1.point).collect::<Vec<_>>(), shoals.iter().map(|it| it.0.1.point).collect()];
    for [first, second] in pair_up([&places[0], &places[1]], judge.tolerance, |_, millimetres| Some(millimetres)) {
        let (reference, (judged, least)) = (*warning[first], shoals[second]);
        // Rounding down alone may have taken it out of its depth area.
        if reference.1.depth < least && by_room(reference.1.depth, judged.1.depth).is_none() {
            let values = [reference.1.depth, least].map(|depth| format!("{} m or more", decimal(depth)));
            let mismatch = Mismatch {
                remark: "It is shoaler than the area around it, and has no EXPSOU 2.".into(),
                ..Mismatch::new(Verdict::Unsafe, WARNING, values)
            };
            log.push([Some(&group(reference)), Some(&group(judged))], judged.1.point, mismatch);
        }
    }
}
