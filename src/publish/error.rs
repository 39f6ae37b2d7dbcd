//! Why nothing can be published for a cell.

use crate::{convert, s57, s101};

#[derive(Debug, thiserror::Error)]
#[error("{file}: {cause}")]
pub struct Error {
    /// The name of the source, issued or new file at fault.
    pub file: String,
    pub cause: Cause,
}

#[derive(Debug, thiserror::Error)]
pub enum Cause {
    #[error(transparent)]
    Source(Box<s101::Error>),
    /// What the file is instead.
    #[error("not an S-101 dataset: it is {0}")]
    OtherProduct(String),
    #[error(transparent)]
    Convert(#[from] convert::Error),
    #[error(transparent)]
    Scheme(Box<convert::scheme::Error>),
    #[error("this source is cancelled and the cell's others are not; take it off the cell's `sources`")]
    SourceCancelled,
    #[error("the sources now have no data within its limits, but ships hold it; mend them, or give it `cancel = true`")]
    IssuedIsEmpty,
    #[error("the S-57 file cannot be written: {0}")]
    Write(Box<s57::Error>),
    #[error("it follows the cancellation of its cell")]
    AfterCancellation,
    #[error("it would be update {0}, and S-57 updates end at 999; issue a new edition")]
    TooManyUpdates(u32),
    #[error("the cell has used every record id; issue a new edition")]
    OutOfIds,
    #[error("the issued files cannot be used: {0}")]
    Unreadable(String),
    #[error("the issued file cannot be used: {0}")]
    Issued(Box<s57::Error>),
    #[error("the issued updates have no base file with them")]
    NoIssuedBase,
    #[error("the issued cell has COMF {0} and SOMF {1}, and updates need 10000000 and 10; issue a new edition")]
    IssuedUnits(u32, u32),
    #[error("the issued cell {0} has been cancelled, and S-57 does not allow its name to be used again")]
    IssuedCancelled(String),
    #[error(
        "the source is at edition {}, update {}, behind the issued cell at edition {}, update {}; if another tool \
         numbered that cell, set `numbering = \"own\"` in the profile",
        .source_at.0, .source_at.1, .issued_at.0, .issued_at.1
    )]
    Behind { source_at: (u32, u32), issued_at: (u32, u32) },
    #[error(
        "{dataset} is at edition {}, update {}, older than edition {}, update {}, from which the cell was last issued",
        .source_at.0, .source_at.1, .issued_from.0, .issued_from.1
    )]
    SourceOlder { dataset: String, source_at: (u32, u32), issued_from: (u32, u32) },
    #[error("the cell was issued with numbers of its own; set `numbering = \"own\"` in the profile")]
    IssuedOwnNumbering,
    #[error("--new-edition needs `numbering = \"own\"` in the profile, since the edition is otherwise the source's")]
    NeedsOwnNumbering,
    #[error(
        "the re-issue at update {update} does not match the files issued before it ({record} differs), so no update \
         could fit every ship; re-issue only with --issued, or issue a new edition"
    )]
    ReissueDiffers { update: u32, record: String },
    #[error("it is a cancellation, but neither its base dataset nor an issued cell made from that was found")]
    NothingToCancel,
    #[error("its cell would be {cell}, which was issued from the dataset {dataset}; name it in the profile")]
    NameIssued { cell: String, dataset: String },
    #[error("both {0} and {1} seem to have been issued from it; name its cell in the profile")]
    SeveralIssued(String, String),
    #[error(
        "it is edition {}, update {}, which does not continue the issued cell at edition {}, update {}; convert again \
         with --issued",
        .own.0, .own.1, .issued.0, .issued.1
    )]
    OutOfTurn { own: (u32, u32), issued: (u32, u32) },
    #[error("it is dated {0}, before the issued file of {1}; convert again with --issued")]
    Backdated(String, String),
    #[error("the update was withheld, since it failed the check that it gives the new cell: {0}")]
    SelfCheck(String),
}

impl From<s101::Error> for Cause {
    fn from(error: s101::Error) -> Self {
        Self::Source(error.into())
    }
}

impl Cause {
    pub(super) fn write(error: s57::Error) -> Self {
        Self::Write(error.into())
    }
}

impl Error {
    pub(super) fn new(file: &str, cause: impl Into<Cause>) -> Self {
        Self { file: file.into(), cause: cause.into() }
    }
}
