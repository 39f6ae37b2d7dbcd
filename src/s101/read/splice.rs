//! The control fields COCC, SECC and CCOC, which insert, delete or replace a run of a list.

use super::context::instruction;
use crate::iso8211::{Error, Field, Selection};
use crate::s101::encoding::Instruction;

#[derive(Clone, Copy)]
pub struct Control<'a> {
    pub instruction: Instruction,
    /// Counted from 1.
    pub index: usize,
    pub count: usize,
    pub field: Field<'a>,
}

impl<'a> Control<'a> {
    pub fn read(field: Field<'a>, selection: &Selection<3>) -> Result<Self, Error> {
        let [kind, index, count] = field.row(selection)?;
        Ok(Self {
            instruction: instruction(kind)?,
            index: index.int::<u16>()?.into(),
            count: count.int::<u16>()?.into(),
            field,
        })
    }

    /// What it takes out of a list of `length`, given that `supplied` items come with it.
    pub fn range(&self, length: usize, supplied: usize) -> Result<std::ops::Range<usize>, Error> {
        let Self { instruction, index, count, field } = *self;
        let (removed, needed) = match instruction {
            Instruction::Insert => (0, count),
            Instruction::Delete => (count, 0),
            Instruction::Modify => (count, count),
        };
        if supplied != needed {
            return Err(
                field.error(format!("to {instruction} {count} it needs {needed} after it, but there are {supplied}"))
            );
        }
        if index == 0 || index - 1 + removed > length {
            return Err(field.error(format!("cannot {instruction} {count} at position {index} in a list of {length}")));
        }
        Ok(index - 1..index - 1 + removed)
    }
}

/// A control field and the items that follow it. Items without one are the whole list.
pub struct Splice<'a, T> {
    pub control: Option<Control<'a>>,
    pub items: Vec<T>,
}

impl<'a, T> Splice<'a, T> {
    pub fn new(control: Option<Control<'a>>) -> Self {
        Self { control, items: Vec::new() }
    }

    pub fn apply(self, list: &mut Vec<T>) -> Result<(), Error> {
        match self.control {
            Some(control) => drop(list.splice(control.range(list.len(), self.items.len())?, self.items)),
            None if self.items.is_empty() => {}
            None => *list = self.items,
        }
        Ok(())
    }

    /// Applies what has been gathered, and starts on the next control field.
    pub fn restart(&mut self, control: Control<'a>, list: &mut Vec<T>) -> Result<(), Error> {
        std::mem::replace(self, Self::new(Some(control))).apply(list)
    }
}
