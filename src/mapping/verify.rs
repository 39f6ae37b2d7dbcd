//! The checks on a rule that need more than its own words: other rules, and what S-57 allows where.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::Tables;
use super::rules::Family;
use super::schema::{AttributeRule, AttributeRules, ObjectRule, Relationship};
use crate::s57::Class;

pub struct Fault {
    /// The text in the rule that is at fault.
    pub near: String,
    pub cause: String,
}

fn require(holds: bool, near: impl ToString, cause: impl FnOnce() -> String) -> Result<(), Fault> {
    if holds { Ok(()) } else { Err(Fault { near: near.to_string(), cause: cause() }) }
}

pub fn rule(tables: &Tables, family: Family, name: &str) -> Result<(), Fault> {
    match family {
        Family::Feature => {
            let rule = &tables.features[name];
            for variant in std::iter::once(rule).chain(&rule.case) {
                let class = variant.object.or(rule.object);
                let omitted = variant.omit || (rule.omit && variant.object.is_none());
                let explained = variant.finding.is_some() || rule.finding.is_some();
                require(omitted || class.is_some(), "", || "give an `object`, or `omit = true`".into())?;
                require(!omitted || explained, "omit", || "`omit` needs a `finding` that says why".into())?;
                object(tables, variant, class)?;
            }
            Ok(())
        }
        Family::Companion => {
            let rule = &tables.companions[name];
            require(rule.object.is_some(), "", || "give an `object`".into())?;
            object(tables, rule, rule.object)
        }
        Family::Information => object(tables, &tables.information[name], None),
        Family::Attribute => attribute(tables, &tables.attributes[name]),
        Family::Association => {
            let rule = &tables.associations[name];
            require(rule.becomes.is_some(), "", || "say what it `becomes`".into())?;
            let directed = rule.becomes == Some(Relationship::Nothing) || rule.roles.is_some();
            require(directed, "", || "give the `roles` of the whole and of its parts".into())
        }
    }
}

fn object(tables: &Tables, rule: &ObjectRule, class: Option<Class>) -> Result<(), Fault> {
    if let Some(class) = class {
        let assigned = rule.set.iter().chain(rule.default.iter()).map(|(attribute, _)| attribute);
        for attribute in
            assigned.chain(rule.attribute.values().filter(|rule| rule.otherwise.is_none()).filter_map(|rule| rule.to))
        {
            require(class.allows(attribute), attribute, || format!("{class} has no attribute {attribute}"))?;
        }
    }
    let listed = rule.take.iter().flatten().chain(&rule.drop).chain(&rule.each);
    known(
        listed.chain(rule.when.codes()).chain(rule.unless.iter().flat_map(|unless| unless.codes())),
        &tables.attributes,
    )?;
    known(&rule.companions, &tables.companions)?;
    for gift in &rule.give {
        known([&gift.via], &tables.associations)?;
        known(&gift.to, &tables.features)?;
        known(
            gift.take.iter().flatten().chain(gift.unless.iter().flat_map(|unless| unless.codes())),
            &tables.attributes,
        )?;
        local_attributes(tables, &gift.attribute)?;
    }
    local_attributes(tables, &rule.attribute)
}

fn local_attributes(tables: &Tables, rules: &AttributeRules) -> Result<(), Fault> {
    known(rules.keys(), &tables.attributes)?;
    rules.values().try_for_each(|rule| attribute(tables, rule))
}

fn attribute(tables: &Tables, rule: &AttributeRule) -> Result<(), Fault> {
    for (source, value) in &rule.values {
        for target in value.to.iter().chain(&value.if_mandatory) {
            let checked = rule.to.map_or(Err("the attribute has no `to`".into()), |to| to.validate(&target.0));
            checked.map_err(|cause| Fault { near: source.to_string(), cause })?;
        }
    }
    if let Some(format) = rule.format {
        let (targets, texts) = format.needs();
        let given = usize::from(rule.to.is_some()) + usize::from(rule.to.and(rule.and).is_some());
        require(given >= targets, "format", || {
            format!("this format needs {}", ["`to`", "`to` and `and`"][targets - 1])
        })?;
        for key in texts {
            require(rule.texts.contains_key(*key), "format", || format!("this format needs `texts.{key}`"))?;
        }
    }
    local_attributes(tables, &rule.attribute)
}

fn known<'a, R>(names: impl IntoIterator<Item = &'a SmolStr>, rules: &FxHashMap<SmolStr, R>) -> Result<(), Fault> {
    names.into_iter().try_for_each(|name| require(rules.contains_key(name), name, || no_rule(name, rules.keys())))
}

pub fn no_rule<'a>(name: &str, names: impl Iterator<Item = &'a SmolStr>) -> String {
    match names.min_by_key(|known| (strsim::levenshtein(name, known), *known)) {
        Some(nearest) => format!("there is no rule for `{name}` (the nearest is `{nearest}`)"),
        None => format!("there is no rule for `{name}`"),
    }
}
