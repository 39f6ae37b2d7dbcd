//! Readable dumps of S-57 and S-100 files.
//!
//! Records are shown as the file's own data descriptive record lays them out, so any product or draft can be read.

mod geojson;
mod inspection;
mod json;
mod names;
mod record;
mod s100;
mod s57;
mod shapes;
#[cfg(test)]
mod tests;
mod text;

pub use inspection::Inspection;
