//! One decision.

use std::fmt;

use super::{Fingerprint, Time, typed};
use crate::identity::Foid;
use crate::s57::Attr;

#[derive(Clone, Debug, PartialEq)]
pub struct Decision {
    /// The S-57 name and the S-101 name, in upper case. A cell that has either takes the decision, and every cell
    /// takes one that has neither.
    pub cell: String,
    pub dataset: String,
    pub verdict: Verdict,
    /// The id of the finding that this closes; empty for a correction that closes none.
    pub finding: String,
    /// The source as the reviewer saw it: as a digest, and in words to show once it has changed.
    pub fingerprint: Option<Fingerprint>,
    pub seen: String,
    pub note: String,
    pub reviewer: String,
    pub decided: Option<Time>,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Verdict {
    Accept,
    /// A standing decision: accepts a kind of finding in every cell. An empty clause stands for any.
    Always {
        code: String,
        clause: String,
    },
    /// Takes back the decision with this subject, which an earlier file may still hold.
    Withdraw(String),
    Set(Foid, Attr, String),
    /// Adds a text to what the attribute says already.
    Add(Foid, Attr, String),
    Remove(Foid, Attr),
    Omit(Foid),
}

impl Decision {
    /// What it decides. Of two decisions with one subject, the later stands.
    pub fn subject(&self) -> String {
        match &self.verdict {
            Verdict::Accept => self.finding.clone(),
            Verdict::Always { code, clause } => Verdict::standing_subject(code, clause),
            Verdict::Withdraw(subject) => subject.clone(),
            Verdict::Set(object, attribute, _) | Verdict::Remove(object, attribute) => format!("{object} {attribute}"),
            Verdict::Add(object, attribute, text) => format!("{object} {attribute} {text}"),
            Verdict::Omit(object) => object.to_string(),
        }
    }

    pub fn is_for_every_cell(&self) -> bool {
        self.cell.is_empty() && self.dataset.is_empty()
    }

    /// Whether it was made on a report of version 1, which knew less of what the reviewer saw and asked for no notes.
    pub fn is_of_version_1(&self) -> bool {
        self.fingerprint.as_ref().is_some_and(Fingerprint::is_of_version_1)
    }
}

impl Verdict {
    pub fn standing_subject(code: &str, clause: &str) -> String {
        format!("always {code} {clause}").trim_end().into()
    }

    pub fn object_mut(&mut self) -> Option<&mut Foid> {
        match self {
            Self::Accept | Self::Always { .. } | Self::Withdraw(_) => None,
            Self::Set(object, ..) | Self::Add(object, ..) | Self::Remove(object, _) | Self::Omit(object) => {
                Some(object)
            }
        }
    }

    /// The object that a correction is made to.
    pub fn object(&self) -> Option<Foid> {
        match *self {
            Self::Accept | Self::Always { .. } | Self::Withdraw(_) => None,
            Self::Set(object, ..) | Self::Add(object, ..) | Self::Remove(object, _) | Self::Omit(object) => {
                Some(object)
            }
        }
    }

    pub fn attribute(&self) -> Option<Attr> {
        match *self {
            Self::Set(_, attribute, _) | Self::Add(_, attribute, _) | Self::Remove(_, attribute) => Some(attribute),
            _ => None,
        }
    }
}

/// As it is typed in the CSV's `decision` column.
impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Accept => f.write_str("accept"),
            Self::Always { clause, .. } => f.write_str(format!("always {clause}").trim_end()),
            Self::Withdraw(_) => f.write_str("withdraw"),
            Self::Set(object, attribute, value) => write!(f, "set {object} {attribute}={}", typed::literal(value)),
            Self::Add(object, attribute, text) => write!(f, "add {object} {attribute}={}", typed::literal(text)),
            Self::Remove(object, attribute) => write!(f, "remove {object} {attribute}"),
            Self::Omit(object) => write!(f, "omit {object}"),
        }
    }
}

/// Whether a standing decision may cover findings with this code. The others must be seen one by one.
pub fn may_stand(code: &str) -> bool {
    !(code.ends_with("-critical") || code.starts_with("unsafe-") || code.starts_with("correction-"))
}

/// A cell's or dataset's name as decisions hold it: in upper case, without its extension.
pub fn dataset_name(name: &str) -> String {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem).trim().to_uppercase()
}
