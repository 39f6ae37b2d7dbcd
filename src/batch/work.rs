//! Carries out the tasks of a run, in parallel.

use std::num::NonZeroUsize;
use std::path::Path;
use std::thread;

use rayon::prelude::*;

use super::cell::{Context, Outcome};
use super::error::Error;
use super::scheme;
use super::task::Task;
use crate::mapping::Tables;
use crate::report::Summary;
use crate::spare_core;

/// A cell that is held leaves its issued edition at sea, which may hold another, and so on.
const MOST_REPEATS: usize = 8;
/// As much as a main thread has on Linux.
const STACK_SIZE: usize = 8 << 20;

/// Progress, reported from any thread.
pub enum Event<'a> {
    /// Another run has the output folder.
    Waiting(&'a Path),
    Started {
        cells: usize,
    },
    /// One input is done, with the name of its cell if it gave one.
    Done {
        input: &'a str,
        cell: Option<&'a str>,
    },
}

/// The outcomes of each task, and any warnings.
pub fn convert_all(
    context: &Context,
    tasks: &[Task],
    progress: &(dyn Fn(Event) + Sync),
) -> Result<(Vec<Vec<Outcome>>, Vec<String>), Error> {
    progress(Event::Started { cells: tasks.iter().map(Task::size).sum() });
    let mut outcomes = in_parallel(context, &Vec::from_iter(tasks), progress)?;
    let mut warnings = Vec::new();
    for _ in 0..MOST_REPEATS {
        warnings =
            context.neighbours.settle(&Vec::from_iter(outcomes.iter().flatten().filter_map(summary)), context.issued);
        let is_outdated = |cell: &Summary| context.neighbours.overlaps(&cell.place.footprint) != cell.place.overlaps;
        let outdated: Vec<_> =
            (0..tasks.len()).filter(|&at| outcomes[at].iter().filter_map(summary).any(is_outdated)).collect();
        if outdated.is_empty() {
            break;
        }
        let again: Vec<_> = outdated.iter().map(|&at| &tasks[at]).collect();
        again.iter().flat_map(|task| task.slot..task.slot + task.size()).for_each(|slot| context.output.discard(slot));
        let repeated = in_parallel(&Context { is_repeat: true, ..*context }, &again, &|_| {})?;
        outdated.into_iter().zip(repeated).for_each(|(at, repeated)| outcomes[at] = repeated);
    }
    Ok((outcomes, warnings))
}

fn summary(outcome: &Outcome) -> Option<&Summary> {
    if let Outcome::Converted(converted) = outcome { Some(&converted.summary) } else { None }
}

fn in_parallel(
    context: &Context,
    tasks: &[&Task],
    progress: &(dyn Fn(Event) + Sync),
) -> Result<Vec<Vec<Outcome>>, Error> {
    let convert = |task: &&Task| {
        let outcomes = match task.cells.is_empty() {
            true => vec![context.convert(task.slot, task.sources[0])],
            false => scheme::convert(context, task),
        };
        let input = task.sources.iter().map(|source| source.base().name()).collect::<Vec<_>>().join(", ");
        for outcome in &outcomes {
            let input = if input.is_empty() { "the profile" } else { &input };
            progress(Event::Done { input, cell: summary(outcome).map(|cell| cell.cell.as_str()) });
        }
        outcomes
    };
    let jobs = || context.config.jobs.or_else(|| thread::available_parallelism().ok()).map_or(1, NonZeroUsize::get);
    let in_turn = || tasks.iter().map(convert).collect();
    if jobs() == 1 || tasks.is_empty() {
        return Ok(in_turn());
    }
    if tasks.len() == 1 {
        return Ok(spare_core::lend(|| {
            spare_core::offer(|| _ = Tables::built_in());
            in_turn()
        }));
    }
    let pool = rayon::ThreadPoolBuilder::new().num_threads(jobs().min(tasks.len())).stack_size(STACK_SIZE).build();
    let pool = pool.map_err(|error| Error::Threads(error.to_string()))?;
    Ok(pool.install(|| tasks.par_iter().with_max_len(1).map(convert).collect()))
}
