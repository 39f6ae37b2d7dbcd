//! The S-57 cell name. Published names depend on these rules, so they must never change.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use super::purpose::purpose_of;
use super::scale::largest_scale;
use crate::profile::{CellSettings, Profile};
use crate::s57::agency;
use crate::s101::Dataset;

/// Why a cell cannot be named.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum HeaderError {
    #[error("the dataset has no name (DSID subfield DSNM is empty), so the cell cannot be named")]
    NoName,
    #[error("the dataset name {dataset} (DSID subfield DSNM) has no producer code; give one in the profile")]
    NoProducer { dataset: String },
    #[error(
        "{name} cannot be the name of {dataset}: a cell name is eight letters and digits, of which the third is \
         the cell's navigational purpose, from 1 to 6"
    )]
    BadName { dataset: String, name: String },
}

const CODE_LENGTH: usize = 5;

/// The eight characters of the cell's name: producer code, navigational purpose and cell code.
pub fn cell_name(dataset: &Dataset, profile: &Profile) -> Result<String, HeaderError> {
    let source = SourceName::new(&dataset.header.name);
    let settings = source.settings(profile);
    let purpose = settings.and_then(|settings| settings.purpose);
    let name = match settings.and_then(|settings| settings.name.as_ref()) {
        Some(name) => name.to_ascii_uppercase(),
        None if source.0.is_empty() => return Err(HeaderError::NoName),
        None => {
            let producer = (profile.producer_code.as_deref().or(source.producer()))
                .or_else(|| agency::letters(commonest_agency(dataset)?))
                .or_else(|| source.parts().0.get(..2))
                .or_else(|| source.short_producer())
                .ok_or_else(|| HeaderError::NoProducer { dataset: source.0.clone() })?;
            let purpose = purpose.unwrap_or_else(|| purpose_of(dataset, largest_scale(dataset)));
            format!("{}{purpose}{}", producer.to_ascii_uppercase(), source.cell_code())
        }
    };
    match purpose_in(&name) {
        Some(named) if purpose.is_none_or(|purpose| purpose == named) => Ok(name),
        _ => Err(HeaderError::BadName { dataset: source.0, name }),
    }
}

/// The producer codes under which the cell may have been issued, where its code depends on the list of agencies.
pub fn former_producers(dataset: &Dataset, profile: &Profile) -> Vec<String> {
    let source = SourceName::new(&dataset.header.name);
    let is_named = source.settings(profile).is_some_and(|settings| settings.name.is_some());
    if is_named || profile.producer_code.is_some() || source.producer().is_some() {
        return Vec::new();
    }
    let former = commonest_agency(dataset).and_then(agency::former_letters);
    former.into_iter().chain(source.parts().0.get(..2)).map(String::from).collect()
}

/// The last five characters that the rule gives a dataset's cell.
pub fn cell_code(dataset: &str) -> String {
    SourceName::new(dataset).cell_code()
}

/// The purpose in a dataset's name, if that was made from an S-57 name.
pub fn former_purpose(dataset: &str) -> Option<u8> {
    SourceName::new(dataset).former_name().map(|(purpose, _)| purpose)
}

pub(super) fn commonest_agency(dataset: &Dataset) -> Option<u16> {
    let mut counts = BTreeMap::<u16, usize>::new();
    for feature in &dataset.features {
        *counts.entry(feature.foid.agency).or_default() += 1;
    }
    counts.into_iter().max_by_key(|&(agency, count)| (count, Reverse(agency))).map(|(agency, _)| agency)
}

/// The navigational purpose in a well-formed name.
pub(super) fn purpose_in(name: &str) -> Option<u8> {
    let allowed = |byte: u8| byte.is_ascii_alphanumeric() || byte == b'_';
    match name.as_bytes() {
        [_, _, purpose @ b'1'..=b'6', _, _, _, _, _] if name.bytes().all(allowed) => Some(purpose - b'0'),
        _ => None,
    }
}

/// An S-101 dataset name in upper case, without its extension.
pub(super) struct SourceName(String);

impl SourceName {
    pub fn new(name: &str) -> Self {
        Self(name.trim().split('.').next().unwrap_or_default().to_ascii_uppercase())
    }

