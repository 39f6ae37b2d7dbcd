//! Which objects a row is about: by class, primitive and attribute values.

use std::cmp::Ordering;

use crate::s57::{Attr, AttrKind, Class, Feature};
use crate::validate::chart::{Index, Object};

/// Any one of its choices.
pub struct Selection(Vec<Choice>);

/// An empty list of classes or primitives stands for all.
#[derive(Default)]
struct Choice {
    classes: Vec<Class>,
    primitives: Vec<u8>,
    conditions: Vec<Condition>,
}

struct Condition {
    attribute: Attr,
    test: Test,
}

enum Test {
    /// Whether the attribute has one of these values.
    Has(bool, Vec<Value>),
    /// Both sides are known, and compare in one of these ways.
    Compares(&'static [Ordering], Operand),
}

enum Value {
    Code(u16),
    Known,
    Unknown,
    Present,
    Absent,
}

enum Operand {
    Number(f64),
    /// Of the same object.
    Attribute(Attr),
    /// Of the object that the row is about.
    Own(Attr),
}

const COMPARISONS: [(&str, &[Ordering]); 6] = [
    ("<=", &[Ordering::Less, Ordering::Equal]),
    (">=", &[Ordering::Greater, Ordering::Equal]),
    ("==", &[Ordering::Equal]),
    ("<>", &[Ordering::Less, Ordering::Greater]),
    ("<", &[Ordering::Less]),
    (">", &[Ordering::Greater]),
];

impl Selection {
    /// The error is the word that makes no sense.
    pub fn parse(text: &str) -> Result<Self, &str> {
        text.split(';').map(Choice::parse).collect::<Result<_, _>>().map(Self)
    }

    /// With no `own`, the conditions that need it pass.
    pub fn accepts(&self, object: &Object, own: Option<&Object>) -> bool {
        self.0.iter().any(|choice| {
            (choice.classes.is_empty() || choice.classes.contains(&object.class))
                && (choice.primitives.is_empty() || choice.primitives.contains(&object.primitive))
                && choice.conditions.iter().all(|condition| condition.holds(object, own))
        })
    }

    /// The chart's classes that may have such objects.
    pub fn classes(&self, index: &Index) -> Vec<Class> {
        let mut classes = Vec::new();
        for choice in &self.0 {
            classes.extend(choice.classes.iter().filter(|&&class| !index.of(class).is_empty()));
            if choice.classes.is_empty() {
                let needed = choice.conditions.iter().find(|condition| condition.needs_attribute());
                classes.extend(index.classes().filter(|class| needed.is_none_or(|it| class.allows(it.attribute))));
            }
        }
        classes.sort_unstable();
        classes.dedup();
        classes
    }

    pub fn objects<'a>(&self, index: &Index<'a>) -> impl Iterator<Item = &'a Object<'a>> {
        let objects = self.classes(index).into_iter().flat_map(|class| index.of(class)).copied();
        objects.filter(|object| self.accepts(object, None))
    }

    /// The attributes that it tests on the objects that it selects.
    pub fn attributes(&self) -> impl Iterator<Item = Attr> {
        self.conditions().flat_map(|condition| match condition.test {
            Test::Compares(_, Operand::Attribute(other)) => [condition.attribute, other],
            _ => [condition.attribute; 2],
        })
    }

    /// The attributes that it tests on the object that the row is about.
    pub fn own_attributes(&self) -> impl Iterator<Item = Attr> {
        self.conditions().filter_map(|condition| match condition.test {
            Test::Compares(_, Operand::Own(attribute)) => Some(attribute),
            _ => None,
        })
    }

    fn conditions(&self) -> impl Iterator<Item = &Condition> {
        self.0.iter().flat_map(|choice| &choice.conditions)
    }

    /// For a message, such as `a suitable DEPARE or DRGARE`.
    pub fn noun(&self) -> String {
        let mut names: Vec<_> = self.0.iter().flat_map(|choice| &choice.classes).map(Class::to_string).collect();
        names.dedup();
        match names.len() {
            1..=4 if self.conditions().next().is_none() => names.join(" or "),
            1..=4 => format!("suitable {}", names.join(" or ")),
            _ => "suitable object".into(),
        }
    }
}

