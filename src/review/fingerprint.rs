//! What a decision was made on, so that it can lapse when that changes.

use std::fmt;
use std::str::FromStr;

use serde::{Serialize, Serializer};

use super::Mark;

/// A larger group gets one mark for all that is in it, which keeps it within a spreadsheet cell.
const MOST_MARKS: usize = 3000;
const MOST_MARKS_IN_VERSION_1: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Form {
    /// The marks of the source features alone.
    Version1,
    /// Also the marks of what was asked about them.
    Each,
    /// One mark for too many to list.
    Whole,
}

const PREFIXES: [(Form, &str); 3] = [(Form::Version1, "v1"), (Form::Each, "v2"), (Form::Whole, "v2all")];

/// The marks of what a finding is about, written `v2-MARK-MARK…`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fingerprint(Form, Vec<Mark>);

impl Fingerprint {
    pub fn new(marks: Vec<Mark>) -> Self {
        match in_order(marks) {
            marks if marks.len() > MOST_MARKS => Self(Form::Whole, vec![Mark::of_marks(&marks)]),
            marks => Self(Form::Each, marks),
        }
    }

    pub fn of_version_1(marks: Vec<Mark>) -> Self {
        match in_order(marks) {
            marks if marks.len() > MOST_MARKS_IN_VERSION_1 => Self(Form::Version1, vec![Mark::of_marks(&marks)]),
            marks => Self(Form::Version1, marks),
        }
    }

    pub fn is_of_version_1(&self) -> bool {
        self.0 == Form::Version1
    }

    /// Whether it can tell of one feature.
    pub fn lists_each(&self) -> bool {
        self.0 != Form::Whole
    }

    pub fn contains(&self, mark: Mark) -> bool {
        self.1.binary_search(&mark).is_ok()
    }

    /// Whether everything in `current` is as it was. A group that has only lost features is still covered.
    pub fn covers(&self, current: &Self) -> bool {
        current.1.iter().all(|&mark| self.contains(mark))
    }
}

fn in_order(mut marks: Vec<Mark>) -> Vec<Mark> {
    marks.sort_unstable();
    marks.dedup();
    marks
}

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        PREFIXES.iter().filter(|(form, _)| *form == self.0).try_for_each(|(_, prefix)| f.write_str(prefix))?;
        self.1.iter().try_for_each(|mark| write!(f, "-{mark}"))
    }
}

impl FromStr for Fingerprint {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let mark = |digits: &str| u32::from_str_radix(digits, 16).ok().filter(|_| digits.len() == 8).map(Mark);
        let parse = || {
            let (prefix, marks) = text.split_once('-')?;
            let (form, _) = PREFIXES.iter().find(|(_, known)| known.eq_ignore_ascii_case(prefix))?;
            Some(Self(*form, in_order(marks.split('-').map(mark).collect::<Option<_>>()?)))
        };
        parse().ok_or_else(|| {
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
