//! A record as the file has it, with its subfields looked up by label.

use crate::iso8211::{self, Subfield, Value};
use crate::s57::Name;

pub const INSERT: i64 = 1;
pub const DELETE: i64 = 2;
pub const MODIFY: i64 = 3;

pub struct Field<'a> {
    pub tag: &'a str,
    /// All but coordinates, which are only counted.
    pub subfields: Vec<Subfield<'a>>,
    pub positions: usize,
}

impl<'a> Field<'a> {
    pub fn read(field: iso8211::Field<'a>) -> Result<Self, iso8211::Error> {
        let mut read = Self { tag: field.tag(), subfields: Vec::new(), positions: 0 };
        for subfield in field.subfields() {
            let subfield = subfield?;
            match subfield.label() {
                "YCOO" => read.positions += 1,
                "XCOO" | "ZCOO" => {}
                _ => read.subfields.push(subfield),
            }
        }
        Ok(read)
    }

    fn labelled(&self, label: &'static str) -> impl Iterator<Item = &Subfield<'a>> {
        self.subfields.iter().filter(move |subfield| subfield.label() == label)
    }

    /// The number in each row. What is no number reads as -1, which no subfield allows.
    pub fn numbers(&self, label: &'static str) -> impl Iterator<Item = i64> {
        self.labelled(label).map(|subfield| subfield.int().unwrap_or(-1))
    }

    pub fn number(&self, label: &'static str) -> i64 {
        self.numbers(label).next().unwrap_or(-1)
    }

    pub fn texts(&self, label: &'static str) -> impl Iterator<Item = String> {
        self.labelled(label).map(|subfield| subfield.text().trim().to_owned())
    }

    pub fn text(&self, label: &'static str) -> String {
        self.texts(label).next().unwrap_or_default()
    }

    pub fn has_text(&self) -> bool {
        self.subfields.iter().any(|subfield| matches!(subfield.value(), Value::Text(text) if !text.is_empty()))
    }

    /// The records that its rows refer to.
    pub fn targets(&self) -> impl Iterator<Item = Name> {
        self.numbers("RRNM").zip(self.numbers("RRID")).map(|(kind, id)| Name { kind: kind as u8, id: id as u32 })
    }
}

pub struct Record<'a> {
    pub name: Name,
    /// RUIN. The records that have none count as insertions.
    pub instruction: i64,
    pub first: Field<'a>,
    pub rest: Vec<Field<'a>>,
}

impl<'a> Record<'a> {
    pub fn all(&self, tag: &str) -> impl Iterator<Item = &Field<'a>> {
        self.fields().filter(move |field| field.tag == tag)
    }

    pub fn field(&self, tag: &str) -> Option<&Field<'a>> {
        self.all(tag).next()
    }

    pub fn has(&self, tag: &str) -> bool {
        self.field(tag).is_some()
    }

    pub fn fields(&self) -> impl Iterator<Item = &Field<'a>> {
        [&self.first].into_iter().chain(&self.rest)
    }
}
