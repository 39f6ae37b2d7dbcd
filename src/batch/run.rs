//! One run, from the paths given to the finished output folder.

use std::collections::BTreeMap;
use std::num::NonZeroUsize;
use std::thread;

use rayon::prelude::*;

use super::cell::{Context, Converted, Outcome};
use super::inputs::Inputs;
use super::issued::Issued;
use super::library::SupportFiles;
use super::output::{Earlier, Output};
use super::source::{self, Source};
use super::{Config, Error, Failure, Format, count, failure};
use crate::convert::Settings;
use crate::mapping::Tables;
use crate::report::{self, Summary};
use crate::spare_core;

/// As much as a main thread has on Linux.
const STACK_SIZE: usize = 8 << 20;

/// Progress, reported from any thread.
pub enum Event<'a> {
    /// Another run has the output folder.
    Waiting,
    Started {
        cells: usize,
    },
    /// One input is done, with the name of its cell if it gave one.
    Done {
        input: &'a str,
        cell: Option<&'a str>,
    },
}

/// What a run did, in an order that depends only on its inputs.
#[derive(Default)]
pub struct Finished {
    pub cells: Vec<Summary>,
    /// The names of the files written to the exchange set, its catalogue apart.
    pub files: Vec<String>,
    pub failures: Vec<Failure>,
    /// What was skipped or left alone.
    pub notes: Vec<String>,
    pub warnings: Vec<String>,
}

pub fn run(config: &Config, settings: &Settings, progress: &(dyn Fn(Event) + Sync)) -> Result<Finished, Error> {
    let issued_folders = config.issued_folders()?;
    let issued = Issued::list(config.issued.iter().zip(&issued_folders)).map_err(Error::Issued)?;
    let mut inputs = Inputs::gather(config.inputs, &issued_folders);
    let (failures, notes) = (std::mem::take(&mut inputs.failures), std::mem::take(&mut inputs.notes));
    let mut finished = Finished { failures, notes, ..Finished::default() };
    let sources = source::group(&inputs);
    if !sources.is_empty() {
        let output = Output::open(config.out, || progress(Event::Waiting))?;
        let issued = (!config.issued.is_empty()).then_some(&issued);
        let context = Context { config, settings, support: &SupportFiles::new(&inputs), issued, output: &output };
        let outcomes = convert_all(&context, &sources, progress)?;
        let converted = finished.sort_out(sources.iter().zip(outcomes));
        finished.commit(output, converted, config, settings)?;
    }
    if finished.cells.is_empty() && finished.failures.is_empty() {
        finished.failures.extend(config.inputs.iter().map(|input| failure(input, "it holds no S-101 dataset")));
    }
    Ok(finished)
}

fn convert_all(
    context: &Context,
    sources: &[Source],
    progress: &(dyn Fn(Event) + Sync),
) -> Result<Vec<Outcome>, Error> {
    progress(Event::Started { cells: sources.len() });
    let convert = |(slot, source): (usize, &Source)| {
        let outcome = context.convert(slot, source);
        let cell =
            if let Outcome::Converted(converted) = &outcome { Some(converted.staged.name.as_str()) } else { None };
        progress(Event::Done { input: &source.base().name(), cell });
        outcome
    };
    let jobs = || context.config.jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let in_turn = || sources.iter().enumerate().map(convert).collect();
    if jobs() == 1 {
        return Ok(in_turn());
    }
    if sources.len() == 1 {
        return Ok(spare_core::lend(|| {
            spare_core::offer(|| _ = Tables::built_in());
            in_turn()
        }));
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs().min(sources.len())).stack_size(STACK_SIZE).build();
    let pool = pool.map_err(|error| Error::Threads(error.to_string()))?;
    Ok(pool.install(|| sources.par_iter().enumerate().with_max_len(1).map(convert).collect()))
}

impl Finished {
    /// Gives the converted cells in the order of their names. Sources that gave one name all fail.
    fn sort_out<'a>(&mut self, outcomes: impl Iterator<Item = (&'a Source<'a>, Outcome)>) -> Vec<Converted> {
        let mut by_name = BTreeMap::<_, Vec<_>>::new();
        for (source, outcome) in outcomes {
            match outcome {
                Outcome::Converted(cell) => by_name.entry(cell.staged.name.clone()).or_default().push((source, *cell)),
                Outcome::Skipped(note) => self.notes.push(note),
                Outcome::Failed(failure) => self.failures.push(failure),
            }
        }
        let mut converted = Vec::new();
        for (name, rivals) in by_name {
            if rivals.len() == 1 {
                converted.extend(rivals.into_iter().map(|(_, cell)| cell));
                continue;
            }
            for (at, (source, _)) in rivals.iter().enumerate() {
                let other = rivals[usize::from(at == 0)].0.base().label.display();
                let cause = format!("it and {other} both give the cell name {name}; name one of them in the profile");
                self.failures.push(failure(&source.base().label, cause));
            }
        }
        converted
    }

    fn commit(
        &mut self,
        output: Output,
        cells: Vec<Converted>,
        config: &Config,
        settings: &Settings,
    ) -> Result<(), Error> {
        let mut staged = Vec::new();
        for cell in cells {
            if let Some(path) = cell.diverted {
                let name = &cell.staged.name;
                self.notes
                    .push(format!("{name}.csv is edited or in use, so it stays; the new one is {}", path.display()));
            }
            self.files.extend(cell.staged.files().map(str::to_owned));
            self.cells.push(cell.summary);
            staged.push(cell.staged);
        }
        self.warnings.extend(super::output::support_name_clashes(&staged));
        let formats: Vec<_> = config.reports.iter().map(|format| format.extension()).collect();
        let index = config.reports.contains(&Format::Html).then(|| {
            let (date, decisions) = (settings.date, settings.decisions);
            report::index(&report::Batch {
                date,
                cells: &self.cells,
                failures: &self.failures,
                decisions,
                formats: &formats,
            })
        });
        let Earlier { kept, damaged } = output.commit(staged, index.as_deref())?;
        if !kept.is_empty() {
            let cells = count(kept.len(), "cell");
            self.warnings
                .push(format!("the exchange set also holds {cells} of an earlier run, unchanged: {}", some(&kept)));
        }
        if !damaged.is_empty() {
            let cells = some(&damaged);
            self.warnings.push(format!("left out of the catalogue, because a file is missing or changed: {cells}"));
        }
        Ok(())
    }
}

/// The first few names of a list.
pub fn some(names: &[String]) -> String {
    const SHOWN: usize = 5;
    match names.split_at_checked(SHOWN) {
        Some((first, rest)) if !rest.is_empty() => format!("{} and {} more", first.join(", "), rest.len()),
        _ => names.join(", "),
    }
}
