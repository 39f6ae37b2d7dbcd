//! The default numbering: an S-57 update for each state of the source, with the source's numbers.

use super::error::{Cause, Error};
use super::issued::Issued;
use super::published::Release;
use super::series::{LAST_UPDATE, Series};
use super::source::Source;
use super::stamp::Stamp;
use super::support::Support;
use super::{comparison, edition, listing};
use crate::convert::support::Library;
use crate::convert::{Converted, Settings, convert};
use crate::date::Date;
use crate::finding::Finding;
use crate::finding::kinds::update as kinds;
use crate::report::{self, Change};
use crate::s57::{self, Cell, Header, Shapes};
use crate::s101::Dataset;

const SEQUENCE: &str = "S-57 B.1 5.7";
/// How many differences from the issued cell a finding spells out.
const DIFFERENCES_QUOTED: usize = 3;

#[derive(Clone, Copy)]
pub struct Order {
    pub reissue: bool,
    pub needs_stamp: bool,
}

/// Walks through the source's states. Gives the files to issue, and the conversion of the last state.
pub fn issue(
    source: &mut Source,
    issued: Issued,
    library: &dyn Library,
    order: Order,
    settings: &Settings,
) -> Result<(Release, Converted), Error> {
    let was_stamped = issued.series.as_ref().is_some_and(|series| series.stamp().is_some());
    let mut run = Run {
        settings,
        reissue: order.reissue,
        stamp: (order.needs_stamp || was_stamped)
            .then(|| Stamp([(Stamp::key(&source.dataset.header.name), None)].into())),
        support: Support::new(issued.support),
        issued_files: 0,
        latest_date: issued.series.as_ref().map(|series| series.latest_date.clone()).unwrap_or_default(),
        drift: Vec::new(),
        findings: Vec::new(),
        updates: Vec::new(),
    };
    let is_replaced = |series: &&Series| !series.is_ours() && series.version().0 < source.dataset.header.edition;
    let stranger = issued
        .series
        .as_ref()
        .filter(|series| !series.is_cancelled())
        .filter(is_replaced)
        .map(|series| series.cell.clone());
    let series = run.continued(issued.series, &source.dataset).map_err(|cause| Error::new(&source.file, cause))?;
    let (mut release, mut converted) = match (series, issued.split) {
        (Some(_), Some(split)) if !source.ends_cancelled => return Err(split),
        (Some(series), _) => run.follow(series, source, None)?,
        (None, _) => run.begin(source)?,
    };
    (release.cancelled, release.updates) = (source.cancelled_on.is_some(), run.updates);
    if release.cancelled && release.files.len() <= 1 {
        // Nothing of the cell itself goes out, so there is nothing to review.
        converted.findings.clear();
    } else {
        let support = run.support.load(library, &converted.support, &mut converted.findings);
        if release.files.is_empty() && support.has_changed() {
            // An exchange set needs a data set (Product Specification 5.4.1), and no new number is ours to take.
            release.files.extend(release.held.pop());
        }
        release.support = support.files(release.held.is_empty());
        converted.findings.append(&mut run.drift);
        converted
            .findings
            .extend(stranger.map_or_else(Vec::new, |old| comparison::take_over(&old, &converted, settings.date)));
    }
    converted.findings.append(&mut run.findings);
    Ok((release, converted))
}

struct Run<'a> {
    settings: &'a Settings<'a>,
    reissue: bool,
    stamp: Option<Stamp>,
    support: Support,
    /// How many of the series' files were issued before this run.
    issued_files: usize,
    /// Of any file of the cell so far.
    latest_date: String,
    /// How the issued state differs from its latest conversion.
    drift: Vec<Finding>,
    /// Those about the sequence. The conversion's own are taken from the latest state alone.
    findings: Vec<Finding>,
    updates: Vec<report::Update>,
}

