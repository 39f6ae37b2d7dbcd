//! What publishing one cell takes and gives.

use crate::convert::Converted;
use crate::convert::support::Library;
use crate::date::Date;
use crate::finding::Finding;
use crate::position::Extent;
use crate::report::{self, Subject};
use crate::validate;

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
    /// Issue dates, by file name, that stand in for the files' own reference dates.
    pub issue_dates: Vec<(String, Date)>,
    pub issued: Option<FindIssued<'a>>,
    pub support: &'a dyn Library,
    /// Write one base file with the updates applied.
    pub reissue: bool,
}

/// A file for the cell's folder in the exchange set.
#[derive(Debug)]
pub struct Output {
    pub name: String,
    pub bytes: Vec<u8>,
    /// The cell's limits, for a base or update file.
    pub extent: Option<Extent>,
}

/// The files to issue, and what the report shows.
pub struct Published {
    /// The eight characters of the S-57 name.
    pub name: String,
    /// The base and update files in order, then the support files. Empty if everything has been issued.
    pub files: Vec<Output>,
    /// The conversion of the source's latest state, with the findings of publishing added.
    pub converted: Converted,
    /// The cell's files that ships already have, and how many of `files` follow on from them.
    pub(super) held: Vec<File>,
    pub(super) to_check: usize,
    pub(super) source_file: String,
    pub(super) updates: Vec<report::Update>,
    pub(super) cancelled: bool,
    pub(super) date: Date,
}

impl Published {
    /// The results of the S-58 checks on the cell as ships will have it.
    pub fn validation(&self) -> Vec<Finding> {
        let held = self.held.iter().map(|(name, bytes)| (&**name, &**bytes));
        let all: Vec<_> =
            held.chain(self.files.iter().take(self.to_check).map(|file| (&*file.name, &*file.bytes))).collect();
        if all.is_empty() { Vec::new() } else { validate::findings(&all, &self.converted.origins) }
    }

    pub fn subject(&self) -> Subject<'_> {
        Subject {
            source_file: &self.source_file,
            source: &self.converted.source,
            cell: &self.converted.cell,
            origins: &self.converted.origins,
            findings: &self.converted.findings,
            ledger: self.converted.ledger,
            updates: &self.updates,
            cancelled: self.cancelled,
            date: self.date,
        }
    }
}
