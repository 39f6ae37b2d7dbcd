//! The output folder. Cells are written to a staging folder inside it, and moved into place together at the end.

mod commit;
mod manifest;

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub use commit::Earlier;

use self::manifest::{Manifest, Present, Written};
use super::file::{has_name, update_number};
use crate::publish;

pub const ENC_ROOT: &str = "ENC_ROOT";
pub const REPORTS: &str = "report";
/// Holds the lock, the manifest and the staging folder.
pub const STATE: &str = ".s101-to-s57";
const MANIFEST: &str = "written.json";

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("cannot write {}: {cause}", path.display())]
    Write { path: PathBuf, cause: io::Error },
    #[error("{} was not written by this program, or has been changed since; move it away or choose another output folder", .0.display())]
    Foreign(PathBuf),
    #[error("{} cannot be read: {cause}; choose another output folder", path.display())]
    Manifest { path: PathBuf, cause: String },
    #[error("the output folder has {cell} already, from the dataset {dataset}; name one of the two in the profile")]
    NameTaken { cell: String, dataset: String },
}

/// Whether a folder is one that this program fills, and so holds no input.
pub fn is_output_folder(path: &Path) -> bool {
    (has_name(path, ENC_ROOT) || has_name(path, REPORTS)) && path.with_file_name(STATE).is_dir()
}

/// An output folder that no other run is writing to.
pub struct Output {
    root: PathBuf,
    staging: PathBuf,
    manifest: Manifest,
    owned: BTreeSet<(String, u64, u32)>,
    /// The system releases it however the process ends.
    _lock: File,
}

/// A cell in the staging folder.
pub struct Staged {
    pub name: String,
    slot: usize,
    cell: manifest::Cell,
}

impl Output {
    /// Calls `waiting` if another run has the folder, and then waits for it.
    pub fn open(root: &Path, waiting: impl FnOnce()) -> Result<Self, Error> {
        let state = root.join(STATE);
        for folder in [&state, &root.join(ENC_ROOT), &root.join(REPORTS)] {
            require_plain(folder, fs::Metadata::is_dir)?;
        }
        fs::create_dir_all(&state).map_err(cannot_write(root))?;
        let lock = lock(&state.join("lock"), waiting)?;
        let path = state.join(MANIFEST);
        let manifest = match fs::read(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Manifest::default()),
            read => read.map_err(|error| error.to_string()).and_then(|bytes| Manifest::parse(&bytes)),
        };
        let manifest = manifest.map_err(|cause| Error::Manifest { path, cause })?;
        let staging = state.join("staging");
        if staging.symlink_metadata().is_ok() {
            fs::remove_dir_all(&staging).map_err(cannot_write(&staging))?;
        }
        fs::create_dir(&staging).map_err(cannot_write(&staging))?;
        let output = Self { root: root.into(), staging, owned: manifest.owned(), manifest, _lock: lock };
        commit::SHARED.iter().try_for_each(|path| output.require_free(path, None))?;
        Ok(output)
    }

    /// Stages a cell's files. `slot` tells it from the other cells of the run.
    pub fn stage(&self, slot: usize, name: &str, source: &str, files: &[publish::Output]) -> Result<Staged, Error> {
        if let Some(earlier) = self.manifest.cells.get(name)
            && earlier.source != source
            && earlier.files.iter().any(|file| self.path(&file.path).exists())
        {
            return Err(Error::NameTaken { cell: name.into(), dataset: earlier.source.clone() });
        }
        let folder = format!("{ENC_ROOT}/{name}");
        require_plain(&self.path(&folder), fs::Metadata::is_dir)?;
        let cell = manifest::Cell { source: source.into(), files: Vec::new(), reports: Vec::new() };
        let mut staged = Staged { name: name.into(), slot, cell };
        for file in files {
            let written = Written::new(format!("{folder}/{}", file.name), &file.bytes, file.extent);
            staged.cell.files.push(self.write(slot, written, &file.bytes)?);
        }
        // A reader would apply any update that it finds beside the new base.
        for entry in fs::read_dir(self.path(&folder)).into_iter().flatten().flatten() {
            let other = entry.file_name().to_string_lossy().into_owned();
            if update_number(&entry.path()).is_some() && files.iter().all(|file| file.name != other) {
                self.require_free(&format!("{folder}/{other}"), None)?;
            }
        }
        Ok(staged)
    }

    /// Stages one of a cell's reports. If a reviewer has filled in the CSV, that stays, and the other name is returned.
    pub fn stage_report(&self, staged: &mut Staged, extension: &str, bytes: &[u8]) -> Result<Option<PathBuf>, Error> {
        let mut written = Written::new(format!("{REPORTS}/{}.{extension}", staged.name), bytes, None);
        // On Windows, a file that is open in a spreadsheet cannot be replaced.
        let in_use = |path: &Path| path.is_file() && File::options().write(true).open(path).is_err();
        let edited = extension == "csv"
            && (self.require_free(&written.path, Some(&written)).is_err() || in_use(&self.path(&written.path)));
        if edited {
            written.path = format!("{REPORTS}/{}.new.csv", staged.name);
        }
        let diverted = edited.then(|| self.path(&written.path));
        staged.cell.reports.push(self.write(staged.slot, written, bytes)?);
        Ok(diverted)
    }

    /// Frees the space of a cell that failed, for the others.
    pub fn discard(&self, slot: usize) {
        // Whatever is left goes with the staging folder.
        _ = fs::remove_dir_all(self.staging.join(slot.to_string()));
    }

    fn write(&self, slot: usize, file: Written, bytes: &[u8]) -> Result<Written, Error> {
        self.require_free(&file.path, Some(&file))?;
        let folder = self.staging.join(slot.to_string());
        let written = fs::create_dir_all(&folder).and_then(|()| write_whole(&folder.join(file.name()), bytes));
        written.map_err(cannot_write(&self.path(&file.path)))?;
        Ok(file)
    }

    /// A path is free if it holds nothing, a file that this program wrote, or the very bytes that are to go there.
    fn require_free(&self, path: &str, new: Option<&Written>) -> Result<(), Error> {
        match Present::at(&self.path(path)) {
            Present::Nothing => Ok(()),
            present if new.is_some_and(|new| present.is(new)) => Ok(()),
            Present::File(size, crc) if self.owned.contains(&(path.into(), size, crc)) => Ok(()),
            _ => Err(Error::Foreign(self.path(path))),
        }
    }

    fn path(&self, path: &str) -> PathBuf {
        path.split('/').fold(self.root.clone(), |path, name| path.join(name))
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        // The next run clears it if this fails.
        _ = fs::remove_dir_all(&self.staging);
    }
}

