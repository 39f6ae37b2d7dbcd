//! Dates (Annex C 2.4.8).

use smol_str::{SmolStr, format_smolstr};

use super::{Cited, Filling, Reason, present, text_of};
use crate::date::Date;
use crate::mapping::condition::has_content;
use crate::report::kinds::mapping as kinds;
use crate::report::{Finding, Outcome};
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
        if let Some(date) = Self::with_month_name(text) {
            return Some(date);
        }
        let digits = match text.as_bytes() {
            [y, _, _, _, b'-', m, _] | [y, _, _, _, b'-', m, _, b'-', _, _]
                if y.is_ascii_digit() && m.is_ascii_digit() =>
            {
                text.replace('-', "")
            }
            [b'-', b'-', m, ..] if m.is_ascii_digit() => format!("--{text}"),
            _ => text.into(),
        };
        let field = |from: usize, to: usize| match digits.get(from..to) {
            Some(field) if field.bytes().all(|byte| byte.is_ascii_digit()) => field.parse().ok().map(Some),
            _ => digits.bytes().take(to).skip(from).all(|byte| byte == b'-').then_some(None::<u16>),
        };
        let small = |field: Option<u16>| field.map(|number| number as u8);
        let date = Self { year: field(0, 4)?, month: small(field(4, 6)?), day: small(field(6, 8)?) };
        // A leap year stands in, so that 29 February passes.
        let whole =
            format!("{:04}{:02}{:02}", date.year.unwrap_or(2000), date.month.unwrap_or(1), date.day.unwrap_or(1));
        (digits.len() <= 8 && whole.parse::<Date>().is_ok() && (date.month.is_some() || date.day.is_none()))
            .then_some(date)
    }

    fn with_month_name(text: &str) -> Option<Self> {
        let name = text.trim_matches(|c: char| !c.is_ascii_alphabetic()).to_ascii_lowercase();
        let month = MONTHS.iter().position(|month| name.len() >= 3 && month.to_ascii_lowercase().starts_with(&name))?;
        let year = text.trim_matches(|c: char| !c.is_ascii_digit());
        Some(Self {
            year: Some(year.parse().ok().filter(|_| year.len() == 4)?),
            month: Some(month as u8 + 1),
            day: None,
        })
    }

    fn month_and_day(self) -> String {
        self.month.into_iter().chain(self.day).map(|number| format!("{number:02}")).collect()
    }

    /// `YYYYMMDD`, `YYYYMM` or `YYYY`.
    pub fn fixed(self) -> Option<SmolStr> {
        Some(format_smolstr!("{:04}{}", self.year?, self.month_and_day()))
    }

    /// `--MMDD` or `--MM`. With a year, S-57 wants the whole date: the first or the last day that this one covers.
    fn periodic(self, is_end: bool) -> Option<SmolStr> {
        let Some(year) = self.year else {
            return self.month.map(|_| format_smolstr!("--{}", self.month_and_day()));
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
    let date = || Truncated::parse(text);
    match to {
        Attr::DATSTA
        | Attr::DATEND
        | Attr::SURSTA
        | Attr::SUREND
        | Attr::SORDAT
        | Attr::PERSTA
        | Attr::PEREND
        | Attr::RYRMGV
            if date() == Some(Truncated::default()) =>
        {
            Some(SmolStr::default())
        }
        Attr::DATSTA | Attr::DATEND | Attr::SURSTA | Attr::SUREND | Attr::SORDAT => date()?.fixed(),
        Attr::PERSTA | Attr::PEREND => date()?.periodic(to == Attr::PEREND),
        Attr::RYRMGV => Some(format_smolstr!("{:04}", date()?.year?)),
        _ => Some(text.into()),
    }
}

/// Whether the whole of an S-57 date, which may be just a year or a month, lies before `today`.
pub fn has_passed(date: &str, today: Date) -> bool {
    today.to_string().get(..date.len()).is_some_and(|today| date < today)
}

/// Whether a `fixedDateRange` has begun by `today`, and whether it has ended.
pub(super) fn begun_and_ended(range: &[Attribute], today: Date) -> (bool, bool) {
    let date = |code| Truncated::parse(range.text(code)).and_then(Truncated::fixed);
    let begun = date("dateStart").is_none_or(|start| start.as_str() <= today.to_string().as_str());
    (begun, date("dateEnd").is_some_and(|end| has_passed(&end, today)))
}

/// S-57 holds one season. Writing only the first of several would hide the object in the others.
pub(super) fn seasons<'a>(filling: &mut Filling<'a, '_>, ranges: &[&'a Attribute], cited: Cited<'a>) {
    let mut known = ranges.iter().filter(|range| has_content(range));
    let first = known.next();
    if !filling.allows(Attr::PERSTA) {
        ranges.iter().for_each(|range| filling.lose(range, Reason::NoPlace, cited.clause));
    } else if known.all(|range| Some(range) == first) {
        ranges.iter().for_each(|range| filling.convert_parts(range.children(), cited));
    } else {
        as_text(filling, ranges, cited);
        let message = "S-57 holds one season and this feature has several. They are in INFORM, and ECDIS shows the object all year.";
        filling.findings.push(Finding::new(&kinds::SEVERAL_SEASONS, cited.clause, message));
    }
}

pub(super) fn as_text<'a>(filling: &mut Filling<'a, '_>, ranges: &[&'a Attribute], cited: Cited<'a>) {
    for range in ranges {
        let parts = filling.parts(range, ["dateStart", "dateEnd"], cited);
        let [start, end] =
            parts.map(|part| Truncated::parse(text_of(part)).map_or(text_of(part).into(), Truncated::in_words));
        let key = match (start.is_empty(), end.is_empty()) {
            (true, true) => "",
            (false, true) if cited.rule.texts.contains_key("from") => "from",
            (true, false) if cited.rule.texts.contains_key("until") => "until",
            _ => "between",
        };
        if !key.is_empty() {
            filling.inform(cited.text(key), &[("start", start), ("end", end)]);
        }
        present(parts).into_iter().for_each(|part| filling.keep(part, Outcome::Text));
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
            (Attr::PERSTA, "----01--", Some("--01")),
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