impl Choice {
    fn parse(text: &str) -> Result<Self, &str> {
        let mut choice = Self::default();
        for word in text.split_ascii_whitespace() {
            match word {
                "point" => choice.primitives.push(Feature::POINT),
                "line" => choice.primitives.push(Feature::LINE),
                "area" => choice.primitives.push(Feature::AREA),
                _ if word.len() == 6 => choice.classes.push(Class::from_acronym(word).ok_or(word)?),
                _ => choice.conditions.push(Condition::parse(word).ok_or(word)?),
            }
        }
        Ok(choice)
    }
}

impl Condition {
    fn parse(word: &str) -> Option<Self> {
        let (acronym, rest) = word.split_at_checked(6)?;
        let comparison = COMPARISONS.iter().find_map(|&(sign, orders)| Some((orders, rest.strip_prefix(sign)?)));
        let test = match comparison {
            Some((orders, operand)) => Test::Compares(orders, Operand::parse(operand)?),
            None => {
                let (sign, values) = rest.split_once('=').filter(|(sign, _)| matches!(*sign, "" | "!"))?;
                Test::Has(sign.is_empty(), values.split(',').map(Value::parse).collect::<Option<_>>()?)
            }
        };
        Some(Self { attribute: Attr::from_acronym(acronym)?, test })
    }

    /// Whether it fails on an object without the attribute.
    fn needs_attribute(&self) -> bool {
        match &self.test {
            Test::Has(wanted, values) => values.iter().any(|value| matches!(value, Value::Absent)) != *wanted,
            Test::Compares(..) => true,
        }
    }

    fn holds(&self, object: &Object, own: Option<&Object>) -> bool {
        let text = object.attributes.get(self.attribute);
        match &self.test {
            Test::Has(wanted, values) => {
                let has = |value: &Value| match value {
                    Value::Code(code) => text.is_some() && object.has(self.attribute, &[*code]),
                    Value::Known => text.is_some_and(|text| !text.is_empty()),
                    Value::Unknown => text == Some(""),
                    Value::Present => text.is_some(),
                    Value::Absent => text.is_none(),
                };
                values.iter().any(has) == *wanted
            }
            Test::Compares(..) if text.is_none_or(str::is_empty) => false,
            Test::Compares(orders, operand) => {
                let order = match (operand, own) {
                    (Operand::Number(number), _) => {
                        object.attributes.number(self.attribute).and_then(|value| value.partial_cmp(number))
                    }
                    (Operand::Attribute(other), _) => self.compare(object, object, *other),
                    (Operand::Own(other), Some(own)) => self.compare(object, own, *other),
                    (Operand::Own(_), None) => return true,
                };
                order.is_some_and(|order| orders.contains(&order))
            }
        }
    }

    fn compare(&self, object: &Object, other: &Object, attribute: Attr) -> Option<Ordering> {
        if attribute.kind() != Some(AttrKind::List) {
            return object.attributes.number(self.attribute)?.partial_cmp(&other.attributes.number(attribute)?);
        }
        let sorted = |object: &Object, attribute| {
            let mut values: Vec<u16> = object.attributes.list(attribute).collect();
            values.sort_unstable();
            Some(values).filter(|values| !values.is_empty())
        };
        Some(sorted(object, self.attribute)?.cmp(&sorted(other, attribute)?))
    }
}

impl Value {
    fn parse(word: &str) -> Option<Self> {
        Some(match word {
            "known" => Self::Known,
            "unknown" => Self::Unknown,
            "present" => Self::Present,
            "absent" => Self::Absent,
            _ => Self::Code(word.parse().ok()?),
        })
    }
}

impl Operand {
    fn parse(word: &str) -> Option<Self> {
        match word.strip_prefix("own.") {
            Some(acronym) => Attr::from_acronym(acronym).map(Self::Own),
            None => word.parse().ok().map(Self::Number).or_else(|| Attr::from_acronym(word).map(Self::Attribute)),
        }
    }
}
