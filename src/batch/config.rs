//! What a run is asked to do.

use std::num::NonZeroUsize;
use std::path::{Path, PathBuf};
use std::{fs, io};

use super::Error;
use super::output::{ENC_ROOT, REPORTS, STATE};

pub struct Config<'a> {
    pub inputs: &'a [PathBuf],
    pub out: &'a Path,
    pub issued: &'a [PathBuf],
    pub reissue: bool,
    pub validate: bool,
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
            let out = resolved(self.out);
            let written = [ENC_ROOT, REPORTS, STATE].iter().any(|name| issued.starts_with(resolved(&out.join(name))));
            if written || out.starts_with(&issued) {
                return Err(Error::Overlap { issued: label.clone(), out: self.out.into() });
            }
            Ok(issued)
        };
        self.issued.iter().map(check).collect()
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
