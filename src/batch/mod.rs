//! Many cells at once: finding the inputs, converting them in parallel, and writing the output safely.

mod archive;
mod catalogues;
mod cell;
mod config;
mod file;
mod inputs;
mod issued;
mod library;
mod limits;
mod output;
mod run;
mod source;
mod tree;
mod walk;

use std::fmt::Display;
use std::path::{Path, PathBuf};

pub use config::{Config, Format};
pub use file::{has_extension, has_name, read_file, update_number};
pub use output::{ENC_ROOT, REPORTS};
pub use run::{Event, Finished, run, some};
pub use tree::Tree;
pub use walk::is_hidden;

use crate::report::Failure;

/// Why a whole run stopped. A fault in one input is a [`Failure`] instead.
#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot read the issued files: {0}")]
    Issued(String),
    #[error(
        "writing to {} would alter the issued files in {}; choose an output folder outside them",
        out.display(),
        issued.display()
    )]
    Overlap { issued: PathBuf, out: PathBuf },
    #[error("cannot start the threads: {0}")]
    Threads(String),
    #[error(transparent)]
    Output(#[from] output::Error),
}

fn failure(input: &Path, cause: impl Display) -> Failure {
    Failure { input: input.display().to_string(), message: cause.to_string() }
}

/// `1 cell`, `2 cells`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
