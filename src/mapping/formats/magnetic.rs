//! VALLMA (Annex C 4.2, 27.122).

use super::{Cited, Filling, Reason, present, text_of};
use crate::finding::Outcome;
use crate::s101::Attribute;

const EAST: &str = "5";
const WEST: &str = "13";
const MINUTES_PER_DEGREE: f64 = 60.0;

pub(super) fn anomaly<'a>(filling: &mut Filling<'a, '_>, instances: &[&'a Attribute], cited: Cited<'a>) {
    let mut known = Vec::new();
    for instance in instances {
        let parts @ [value, direction] = filling.parts(instance, ["magneticAnomalyValue", "referenceDirection"], cited);
        match value.and_then(Attribute::number).filter(|degrees| degrees.abs() < 1e6) {
            _ if !["", EAST, WEST].contains(&text_of(direction)) => {
                filling.lose(instance, Reason::BadValue, cited.clause)
            }
            Some(degrees) => known.push((degrees.abs(), text_of(direction), present(parts))),
            None if text_of(value).is_empty() => filling.lose(instance, Reason::NoPlace, cited.clause),
            None => filling.lose(instance, Reason::BadValue, cited.clause),
        }
    }
    known.sort_by(|a, b| b.0.total_cmp(&a.0));
    let Some((largest, _, parts)) = known.first() else { return };
    let minutes = (largest * MINUTES_PER_DEGREE * 10.0).round() / 10.0;
    filling.put(parts, cited.to(), &minutes.to_string(), cited);

    let [east, west] = [EAST, WEST].map(|side| known.iter().position(|anomaly| anomaly.1 == side));
    let second = match (east, west) {
        (Some(east), Some(west)) => {
            filling.inform(
                cited.text("both"),
                &[("east", known[east].0.to_string()), ("west", known[west].0.to_string())],
            );
            [Some(east), Some(west)]
        }
        (Some(0), None) | (None, Some(0)) => {
            filling.inform(cited.text(if east.is_some() { "east" } else { "west" }), &[]);
            [None, None]
        }
        _ => [None, None],
    };
    for (at, (_, _, parts)) in known.iter().enumerate().skip(1) {
        for part in parts {
            match second.contains(&Some(at)) {
                true => filling.keep(part, Outcome::Text),
                false => filling.lose(part, Reason::Surplus, cited.clause),
            }
        }
    }
}
