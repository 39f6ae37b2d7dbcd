//! IHO S-57 cells, their updates and their exchange catalogue.

pub mod agency;
pub mod catalogue;
mod decimal;
mod dump;
mod error;
pub mod exchange;
mod fields;
mod model;
mod order;
pub mod product;
pub mod raw;
mod read;
mod shapes;
#[cfg(test)]
mod tests;
pub mod update;
mod write;

pub use catalogue::{Attr, AttrKind, Class};
pub use decimal::Decimal;
pub use dump::dump;
pub use error::{Error, Fault};
pub use model::*;
pub use read::{read, read_header};
pub use shapes::{Shape, Shapes};
pub use update::apply_update;
pub use write::{lexical_level, write, write_cancellation, write_update};
