//! How two things at one place differ, and which way each difference points.

use std::cmp::Ordering;

use super::difference::Verdict::{self, Cautious, Other, Unsafe};
use super::difference::{DATES, WARNING};
use super::ecdis;
use super::layer::Item;
use super::period::Period;
use super::side::{Ground, Side, poorness};
use super::table::{DANGERS, Grouping, HEIGHT_DATUM, Nature, Property, SOUNDINGS, Sense, ZONES};
use super::value::{UNIT, Value, decimal};
use crate::position::Point;
use crate::topology::Place;

/// S-57 holds tenths, so less than this on the safe side is no difference.
pub const TENTH: i64 = UNIT / 10;
/// The fixed part and the share of depth in the accuracy of position and of depth of zones A1 to C (S-57, CATZOC).
const ZONE_ACCURACIES: [[[i64; 2]; 2]; 4] =
    [[[5000, 50], [500, 10]], [[20_000, 0], [1000, 20]], [[50_000, 0], [1000, 20]], [[500_000, 0], [2000, 50]]];

/// Everywhere, the reference comes first and the judged second.
pub struct Judge<'a> {
    pub sides: [Side<'a>; 2],
    pub today: u32,
    /// In metres.
    pub tolerance: f64,
    /// Where a place is in the area that the judged side answers for.
    pub remit: &'a dyn Fn(Point) -> Option<Place>,
}

pub struct Mismatch {
    pub verdict: Verdict,
    pub property: &'static str,
    pub values: [String; 2],
    /// A further sentence, or nothing.
    pub remark: String,
}

impl Mismatch {
    pub fn new(verdict: Verdict, property: &'static str, values: [String; 2]) -> Self {
        Self { verdict, property, values, remark: String::new() }
    }
}

/// For a number of which more is a promise.
pub fn by_room(reference: i64, judged: i64) -> Option<Verdict> {
    if judged > reference { Some(Unsafe) } else { (judged <= reference - TENTH).then_some(Cautious) }
}

