//! The days on which an ECDIS shows something. A day is `YYYYMMDD`, and a day of the year `MMDD`.

use smallvec::SmallVec;

const MONTHS: [u32; 12] = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Period {
    pub from: Option<u32>,
    pub until: Option<u32>,
    /// None for all the year.
    pub seasons: SmallVec<[[u32; 2]; 1]>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum End {
    First,
    Last,
}

/// The month and day of `MMDD`, where either may be dashes or cut off.
fn month_and_day(text: &str, end: End) -> Option<u32> {
    let part = |at: usize, last: u32| match text.get(at..(at + 2).min(text.len())) {
        None | Some("" | "--") => Some(if end == End::First { 1 } else { last }),
        Some(digits) => digits.parse().ok().filter(|number| (1..=31).contains(number)),
    };
    let month = part(0, 12)?;
    let days = *MONTHS.get(month as usize - 1)?;
    let day = part(2, days)?;
    // The leap day goes with the end of February.
    (day <= days + u32::from(month == 2)).then(|| month * 100 + day.min(days))
}

/// A date of either format, with or without its month and day.
pub fn day(text: &str, end: End) -> Option<u32> {
    let year: u32 = text.get(..4)?.parse().ok()?;
    Some(year * 10_000 + month_and_day(text.get(4..)?, end)?)
}

/// One end of a season: `----MMDD` in S-101, `--MMDD` in S-57, or a whole date.
pub fn day_of_year(text: &str, end: End) -> Option<u32> {
    let rest = if text.len() < 8 { text.strip_prefix("--").or(text.get(4..)) } else { text.get(4..) }?;
    month_and_day(rest, end).filter(|_| rest.starts_with(|first: char| first.is_ascii_digit()))
}

impl Period {
    pub fn holds(&self, day: u32) -> bool {
        let in_season = |&[first, last]: &[u32; 2]| match (day % 10_000, first <= last) {
            (day, true) => first <= day && day <= last,
            (day, false) => first <= day || day <= last,
        };
        self.from.is_none_or(|from| from <= day)
            && self.until.is_none_or(|until| day <= until)
            && (self.seasons.is_empty() || self.seasons.iter().any(in_season))
    }

    /// Cut to the fixed dates of another, and with its seasons if this has none.
    pub fn within(&self, other: &Self) -> Self {
        let seasons = if self.seasons.is_empty() { &other.seasons } else { &self.seasons };
        let until = self.until.into_iter().chain(other.until).min();
        Self { from: self.from.max(other.from), until, seasons: seasons.clone() }
    }

    /// The first day from `since` on that is in this period and in none of `others`.
    pub fn first_day_outside(&self, others: &[&Self], since: u32) -> Option<u32> {
        // Between the years in which something starts or ends, one year is like the next.
        let turns = others.iter().chain([&self]).flat_map(|period| [period.from, period.until]).flatten();
        let years = turns.chain([since]).map(|day| day / 10_000).flat_map(|year| [year, year + 1]);
        let mut years: Vec<_> = years.filter(|&year| year >= since / 10_000).collect();
        years.sort_unstable();
        years.dedup();
        let days = |year: u32| {
            (1..)
                .zip(MONTHS)
                .flat_map(move |(month, days)| (1..=days).map(move |day| year * 10_000 + month * 100 + day))
        };
        let is_outside = |&day: &u32| day >= since && self.holds(day) && !others.iter().any(|other| other.holds(day));
        years.into_iter().flat_map(days).find(is_outside)
    }

    pub fn describe(&self) -> String {
        let fixed = [("from", self.from), ("until", self.until)];
        let fixed = fixed.into_iter().filter_map(|(word, day)| Some(format!("{word} {}", day?)));
        let seasons = self.seasons.iter().map(|[first, last]| format!("each year --{first:04} to --{last:04}"));
        let parts: Vec<_> = fixed.chain(seasons).collect();
        if parts.is_empty() { "always".into() } else { parts.join(", ") }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_short_date_stands_for_all_its_days() {
        assert_eq!(day("2026----", End::Last), Some(20261231));
        assert_eq!(day("202604", End::Last), Some(20260430));
        assert_eq!(day("2026", End::First), Some(20260101));
        assert_eq!(day_of_year("----10--", End::Last), Some(1031));
        assert_eq!(day_of_year("--0229", End::Last), Some(228));
        for bad in ["", "20261301", "20260431", "é2026", "2026é"] {
            assert_eq!(day(bad, End::First), None, "{bad}");
        }
        assert_eq!(day_of_year("--------", End::First), None);
    }

    #[test]
    fn seasons_that_add_up_leave_no_day_out() {
        let season = |first, last| Period { seasons: [[first, last]].into(), ..Period::default() };
        let (always, summer, winter) = (Period::default(), season(401, 930), season(1001, 331));
        assert_eq!(always.first_day_outside(&[&summer, &winter], 20260601), None);
        assert_eq!(always.first_day_outside(&[&summer], 20260601), Some(20261001));
        let ending = Period { until: Some(20401231), ..Period::default() };
        assert_eq!(summer.first_day_outside(&[&ending], 20260601), Some(20410401));
    }
}
