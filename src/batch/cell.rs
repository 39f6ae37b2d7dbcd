//! One source, from its files to the staging folder.

use std::panic::{self, AssertUnwindSafe};
use std::path::PathBuf;

use super::cache::Cache;
use super::config::Config;
use super::digest::Digest;
use super::error::{Error, failure};
use super::issued::Issued;
use super::library::SupportFiles;
use super::neighbours::Neighbours;
use super::output::{Output, Staged};
use super::product::Product;
use super::sequence::Sequence;
use super::source::Source;
use crate::convert::Settings;
use crate::publish::{self, Archive, Job};
use crate::report::{Failure, Summary};

/// What the cells of a run share.
#[derive(Clone, Copy)]
pub struct Context<'a> {
    pub config: &'a Config<'a>,
    pub settings: &'a Settings<'a>,
    pub support: &'a SupportFiles<'a>,
    pub issued: Option<&'a Issued>,
    pub output: &'a Output,
    pub cache: Option<&'a Cache<'a>>,
    pub neighbours: &'a Neighbours,
    /// Whether the cells are being made again, now that their neighbours are known.
    pub is_repeat: bool,
}

pub enum Outcome {
    Converted(Box<Converted>),
    /// Another S-100 product, with a note that says so.
    Skipped(String),
    /// A cell of a scheme that has no data.
    Empty,
    Failed(Failure),
}

/// All that is kept of a cell until the run ends.
pub struct Converted {
    pub staged: Staged,
    pub summary: Summary,
    /// Where the CSV report went, if its own name was taken.
    pub diverted: Option<PathBuf>,
    /// Of its S-101 files, in a run with issued files.
    pub digest: String,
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
        let Sequence { files, history } = source.read()?;
        let (inputs, mut updates): (Vec<_>, Vec<_>) = files.into_iter().unzip();
        let digest = updates.iter().filter(|_| self.issued.is_some() || self.cache.is_some());
        let digest =
            digest.fold(Digest::default(), |sum, file| sum.value(&(&file.name, &file.listed)).bytes(&file.bytes));
        let (digest, base) = (digest.finish(), updates.remove(0));
        if let Some(note) = source.other_product(&base.bytes) {
            return Ok(Outcome::Skipped(note));
        }
        let support = &self.support.of(&history);
        let job = Job {
            base,
            updates,
            issued: self.issued.map(|issued| issued as &dyn Archive),
            support,
            request: self.config.request,
            has_namesake: source.has_namesake,
        };
        let product = match self.cache {
            Some(cache) => cache.product(job, &digest, self.is_repeat),
            None => publish::run(job, self.settings)
                .map(|it| Product::new(it, self.config, self.settings.decisions, self.neighbours)),
        };
        support.verified()?;
        let product = product.map_err(|error| Source::blame(&inputs, &error))?;
        let converted = self.stage(slot, product, digest, None).map_err(|error| failure(&inputs[0].label, error))?;
        Ok(Outcome::Converted(Box::new(converted)))
    }

    /// Stages a cell's reports, and its files unless it is held. `origin` stands in for its dataset's name.
    pub fn stage(
        &self,
        slot: usize,
        product: Product,
        digest: String,
        origin: Option<&str>,
    ) -> Result<Converted, Error> {
        let Product { mut summary, files, reports, .. } = product;
        summary.held = !files.is_empty() && self.config.holds(&summary);
        let files = if summary.held { &[] } else { &files[..] };
        let after = self.issued.map_or(0, |issued| issued.last_set_of(&summary.cell));
        self.neighbours.add(&summary.place.footprint);
        let mut staged = self.output.stage(slot, (&summary.cell, origin.unwrap_or(&summary.dataset)), files, after)?;
        let mut diverted = None;
        for (format, bytes) in self.config.reports.iter().zip(reports) {
            diverted = self.output.stage_report(&mut staged, format.extension(), &bytes)?.or(diverted);
        }
        Ok(Converted { staged, summary, diverted, digest })
    }
}
