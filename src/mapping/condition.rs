//! The `when` and `unless` of a case or a companion.

use std::fmt;

use serde::de::{self, Deserialize, Deserializer};
use smol_str::SmolStr;

use super::notation::Scalar;
use super::{Gift, Input, ObjectRule};
use crate::s101::Attribute;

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

/// What conditions are tested against: one part of one feature.
pub struct Situation<'a, 's> {
    pub primitive: Primitive,
    pub inputs: &'s [Input<'a>],
    /// The types of the features that it collects.
    pub members: &'s [&'a str],
}

/// Tests that must all hold. Each has alternatives, of which one must.
#[derive(Clone, Debug, Default)]
pub struct Conditions(Vec<Test>);

#[derive(Clone, Debug)]
enum Test {
    Primitive(Vec<Primitive>),
    /// Feature types, and how many members must be of them.
    Member(Vec<SmolStr>, usize),
    /// Paths such as `information.text`, and what one of them must hold.
    Attribute(Vec<Vec<SmolStr>>, Expected),
}

#[derive(Clone, Debug)]
enum Expected {
    Present,
    Known,
    Repeated,
    OneOf(Vec<SmolStr>),
}

impl ObjectRule {
    /// Whether this case or companion applies. If so, gives the values that chose it.
    pub fn applies<'a>(&self, situation: &Situation<'a, '_>) -> Option<Vec<&'a Attribute>> {
        let chosen_by = self.when.hold(situation)?;
        self.unless.iter().all(|unless| unless.hold(situation).is_none()).then_some(chosen_by)
    }
}

impl Gift {
    pub fn applies(&self, giver: &Situation) -> bool {
        self.unless.iter().all(|unless| unless.hold(giver).is_none())
    }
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

    fn hold<'a>(&self, situation: &Situation<'a, '_>) -> Option<Vec<&'a Attribute>> {
        let mut chosen_by = Vec::new();
        for test in &self.0 {
            let holds = match test {
                Test::Primitive(primitives) => primitives.contains(&situation.primitive),
                Test::Member(types, least) => {
                    situation
                        .members
                        .iter()
                        .filter(|member| types.iter().any(|code| code == *member || code == "any"))
                        .count()
                        >= *least
                }
                Test::Attribute(paths, expected) => {
                    let mut found = Vec::new();
                    for path in paths {
                        situation.inputs.iter().for_each(|input| find(input.attribute, path, &mut found));
                    }
                    found.retain(|attribute| matches!(expected, Expected::Present) || has_content(attribute));
                    match expected {
                        Expected::Present | Expected::Known => !found.is_empty(),
                        Expected::Repeated => found.len() > 1,
                        Expected::OneOf(values) => {
                            let first = found.into_iter().find(|value| values.iter().any(|wanted| is(value, wanted)));
                            chosen_by.extend(first);
                            first.is_some()
                        }
                    }
                }
            };
            if !holds {
                return None;
            }
        }
        Some(chosen_by)
    }
}

fn find<'a>(attribute: &'a Attribute, path: &[SmolStr], found: &mut Vec<&'a Attribute>) {
    match path {
        [code] if *code == attribute.code => found.push(attribute),
        [code, rest @ ..] if *code == attribute.code => {
            attribute.children().iter().for_each(|child| find(child, rest, found));
        }
        _ => {}
    }
}

/// A language alone says nothing.
pub fn has_content(attribute: &Attribute) -> bool {
    let mut known = false;
    attribute.for_each_value(&mut |value| known |= value.code != "language" && !value.text().is_empty());
    known
}

/// Whether an attribute has a value as the tables write it.
pub fn is(attribute: &Attribute, value: &str) -> bool {
    match value {
        "true" => attribute.boolean() == Some(true),
        "false" => attribute.boolean() == Some(false),
        _ => attribute.text() == value || attribute.text().trim_start_matches('0') == value,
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
