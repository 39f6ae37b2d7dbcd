//! Applies the attribute rules: fills one S-57 object from its inputs, and records the fate of each value.

use smallvec::SmallVec;

use super::content::{has_content, is};
use super::formats::plain_value;
use super::input::Scope;
use super::schema::{AttributeRule, ValueRule};
use super::{Input, Journal, Loss, ObjectRule, Reason, Tables};
use crate::date::Date;
use crate::finding::kinds::mapping as kinds;
use crate::finding::kinds::mapping::{CHECK_VALUE, STANDARD_TEXT};
use crate::finding::{Finding, Outcome, Severity};
use crate::s57::catalogue::AttrKind;
use crate::s57::{Attr, Attributes, Class};
use crate::s101::{Attribute, Value};
use crate::text::TextSettings;

/// Stands between the text files of one object, until they are made one.
pub const FURTHER_FILE: char = '\n';

pub struct Filling<'a, 'f> {
    pub tables: &'a Tables,
    pub text: &'a TextSettings,
    pub date: Date,
    pub journal: &'f mut Journal<'a>,
    pub feature: usize,
    pub object: usize,
    pub class: Class,
    /// The object is part of the Skin of the Earth.
    pub is_skin: bool,
    pub inputs: &'f [Input<'a>],
    pub attributes: Attributes,
    /// About this object alone.
    pub findings: Vec<Finding>,
    /// Findings that will quote an attribute, once it is complete.
    pub reviews: Vec<(Finding, Attr)>,
    pub wording: Wording,
}

/// What bears on the next text that is written.
#[derive(Default)]
pub struct Wording {
    /// Added in brackets: when it applies, or to whom.
    pub(super) qualifier: String,
    /// Its dates have not begun, so it may only be text, which can say so.
    pub(super) is_pending: bool,
    /// INFORM has words of the source's own.
    pub(super) has_source_text: bool,
}

/// A rule, with the clause that its findings cite.
#[derive(Clone, Copy)]
pub(super) struct Cited<'a> {
    pub rule: &'a AttributeRule,
    pub clause: &'a str,
}

/// Sibling attributes that wait to be converted.
type Work<'a> = SmallVec<[(&'a Attribute, Cited<'a>); 8]>;

