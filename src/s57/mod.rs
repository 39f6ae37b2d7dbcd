//! IHO S-57 cells.

pub mod catalogue;
mod model;

pub use catalogue::{Attr, AttrKind, Class};
pub use model::*;
