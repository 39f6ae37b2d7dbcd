//! What a report is made from.

use serde::Serialize;

use crate::date::Date;
use crate::finding::{Finding, Ledger};
use crate::identity::Foid;
use crate::position::Point;
use crate::s57::{Cell, Class};
use crate::s101::Dataset;

/// One cell in its latest state, and the updates that led there.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    pub source_file: &'a str,
    /// The dataset whose features `origins` and the findings index.
    pub source: &'a Dataset,
    pub cell: &'a Cell,
    /// Each S-57 object that has a source feature, with that feature's index.
    pub origins: &'a [(Foid, usize)],
    pub findings: &'a [Finding],
    pub ledger: Ledger,
    /// The S-57 updates that this run wrote.
    pub updates: &'a [Update],
    pub cancelled: bool,
    /// Whether the signature of every source file leads to a trusted root.
    pub is_verified: bool,
    /// The date of conversion.
    pub date: Date,
}

#[derive(Clone, Debug)]
pub struct Update {
    pub file: String,
    pub number: u32,
    pub bytes: usize,
    pub changes: Vec<Change>,
}

/// What an update does to one S-57 object.
#[derive(Clone, Debug)]
pub struct Change {
    pub kind: ChangeKind,
    pub class: Class,
    pub foid: Foid,
    /// In a cartographer's terms.
    pub description: String,
    pub position: Option<Point>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum ChangeKind {
    Inserted,
    Modified,
    Deleted,
}
