//! The decisions that a run was given, for any number of cells.

use std::collections::{BTreeMap, BTreeSet};

use serde::Deserialize;

use super::{Decision, sheet};
use crate::decode;

/// The version of the decisions formats, JSON and CSV.
pub const VERSION: u32 = 1;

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
    /// Indexes into the list, by S-57 name and by S-101 name.
    by_name: BTreeMap<String, Vec<usize>>,
    files: usize,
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
        let typed = list.iter().flat_map(|decision| [decision.verdict.to_string(), decision.note.clone()]);
        let guess = guessed_from_line.and_then(|_| typed.into_iter().find(|text| !text.is_ascii()));
        let warning = |text| {
            format!("{file_name} is not Unicode, and was read as Windows-1252; if `{text}` is wrong, save it as UTF-8")
        };
        let mut decisions = Self::default();
        decisions.merge(Self { list, files: 1, warnings: guess.map(warning).into_iter().collect(), ..Self::default() });
        Ok(decisions)
    }

    /// Doubts about the files that did not stop them being read.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Adds the decisions of another file. Where both decide one thing, `later` wins.
    pub fn merge(&mut self, later: Self) {
        self.files += later.files;
        self.warnings.extend(later.warnings);
        for decision in later.list {
            for name in [&decision.cell, &decision.dataset].into_iter().filter(|name| !name.is_empty()) {
                self.by_name.entry(name.clone()).or_default().push(self.list.len());
            }
            self.list.push(decision);
        }
    }

    /// The names are those of the S-57 cell and the S-101 dataset, with or without an extension.
    pub(crate) fn for_cell(&self, cell: &str, dataset: &str) -> CellDecisions<'_> {
        self.indexes(cell, dataset).into_iter().map(|at| (self.list[at].subject(), &self.list[at])).collect()
    }

    /// The decisions on other cells, which a page saves with its own so that its file can replace the one given.
    /// `None` if they came from several files, or are too many.
    pub(crate) fn carried(&self, cell: &str, dataset: &str) -> Option<Vec<&Decision>> {
        let own = self.indexes(cell, dataset);
        let others = self.list.iter().enumerate().filter(|(at, _)| !own.contains(at)).map(|(_, decision)| decision);
        (self.files <= 1 && self.list.len() - own.len() <= MOST_CARRIED).then(|| others.collect())
    }

    /// The cells that have decisions but are not among these, each given by its S-57 and its S-101 name.
    pub(crate) fn unused<'a>(&self, cells: impl Iterator<Item = (&'a str, &'a str)>) -> Vec<String> {
        let used: BTreeSet<_> = cells.flat_map(|(cell, dataset)| self.indexes(cell, dataset)).collect();
        let unused = self.list.iter().enumerate().filter(|(at, _)| !used.contains(at));
        let names =
            unused.map(|(_, decision)| if decision.cell.is_empty() { &decision.dataset } else { &decision.cell });
        names.collect::<BTreeSet<_>>().into_iter().cloned().collect()
    }

    fn indexes(&self, cell: &str, dataset: &str) -> BTreeSet<usize> {
        [cell, dataset].iter().filter_map(|name| self.by_name.get(&dataset_name(name))).flatten().copied().collect()
    }
}

/// A cell's or dataset's name as decisions hold it: in upper case, without its extension.
pub fn dataset_name(name: &str) -> String {
    name.rsplit_once('.').map_or(name, |(stem, _)| stem).trim().to_uppercase()
}

/// The line, if one is at fault, and the cause.
pub(super) type Fault = (Option<u64>, String);

pub(super) fn check_version(version: &str) -> Result<(), String> {
    if version.replace(',', ".").parse() == Ok(f64::from(VERSION)) {
        return Ok(());
    }
    Err(format!("the decisions are of version {version}, and this release reads version {VERSION}"))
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
