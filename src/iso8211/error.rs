//! What can be wrong with a file. Records count from 1, after the data descriptive record.

use smol_str::SmolStr;

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Error {
    #[error("the file is empty")]
    Empty,
    #[error("not an ISO 8211 file: it starts with \"{start}\", not with the leader of a data descriptive record")]
    NotIso8211 { start: String },
    #[error("the file is truncated: {} at byte {offset} needs {needed} bytes, and {left} are left", name(*.record))]
    Truncated { record: u32, offset: usize, needed: usize, left: usize },
    #[error("{} at byte {offset} is corrupt: {problem}", name(*.record))]
    Record { record: u32, offset: usize, problem: String },
    #[error("{}, field {tag}: {problem}", name(*.record))]
    Field { record: u32, tag: SmolStr, problem: String },
    #[error("{}, field {tag}, subfield {label}: found {found}, expected {expected}", name(*.record))]
    Subfield { record: u32, tag: SmolStr, label: SmolStr, found: String, expected: String },
}

fn name(record: u32) -> String {
    match record {
        0 => "the data descriptive record".into(),
        _ => format!("record {record}"),
    }
}

/// The first few bytes, fit to print.
pub(super) fn excerpt(bytes: &[u8]) -> String {
    bytes.get(..24).unwrap_or(bytes).escape_ascii().to_string()
}
