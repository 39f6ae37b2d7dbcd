//! Object classes.

use std::fmt;

use super::{Attr, classes as table};

pub use crate::identity::Class;

pub(super) const POINT: u8 = 1;
pub(super) const LINE: u8 = 2;
pub(super) const AREA: u8 = 3;
pub(super) const NONE: u8 = 255;

/// Bound to every class.
const UNIVERSAL: [Attr; 6] = [Attr::INFORM, Attr::NINFOM, Attr::RECDAT, Attr::RECIND, Attr::SORDAT, Attr::SORIND];

pub(super) struct Entry {
    pub acronym: &'static str,
    pub name: &'static str,
    pub primitives: &'static [u8],
    pub attributes: &'static [Attr],
}

macro_rules! classes {
    ($($class:ident $(as $acronym:literal)? = $code:literal $name:literal [$($primitive:ident)*] [$($attr:ident)*];)*) => {
        impl Class {
            $(pub const $class: Class = Class($code);)*

            pub fn from_acronym(acronym: &str) -> Option<Self> {
                match acronym {
                    $(super::acronym!($class $($acronym)?) => Some(Self::$class),)*
                    _ => None,
                }
            }
        }

        pub(super) fn entry(class: Class) -> Option<&'static Entry> {
            match class {
                $(Class::$class => Some(&Entry {
                    acronym: super::acronym!($class $($acronym)?),
                    name: $name,
                    primitives: &[$($primitive),*],
                    attributes: &[$(Attr::$attr),*],
                }),)*
                _ => None,
            }
        }
    };
}
pub(super) use classes;

impl Class {
    /// Every class of the catalogue, in code order.
    #[cfg(test)]
    pub fn all() -> impl Iterator<Item = Self> {
        (1..=Self::CARTO_TEXTS.0).map(Self).filter(|class| class.acronym().is_some())
    }

    pub fn acronym(self) -> Option<&'static str> {
        table::entry(self).map(|entry| entry.acronym)
    }

    pub fn name(self) -> Option<&'static str> {
        table::entry(self).map(|entry| entry.name)
    }

    /// Whether the catalogue binds the attribute to this class. An ENC may still [prohibit](Attr::is_prohibited) it.
    pub fn allows(self, attribute: Attr) -> bool {
        table::entry(self).is_some_and(|entry| entry.attributes.contains(&attribute) || UNIVERSAL.contains(&attribute))
    }

    /// Whether an ENC may have this class with this PRIM (Product Specification 3.3).
    pub fn allows_primitive(self, primitive: u8) -> bool {
        table::entry(self).is_some_and(|entry| entry.primitives.contains(&primitive))
    }

    /// In the catalogue, but not for use in an ENC (Product Specification 3.2).
    pub fn is_prohibited(self) -> bool {
        table::entry(self).is_some_and(|entry| entry.primitives.is_empty())
    }

    pub fn is_meta(self) -> bool {
        (Self::M_ACCY..=Self::M_VDAT).contains(&self)
    }

    pub fn is_collection(self) -> bool {
        (Self::C_AGGR..=Self::C_STAC).contains(&self)
    }

    /// Whether an object with this PRIM is part of the Skin of the Earth (Product Specification 3.10.1).
    pub fn is_group_1(self, primitive: u8) -> bool {
        primitive == AREA
            && matches!(
                self,
                Self::DEPARE | Self::DRGARE | Self::FLODOC | Self::HULKES | Self::LNDARE | Self::PONTON | Self::UNSARE
            )
    }
}

/// The acronym, or the code if the catalogue lacks it.
impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.acronym() {
            Some(acronym) => f.pad(acronym),
            None => self.0.fmt(f),
        }
    }
}

impl fmt::Debug for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
