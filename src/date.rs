//! Calendar dates as both formats write them: `YYYYMMDD`.

use std::fmt;
use std::str::FromStr;

/// A valid calendar date.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Date(time::Date);

impl Date {
    pub fn new(year: u16, month: u8, day: u8) -> Option<Self> {
        time::Date::from_calendar_date(year.into(), month.try_into().ok()?, day).ok().map(Self)
    }

    /// Today in UTC.
    pub fn today() -> Self {
        Self(time::OffsetDateTime::now_utc().date())
    }

    /// The digits as one number.
    pub fn number(self) -> u32 {
        self.0.year().unsigned_abs() * 10_000 + u32::from(u8::from(self.0.month())) * 100 + u32::from(self.0.day())
    }
}

impl FromStr for Date {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let parse = || {
            let number: u32 = text.parse().ok().filter(|_| text.len() == 8 && !text.starts_with('+'))?;
            Self::new((number / 10_000) as u16, (number / 100 % 100) as u8, (number % 100) as u8)
        };
        parse().ok_or_else(|| format!("`{text}` is not a date; write it as YYYYMMDD"))
    }
}

impl fmt::Display for Date {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:04}{:02}{:02}", self.0.year(), u8::from(self.0.month()), self.0.day())
    }
}
