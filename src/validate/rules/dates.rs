//! Start and end dates (Use of the Object Catalogue 2.1.5).

use super::relations::slaves;
use crate::s57::Attr;
use crate::validate::Faults;
use crate::validate::chart::{Chart, Object};
use crate::validate::check::*;

const DATES: [(Attr, Check); 4] =
    [(Attr::DATSTA, C1795C), (Attr::PERSTA, C1795D), (Attr::DATEND, C1795E), (Attr::PEREND, C1795F)];
/// Above every `MMDD`.
const YEAR: i64 = 10_000;

pub fn check(chart: &Chart, faults: &mut Faults) {
    for object in &chart.objects {
        let mut fault = |check, message: String| _ = faults.add(check, object, message);
        let known = |attribute| object.attributes.known(attribute);
        if let Some((attribute, _)) = DATES.iter().find(|date| object.is_group_1() && known(date.0).is_some()) {
            fault(C553, format!("it has {attribute}"));
        }
        if let [Some(start), Some(end)] = fixed_range(object)
            && end <= start
        {
            fault(E46, format!("it runs from {start} to {end}"));
        }
        if let (Some(start), Some(end)) = (day(object, Attr::SURSTA, "0101"), day(object, Attr::SUREND, "1231"))
            && end < start
        {
            fault(E97, format!("the survey runs from {start} to {end}"));
        }
        match (known(Attr::PERSTA), known(Attr::PEREND)) {
            (Some(start), Some(end)) if start == end => fault(E568, format!("both are {start}")),
            (Some(start), None) => fault(E569, format!("PERSTA is {start}")),
            (None, Some(end)) => fault(E570, format!("PEREND is {end}")),
            _ => {}
        }
        slaves(chart, object).for_each(|slave| check_slave(object, slave, faults));
    }
}

fn check_slave(master: &Object, slave: &Object, faults: &mut Faults) {
    let mut fault = |check, attribute| {
        let [own, masters] =
            [&slave.attributes, &master.attributes].map(|of| of.known(attribute).unwrap_or("not given"));
        faults.add(check, slave, format!("{attribute} is {own}, and {masters} on {master}"));
    };
    for (attribute, check) in DATES {
        if master.attributes.known(attribute).is_some() && slave.attributes.known(attribute).is_none() {
            fault(check, attribute);
        }
    }
    let fixed = beyond(fixed_range(slave), fixed_range(master));
    let seasonal = match (season(slave), season(master)) {
        // A season may run over the new year, so days are counted from the master's start.
        ([Some(start), Some(end)], [Some(opens), Some(closes)]) if opens.max(closes).max(start).max(end) < YEAR => {
            let day = |date: i64| (date - opens).rem_euclid(YEAR);
            let early = day(start) > day(closes);
            [early, day(end) > day(closes) || (!early && day(end) < day(start))]
        }
        (own, masters) => beyond(own, masters),
    };
    let ends = [(C1795A, Attr::DATSTA), (C1795B, Attr::DATEND), (C1795A, Attr::PERSTA), (C1795B, Attr::PEREND)];
    for (exceeds, (check, attribute)) in fixed.into_iter().chain(seasonal).zip(ends) {
        if exceeds {
            fault(check, attribute);
        }
    }
}

/// Whether one range starts before another, and whether it ends after it. A date is not compared with a yearly day.
fn beyond(own: [Option<i64>; 2], other: [Option<i64>; 2]) -> [bool; 2] {
    let pair = |at: usize| own[at].zip(other[at]).filter(|(own, other)| (*own < YEAR) == (*other < YEAR));
    [pair(0).is_some_and(|(own, other)| own < other), pair(1).is_some_and(|(own, other)| own > other)]
}

fn fixed_range(object: &Object) -> [Option<i64>; 2] {
    [day(object, Attr::DATSTA, "0101"), day(object, Attr::DATEND, "1231")]
}

fn season(object: &Object) -> [Option<i64>; 2] {
    [day(object, Attr::PERSTA, "0101"), day(object, Attr::PEREND, "1231")]
}

/// A date as `YYYYMMDD`, or `MMDD` if it recurs, with what it leaves out taken from `filler`.
pub fn day(object: &Object, attribute: Attr, filler: &str) -> Option<i64> {
    let text = object.attributes.known(attribute)?.replacen("--", "0000", 1);
    let missing = filler.get(text.len().checked_sub(4)?..)?;
    format!("{text}{missing}").parse::<u32>().ok().map(i64::from)
}
