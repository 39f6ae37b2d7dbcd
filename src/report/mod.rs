//! The JSON, CSV and HTML reports.

mod cell;
mod csv;
mod ids;
mod json;
mod page;
mod placing;
mod subject;
mod summary;
#[cfg(test)]
mod tests;
mod wording;

pub use cell::CellReport;
pub use page::{Chart, index};
pub use subject::*;
pub use summary::*;
