//! The decisions that a run was given, for any number of cells.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use super::record::{Fault, check_version};
use super::{Decision, Verdict, dataset_name, sheet};
use crate::decode;

/// The most decisions on other cells that a page carries. Past it, a batch's pages would grow with its square.
const MOST_CARRIED: usize = 5000;

/// A decisions file that cannot be used.
#[derive(Debug, thiserror::Error)]
#[error("{file}{}: {cause}", line.map(|line| format!(", line {line}")).unwrap_or_default())]
pub struct Error {
    file: String,
    line: Option<u64>,
    cause: String,
}

/// What reviewers have decided: findings that they accept, and corrections to the output.
#[derive(Clone, Debug, Default)]
pub struct Decisions {
    list: Vec<Decision>,
    /// For each decision, an index into `files`.
    origins: Vec<usize>,
    /// Indexes into the list, by S-57 name and by S-101 name. Those for every cell are under the empty name.
    by_name: BTreeMap<String, Vec<usize>>,
    files: Vec<String>,
    warnings: Vec<String>,
}

/// The decisions on one cell, by [subject](Decision::subject).
pub type CellDecisions<'a> = BTreeMap<String, &'a Decision>;

impl Decisions {
    /// Reads a file saved from a report page, or a CSV report with its `decision` column filled in.
    pub fn parse(file_name: &str, bytes: &[u8]) -> Result<Self, Error> {
        let fail = |(line, cause)| Error { file: file_name.into(), line, cause };
        if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"\xD0\xCF\x11\xE0") {
            return Err(fail((None, "this is a workbook or an archive; save the sheet as CSV".into())));
        }
        let decode::Text { text, guessed_from_line } = decode::text(bytes);
        let list = match text.trim_start().chars().next() {
            None => Err((None, "the file is empty".into())),
            Some('{' | '[') => read_json(&text),
            Some(_) => sheet::read(&text),
        };
        let list = list.map_err(fail)?;
        // The report's own degree signs are not read, so only what the reviewer typed is in doubt.
        let typed = list
            .iter()
            .flat_map(|decision| [decision.verdict.to_string(), decision.note.clone(), decision.reviewer.clone()]);
        let guess = guessed_from_line.and_then(|_| typed.into_iter().find(|text| !text.is_ascii()));
        let warning = |text| {
            format!("{file_name} is not Unicode, and was read as Windows-1252; if `{text}` is wrong, save it as UTF-8")
        };
        let mut decisions = Self::default();
        let (origins, warnings) = (vec![0; list.len()], guess.map(warning).into_iter().collect());
        decisions.merge(Self { list, origins, files: vec![file_name.into()], warnings, ..Self::default() });
        Ok(decisions)
    }

    /// Doubts about the files that did not stop them being read.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Adds the decisions of another file. Where both decide one thing, `later` wins unless their times say otherwise.
    pub fn merge(&mut self, later: Self) {
        self.origins.extend(later.origins.iter().map(|origin| origin + self.files.len()));
        self.files.extend(later.files);
        self.warnings.extend(later.warnings);
        for decision in later.list {
            let is_standing = decision.is_for_every_cell();
            for name in [&decision.cell, &decision.dataset].into_iter().filter(|name| is_standing || !name.is_empty()) {
                self.by_name.entry(name.clone()).or_default().push(self.list.len());
            }
            self.list.push(decision);
        }
    }

    /// The names are those of the S-57 cell and the S-101 dataset, with or without an extension. The standing
    /// decisions are included.
    pub(crate) fn for_cell(&self, cell: &str, dataset: &str) -> CellDecisions<'_> {
        let rivals = self.by_subject(self.indexes(cell, dataset)).into_iter();
        let own = rivals.map(|(subject, rivals)| (subject, &self.list[self.winner(&rivals)]));
        own.chain(self.standing()).collect()
    }

    /// The decisions for every cell.
    pub(crate) fn standing(&self) -> CellDecisions<'_> {
        let rivals = self.by_subject(self.by_name.get("").into_iter().flatten().copied());
        rivals.into_iter().map(|(subject, rivals)| (subject, &self.list[self.winner(&rivals)])).collect()
    }

    /// For each subject on which the decisions for a cell differ, a sentence that says which stands. With no names,
    /// for the standing decisions.
    pub(crate) fn conflicts(&self, names: Option<(&str, &str)>) -> Vec<(String, String)> {
        let standing = || self.by_name.get("").into_iter().flatten().copied().collect();
        let indexes = names.map_or_else(standing, |(cell, dataset)| self.indexes(cell, dataset));
        let conflict = |(subject, rivals): (String, Vec<usize>)| {
            let winner = self.winner(&rivals);
            let &loser = rivals.iter().rev().find(|&&at| self.list[at].verdict != self.list[winner].verdict)?;
            let times = self.list[winner].decided.as_ref().zip(self.list[loser].decided.as_ref());
            let why = if times.is_some_and(|(a, b)| a.is_after(b)) { "made" } else { "given" };
            let (stands, falls) = (self.cite(winner), self.cite(loser));
            let message = format!("Two decisions on {subject} differ: {stands} was {why} later, and replaces {falls}.");
            Some((subject, message))
        };
        self.by_subject(indexes).into_iter().filter_map(conflict).collect()
    }

    fn cite(&self, at: usize) -> String {
        let Decision { verdict, reviewer, decided, .. } = &self.list[at];
        let file = self.files[self.origins[at]].rsplit(['/', '\\']).next().unwrap_or_default();
        let facts = [file.to_owned(), reviewer.clone(), decided.as_ref().map(ToString::to_string).unwrap_or_default()];
        format!("`{verdict}` ({})", facts.into_iter().filter(|fact| !fact.is_empty()).collect::<Vec<_>>().join(", "))
    }

    fn by_subject(&self, indexes: impl IntoIterator<Item = usize>) -> BTreeMap<String, Vec<usize>> {
        let mut rivals = BTreeMap::<_, Vec<_>>::new();
        indexes.into_iter().for_each(|at| rivals.entry(self.list[at].subject()).or_default().push(at));
        rivals
    }

    /// Of decisions on one subject, in the order given: the latest by time, or the last if that has no time.
    fn winner(&self, rivals: &[usize]) -> usize {
        let later = |best: usize, earlier: usize| match (&self.list[earlier].decided, &self.list[best].decided) {
            (Some(time), Some(best_time)) if time.is_after(best_time) => earlier,
            // Version 1 had no times, so whatever has one came after it.
            (Some(_), None) if self.list[best].is_of_version_1() => earlier,
            _ => best,
        };
        rivals.iter().rev().copied().reduce(later).unwrap_or_default()
    }

    /// The decisions on other cells, which a page saves with its own so that its file can replace the one given.
    /// `None` if they came from several files, or are too many.
    pub(crate) fn carried(&self, cell: &str, dataset: &str) -> Option<Vec<&Decision>> {
        let own = self.indexes(cell, dataset);
        let others = self.list.iter().enumerate().filter(|(at, _)| !own.contains(at)).map(|(_, decision)| decision);
        (self.files.len() <= 1 && self.list.len() - own.len() <= MOST_CARRIED).then(|| others.collect())
    }

    /// The cells that have decisions but are not among these, each given by its S-57 and its S-101 name.
    pub(crate) fn unused<'a>(&self, cells: impl Iterator<Item = (&'a str, &'a str)>) -> Vec<String> {
        let used: BTreeSet<_> = cells.flat_map(|(cell, dataset)| self.indexes(cell, dataset)).collect();
        let has_effect =
            |decision: &Decision| !decision.is_for_every_cell() && !matches!(decision.verdict, Verdict::Withdraw(_));
        let unused = self.list.iter().enumerate().filter(|(at, decision)| !used.contains(at) && has_effect(decision));
        let names =
            unused.map(|(_, decision)| if decision.cell.is_empty() { &decision.dataset } else { &decision.cell });
        names.collect::<BTreeSet<_>>().into_iter().cloned().collect()
    }

    /// The same, but a decision on one of these cells no longer counts for the other cells of its dataset.
    pub(crate) fn confined_to<'a>(&self, cells: impl Iterator<Item = &'a str>) -> Self {
        let (cells, mut confined): (BTreeSet<_>, _) = (cells.collect(), self.clone());
        for (name, indexes) in &mut confined.by_name {
            indexes.retain(|&at| self.list[at].cell == *name || !cells.contains(self.list[at].cell.as_str()));
        }
        confined
    }

    /// The decisions that stand under any of these names, as decisions on one cell. Of equal ones it takes that made on
    /// one of the `own` cells, whose fingerprint is of the feature as they have it.
    pub(crate) fn pooled<'a>(&self, names: impl Iterator<Item = &'a str>, cell: &str, own: &[&str]) -> Self {
        let indexes: BTreeSet<_> = names.flat_map(|name| self.indexes(name, name)).collect();
        let standing = self.by_subject(indexes).into_values().map(|mut rivals| {
            let winner = self.winner(&rivals);
            rivals.retain(|&at| {
                self.list[at].verdict == self.list[winner].verdict && own.contains(&&*self.list[at].cell)
            });
            if rivals.is_empty() { winner } else { self.winner(&rivals) }
        });
        let list: Vec<_> = BTreeSet::from_iter(standing).into_iter().map(|at| self.list[at].clone()).collect();
        Self { by_name: [(cell.into(), (0..list.len()).collect())].into(), list, ..Self::default() }
    }

    pub(crate) fn iter(&self) -> impl Iterator<Item = &Decision> {
        self.list.iter()
    }

    pub(crate) fn iter_mut(&mut self) -> impl Iterator<Item = &mut Decision> {
        self.list.iter_mut()
    }

    fn indexes(&self, cell: &str, dataset: &str) -> BTreeSet<usize> {
        let names = [cell, dataset].map(dataset_name);
        names
            .iter()
            .filter(|name| !name.is_empty())
            .filter_map(|name| self.by_name.get(name))
            .flatten()
            .copied()
            .collect()
    }
}

fn read_json(text: &str) -> Result<Vec<Decision>, Fault> {
    #[derive(Deserialize)]
    #[serde(expecting = "a decisions file, with `version` and `decisions`")]
    struct Versioned {
        version: Option<serde_json::Value>,
    }

    #[derive(Deserialize)]
    struct File {
        decisions: Vec<Decision>,
    }

    let fault = |error: serde_json::Error| {
        let text = error.to_string();
        let cause = text.rsplit_once(" at line ").map_or(text.as_str(), |(cause, _)| cause);
        (Some(error.line() as u64), cause.to_owned())
    };
    let Some(version) = serde_json::from_str::<Versioned>(text).map_err(fault)?.version else {
        let cause =
            "it has no `version`, so it is not a decisions file; give one saved from a report page, or the CSV report";
        return Err((None, cause.into()));
    };
    check_version(version.to_string().trim_matches('"')).map_err(|cause| (None, cause))?;
    Ok(serde_json::from_str::<File>(text).map_err(fault)?.decisions)
}
