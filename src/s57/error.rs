//! Why an S-57 file cannot be read, applied or written.

use super::Attr;
use crate::iso8211;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Encapsulation(#[from] iso8211::Error),
    #[error("not an S-57 {0}")]
    WrongKind(&'static str),
    #[error("the base file has no {0} field before its data")]
    MissingField(&'static str),
    #[error("the file is truncated: its DSSI field counts {expected} records, and it has {found}")]
    Incomplete { expected: u64, found: u64 },
    #[error("it is an update to edition {found}, and the cell is edition {expected}")]
    WrongEdition { found: u32, expected: u32 },
    #[error("it is update {found}, and the cell needs update {expected} next")]
    OutOfSequence { found: u32, expected: u32 },
    #[error("the cell has been cancelled, so no update applies to it")]
    Cancelled,
    #[error("the update to {record} cannot be applied: {fault}")]
    Update { record: String, fault: Fault },
    #[error("{record} takes {length} bytes, and an ECDIS reads no record over 99,999")]
    TooLong { record: String, length: usize },
    #[error("{attribute} of {record} has characters beyond lexical level {level}")]
    Text { record: String, attribute: Attr, level: u8 },
}

/// What is wrong with one record of an update (Part 3, clause 8).
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Fault {
    #[error("it is inserted, but the cell already has it")]
    Exists,
    #[error("the cell has no such record")]
    Missing,
    #[error("RVER is {found}, and the cell has version {current}")]
    Version { found: u16, current: u16 },
    #[error("{field} addresses {count} items from number {index}, and the record has {length}")]
    Index { field: &'static str, index: u16, count: u16, length: usize },
    #[error("{field} announces {count} items, and {found} follow")]
    Count { field: &'static str, count: u16, found: usize },
    #[error("it has pointers or coordinates, but no {0} field to say where they go")]
    NoControl(&'static str),
}
