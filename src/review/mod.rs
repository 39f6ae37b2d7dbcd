//! A reviewer's decisions: findings that are accepted, and corrections to the output.

mod decision;
mod decisions;
mod fingerprint;
mod marks;
mod sheet;
#[cfg(test)]
mod tests;

pub use decision::{Decision, Verdict};
pub use decisions::{CellDecisions, Decisions, VERSION, dataset_name};
pub use fingerprint::Fingerprint;
pub use marks::{Mark, Marks};
pub use sheet::as_text;

/// The clause of a finding that no standard asks for.
pub const CLAUSE: &str = "Review";
