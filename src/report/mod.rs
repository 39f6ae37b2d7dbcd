//! The JSON, CSV and HTML reports.

mod causes;
mod cell;
mod csv;
mod entry;
mod json;
mod judge;
mod page;
mod placing;
mod seen;
mod settings;
mod state;
mod subject;
mod summary;
#[cfg(test)]
mod tests;
mod wording;

pub use cell::CellReport;
pub use page::{Chart, index};
pub use state::{Checksum, State};
pub use subject::*;
pub use summary::*;
