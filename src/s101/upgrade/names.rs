//! Before Edition 1.2 a name had `displayName` in place of `nameUsage`.

use super::Log;
use super::tables::Fate;
use crate::s101::{Attribute, AttributeList, Edition, Value};

const FIRST_WITH_USAGE: Edition = Edition(1, 2);
const DEFAULT: &str = "1";
const ALTERNATE: &str = "2";

/// The best name becomes the default one, and names in other languages than English become alternates. S-57 has no
/// way to hide a name, so one that is not for display is used if there is no other.
pub fn upgrade(attributes: &mut [Attribute], edition: Edition, log: &mut Log) {
    let names = || attributes.all("featureName").map(Attribute::children);
    if edition >= FIRST_WITH_USAGE && names().all(|parts| parts.one("displayName").is_none()) {
        return;
    }
    let rank = |parts: &[Attribute]| {
        let displayed =
            parts.one("displayName").and_then(Attribute::boolean).map_or(1, |shown| if shown { 0 } else { 2 });
        (parts.text("nameUsage") != DEFAULT, parts.text("name").is_empty(), !is_english(parts), displayed)
    };
    let best = names().enumerate().min_by_key(|&(_, parts)| rank(parts)).map(|(place, _)| place);
    for (place, name) in attributes.iter_mut().filter(|attribute| attribute.code == "featureName").enumerate() {
        let Value::Complex(parts) = &mut name.value else { continue };
        for flag in parts.extract_if(.., |part| part.code == "displayName") {
            log.changed(&flag.code);
            log.removed(&flag, Fate::Chose);
        }
        let usage = if Some(place) == best { Some(DEFAULT) } else { (!is_english(parts)).then_some(ALTERNATE) };
        if let (Some(usage), None) = (usage, parts.one("nameUsage")) {
            parts.push(Attribute::implied("nameUsage", usage));
        }
    }
}

fn is_english(parts: &[Attribute]) -> bool {
    crate::s101::is_english(parts.text("language"))
}
