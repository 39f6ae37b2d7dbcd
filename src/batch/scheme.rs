//! The cells of a scheme that have the same sources, from those sources' files to the staging folder.

use std::panic::{self, AssertUnwindSafe};

use super::cell::{Context, Outcome};
use super::digest::Digest;
use super::output::OF_SCHEME;
use super::product::Product;
use super::task::{Task, not_made};
use crate::convert::support::{Fetched, Library};
use crate::publish::{self, Archive, SchemeJob};
use crate::report::Failure;

/// One outcome for each of the task's cells.
pub fn convert(context: &Context, task: &Task) -> Vec<Outcome> {
    let outcomes = panic::catch_unwind(AssertUnwindSafe(|| try_convert(context, task)));
    let fault = || "the converter failed on its sources; please report this as a bug".to_owned();
    let outcomes = outcomes.unwrap_or_else(|_| Err(fault()));
    let outcomes = outcomes.unwrap_or_else(|cause| task.cells.iter().map(|_| Err(cause.clone())).collect());
    let settle = |((outcome, cell), slot): ((Result<_, String>, &&_), usize)| {
        outcome.unwrap_or_else(|cause| {
            context.output.discard(slot);
            Outcome::Failed(not_made(cell, &cause))
        })
    };
    outcomes.into_iter().zip(&task.cells).zip(task.slot..).map(settle).collect()
}

fn try_convert(context: &Context, task: &Task) -> Result<Vec<Result<Outcome, String>>, String> {
    let (mut inputs, mut sources, mut histories) = (Vec::new(), Vec::new(), Vec::new());
    for source in &task.sources {
        let sequence = source.read().map_err(in_words)?;
        let (own, files): (Vec<_>, Vec<_>) = sequence.files.into_iter().unzip();
        inputs.extend(own);
        sources.push(files);
        histories.push(sequence.history);
    }
    let files = sources.iter().flatten().filter(|_| context.issued.is_some() || context.cache.is_some());
    let digest =
        files.fold(Digest::default(), |sum, file| sum.value(&(&file.name, &file.listed)).bytes(&file.bytes)).finish();
    let libraries = Libraries(histories.iter().map(|history| context.support.of(history)).collect());
    let job = SchemeJob {
        cells: &task.cells,
        sources: &sources,
        issued: context.issued.map(|issued| issued as &dyn Archive),
        support: &libraries,
        request: context.config.request,
    };
    let explain = |error: publish::Error| match inputs.iter().rfind(|file| file.name() == error.file) {
        Some(file) => format!("{}: {}", file.label.display(), error.cause),
        None => error.to_string(),
    };
    let stage = |(product, slot): (Result<Option<Product>, _>, usize)| {
        let Some(product) = product.map_err(explain)? else { return Ok(Outcome::Empty) };
        let converted = context.stage(slot, product, digest.clone(), Some(OF_SCHEME));
        Ok(Outcome::Converted(Box::new(converted.map_err(|error| error.to_string())?)))
    };

    let product = |published| Product::new(published, context.config, context.settings.decisions, context.neighbours);
    let outcomes = if let Some(cache) = context.cache {
        let products = cache.scheme_products(job, &digest, context.is_repeat).map_err(explain)?;
        products.into_iter().zip(task.slot..).map(stage).collect()
    } else {
        let cells = publish::run_scheme(job, context.settings).map_err(explain)?;
        cells.map(|cell| Ok(cell?.map(product))).zip(task.slot..).map(stage).collect()
    };
    libraries.0.iter().try_for_each(|library| library.verified()).map_err(in_words)?;
    Ok(outcomes)
}

fn in_words(failure: Failure) -> String {
    format!("{}: {}", failure.input, failure.message)
}

/// The support files of several sources.
struct Libraries<L>(Vec<L>);

impl<L: Library> Library for Libraries<L> {
    fn fetch(&self, reference: &str) -> Fetched {
        let one_of = |first, second| match (first, second) {
            (Fetched::Found { bytes, .. }, Fetched::Found { bytes: other, .. }) if bytes != other => {
                Fetched::Unreadable("the cell's sources have different files of this name".into())
            }
            (Fetched::Missing, other) | (_, other @ Fetched::Unreadable(_)) | (other, _) => other,
        };
        self.0.iter().map(|library| library.fetch(reference)).fold(Fetched::Missing, one_of)
    }
}
