//! The cells of a scheme that have the same sources, from those sources' files to the files to issue.

use std::sync::Arc;

use super::error::{Cause, Error};
use super::issued::Issued;
use super::job::{Archive, Delivery, Request};
use super::listing;
use super::own::{self, Latest, Order};
use super::part::{Part, Sources};
use super::published::Published;
use super::source::Source;
use super::stamp::Stamp;
use crate::convert::support::Library;
use crate::convert::{Converted, Settings, scheme};
use crate::finding::Finding;
use crate::finding::kinds::files::CATALOGUE_NAMES_UNUSED;
use crate::profile::SchemeCell;
use crate::review::dataset_name;
use crate::s101::Dataset;

#[derive(Clone, Copy)]
pub struct SchemeJob<'a> {
    /// They [convert alike](SchemeCell::converts_like).
    pub cells: &'a [&'a SchemeCell],
    /// For each of their sources in turn, a base file and the files that follow it.
    pub sources: &'a [Vec<Delivery>],
    pub issued: Option<&'a dyn Archive>,
    pub support: &'a dyn Library,
    pub request: Request<'a>,
}

/// `None` for a cell that has no data, or is cancelled and was never issued.
pub type CellResult = Result<Option<Published>, Error>;

/// Gives the result for each cell in turn. An error here, in a source, stops them all.
pub fn run_scheme<'a>(
    job: SchemeJob<'a>,
    settings: &'a Settings,
) -> Result<impl Iterator<Item = CellResult> + 'a, Error> {
    let mut sources: Vec<_> = job.sources.iter().map(|files| latest(files)).collect::<Result<_, _>>()?;
    let files = sources.iter().map(|source| source.file.as_str()).collect::<Vec<_>>().join(", ");
    let cancelled: Vec<_> = sources.iter().filter(|source| source.cancelled_on.is_some()).collect();
    let is_cancelled = cancelled.len() == sources.len();
    if let Some(source) = cancelled.first().filter(|_| !is_cancelled) {
        return Err(Error::new(&source.file, Cause::SourceCancelled));
    }
    let cancelled_on = cancelled.iter().filter_map(|source| source.cancelled_on.as_ref()?.parse().ok()).max();
    let stamp = Stamp::of(sources.iter().map(|source| &source.dataset.header));
    let restrictions: Vec<_> = sources.iter_mut().flat_map(take_findings).collect();
    let applied_on = sources.iter().map(|it| it.applied_on.or(it.dataset.header.reference_date.parse().ok())).max();
    let scheme::Cells { cells, sources, coverages } = match is_cancelled {
        true => scheme::Cells::default(),
        false => scheme::convert(sources.into_iter().map(|source| source.dataset).collect(), job.cells, settings)
            .map_err(|error| Error::new(&files, Cause::Scheme(error.into())))?,
    };

    let sources = Arc::new(Sources::new(sources, coverages));
    let publish = move |cell: &SchemeCell, converted: Option<Converted>| {
        let (name, date) = (cell.name.clone(), settings.date);
        let issued = job.issued.map(|archive| Issued::read(&name, archive)).transpose()?.unwrap_or_default();
        let Some(mut converted) = converted else {
            if !is_cancelled && issued.series.as_ref().is_some_and(|series| !series.is_cancelled()) {
                return Err(Error::new(&files, Cause::IssuedIsEmpty));
            }
            let cancel = is_cancelled && issued.series.is_some();
            return cancel
                .then(|| own::cancel(name, issued, Dataset::default(), files.clone(), cancelled_on, date))
                .transpose();
        };
        listing::apply_date(&mut converted.cell.header, applied_on.flatten());
        converted.findings.extend(restrictions.iter().cloned());
        let order = Order { reissue: job.request.reissue, new_edition: job.request.new_editions.contains(&name), date };
        let latest = Latest { name, converted, stamp: stamp.clone(), source_file: files.clone() };
        let mut published = own::issue(latest, issued, job.support, order)?;
        published.part = Some(Part { sources: sources.clone(), limits: cell.limits.outline() });
        published.check_size(settings.profile);
        Ok(Some(published))
    };
    let mut cells = cells.into_iter();
    Ok(job.cells.iter().map(move |cell| publish(cell, cells.next().flatten())))
}

/// What the catalogues say of a source. Each is accepted for that source alone.
fn take_findings(source: &mut Source) -> Vec<Finding> {
    let name = dataset_name(&source.dataset.header.name);
    let findings = source.findings.drain(..).filter(|finding| finding.kind != &CATALOGUE_NAMES_UNUSED);
    findings.map(|finding| Finding { key: format!("{name} {}", finding.key).into(), ..finding }).collect()
}

fn latest(files: &[Delivery]) -> Result<Source, Error> {
    let mut source = Source::open(files[0].clone(), files[1..].to_vec())?;
    while source.advance()? {}
    Ok(source)
}
