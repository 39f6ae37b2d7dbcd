//! The little that a batch keeps of each cell.

use std::fmt;
use std::ops::AddAssign;

use serde::{Deserialize, Serialize};

use super::State;
use crate::date::Date;
use crate::finding::Severity;
use crate::footprint::{Footprint, Overlap};
use crate::profile::SchemeCell;
use crate::review::Decisions;

/// Numbers of findings by severity.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Counts {
    pub action: usize,
    pub check: usize,
    pub note: usize,
}

impl Counts {
    pub(super) fn count(&mut self, severity: Severity) {
        match severity {
            Severity::Action => self.action += 1,
            Severity::Check => self.check += 1,
            Severity::Note => self.note += 1,
        }
    }

    /// Whether there is a finding of this severity or a more urgent one.
    pub fn reaches(self, severity: Severity) -> bool {
        let counts = [(Severity::Action, self.action), (Severity::Check, self.check), (Severity::Note, self.note)];
        counts.into_iter().any(|(level, count)| level <= severity && count > 0)
    }
}

impl AddAssign for Counts {
    fn add_assign(&mut self, other: Self) {
        self.action += other.action;
        self.check += other.check;
        self.note += other.note;
    }
}

/// Such as `1 action, 4 checks, 12 notes`.
impl fmt::Display for Counts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = [(self.action, "action"), (self.check, "check"), (self.note, "note")];
        f.write_str(
            &parts.map(|(count, word)| format!("{count} {word}{}", if count == 1 { "" } else { "s" })).join(", "),
        )
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Summary {
    /// The S-57 name and the S-101 name, without extensions.
    pub cell: String,
    pub dataset: String,
    pub source_file: String,
    pub edition: u32,
    pub update: u32,
    pub scale: u32,
    pub objects: usize,
    pub cancelled: bool,
    /// Whether `--hold` kept its files out of the exchange set.
    pub held: bool,
    /// The findings that are not accepted.
    pub open: Counts,
    pub accepted: usize,
    pub state: State,
    pub place: Place,
    pub questions: Vec<Question>,
    /// About decisions that conflict, or did not take effect.
    pub warnings: Vec<String>,
}

/// An open action or check, with all that the index needs to decide it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Question {
    pub id: String,
    pub code: String,
    pub is_action: bool,
    pub is_reopened: bool,
    pub clause: String,
    pub message: String,
    pub features: usize,
    pub needs_note: bool,
    pub may_stand: bool,
    /// The lines of a profile that would settle it.
    pub setting: String,
    pub fingerprint: String,
    pub seen: String,
}

/// Where a cell lies among others.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Place {
    pub footprint: Footprint,
    /// Only for a cell of a scheme.
    pub sources: Vec<Footprint>,
    pub overlaps: Vec<Overlap>,
}

/// An input that could not be converted.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Failure {
    pub input: String,
    pub message: String,
}

/// What the index page shows.
pub struct Batch<'a> {
    pub date: Date,
    pub cells: &'a [Summary],
    pub failures: &'a [Failure],
    pub scheme: &'a [SchemeCell],
    /// Issued cells that are not of this run.
    pub issued: &'a [Footprint],
    pub decisions: &'a Decisions,
    /// The extensions of the reports that were written for each cell.
    pub formats: &'a [&'a str],
}

impl Summary {
    /// Of the S-57 cell and of its source.
    pub fn names(&self) -> (&str, &str) {
        (&self.cell, &self.dataset)
    }
}
