//! Findings and the ledger, and the JSON, CSV and HTML reports that show them.

mod cell;
mod csv;
mod finding;
mod ids;
mod json;
pub mod kinds;
mod ledger;
mod page;
mod subject;
mod summary;
mod wording;

pub use cell::CellReport;
pub use finding::*;
pub use ledger::*;
pub use page::index;
pub use subject::*;
pub use summary::*;
