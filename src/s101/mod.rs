//! IHO S-101 datasets.

mod attribute;
mod catalogue;
mod definitions;
mod describe;
mod edition;
mod encoding;
mod error;
pub mod exchange;
mod limits;
mod model;
mod read;
mod remark;
pub mod signature;
pub mod testing;
#[cfg(test)]
pub mod tests;
mod upgrade;
mod xml;

pub use attribute::{Attribute, AttributeList, Value, is_english};
pub use catalogue::{Binding, Definition, FeatureCatalogue, ObjectType};
pub use definitions::DEFINITIONS;
pub use describe::describe;
pub use edition::Edition;
pub use encoding::{CODE_TABLES, FEATURE, FileKind, INFORMATION};
pub use error::Error;
pub use model::*;
pub use read::{Applied, apply_update, is_product, open, read, read_header, read_identity};
pub use remark::{Concern, Owner, Remark, Remarks};
pub use upgrade::{Upgrade, upgrade};
