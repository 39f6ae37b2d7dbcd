//! The S-57 Object Catalogue (Appendix A) with Supplement 3, and the limits that the ENC Product Specification puts
//! on it.

mod attribute;
mod attributes;
mod class;
mod classes;
mod mandatory;
mod syntax;
#[cfg(test)]
mod tests;
mod values;

pub use attribute::{Attr, AttrKind};
pub use class::Class;

/// A table row's acronym: the constant's own name, unless the row gives another.
macro_rules! acronym {
    ($name:ident) => {
        stringify!($name)
    };
    ($name:ident $acronym:literal) => {
        $acronym
    };
}
use acronym;
