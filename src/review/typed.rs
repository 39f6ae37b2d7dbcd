//! Values as people type them. A slip is understood where it can mean only one thing, and refused otherwise.

use std::borrow::Cow;
use std::sync::LazyLock;

use regex_lite::Regex;

use crate::s57::{Attr, AttrKind};

/// Pairs of quotation marks, with those that a word processor puts in.
const QUOTES: [(char, char); 6] = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’'), ('«', '»'), ('„', '“')];

/// The value as S-57 writes it.
pub(super) fn value(attribute: Attr, text: &str) -> Result<String, String> {
    if attribute.is_prohibited() {
        return Err("an ENC may not have this attribute".into());
    }
    if text.chars().any(char::is_control) {
        return Err("an ENC may not hold line breaks or other control characters".into());
    }
    let text = unquoted(text).unwrap_or(text);
    let understood = match attribute.kind() {
        Some(AttrKind::Float | AttrKind::Integer | AttrKind::Enumerated) => number(attribute, text),
        Some(AttrKind::List) => Some(text.split(',').map(str::trim).collect::<Vec<_>>().join(",")),
        Some(AttrKind::Coded) => date(attribute, text),
        _ => None,
    };
    match understood.filter(|value| attribute.validate(value).is_ok()) {
        Some(value) => Ok(value),
        None => attribute.validate(text).map(|()| text.into()),
    }
}

/// What stands between quotation marks, if they enclose the whole text.
fn unquoted(text: &str) -> Option<&str> {
    QUOTES.iter().find_map(|&(open, close)| {
        let inner = text.strip_prefix(open)?.strip_suffix(close)?;
        // An apostrophe within a word, as in 'King's Rock', closes nothing.
        let is_letter = |side: Option<char>| side.is_some_and(char::is_alphabetic);
        let is_apostrophe = |(at, mark): (usize, &str)| {
            matches!(mark, "'" | "’")
                && is_letter(inner[..at].chars().next_back())
                && is_letter(inner[at + mark.len()..].chars().next())
        };
        inner.match_indices([open, close]).all(is_apostrophe).then_some(inner.trim())
    })
}

/// Takes off padding, and reads a decimal comma. `1,500` and, for a whole number, `22.000` could be either of two
/// numbers, so they are not read.
fn number(attribute: Attr, text: &str) -> Option<String> {
    static NUMBER: LazyLock<Regex> = LazyLock::new(|| pattern(r"^(?:\+|([-−]))?0*(\d*)(?:([.,])(\d*))?$"));
    let parts = NUMBER.captures(text).filter(|_| text.contains(|c: char| c.is_ascii_digit()))?;
    let [sign, whole, mark, fraction] = [1, 2, 3, 4].map(|at| parts.get(at).map_or("", |part| part.as_str()));
    let is_float = attribute.kind() == Some(AttrKind::Float);
    if (mark == "," && !is_float) || (fraction.len() >= 3 && (mark == "," || !is_float)) {
        return None;
    }
    let number = format!("{}.{fraction}", if whole.is_empty() { "0" } else { whole });
    let number = number.trim_end_matches('0').trim_end_matches('.');
    Some(format!("{}{number}", if sign.is_empty() || number == "0" { "" } else { "-" }))
}

/// Reads a date of ISO 8601. One that starts with the day or the month is not read.
fn date(attribute: Attr, text: &str) -> Option<String> {
    static DATE: LazyLock<Regex> = LazyLock::new(|| pattern(r"^(?:(\d{4})[-/.]|(--))(\d\d?)(?:[-/.](\d\d?))?$"));
    use Attr as A;
    let dates = [A::DATSTA, A::DATEND, A::PERSTA, A::PEREND, A::SORDAT, A::SURSTA, A::SUREND, A::CPDATE, A::NMDATE];
    let parts = DATE.captures(text).filter(|_| dates.contains(&attribute))?;
    Some(parts.iter().skip(1).flatten().map(|part| format!("{:0>2}", part.as_str())).collect())
}

/// The start of what looks like another command within a value, unless quotation marks make the whole a text.
pub(super) fn second_command(value: &str) -> Option<&str> {
    static COMMAND: LazyLock<Regex> = LazyLock::new(|| {
        pattern(concat!(
            r"(?i)\b(?:(?:set|add)\s+(?:\d+:\d+:\d+\s+)?)?(\w{6})\s*=",
            r"|\bremove\s+(?:\d+:\d+:\d+\s+)?(\w{6})\b",
            r"|\b(?:omit|set|add|remove)\s+\d+:\d+:\d+",
            r"|(?:[;,&|/+]|\band\b|\bthen\b)\s*(?:omit|accept)[\s.]*$",
        ))
    });
    if unquoted(value.trim()).is_some() {
        return None;
    }
    // `Height = 4 m` is prose, though HEIGHT is an acronym.
    let is_command = |found: &regex_lite::Captures| {
        found.get(1).or(found.get(2)).is_none_or(|word| {
            let (acronym, has_verb) = (word.as_str().to_uppercase(), found[0].find(word.as_str()) != Some(0));
            let is_prose = !has_verb && acronym != word.as_str() && found[0].contains(' ');
            Attr::from_acronym(&acronym).is_some() && !is_prose
        })
    };
    COMMAND.captures_iter(value).find(is_command)?.get(0).map(|found| &value[found.start()..])
}

/// A value written so that it reads back as it is.
pub(super) fn literal(value: &str) -> Cow<'_, str> {
    let free = || QUOTES.iter().find(|&&(open, close)| !value.contains([open, close]));
    match second_command(value).and_then(|_| free()) {
        Some((open, close)) => format!("{open}{value}{close}").into(),
        None => value.into(),
    }
}

pub(super) fn pattern(pattern: &str) -> Regex {
    Regex::new(pattern).expect("the patterns are fixed, and tested")
}
