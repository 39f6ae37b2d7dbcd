//! Dates (Annex C 2.4.8).

use std::borrow::Cow;

use smol_str::{SmolStr, ToSmolStr, format_smolstr};

use super::{Cited, Filling, Reason, text_of};
use crate::date::Date;
use crate::finding::kinds::mapping as kinds;
use crate::finding::{Finding, Outcome};
use crate::mapping::content::{has_content, ranges};
use crate::s57::Attr;
use crate::s101::{Attribute, AttributeList};

const MONTHS: [&str; 12] = [
    "January",
    "February",
    "March",
    "April",
    "May",
    "June",
    "July",
    "August",
    "September",
    "October",
    "November",
    "December",
];

/// Outside these, the digits are in another order or lack the century: `240112` is not December 2401.
const YEARS: std::ops::Range<u16> = 1500..2200;

/// A date of which any part may be missing.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) struct Truncated {
    year: Option<u16>,
    month: Option<u8>,
    day: Option<u8>,
}

impl Truncated {
    /// Reads `20240131`, `202401--`, `----0131`, `2024`, `--0131`, `2024-01-31` and `JULY 2024`.
    pub fn parse(text: &str) -> Option<Self> {
        let date = Self::with_month_name(text).or_else(|| Self::in_digits(text));
        date.filter(|date| date.year.is_none_or(|year| YEARS.contains(&year)))
    }

    fn in_digits(text: &str) -> Option<Self> {
        let has_shape = |shape: &str| {
            let fits = |(own, wanted): (u8, u8)| if wanted == b'9' { own.is_ascii_digit() } else { own == wanted };
            text.len() == shape.len() && text.bytes().zip(shape.bytes()).all(fits)
        };
        let digits: Cow<str> = match () {
            () if ["9999-99", "9999-99-99"].into_iter().any(has_shape) => text.replace('-', "").into(),
            () if ["--99", "--9999", "--99--"].into_iter().any(has_shape) => format!("--{text}").into(),
            () => text.into(),
        };
        let field = |from: usize, to: usize| match digits.get(from..to) {
            Some(field) if field.bytes().all(|byte| byte.is_ascii_digit()) => field.parse().ok().map(Some),
            _ => digits.bytes().take(to).skip(from).all(|byte| byte == b'-').then_some(None::<u16>),
        };
        let small = |field: Option<u16>| field.map(|number| number as u8);
        let date = Self { year: field(0, 4)?, month: small(field(4, 6)?), day: small(field(6, 8)?) };
        // A leap year stands in, so that 29 February passes.
        let whole = Date::new(date.year.unwrap_or(2000), date.month.unwrap_or(1), date.day.unwrap_or(1));
        (digits.len() <= 8 && whole.is_some() && (date.month.is_some() || date.day.is_none())).then_some(date)
    }

    fn with_month_name(text: &str) -> Option<Self> {
        text.bytes().find(u8::is_ascii_alphabetic)?;
        let name = text.trim_matches(|c: char| !c.is_ascii_alphabetic()).to_ascii_lowercase();
        text.bytes().filter(u8::is_ascii_digit).count().eq(&4).then_some(())?;
        let month = MONTHS.iter().position(|month| name.len() >= 3 && month.to_ascii_lowercase().starts_with(&name))?;
        let year = text.trim_matches(|c: char| !c.is_ascii_digit());
        Some(Self {
            year: Some(year.parse().ok().filter(|_| year.len() == 4)?),
            month: Some(month as u8 + 1),
            day: None,
        })
    }

    /// `YYYYMMDD`, `YYYYMM` or `YYYY`.
    pub fn fixed(self) -> Option<SmolStr> {
        let append = |number: u32, part: u8| number * 100 + u32::from(part);
        let parts = self.month.into_iter().chain(self.day);
        Some(parts.fold(self.year?.into(), append).to_smolstr())
    }

    /// The first or the last day that this date covers, as `--MMDD`, or as `YYYYMMDD` if it has a year. A month alone
    /// will not do: S-57 reads it as the first of that month, at the end of a season too (UOC 2.1.5.1).
    fn periodic(self, is_end: bool) -> Option<SmolStr> {
        let Some(year) = self.year else {
            let in_leap_year = Self { year: Some(2000), month: Some(self.month?), ..self }.periodic(is_end)?;
            return Some(format_smolstr!("--{}", in_leap_year.get(4..)?));
        };
        let month = self.month.unwrap_or(if is_end { 12 } else { 1 });
        let days = self.day.map_or(if is_end { 28..=31 } else { 1..=1 }, |day| day..=day);
        days.rev().map(|day| format_smolstr!("{year:04}{month:02}{day:02}")).find(|date| date.parse::<Date>().is_ok())
    }

