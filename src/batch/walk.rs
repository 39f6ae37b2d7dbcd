//! Listing the files of a folder without leaving it.

use std::fs;
use std::path::{Path, PathBuf};

use super::file::Location;
use super::limits::{FILE_COUNT, FOLDER_DEPTH};
use super::names::is_hidden;

/// What a folder holds, by paths from that folder.
#[derive(Default)]
pub struct Listing {
    pub files: Vec<(PathBuf, Location)>,
    /// Folders that were not read, and why.
    pub unread: Vec<(PathBuf, String)>,
}

/// Lists `root`, which must be canonical, and the folders below it that `enter` accepts.
pub fn list(root: &Path, enter: &dyn Fn(&Path) -> bool) -> Listing {
    let mut listing = Listing::default();
    let mut folders = vec![PathBuf::new()];
    while let Some(folder) = folders.pop() {
        let read = match folder.iter().count() {
            FOLDER_DEPTH => Err(format!("folders nest more than the limit of {FOLDER_DEPTH} deep")),
            _ => listing.add(root, &folder, enter, &mut folders).map_err(|error| error.to_string()),
        };
        listing.unread.extend(read.err().map(|cause| (folder, cause)));
        if listing.files.len() > FILE_COUNT {
            let cause = format!("it holds more than the limit of {FILE_COUNT} files");
            return Listing { files: Vec::new(), unread: vec![(PathBuf::new(), cause)] };
        }
    }
    listing.unread.sort();
    listing
}

const OUTSIDE: &str = "it is a link that leads out of its folder; to follow it, name it on the command line";

impl Listing {
    fn add(
        &mut self,
        root: &Path,
        folder: &Path,
        enter: &dyn Fn(&Path) -> bool,
        folders: &mut Vec<PathBuf>,
    ) -> std::io::Result<()> {
        for entry in fs::read_dir(root.join(folder))?.take(FILE_COUNT + 1) {
            let entry = entry?;
            let (name, kind) = (entry.file_name(), entry.file_type()?);
            let (path, inner) = (entry.path(), folder.join(&name));
            if is_hidden(&name) {
                continue;
            }
            let location = if kind.is_dir() {
                folders.extend(enter(&path).then_some(inner));
                continue;
            } else if kind.is_file() {
                Location::Disk(path)
            } else {
                match fs::canonicalize(&path) {
                    // A folder inside the root is listed under its own name.
                    Ok(target) if target.is_dir() => {
                        let missed = !target.starts_with(root) && enter(&path);
                        self.unread.extend(missed.then(|| (inner, OUTSIDE.into())));
                        continue;
                    }
                    Ok(target) if !target.starts_with(root) => Location::Refused(OUTSIDE.into()),
                    Ok(target) if target.is_file() => Location::Disk(target),
                    Ok(_) => Location::Refused("it is not an ordinary file".into()),
                    Err(error) => Location::Refused(format!("it is a broken link: {error}")),
                }
            };
            self.files.push((inner, location));
        }
        Ok(())
    }
}
