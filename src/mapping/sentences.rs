//! Standard texts for INFORM, filled from the source's values.

use super::Reason;
use super::content::is;
use super::filling::{Cited, Filling};
use crate::finding::kinds::mapping as kinds;
use crate::finding::{Finding, Outcome};
use crate::s57::Attr;
use crate::s101::Attribute;
use crate::text::qualified;

impl<'a> Filling<'a, '_> {
    /// Writes the parts that `template` names into one sentence, followed in brackets by those that have one of the
    /// rule's `texts`. The others convert by their own rules.
    pub(super) fn convert_to_sentence(&mut self, complex: &'a Attribute, template: &str, cited: Cited<'a>) {
        let named = |part: &&Attribute| template.split(['{', '}']).skip(1).step_by(2).any(|code| part.code == code);
        let (named, others): (Vec<_>, Vec<_>) = complex.children().iter().partition(named);
        let is_qualifier = |part: &&Attribute| cited.rule.texts.contains_key(&part.code) && !part.text().is_empty();
        let (qualifiers, others): (Vec<_>, Vec<_>) = others.into_iter().partition(is_qualifier);
        let mut words: Vec<(&str, String)> = Vec::new();
        let mut spoken = Vec::new();
        for part in named {
            match self.word(part) {
                _ if words.iter().any(|(code, _)| part.code == *code) => self.lose(part, Reason::Surplus, cited.clause),
                Some(word) => {
                    words.push((&part.code, word));
                    spoken.push(part);
                }
                None => self.lose(part, Reason::BadValue, cited.clause),
            }
        }
        let phrase = |part: &&Attribute| sentence(&cited.rule.texts[&part.code], &[("", part.text().into())]);
        let dates = Some(self.wording.qualifier.clone()).filter(|dates| !dates.is_empty());
        let qualifier = qualifiers.iter().map(phrase).chain(dates).collect::<Vec<_>>().join(", ");
        spoken.extend(qualifiers);
        // The first part that a sentence names is its figure, without which it says nothing.
        let figure = template.split(['{', '}']).nth(1).unwrap_or_default();
        if !words.iter().any(|(code, word)| *code == figure && !word.is_empty()) {
            spoken.iter().for_each(|part| self.lose(part, Reason::NoPlace, cited.clause));
        } else if cited.rule.optional == Some(true) && !self.wanted(&complex.code, "") {
            spoken.iter().for_each(|part| self.lose(part, Reason::SwitchedOff, cited.clause));
        } else {
            let dates = std::mem::replace(&mut self.wording.qualifier, qualifier);
            self.inform(template, &words);
            self.wording.qualifier = dates;
            spoken.iter().for_each(|part| self.keep(part, Outcome::Text));
        }
        self.convert_parts(others, cited);
    }

    /// A value as it stands in a sentence. `None` if its attribute lists words, and has none for it.
    pub(super) fn word(&self, value: &Attribute) -> Option<String> {
        let listed = self.general(value).map(|cited| &cited.rule.values).filter(|values| !values.is_empty());
        match listed {
            Some(values) if !value.text().is_empty() => values.iter().find(|(key, _)| is(value, key))?.1.word.clone(),
            // Only a decimal is tidied: a whole number may be an identifier, with zeroes that matter.
            _ => Some(
                value.number().filter(|_| value.text().contains('.')).map_or(value.text().into(), |n| n.to_string()),
            ),
        }
    }

    pub(super) fn optional_text(&mut self, value: &'a Attribute, template: &str, cited: Cited<'a>) {
        if cited.rule.optional == Some(true) && !self.wanted(&value.code, "") {
            return self.lose(value, Reason::SwitchedOff, cited.clause);
        }
        let word = self.word(value).unwrap_or_else(|| value.text().into());
        self.inform(template, &[("", word)]);
        self.keep(value, Outcome::Text);
    }

    pub(super) fn wanted(&self, code: &str, value: &str) -> bool {
        let choices = &self.text.optional;
        let by_value = (!choices.is_empty()).then(|| choices.get(&format!("{code}.{value}"))).flatten();
        by_value.or(choices.get(code)).copied().unwrap_or(self.text.optional_texts)
    }

    /// Adds a standard text to INFORM, and its national wording to NINFOM.
    pub(super) fn inform(&mut self, template: &str, words: &[(&str, String)]) {
        let national = self.text.national_wording.get(template).map(|wording| (Attr::NINFOM, wording.as_str()));
        for (attribute, template) in std::iter::once((Attr::INFORM, template)).chain(national) {
            self.append(attribute, &sentence(template, words));
        }
    }

    pub(super) fn append(&mut self, attribute: Attr, text: &str) {
        let qualifier = if matches!(attribute, Attr::INFORM | Attr::NINFOM) { &self.wording.qualifier } else { "" };
        self.attributes.append_text(&self.text.separator, attribute, &qualified(text, qualifier));
    }

    pub(super) fn review(&mut self, subject: &Attribute, request: Option<&str>, to: Option<Attr>, clause: &str) {
        if let Some(request) = request {
            self.quote(Finding::new(&kinds::CHECK_VALUE, clause, request).key(subject.code.clone()), to);
        }
    }

    /// Raises a finding that quotes an attribute, by default INFORM, once that is complete.
    pub(super) fn quote(&mut self, finding: Finding, attribute: Option<Attr>) {
        self.reviews.push((finding, attribute.unwrap_or(Attr::INFORM)));
    }
}

/// A template with each `{code}` replaced by its word, or by nothing.
pub(super) fn sentence(template: &str, words: &[(&str, String)]) -> String {
    let piece = |(at, piece)| match at % 2 {
        0 => piece,
        _ => words.iter().find(|(code, _)| *code == piece).map_or("", |(_, word)| word.as_str()),
    };
    template.split(['{', '}']).enumerate().map(piece).collect::<String>().trim().into()
}
