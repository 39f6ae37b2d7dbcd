//! The dates on which an ECDIS shows an object (Use of the Object Catalogue 2.1.5).

use crate::date::Date;
use crate::s57::{Attr, Attributes};

pub const DATES: [Attr; 4] = [Attr::DATSTA, Attr::DATEND, Attr::PERSTA, Attr::PEREND];

/// Above every `MMDD`.
const YEAR: i64 = 10_000;

/// Each limit as `YYYYMMDD`, or as `MMDD` if it recurs, in the order of [`DATES`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Period([Option<i64>; 4]);

impl Period {
    pub fn of(attributes: &Attributes) -> Self {
        let day = |at: usize| {
            let text = attributes.known(DATES[at])?.replacen("--", "0000", 1);
            let missing = ["0101", "1231"][at % 2].get(text.len().checked_sub(4)?..)?;
            format!("{text}{missing}").parse().ok()
        };
        Self([0, 1, 2, 3].map(day))
    }

    /// How many limits it has.
    pub fn limits(self) -> usize {
        self.0.iter().flatten().count()
    }

    /// This period, with the limits of `other` where it has none.
    pub fn or(self, other: Self) -> Self {
        Self([0, 1, 2, 3].map(|at| self.0[at].or(other.0[at])))
    }

    /// What is left of it on a day.
    pub fn since(mut self, day: Date) -> Self {
        self.0[0] = self.0[0].max(Some(day.number().into()));
        self
    }

    /// Whether its end comes before its start.
    pub fn is_empty(self) -> bool {
        self.0[0].zip(self.0[1]).is_some_and(|(start, end)| end < start)
    }

    /// Whether `inner` has each limit that this has, and passes none of them (S-58 1795).
    pub fn covers(self, inner: Self) -> bool {
        let holds = |at: usize| {
            self.0[at].is_none_or(|own| {
                inner.0[at].is_some_and(|it| if at.is_multiple_of(2) { it >= own } else { it <= own })
            })
        };
        let season = match [self.0[2], self.0[3], inner.0[2], inner.0[3]] {
            // A season may run over the new year, so days are counted from its start.
            [Some(opens), Some(closes), Some(start), Some(end)] if opens.max(closes) < YEAR => {
                let day = |date: i64| (date - opens).rem_euclid(YEAR);
                let is_one_season = start.max(end) < YEAR || (0..YEAR).contains(&(end - start));
                is_one_season && day(start) <= day(end) && day(end) <= day(closes)
            }
            _ => holds(2) && holds(3),
        };
        holds(0) && holds(1) && season
    }
}
