//! One run, from the paths given to the finished output folder.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use super::cache::Cache;
use super::cell::{Context, Converted, Outcome};
use super::config::{Config, Format};
use super::error::{Error, failure};
use super::gather::gather;
use super::issued::Issued;
use super::library::SupportFiles;
use super::names::update_number;
use super::neighbours::Neighbours;
use super::output::{Earlier, Ending, Output, Staged, support_name_clashes};
use super::source;
use super::task::{self, Plan, Task};
use super::wording::{count, some};
use super::work::{self, Event};
use crate::convert::Settings;
use crate::footprint::Footprint;
use crate::publish::Request;
use crate::report::{self, Failure, Summary};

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
    /// The issued cells that lie among those of the run, and are not of it.
    issued: Vec<Footprint>,
}

pub fn run(config: &Config, settings: &Settings, progress: &(dyn Fn(Event) + Sync)) -> Result<Finished, Error> {
    let scheme = &settings.profile.scheme[..];
    let new_editions = &task::with_cells_for_sources(config.request.new_editions, scheme);
    let config = &Config { request: Request { new_editions, ..config.request }, ..*config };
    let confined = (!scheme.is_empty()).then(|| settings.decisions.confined_to(scheme.iter().map(|cell| &*cell.name)));
    let settings = &Settings { decisions: confined.as_ref().unwrap_or(settings.decisions), ..*settings };
    let issued_folders = config.issued_folders()?;
    let issued = Issued::list(config.issued.iter().zip(&issued_folders)).map_err(Error::Issued)?;
    let mut inputs = gather(config.inputs, &issued_folders, config.roots);
    let (failures, notes) = (std::mem::take(&mut inputs.failures), std::mem::take(&mut inputs.notes));
    let mut finished = Finished { failures, notes, ..Finished::default() };
    let sources = source::group(&inputs);
    let issued = (!config.issued.is_empty()).then_some(&issued);
    // A run that holds cells back must not leave an earlier run's to be issued.
    if !sources.is_empty() || config.hold.is_some() {
        let output = Output::open(config.out, config.hold.is_some(), || progress(Event::Waiting(config.out)))?;
        let neighbours = Neighbours::default();
        let cache = config.cache.map(|folder| Cache::new(folder, config, settings, issued, &neighbours));
        let support = &SupportFiles::new(&inputs);
        let context = Context {
            config,
            settings,
            support,
            issued,
            output: &output,
            cache: cache.as_ref(),
            neighbours: &neighbours,
            is_repeat: false,
        };
        let is_selection = config.inputs.iter().all(|input| update_number(input).is_some());
        let Plan { tasks, failures, passed_over } = Plan::new(&sources, scheme, is_selection);
        finished.failures.extend(failures);
        let (outcomes, warnings) = work::convert_all(&context, &tasks, progress)?;
        finished
            .warnings
            .extend(warnings.into_iter().chain(support.warnings()).chain(cache.and_then(|cache| cache.warning())));
        finished.account_for_scheme(&tasks, &outcomes, &passed_over);
        let outcomes = tasks.iter().zip(outcomes).flat_map(|(task, all)| task.labels().zip(all));
        let converted = finished.sort_out(outcomes);
        finished.issued = neighbours.into_issued();
        finished.account_for(&converted, config, issued);
        finished.commit(output, converted, config, settings, issued.map(|issued| (issued, &issued_folders[..])))?;
    }
    if finished.cells.is_empty() && finished.failures.is_empty() {
        finished.failures.extend(config.inputs.iter().map(|input| failure(input, "it holds no S-101 dataset")));
    }
    Ok(finished)
}

