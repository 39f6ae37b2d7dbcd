//! What the attributes of a source hold.

use crate::s101::Attribute;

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

/// The date ranges among the attributes of a thing.
pub fn ranges(attributes: &[Attribute]) -> impl Iterator<Item = &Attribute> {
    let is_range = |attribute: &&Attribute| matches!(attribute.code.as_str(), "fixedDateRange" | "periodicDateRange");
    attributes.iter().filter(is_range).filter(|range| has_content(range))
}
