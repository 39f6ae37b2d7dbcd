//! Fits text to S-57's character sets: Latin-1 in ATTF, and Latin-1 or UCS-2 in NATF (Product Specification 3.11).

use unicode_normalization::UnicodeNormalization;

use super::Draft;
use crate::finding::Finding;
use crate::finding::kinds::mapping as kinds;
use crate::s57::{Attr, Attributes};

const TWINS: [(Attr, Attr); 3] =
    [(Attr::OBJNAM, Attr::NOBJNM), (Attr::INFORM, Attr::NINFOM), (Attr::PILDST, Attr::NPLDST)];

pub fn fit(draft: &mut Draft) {
    let separator = &draft.profile.text.separator;
    let level = draft.profile.cell(&draft.source.header.name).and_then(|cell| cell.lexical_level);
    let widest = if level == Some(1) { '\u{ff}' } else { '\u{ffff}' };
    for id in 0..draft.objects.len() {
        let object = &mut draft.objects[id];
        let unfit = |(attribute, value): (Attr, &str)| {
            attribute.is_national() || !value.bytes().all(|byte| (b' '..=b'~').contains(&byte))
        };
        if !object.removed && object.attributes.iter().any(unfit) {
            for finding in fit_attributes(&mut object.attributes, separator, widest) {
                draft.raise_on(&[id], finding);
            }
        }
    }
}

/// `widest` is the last character that a national attribute may hold.
fn fit_attributes(attributes: &mut Attributes, separator: &str, widest: char) -> Vec<Finding> {
    let mut findings = Vec::new();
    let mut say = |kind, attribute: Attr, message: String| {
        findings.push(Finding::new(kind, "ENC PS 3.11", message).key(attribute.to_string()));
    };
    let tidied: Vec<_> = attributes.iter().map(|(attribute, value)| (attribute, tidy(value))).collect();
    tidied.iter().for_each(|(attribute, value)| attributes.set(*attribute, value.as_str()));
    for (attribute, value) in tidied {
        let limit = if attribute.is_national() { widest } else { '\u{ff}' };
        let fitted = transliterate(attributes.get(attribute).unwrap_or_default(), limit);
        if value.chars().all(|character| character <= limit) {
            continue;
        }
        let twin = TWINS.iter().find(|twins| twins.0 == attribute && widest > limit).map(|twins| twins.1);
        let original = transliterate(&value, '\u{ffff}');
        let kept_in =
            twin.filter(|&twin| twin == Attr::NINFOM || attributes.known(twin).is_none_or(|old| old == original));
        let whereabouts = kept_in.map_or(String::new(), |twin| format!(" The original is in {twin}."));
        kept_in.into_iter().for_each(|twin| attributes.append_text(separator, twin, &original));
        say(
            &kinds::TRANSLITERATED,
            attribute,
            format!("{attribute} cannot hold \"{value}\", and reads \"{fitted}\".{whereabouts}"),
        );
        attributes.set(attribute, fitted);
    }
    for (international, national) in TWINS {
        let Some(text) = attributes.known(national).filter(|_| attributes.known(international).is_none()) else {
            continue;
        };
        if international == Attr::INFORM {
            say(
                &kinds::NO_ENGLISH_TEXT,
                national,
                format!("NINFOM says \"{text}\", and there is no English text for INFORM."),
            );
        } else {
            // A name need not be translated, but it must stand in the international attribute too.
            let name = transliterate(text, '\u{ff}');
            say(
                &kinds::TRANSLITERATED,
                international,
                format!("It has only a national name, so {international} reads \"{name}\"."),
            );
            attributes.set(international, name);
        }
    }
    findings
}

/// Replaces control characters with a space, and typographic punctuation with the plain kind.
fn tidy(text: &str) -> String {
    let mut tidied = String::with_capacity(text.len());
    // Composed, a letter and its accent may fit Latin-1.
    for character in text.nfc() {
        match character {
            _ if character.is_control() && tidied.ends_with(' ') => {}
            _ if character.is_control() => tidied.push(' '),
            '\u{200b}' | '\u{feff}' | '\u{fffe}' | '\u{ffff}' => {}
            '\u{2010}'..='\u{2015}' | '\u{2212}' => tidied.push('-'),
            '\u{2000}'..='\u{200a}' | '\u{2016}'..='\u{2029}' | '\u{202f}'..='\u{205f}' => {
                tidied.extend(deunicode::deunicode_char(character).unwrap_or(" ").chars().map(printable));
            }
            _ => tidied.push(character),
        }
    }
    tidied.trim().into()
}

/// Spells each character above `limit` in ASCII.
fn transliterate(text: &str, limit: char) -> String {
    let mut spelled = String::with_capacity(text.len());
    for character in text.chars() {
        match character <= limit {
            true => spelled.push(character),
            false => spelled.extend(deunicode::deunicode_char(character).unwrap_or("?").chars().map(printable)),
        }
    }
    spelled.trim().into()
}

fn printable(character: char) -> char {
    if character.is_control() { ' ' } else { character }
}
