//! What publishing one cell gives.

use super::job::File;
use super::part::Part;
use super::shortfall::{self, Shortfall};
use crate::convert::Converted;
use crate::convert::scheme::division;
use crate::date::Date;
use crate::finding::Finding;
use crate::footprint::Footprint;
use crate::position::Extent;
use crate::profile::Profile;
use crate::report::{self, Subject};
use crate::review::dataset_name;
use crate::validate;

/// A file for the cell's folder in the exchange set.
#[derive(Debug)]
pub struct Output {
    pub name: String,
    pub bytes: Vec<u8>,
    /// The cell's limits, for a base or update file.
    pub extent: Option<Extent>,
}

/// What one run issues of a cell.
#[derive(Default)]
pub struct Release {
    /// The base and update files, in order.
    pub files: Vec<File>,
    /// Those that ships need as well, and already have.
    pub held: Vec<File>,
    pub support: Vec<File>,
    pub extent: Option<Extent>,
    pub updates: Vec<report::Update>,
    pub cancelled: bool,
}

/// The files to issue, and what the report shows.
pub struct Published {
    /// The base and update files in order, then the support files. Empty if everything has been issued.
    pub files: Vec<Output>,
    /// The conversion of the source's latest state, with the findings of publishing added.
    pub converted: Converted,
    /// For a cell of a scheme.
    pub(super) part: Option<Part>,
    /// The cell's files that ships already have, and how many of `files` follow on from them.
    held: Vec<File>,
    to_check: usize,
    source_file: String,
    updates: Vec<report::Update>,
    cancelled: bool,
    date: Date,
}

impl Published {
    pub(super) fn new(
        name: String,
        release: Release,
        mut converted: Converted,
        source_file: String,
        date: Date,
    ) -> Self {
        let Release { files, mut held, support, extent, updates, cancelled } = release;
        let mut to_check = files.len();
        if cancelled && files.len() <= 1 {
            (held, to_check) = (Vec::new(), 0);
        }
        converted.cell.header.name = format!("{name}.000");
        let files = files.into_iter().map(|(name, bytes)| Output { name, bytes, extent });
        let support = support.into_iter().map(|(name, bytes)| Output { name, bytes, extent: None });
        Self {
            files: files.chain(support).collect(),
            converted,
            part: None,
            held,
            to_check,
            source_file,
            updates,
            cancelled,
            date,
        }
    }

    /// The results of the S-58 checks on each state that ships will have the cell in.
    pub fn validation(&self) -> Vec<Finding> {
        let (all, Converted { origins, source, .. }) = (self.at_sea(), &self.converted);
        let delivered = self.part.as_ref().map(|part| (&part.sources.datasets[..], &part.sources.faults));
        if all.is_empty() { Vec::new() } else { validate::findings(&all, self.held.len(), origins, source, delivered) }
    }

    /// Where the cell as ships will have it is less safe than its source. `None` if there is no cell to compare.
    pub fn shortfalls(&self) -> Option<Vec<Shortfall>> {
        if self.cancelled {
            None
        } else {
            shortfall::shortfalls(&self.converted.source, self.part.as_ref(), &self.at_sea(), self.date)
        }
    }

    /// Adds what [`Self::validation`] and [`Self::shortfalls`] found to the findings.
    pub fn record(&mut self, results: Vec<Finding>, shortfalls: Vec<Shortfall>) {
        self.converted.findings.extend(results);
        shortfall::report(&mut self.converted, shortfalls);
    }

    pub fn check(&mut self) {
        self.record(self.validation(), self.shortfalls().unwrap_or_default());
    }

    /// Whether the cell is cancelled, and nothing of its content goes out.
    pub(super) fn only_cancels(&self) -> bool {
        self.cancelled && self.to_check == 0
    }

    fn at_sea(&self) -> Vec<(&str, &[u8])> {
        let held = self.held.iter().map(|(name, bytes)| (&**name, &**bytes));
        held.chain(self.files.iter().take(self.to_check).map(|file| (&*file.name, &*file.bytes))).collect()
    }

    pub fn footprint(&self) -> Footprint {
        let cell = &self.converted.cell;
        if self.cancelled { Footprint::new(&cell.header.name, []) } else { Footprint::of(&cell.header.name, cell) }
    }

    /// The coverage of each source, for a cell of a scheme.
    pub fn source_footprints(&self) -> Vec<Footprint> {
        self.part.as_ref().map(|part| part.sources.footprints.clone()).unwrap_or_default()
    }

    /// Raises an action if a base file that goes out is too large.
    pub(super) fn check_size(&mut self, profile: &Profile) {
        let Converted { cell, source, findings, .. } = &mut self.converted;
        let base = self.files.first().filter(|file| file.name == cell.header.name);
        findings.extend(
            base.and_then(|base| division(cell, base.bytes.len(), &dataset_name(&source.header.name), profile)),
        );
    }

    pub fn subject(&self) -> Subject<'_> {
        Subject {
            source_file: &self.source_file,
            source: &self.converted.source,
            cell: &self.converted.cell,
            origins: &self.converted.origins,
            findings: &self.converted.findings,
            ledger: self.converted.ledger,
            updates: &self.updates,
            cancelled: self.cancelled,
            is_verified: false,
            date: self.date,
        }
    }
}
