//! A reviewer's decisions: findings that are accepted, and corrections to the output.

mod decision;
mod decisions;
mod fingerprint;
pub mod ids;
mod marks;
mod record;
mod sheet;
#[cfg(test)]
mod tests;
mod time;
mod typed;

pub use decision::{Decision, Verdict, dataset_name, may_stand};
pub use decisions::{CellDecisions, Decisions};
pub use fingerprint::Fingerprint;
pub use marks::{Mark, Marks};
pub use record::VERSION;
pub use sheet::as_text;
pub use time::Time;

/// The clause of a finding that no standard asks for.
pub const CLAUSE: &str = "Review";
