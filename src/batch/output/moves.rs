//! Renames that can be taken back.

use std::path::{Path, PathBuf};

use crate::batch::disk;
use crate::batch::error::{Error, cannot_write};

pub struct Moves {
    /// The folder that keeps what is moved out of the way.
    aside: PathBuf,
    done: Vec<(PathBuf, PathBuf)>,
}

impl Moves {
    pub fn new(aside: PathBuf) -> Result<Self, Error> {
        disk::create_folder(&aside).map_err(cannot_write(&aside))?;
        Ok(Self { aside, done: Vec::new() })
    }

    pub fn set_aside(&mut self, path: &Path) -> Result<(), Error> {
        self.rename(path, &self.aside.join(self.done.len().to_string())).map_err(cannot_write(path))
    }

    pub fn place(&mut self, from: &Path, to: &Path) -> Result<(), Error> {
        self.rename(from, to).map_err(cannot_write(to))
    }

    fn rename(&mut self, from: &Path, to: &Path) -> std::io::Result<()> {
        disk::rename(from, to).map(|()| self.done.push((from.into(), to.into())))
    }

    /// Goes back through the same states, and stops at a failure, so that the catalogue returns only to a whole set.
    pub fn undo(self) -> bool {
        self.done.iter().rev().all(|(from, to)| disk::rename(to, from).is_ok())
    }
}
