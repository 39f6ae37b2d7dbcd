//! Which texts and names are English, however an office tags them (ENC Product Specification 3.11).

use super::Filling;
use crate::s101::{Attribute, AttributeList, is_english};

impl<'a> Filling<'a, '_> {
    /// The language of the part `code` of a text or a name.
    pub(super) fn language(&self, instance: &'a Attribute, code: &str) -> Language<'a> {
        let of = |tag: &'a str| if is_english(tag) { Language::English } else { Language::National(tag) };
        let tag = |instance: &'a Attribute| instance.children().text("language");
        match (tag(instance), self.text.untagged_language.as_deref()) {
            ("", Some(untagged)) => of(untagged),
            ("", None) => {
                // Where only the English is tagged, what stands beside it is the office's own language.
                let siblings = self.input_of(instance).map_or(&[][..], |input| input.siblings);
                let alike = siblings.all(&instance.code).filter(|other| !other.children().text(code).is_empty());
                let mut tags = alike.map(tag).filter(|tag| !tag.is_empty()).peekable();
                if tags.peek().is_some() && tags.all(is_english) { Language::National("") } else { Language::English }
            }
            (tag, _) => of(tag),
        }
    }

    /// Orders the profile's national language first, then the others, then English.
    pub(super) fn national_rank(&self, language: Language) -> u8 {
        let chosen = self.text.national_language.as_deref();
        match language {
            Language::National(tag) if chosen.is_some_and(|chosen| chosen.eq_ignore_ascii_case(tag)) => 0,
            Language::National(_) => 1,
            Language::English => 2,
        }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Language<'a> {
    English,
    /// With its ISO 639-2 code, if that is known.
    National(&'a str),
}
