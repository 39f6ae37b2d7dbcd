//! Attributes.

use std::fmt;

use super::{attributes as table, values::meanings};

/// An attribute code (ATTL). It may be one that the catalogue lacks.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Attr(pub u16);

/// The six attribute types (Appendix A, 2.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum AttrKind {
    Enumerated,
    List,
    Float,
    Integer,
    Coded,
    Text,
}

pub(super) struct Entry {
    pub acronym: &'static str,
    pub name: &'static str,
    pub kind: AttrKind,
    /// The minimum, then the maximum, as far as the catalogue sets them.
    pub limits: &'static [u16],
}

macro_rules! attributes {
    ($($attr:ident $(as $acronym:literal)? = $code:literal $name:literal $kind:ident $(min $min:literal)? $(max $max:literal)?;)*) => {
        impl Attr {
            $(pub const $attr: Attr = Attr($code);)*

            pub fn from_acronym(acronym: &str) -> Option<Self> {
                match acronym {
                    $(super::acronym!($attr $($acronym)?) => Some(Self::$attr),)*
                    _ => None,
                }
            }
        }

        pub(super) fn entry(attribute: Attr) -> Option<&'static Entry> {
            match attribute {
                $(Attr::$attr => Some(&Entry {
                    acronym: super::acronym!($attr $($acronym)?),
                    name: $name,
                    kind: AttrKind::$kind,
                    limits: &[$($min,)? $($max)?],
                }),)*
                _ => None,
            }
        }
    };
}
pub(super) use attributes;

macro_rules! values {
    ($($attr:ident: $($value:literal $meaning:literal),*;)*) => {
        pub(super) fn meanings(attribute: Attr) -> &'static [(u16, &'static str)] {
            match attribute {
                $(Attr::$attr => &[$(($value, $meaning)),*],)*
                _ => &[],
            }
        }
    };
}
pub(super) use values;

impl Attr {
    /// Every attribute of the catalogue, in code order.
    pub fn all() -> impl Iterator<Item = Self> {
        (1..=Self::QUAPOS.0).map(Self).filter(|attribute| attribute.acronym().is_some())
    }

    pub fn acronym(self) -> Option<&'static str> {
        table::entry(self).map(|entry| entry.acronym)
    }

    pub fn name(self) -> Option<&'static str> {
        table::entry(self).map(|entry| entry.name)
    }

    pub fn kind(self) -> Option<AttrKind> {
        table::entry(self).map(|entry| entry.kind)
    }

    /// The values of an enumerated or list attribute, in order, with what each means.
    pub fn meanings(self) -> &'static [(u16, &'static str)] {
        meanings(self)
    }

    /// What one value of an enumerated or list attribute means. `None` if it is not a value of this attribute.
    pub fn meaning(self, value: u16) -> Option<&'static str> {
        let meanings = self.meanings();
        meanings.binary_search_by_key(&value, |entry| entry.0).ok().map(|at| meanings[at].1)
    }

    /// Written in NATF rather than ATTF.
    pub fn is_national(self) -> bool {
        (Self::NINFOM..=Self::NTXTDS).contains(&self)
    }

    /// Not for use in an ENC (Product Specification 3.5.3).
    pub fn is_prohibited(self) -> bool {
        matches!(
            self,
            Self::CATQUA | Self::DUNITS | Self::HUNITS | Self::PUNITS | Self::RECDAT | Self::RECIND | Self::SCAMAX
        )
    }

    /// A value for a reader: the meanings of an enumerated or list value, anything else as it is.
    pub fn describe(self, value: &str) -> String {
        if value.is_empty() {
            return "unknown".into();
        }
        let mut text = String::new();
        for item in value.split_inclusive([',', '/']) {
            let number = item.trim_end_matches([',', '/']);
            match number.parse().ok().and_then(|number| self.meaning(number)) {
                Some(meaning) => text.push_str(meaning),
                None if number.is_empty() && self.kind() == Some(AttrKind::List) => text.push_str("unknown"),
                None => return value.into(),
            }
            // A slash means that one surface lies on another (Use of the Object Catalogue 7.1).
            text.push_str(match &item[number.len()..] {
                "," => ", ",
                "/" => " over ",
                _ => "",
            });
        }
        text
    }
}

/// The acronym, or the code if the catalogue lacks it.
impl fmt::Display for Attr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.acronym() {
            Some(acronym) => f.pad(acronym),
            None => self.0.fmt(f),
        }
    }
}

impl fmt::Debug for Attr {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
