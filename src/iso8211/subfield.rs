//! One value, with enough of its place to name it in an error.

use std::borrow::Cow;
use std::fmt;

use super::error::excerpt;
use super::{Description, Error, Format};

#[derive(Clone, Copy, Debug)]
pub struct Subfield<'a> {
    pub(super) bytes: &'a [u8],
    pub(super) description: &'a Description,
    pub(super) index: u8,
    pub(super) format: Format,
    pub(super) record: u32,
    pub(super) wide: bool,
}

/// A subfield decoded by its format alone. Digits that are blank or malformed come as text.
#[derive(Clone, Debug, PartialEq)]
pub enum Value<'a> {
    Integer(i64),
    Real(f64),
    Text(Cow<'a, str>),
    Bits(&'a [u8]),
}

impl<'a> Subfield<'a> {
    pub fn label(&self) -> &'a str {
        self.description.subfields.get(usize::from(self.index)).map_or("", |(label, _)| label)
    }

    /// As stored, without a terminator.
    pub fn bytes(&self) -> &'a [u8] {
        self.bytes
    }

    /// A binary integer or one in digits, which must fit in `T`.
    #[inline(always)]
    pub fn int<T: TryFrom<i64>>(&self) -> Result<T, Error> {
        let small = match (self.format, self.bytes) {
            (Format::Unsigned(_), &[a]) => Some(a.into()),
            (Format::Unsigned(_), &[a, b]) => Some(u16::from_le_bytes([a, b]).into()),
            (Format::Unsigned(_), &[a, b, c, d]) => Some(u32::from_le_bytes([a, b, c, d]).into()),
            (Format::Signed(_), &[a, b, c, d]) => Some(i32::from_le_bytes([a, b, c, d]).into()),
            _ => None,
        };
        match small.map(T::try_from) {
            Some(Ok(integer)) => Ok(integer),
            _ => self.unusual_int(),
        }
    }

    #[cold]
    fn unusual_int<T: TryFrom<i64>>(self) -> Result<T, Error> {
        (self.integer().and_then(|integer| T::try_from(integer).ok()))
            .ok_or_else(|| self.unexpected(format_args!("an integer that fits in {} bytes", size_of::<T>())))
    }

    /// Any number.
    pub fn float(&self) -> Result<f64, Error> {
        match self.value() {
            Value::Integer(integer) => Some(integer as f64),
            Value::Real(real) => Some(real),
            Value::Text(text) => text.trim().parse().ok(),
            Value::Bits(_) => None,
        }
        .filter(|number| number.is_finite())
        .ok_or_else(|| self.unexpected("a number"))
    }

    /// Decoded as the DDR says: UCS-2, Latin-1 or UTF-8. What is not valid UTF-8 is taken as Latin-1.
    pub fn text(&self) -> Cow<'a, str> {
        if self.wide {
            return encoding_rs::UTF_16LE.decode_without_bom_handling(self.bytes).0;
        }
        match str::from_utf8(self.bytes) {
            Ok(text) if text.is_ascii() || self.description.escape != "-A" => text.into(),
            _ => encoding_rs::mem::decode_latin1(self.bytes),
        }
    }

    pub fn value(&self) -> Value<'a> {
        let text = || Value::Text(self.text());
        match (self.format, self.bytes) {
            (Format::Text(_), _) => text(),
            (Format::Integer(_), _) => self.integer().map_or_else(text, Value::Integer),
            (Format::Real(_), _) => self.text().trim().parse().ok().map_or_else(text, Value::Real),
            (Format::Unsigned(_) | Format::Signed(_), bytes) => {
                self.integer().map_or(Value::Bits(bytes), Value::Integer)
            }
            (Format::Float(_), &[a, b, c, d]) => Value::Real(f32::from_le_bytes([a, b, c, d]).into()),
            (Format::Float(_), bytes) => Value::Real(bytes.try_into().map_or(f64::NAN, f64::from_le_bytes)),
            (Format::Bits(_), bytes) => Value::Bits(bytes),
        }
    }

    /// An error that names this record, field and subfield, and the value found.
    #[cold]
    pub fn unexpected(self, expected: impl fmt::Display) -> Error {
        let found = match self.value() {
            Value::Integer(integer) => integer.to_string(),
            Value::Real(real) => format!("{real:?}"),
            Value::Text(_) | Value::Bits(_) => format!("\"{}\"", excerpt(self.bytes)),
        };
        self.error(found, expected.to_string())
    }

    pub(super) fn error(&self, found: String, expected: String) -> Error {
        let (tag, label) = (self.description.tag.clone(), self.label().into());
        Error::Subfield { record: self.record, tag, label, found, expected }
    }

    fn integer(&self) -> Option<i64> {
        let append = |number: i64, &byte: &u8| number << 8 | i64::from(byte);
        match self.format {
            Format::Unsigned(_) => Some(self.bytes.iter().rev().fold(0, append)).filter(|&number| number >= 0),
            Format::Signed(_) => Some(self.bytes.iter().rev().fold(-i64::from(self.bytes.last()? >> 7), append)),
            Format::Text(_) | Format::Integer(_) | Format::Real(_) => self.text().trim().parse().ok(),
            Format::Bits(_) | Format::Float(_) => None,
        }
    }
}
