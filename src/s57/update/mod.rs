//! Updates (Part 3, clause 8): applying one, and making the one that turns a cell into another.

mod apply;
mod diff;
mod lists;
mod renumber;
#[cfg(test)]
mod tests;

pub use apply::apply_update;
pub use diff::diff;
pub use renumber::renumber;

use super::{Feature, Header, Name, Vector};

/// The value that removes an attribute.
const DELETE_CHARACTER: &str = "\x7f";

/// The records of an update file.
#[derive(Clone, Debug, PartialEq)]
pub struct Update {
    pub header: Header,
    pub vectors: Vec<Edit<Vector>>,
    pub features: Vec<Edit<Feature>>,
}

/// RUIN, and the first subfield of each control field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    Insert = 1,
    Delete = 2,
    Modify = 3,
}

/// One record of an update. One that modifies holds only the attributes that change and the items its controls need.
#[derive(Clone, Debug, PartialEq)]
pub struct Edit<Record> {
    pub instruction: Instruction,
    pub record: Record,
    /// A vector's VRPT, in place of its `ends`, since an update may give just one.
    pub nodes: Vec<Name>,
    pub controls: Controls,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Controls {
    /// VRPC or FFPC.
    pub pointers: Option<Control>,
    /// SGCC or FSPC.
    pub geometry: Option<Control>,
}

/// What happens to a run of pointers or coordinates.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Control {
    pub instruction: Instruction,
    /// Counted from 1.
    pub index: u16,
    pub count: u16,
}

impl<Record> Edit<Record> {
    pub(super) fn new(instruction: Instruction, record: Record) -> Self {
        Self { instruction, record, nodes: Vec::new(), controls: Controls::default() }
    }
}

impl Edit<Vector> {
    /// The record that this inserts.
    pub(super) fn into_vector(self) -> Vector {
        Vector { ends: self.nodes.try_into().ok(), ..self.record }
    }
}
