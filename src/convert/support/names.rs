//! S-57 names for support files (ENC Product Specification 5.6.4). Issued cells depend on them never changing.

use std::collections::{BTreeMap, BTreeSet};

use super::Origin;
use crate::identity::stable_hash;

/// The characters of a name that follow the producer code.
const CODE_LENGTH: usize = 6;

/// The names given out within one cell.
pub(super) struct Names<'a> {
    producer: String,
    /// How the comparable names of the source's own producer start.
    source_prefix: Option<String>,
    /// The profile's names, by comparable name.
    chosen: BTreeMap<String, &'a String>,
    taken: BTreeSet<String>,
}

impl<'a> Names<'a> {
    pub fn new(cell: &str, dataset: &str, chosen: &'a BTreeMap<String, String>) -> Self {
        Self {
            producer: cell.chars().take(2).collect(),
            source_prefix: comparable_name(dataset).get(..7).map(str::to_owned),
            chosen: chosen.iter().map(|(source, name)| (comparable_name(source), name)).collect(),
            taken: BTreeSet::new(),
        }
    }

    /// The profile's name; else the source's own six characters, if it has just six; else a hash.
    pub fn assign(&mut self, origin: &Origin, extension: &str) -> String {
        let (identity, chosen, own) = match origin {
            Origin::Text(text) => (text.clone(), None, None),
            Origin::Several(references) => {
                (references.iter().map(|name| comparable_name(name) + "+").collect(), None, None)
            }
            Origin::Reference(reference) => {
                let name = stem(&comparable_name(reference)).to_owned();
                let chosen = self.chosen.get(&format!("{name}.{extension}"));
                let own = self.own_code(&name).map(|code| format!("{}{code}.{extension}", self.producer));
                (name, chosen.map(|&name| name.clone()), own)
            }
        };
        let hashed =
            (0u32..).map(|attempt| format!("{}{}.{extension}", self.producer, hashed_code(&identity, attempt)));
        let automatic =
            own.into_iter().chain(hashed).filter(|name| !self.chosen.values().any(|&chosen| chosen == name));
        let name = chosen.into_iter().chain(automatic).find(|name| !self.taken.contains(name)).unwrap_or_default();
        self.taken.insert(name.clone());
        name
    }

    fn own_code<'n>(&self, stem: &'n str) -> Option<&'n str> {
        let code = self.source_prefix.iter().chain([&self.producer]).find_map(|prefix| stem.strip_prefix(prefix))?;
        let valid = |byte: u8| byte.is_ascii_uppercase() || byte.is_ascii_digit() || byte == b'_';
        (code.len() == CODE_LENGTH && code.bytes().all(valid)).then_some(code)
    }
}

/// A file name without its extension.
pub(super) fn stem(name: &str) -> &str {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem)
}

fn hashed_code(identity: &str, attempt: u32) -> String {
    let hash = stable_hash(&[b"support file", identity.as_bytes(), &attempt.to_le_bytes()]);
    let digit = |place: u32| char::from_digit((hash / 36u64.pow(place) % 36) as u32, 36);
    (0..CODE_LENGTH as u32).filter_map(digit).map(|digit| digit.to_ascii_uppercase()).collect()
}

/// A file name with its harmless variations removed: any folders, letter case, `00AA` for `AA00`, `.TIFF` for `.TIF`.
pub fn comparable_name(name: &str) -> String {
    let mut name = name.trim().rsplit(['/', '\\', ':']).next().unwrap_or(name).to_uppercase();
    if name.starts_with("10100")
        && let Some(letters) = name.get(5..7)
    {
        let swapped = format!("{letters}00");
        name.replace_range(3..7, &swapped);
    }
    if name.ends_with(".TIFF") {
        name.pop();
    }
    name
}

#[cfg(test)]
mod tests {
    use super::*;

    fn assign(references: &[&str], chosen: &[(&str, &str)]) -> Vec<String> {
        let chosen = chosen.iter().map(|&(from, to)| (from.into(), to.into())).collect();
        let mut names = Names::new("AA4X0000.000", "10100AA_X0000.000", &chosen);
        references.iter().map(|&reference| names.assign(&Origin::Reference(reference.into()), "TXT")).collect()
    }

    #[test]
    fn six_characters_are_kept_however_the_producer_is_spelled() {
        for reference in ["101AA00CHAINS.TXT", "10100AACHAINS.TXT", "101aa00chains.txt", "AACHAINS.TXT"] {
            assert_eq!(assign(&[reference], &[]), ["AACHAINS.TXT"]);
        }
    }

    #[test]
    fn any_reference_gets_a_valid_name_of_its_own() {
        let references = [
            "101AA00CHAINS.TXT",
            "10100AACHAINS.TXT",
            "101GB00CHAINS.TXT",
            "../../x",
            "101AA00LONGERNAME.TXT",
            "10100é€",
        ];
        let names = assign(&references, &[]);
        assert_eq!(names.iter().collect::<BTreeSet<_>>().len(), references.len());
        for name in &names {
            let code = name.strip_prefix("AA").and_then(|name| name.strip_suffix(".TXT")).unwrap();
            assert!(code.len() == 6 && code.bytes().all(|b| b.is_ascii_uppercase() || b.is_ascii_digit()), "{name}");
        }
        assert_eq!(assign(&references[4..5], &[]), names[4..5], "a name does not depend on the other files");
    }

    #[test]
    fn the_profile_has_the_first_choice() {
        let names = assign(&["101AA00CHAINS.TXT", "101AA00NOTE.TXT"], &[("10100AANOTE.TXT", "AACHAINS.TXT")]);
        assert_ne!(names[0], "AACHAINS.TXT");
        assert_eq!(names[1], "AACHAINS.TXT");
    }
}
