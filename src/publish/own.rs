//! Own numbering: from a cell's latest state and what is issued, to nothing, one update or a new edition.
//!
//! It is of no account here how many datasets the cell was made from, or how they came to their state.

use super::error::{Cause, Error};
use super::issued::Issued;
use super::job::File;
use super::published::{Published, Release};
use super::series::Series;
use super::stamp::Stamp;
use super::support::Support;
use super::{comparison, edition};
use crate::convert::Converted;
use crate::convert::support::Library;
use crate::date::Date;
use crate::finding::Finding;
use crate::finding::kinds::update as kinds;
use crate::report;
use crate::s57::{self, Cell, Shapes};
use crate::s101::Dataset;

const SEQUENCE: &str = "S-57 B.1 5.7";

/// A cell as it should now be.
pub struct Latest {
    /// The eight characters of the S-57 name.
    pub name: String,
    /// Its header has the latest date of its sources. The edition and update numbers are set here.
    pub converted: Converted,
    /// The state of each dataset that it was made from.
    pub stamp: Stamp,
    /// What errors and the report call its source.
    pub source_file: String,
}

#[derive(Clone, Copy)]
pub struct Order {
    pub reissue: bool,
    pub new_edition: bool,
    /// The date of conversion.
    pub date: Date,
}

/// What brings ships from the issued cell to the latest.
enum Step {
    Nothing,
    Update(report::Update),
    /// With the reason.
    Edition(String),
}

pub fn issue(latest: Latest, issued: Issued, library: &dyn Library, order: Order) -> Result<Published, Error> {
    let Latest { name, mut converted, stamp, source_file } = latest;
    let fail = |cause| Error::new(&source_file, cause);
    let mut support = Support::new(issued.support);
    support.learn(&converted.support);
    support.need(&converted.cell);
    let support = support.load(library, &converted.support, &mut converted.findings);
    let standing =
        issued.series.as_ref().map(|series| Standing::of(series, &stamp, order)).transpose().map_err(fail)?;
    if let Some(series) = issued.series.as_ref().filter(|_| standing == Some(Standing::Stranger)) {
        converted.findings.extend(comparison::take_over(&series.cell, &converted, order.date));
    }
    let Converted { cell, findings, .. } = &mut converted;
    cell.header.name = format!("{name}.000");
    cell.header.comment = stamp.added_to(&cell.header.comment);

    let mut release = match issued.series.zip(standing) {
        None => base(cell, 1).map_err(fail)?,
        Some((mut series, standing)) => {
            if let Some(split) = issued.split.filter(|_| standing != Standing::Stranger && !order.new_edition) {
                return Err(split);
            }
            set_dates(cell, &series, standing, order.date);
            let (edition, held) = (series.cell.header.edition, series.files.len());
            let reissue = order.reissue.then(|| series.reissue()).transpose().map_err(fail)?;
            let step = match standing {
                Standing::Stranger => Step::Edition("the cell is taken over".into()),
                _ if order.new_edition => Step::Edition("it was asked for".into()),
                _ => advance(&mut series, cell, support.has_changed()).map_err(fail)?,
            };
            match step {
                Step::Edition(reason) => {
                    let next = edition.saturating_add(1);
                    let message = format!("Edition {next} replaces the issued edition {edition}, because {reason}.");
                    findings.push(Finding::new(&kinds::NEW_EDITION, SEQUENCE, message));
                    base(cell, next).map_err(fail)?
                }
                Step::Update(update) => continued(series, held, reissue, vec![update], cell),
                Step::Nothing => continued(series, held, reissue, Vec::new(), cell),
            }
        }
    };
    release.support = support.files(release.held.is_empty());
    Ok(Published::new(name, release, converted, source_file, order.date))
}

/// Cancels what is issued of a cell, once. `source` is for the report, and `dated` is the source's date for this.
pub fn cancel(
    name: String,
    issued: Issued,
    source: Dataset,
    source_file: String,
    dated: Option<Date>,
    today: Date,
) -> Result<Published, Error> {
    let mut release = Release { cancelled: true, ..Release::default() };
    let (message, cell) = match issued.series {
        None => ("The source is cancelled, and the cell has never been issued.".into(), Cell::default()),
        Some(mut series) => {
            if !series.is_cancelled() {
                let update = series.cancel(&dated.unwrap_or(today).to_string());
                release.updates.push(update.map_err(|cause| Error::new(&source_file, cause))?);
                release.files.extend(series.files.pop());
                release.extent = series.extent;
            }
            (format!("Update {} cancels the cell.", series.cell.header.update), series.cell)
        }
    };
    let findings = vec![Finding::new(&kinds::CELL_CANCELLED, SEQUENCE, message)];
    let converted =
        Converted { cell, source, origins: Vec::new(), findings, ledger: Default::default(), support: Vec::new() };
    Ok(Published::new(name, release, converted, source_file, today))
}

