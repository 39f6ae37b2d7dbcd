//! Findings and the ledger, and the JSON, CSV and HTML reports that show them.

mod cell;
mod csv;
mod finding;
mod ids;
mod json;
pub mod kinds;
mod labels;
mod ledger;
mod page;
mod placing;
mod subject;
mod summary;
#[cfg(test)]
mod tests;
mod wording;

pub use cell::CellReport;
pub use finding::*;
pub use labels::{labelled, spelled_out};
pub use ledger::*;
pub use page::{Chart, index};
pub use placing::source_position;
pub use subject::*;
pub use summary::*;
