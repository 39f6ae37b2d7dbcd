//! Applying the tables to one feature or information record.

use smol_str::SmolStr;

use super::Log;
use super::tables::{Fate, Primitive, Rule, Tables};
use crate::finding::kinds::edition as kinds;
use crate::s101::{Association, Attribute, AttributeList, Edition, SpatialKind, SpatialRef, Value};

pub struct Subject<'a> {
    tables: &'static Tables,
    edition: Edition,
    primitive: Option<Primitive>,
    log: &'a mut Log,
    /// What the rules ask of the record as a whole.
    new_type: Option<&'static SmolStr>,
    texts: Vec<Attribute>,
}

impl<'a> Subject<'a> {
    pub fn new(tables: &'static Tables, edition: Edition, geometry: &[SpatialRef], log: &'a mut Log) -> Self {
        let primitive = geometry.first().map(|part| match part.kind {
            SpatialKind::Point | SpatialKind::MultiPoint => Primitive::Point,
            SpatialKind::Curve | SpatialKind::CompositeCurve => Primitive::Curve,
            SpatialKind::Surface => Primitive::Surface,
        });
        Self { tables, edition, primitive, log, new_type: None, texts: Vec::new() }
    }

    pub fn upgrade(mut self, code: &mut SmolStr, attributes: &mut Vec<Attribute>) {
        self.upgrade_list(code, attributes);
        let rules = self.tables.features.get(code).map_or(&[][..], Vec::as_slice);
        if let Some(rule) = rules.iter().find(|rule| self.is_subject_of(rule)) {
            self.follow(rule, code, "");
        }
        attributes.append(&mut self.texts);
        if let Some(new_type) = self.new_type.or_else(|| self.tables.types.get(code)) {
            self.log.changed(code);
            *code = new_type.clone();
        }
    }

    /// `owner` is the type or the complex attribute that has `list`.
    fn upgrade_list(&mut self, owner: &str, list: &mut Vec<Attribute>) {
        let mut added = Vec::new();
        let mut place = 0;
        while let Some(Attribute { code, value, .. }) = list.get_mut(place) {
            if let Value::Complex(children) = value {
                self.upgrade_list(code, children);
            }
            let Some(rule) = self.rule_for(owner, list, place) else {
                place += 1;
                continue;
            };
            self.follow(rule, &list[place].code, list[place].text());
            added.extend(&rule.add);
            match rule.fate {
                Fate::Kept => {
                    rewrite(&mut list[place], rule);
                    place += 1;
                }
                fate => self.log.removed(&list.remove(place), fate),
            }
        }
        for (code, value) in added {
            if list.one(code).is_none() {
                list.push(Attribute::implied(code, value));
            }
        }
    }

    fn rule_for(&self, owner: &str, list: &[Attribute], place: usize) -> Option<&'static Rule> {
        let attribute = &list[place];
        self.tables.attributes.get(&attribute.code)?.iter().find(|rule| {
            self.is_subject_of(rule)
                && (rule.on.is_empty() || rule.on.iter().any(|code| code == owner))
                && (rule.values.is_empty() || rule.values.iter().any(|value| value == attribute.text()))
                && rule.unless.as_ref().is_none_or(|code| list.one(code).is_none())
        })
    }

    fn is_subject_of(&self, rule: &Rule) -> bool {
        rule.editions.is_none_or(|[first, last]| (first..=last).contains(&self.edition))
            && rule.primitive.is_none_or(|primitive| self.primitive == Some(primitive))
    }

    /// The parts of a rule that concern the whole record.
    fn follow(&mut self, rule: &'static Rule, code: &str, value: &str) {
        self.log.changed(code);
        self.new_type = rule.feature_type.as_ref().or(self.new_type);
        if let Some(text) = &rule.inform {
            let text =
                Attribute { implied: rule.fate != Fate::Text, ..Attribute::simple("text", &text.replace("{}", value)) };
            self.texts.push(Attribute::complex("information", vec![text]));
        }
        let findings = [
            (&kinds::EDITION_VALUE_DROPPED, &rule.note),
            (&kinds::EDITION_CHANGE, &rule.check),
            (&kinds::EDITION_MEANING, &rule.action),
        ];
        for (kind, message) in findings {
            message.iter().for_each(|message| self.log.raise(kind, code, message));
        }
    }
}

fn rewrite(attribute: &mut Attribute, rule: &Rule) {
    if let Some(code) = &rule.rename {
        attribute.code = code.clone();
    }
    if let (Some(new), Value::Simple(value)) = (&rule.to, &mut attribute.value) {
        *value = new.clone();
    }
    if let Some(number) = attribute.number().filter(|_| rule.round_up) {
        attribute.value = Value::Simple(number.ceil().to_string().into());
    }
    if let Some(code) = &rule.wrap {
        *attribute = Attribute::complex(code, vec![attribute.clone()]);
    }
}

pub fn rename_roles(tables: &Tables, links: &mut [Association], log: &mut Log) {
    for link in links {
        let own = tables.association_roles.get(&link.code).and_then(|roles| roles.get(&link.role));
        if let Some(role) = own.or_else(|| tables.roles.get(&link.role)) {
            log.changed(&link.role);
            link.role = role.clone();
        }
    }
}
