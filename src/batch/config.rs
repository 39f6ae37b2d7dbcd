//! What a run is asked to do.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::digest::Digest;
use super::error::Error;
use super::names::{ENC_ROOT, REPORTS, STATE};
use crate::convert::Settings;
use crate::finding::Severity;
use crate::publish::Request;
use crate::report::Summary;
use crate::s101::signature::Roots;

pub struct Config<'a> {
    pub inputs: &'a [PathBuf],
    pub out: &'a Path,
    pub issued: &'a [PathBuf],
    pub request: Request<'a>,
    /// Cells with an open finding of this severity, or a higher one, stay out of the exchange set.
    pub hold: Option<Severity>,
    pub cache: Option<&'a Path>,
    /// The text of each mapping override in `Settings::overridden`.
    pub overrides: &'a [String],
    pub validate: bool,
    /// If there are any, a cell fails unless all its files are signed under one.
    pub roots: Option<&'a Roots>,
    /// Each at most once.
    pub reports: &'a [Format],
    /// By default, one for each core.
    pub jobs: Option<NonZeroUsize>,
}

/// A kind of report.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, clap::ValueEnum)]
pub enum Format {
    Json,
    Csv,
    Html,
}

impl Format {
    pub fn extension(self) -> &'static str {
        match self {
            Self::Json => "json",
            Self::Csv => "csv",
            Self::Html => "html",
        }
    }
}

impl Config<'_> {
    /// The canonical paths of the issued folders, none of which the run can write to.
    pub(super) fn issued_folders(&self) -> Result<Vec<PathBuf>, Error> {
        let check = |label: &PathBuf| {
            let unreadable = |error: io::Error| Error::Issued(format!("{}: {error}", label.display()));
            let issued = fs::read_dir(label).and_then(|_| fs::canonicalize(label)).map_err(unreadable)?;
            apart(label, self.out).map(|()| issued)
        };
        self.issued.iter().map(check).collect()
    }

    /// Whether a cell with these findings stays out of the exchange set.
    pub(super) fn holds(&self, cell: &Summary) -> bool {
        self.hold.is_some_and(|level| cell.open.reaches(level))
    }

    /// Of everything that steers the conversion and the reports of a cell, but for the date and the request.
    pub(super) fn digest(&self, settings: &Settings) -> Digest {
        // With no `..` here, a new field cannot be forgotten.
        let Self {
            inputs: _,
            out: _,
            jobs: _,
            cache: _,
            hold: _,
            request: _,
            issued,
            overrides,
            validate,
            roots,
            reports,
        } = self;
        let Settings { date: _, overridden: _, profile, decisions } = settings;
        // Which roots does not matter: files are verified as they are read, before any cached product is looked for.
        Digest::default().value(&(issued.is_empty(), roots.is_some(), overrides, validate, reports, profile, decisions))
    }
}

/// Refuses a folder of issued files that a run could write to.
pub fn apart(issued: &Path, out: &Path) -> Result<(), Error> {
    let (own, output) = (resolved(issued), resolved(out));
    let written = [ENC_ROOT, REPORTS, STATE].iter().any(|name| own.starts_with(resolved(&output.join(name))));
    if written || output.starts_with(&own) {
        Err(Error::Overlap { issued: issued.into(), out: out.into() })
    } else {
        Ok(())
    }
}

/// The canonical path that a folder has, or will have once it is created.
fn resolved(path: &Path) -> PathBuf {
    let mut resolved = fs::canonicalize(".").unwrap_or_default();
    for component in path.components() {
        if component == std::path::Component::ParentDir {
            resolved.pop();
        } else {
            resolved.push(component);
        }
        resolved = fs::canonicalize(&resolved).unwrap_or(resolved);
    }
    resolved
}
