//! Names (Annex C 2.5.8, 27.129, 27.132).

use super::{Cited, Filling, Reason, present, text_of};
use crate::mapping::sentences::sentence;
use crate::report::{Outcome, Severity};
use crate::s101::{Attribute, is_english};

const DEFAULT_USAGE: &str = "1";
const ALTERNATE_USAGE: &str = "2";

struct Name<'a> {
    whole: &'a Attribute,
    parts: Vec<&'a Attribute>,
    text: &'a str,
    language: &'a str,
    usage: &'a str,
}

fn read<'a>(filling: &mut Filling<'a, '_>, instances: &[&'a Attribute], cited: Cited<'a>) -> Vec<Name<'a>> {
    let name = |&whole| {
        let parts = filling.parts(whole, ["name", "language", "nameUsage"], cited);
        let [text, language, usage] = parts.map(text_of);
        Name { whole, parts: present(parts), text, language, usage }
    };
    instances.iter().map(name).collect()
}

pub(super) fn names<'a>(filling: &mut Filling<'a, '_>, instances: &[&'a Attribute], cited: Cited<'a>) {
    let names = read(filling, instances, cited);
    let (international, national) = (cited.to(), cited.and());
    let needs_name = |group: &&[_]| {
        group.contains(&international) && group.iter().all(|&other| filling.attributes.known(other).is_none())
    };
    let any_usage = filling.text.names_without_usage || filling.class.mandatory().iter().any(needs_name);
    let national_language = filling.text.national_language.as_deref().unwrap_or_default();

    let candidates =
        |usage| names.iter().enumerate().filter(move |(_, name)| name.usage == usage && !name.text.is_empty());
    let unmarked = || candidates("").filter(|_| any_usage);
    let english_first = |(_, name): &(usize, &Name)| !is_english(name.language);
    let national_first = |(_, name): &(usize, &Name)| !name.language.eq_ignore_ascii_case(national_language);
    let default = candidates(DEFAULT_USAGE).min_by_key(english_first).or_else(|| unmarked().min_by_key(english_first));
    let default = default.map(|(at, _)| at);
    let in_another_language = unmarked().filter(|(at, name)| Some(*at) != default && !is_english(name.language));
    let alternate =
        candidates(ALTERNATE_USAGE).min_by_key(national_first).or(in_another_language.min_by_key(national_first));
    let alternate = alternate.map(|(at, _)| at);

    for (at, name) in names.iter().enumerate() {
        if !filling.allows(international) {
            filling.lose(name.whole, Reason::NoPlace, cited.clause);
        } else if Some(at) == default || Some(at) == alternate {
            filling.put(&name.parts, if Some(at) == default { international } else { national }, name.text, cited);
        } else if name.text.is_empty() || (name.usage.is_empty() && default.is_some()) {
            filling.lose_as(name.whole, Reason::ByRule, cited.clause, Some(Severity::Note));
        } else {
            let reason = match name.usage {
                "" => Reason::NameWithoutUsage,
                DEFAULT_USAGE | ALTERNATE_USAGE => Reason::Surplus,
                _ => Reason::BadValue,
            };
            filling.lose(name.whole, reason, cited.clause);
        }
    }
}

pub(super) fn as_text<'a>(filling: &mut Filling<'a, '_>, instances: &[&'a Attribute], cited: Cited<'a>) {
    let mut written = false;
    for name in read(filling, instances, cited) {
        if written || name.text.is_empty() {
            filling.lose(name.whole, Reason::Surplus, cited.clause);
        } else {
            filling.append(cited.to(), name.text);
            name.parts.iter().for_each(|part| filling.keep(part, Outcome::Text));
            written = true;
        }
    }
}

pub(super) fn suffix<'a>(filling: &mut Filling<'a, '_>, values: &[&'a Attribute], cited: Cited<'a>) {
    for value in values {
        if value.text().is_empty() || !filling.allows(cited.to()) {
            filling.lose(value, Reason::NoPlace, cited.clause);
        } else {
            filling.append(cited.to(), &sentence(cited.text("suffix"), &[("", value.text().into())]));
            filling.keep(value, Outcome::Converted);
        }
    }
}
