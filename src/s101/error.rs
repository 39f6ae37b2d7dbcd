//! Why a file cannot be read, or an update applied.

use super::{FileKind, RecordId};
use crate::iso8211;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Encoding(#[from] iso8211::Error),
    #[error(
        "the file appears to be encrypted (S-100 Part 15, or S-63 if it is an S-57 cell); convert the unprotected dataset"
    )]
    Encrypted,
    #[error("not an S-101 dataset: {0}")]
    NotS101(String),
    #[error("the file is {found}, where {expected} is needed")]
    WrongKind { found: FileKind, expected: FileKind },
    #[error("the file is truncated: {0}")]
    Truncated(String),
    #[error("{kind} {id}: {cause}")]
    Record { kind: &'static str, id: RecordId, cause: iso8211::Error },
    #[error("{kind} {id} {problem}")]
    Reference { kind: &'static str, id: RecordId, problem: String },
    #[error("the dataset is over a limit: {0}")]
    Limit(String),
    #[error("the update is for the dataset {found}, not for {expected}")]
    WrongDataset { found: String, expected: String },
    #[error("the update is for edition {found}, but the dataset is edition {expected}")]
    WrongEdition { found: u32, expected: u32 },
    #[error("the file is update {found}, but the dataset needs update {expected} next")]
    OutOfSequence { found: u32, expected: u32 },
    #[error("the update follows S-101 Edition {found}, but the dataset follows Edition {expected}")]
    WrongProductEdition { found: String, expected: String },
}
