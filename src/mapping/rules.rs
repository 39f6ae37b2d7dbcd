//! All the rules, by the name of what they convert.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::schema::{AssociationRule, AttributeRule, ObjectRule};

#[derive(Clone, Debug, Default)]
pub struct Tables {
    pub features: FxHashMap<SmolStr, ObjectRule>,
    pub companions: FxHashMap<SmolStr, ObjectRule>,
    pub information: FxHashMap<SmolStr, ObjectRule>,
    pub attributes: FxHashMap<SmolStr, AttributeRule>,
    pub associations: FxHashMap<SmolStr, AssociationRule>,
}

#[derive(Clone, Copy)]
pub(super) enum Family {
    Feature,
    Companion,
    Information,
    Attribute,
    Association,
}
