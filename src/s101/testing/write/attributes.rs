//! The rows that turn one attribute tree into another.

use super::Encoder;
use crate::s101::encoding::{CodeTable, Instruction};
use crate::s101::{Attribute, Value};

/// Adds the rows to the field in hand.
pub fn write_rows(encoder: &mut Encoder, old: &[Attribute], new: &[Attribute]) {
    Rows { encoder, count: 0 }.difference(old, new, 0);
}

struct Rows<'a> {
    encoder: &'a mut Encoder,
    count: u16,
}

impl Rows<'_> {
    /// Modifies attributes for as long as the two lists have the same codes, and replaces the rest.
    fn difference(&mut self, old: &[Attribute], new: &[Attribute], parent: u16) {
        let alike = |(old, new): &(&Attribute, &Attribute)| {
            old.code == new.code && old.children().is_empty() == new.children().is_empty()
        };
        let kept = old.iter().zip(new).take_while(alike).count();
        for place in (0..kept).filter(|&place| old[place] != new[place]) {
            let row = self.row(new, place, parent, Instruction::Modify);
            self.difference(old[place].children(), new[place].children(), row);
        }
        for place in (kept..old.len()).rev() {
            self.row(old, place, parent, Instruction::Delete);
        }
        for place in kept..new.len() {
            let row = self.row(new, place, parent, Instruction::Insert);
            self.difference(&[], new[place].children(), row);
        }
    }

    /// Returns the number of the row.
    fn row(&mut self, list: &[Attribute], place: usize, parent: u16, instruction: Instruction) -> u16 {
        let attribute = &list[place];
        let index = list[..=place].iter().filter(|other| other.code == attribute.code).count();
        let code = self.encoder.code(CodeTable::Attribute, &attribute.code);
        let value = match &attribute.value {
            Value::Simple(value) if instruction != Instruction::Delete => value,
            _ => "",
        };
        self.encoder.body.u16(code).u16(index as u16).u16(parent).u8(instruction as u8).text(value);
        self.count = self.count.saturating_add(1);
        self.count
    }
}
