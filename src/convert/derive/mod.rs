//! Passes that derive objects from where features lie: coverage, datums, quality and labels.

pub mod agency;
mod header;
mod name;

pub use header::{HeaderError, header};
pub use name::cell_name;

use super::Draft;

/// Coverage, scale and datums. Runs before anything is cut into the Skin of the Earth.
pub fn meta(_draft: &mut Draft) {}

/// Objects and values that depend on what lies beneath. Runs once every shape is final.
pub fn overlays(_draft: &mut Draft) {}
