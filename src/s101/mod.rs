//! IHO S-101 datasets.

mod attribute;
mod describe;
mod model;

pub use attribute::{Attribute, AttributeList, Value};
pub use describe::describe;
pub use model::*;
