//! The vocabulary of findings: one thing that a cartographer should know, its kinds, and the ledger.

pub mod kinds;
mod labels;
mod ledger;

use std::fmt;

use serde::Serialize;
use smol_str::SmolStr;

pub use self::labels::{Labels, in_words, labelled, spelled_out};
pub use self::ledger::*;
use crate::identity::{Class, Foid, stable_hash};
use crate::position::Point;

/// How much a finding asks of a person, most urgent first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Severity {
    /// A person must fix or decide something.
    Action,
    /// Annex C asks for a look.
    Check,
    /// Done or dropped by rule.
    Note,
}

impl fmt::Display for Severity {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Action => "action",
            Self::Check => "check",
            Self::Note => "note",
        })
    }
}

/// What all findings with one code have in common.
#[derive(Debug, PartialEq, Eq)]
pub struct Kind {
    pub code: &'static str,
    pub severity: Severity,
    /// A heading for the group.
    pub title: &'static str,
    /// What to do. Reports add it to each message.
    pub advice: &'static str,
}

#[derive(Clone, Debug)]
pub struct Finding {
    pub kind: &'static Kind,
    /// Such as `8.3` for Annex C; any other standard is named, as in `S-58 519a`.
    pub clause: SmolStr,
    /// What happened, as a sentence.
    pub message: String,
    /// Tells apart findings of one kind on one feature, such as by attribute code. Part of the stable id.
    pub key: SmolStr,
    /// Indexes into the source's features: none for the cell as a whole, several for a grouped finding.
    pub sources: Vec<usize>,
    pub objects: Vec<(Class, Foid)>,
    pub position: Option<Point>,
    /// Digests of what the reviewer is asked about that can change while the source features do not. An acceptance
    /// lapses when there is a new one.
    pub evidence: Vec<u64>,
    /// A text that usually settles it, if added to INFORM of its objects.
    pub fix: Option<String>,
    /// The S-57 is less safe than its source here. Whatever its kind, it is then an action, and accepting it takes a note.
    pub is_unsafe: bool,
    /// A file that the cell refers to is missing, so its exchange set fails Critical check 1011 of S-58.
    pub lacks_file: bool,
}

impl Finding {
    pub fn new(kind: &'static Kind, clause: &str, message: impl Into<String>) -> Self {
        Self {
            kind,
            clause: clause.into(),
            message: message.into(),
            key: SmolStr::default(),
            sources: Vec::new(),
            objects: Vec::new(),
            position: None,
            evidence: Vec::new(),
            fix: None,
            is_unsafe: false,
            lacks_file: false,
        }
    }

    /// Adds to the [evidence](Self::evidence).
    pub fn showing(mut self, items: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Self {
        self.evidence.extend(items.into_iter().map(|item| stable_hash(&[item.as_ref()])));
        self
    }

    pub fn source(mut self, feature: usize) -> Self {
        self.sources.push(feature);
        self
    }

    pub fn key(mut self, key: impl Into<SmolStr>) -> Self {
        self.key = key.into();
        self
    }

    pub fn at(mut self, position: Point) -> Self {
        self.position = Some(position);
        self
    }
}