    fn in_words(self) -> String {
        let month = self.month.and_then(|month| MONTHS.get(usize::from(month).checked_sub(1)?));
        let words = [
            self.day.map(|day| day.to_string()),
            month.map(|name| name.to_string()),
            self.year.map(|year| year.to_string()),
        ];
        words.into_iter().flatten().collect::<Vec<_>>().join(" ")
    }
}

/// The value of a coded attribute: a date in the form that it takes, or anything else as it is.
pub(super) fn for_attribute(to: Attr, text: &str) -> Option<SmolStr> {
    let write: fn(Truncated) -> Option<SmolStr> = match to {
        Attr::DATSTA | Attr::DATEND | Attr::SURSTA | Attr::SUREND | Attr::SORDAT => Truncated::fixed,
        Attr::PERSTA => |date| date.periodic(false),
        Attr::PEREND => |date| date.periodic(true),
        Attr::RYRMGV => |date| Some(date.year?.to_smolstr()),
        _ => return Some(text.into()),
    };
    let date = Truncated::parse(text)?;
    if date == Truncated::default() { Some(SmolStr::default()) } else { write(date) }
}

/// An S-101 date as the year, month or day that it is compared as.
pub fn fixed_date(text: &str) -> Option<SmolStr> {
    Truncated::parse(text)?.fixed()
}

/// Whether the whole of an S-57 date, which may be just a year or a month, lies before `today`.
pub fn has_passed(date: &str, today: Date) -> bool {
    today.to_string().get(..date.len()).is_some_and(|today| date < today)
}

/// Whether a `fixedDateRange` has begun by `today`, and whether it has ended.
pub(in crate::mapping) fn begun_and_ended(range: &[Attribute], today: Date) -> (bool, bool) {
    let date = |code| Truncated::parse(range.text(code)).and_then(Truncated::fixed);
    let begun = date("dateStart").is_none_or(|start| start.as_str() <= today.to_string().as_str());
    (begun, date("dateEnd").is_some_and(|end| has_passed(&end, today)))
}

/// The last day of a thing that has these attributes, if that has passed.
pub fn expiry(attributes: &[Attribute], today: Date) -> Option<SmolStr> {
    let passed = |range: &Attribute| {
        Truncated::parse(range.children().text("dateEnd"))?.fixed().filter(|end| has_passed(end, today))
    };
    let seasons = attributes.all("periodicDateRange").filter(|range| has_content(range));
    let last_season = || seasons.map(passed).collect::<Option<Vec<_>>>()?.into_iter().max();
    attributes.one("fixedDateRange").and_then(passed).or_else(last_season)
}

/// When a thing applies, such as `from 1 March 2027`. Empty if it always does.
pub fn in_words(attributes: &[Attribute]) -> String {
    let phrase = |range: &Attribute| {
        let limits = [("from", "dateStart"), ("until", "dateEnd")].into_iter().filter_map(|(word, code)| {
            let date = words(range.children().text(code));
            (!date.is_empty()).then(|| format!("{word} {date}"))
        });
        limits.collect::<Vec<_>>().join(" ")
    };
    ranges(attributes).map(phrase).filter(|phrase| !phrase.is_empty()).collect::<Vec<_>>().join(", ")
}

/// A malformed date stays as the source has it.
fn words(date: &str) -> String {
    Truncated::parse(date).map_or(date.into(), Truncated::in_words)
}

/// The start and the end. A feature's own come first, and those that it is given fill what is missing.
pub(super) fn fixed<'a>(filling: &mut Filling<'a, '_>, ranges: &[&'a Attribute], cited: Cited<'a>) {
    if !filling.allows(Attr::DATSTA) {
        return without_place(filling, ranges, cited);
    }
    for (at, range) in ranges.iter().enumerate() {
        let limit = |to, code| {
            let own = filling.attributes.known(to).map(SmolStr::new);
            own.or_else(|| for_attribute(to, range.children().text(code))).unwrap_or_default()
        };
        let (start, end) = (limit(Attr::DATSTA, "dateStart"), limit(Attr::DATEND, "dateEnd"));
        // Together they must not hide the object for ever.
        match at > 0 && start.bytes().zip(end.bytes()).find(|(a, b)| a != b).is_some_and(|(a, b)| a > b) {
            true => filling.lose(range, Reason::Surplus, cited.clause),
            false => filling.convert_parts(range.children(), cited),
        }
    }
}