/// How the sources stand to those of the issued cell.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Standing {
    /// The issued cell was made by another tool, or from other datasets.
    Stranger,
    Same,
    Later,
}

impl Standing {
    fn of(series: &Series, stamp: &Stamp, order: Order) -> Result<Self, Cause> {
        if series.is_cancelled() {
            return Err(Cause::IssuedCancelled(series.cell.header.name.clone()));
        }
        let issued = match series.stamp() {
            Some(issued) => issued,
            // Without a stamp, its numbers are those of its one source. But that may have been another dataset.
            None if series.is_ours() && stamp.0.len() == 1 && !order.new_edition => {
                Stamp(stamp.0.keys().map(|name| (name.clone(), None)).collect())
            }
            None if series.is_ours() => return Ok(Self::Same),
            None => return Ok(Self::Stranger),
        };
        let mut standing = Self::Stranger;
        for (name, was) in issued.0 {
            let Some(&Some((edition, update))) = stamp.0.get(&name) else { continue };
            let (was, now) = (was.unwrap_or(series.version()), (edition.max(1), update));
            let was = (was.0.max(1), was.1);
            if now < was {
                return Err(Cause::SourceOlder { dataset: name, source_at: now, issued_from: was });
            }
            standing = if now > was || standing == Self::Later { Self::Later } else { Self::Same };
        }
        Ok(standing)
    }
}

/// A change is dated by its source if that is what changed, and otherwise by the run. Dates never run backwards.
fn set_dates(fresh: &mut Cell, series: &Series, standing: Standing, today: Date) {
    let header = &mut fresh.header;
    if standing != Standing::Later || header.issue_date <= series.latest_date {
        header.issue_date = today.to_string().max(series.latest_date.clone());
        header.update_application_date.clone_from(&header.issue_date);
    }
}

/// Adds an update to the series if one is needed and can do the job. After `Edition` the series is of no further use.
fn advance(series: &mut Series, fresh: &Cell, support_has_changed: bool) -> Result<Step, Cause> {
    if let Some(reason) = edition::obstacle(&series.cell, fresh) {
        return Ok(Step::Edition(reason));
    }
    // An ECDIS takes a support file only with a base or update file.
    if !support_has_changed && series.is_same_as(fresh) {
        return Ok(Step::Nothing);
    }
    if let Some(reason) = edition::obstacle_to_change(series, fresh) {
        return Ok(Step::Edition(reason));
    }
    series.cell.header.comment.clone_from(&fresh.header.comment);
    Ok(match series.update_to(fresh) {
        Ok(update) if update.bytes > edition::LARGEST_UPDATE => {
            Step::Edition(format!("an update would take {} kB", update.bytes.div_ceil(1000)))
        }
        Ok(update) => Step::Update(update),
        Err(Cause::TooManyUpdates(_)) => Step::Edition("updates end at 999".into()),
        Err(Cause::OutOfIds | Cause::IssuedUnits(..) | Cause::SelfCheck(_) | Cause::Write(_)) => {
            Step::Edition("the issued records cannot take the change".into())
        }
        Err(cause) => return Err(cause),
    })
}

fn base(cell: &mut Cell, edition: u32) -> Result<Release, Cause> {
    (cell.header.edition, cell.header.update) = (edition, 0);
    let file = (cell.header.name.clone(), s57::write(cell).map_err(Cause::write)?);
    Ok(Release { files: vec![file], extent: Shapes::new(cell).cell_extent(), ..Release::default() })
}

/// A re-issue holds only what has been issued (Product Specification 5.5), so a new update goes out behind it.
fn continued(
    mut series: Series,
    held: usize,
    reissue: Option<File>,
    updates: Vec<report::Update>,
    fresh: &mut Cell,
) -> Release {
    let new = series.files.split_off(held);
    fresh.header = series.cell.header;
    let held = if reissue.is_some() { Vec::new() } else { series.files };
    Release {
        files: reissue.into_iter().chain(new).collect(),
        held,
        extent: series.extent,
        updates,
        ..Release::default()
    }
}