impl Staged {
    /// The names of its files in the exchange set.
    pub fn files(&self) -> impl Iterator<Item = &str> {
        self.cell.files.iter().map(Written::name)
    }
}

/// A warning for each name that two cells give to different files, since an ECDIS may keep only one of them.
pub fn support_name_clashes(cells: &[Staged]) -> Vec<String> {
    let mut first_use = BTreeMap::new();
    let mut warnings = Vec::new();
    for (cell, file) in cells.iter().flat_map(|staged| staged.cell.files.iter().map(|file| (&staged.name, file))) {
        let (other, crc) = *first_use.entry(file.name()).or_insert((cell, file.crc));
        if crc != file.crc {
            let name = file.name();
            warnings.push(format!(
                "{other} and {cell} have different files called {name}; name one of them in the profile"
            ));
        }
    }
    warnings
}

fn cannot_write(path: &Path) -> impl FnOnce(io::Error) -> Error {
    move |cause| Error::Write { path: path.into(), cause }
}

/// Writing through a link could reach any folder.
fn require_plain(path: &Path, is_expected: fn(&fs::Metadata) -> bool) -> Result<(), Error> {
    match path.symlink_metadata() {
        Ok(metadata) if !is_expected(&metadata) => Err(Error::Foreign(path.into())),
        _ => Ok(()),
    }
}

fn lock(path: &Path, waiting: impl FnOnce()) -> Result<File, Error> {
    require_plain(path, fs::Metadata::is_file)?;
    let file = File::options().write(true).create(true).truncate(false).open(path).map_err(cannot_write(path))?;
    let locked = match file.try_lock() {
        Ok(()) => Ok(()),
        Err(TryLockError::WouldBlock) => {
            waiting();
            file.lock()
        }
        Err(TryLockError::Error(error)) if error.kind() == io::ErrorKind::Unsupported => Ok(()),
        Err(TryLockError::Error(error)) => Err(error),
    };
    locked.map(|()| file).map_err(cannot_write(path))
}

fn write_whole(path: &Path, bytes: &[u8]) -> io::Result<()> {
    File::create_new(path)?.write_all(bytes)?;
    // A network drive may report a full disk only on closing, where the error is lost.
    if path.metadata()?.len() == bytes.len() as u64 { Ok(()) } else { Err(io::ErrorKind::StorageFull.into()) }
}
