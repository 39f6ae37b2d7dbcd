//! What can stop a run, or one input of it.

use std::fmt::Display;
use std::io;
use std::path::{Path, PathBuf};

use crate::report::Failure;

/// Why a whole run stopped. Where it concerns one cell alone, it becomes a [`Failure`].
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
    #[error("cannot read {}: {cause}", path.display())]
    Read { path: PathBuf, cause: io::Error },
    #[error("cannot write {}: {cause}", path.display())]
    Write { path: PathBuf, cause: io::Error },
    #[error("{0}; the earlier output is as it was")]
    Undone(Box<Error>),
    #[error("{0}; the earlier output could not be put back, so convert again before publishing")]
    HalfDone(Box<Error>),
    #[error("{} was not written by this program, or has been changed since; move it away or choose another output folder", .0.display())]
    Foreign(PathBuf),
    #[error("{} cannot be read: {cause}; choose another output folder", path.display())]
    Manifest { path: PathBuf, cause: String },
    #[error("the output folder has {cell} already, from the dataset {dataset}; name one of the two in the profile")]
    NameTaken { cell: String, dataset: String },
    #[error("{}: {cause}; nothing was issued", path.display())]
    Refused { path: PathBuf, cause: String },
}

pub fn failure(input: &Path, cause: impl Display) -> Failure {
    Failure { input: input.display().to_string(), message: cause.to_string() }
}

pub fn cannot_read(path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |cause| Error::Read { path: path.into(), cause }
}

pub fn cannot_write(path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |cause| Error::Write { path: path.into(), cause }
}
