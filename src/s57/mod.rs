//! IHO S-57 cells.

pub mod catalogue;
mod model;

pub use catalogue::{Attr, Class};
pub use model::*;
