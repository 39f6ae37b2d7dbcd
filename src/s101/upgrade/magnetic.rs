//! Edition 1.0 gives a magnetic anomaly as a maximum and an optional minimum; later ones as a value for each direction.

use super::{CURRENT, Log};
use crate::finding::kinds::edition::EDITION_CHANGE;
use crate::s101::{Attribute, AttributeList, Edition, Value};

const ANOMALY: &str = "valueOfLocalMagneticAnomaly";
const VALUE: &str = "magneticAnomalyValue";
const MAXIMUM: &str = "magneticAnomalyValueMaximum";
const MINIMUM: &str = "magneticAnomalyValueMinimum";
const EAST: &str = "5";
const WEST: &str = "13";

/// Edition 1.0 names no unit. The IHO's cells have degrees, and a cell made from S-57 has the minutes of VALLMA.
const MOST_LIKELY_DEGREES: f64 = 60.0;
const MOST_POSSIBLE_DEGREES: f64 = 180.0;

pub fn upgrade(attributes: &mut Vec<Attribute>, edition: Edition, log: &mut Log) {
    let mut westerly = Vec::new();
    for anomaly in attributes.iter_mut().filter(|attribute| attribute.code == ANOMALY) {
        let Value::Complex(parts) = &mut anomaly.value else { continue };
        if parts.one(MAXIMUM).or(parts.one(MINIMUM)).is_some() {
            log.changed(MAXIMUM);
            let message =
                "Edition 1.0 gives no unit for a magnetic anomaly. It was taken as degrees, or as minutes if over 60.";
            log.raise(&EDITION_CHANGE, MAXIMUM, message);
            minutes_to_degrees(parts, MOST_LIKELY_DEGREES);
            westerly.extend(split(parts));
        } else if edition < CURRENT && minutes_to_degrees(parts, MOST_POSSIBLE_DEGREES) {
            log.raise(
                &EDITION_CHANGE,
                VALUE,
                "A magnetic anomaly of over 180 cannot be in degrees. It was taken as minutes.",
            );
        }
    }
    attributes.extend(westerly);
}

/// Leaves the easterly anomaly, and returns the westerly. A maximum alone holds in both directions.
fn split(parts: &mut Vec<Attribute>) -> Vec<Attribute> {
    let one_sided = !parts.text(MINIMUM).is_empty();
    let westerly = parts.extract_if(.., |part| part.code == MINIMUM).map(|minimum| {
        let value = Attribute { code: VALUE.into(), ..minimum };
        Attribute::complex(ANOMALY, vec![value, Attribute::implied("referenceDirection", WEST)])
    });
    let westerly = westerly.collect();
    parts.iter_mut().filter(|part| part.code == MAXIMUM).for_each(|maximum| maximum.code = VALUE.into());
    parts.extend(one_sided.then(|| Attribute::implied("referenceDirection", EAST)));
    westerly
}

/// Converts all the values if any is over `limit`, and says whether it did.
fn minutes_to_degrees(parts: &mut [Attribute], limit: f64) -> bool {
    let size = |part: &Attribute| part.number().filter(|_| part.code.starts_with(VALUE)).map(f64::abs);
    let in_minutes = parts.iter().filter_map(size).any(|size| size > limit);
    for part in parts {
        if let Some(minutes) = size(part).filter(|_| in_minutes) {
            // Four decimals keep every tenth of a minute.
            part.value = Value::Simple(((minutes / 60.0 * 1e4).round() / 1e4).to_string().into());
        }
    }
    in_minutes
}
