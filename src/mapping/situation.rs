//! Testing conditions against a feature.

use smol_str::SmolStr;

use super::condition::{Conditions, Expected, Primitive, Test};
use super::content::{has_content, is};
use super::{Gift, Input, ObjectRule};
use crate::s101::Attribute;

/// What conditions are tested against: one part of one feature.
pub struct Situation<'a, 's> {
    pub primitive: Primitive,
    pub inputs: &'s [Input<'a>],
    /// The types of the features that it collects.
    pub members: &'s [&'a str],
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
