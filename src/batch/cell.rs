//! One source, from its files to the staging folder.

use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;

use super::issued::Issued;
use super::library::SupportFiles;
use super::output::{self, Output, Staged};
use super::source::Source;
use super::{Config, Failure, Format, failure};
use crate::convert::Settings;
use crate::finding::Finding;
use crate::finding::kinds::files::CATALOGUE_DISAGREES;
use crate::publish::{self, File, FindIssued, Job, Published};
use crate::report::{CellReport, Chart, Summary};
use crate::review::dataset_name;
use crate::s101::{self, FileKind};
use crate::spare_core;

/// What the cells of a run share.
pub struct Context<'a> {
    pub config: &'a Config<'a>,
    pub settings: &'a Settings<'a>,
    pub support: &'a SupportFiles<'a>,
    pub issued: Option<&'a Issued>,
    pub output: &'a Output,
}

pub enum Outcome {
    Converted(Box<Converted>),
    /// Another S-100 product, with a note that says so.
    Skipped(String),
    Failed(Failure),
}

/// All that is kept of a cell until the run ends.
pub struct Converted {
    pub staged: Staged,
    pub summary: Summary,
    /// Where the CSV report went, if its own name was taken.
    pub diverted: Option<PathBuf>,
}

impl Context<'_> {
    pub fn convert(&self, slot: usize, source: &Source) -> Outcome {
        let outcome = panic::catch_unwind(AssertUnwindSafe(|| self.try_convert(slot, source)));
        let fault = || failure(&source.base().label, "the converter failed on this cell; please report this as a bug");
        outcome.unwrap_or_else(|_| Err(fault())).unwrap_or_else(|failure| {
            self.output.discard(slot);
            Outcome::Failed(failure)
        })
    }

    fn try_convert(&self, slot: usize, source: &Source) -> Result<Outcome, Failure> {
        let (base, updates) = source.read()?;
        if let Some(note) = source.other_product(&base.1) {
            return Ok(Outcome::Skipped(note));
        }
        let files = [&base].into_iter().chain(&updates);
        let disagreements: Vec<_> = source
            .distinct()
            .zip(files)
            .filter_map(|(input, file)| disagreement(input.listed.as_ref()?, file))
            .collect();
        let find_issued = self.issued.map(|issued| move |cell: &str| issued.of(cell));
        let job = Job {
            base,
            updates,
            issue_dates: source
                .distinct()
                .filter_map(|file| Some((file.name(), file.listed.as_ref()?.issue_date?)))
                .collect(),
            issued: find_issued.as_ref().map(|find| find as FindIssued),
            support: &self.support.of(source),
            reissue: self.config.reissue,
        };
        let mut published = publish::run(job, self.settings).map_err(|error| source.blame(&error.to_string()))?;
        published.converted.findings.extend(disagreements);
        let converted = self.stage(slot, published).map_err(|error| failure(&source.base().label, error))?;
        Ok(Outcome::Converted(Box::new(converted)))
    }

    fn stage(&self, slot: usize, mut published: Published) -> Result<Converted, output::Error> {
        let dataset = dataset_name(&published.converted.source.header.name);
        let stage = || self.output.stage(slot, &published.name, &dataset, &published.files);
        let validation = || if self.config.validate { published.validation() } else { Vec::new() };
        let converted = &published.converted;
        let chart = || {
            self.config
                .reports
                .contains(&Format::Html)
                .then(|| Chart::new(&converted.source, &converted.cell, &converted.origins))
        };
        let (checks, (staged, chart)) = spare_core::join(validation, || (stage(), chart()));
        let mut staged = staged?;
        published.converted.findings.extend(checks);
        published.files.iter_mut().for_each(|file| file.bytes = Vec::new());
        let report = CellReport::new(published.subject(), self.settings.decisions);
        let mut diverted = None;
        for format in self.config.reports {
            let bytes = match (format, &chart) {
                (Format::Html, Some(chart)) => report.html(chart),
                (Format::Csv, _) => report.csv(),
                _ => report.json(),
            };
            diverted = self.output.stage_report(&mut staged, format.extension(), &bytes)?.or(diverted);
        }
        let summary = report.summary();
        drop(report);
        spare_core::offer(move || drop(published));
        Ok(Converted { staged, summary, diverted })
    }
}

/// A finding if the catalogue lists another edition or update than the file holds.
fn disagreement(listed: &s101::exchange::Entry, (name, bytes): &File) -> Option<Finding> {
    let (header, kind) = s101::read_header(bytes).ok()?;
    let own = (header.edition, header.update);
    let listed = (listed.edition.unwrap_or(own.0), listed.update.unwrap_or(own.1));
    (listed != own && kind != FileKind::Cancellation).then(|| {
        let message = format!(
            "CATALOG.XML lists {name} as edition {}, update {}, but the file says edition {}, update {}, which was used.",
            listed.0, listed.1, own.0, own.1
        );
        Finding::new(&CATALOGUE_DISAGREES, "S-101 12.1.2", message).key(name.as_str())
    })
}
