//! What publishing one cell takes and gives.

use crate::convert::support::Library;
use crate::identity::Foid;
use crate::position::Extent;
use crate::report::{Finding, Ledger};
use crate::{s57, s101};

/// A file's name, with no folder, and its content.
pub type File = (String, Vec<u8>);

/// Given the eight characters of an S-57 cell's name, finds what has been issued of it: a base file of its latest
/// edition, the updates that follow that file, and the latest copy of each support file. The error is a message.
pub type FindIssued<'a> = &'a dyn Fn(&str) -> Result<Vec<File>, String>;

pub struct Job<'a> {
    /// An S-101 new dataset, new edition or re-issue.
    pub base: File,
    /// Its updates, in order.
    pub updates: Vec<File>,
    pub issued: Option<FindIssued<'a>>,
    pub support: &'a dyn Library,
    /// Write one base file with the updates applied.
    pub reissue: bool,
    pub validate: bool,
}

/// A file for the cell's folder in the exchange set.
#[derive(Debug)]
pub struct Output {
    pub name: String,
    pub bytes: Vec<u8>,
    /// The cell's limits, for a base or update file.
    pub extent: Option<Extent>,
}

/// The files to issue, and the conversion of the source's latest state for the report.
#[derive(Debug)]
pub struct Published {
    /// The eight characters of the S-57 name.
    pub name: String,
    /// The base and update files in order, then the support files. Empty if everything has been issued.
    pub files: Vec<Output>,
    /// The name of the last S-101 file applied.
    pub source_file: String,
    pub source: s101::Dataset,
    pub cell: s57::Cell,
    /// Each S-57 object's source feature.
    pub origins: Vec<(Foid, usize)>,
    pub findings: Vec<Finding>,
    pub ledger: Ledger,
    pub cancelled: bool,
}
