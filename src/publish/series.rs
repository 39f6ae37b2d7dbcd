//! One edition of an S-57 cell as ships hold it: a base file and its updates.

use rustc_hash::FxHashSet;

use super::changes;
use super::error::{Cause, Error};
use super::job::File;
use super::stamp::{Stamp, Version};
use crate::date::Date;
use crate::position::Extent;
use crate::report::{self, Change};
use crate::s57::update::{diff, renumber};
use crate::s57::{self, Cell, Encoding, Header, Shapes};

pub const LAST_UPDATE: u32 = 999;
/// Update 3 numbers its new records from 3,000,001. So no id is used twice, even when a re-issue has hidden which
/// were deleted.
const IDS_PER_UPDATE: u32 = 1_000_000;

/// Always worked out from the files' bytes, so that it is the same whether they were issued or have just been made.
pub struct Series {
    pub cell: Cell,
    pub files: Vec<File>,
    /// The limits of the base file, which its updates repeat (S-58 1024b).
    pub extent: Option<Extent>,
    /// The latest issue date of any of its files, or empty if none has a valid one.
    pub latest_date: String,
    /// Those of the base file, to which an update may add none (S-58 1008).
    pub agencies: FxHashSet<u16>,
    highest_id: u32,
}

impl Series {
    pub fn read(base: File) -> Result<Self, Error> {
        let mut cell = s57::read(&base.1).map_err(|error| Error::new(&base.0, Cause::Issued(error.into())))?;
        // New files are named after this one, never after what it says of itself.
        cell.header.name = base.0.to_ascii_uppercase();
        let extent = Shapes::new(&cell).cell_extent();
        let agencies = cell.features.iter().map(|feature| feature.foid.agency).chain([cell.header.agency]).collect();
        let latest_date = valid_date(&cell.header);
        Ok(Self { highest_id: highest_id(&cell), cell, files: vec![base], extent, latest_date, agencies })
    }

    /// Applies an update that has been issued.
    pub fn follow(&mut self, update: File) -> Result<(), Error> {
        self.apply(update).map_err(|(file, error)| Error::new(&file, Cause::Issued(error)))
    }

    pub fn version(&self) -> Version {
        (self.cell.header.edition, self.cell.header.update)
    }

    pub fn stamp(&self) -> Option<Stamp> {
        Stamp::read(&self.cell.header.comment)
    }

    /// Whether this program wrote the base file. Each tool describes its fields in its own words.
    pub fn is_ours(&self) -> bool {
        let own = s57::write(&Cell { encoding: self.cell.encoding, ..Cell::default() }).unwrap_or_default();
        let length = own.get(..5).and_then(|digits| str::from_utf8(digits).ok()?.parse().ok()).unwrap_or(own.len());
        self.cell.header.comment.starts_with("STED:3.1.3;") && self.files[0].1.get(..length) == own.get(..length)
    }

    /// The first record by which an update could tell this cell from its re-issue.
    pub fn mismatch(&mut self, reissue: &mut Self) -> Option<String> {
        self.cell.sort_records();
        reissue.cell.sort_records();
        let versions = |cell: &Cell| {
            cell.vectors
                .iter()
                .map(|it| it.version)
                .chain(cell.features.iter().map(|it| it.version))
                .collect::<Vec<_>>()
        };
        let rest = || match () {
            () if versions(&self.cell) != versions(&reissue.cell) => Some("the version of a record".into()),
            () if self.cell.parameters != reissue.cell.parameters => Some("a datum or the scale".into()),
            () => None,
        };
        first_mismatch(&self.cell, reissue.cell.clone()).or_else(rest)
    }

    /// Whether an update to a fresh conversion would have no records.
    pub fn is_same_as(&self, fresh: &Cell) -> bool {
        renumber(&self.cell, fresh, self.highest_id).is_some_and(|target| {
            let update = diff(&self.cell, &target, Header::default());
            update.vectors.is_empty() && update.features.is_empty()
        })
    }

    pub fn is_cancelled(&self) -> bool {
        self.cell.header.edition == 0
    }

    /// How a fresh conversion differs from this cell.
    pub fn differences(&self, fresh: &Cell) -> Result<Vec<Change>, Cause> {
        let target = renumber(&self.cell, fresh, self.highest_id).ok_or(Cause::OutOfIds)?;
        Ok(changes::describe(&self.cell, &target, &diff(&self.cell, &target, Header::default())))
    }

