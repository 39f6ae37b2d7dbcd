//! A file opened for printing, with its summary.

use std::collections::BTreeMap;

use super::names::Names;
use super::record::Record;
use crate::identify::Encoding;
use crate::iso8211::{Error, File};
use crate::s57::raw::FIELDS as S57_FIELDS;
use crate::s57::raw::Header;
use crate::s101;

/// One file, opened for printing.
pub struct Inspection<'a> {
    pub(super) file: File<'a>,
    pub(super) header: Header,
    pub(super) encoding: Encoding,
    pub(super) names: Names,
    /// How many records there are of each kind, and how many features of each class.
    pub(super) kinds: BTreeMap<String, usize>,
    pub(super) classes: BTreeMap<String, usize>,
    problem: Option<Error>,
}

impl<'a> Inspection<'a> {
    pub fn new(bytes: &'a [u8]) -> Result<Self, s101::Error> {
        let mut file = s101::open(bytes)?;
        file.repeat_as(S57_FIELDS);
        let header = Header::read(&file);
        let names = Names::new(&file, &header);
        let (mut kinds, mut classes, mut problem) = (BTreeMap::new(), BTreeMap::new(), None);
        for record in file.records() {
            let record = match record {
                Ok(record) => Record::read(record, &names),
                Err(error) => {
                    problem.get_or_insert(error);
                    break;
                }
            };
            *kinds.entry(record.kind().to_owned()).or_default() += 1;
            if let Some(class) = record.class() {
                *classes.entry(class).or_default() += 1;
            }
            problem = problem.or(record.problem);
        }
        Ok(Self { encoding: Encoding::of(&file), file, header, names, kinds, classes, problem })
    }

    /// The first thing that could not be read.
    pub fn problem(&self) -> Option<&Error> {
        self.problem.as_ref()
    }

    pub(super) fn records(&self) -> impl Iterator<Item = Record<'_>> {
        self.file.records().flatten().map(|record| Record::read(record, &self.names))
    }

    pub(super) fn description(&self) -> String {
        self.encoding.describe(&self.header).unwrap_or_else(|| "an ISO 8211 file of an unknown kind".into())
    }
}
