//! IHO S-101 datasets.

mod attribute;
mod model;

pub use attribute::{Attribute, AttributeList, Value};
pub use model::*;
