//! What publishing one cell takes.

use crate::convert::support::Library;
use crate::s101::exchange::Entry;

/// A file's name, with no folder, and its content.
pub type File = (String, Vec<u8>);

/// The S-57 that has been issued. Cells go by the eight characters of their names.
pub trait Archive {
    /// The base files, re-issues and updates of a cell's latest edition, and the latest copy of each support file that
    /// they name. The error is a message.
    fn files(&self, cell: &str) -> Result<Vec<File>, String>;

    /// The cells whose latest [stamp](super::stamp) names this dataset.
    fn made_from(&self, dataset: &str) -> Vec<String>;
}

/// One S-101 file.
#[derive(Clone, Debug, Default)]
pub struct Delivery {
    pub name: String,
    /// Empty for a cancellation that only the catalogue gives.
    pub bytes: Vec<u8>,
    /// What its exchange catalogue says of it.
    pub listed: Option<Entry>,
}

impl From<File> for Delivery {
    fn from((name, bytes): File) -> Self {
        Self { name, bytes, listed: None }
    }
}

impl Delivery {
    pub fn is_fileless_cancellation(&self) -> bool {
        self.bytes.is_empty() && self.listed.as_ref().is_some_and(Entry::cancels)
    }
}

/// What a run asks for, beyond bringing ships up to date.
#[derive(Clone, Copy, Debug, Default)]
pub struct Request<'a> {
    /// One base file with the updates applied.
    pub reissue: bool,
    /// The cells to issue as new editions, by S-57 or S-101 name in upper case.
    pub new_editions: &'a [String],
}

impl Request<'_> {
    pub fn wants_new_edition(&self, cell: &str, dataset: &str) -> bool {
        self.new_editions.iter().any(|name| name == cell || name == dataset)
    }
}

#[derive(Clone)]
pub struct Job<'a> {
    /// An S-101 new dataset, new edition or re-issue, or else a cancellation of what is issued.
    pub base: Delivery,
    /// The updates, re-issues and cancellation that follow it, in order.
    pub updates: Vec<Delivery>,
    pub issued: Option<&'a dyn Archive>,
    pub support: &'a dyn Library,
    pub request: Request<'a>,
    /// Whether another dataset of the run has the same cell code, and so may own an issued cell of that code.
    pub has_namesake: bool,
}