impl Run<'_> {
    /// The issued series, unless the source is a later edition.
    fn continued(&mut self, issued: Option<Series>, source: &Dataset) -> Result<Option<Series>, Cause> {
        let Some(series) = issued else { return Ok(None) };
        let (old, new) = (series.cell.header.edition, source.header.edition.max(1));
        if old >= new && series.stamp().is_some_and(|stamp| stamp.is_own_numbering()) {
            return Err(Cause::IssuedOwnNumbering);
        }
        if series.is_cancelled() || old == new {
            self.issued_files = series.files.len();
            return Ok(Some(series));
        }
        if old > new {
            return Err(behind(&series, source));
        }
        let message = format!("Edition {new} replaces the issued edition {old} and its updates.");
        self.findings.push(Finding::new(&kinds::NEW_EDITION, SEQUENCE, message));
        if new - old > 1 {
            let message = format!("Edition {new} follows the issued edition {old}, where S-57 counts editions by one.");
            self.findings.push(Finding::new(&kinds::EDITION_SKIPPED, SEQUENCE, message));
        }
        Ok(None)
    }

    /// Dates never run backwards: some ECDIS pass over a file that is dated before the one that it follows.
    fn keep_in_order(&mut self, header: &mut Header) {
        if header.issue_date < self.latest_date {
            let Header { edition, update, issue_date, .. } = &header;
            let message = format!(
                "The source dates edition {edition}, update {update} {issue_date}, before the file that it follows. \
                 The S-57 has {}.",
                self.latest_date
            );
            self.findings.push(Finding::new(&kinds::DATE_MOVED, SEQUENCE, message).key(format!("{edition}.{update}")));
            header.issue_date.clone_from(&self.latest_date);
        }
        self.latest_date.clone_from(&header.issue_date);
    }

    /// Makes a base file of the source's first state.
    fn begin(&mut self, source: &mut Source) -> Result<(Release, Converted), Error> {
        let fail = |cause: Cause| Error::new(&source.file, cause);
        // A base cell alone is the common case, and is not copied.
        let dataset = if source.is_last() { std::mem::take(&mut source.dataset) } else { source.dataset.clone() };
        let mut converted = convert(dataset, self.settings).map_err(|error| fail(error.into()))?;
        let header = &mut converted.cell.header;
        listing::apply_date(header, source.applied_on);
        self.keep_in_order(header);
        if let Some(stamp) = &self.stamp {
            header.comment = stamp.added_to(&header.comment);
        }
        let cell = &converted.cell;
        match cell.header.update {
            0 => {}
            update @ 1..=LAST_UPDATE => {
                let message =
                    format!("The source is a re-issue with {update} updates, so its records are numbered afresh.");
                self.findings.push(Finding::new(&kinds::REISSUE_UNMATCHED, SEQUENCE, message));
            }
            update => return Err(fail(Cause::TooManyUpdates(update))),
        }
        let base = (cell.header.name.clone(), s57::write(cell).map_err(|error| fail(Cause::write(error)))?);
        self.support.learn(&converted.support);
        if source.is_last() || !self.reissue {
            self.support.need(cell);
        }
        if source.is_last() {
            let extent = Shapes::new(cell).cell_extent();
            return Ok((Release { files: vec![base], extent, ..Release::default() }, converted));
        }
        self.follow(Series::read(base)?, source, Some(converted))
    }

    /// Brings a series up to the source's last state. `first` is the conversion of its present state, if there is one.
    fn follow(
        &mut self,
        mut series: Series,
        source: &mut Source,
        first: Option<Converted>,
    ) -> Result<(Release, Converted), Error> {
        let mut latest = first;
        let mut more = latest.is_none() || source.advance()?;
        while more {
            if !series.is_cancelled() && source.dataset.header.update >= series.cell.header.update {
                latest = Some(self.step(&mut series, source).map_err(|cause| Error::new(&source.file, cause))?);
            }
            more = source.advance()?;
        }
        let latest = match latest {
            Some(latest) => Ok(latest),
            None if !series.is_cancelled() => Err(behind(&series, &source.dataset)),
            None if source.cancelled_on.is_none() => Err(Cause::IssuedCancelled(series.cell.header.name.clone())),
            None => convert(source.dataset.clone(), self.settings).map_err(Cause::from),
        };
        let finish = |latest| Ok((self.release(series, source.cancelled_on.as_deref())?, latest));
        latest.and_then(finish).map_err(|cause| Error::new(&source.file, cause))
    }

    /// Converts one state, and adds the updates that lead to it.
    fn step(&mut self, series: &mut Series, source: &Source) -> Result<Converted, Cause> {
        let mut converted = self.convert_for(series, &source.dataset)?;
        self.support.learn(&converted.support);
        if converted.cell.header.update > series.cell.header.update {
            self.keep_in_order(&mut converted.cell.header);
        }
        let (fresh, issued) = (&converted.cell, series.cell.header.update);
        let (edition, update) = (fresh.header.edition, fresh.header.update);
        if update == issued {
            self.drift = Vec::from_iter(drift(issued, series.differences(fresh)?));
            if source.is_last() && !self.drift.is_empty() {
                self.drift.extend(comparison::waiting(&series.cell, &converted, self.settings.date));
            }
            return Ok(converted);
        }
        if update - issued > 1 {
            let message = format!(
                "The source is a re-issue at update {update}, and the issued cell is at update {issued}. Update \
                 {update} carries all the changes, and those before it are empty."
            );
            self.findings
                .push(Finding::new(&kinds::UPDATES_MERGED, SEQUENCE, message).key(format!("{edition}.{update}")));
        }
        while series.cell.header.update < update - 1 {
            self.updates.push(series.skip(&fresh.header.issue_date)?);
        }
        self.findings.extend(edition::coverage(&series.cell, fresh));
        let written = series.update_to(fresh)?;
        self.findings.extend(edition::size(&written, edition));
        self.updates.push(written);
        if !self.reissue {
            self.support.need(fresh);
        }
        Ok(converted)
    }

    /// Converts a state within what the series' base file has fixed.
    fn convert_for(&self, series: &Series, dataset: &Dataset) -> Result<Converted, Cause> {
        let Cell { parameters: fixed, encoding, .. } = &series.cell;
        let mut converted = convert(dataset.clone(), self.settings)?;
        let wanted = converted.cell.parameters.clone();
        if (wanted.sounding_datum, wanted.vertical_datum) != (fixed.sounding_datum, fixed.vertical_datum) {
            // Ships keep the header's datums, so M_SDAT and M_VDAT must be worked out against those.
            let mut profile = self.settings.profile.clone();
            let cell = profile.cell_mut(&dataset.header.name);
            (cell.sounding_datum, cell.vertical_datum) = (Some(fixed.sounding_datum), Some(fixed.vertical_datum));
            converted = convert(dataset.clone(), &Settings { profile: &profile, ..*self.settings })?;
        }
        converted.findings.extend(edition::parameters(fixed, &wanted));
        converted.findings.extend(edition::fit_national_text(encoding.national_level, &mut converted.cell));
        Ok(converted)
    }

    fn release(&mut self, mut series: Series, cancelled_on: Option<&str>) -> Result<Release, Cause> {
        self.support.need(&series.cell);
        let mut first_new = self.issued_files;
        if let Some(date) = cancelled_on {
            if !series.is_cancelled() {
                self.updates.push(series.cancel(&date.parse::<Date>().unwrap_or(self.settings.date).to_string())?);
            }
            let message = format!("Update {} cancels the cell.", series.cell.header.update);
            self.findings.push(Finding::new(&kinds::CELL_CANCELLED, SEQUENCE, message));
            if self.reissue && self.issued_files == 0 {
                // A cancelled cell is not re-issued.
                first_new = series.files.len() - 1;
            }
        } else if self.reissue {
            if self.issued_files > 0 && !self.updates.is_empty() {
                let files: Vec<&str> = self.updates.iter().map(|update| update.file.as_str()).collect();
                let message = format!("The issued files lack {}.", files.join(", "));
                self.findings.push(Finding::new(&kinds::REISSUE_AHEAD, "S-57 B.1 5.5", message));
            }
            let extent = Shapes::new(&series.cell).cell_extent();
            return Ok(Release { files: vec![series.reissue()?], extent, ..Release::default() });
        }
        let files = series.files.split_off(first_new);
        Ok(Release { files, held: series.files, extent: series.extent, ..Release::default() })
    }
}

fn behind(series: &Series, source: &Dataset) -> Cause {
    let (issued, source) = (&series.cell.header, &source.header);
    Cause::Behind { source_at: (source.edition, source.update), issued_at: (issued.edition, issued.update) }
}

/// The differences between an issued state and today's conversion of the same source.
fn drift(update: u32, changes: Vec<Change>) -> Option<Finding> {
    let position = changes.first()?.position;
    let quoted: Vec<&str> = changes.iter().take(DIFFERENCES_QUOTED).map(|change| change.description.as_str()).collect();
    let message = format!(
        "The issued cell differs in {} from the same state converted now. The differences belong to update {}: {}{}",
        if changes.len() == 1 { "one place".into() } else { format!("{} places", changes.len()) },
        update + 1,
        quoted.join(" "),
        if changes.len() > quoted.len() { " …" } else { "" },
    );
    let mut objects: Vec<_> = changes.iter().map(|change| (change.class, change.foid)).collect();
    objects.dedup();
    let finding = Finding { objects, position, ..Finding::new(&kinds::ISSUED_DIFFERS, SEQUENCE, message) };
    Some(finding.showing(changes.iter().map(|change| &change.description)))
}
