//! The conversion of one S-101 dataset to one S-57 cell, as a short list of passes over a draft.

mod accounts;
mod bridges;
mod collections;
mod combinations;
mod completion;
mod corrections;
pub mod derive;
mod draft;
mod equipment;
mod expiry;
mod features;
mod findings;
mod geometry;
mod ground;
mod identifiers;
mod inputs;
mod lexical;
mod links;
mod losses;
mod object;
mod period;
mod proof;
mod resolution;
pub mod scheme;
pub mod support;
mod supports;
#[cfg(test)]
pub mod testing;
#[cfg(test)]
mod tests;

pub use draft::Draft;
pub use object::{Object, ObjectId};
pub use proof::uncovered;
pub use support::SupportFile;

use rustc_hash::FxHashSet;

use crate::date::Date;
use crate::finding::{Finding, Ledger};
use crate::identity::Foid;
use crate::mapping::{Step, Tables};
use crate::profile::Profile;
use crate::review::Decisions;
use crate::s57::Cell;
use crate::s101::{self, Dataset};

/// Everything but the source that decides the output.
#[derive(Clone, Copy)]
pub struct Settings<'a> {
    pub profile: &'a Profile,
    /// The tables, if they are not the built-in ones.
    pub overridden: Option<&'a Tables>,
    pub date: Date,
    pub decisions: &'a Decisions,
}

pub struct Converted {
    pub cell: Cell,
    /// In the Edition 2.0 model. Findings and origins index its features.
    pub source: Dataset,
    /// The source feature of each object that has one.
    pub origins: Vec<(Foid, usize)>,
    pub findings: Vec<Finding>,
    pub ledger: Ledger,
    pub support: Vec<SupportFile>,
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error(transparent)]
    Header(#[from] derive::HeaderError),
    #[error(transparent)]
    Geometry(#[from] geometry::Error),
}

pub fn convert(mut source: Dataset, settings: &Settings) -> Result<Converted, Error> {
    let mut ledger = accounts::open(&source);
    let upgrade = s101::upgrade(&mut source);
    let mut draft = Draft::new(&source, settings.profile, settings.date);
    accounts::enter_upgrade(&mut draft, &mut ledger, upgrade);
    let tables = settings.overridden.unwrap_or_else(|| Tables::built_in());
    let Composed { mapped, noted, support } = compose(&mut draft, tables, settings)?;

    let mut cell = geometry::assemble(&mut draft)?;
    if let Some(level) = settings.profile.cell(&source.header.name).and_then(|cell| cell.lexical_level) {
        cell.encoding.national_level = level;
    }

    accounts::close(&mut draft, &mut ledger, tables, mapped, &noted);
    let findings = findings::locate(&mut draft);
    let origins = draft.origins();
    Ok(Converted { cell, origins, findings, ledger, support, source })
}

/// What the passes leave for the ledger and for the cell's folder.
struct Composed<'a> {
    mapped: features::Mapped<'a>,
    noted: FxHashSet<usize>,
    support: Vec<SupportFile>,
}

/// Brings every object to its final shape and wording.
fn compose<'a>(draft: &mut Draft<'a>, tables: &'a Tables, settings: &Settings) -> Result<Composed<'a>, Error> {
    derive::header(draft)?;

    let links = links::Links::new(draft, tables);
    let mut mapped = features::map(draft, tables, &links);
    resolution::round(draft);
    derive::meta(draft);

    let ground = ground::Ground::default();
    bridges::keep_remainders(draft, &links, &mut mapped, &ground);
    let noted = equipment::attach(draft, tables, &links, &mapped, &ground);
    supports::settle(draft, &ground);
    collections::gather(draft, &links, &mapped);
    combinations::settle(draft);
    expiry::report(draft, &mapped, &noted);

    geometry::reshape(draft);
    let mut corrections = corrections::Corrections::new(draft, settings.decisions);
    corrections.iter_mut().for_each(|corrections| corrections.correct_depths(draft));
    derive::overlays(draft);
    geometry::fit_records(draft);
    collections::admit_pieces(draft);
    collections::prune(draft);

    identifiers::assign(draft);
    corrections.into_iter().for_each(|corrections| corrections.correct_the_rest(draft));
    collections::prune(draft);
    let support = support::rename(draft);
    lexical::fit(draft);
    completion::complete(draft);
    Ok(Composed { mapped, noted, support })
}
