//! INFORM and NINFOM that are longer than the Use of the Object Catalogue advises.

use super::{Origin, Uses};
use crate::convert::Draft;
use crate::finding::Finding;
use crate::finding::kinds::files::{TEXT_LONG, TEXT_TO_FILE};
use crate::s57::Attr;

const LONGEST: usize = 300;
const CLAUSE: &str = "S-57 UOC 2.3";
/// Much more would leave no room in a record of 99,999 bytes, so it goes to a file whatever the profile says.
const LONGEST_IN_A_RECORD: usize = 10_000;
const CONTINUED: &str = " ...";

/// Moves each long text to a file if the profile says so, leaving its opening words; otherwise reports it.
pub(super) fn shorten(draft: &mut Draft, uses: &mut Uses) {
    for id in 0..draft.objects.len() {
        for (attribute, acronym, file) in
            [(Attr::INFORM, "INFORM", Attr::TXTDSC), (Attr::NINFOM, "NINFOM", Attr::NTXTDS)]
        {
            let object = &mut draft.objects[id];
            let text = object.attributes.get(attribute).filter(|text| !object.removed && text.len() > LONGEST);
            let Some(text) = text.filter(|text| text.chars().count() > LONGEST) else { continue };
            let length = text.chars().count();
            let (kind, outcome) = if !draft.profile.text.long_text_to_file && length <= LONGEST_IN_A_RECORD {
                (&TEXT_LONG, "It is kept whole, and an ECDIS may cut it short")
            } else if object.attributes.known(file).is_some() {
                (&TEXT_LONG, "It is kept whole, because the object refers to a text file already")
            } else {
                let text = text.to_owned();
                object.attributes.set(attribute, opening(&text));
                uses.entry((false, Origin::Text(text))).or_default().push((id, file));
                (&TEXT_TO_FILE, "It keeps its opening words, and the whole text is in a file")
            };
            let message = format!("{acronym} has {length} characters. {outcome}.");
            draft.raise_on(&[id], Finding::new(kind, CLAUSE, message).key(acronym));
        }
    }
}

/// Ends between words, so that no number is cut into a smaller one.
fn opening(text: &str) -> String {
    let end = text.char_indices().nth(LONGEST - CONTINUED.len()).map_or(text.len(), |(at, _)| at);
    let words = text[..end].rsplit_once(' ').map_or(&text[..end], |(words, _)| words);
    format!("{words}{CONTINUED}")
}