impl<'a> Filling<'a, '_> {
    /// Applies a rule and those that it refines, given with the most specific first.
    pub fn fill(&mut self, rules: &[&'a ObjectRule]) {
        let clause = rules.iter().find_map(|rule| rule.clause.as_deref()).unwrap_or_default();
        // A rule's own values are meant for its own class, not for that of a case which changes it.
        let naming = rules.iter().position(|rule| rule.object.is_some()).unwrap_or(0);
        let fitting = &rules[..=naming];
        for rule in fitting {
            for (attribute, value) in rule.set.iter() {
                self.write(attribute, value);
            }
            if let Some(text) = &rule.inform {
                self.inform(text, &[]);
            }
        }
        let inputs = self.inputs;
        self.convert_inputs(inputs.iter().filter(|input| input.dated_by.is_none()), rules, clause);
        self.convert_dated(rules, clause);
        for (attribute, value) in fitting.iter().flat_map(|rule| rule.default.iter()) {
            match self.attributes.known(attribute) {
                None => self.attributes.set(attribute, value),
                // A standard text, such as that of a season, does not say what the object is.
                Some(text) if attribute == Attr::INFORM && !self.wording.has_source_text => {
                    self.attributes.set(attribute, format!("{value}{}{text}", self.text.separator));
                }
                Some(_) => {}
            }
        }
        for (mut finding, attribute) in std::mem::take(&mut self.reviews) {
            if let Some(value) = self.attributes.known(attribute) {
                finding.message += &format!(" {attribute} reads \"{}\".", value.trim_end_matches('.'));
                self.findings.push(finding);
            }
        }
    }

    pub(super) fn convert_inputs<'i>(
        &mut self,
        inputs: impl Iterator<Item = &'i Input<'a>>,
        rules: &[&'a ObjectRule],
        clause: &'a str,
    ) where
        'a: 'i,
    {
        let mut work = Work::new();
        for &Input { attribute, scope, chosen, .. } in inputs {
            if !chosen && !is_taken(attribute, rules) {
                self.lose(attribute, Reason::NotTaken, clause);
                continue;
            }
            let scopes = scope.into_iter().chain(rules.iter().map(|rule| rule.scope(clause)));
            if let Some(cited) = self.resolve(attribute, scopes) {
                work.push((attribute, cited));
            }
        }
        self.convert_all(&mut work);
    }

    pub(super) fn input_of(&self, attribute: &Attribute) -> Option<&Input<'a>> {
        self.inputs.iter().find(|input| std::ptr::eq(input.attribute, attribute))
    }

    /// The rule for an attribute. `None` if the attribute is dropped, which is then on record.
    fn resolve(&mut self, attribute: &'a Attribute, scopes: impl Iterator<Item = Scope<'a>>) -> Option<Cited<'a>> {
        let mut found = None;
        for scope in scopes {
            if scope.drop.contains(&attribute.code) {
                self.lose(attribute, Reason::ByRule, scope.clause);
                return None;
            }
            if let Some(rule) = scope.attribute.get(&attribute.code) {
                found = Some(Cited { rule, clause: rule.clause.as_deref().unwrap_or(scope.clause) });
                break;
            }
        }
        let cited = found.or_else(|| self.general(attribute));
        match cited {
            None => self.lose(attribute, Reason::UnknownAttribute, "2.4"),
            Some(Cited { rule, clause }) if rule.drop == Some(true) || rule.read_elsewhere == Some(true) => {
                self.lose_as(attribute, Reason::ByRule, clause, rule.loss)
            }
            Some(_) => return cited,
        }
        None
    }

    pub(super) fn general(&self, attribute: &Attribute) -> Option<Cited<'a>> {
        let rule = self.tables.attributes.get(&attribute.code)?;
        Some(Cited { rule, clause: rule.clause.as_deref().unwrap_or_default() })
    }

    /// Converts sibling attributes, all instances of one attribute together.
    fn convert_all(&mut self, work: &mut [(&'a Attribute, Cited<'a>)]) {
        work.sort_by_key(|(_, cited)| cited.rule.order);
        let mut rest = work;
        while let Some(&(_, cited)) = rest.first() {
            let mut instances = SmallVec::<[_; 4]>::new();
            for at in 0..rest.len() {
                if std::ptr::eq(rest[at].1.rule, cited.rule) {
                    instances.push(rest[at].0);
                    rest[instances.len() - 1..=at].rotate_right(1);
                }
            }
            rest = &mut rest[instances.len()..];
            self.convert(&instances, cited);
        }
    }

    fn convert(&mut self, mut instances: &[&'a Attribute], cited: Cited<'a>) {
        let Cited { rule, clause } = cited;
        if let (Some(true), [first, surplus @ ..]) = (rule.first, instances) {
            surplus.iter().for_each(|instance| self.lose(instance, Reason::Surplus, clause));
            instances = std::slice::from_ref(first);
        }
        if let Some(message) = rule.review.as_ref().or(rule.mention.as_ref())
            && let Some(known) = instances.iter().find(|instance| has_content(instance))
        {
            let kind = if rule.review.is_some() { &CHECK_VALUE } else { &STANDARD_TEXT };
            self.quote(Finding::new(kind, clause, message).key(known.code.clone()), rule.to);
        }
        if let Some(format) = rule.format {
            return format.apply(self, instances, cited);
        }
        for (attribute, value) in rule.set.iter().filter(|(attribute, _)| self.allows(*attribute)).collect::<Vec<_>>() {
            self.write(attribute, value);
        }
        for &instance in instances {
            match (&instance.value, &rule.inform) {
                (Value::Simple(_), _) => self.convert_value(instance, cited),
                (Value::Complex(_), Some(template)) => self.convert_to_sentence(instance, template, cited),
                (Value::Complex(parts), None) => self.convert_parts(parts, cited),
            }
        }
    }

    pub(super) fn convert_parts(&mut self, parts: impl IntoIterator<Item = &'a Attribute>, parent: Cited<'a>) {
        let scope = Scope { clause: parent.clause, drop: &[], attribute: &parent.rule.attribute };
        let mut work: Work =
            parts.into_iter().filter_map(|part| Some((part, self.resolve(part, [scope].into_iter())?))).collect();
        self.convert_all(&mut work);
    }

    fn convert_value(&mut self, value: &'a Attribute, cited: Cited<'a>) {
        let Cited { rule, clause } = cited;
        if let Some((key, special)) = rule.values.iter().find(|(key, _)| is(value, key)) {
            return self.convert_listed(value, key, special, cited);
        }
        if rule.drop_others == Some(true) {
            return self.lose(value, Reason::ByRule, clause);
        }
        let text = value.text();
        let Some(to) = rule.to else {
            return match &rule.inform {
                Some(template) if !text.is_empty() => self.optional_text(value, template, cited),
                _ if text.is_empty() => self.lose(value, Reason::NoPlace, clause),
                _ => self.lose(value, Reason::BadValue, clause),
            };
        };
        // Where the tables list Boolean values, a digit that is neither must not pass as a listed value.
        let translated_only = rule.values.contains_key("true") && !text.is_empty();
        let Some(plain) = plain_value(to, text).filter(|_| !translated_only) else {
            return self.lose(value, Reason::BadValue, clause);
        };
        self.put(&[value], to, &plain, cited);
        if let Some(template) = rule.inform.as_ref().filter(|_| !text.is_empty()) {
            self.optional_text(value, template, cited);
        }
    }

    fn convert_listed(&mut self, value: &'a Attribute, key: &'a str, special: &'a ValueRule, cited: Cited<'a>) {
        let Cited { rule, clause } = cited;
        let mandatory = |to: &Attr| self.class.mandatory().iter().any(|group| group.contains(to));
        let target = special.to.as_ref().or(special.if_mandatory.as_ref().filter(|_| rule.to.iter().any(mandatory)));
        let assignments = rule.to.zip(target).map(|(to, target)| (to, target.0.as_str()));
        for (to, target) in assignments.into_iter().chain(special.set.iter()) {
            self.put(&[value], to, target, cited);
        }
        match &special.inform {
            Some(_) if special.optional && !self.wanted(&value.code, key) => {
                self.lose(value, Reason::SwitchedOff, clause)
            }
            Some(template) => {
                self.inform(template, &[]);
                self.keep(value, Outcome::Text);
                self.journal.group(&kinds::VALUE_AS_TEXT, [&value.code, key], clause, Some(self.feature), || {
                    format!(
                        "For {} {key}, which S-57 lacks, INFORM says \"{}\".",
                        value.code,
                        template.trim_end_matches('.')
                    )
                });
            }
            None if assignments.is_none() && special.set.is_empty() => {
                self.lose_as(value, Reason::ByRule, clause, special.loss.or(Some(Severity::Note)));
            }
            None => {}
        }
        self.review(value, special.review.as_deref(), rule.to.filter(|_| special.inform.is_none()), clause);
    }

    /// Writes `value`, which was made from `sources`, and records their fate.
    pub(super) fn put(&mut self, sources: &[&'a Attribute], to: Attr, value: &str, cited: Cited<'a>) {
        let refusal = match self.allows(to) {
            true => (!self.write(to, value)).then_some(Reason::Surplus),
            false => Some(Reason::NoPlace),
        };
        for source in sources {
            match (refusal, &cited.rule.otherwise) {
                (None, _) => self.keep(source, Outcome::Converted),
                (Some(_), Some(template)) if !source.text().is_empty() => self.optional_text(source, template, cited),
                (Some(reason), _) => self.lose(source, reason, cited.clause),
            }
        }
    }

    /// Neither a scale nor a date may switch off the Skin of the Earth, and no scale a meta object (S-58 553, 1554).
    pub(super) fn allows(&self, attribute: Attr) -> bool {
        let barred = match attribute {
            Attr::SCAMIN => self.is_skin || self.class.is_meta(),
            Attr::DATSTA | Attr::DATEND | Attr::PERSTA | Attr::PEREND => self.is_skin,
            Attr::CALSGN | Attr::COMCHA | Attr::SIGFRQ => self.wording.is_pending,
            _ => false,
        };
        !barred && self.class.allows(attribute)
    }

    /// False if the attribute holds one value, and has another already.
    fn write(&mut self, to: Attr, value: &str) -> bool {
        match self.attributes.known(to) {
            None if value.is_empty() && means_nothing_if_empty(to) => {}
            None => self.attributes.set(to, value),
            Some(old) if value.is_empty() || (old == value && to != Attr::COLOUR) => {}
            // Red, white, red is three bands; in any other list a repeat says nothing.
            Some(old) if to.kind() == Some(AttrKind::List) => {
                if to == Attr::COLOUR || !old.split(',').any(|item| item == value) {
                    self.attributes.set(to, format!("{old},{value}"));
                }
            }
            Some(_) if matches!(to, Attr::INFORM | Attr::NINFOM) => self.append(to, value),
            Some(old) if matches!(to, Attr::TXTDSC | Attr::NTXTDS) => {
                if !old.split(FURTHER_FILE).any(|file| file == value) {
                    self.attributes.set(to, format!("{old}{FURTHER_FILE}{value}"));
                }
            }
            Some(_) => return false,
        }
        true
    }

    pub(super) fn keep(&mut self, attribute: &'a Attribute, outcome: Outcome) {
        self.journal.keep(attribute, outcome, self.feature, self.object);
    }

    pub(super) fn lose(&mut self, subject: &'a Attribute, reason: Reason, clause: &'a str) {
        self.lose_as(subject, reason, clause, None);
    }

    pub(super) fn lose_as(
        &mut self,
        subject: &'a Attribute,
        reason: Reason,
        clause: &'a str,
        severity: Option<Severity>,
    ) {
        let loss = match (reason, has_content(subject)) {
            (Reason::UnknownAttribute, _) | (_, true) => {
                let severity = severity.or_else(|| self.general(subject)?.rule.loss).unwrap_or(Severity::Note);
                Loss { subject, reason, clause, severity }
            }
            (Reason::NotTaken, false) => Loss { subject, reason, clause, severity: Severity::Note },
            (_, false) => Loss { subject, reason: Reason::Empty, clause, severity: Severity::Note },
        };
        self.journal.lose(loss, self.feature);
    }
}

fn is_taken(Attribute { code, .. }: &Attribute, rules: &[&ObjectRule]) -> bool {
    rules
        .iter()
        .all(|rule| rule.attribute.contains_key(code) || rule.take.as_ref().is_none_or(|take| take.contains(code)))
}

/// An unknown depth or colour tells the mariner something; an unknown name, file, date or SCAMIN does not.
fn means_nothing_if_empty(attribute: Attr) -> bool {
    attribute.kind() == Some(AttrKind::Text)
        || matches!(attribute, Attr::SCAMIN | Attr::DATSTA | Attr::DATEND | Attr::PERSTA | Attr::PEREND | Attr::SORDAT)
}
