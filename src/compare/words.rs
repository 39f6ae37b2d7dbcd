//! What S-57 can say only in words, as Annex C and the Use of the Object Catalogue word it.

use std::sync::LazyLock;

use super::table::{DRAUGHTS, Kind, RESTRICTIONS, ROOFS, SPEEDS};
use super::value::{UNIT, Value, thousandths};
use crate::finding::Labels;
use crate::s57::Attr;

/// Knots in each `speedUnits`, with the words for it.
const SPEED_UNITS: [(u16, f64, &[&str]); 4] = [
    (1, 3600.0 / 1852.0, &["m/s", "metres per second"]),
    (2, 1000.0 / 1852.0, &["km", "kilomet"]),
    (3, 1609.344 / 1852.0, &["mph", "miles per hour"]),
    (4, 1.0, &["kn", "kt"]),
];
/// The most characters between a word and the number that it introduces.
const REACH: usize = 40;

static RESTRICTION_LABELS: LazyLock<Vec<(u16, String)>> = LazyLock::new(|| {
    let labels = Labels::of("restriction");
    let listed = labels.iter().flat_map(Labels::listed);
    listed.filter_map(|(code, label)| Some((code.parse().ok()?, label.to_ascii_lowercase()))).collect()
});

/// With no unit, a speed is in knots.
pub fn knots(speed: i64, unit: Option<u16>) -> Value {
    let factor = SPEED_UNITS.iter().find(|known| Some(known.0) == unit).map_or(1.0, |known| known.1);
    Value::Number((speed as f64 * factor).round() as i64)
}

/// Every limit that a text states.
pub fn limits(text: &str) -> Vec<(&'static Kind, Value)> {
    let text = text.to_ascii_lowercase();
    let mut found = Vec::new();
    if text.bytes().any(|byte| byte.is_ascii_digit()) {
        for (word, kind) in
            [("draught", &DRAUGHTS), ("draft", &DRAUGHTS), ("vertical clearance", &ROOFS), ("blade clearance", &ROOFS)]
        {
            let in_metres = |(number, unit): (i64, &str)| match ["ft", "feet"].iter().any(|feet| unit.starts_with(feet))
            {
                true => number * 3048 / 10_000,
                false => number,
            };
            found.extend(numbers_after(&text, word).map(|it| (kind, Value::Number(in_metres(it)))));
        }
        for (speed, rest) in numbers_after(&text, "speed") {
            let unit = SPEED_UNITS.iter().find(|known| known.2.iter().any(|word| rest.starts_with(word)));
            found.push((&SPEEDS, knots(speed, unit.map(|known| known.0))));
        }
    }
    if ["prohibited", "restricted", "avoided", "no wake"].iter().any(|word| text.contains(word)) {
        let named = RESTRICTION_LABELS.iter().filter(|(_, label)| text.contains(label));
        found.extend(named.map(|&(code, _)| (&RESTRICTIONS, Value::Number(i64::from(code) * UNIT))));
    }
    found
}

/// An accuracy that is poorer than its zone, which M_QUAL may not have as an attribute (S-58 1531).
pub fn accuracy(text: &str, attribute: Attr) -> Option<i64> {
    let word = match attribute {
        Attr::POSACC => "position uncertainty",
        Attr::SOUACC => "vertical uncertainty",
        _ => return None,
    };
    numbers_after(&text.to_ascii_lowercase(), word).next().map(|(metres, _)| metres)
}

pub fn restriction(code: u16) -> Option<&'static str> {
    RESTRICTION_LABELS.iter().find(|known| known.0 == code).map(|known| known.1.as_str())
}

/// The number that follows each use of a word in its sentence, and the text after that number.
fn numbers_after<'a>(text: &'a str, word: &'a str) -> impl Iterator<Item = (i64, &'a str)> {
    text.match_indices(word).filter_map(move |(at, _)| {
        let rest = &text[at + word.len()..];
        let start = rest.find(|it: char| it.is_ascii_digit() || it == ';' || it == '.').filter(|&at| at <= REACH)?;
        let rest = &rest[start..];
        let end = rest.find(|it: char| !it.is_ascii_digit() && it != '.' && it != ',').unwrap_or(rest.len());
        let number = rest[..end].trim_end_matches(['.', ',']).replace(',', ".");
        Some((thousandths(&number).filter(|_| !number.starts_with('.'))?, rest[end..].trim_start()))
    })
}

/// Whether a text gives dates, as it must where the class has none or there are several seasons.
pub fn gives_dates(text: &str) -> bool {
    ["in season", "applies from", "applies until"].iter().any(|words| text.to_ascii_lowercase().contains(words))
}

/// The type of a virtual aid, from its S-101 label or its S-57 name.
pub fn virtual_aid(name: &str) -> Value {
    let name = name.to_ascii_lowercase();
    let types = [
        ("north", "north"),
        ("east", "east"),
        ("south", "south"),
        ("west", "west"),
        ("starboard", "starboard"),
        ("port", "port"),
        ("isolated", "isolated danger"),
        ("safe", "safe water"),
        ("special", "special purpose"),
        ("wreck", "wreck"),
        ("new danger", "wreck"),
    ];
    types.into_iter().find(|(word, _)| name.contains(word)).map_or(Value::Unknown, |(_, own)| Value::Text(own.into()))
}

#[cfg(test)]
mod tests {
    use super::*;

    fn read(text: &str) -> Vec<(&'static str, i64)> {
        limits(text).into_iter().map(|(kind, value)| (kind.rows[0].0, value.number().unwrap())).collect()
    }

    #[test]
    fn limits_are_read_in_any_usual_wording() {
        assert_eq!(read("Maximum draught permitted = 14.5 metres"), [("limit of draught", 14_500)]);
        assert_eq!(read("Max. draft 10 ft."), [("limit of draught", 3048)]);
        assert_eq!(
            read("Speed limit is 18.52 kilometres per hour; SPEED 5kn"),
            [("speed limit", 10_000), ("speed limit", 5000)]
        );
        assert_eq!(read("Anchoring prohibited"), [("restriction", 1000)]);
        assert_eq!(read("High speed ferry; No 5. Deep draught. 12 berths"), []);
    }
}
