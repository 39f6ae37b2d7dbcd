//! Findings and the ledger, and the JSON, CSV and HTML reports that show them.

mod finding;
pub mod kinds;
mod ledger;

pub use finding::*;
pub use ledger::*;
