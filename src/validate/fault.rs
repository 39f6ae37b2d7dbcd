//! The results of checks.

use smol_str::SmolStr;

use super::Check;
use super::file::Record;
use crate::identity::Foid;
use crate::position::Point;
use crate::s57::{Class, Name};

/// One place where a check fires.
#[derive(Clone, Debug, PartialEq)]
pub struct Fault {
    pub check: Check,
    /// Which of the files that were checked: for a record, the last one that changed it.
    pub file: usize,
    pub record: Option<Name>,
    pub object: Option<(Class, Foid)>,
    /// In place of an object, the type and FOID of an S-101 feature.
    pub feature: Option<(SmolStr, Foid)>,
    /// In the cell's own units while checks run, and in 1e-7 degrees afterwards.
    pub position: Option<Point>,
    /// What was found, as a phrase.
    pub message: String,
    /// Whether S-65 Annex C says to ignore this in a converted cell.
    pub expected: bool,
}

impl Fault {
    pub fn at(&mut self, position: Point) {
        self.position = Some(position);
    }
}

#[derive(Debug, Default)]
pub struct Faults(pub Vec<Fault>);

impl Faults {
    pub fn in_file(&mut self, check: Check, file: usize, message: impl Into<String>) -> &mut Fault {
        let (at, message) = (self.0.len(), message.into());
        self.0.push(Fault {
            check,
            file,
            record: None,
            object: None,
            feature: None,
            position: None,
            message,
            expected: false,
        });
        &mut self.0[at]
    }

    pub fn add(&mut self, check: Check, record: &Record, message: impl Into<String>) -> &mut Fault {
        let fault = self.in_file(check, record.file, message);
        fault.record = Some(record.name);
        fault.object = record.is_feature().then_some((record.class, record.foid));
        fault
    }
}