    pub fn settings<'a>(&self, profile: &'a Profile) -> Option<&'a CellSettings> {
        profile.cells.get(&self.0)
    }

    /// The four characters of the producer code, if the name has them, and the rest (S-101 11.3.2).
    fn parts(&self) -> (&str, &str) {
        let parts = self.0.strip_prefix("101").and_then(|rest| rest.split_at_checked(4));
        parts.filter(|(producer, _)| is_plain(producer)).unwrap_or(("", &self.0))
    }

    /// The two-letter code that the producer padded with zeros, on either side.
    fn producer(&self) -> Option<&str> {
        let code = self.parts().0;
        code.strip_suffix("00").or_else(|| code.strip_prefix("00")).filter(|&letters| letters != "00")
    }

    /// A code of two characters with no padding, as in `101IC_NEWCC`, or one that starts a name without `101`.
    fn short_producer(&self) -> Option<&str> {
        match self.0.strip_prefix("101") {
            Some(rest) => rest.get(..2).filter(|letters| is_plain(letters)),
            None => self.0.get(..2).filter(|letters| agency::number(letters).is_some() && self.0.len() == 8),
        }
    }

    /// The number of its producer code in the S-100 register, if `letters` were taken from that code.
    pub fn s100_number(&self, letters: &str) -> Option<u16> {
        let code = self.parts().0;
        agency::s100_number(code).filter(|_| self.producer().or(code.get(..2)) == Some(letters))
    }

    /// The purpose and cell code of the S-57 name that this one was made from, as in `101US005VA17M`.
    pub fn former_name(&self) -> Option<(u8, &str)> {
        let own = self.parts().1.trim_matches('_');
        let own = self.producer().and_then(|producer| own.strip_prefix(producer)).unwrap_or(own);
        match own.as_bytes() {
            [purpose @ b'1'..=b'6', _, _, _, _, _] if is_plain(own) => Some((purpose - b'0', own.get(1..)?)),
            _ => None,
        }
    }

    fn cell_code(&self) -> String {
        let own = self.parts().1;
        let former = self.former_name().map(|(_, code)| code.to_owned());
        former.or_else(|| readable(own.trim_matches('_'))).unwrap_or_else(|| folded(own))
    }
}

fn is_plain(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_alphanumeric())
}

/// The text itself, if it fits once the zeros that pad its last number are made fewer or more.
fn readable(text: &str) -> Option<String> {
    let head = text.trim_end_matches(|character: char| character.is_ascii_digit());
    let number = text.get(head.len()..)?.trim_start_matches('0');
    let width = CODE_LENGTH.checked_sub(head.len())?;
    let fits = number.len() <= width && (width > 0 || head == text);
    (is_plain(text) && fits).then(|| format!("{head}{number:0>width$}"))
}

/// The text read as one number, modulo the largest prime that five letters and digits can hold. Unlike a hash, this
/// never gives one code to two names that differ only within four neighbouring characters, as a series does.
fn folded(text: &str) -> String {
    const PRIME: u64 = 60_466_169;
    let digit = |character: char| u64::from(character.to_digit(36).unwrap_or(36)) + 1;
    let number = text.chars().fold(0, |number, character| (number * 38 + digit(character)) % PRIME);
    (0..CODE_LENGTH as u32)
        .rev()
        .filter_map(|place| char::from_digit((number / 36u64.pow(place) % 36) as u32, 36))
        .map(|character| character.to_ascii_uppercase())
        .collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn code(name: &str) -> String {
        SourceName::new(name).cell_code()
    }

    #[test]
    fn codes_are_readable_where_they_fit() {
        for (name, expected) in [
            ("101US005VA17M.000", "VA17M"),
            ("101AA00AA1NPOLA.000", "NPOLA"),
            ("10100AA_X01NW.000", "X01NW"),
            ("10100aa_x0000.003", "X0000"),
            ("101AA00DS0023.000", "DS023"),
            ("101NL000000001234.000", "01234"),
            ("101NL00A7.000", "A0007"),
        ] {
            assert_eq!(code(name), expected, "{name}");
        }
    }

    #[test]
    fn folded_codes_never_change() {
        // SPLIT01 is 29 26 22 19 30 1 2 in base 38, which is 55,230,642 modulo 60,466,169.
        assert_eq!(code("10100AASPLIT01.000"), "WVS8I");
    }

    #[test]
    fn any_name_gives_five_letters_and_digits() {
        for name in ["101AA00", "101AA00___", "101AA00A_B", "101AA00ABCDE0", "101ÅÅ00é", "chart 1", "101"] {
            let code = code(name);
            assert!(code.len() == 5 && is_plain(&code), "{name} gives {code}");
        }
    }

    #[test]
    fn a_portfolio_of_twenty_thousand_gets_distinct_codes() {
        let schemes: [fn(u32) -> String; 4] = [
            |cell| format!("DS{cell:05}"),
            |cell| format!("{cell:010}"),
            |cell| format!("N{:03}E{:04}", cell / 200, cell % 200 * 5),
            |cell| format!("{}_{:03}_{:02}", cell % 5 + 1, cell / 100, cell / 5 % 20),
        ];
        for scheme in schemes {
            let codes: BTreeSet<_> = (0..20_000).map(|cell| code(&format!("101AA00{}", scheme(cell)))).collect();
            assert_eq!(codes.len(), 20_000, "names like {}", scheme(1));
        }
    }
}
