//! The S-57 product profiles in `products/`: what each product specification asks of a file.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use regex_lite::Regex;
use serde::Deserialize;

use crate::s57::{Attr, Class};

/// The ENC comes first, so that validating one reads no other profile.
static PRODUCTS: [LazyLock<Product>; 4] = [
    LazyLock::new(|| Product::built_in(include_str!("../../products/enc.toml"))),
    LazyLock::new(|| Product::built_in(include_str!("../../products/aml-sbo-2.1.toml"))),
    LazyLock::new(|| Product::built_in(include_str!("../../products/aml-3.0.toml"))),
    LazyLock::new(|| Product::built_in(include_str!("../../products/ice-mio-1.0.toml"))),
];

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Product {
    pub title: String,
    /// PRSP.
    pub specification: u8,
    /// Whether the checks of chart content apply, and not only those of structure and coverage.
    #[serde(default)]
    pub s58: bool,
    /// The numbers of checks that do not apply.
    #[serde(default)]
    pub skip: Vec<String>,
    pub cell_name: Pattern,
    pub support_name: Option<Pattern>,
    /// What vector and feature records may hold, apart from their identifiers and the control fields of updates.
    pub fields: Vec<String>,
    pub groups: Vec<u8>,
    pub relations: Vec<u8>,
    pub objects: Objects,
    pub exchange: Exchange,
    pub subfields: Subfields,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Objects {
    pub mandatory: Vec<String>,
    /// Whether codes that neither S-57 nor the profile lists are accepted.
    pub other_codes: bool,
    /// If there are any, the only classes allowed.
    pub classes: BTreeMap<String, ClassRule>,
    /// If there are any, the only S-57 attributes allowed.
    pub attributes: Vec<String>,
    pub own_attributes: BTreeMap<String, OwnAttribute>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct ClassRule {
    /// For a class that S-57 lacks.
    pub code: Option<u16>,
    pub name: Option<String>,
    pub primitives: Option<Vec<u8>>,
    /// `A|B` asks for at least one of the two.
    pub mandatory: Vec<String>,
    /// What is allowed besides the mandatory attributes.
    pub attributes: Option<Vec<String>>,
}

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct OwnAttribute {
    pub code: u16,
    #[serde(default)]
    pub list: bool,
    pub values: Option<Vec<u16>>,
}

#[derive(Debug, Default, Deserialize)]
#[serde(default, deny_unknown_fields)]
pub struct Exchange {
    pub folder: Option<Pattern>,
    pub volume: Option<Pattern>,
    pub crc_in_either_order: bool,
    /// Whether the catalogue must have a comment for each cell.
    pub comment: bool,
}

/// Rules by field tag, then by subfield label.
type FieldRules = BTreeMap<String, BTreeMap<String, Rule>>;

#[derive(Debug, Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Subfields {
    every: FieldRules,
    base: FieldRules,
    update: Option<FieldRules>,
}

#[derive(Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Rule {
    Mandatory,
    Prohibited,
    /// A value that ends in `*` stands for all that begin like it.
    #[serde(untagged)]
    OneOf(Vec<String>),
}

/// A regular expression for a whole name.
#[derive(Debug, Deserialize)]
#[serde(try_from = "String")]
pub struct Pattern {
    pub text: String,
    regex: Regex,
}

impl Product {
    fn built_in(text: &str) -> Self {
        toml::from_str(text).expect("the tests load every built-in product profile")
    }

    pub fn enc() -> &'static Self {
        &PRODUCTS[0]
    }

    pub fn all() -> impl Iterator<Item = &'static Self> {
        PRODUCTS.iter().map(|product| &**product)
    }

    pub fn with_specification(prsp: &str) -> Option<&'static Self> {
        let number: u8 = prsp.parse().ok()?;
        Self::all().find(|product| product.specification == number)
    }

    pub fn has_updates(&self) -> bool {
        self.subfields.update.is_some()
    }

    /// The labels and rules for one field of a base or an update file.
    pub fn rules<'a>(&'a self, tag: &'a str, update: bool) -> impl Iterator<Item = (&'a str, &'a Rule)> {
        let own = if update { self.subfields.update.as_ref() } else { Some(&self.subfields.base) };
        let tables = [Some(&self.subfields.every), own].into_iter().flatten();
        tables.filter_map(move |rules| rules.get(tag)).flatten().map(|(label, rule)| (label.as_str(), rule))
    }

    /// The profile's acronym and rule for a class.
    pub fn class(&self, class: Class) -> Option<(&str, &ClassRule)> {
        let mut classes = self.objects.classes.iter().map(|(acronym, rule)| (acronym.as_str(), rule));
        classes.find(|(acronym, rule)| rule.code == Some(class.0) || Some(*acronym) == class.acronym())
    }

    pub fn own_attribute(&self, attribute: Attr) -> Option<(&str, &OwnAttribute)> {
        let mut attributes = self.objects.own_attributes.iter();
        attributes.find(|(_, own)| own.code == attribute.0).map(|(acronym, own)| (acronym.as_str(), own))
    }

    /// The acronym, or the code where none is known.
    pub fn class_acronym(&self, class: Class) -> String {
        self.class(class).map_or_else(|| class.to_string(), |(acronym, _)| acronym.into())
    }

    pub fn attribute_acronym(&self, attribute: Attr) -> String {
        self.own_attribute(attribute).map_or_else(|| attribute.to_string(), |(acronym, _)| acronym.into())
    }
}

impl Rule {
    /// A missing value is empty.
    pub fn accepts(&self, value: &str) -> bool {
        match self {
            Self::Mandatory => !value.is_empty(),
            Self::Prohibited => value.is_empty(),
            Self::OneOf(values) => values
                .iter()
                .any(|allowed| allowed.strip_suffix('*').map_or(allowed == value, |start| value.starts_with(start))),
        }
    }
}

impl Pattern {
    pub fn matches(&self, name: &str) -> bool {
        self.regex.is_match(name)
    }
}

impl TryFrom<String> for Pattern {
    type Error = regex_lite::Error;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        Ok(Self { regex: Regex::new(&format!("^(?:{text})$"))?, text })
    }
}
