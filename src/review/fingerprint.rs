//! What a decision was made on, so that it can lapse when that changes.

use std::fmt;
use std::str::FromStr;

use serde::{Serialize, Serializer};

use super::Mark;

/// A larger group gets one mark for all its features, which keeps it well within a spreadsheet cell.
const MOST_MARKS: usize = 500;

/// The marks of the features that a finding is about, written `v1-MARK-MARK…`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fingerprint(Vec<Mark>);

impl Fingerprint {
    pub fn new(mut marks: Vec<Mark>) -> Self {
        marks.sort_unstable();
        marks.dedup();
        if marks.len() > MOST_MARKS {
            marks = vec![Mark::of_marks(&marks)];
        }
        Self(marks)
    }

    pub fn contains(&self, mark: Mark) -> bool {
        self.0.binary_search(&mark).is_ok()
    }

    /// Whether everything in `current` is as it was. A group that has only lost features is still covered.
    pub fn covers(&self, current: &Self) -> bool {
        current.0.iter().all(|&mark| self.contains(mark))
    }
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("v1")?;
        self.0.iter().try_for_each(|mark| write!(f, "-{mark}"))
    }
}

impl FromStr for Fingerprint {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mark = |digits: &str| u32::from_str_radix(digits, 16).ok().filter(|_| digits.len() == 8).map(Mark);
        let marks = || text.to_ascii_lowercase().strip_prefix("v1-")?.split('-').map(mark).collect::<Option<_>>();
        marks().map(Self::new).ok_or_else(|| {
            let start: String = text.chars().take(40).collect();
            format!("`{start}` is not a fingerprint; copy it unchanged from the report")
        })
    }
}

impl Serialize for Fingerprint {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}
