//! Equipment against the structure that it is associated with.

use super::links::Links;
use super::types::primitive;
use super::{Family, OnRecords};
use crate::s101::{AttributeList, Dataset, Feature};
use crate::validate::s158::check::*;
use crate::validate::s158::faults::label;
use crate::validate::{Check, Faults};

pub const FAMILY: OnRecords =
    Family(&[C101_1012, C101_1013, C101_1014, C101_1015, C101_1016, C101_1017, C101_1317], check);

const ENDS: [&str; 2] = ["dateStart", "dateEnd"];
/// The checks that each end is missing.
const RANGES: [(&str, [Check; 2]); 2] =
    [("fixedDateRange", [C101_1014, C101_1016]), ("periodicDateRange", [C101_1015, C101_1017])];
/// Above every `MMDD`.
const YEAR: i64 = 10_000;

/// Both ends as `YYYYMMDD`, or as `MMDD` if they recur.
type Range = [Option<i64>; 2];

/// Each structure with each piece of its equipment.
pub fn carried(dataset: &Dataset) -> Links<'_> {
    Links::new(dataset, "StructureEquipment", "theEquipment")
}

fn check(dataset: &Dataset, faults: &mut Faults) {
    for (structure, equipment) in carried(dataset).0 {
        let mut fault = |check, found: String| {
            faults.on_feature(check, equipment, format!("{found} its structure, {}", label(structure)));
        };
        let point =
            |feature: &Feature| feature.geometry.first().filter(|_| primitive(feature) == "point").map(|it| it.id);
        if point(structure).zip(point(equipment)).is_some_and(|(a, b)| a != b) {
            fault(C101_1317, "it has another point record than".into());
        }
        for (code, missing) in RANGES {
            let (own, others) = (ranges(equipment, code), ranges(structure, code));
            // Equipment may keep to any one of its structure's seasons.
            let least_excess =
                |own: &Range| others.iter().map(|other| beyond(*own, *other)).min_by_key(|it| (it[0], it[1]));
            for (end, exceeds) in [C101_1012, C101_1013].into_iter().enumerate() {
                let is_known = |ranges: &[Range]| ranges.iter().any(|range| range[end].is_some());
                if is_known(&others) && !is_known(&own) {
                    fault(missing[end], format!("it lacks the {code}.{} of", ENDS[end]));
                } else if own.iter().filter_map(least_excess).any(|excess| excess[end]) {
                    fault(exceeds, format!("{code}.{} is {} that of", ENDS[end], ["before", "after"][end]));
                }
            }
        }
    }
}

fn ranges(feature: &Feature, code: &str) -> Vec<Range> {
    let range = |parts: &[_]| [day(parts.text(ENDS[0]), "00000101"), day(parts.text(ENDS[1]), "00001231")];
    feature.attributes.all(code).map(|attribute| range(attribute.children())).collect()
}

/// A truncated date, with what it leaves out taken from `filler`.
fn day(text: &str, filler: &str) -> Option<i64> {
    let digit = |(at, filler)| text.chars().nth(at).filter(|&own| own != '-').unwrap_or(filler);
    let digits: String = filler.chars().enumerate().map(digit).collect();
    digits.parse::<u32>().ok().filter(|_| !text.is_empty()).map(i64::from)
}

/// Whether one range starts before another, and whether it ends after it. A date is not compared with a yearly day.
fn beyond(own: Range, other: Range) -> [bool; 2] {
    if let ([Some(start), Some(end)], [Some(opens), Some(closes)]) = (own, other)
        && opens.max(closes).max(start).max(end) < YEAR
    {
        // A season may run over the new year, so days are counted from the structure's start.
        let day = |date: i64| (date - opens).rem_euclid(YEAR);
        let early = day(start) > day(closes);
        return [early, day(end) > day(closes) || (!early && day(end) < day(start))];
    }
    let pair = |at: usize| own[at].zip(other[at]).filter(|(own, other)| (*own < YEAR) == (*other < YEAR));
    [pair(0).is_some_and(|(own, other)| own < other), pair(1).is_some_and(|(own, other)| own > other)]
}
