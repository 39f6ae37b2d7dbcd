//! An S-101 Feature Catalogue (S-100 Part 5). Converting needs none; it serves to check a dataset, and to prove
//! that the tables cover one.

mod specimens;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use smol_str::SmolStr;

use super::limits::{MAX_ATTRIBUTE_DEPTH, MAX_ATTRIBUTES};
use super::xml::{self, Element};

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Xml(#[from] xml::Error),
    #[error("not an S-101 Feature Catalogue: {0}")]
    NotS101(String),
    #[error("{owner} {problem}")]
    Definition { owner: SmolStr, problem: String },
}

#[derive(Debug)]
pub struct FeatureCatalogue {
    /// Such as `2.0.0`.
    pub edition: String,
    pub attributes: BTreeMap<SmolStr, Definition>,
    pub feature_types: BTreeMap<SmolStr, ObjectType>,
    pub information_types: BTreeMap<SmolStr, ObjectType>,
    pub feature_associations: BTreeSet<SmolStr>,
    pub information_associations: BTreeSet<SmolStr>,
    pub roles: BTreeSet<SmolStr>,
}

#[derive(Debug)]
pub enum Definition {
    Simple {
        /// As the catalogue has it: `boolean`, `enumeration`, `real` and so on.
        value_type: SmolStr,
        /// Codes and labels.
        listed_values: Vec<(SmolStr, String)>,
    },
    Complex(Vec<Binding>),
}

/// A feature type or an information type.
#[derive(Debug)]
pub struct ObjectType {
    /// `point`, `pointSet`, `curve`, `surface` or `noGeometry`.
    pub primitives: Vec<SmolStr>,
    pub bindings: Vec<Binding>,
    /// Its feature and information bindings, one for each type at the other end.
    pub links: Vec<Link>,
}

/// An attribute of a type or of a complex attribute.
#[derive(Debug)]
pub struct Binding {
    pub code: SmolStr,
    pub least: usize,
    /// `None` if there is no limit.
    pub most: Option<usize>,
    /// Empty if every listed value is.
    pub permitted: Vec<SmolStr>,
}

#[derive(Debug)]
pub struct Link {
    pub association: SmolStr,
    pub role: SmolStr,
    pub target: SmolStr,
    /// Which of the type's bindings it comes from. The bounds are for all the links of that binding together.
    pub binding: usize,
    pub least: usize,
    pub most: Option<usize>,
}

impl FeatureCatalogue {
    /// Every code that the result refers to is defined in it.
    pub fn parse(xml: &[u8]) -> Result<Self, Error> {
        let root = Element::parse(xml)?;
        if !root.name.ends_with("FeatureCatalogue") {
            return Err(Error::NotS101(format!("its root element is <{}>", root.name)));
        }
        let product = root.get("productId");
        if !product.is_empty() && !product.replace('-', "").contains("S101") {
            return Err(Error::NotS101(format!("its product is {product}")));
        }
        let simple = root.inside("S100_FC_SimpleAttributes").map(|element| {
            let listed =
                element.inside("listedValues").map(|value| (value.get("code").into(), value.get("label").into()));
            (
                element,
                Definition::Simple { value_type: element.get("valueType").into(), listed_values: listed.collect() },
            )
        });
        let complex = root.inside("S100_FC_ComplexAttributes");
        let complex = complex.map(|element| (element, Definition::Complex(bindings(element, "subAttributeBinding"))));
        let types =
            |name| root.inside(name).map(|element| (element.get("code").into(), object_type(element))).collect();
        let codes = |name| root.inside(name).map(|element| element.get("code").into()).collect();
        let catalogue = Self {
            edition: root.get("versionNumber").into(),
            attributes: simple
                .chain(complex)
                .map(|(element, definition)| (element.get("code").into(), definition))
                .collect(),
            feature_types: types("S100_FC_FeatureTypes"),
            information_types: types("S100_FC_InformationTypes"),
            feature_associations: codes("S100_FC_FeatureAssociations"),
            information_associations: codes("S100_FC_InformationAssociations"),
            roles: codes("S100_FC_Roles"),
        };
        if catalogue.feature_types.is_empty() {
            return Err(Error::NotS101("it has no feature types".into()));
        }
        for (code, object_type) in catalogue.feature_types.iter().chain(&catalogue.information_types) {
            catalogue.check(object_type).map_err(|problem| Error::Definition { owner: code.clone(), problem })?;
        }
        Ok(catalogue)
    }

    fn check(&self, object_type: &ObjectType) -> Result<(), String> {
        let defined = |code| self.feature_types.contains_key(code) || self.information_types.contains_key(code);
        if let Some(link) = object_type.links.iter().find(|link| !defined(&link.target)) {
            return Err(format!("is associated with {}, which is not defined", link.target));
        }
        let mut room = MAX_ATTRIBUTES;
        self.check_bindings(&object_type.bindings, 1, 0, &mut room)
    }

    /// `copies` is how many times a specimen may hold these bindings.
    fn check_bindings(
        &self,
        bindings: &[Binding],
        copies: usize,
        depth: usize,
        room: &mut usize,
    ) -> Result<(), String> {
        for binding in bindings {
            let copies = copies.saturating_mul(binding.least.max(1));
            *room = (room.checked_sub(copies).filter(|_| depth < MAX_ATTRIBUTE_DEPTH)).ok_or_else(|| {
                format!("has more than {MAX_ATTRIBUTES} attributes, or nests them more than {MAX_ATTRIBUTE_DEPTH} deep")
            })?;
            match self.attributes.get(&binding.code) {
                Some(Definition::Complex(parts)) => self.check_bindings(parts, copies, depth + 1, room)?,
                Some(Definition::Simple { .. }) => {}
                None => return Err(format!("has the attribute {}, which is not defined", binding.code)),
            }
        }
        Ok(())
    }
}

fn object_type(element: &Element) -> ObjectType {
    let links = element.all("featureBinding").chain(element.all("informationBinding")).enumerate().flat_map(
        |(number, binding)| {
            binding.all("featureType").chain(binding.all("informationType")).map(move |target| Link {
                association: binding.get("association").into(),
                role: binding.get("role").into(),
                target: target.value().into(),
                binding: number,
                least: bound(binding, "lower").unwrap_or(0),
                most: bound(binding, "upper"),
            })
        },
    );
    ObjectType {
        primitives: element.all("permittedPrimitives").map(|primitive| primitive.value().into()).collect(),
        bindings: bindings(element, "attributeBinding"),
        links: links.collect(),
    }
}

fn bindings(element: &Element, name: &'static str) -> Vec<Binding> {
    let binding = |element: &Element| Binding {
        code: element.get("attribute").into(),
        least: bound(element, "lower").unwrap_or(0),
        most: bound(element, "upper"),
        permitted: element.inside("permittedValues").map(|value| value.value().into()).collect(),
    };
    element.all(name).map(binding).collect()
}

fn bound(binding: &Element, name: &'static str) -> Option<usize> {
    binding.all("multiplicity").next()?.get(name).parse().ok()
}
