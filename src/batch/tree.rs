//! The files of a folder or a zip, for commands that only read.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::file::{InputFile, Role};
use super::{archive, walk};

/// By path from the root, with `/` between the parts.
pub struct Tree(BTreeMap<String, InputFile>);

impl Tree {
    /// The error is the cause, without the name of `path`.
    pub fn open(path: &Path) -> Result<Self, String> {
        let root = fs::canonicalize(path).map_err(|error| error.to_string())?;
        let files = if root.is_dir() {
            let listing = walk::list(&root, &|_| true);
            if let Some((folder, cause)) = listing.unread.first() {
                return Err(format!("cannot list {}: {cause}", path.join(folder).display()));
            }
            listing.files
        } else {
            archive::list(&root)?.into_iter().map(|(inner, entry)| (inner, entry.into())).collect()
        };
        let entry = |(label, location): (PathBuf, _)| {
            let parts: Vec<_> = label.iter().map(|part| part.to_string_lossy()).collect();
            (parts.join("/"), InputFile { label, location, role: Role::Found, listed: None, proof: Default::default() })
        };
        Ok(Self(files.into_iter().map(entry).collect()))
    }

    pub fn paths(&self) -> impl Iterator<Item = &str> {
        self.0.keys().map(String::as_str)
    }

    pub fn read(&self, path: &str) -> Result<Vec<u8>, String> {
        self.0.get(path).ok_or("there is no such file")?.read()
    }
}
