//! The attributes that go into one object.

use smol_str::SmolStr;

use super::content::{has_content, ranges};
use super::schema::AttributeRules;
use super::{AssociationRule, ObjectRule};
use crate::s101::Attribute;

/// An attribute of the feature itself, of one of its information types, or given to it by another feature.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    pub attribute: &'a Attribute,
    /// All the attributes of what it belongs to, whose dates and languages bear on it.
    pub siblings: &'a [Attribute],
    /// Those siblings, if they have dates that the object will not have.
    pub dated_by: Option<&'a [Attribute]>,
    /// The rules of the information type or the gift that it came by.
    pub scope: Option<Scope<'a>>,
    /// A part of the instance that this object is made for, and so taken whatever `take` says.
    pub chosen: bool,
}

/// Rules that replace the general ones for some attributes.
#[derive(Clone, Copy)]
pub struct Scope<'a> {
    pub clause: &'a str,
    pub drop: &'a [SmolStr],
    pub attribute: &'a AttributeRules,
}

impl<'a> Input<'a> {
    /// The attributes of a feature, or the parts of one of them.
    pub fn all(siblings: &'a [Attribute]) -> impl Iterator<Item = Self> {
        siblings.iter().map(move |attribute| Self { attribute, siblings, dated_by: None, scope: None, chosen: false })
    }

    pub fn is_known(&self) -> bool {
        has_content(self.attribute)
    }

    pub fn of_information(self, rule: &'a ObjectRule) -> Self {
        Self { scope: Some(rule.scope("24")), ..self.dated() }
    }

    pub fn given(self, rules: &'a AttributeRules, via: &'a AssociationRule) -> Self {
        let clause = via.clause.as_deref().unwrap_or("25");
        Self { scope: Some(Scope { clause, drop: &[], attribute: rules }), ..self }
    }

    /// It holds only on the dates among its siblings.
    pub fn dated(self) -> Self {
        Self { dated_by: ranges(self.siblings).next().map(|_| self.siblings), ..self }
    }
}

impl ObjectRule {
    /// `clause` stands in for a case that has none of its own.
    pub(super) fn scope<'a>(&'a self, clause: &'a str) -> Scope<'a> {
        let clause = self.clause.as_deref().unwrap_or(clause);
        Scope { clause, drop: &self.drop, attribute: &self.attribute }
    }
}

/// The inputs of each object where `path` asks for one object for each instance of an attribute. The parts of the
/// chosen instance come first, as attributes of their own. With no instance, there is still one object.
pub fn split<'a>(inputs: Vec<Input<'a>>, path: &[SmolStr]) -> Vec<Vec<Input<'a>>> {
    let Some((code, deeper)) = path.split_first() else { return vec![inputs] };
    let (instances, others): (Vec<_>, Vec<_>) = inputs.into_iter().partition(|input| input.attribute.code == *code);
    if instances.is_empty() {
        return vec![others];
    }
    let each = |instance: Input<'a>| {
        let parts = match instance.attribute.children() {
            [] => std::slice::from_ref(instance.attribute),
            parts => parts,
        };
        split(
            Input::all(parts).map(|part| Input { chosen: true, ..part }).chain(others.iter().copied()).collect(),
            deeper,
        )
    };
    instances.into_iter().flat_map(each).collect()
}
