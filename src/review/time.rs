//! When a decision was made.

use std::fmt;
use std::str::FromStr;
use std::sync::LazyLock;

use regex_lite::Regex;
use time::{Date, Duration, Month};

use super::typed::pattern;

/// A day, with the time in UTC if that is known: `2026-12-01` or `2026-12-01T09:30:00Z`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Time(String);

impl Time {
    /// A day is neither before nor after a time of that day.
    pub fn is_after(&self, other: &Self) -> bool {
        let known = self.0.len().min(other.0.len());
        self.0[..known] > other.0[..known]
    }

    /// In a form that no spreadsheet turns into its own.
    pub fn for_a_sheet(&self) -> String {
        if self.0.contains('T') { self.0.clone() } else { self.0.replace('-', "") }
    }
}

impl fmt::Display for Time {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl FromStr for Time {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        parse(text).map(Self).ok_or_else(|| {
            format!("`{text}` is not a time, or could be two; write it as 20261201 or 2026-12-01T09:30Z")
        })
    }
}

fn parse(text: &str) -> Option<String> {
    static CLOCK: LazyLock<Regex> = LazyLock::new(|| {
        pattern(r"(?i)[T ]\s*(\d\d?):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*([AP]M)?\s*(?:Z|UTC|([+-]\d\d):?(\d\d)?)?$")
    });
    let Some(clock) = CLOCK.captures(text) else { return day(text).map(|day| day.to_string()) };
    let part = |at| clock.get(at).map_or("", |part| part.as_str());
    let number = |at| part(at).trim_start_matches(['+', '-']).parse::<u8>().unwrap_or(0);
    let hour = match part(4).to_uppercase().as_str() {
        "" => number(1),
        half => number(1) % 12 + if half == "PM" { 12 } else { 0 },
    };
    let ahead = Duration::minutes(i64::from(number(5)) * 60 + i64::from(number(6)));
    let local = day(&text[..clock.get(0)?.start()])?.with_hms(hour, number(2), number(3)).ok()?;
    let utc = local.checked_sub(if part(5).starts_with('-') { -ahead } else { ahead })?;
    Some(format!("{}T{:02}:{:02}:{:02}Z", utc.date(), utc.hour(), utc.minute(), utc.second()))
}

/// Year first, or in any order that leaves no doubt. With dots, the day comes first.
fn day(text: &str) -> Option<Date> {
    let parts: Vec<_> = match text.len() {
        8 if text.bytes().all(|byte| byte.is_ascii_digit()) => vec![&text[..4], &text[4..6], &text[6..]],
        _ => text.split(['-', '/', '.', ' ', ',']).filter(|part| !part.is_empty()).collect(),
    };
    let [first, second, third] = parts[..] else { return None };
    let named = |word: &str| {
        let is_called =
            |month: &Month| word.len() > 2 && month.to_string().to_lowercase().starts_with(&word.to_lowercase());
        (1..=12).filter_map(|number| Month::try_from(number).ok()).find(is_called).map(u8::from)
    };
    let number = |word: &str| word.parse::<u8>().ok();
    let (year, month, day) = match (named(first), named(second)) {
        (_, month) if first.len() == 4 && named(first).is_none() => (first, month.or(number(second))?, number(third)?),
        (Some(month), _) => (third, month, number(second)?),
        (_, Some(month)) => (third, month, number(first)?),
        _ if third.len() != 4 => return None,
        _ => match (number(first)?, number(second)?) {
            (day, month) if day > 12 || day == month || text.contains('.') => (third, month, day),
            (month, day) if day > 12 => (third, month, day),
            _ => return None,
        },
    };
    let year = i32::from(year.parse::<u16>().ok()?) + if year.len() == 2 { 2000 } else { 0 };
    Date::from_calendar_date(year, month.try_into().ok()?, day).ok().filter(|_| year >= 1900)
}
