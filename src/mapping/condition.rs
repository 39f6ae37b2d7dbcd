//! The `when` and `unless` of a case or a companion.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer};
use smol_str::SmolStr;

use super::notation::Scalar;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Primitive {
    Point,
    Curve,
    Surface,
    None,
}

impl Primitive {
    pub const ALL: [Self; 4] = [Self::Point, Self::Curve, Self::Surface, Self::None];

    pub fn name(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::Curve => "curve",
            Self::Surface => "surface",
            Self::None => "none",
        }
    }

    /// S-57's PRIM.
    pub fn code(self) -> u8 {
        match self {
            Self::Point => 1,
            Self::Curve => 2,
            Self::Surface => 3,
            Self::None => crate::s57::NULL,
        }
    }
}

/// Tests that must all hold. Each has alternatives, of which one must.
#[derive(Clone, Debug, Default)]
pub struct Conditions(pub(super) Vec<Test>);

#[derive(Clone, Debug)]
pub(super) enum Test {
    Primitive(Vec<Primitive>),
    /// Feature types, and how many members must be of them.
    Member(Vec<SmolStr>, usize),
    /// Paths such as `information.text`, and what one of them must hold.
    Attribute(Vec<Vec<SmolStr>>, Expected),
}

#[derive(Clone, Debug)]
pub(super) enum Expected {
    Present,
    Known,
    Repeated,
    OneOf(Vec<SmolStr>),
}

impl Conditions {
    fn new(value: toml::Value) -> Result<Self, String> {
        let toml::Value::Table(table) = value else { return Err("write a condition as { attribute = value }".into()) };
        table.into_iter().map(|(key, value)| Test::new(&key, value)).collect::<Result<_, _>>().map(Self)
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The attribute codes that the tests name.
    pub fn codes(&self) -> impl Iterator<Item = &SmolStr> {
        self.0
            .iter()
            .flat_map(|test| match test {
                Test::Attribute(paths, _) => paths.as_slice(),
                _ => &[],
            })
            .flatten()
    }
}

impl<'de> Deserialize<'de> for Conditions {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        Self::new(toml::Value::deserialize(deserializer)?).map_err(de::Error::custom)
    }
}

/// One table of tests, or a list of them.
pub fn alternatives<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<Conditions>, D::Error> {
    let tables = listed(toml::Value::deserialize(deserializer)?);
    tables.into_iter().map(Conditions::new).collect::<Result<_, _>>().map_err(de::Error::custom)
}

fn listed(value: toml::Value) -> Vec<toml::Value> {
    match value {
        toml::Value::Array(values) => values,
        value => vec![value],
    }
}

impl Test {
    fn new(key: &str, value: toml::Value) -> Result<Self, String> {
        let values: Vec<SmolStr> =
            listed(value).into_iter().map(|value| Ok(Scalar::of(value)?.0)).collect::<Result<_, String>>()?;
        let primitive = |name: &SmolStr| {
            let found = Primitive::ALL.into_iter().find(|primitive| primitive.name() == name);
            found.ok_or_else(|| format!("`{name}` is not a primitive; write point, curve, surface or none"))
        };
        Ok(match key {
            "primitive" => Self::Primitive(values.iter().map(primitive).collect::<Result<_, _>>()?),
            "member" => Self::Member(values, 1),
            "several_members" => Self::Member(values, 2),
            _ => Self::Attribute(
                key.split('|').map(|path| path.trim().split('.').map(SmolStr::new).collect()).collect(),
                match values.as_slice() {
                    [word] if word == "present" => Expected::Present,
                    [word] if word == "known" => Expected::Known,
                    [word] if word == "repeated" => Expected::Repeated,
                    _ => Expected::OneOf(values),
                },
            ),
        })
    }
}

impl fmt::Display for Conditions {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let phrase = |test: &Test| match test {
            Test::Primitive(primitives) => {
                let names: Vec<_> = primitives.iter().map(|primitive| primitive.name()).collect();
                format!("its geometry is {}", names.join(" or "))
            }
            Test::Member(types, 1) => format!("it collects a {}", types.join(" or ")),
            Test::Member(types, _) if types == &["any"] => "it collects more than one feature".into(),
            Test::Member(types, _) => format!("it collects more than one {}", types.join(" or ")),
            Test::Attribute(paths, expected) => {
                let paths: Vec<_> = paths.iter().map(|path| path.join(".")).collect();
                let expected = match expected {
                    Expected::Present => "present".into(),
                    Expected::Known => "known".into(),
                    Expected::Repeated => "repeated".into(),
                    Expected::OneOf(values) => values.join(" or "),
                };
                format!("{} is {expected}", paths.join(" or "))
            }
        };
        f.write_str(&self.0.iter().map(phrase).collect::<Vec<_>>().join(" and "))
    }
}
