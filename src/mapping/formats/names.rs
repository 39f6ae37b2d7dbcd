//! Names (Annex C 2.5.8, 27.129, 27.132).

use super::{Cited, Filling, Reason, present, text_of};
use crate::finding::{Outcome, Severity};
use crate::mapping::language::Language;
use crate::mapping::sentences::sentence;
use crate::s101::Attribute;

const DEFAULT_USAGE: &str = "1";
const ALTERNATE_USAGE: &str = "2";

struct Name<'a> {
    whole: &'a Attribute,
    parts: Vec<&'a Attribute>,
    text: &'a str,
    language: Language<'a>,
    usage: &'a str,
}

fn read<'a>(filling: &mut Filling<'a, '_>, instances: &[&'a Attribute], cited: Cited<'a>) -> Vec<Name<'a>> {
    let name = |&whole| {
        let parts = filling.parts(whole, ["name", "language", "nameUsage"], cited);
        let [text, _, usage] = parts.map(text_of);
        Name { whole, parts: present(parts), text, language: filling.language(whole, "name"), usage }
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
    let with_usage = |usages: &'static [&str]| {
        let of_usage = |&usage| names.iter().enumerate().filter(move |(_, name)| name.usage == usage);
        usages.iter().flat_map(of_usage).filter(|(_, name)| !name.text.is_empty())
    };
    // An English name is taken whatever its usage, rather than leave OBJNAM to a national one.
    let is_named = any_usage || with_usage(&[DEFAULT_USAGE, ALTERNATE_USAGE]).next().is_some();
    let english =
        with_usage(&[DEFAULT_USAGE, ALTERNATE_USAGE, ""]).find(|(_, name)| name.language == Language::English);
    let default = (english.filter(|_| is_named))
        .or_else(|| with_usage(if any_usage { &[DEFAULT_USAGE, ""] } else { &[DEFAULT_USAGE] }).next())
        .map(|(at, _)| at);
    let others =
        with_usage(if any_usage { &[ALTERNATE_USAGE, DEFAULT_USAGE, ""] } else { &[ALTERNATE_USAGE, DEFAULT_USAGE] });
    let alternate = others
        .filter(|(at, name)| {
            Some(*at) != default && (name.usage == ALTERNATE_USAGE || name.language != Language::English)
        })
        .min_by_key(|(_, name)| (name.usage.is_empty(), filling.national_rank(name.language)))
        .map(|(at, _)| at);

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
    let mut names = read(filling, instances, cited);
    names.sort_by_key(|name| name.language != Language::English);
    for name in names {
        if written || name.text.is_empty() {
            filling.lose(name.whole, Reason::Surplus, cited.clause);
        } else {
            filling.append(cited.to(), name.text);
            name.parts.iter().for_each(|part| filling.keep(part, Outcome::Text));
            (written, filling.wording.has_source_text) = (true, true);
        }
    }
}

/// The name stands in for an English text (16.27).
pub(super) fn for_text<'a>(filling: &mut Filling<'a, '_>, instances: &[&'a Attribute], cited: Cited<'a>) {
    match filling.wording.has_source_text {
        true => instances.iter().for_each(|name| filling.lose(name, Reason::ByRule, cited.clause)),
        false => as_text(filling, instances, cited),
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
