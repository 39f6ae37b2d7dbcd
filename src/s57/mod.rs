//! IHO S-57 cells.

pub mod catalogue;
mod decimal;
mod dump;
mod model;
mod shapes;

pub use catalogue::{Attr, AttrKind, Class};
pub use decimal::Decimal;
pub use dump::dump;
pub use model::*;
pub use shapes::{Ring, Shape, Shapes};
