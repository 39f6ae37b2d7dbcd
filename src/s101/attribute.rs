//! The attribute tree of a feature, an information type or an association.

use smol_str::SmolStr;

/// One simple or complex attribute. Repeats of a code stand in their index order.
#[derive(Clone, Debug, PartialEq)]
pub struct Attribute {
    /// The Feature Catalogue's code, such as `valueOfSounding`.
    pub code: SmolStr,
    pub value: Value,
    /// Added in bringing an older edition up to 2.0, so not one of the source's own values.
    pub implied: bool,
}

#[derive(Clone, Debug, PartialEq)]
pub enum Value {
    /// As the file has it. Empty means unknown.
    Simple(SmolStr),
    Complex(Vec<Attribute>),
}

impl Attribute {
    pub fn simple(code: &str, value: &str) -> Self {
        Self { code: code.into(), value: Value::Simple(value.into()), implied: false }
    }

    pub fn complex(code: &str, children: Vec<Attribute>) -> Self {
        Self { code: code.into(), value: Value::Complex(children), implied: false }
    }

    /// A value that the source does not have, but that its edition implies.
    pub(super) fn implied(code: &str, value: &str) -> Self {
        Self { implied: true, ..Self::simple(code, value) }
    }

    /// The trimmed value; empty if it is unknown or complex.
    pub fn text(&self) -> &str {
        match &self.value {
            Value::Simple(text) => text.trim(),
            Value::Complex(_) => "",
        }
    }

    pub fn children(&self) -> &[Attribute] {
        match &self.value {
            Value::Simple(_) => &[],
            Value::Complex(children) => children,
        }
    }

    pub fn number(&self) -> Option<f64> {
        self.text().parse().ok().filter(|number: &f64| number.is_finite())
    }

    /// Real files write Booleans as `1`, `01`, `true` and `TRUE`.
    pub fn boolean(&self) -> Option<bool> {
        match self.text() {
            text if text.parse() == Ok(1u8) || text.eq_ignore_ascii_case("true") => Some(true),
            text if text.parse() == Ok(0u8) || text.eq_ignore_ascii_case("false") => Some(false),
            _ => None,
        }
    }

    /// Visits this attribute if it is simple, and otherwise every simple attribute below it.
    pub fn for_each_value<'a>(&'a self, visit: &mut impl FnMut(&'a Attribute)) {
        match &self.value {
            Value::Simple(_) => visit(self),
            Value::Complex(children) => children.iter().for_each(|child| child.for_each_value(visit)),
        }
    }
}

/// Real files write English as `eng`, `en` or nothing.
pub fn is_english(language: &str) -> bool {
    ["", "eng", "en"].iter().any(|english| language.eq_ignore_ascii_case(english))
}

/// Look-ups among sibling attributes.
pub trait AttributeList {
    /// Every instance of `code`.
    fn all<'a>(&'a self, code: &str) -> impl Iterator<Item = &'a Attribute>;

    /// The first instance of `code`.
    fn one(&self, code: &str) -> Option<&Attribute> {
        self.all(code).next()
    }

    /// The first value of `code`; empty if it is absent or unknown.
    fn text(&self, code: &str) -> &str {
        self.one(code).map_or("", Attribute::text)
    }

    fn number(&self, code: &str) -> Option<f64> {
        self.one(code)?.number()
    }
}

impl AttributeList for [Attribute] {
    fn all<'a>(&'a self, code: &str) -> impl Iterator<Item = &'a Attribute> {
        self.iter().filter(move |attribute| attribute.code == code)
    }
}
