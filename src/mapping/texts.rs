//! The standard texts of the tables, which a profile can switch off or translate.

use std::collections::BTreeSet;

use smol_str::SmolStr;

use super::Tables;
use super::schema::{AttributeRule, ObjectRule};

/// For the caution area over a zone of confidence that changes with time (Annex C 3.8).
pub const CONTINUAL_CHANGE: &str = "Area of continual change in depth";

impl Tables {
    /// The names of the optional texts: an attribute, or an attribute and a value as `status.28`.
    pub fn optional_keys(&self) -> BTreeSet<String> {
        let mut keys = BTreeSet::new();
        for (code, rule) in self.attribute_rules() {
            let values = rule.values.iter().filter(|(_, value)| value.optional);
            keys.extend(values.flat_map(|(value, _)| [code.to_string(), format!("{code}.{value}")]));
            keys.extend(rule.optional.filter(|&optional| optional).map(|_| code.to_string()));
        }
        keys
    }

    /// Every text that a rule can write to INFORM, as the tables have it.
    pub fn standard_texts(&self) -> BTreeSet<&str> {
        let of_objects = self.object_rules().flat_map(|rule| rule.inform.iter().chain(&rule.structure_inform));
        let of_attributes = self.attribute_rules().into_iter().flat_map(|(_, rule)| {
            let of_values = rule.values.values().flat_map(|value| &value.inform);
            rule.inform.iter().chain(&rule.otherwise).chain(rule.texts.values()).chain(of_values)
        });
        of_objects
            .chain(of_attributes)
            .map(String::as_str)
            .chain([CONTINUAL_CHANGE, super::dated::DATED_FILE])
            .collect()
    }

    fn object_rules(&self) -> impl Iterator<Item = &ObjectRule> {
        let rules = self.features.values().chain(self.companions.values()).chain(self.information.values());
        rules.flat_map(|rule| std::iter::once(rule).chain(&rule.case))
    }

    /// The general rules and every local one.
    fn attribute_rules(&self) -> Vec<(&SmolStr, &AttributeRule)> {
        let local = self
            .object_rules()
            .flat_map(|rule| rule.attribute.iter().chain(rule.give.iter().flat_map(|gift| &gift.attribute)));
        let mut rules: Vec<_> = self.attributes.iter().chain(local).collect();
        let mut at = 0;
        while let Some(&(_, rule)) = rules.get(at) {
            rules.extend(&rule.attribute);
            at += 1;
        }
        rules
    }
}
