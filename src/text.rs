//! How a producer's texts are put together.

use std::borrow::Cow;
use std::collections::BTreeMap;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextSettings {
    /// The ISO 639-2 code of the language that the national attributes prefer.
    pub national_language: Option<String>,
    /// The ISO 639-2 code of the language of texts and names that give none.
    pub untagged_language: Option<String>,
    /// Convert names that have no `nameUsage`.
    pub names_without_usage: bool,
    pub separator: String,
    /// Write the INFORM texts that Annex C makes optional.
    pub optional_texts: bool,
    /// Exceptions to `optional_texts`, by attribute (`categoryOfCargo`) or by value (`status.28`).
    pub optional: BTreeMap<String, bool>,
    /// The national wording, for NINFOM, of a standard INFORM text as the tables write it.
    pub national_wording: BTreeMap<String, String>,
    /// Move INFORM and NINFOM over 300 characters to a text file.
    pub long_text_to_file: bool,
    /// Write an NTXTDS file that Latin-1 cannot hold as UTF-16, in place of a transliteration.
    pub unicode_national_files: bool,
}

impl Default for TextSettings {
    fn default() -> Self {
        Self {
            national_language: None,
            untagged_language: None,
            names_without_usage: false,
            separator: "; ".into(),
            optional_texts: true,
            optional: BTreeMap::new(),
            national_wording: BTreeMap::new(),
            long_text_to_file: false,
            unicode_national_files: false,
        }
    }
}

/// A text, followed in brackets by when or to whom it applies.
pub fn qualified<'t>(text: &'t str, qualifier: &str) -> Cow<'t, str> {
    if qualifier.is_empty() { text.into() } else { format!("{text} ({qualifier})").into() }
}
