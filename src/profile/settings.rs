//! What a producer can choose. The defaults follow Annex C.

use std::collections::BTreeMap;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Profile {
    /// The two letters that start every cell name; by default the source's.
    pub producer_code: Option<String>,
    /// AGEN; by default the one that the source's features carry.
    pub agency_code: Option<u16>,
    /// By S-101 dataset name, in upper case and without its extension.
    pub cells: BTreeMap<String, CellSettings>,
    /// S-57 names of support files, by their S-101 name.
    pub support_files: BTreeMap<String, String>,
    /// The header's SDAT and VDAT, as S-57 VERDAT values (Annex C 3.9, 3.10).
    pub sounding_datum: Option<u8>,
    pub vertical_datum: Option<u8>,
    pub dredged_depth: DredgedDepth,
    pub text: TextSettings,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct CellSettings {
    /// The eight characters of the S-57 name.
    pub name: Option<String>,
    pub purpose: Option<u8>,
    /// CSCL, in place of the source's largest scale.
    pub scale: Option<u32>,
}

/// How a dredged depth is made visible (Annex C 11.4).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum DredgedDepth {
    #[default]
    SeaArea,
    Sounding,
    None,
}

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
