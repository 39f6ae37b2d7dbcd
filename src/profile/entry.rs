//! One key of a profile with its value, and errors that point at its line.

use std::fmt::Display;
use std::ops::RangeInclusive;

use toml::de::{DeTable, DeValue};

use crate::decode;

/// Why a profile was refused.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{file}, line {line}: {cause}")]
pub struct Error {
    file: String,
    line: usize,
    cause: String,
}

/// A key and where it stands.
#[derive(Debug)]
pub(super) struct Mention {
    pub key: String,
    place: Error,
}

impl Mention {
    /// The error for a key that is not among `known`, which names the nearest that is.
    pub fn unknown<'k>(&self, known: impl IntoIterator<Item = &'k str>) -> Error {
        let plain = |key: &str| key.to_lowercase().replace(['-', ' '], "_");
        let likeness = |other: &str| strsim::normalized_damerau_levenshtein(&plain(&self.key), &plain(other));
        let nearest = known.into_iter().map(|other| (likeness(other), other)).max_by(|a, b| a.0.total_cmp(&b.0));
        let hint = nearest.map(|(_, nearest)| format!("; the nearest is `{nearest}`")).unwrap_or_default();
        Error { cause: format!("unknown key `{}`{hint}", self.key), ..self.place.clone() }
    }
}

/// A profile's name and text.
pub(super) struct Source<'a> {
    pub file: &'a str,
    pub text: &'a str,
    /// Whether letters outside ASCII are only a guess.
    pub guessed: bool,
}

impl<'a> Source<'a> {
    pub fn error(&self, offset: usize, cause: impl Display) -> Error {
        Error { file: self.file.into(), line: decode::line_at(self.text.as_bytes(), offset), cause: cause.to_string() }
    }

    pub fn entries(&'a self, table: &'a DeTable<'a>) -> Vec<Entry<'a>> {
        let entries = table.iter().map(|(key, value)| (key.get_ref(), key.span().start, value.get_ref()));
        entries.map(|(key, offset, value)| Entry { source: self, key, offset, value }).collect()
    }
}

pub(super) struct Entry<'a> {
    source: &'a Source<'a>,
    pub key: &'a str,
    offset: usize,
    value: &'a DeValue<'a>,
}

impl<'a> Entry<'a> {
    pub fn error(&self, cause: impl Display) -> Error {
        self.source.error(self.offset, cause)
    }

    pub fn expected(&self, expected: impl Display) -> Error {
        let found = match self.value {
            DeValue::String(text) => format!("{text:?}"),
            DeValue::Integer(number) => number.to_string(),
            DeValue::Float(number) => number.to_string(),
            DeValue::Boolean(value) => value.to_string(),
            DeValue::Array(_) => "a list".into(),
            other => format!("a {}", other.type_str()),
        };
        self.error(format_args!("`{}` must be {expected}, not {found}", self.key))
    }

    /// The place of this entry's key, which is `name` in full.
    pub fn mention(&self, name: &str) -> Mention {
        Mention { key: name.into(), place: self.error("") }
    }

    pub fn is_table(&self) -> bool {
        self.value.is_table()
    }

    pub fn table(&self) -> Result<Vec<Entry<'a>>, Error> {
        self.value.as_table().map(|table| self.source.entries(table)).ok_or_else(|| self.expected("a table"))
    }

    /// The items of a list, or else the value itself.
    pub fn items(&self) -> Vec<Entry<'a>> {
        match self.value.as_array() {
            Some(items) => items.iter().map(|item| Entry { value: item.get_ref(), ..*self }).collect(),
            None => vec![Entry { ..*self }],
        }
    }

    pub fn boolean(&self) -> Result<bool, Error> {
        self.value.as_bool().ok_or_else(|| self.expected("true or false"))
    }

    /// With or without quotes.
    pub fn number<T>(&self, range: RangeInclusive<T>) -> Result<T, Error>
    where
        T: TryFrom<i64> + PartialOrd + Display,
    {
        let number = self.value.as_integer().and_then(|n| i64::from_str_radix(n.as_str(), n.radix()).ok());
        let number = number.or_else(|| self.value.as_str()?.trim().parse().ok());
        let number = number.and_then(|number| T::try_from(number).ok()).filter(|number| range.contains(number));
        number.ok_or_else(|| self.expected(format_args!("a whole number from {} to {}", range.start(), range.end())))
    }

    /// Any number, with or without quotes.
    pub fn decimal(&self) -> Option<f64> {
        let whole = self.value.as_integer().filter(|number| number.radix() == 10).map(|number| number.as_str());
        whole.or(self.value.as_float().map(|number| number.as_str())).or(self.value.as_str())?.trim().parse().ok()
    }

    pub fn text(&self) -> Result<&'a str, Error> {
        let text = self.value.as_str().ok_or_else(|| self.expected("text in quotes"))?;
        if text.is_empty() || text.contains(char::is_control) {
            return Err(self.expected("one line of text"));
        }
        Ok(text)
    }

    /// Text in upper case that `valid` accepts.
    pub fn code(&self, expected: &str, valid: impl Fn(&[u8]) -> bool) -> Result<String, Error> {
        let code = self.text()?.trim().to_ascii_uppercase();
        if valid(code.as_bytes()) { Ok(code) } else { Err(self.expected(expected)) }
    }

    /// Refuses guessed letters, which would go into charts. Comments may be in any code page.
    pub fn check_encoding(&self) -> Result<(), Error> {
        if !self.source.guessed {
            return Ok(());
        }
        if !self.key.is_ascii() || self.value.as_str().is_some_and(|text| !text.is_ascii()) {
            return Err(self.error("the file is not Unicode, so the letters here are unknown; save it as UTF-8"));
        }
        let inner = if self.value.is_array() { self.items() } else { self.table().unwrap_or_default() };
        inner.iter().try_for_each(Entry::check_encoding)
    }
}