    /// Adds the update that turns this cell into a fresh conversion, having checked that it does.
    pub fn update_to(&mut self, fresh: &Cell) -> Result<report::Update, Cause> {
        let Encoding { coordinate_factor, sounding_factor, .. } = self.cell.encoding;
        if (coordinate_factor, sounding_factor) != (fresh.encoding.coordinate_factor, fresh.encoding.sounding_factor) {
            return Err(Cause::IssuedUnits(coordinate_factor, sounding_factor));
        }
        let header = self.next_header(&fresh.header.issue_date)?;
        let last_used = self.highest_id.max(header.update * IDS_PER_UPDATE);
        let mut target = renumber(&self.cell, fresh, last_used).ok_or(Cause::OutOfIds)?;
        let update = diff(&self.cell, &target, header);
        let changes = changes::describe(&self.cell, &target, &update);
        let bytes = s57::write_update(&update, self.cell.encoding).map_err(Cause::write)?;
        let added = self.add(update.header, bytes, changes)?;

        self.cell.sort_records();
        target.sort_records();
        match first_mismatch(&self.cell, target) {
            Some(record) => Err(Cause::SelfCheck(format!("{record} differs"))),
            None => Ok(added),
        }
    }

    /// Adds an update that changes nothing.
    pub fn skip(&mut self, issue_date: &str) -> Result<report::Update, Cause> {
        let update = diff(&self.cell, &self.cell, self.next_header(issue_date)?);
        let bytes = s57::write_update(&update, self.cell.encoding).map_err(Cause::write)?;
        self.add(update.header, bytes, Vec::new())
    }

    pub fn cancel(&mut self, issue_date: &str) -> Result<report::Update, Cause> {
        let header = self.next_header(issue_date)?;
        let bytes = s57::write_cancellation(&header, self.cell.encoding);
        self.add(header, bytes, Vec::new())
    }

    /// One base file with every update applied. Ids and versions are kept, so later updates apply to either.
    pub fn reissue(&mut self) -> Result<File, Cause> {
        if let [(_, base)] = &self.files[..] {
            return Ok((self.file_name(0), base.clone()));
        }
        self.cell.sort_records();
        self.cell.header.issue_date = self.latest_date.clone().max(self.cell.header.issue_date.clone());
        Ok((self.file_name(0), s57::write(&self.cell).map_err(Cause::write)?))
    }

    fn file_name(&self, extension: u32) -> String {
        format!("{}.{extension:03}", self.cell.header.name.split('.').next().unwrap_or_default())
    }

    fn next_header(&self, issue_date: &str) -> Result<Header, Cause> {
        let update = self.cell.header.update.saturating_add(1);
        if update > LAST_UPDATE {
            return Err(Cause::TooManyUpdates(update));
        }
        let issue_date = issue_date.max(&self.latest_date).into();
        Ok(Header { name: self.file_name(update), update, issue_date, ..self.cell.header.clone() })
    }

    fn add(&mut self, header: Header, bytes: Vec<u8>, changes: Vec<Change>) -> Result<report::Update, Cause> {
        let update = report::Update { file: header.name.clone(), number: header.update, bytes: bytes.len(), changes };
        self.apply((header.name, bytes)).map_err(|(_, error)| Cause::SelfCheck(error.to_string()))?;
        Ok(update)
    }

    fn apply(&mut self, (name, bytes): File) -> Result<(), (String, Box<s57::Error>)> {
        if let Err(error) = s57::apply_update(&mut self.cell, &bytes) {
            return Err((name, error.into()));
        }
        self.highest_id = self.highest_id.max(highest_id(&self.cell));
        self.latest_date = valid_date(&self.cell.header).max(std::mem::take(&mut self.latest_date));
        if let Some(header) = s57::read_header(&bytes).ok().filter(|header| Stamp::read(&header.comment).is_some()) {
            self.cell.header.comment = header.comment;
        }
        self.files.push((name, bytes));
        Ok(())
    }
}

fn valid_date(header: &Header) -> String {
    header.issue_date.parse::<Date>().map(|date| date.to_string()).unwrap_or_default()
}

fn highest_id(cell: &Cell) -> u32 {
    let vectors = cell.vectors.iter().map(|vector| vector.name.id);
    vectors.chain(cell.features.iter().map(|feature| feature.id)).max().unwrap_or(0)
}

/// Compares two sorted cells in everything but their headers and record versions.
fn first_mismatch(applied: &Cell, target: Cell) -> Option<String> {
    if (applied.vectors.len(), applied.features.len()) != (target.vectors.len(), target.features.len()) {
        return Some("the number of records".into());
    }
    let vectors = applied.vectors.iter().zip(target.vectors).filter_map(|(applied, target)| {
        (*applied != s57::Vector { version: applied.version, ..target }).then(|| applied.name.to_string())
    });
    let features = applied.features.iter().zip(target.features).filter_map(|(applied, target)| {
        (*applied != s57::Feature { version: applied.version, ..target })
            .then(|| format!("{} {}", applied.class, applied.foid))
    });
    vectors.chain(features).next()
}
