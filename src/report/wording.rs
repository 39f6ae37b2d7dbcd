//! Positions, clauses and names as a cartographer reads them.

use crate::position::{Point, UNITS_PER_DEGREE};
use crate::s57::Attr;
use crate::s101::{AttributeList, Feature};

/// Such as `32°30.125'S 060°58.200'E`.
pub fn degrees_and_minutes(point: Point) -> String {
    let angle = |units: i32, width: usize, [positive, negative]: [char; 2]| {
        let per_degree = u64::from(UNITS_PER_DEGREE.unsigned_abs());
        let thousandths = (u64::from(units.unsigned_abs()) * 60_000 + per_degree / 2) / per_degree;
        let (degrees, minutes, fraction) = (thousandths / 60_000, thousandths / 1000 % 60, thousandths % 1000);
        format!("{degrees:0width$}°{minutes:02}.{fraction:03}'{}", if units < 0 { negative } else { positive })
    };
    format!("{} {}", angle(point.y, 2, ['N', 'S']), angle(point.x, 3, ['E', 'W']))
}

/// Names the standard of a bare clause number, which also keeps a spreadsheet from reading `8.10` as a number.
pub fn citation(clause: &str) -> String {
    if clause.starts_with(|c: char| c.is_ascii_digit()) { format!("Annex C {clause}") } else { clause.into() }
}

pub fn feature_name(feature: &Feature) -> Option<&str> {
    feature.attributes.all("featureName").map(|name| name.children().text("name")).find(|name| !name.is_empty())
}

/// Without the marks that set the direction of writing: one in a name would reverse the message around it.
pub fn plain(text: &str) -> String {
    text.replace(
        |c| matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}'),
        "",
    )
}

/// Such as `22,000`.
pub fn number(number: impl ToString) -> String {
    let mut text = number.to_string();
    let digits = text.trim_start_matches('-').len();
    let sign = text.len() - digits;
    (1..digits).rev().filter(|at| (digits - at).is_multiple_of(3)).for_each(|at| text.insert(sign + at, ','));
    text
}

/// `YYYYMMDD` as `YYYY-MM-DD`.
pub fn date(date: impl ToString) -> String {
    let text = date.to_string();
    match (text.get(..4), text.get(4..6), text.get(6..)) {
        (Some(year), Some(month), Some(day)) => format!("{year}-{month}-{day}"),
        _ => text,
    }
}

/// The name of a navigational purpose (INTU).
pub fn purpose(purpose: u8) -> &'static str {
    let names = ["Overview", "General", "Coastal", "Approach", "Harbour", "Berthing"];
    names.get(usize::from(purpose).wrapping_sub(1)).unwrap_or(&"Unknown purpose")
}

pub fn datum(datum: u8) -> String {
    Attr::VERDAT.describe(&datum.to_string())
}
