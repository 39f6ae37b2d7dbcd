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
pub mod testing;
#[cfg(test)]
pub mod tests;
mod upgrade;

pub use attribute::{Attribute, AttributeList, Value, is_english};
pub use catalogue::FeatureCatalogue;
pub use describe::describe;
pub use edition::Edition;
pub use encoding::FileKind;
pub use error::Error;
pub use model::*;
pub use read::{Applied, apply_update, is_product, open, read, read_header};
pub use remark::{Concern, Owner, Remark, Remarks};
pub use upgrade::{Upgrade, upgrade};