/// S-57 holds one season. Writing only the first of several, or half of one, would hide the object at other times.
pub(super) fn seasons<'a>(filling: &mut Filling<'a, '_>, ranges: &[&'a Attribute], cited: Cited<'a>) {
    if !filling.allows(Attr::PERSTA) {
        return without_place(filling, ranges, cited);
    }
    let mut known = ranges.iter().filter(|range| has_content(range));
    let first = known.next();
    let is_whole = first.is_none_or(|range| {
        let limit = |to, code| for_attribute(to, range.children().text(code));
        let limits = limit(Attr::PERSTA, "dateStart").zip(limit(Attr::PEREND, "dateEnd"));
        limits.is_some_and(|(start, end)| start.len() == end.len())
    });
    let (kind, message) = match known.all(|range| Some(range) == first) {
        true if is_whole => return ranges.iter().for_each(|range| filling.convert_parts(range.children(), cited)),
        true => (&kinds::BAD_VALUE, "Its season lacks a start or an end that S-57 can hold. INFORM has what is known"),
        false => (&kinds::SEVERAL_SEASONS, "S-57 holds one season and this feature has several. They are in INFORM"),
    };
    as_text(filling, ranges, cited);
    filling.findings.push(Finding::new(kind, cited.clause, format!("{message}, and ECDIS shows the object all year.")));
}

/// An object whose class has no such dates is shown on all of them, so it must say when it applies.
fn without_place<'a>(filling: &mut Filling<'a, '_>, ranges: &[&'a Attribute], cited: Cited<'a>) {
    if filling.class.is_collection() || !ranges.iter().any(|range| has_content(range)) {
        return ranges.iter().for_each(|range| filling.lose(range, Reason::NoPlace, cited.clause));
    }
    as_text(filling, ranges, cited);
    let message = format!(
        "{} has no place for {}, so ECDIS shows it at all times. INFORM gives the dates.",
        filling.class, ranges[0].code
    );
    filling.findings.push(Finding::new(&kinds::DATES_AS_TEXT, cited.clause, message).key(ranges[0].code.clone()));
}

pub(super) fn as_text<'a>(filling: &mut Filling<'a, '_>, ranges: &[&'a Attribute], cited: Cited<'a>) {
    for range in ranges {
        let parts = filling.parts(range, ["dateStart", "dateEnd"], cited);
        let [start, end] = parts.map(|part| words(text_of(part)));
        let key = match (start.is_empty(), end.is_empty()) {
            (true, true) => "",
            (false, true) if cited.rule.texts.contains_key("from") => "from",
            (true, false) if cited.rule.texts.contains_key("until") => "until",
            _ => "between",
        };
        if !key.is_empty() {
            filling.inform(cited.text(key), &[("start", start), ("end", end)]);
        }
        for part in parts.into_iter().flatten() {
            match Truncated::parse(part.text()) {
                Some(_) => filling.keep(part, Outcome::Text),
                None => filling.lose(part, Reason::BadValue, cited.clause),
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn dates_take_the_forms_of_the_object_catalogue() {
        for (to, source, expected) in [
            (Attr::DATSTA, "20240131", Some("20240131")),
            (Attr::DATSTA, "202401--", Some("202401")),
            (Attr::DATSTA, "2024----", Some("2024")),
            (Attr::DATSTA, "2024", Some("2024")),
            (Attr::DATSTA, "2024-01-31", Some("20240131")),
            (Attr::SORDAT, "JULY2021", Some("202107")),
            (Attr::SORDAT, "JULY 2021", Some("202107")),
            (Attr::SUREND, "--------", Some("")),
            (Attr::RYRMGV, "1996----", Some("1996")),
            (Attr::PERSTA, "----01--", Some("--0101")),
            (Attr::PEREND, "----10--", Some("--1031")),
            (Attr::PEREND, "----02--", Some("--0229")),
            (Attr::DATSTA, "240112", None),
            (Attr::DATSTA, "0131", None),
            (Attr::DATSTA, "2--4-01-31", None),
            (Attr::DATEND, "15 JULY 2021", None),
            (Attr::PERSTA, "----0229", Some("--0229")),
            (Attr::PERSTA, "--0131", Some("--0131")),
            (Attr::PERSTA, "202402--", Some("20240201")),
            (Attr::PEREND, "202402--", Some("20240229")),
            (Attr::DATSTA, "----0131", None),
            (Attr::DATSTA, "20230229", None),
            (Attr::DATSTA, "2024--31", None),
            (Attr::DATSTA, "20241", None),
            (Attr::DATSTA, "202é", None),
            (Attr::DATSTA, "soon", None),
        ] {
            assert_eq!(for_attribute(to, source).as_deref(), expected, "{to} from {source}");
        }
    }

    #[test]
    fn a_truncated_date_passes_only_when_all_of_it_has() {
        let today = "20260615".parse().unwrap();
        assert!(has_passed("20260614", today) && has_passed("202605", today) && has_passed("2025", today));
        assert!(!has_passed("20260615", today) && !has_passed("202606", today) && !has_passed("2026", today));
    }
}
