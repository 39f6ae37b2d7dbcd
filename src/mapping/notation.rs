//! How the tables write S-57 names and values. Each is checked as it is read, so an error has its line.

use std::fmt;
use std::marker::PhantomData;

use serde::de::{self, Deserialize, Deserializer, MapAccess, Visitor};
use smol_str::{SmolStr, ToSmolStr};

use crate::finding::{Kind, Severity, kinds};
use crate::s57::{Attr, Class};

/// Something that a table refers to by name.
pub trait Named: Sized {
    fn named(name: &str) -> Result<Self, String>;
}

impl Named for Class {
    fn named(name: &str) -> Result<Self, String> {
        let class = Class::from_acronym(name).filter(|class| !class.is_prohibited());
        class.ok_or_else(|| format!("an S-57 ENC has no object class `{name}`"))
    }
}

impl Named for Attr {
    fn named(name: &str) -> Result<Self, String> {
        let attribute = Attr::from_acronym(name).filter(|attribute| !attribute.is_prohibited());
        attribute.ok_or_else(|| format!("an S-57 ENC has no attribute `{name}`"))
    }
}

impl Named for Severity {
    fn named(name: &str) -> Result<Self, String> {
        match name {
            "action" => Ok(Self::Action),
            "check" => Ok(Self::Check),
            "note" => Ok(Self::Note),
            _ => Err(format!("`{name}` is not a severity; write action, check or note")),
        }
    }
}

impl Named for &'static Kind {
    fn named(name: &str) -> Result<Self, String> {
        kinds::all().find(|kind| kind.code == name).ok_or_else(|| format!("there is no finding code `{name}`"))
    }
}

struct Name<T>(T);

impl<'de, T: Named> Deserialize<'de> for Name<T> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_str(NameVisitor(PhantomData))
    }
}

struct NameVisitor<T>(PhantomData<T>);

impl<T: Named> Visitor<'_> for NameVisitor<T> {
    type Value = Name<T>;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("a name in quotes")
    }

    fn visit_str<E: de::Error>(self, name: &str) -> Result<Self::Value, E> {
        T::named(name).map(Name).map_err(E::custom)
    }
}

pub fn required<'de, D: Deserializer<'de>, T: Named>(deserializer: D) -> Result<T, D::Error> {
    Name::deserialize(deserializer).map(|name| name.0)
}

pub fn optional<'de, D: Deserializer<'de>, T: Named>(deserializer: D) -> Result<Option<T>, D::Error> {
    required(deserializer).map(Some)
}

/// A value written as a number, a Boolean or a text.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Scalar(pub SmolStr);

impl<'de> Deserialize<'de> for Scalar {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::of(toml::Value::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

impl Scalar {
    pub fn of(value: toml::Value) -> Result<Self, String> {
        match value {
            toml::Value::String(text) => Ok(Self(text.into())),
            toml::Value::Integer(number) => Ok(Self(number.to_smolstr())),
            toml::Value::Float(number) => Ok(Self(number.to_smolstr())),
            toml::Value::Boolean(truth) => Ok(Self(truth.to_smolstr())),
            other => Err(format!("expected a number or a text, found {}", other.type_str())),
        }
    }
}

/// S-57 attributes with their values, such as `{ CATMOR = 5 }`.
#[derive(Clone, Debug, Default)]
pub struct Assignments(Vec<(Attr, SmolStr)>);

impl Assignments {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    pub fn iter(&self) -> impl Iterator<Item = (Attr, &str)> {
        self.0.iter().map(|(attribute, value)| (*attribute, value.as_str()))
    }
}

impl<'de> Deserialize<'de> for Assignments {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Self::default())
    }
}

impl<'de> Visitor<'de> for Assignments {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("S-57 attributes with their values, such as { CATMOR = 5 }")
    }

    fn visit_map<A: MapAccess<'de>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((Name::<Attr>(attribute), Scalar(value))) = map.next_entry()? {
            attribute.validate(&value).map_err(de::Error::custom)?;
            self.0.push((attribute, value));
        }
        Ok(self)
    }
}