impl<'a> Judge<'a> {
    /// `depth` is that of a sounding. `helpers` are the periods of other things that say the same as the judged one.
    pub fn mismatches(
        &self,
        pair: [&Item<'a>; 2],
        at: Point,
        depth: Option<i64>,
        helpers: &[&Period],
    ) -> Vec<Mismatch> {
        let [reference, judged] = pair.map(|item| item.thing);
        let (kind, mut found) = (reference.kind, Vec::new());
        if reference.meaning == judged.meaning {
            return found;
        }
        if !reference.role.bare && !judged.role.bare {
            if let (Grouping::Alike(verdict), true) = (kind.grouping, reference.row != judged.row) {
                found.push(Mismatch::new(verdict, "kind", pair.map(|item| item.noun().into())));
            }
            let properties = kind.properties.iter().enumerate();
            found.extend(properties.filter_map(|(index, property)| self.property(pair, index, property, at, depth)));
            if kind.is(&DANGERS) && !found.iter().any(|it| it.property == "depth" && it.verdict == Unsafe) {
                found.extend(self.warning(pair));
            }
        }
        if !reference.role.optional {
            found.extend(self.dates(pair, helpers));
            found.extend(least_scale(pair));
        }
        found
    }

    fn property(
        &self,
        pair: [&Item<'a>; 2],
        index: usize,
        property: &Property,
        at: Point,
        depth: Option<i64>,
    ) -> Option<Mismatch> {
        let mut values = pair.map(|item| &item.values()[index]);
        let mismatch = |verdict, values: [&Value; 2]| {
            Some(Mismatch::new(verdict, property.name, values.map(|value| value.describe(property))))
        };
        let [reference, judged] = values;
        let verdict = match property.sense {
            Sense::Ground => return ground(pair),
            _ if reference == judged => return None,
            Sense::Context => return None,
            Sense::PositionAccuracy | Sense::DepthAccuracy => return self.accuracy(pair, property, values, at, depth),
            Sense::Datum => {
                if pair[0].thing.kind.nature != Nature::Field {
                    pair[0].values().iter().find_map(Value::number)?;
                    for (value, side) in values.iter_mut().zip(&self.sides).filter(|(value, _)| !value.is_known()) {
                        *value = side.prevailing(&HEIGHT_DATUM, at).map_or(&Value::Absent, |area| &area.values()[0]);
                    }
                }
                (values[0] != values[1] && values[0].is_known()).then(|| if_s57_has(values[0], property, Unsafe))?
            }
            Sense::Zone => match poorness(judged).cmp(&poorness(reference)) {
                Ordering::Less => Unsafe,
                Ordering::Equal if !reference.is_known() => return None,
                Ordering::Equal => Other,
                Ordering::Greater => Cautious,
            },
            Sense::Doubt(_) => {
                // Any of the values says that a position or a depth is in doubt.
                let is_one_doubt = property.name.starts_with("quality") && judged.is_known() && reference.is_known();
                let is_lost = reference.codes().any(|code| !judged.codes().any(|kept| kept == code));
                if is_one_doubt {
                    Other
                } else if is_lost {
                    Unsafe
                } else {
                    Cautious
                }
            }
            Sense::WaterLevel => water_level(reference.code(), judged.code(), pair[0].noun() == "foul ground")?,
            // Where one has no depth, what counts is when an ECDIS warns.
            Sense::DangerDepth => match (reference.number(), judged.number()) {
                (Some(reference), Some(judged)) => by_room(reference, judged)?,
                _ => Other,
            },
            Sense::RoomIfLimited if *reference == Value::Absent => Cautious,
            Sense::Room | Sense::RoomIfLimited => match (reference.number(), judged.number()) {
                (Some(reference), Some(judged)) => by_room(reference, judged)?,
                (Some(_), None) => property.lost,
                (None, _) => Unsafe,
            },
            Sense::SignalGroup => Unsafe,
            Sense::Listed(_) | Sense::Exact(_) | Sense::Bearing if !reference.is_known() => Other,
            Sense::Listed(verdict) => if_s57_has(reference, property, verdict),
            Sense::Exact(_) | Sense::Bearing if !judged.is_known() => property.lost,
            Sense::Exact(verdict) => verdict,
            Sense::Bearing => {
                let is_two_way = pair[0].value("trafficFlow").code() == Some(4);
                let turn = if is_two_way { 180 * UNIT } else { 360 * UNIT };
                let apart = (reference.number()? - judged.number()?).rem_euclid(turn);
                (apart.min(turn - apart) > TENTH / 2).then_some(Unsafe)?
            }
        };
        mismatch(verdict, values)
    }

    /// What has no accuracy of its own has that of its zone.
    fn accuracy(
        &self,
        pair: [&Item<'a>; 2],
        property: &Property,
        values: [&Value; 2],
        at: Point,
        depth: Option<i64>,
    ) -> Option<Mismatch> {
        let kind = pair[0].thing.kind;
        if kind.is(&ZONES) && pair[0].values()[0] != pair[1].values()[0] {
            return None;
        }
        let depth = depth.or(pair[0].value("valueOfSounding").number()).or_else(|| {
            let [least, greatest] = self.sides[0].depths(at);
            greatest.or(least)
        });
        let sum = |[fixed, share]: [i64; 2]| fixed + share.saturating_mul(depth.unwrap_or(0).max(0)) / UNIT;
        let stated = |value: &Value| match *value {
            Value::Varying(fixed, share) => Some(sum([fixed, share])),
            _ => value.number(),
        };
        let effective = |side: usize| match values[side] {
            Value::Absent if kind.is(&ZONES) || kind.is(&DANGERS) || kind.is(&SOUNDINGS) => {
                let zone = if kind.is(&ZONES) { pair[side] } else { self.sides[side].prevailing(&ZONES, at)? };
                let usual = ZONE_ACCURACIES.get(usize::from(poorness(&zone.values()[0])).checked_sub(1)?);
                let usual = usual.map(|it| sum(it[usize::from(property.sense == Sense::DepthAccuracy)]));
                stated(zone.value(property.s101)).or(usual)
            }
            value => stated(value),
        };
        let metres = [effective(0)?, effective(1)?];
        let verdict = match metres[1] - metres[0] {
            poorer if poorer <= -TENTH / 2 => Unsafe,
            // One figure for a whole area or group must hold in its deepest part.
            poorer if poorer >= TENTH && !matches!(values[0], Value::Varying(..)) && values[1].is_known() => Cautious,
            _ => return None,
        };
        Some(Mismatch::new(verdict, property.name, metres.map(|it| format!("{} m", decimal(it)))))
    }

    fn warning(&self, pair: [&Item; 2]) -> Option<Mismatch> {
        if !matches!(pair[0].noun(), "rock" | "wreck" | "obstruction") {
            return None;
        }
        let from = [0, 1].map(|side| ecdis::warns_from(pair[side], &self.sides[side]));
        let has_depths = pair.iter().all(|danger| danger.value("valueOfSounding").is_known());
        let words = |depth: i64| if depth <= TENTH { "any".into() } else { format!("{} m or more", decimal(depth)) };
        let mut mismatch = if !has_depths && from[0].abs_diff(from[1]) > TENTH.unsigned_abs() {
            let verdict = if from[1] > from[0] { Unsafe } else { Cautious };
            Mismatch::new(verdict, WARNING, from.map(words))
        } else {
            pair[0].value("surroundingDepth").number()?;
            let until = [0, 1].map(|side| ecdis::isolated_until(pair[side], &self.sides[side]));
            let until = [until[0]?, until[1]?];
            if until[0] == until[1] || until[0].max(until[1]) < from[0].max(TENTH) {
                return None;
            }
            let values = until.map(|depth| format!("{} m", decimal(depth)));
            let verdict = if until[1] > until[0] { Cautious } else { Other };
            Mismatch::new(verdict, "deepest safety contour at which it is an isolated danger", values)
        };
        mismatch.remark = "The S-57 figure is an approximation of S-52.".into();
        Some(mismatch)
    }

    fn dates(&self, pair: [&Item; 2], helpers: &[&Period]) -> Option<Mismatch> {
        let [reference, judged] = pair.map(|item| &item.thing.showing);
        if reference.period == judged.period {
            return None;
        }
        let all: Vec<_> = helpers.iter().copied().chain([&judged.period]).collect();
        let (nature, label) = (pair[0].thing.kind.nature, self.sides[1].label);
        let (verdict, remark) = if let Some(day) = reference.period.first_day_outside(&all, self.today) {
            (nature.when_missing(), format!("On {day} it is not in {label}."))
        } else if let Some(day) = judged.period.first_day_outside(&[&reference.period], self.today) {
            let verdict = if judged.dates_in_words && nature != Nature::Warning { Other } else { nature.when_added() };
            (verdict, format!("On {day} it is only in {label}."))
        } else if helpers.is_empty() {
            (Other, "They differ only on days that have passed.".into())
        } else {
            return None;
        };
        Some(Mismatch { remark, ..Mismatch::new(verdict, DATES, [reference, judged].map(|it| it.period.describe())) })
    }
}

/// A value that S-57 does not list cannot be asked of it.
fn if_s57_has(value: &Value, property: &Property, verdict: Verdict) -> Verdict {
    let is_listed = |code| property.s57.is_some_and(|attribute| attribute.meaning(code).is_some());
    if value.codes().all(is_listed) { verdict } else { Other }
}

fn ground(pair: [&Item; 2]) -> Option<Mismatch> {
    let grounds = pair.map(Ground::of);
    let verdict = match grounds {
        [Ground::Water(reference), Ground::Water(judged)] => by_room(reference, judged)?,
        [reference, judged] if reference == judged => return None,
        [reference, judged] => {
            if judged > reference {
                Unsafe
            } else {
                Cautious
            }
        }
    };
    let words = |area: &Item| match Ground::of(area) {
        Ground::Dry => area.noun().into(),
        Ground::Unknown => "unknown".into(),
        Ground::Water(depth) => format!("{} m", decimal(depth)),
    };
    Some(Mismatch::new(verdict, "least depth", pair.map(words)))
}

/// A danger that is charted as deeper, or as always in sight, loses its warning.
fn water_level(reference: Option<u16>, judged: Option<u16>, has_none: bool) -> Option<Verdict> {
    const SUBMERGED: Option<u16> = Some(3);
    let is_dry = |level| matches!(level, Some(1 | 2 | 7));
    Some(match (reference, judged) {
        (None, _) if has_none => return None,
        (_, SUBMERGED) => Unsafe,
        _ if is_dry(judged) && !is_dry(reference) => Unsafe,
        (Some(4), Some(5)) => Unsafe,
        (SUBMERGED | Some(5), Some(_)) => Cautious,
        _ => Other,
    })
}

fn least_scale(pair: [&Item; 2]) -> Option<Mismatch> {
    let scales = pair.map(|item| item.thing.showing.least_scale);
    let [reference, judged] = scales.map(|scale| scale.unwrap_or(u32::MAX));
    // Producers write one step as both 21,999 and 22,000.
    let verdict = (reference.abs_diff(judged) > 1).then_some(if judged < reference { Unsafe } else { Cautious })?;
    let words = scales.map(|scale| scale.map_or("not given".into(), |scale| format!("1:{scale}")));
    Some(Mismatch::new(verdict, super::SCALE, words))
}
