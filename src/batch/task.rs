//! Divides a run into tasks: a dataset that gives one cell, or the cells of a scheme that have the same sources.

use std::collections::BTreeMap;
use std::path::Path;

use super::error::failure;
use super::source::Source;
use crate::convert::support::comparable_name;
use crate::profile::SchemeCell;
use crate::report::Failure;

pub struct Task<'a> {
    /// That of its first cell. No two cells of a run have the same.
    pub slot: usize,
    pub sources: Vec<&'a Source<'a>>,
    /// None unless they are a scheme's.
    pub cells: Vec<&'a SchemeCell>,
}

#[derive(Default)]
pub struct Plan<'a> {
    pub tasks: Vec<Task<'a>>,
    /// The cells that lack a source, and so are not made.
    pub failures: Vec<Failure>,
    /// Those that have nothing to do with the files that were named.
    pub passed_over: Vec<String>,
}

impl<'a> Plan<'a> {
    /// `is_selection` says that the inputs are single files, and so are not meant as the whole portfolio.
    pub fn new(sources: &'a [Source<'a>], scheme: &'a [SchemeCell], is_selection: bool) -> Self {
        let key = |name: &str| comparable_name(name.split('.').next().unwrap_or(name));
        let mut by_name = BTreeMap::<_, Vec<_>>::new();
        sources.iter().for_each(|source| by_name.entry(key(&source.base().name())).or_default().push(source));
        let mut alike = BTreeMap::<_, Vec<Vec<&SchemeCell>>>::new();
        for cell in scheme {
            let groups = alike.entry(&cell.sources).or_default();
            match groups.iter_mut().find(|group| group[0].converts_like(cell)) {
                Some(group) => group.push(cell),
                None => groups.push(vec![cell]),
            }
        }

        let mut plan = Self::default();
        for cells in alike.into_values().flatten() {
            let find = |name: &String| match by_name.get(&key(name)).map(Vec::as_slice) {
                Some(&[source]) => Ok(source),
                Some([a, b, ..]) => Err(format!(
                    "both {} and {} could be its source {name}",
                    a.base().label.display(),
                    b.base().label.display()
                )),
                _ => Err(format!("its source {name} is not among the inputs")),
            };
            match cells[0].sources.iter().map(find).collect() {
                Ok(sources) => plan.add(sources, cells),
                Err(_) if is_selection && cells[0].sources.iter().all(|name| !by_name.contains_key(&key(name))) => {
                    plan.passed_over.extend(cells.iter().map(|cell| cell.name.clone()));
                }
                Err(cause) => plan.failures.extend(cells.iter().map(|cell| not_made(cell, &cause))),
            }
        }
        scheme.iter().flat_map(|cell| &cell.sources).for_each(|name| drop(by_name.remove(&key(name))));
        for source in sources.iter().filter(|source| by_name.contains_key(&key(&source.base().name()))) {
            plan.add(vec![source], Vec::new());
        }
        plan
    }

    fn add(&mut self, sources: Vec<&'a Source<'a>>, cells: Vec<&'a SchemeCell>) {
        let slot = self.tasks.last().map_or(0, |last| last.slot + last.size());
        self.tasks.push(Task { slot, sources, cells });
    }
}

impl Task<'_> {
    /// How many cells it should give.
    pub fn size(&self) -> usize {
        self.cells.len().max(1)
    }

    /// What a message calls the origin of each of its cells.
    pub fn labels(&self) -> impl Iterator<Item = &Path> {
        let whole = self.sources.first().filter(|_| self.cells.is_empty()).map(|source| source.base().label.as_path());
        self.cells.iter().map(|cell| Path::new(&cell.name)).chain(whole)
    }
}

pub fn not_made(cell: &SchemeCell, cause: &str) -> Failure {
    failure(Path::new(&cell.name), format_args!("the cell is not issued: {cause}"))
}

/// The names that `--new-edition` gives, with the cells that a source feeds in its place.
pub fn with_cells_for_sources(names: &[String], scheme: &[SchemeCell]) -> Vec<String> {
    let cells = |name: &String| {
        let is_fed = |cell: &&SchemeCell| cell.sources.iter().any(|own| comparable_name(own) == comparable_name(name));
        let fed: Vec<_> = scheme.iter().filter(is_fed).map(|cell| cell.name.clone()).collect();
        if fed.is_empty() { vec![name.clone()] } else { fed }
    };
    names.iter().flat_map(cells).collect()
}