impl Finished {
    /// Gives the converted cells in the order of their names. Sources that gave one name all fail.
    fn sort_out<'a>(&mut self, outcomes: impl Iterator<Item = (&'a Path, Outcome)>) -> Vec<Converted> {
        let mut by_name = BTreeMap::<_, Vec<_>>::new();
        for (source, outcome) in outcomes {
            match outcome {
                Outcome::Converted(cell) => by_name.entry(cell.staged.name.clone()).or_default().push((source, *cell)),
                Outcome::Empty => {}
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
                let other = rivals[usize::from(at == 0)].0.display();
                let cause = format!("it and {other} both give the cell name {name}; name one of them in the profile");
                self.failures.push(failure(source, cause));
            }
        }
        converted
    }

    /// Names the cells of a scheme that were not made, and the sources that therefore went nowhere.
    fn account_for_scheme(&mut self, tasks: &[Task], outcomes: &[Vec<Outcome>], passed_over: &[String]) {
        let (mut empty, mut is_used) = (Vec::new(), BTreeMap::<&Path, bool>::new());
        for (task, outcomes) in tasks.iter().zip(outcomes).filter(|(task, _)| !task.sources.is_empty()) {
            let is_empty = |outcome: &Outcome| matches!(outcome, Outcome::Empty);
            empty.extend(task.cells.iter().zip(outcomes).filter(|it| is_empty(it.1)).map(|it| it.0.name.clone()));
            let feeds_one = !outcomes.iter().all(is_empty);
            task.sources.iter().for_each(|source| *is_used.entry(&source.base().label).or_default() |= feeds_one);
        }
        let unused = is_used.into_iter().filter(|(_, is_used)| !is_used);
        let cause = "its data is in none of the cells that list it; `limits` are west, south, east and north";
        self.failures.extend(unused.map(|(source, _)| failure(source, cause)));
        if !empty.is_empty() {
            self.warnings.push(format!("the sources have no data within the limits of {}", empty.join(", ")));
        }
        if !passed_over.is_empty() {
            self.warnings.push(format!("no source was given for {} of the scheme", some(passed_over)));
        }
    }

    /// Names the cells that are held, and those that were issued or asked for but have no source.
    fn account_for(&mut self, cells: &[Converted], config: &Config, issued: Option<&Issued>) {
        let names: BTreeSet<&str> =
            cells.iter().flat_map(|cell| [&*cell.summary.cell, &*cell.summary.dataset]).collect();
        for name in config.request.new_editions.iter().filter(|name| !names.contains(name.as_str())) {
            self.failures.push(failure(Path::new(name), "--new-edition names it, but no such cell was converted"));
        }
        let orphans: Vec<_> =
            issued.into_iter().flat_map(Issued::live_cells).filter(|cell| !names.contains(cell)).collect();
        if !orphans.is_empty() {
            let (cells, list) = (count(orphans.len(), "issued cell"), orphans.join(", "));
            self.warnings.push(format!("no source was converted for {cells}, which ships still hold: {list}"));
        }
        if let Some(sets) = issued.map(Issued::missing_sets).filter(|sets| !sets.is_empty()) {
            self.warnings.push(format!("the issued files lack {}, so a number may be used twice", some(&sets)));
        }
        let held: Vec<_> =
            cells.iter().filter(|cell| cell.summary.held).map(|cell| cell.summary.cell.as_str()).collect();
        if let Some(level) = config.hold.filter(|_| !held.is_empty()) {
            self.warnings.push(format!(
                "--hold {level} keeps {} out of the exchange set: {}",
                count(held.len(), "cell"),
                held.join(", ")
            ));
        }
    }

    fn commit(
        &mut self,
        output: Output,
        cells: Vec<Converted>,
        config: &Config,
        settings: &Settings,
        issued: Option<(&Issued, &[PathBuf])>,
    ) -> Result<(), Error> {
        let (mut staged, mut digests, mut diverted) = (Vec::new(), Vec::new(), Vec::new());
        for cell in cells {
            if let Some(path) = cell.diverted {
                let name = &cell.staged.name;
                diverted
                    .push(format!("{name}.csv is edited or in use, so it stays; the new one is {}", path.display()));
            }
            digests.push((cell.digest, cell.summary.held));
            self.cells.push(cell.summary);

            staged.push(cell.staged);
        }
        let run = issued.map(|_| {
            config
                .digest(settings)
                .value(&(settings.date, config.request, config.hold, digests, &self.failures))
                .finish()
        });
        let files: Vec<_> = staged.iter().flat_map(|cell| cell.files()).map(str::to_owned).collect();
        if let (Some((issued, _)), Some(run)) = (issued, &run) {
            let is_issued = &|cell: &str, name: &str, crc| issued.holds(cell, name, crc);
            let is_forced =
                |cell: &Summary| config.request.reissue || config.request.wants_new_edition(&cell.cell, &cell.dataset);
            // Asked for twice, a new edition or a re-issue is still one.
            let is_old = |(staged, cell): (&Staged, &Summary)| {
                staged.files().next().is_none() || (is_forced(cell) && output.has_support_of(staged))
            };
            let stays = "the exchange set in the output folder has been issued, and stays until there is a new one";
            if staged.iter().zip(&self.cells).all(is_old) && output.has_issued_run(run, is_issued)? {
                self.notes.push(stays.into());
                return Ok(());
            }
            let mut kept = false;
            for (staged, _) in staged.iter_mut().zip(&self.cells).filter(|(_, cell)| files.is_empty() && !cell.held) {
                kept |= output.keep_issued(staged, is_issued)?;
            }
            self.notes.extend(kept.then(|| stays.into()));
        }
        self.files = files;
        self.notes.append(&mut diverted);
        self.warnings.extend(support_name_clashes(&staged));
        let formats: Vec<_> = config.reports.iter().map(|format| format.extension()).collect();
        let index = config.reports.contains(&Format::Html).then(|| {
            let (date, decisions) = (settings.date, settings.decisions);
            report::index(&report::Batch {
                date,
                cells: &self.cells,
                failures: &self.failures,
                scheme: &settings.profile.scheme,
                issued: &self.issued,
                decisions,
                formats: &formats,
            })
        });
        let ending = Ending { index: index.as_deref(), run, issued: issued.map_or(&[], |(_, folders)| folders) };
        let Earlier { kept, damaged, removed } = output.commit(staged, ending)?;
        if !removed.is_empty() {
            self.notes
                .push(format!("with --hold, the cells of an earlier run leave the exchange set: {}", some(&removed)));
        }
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
