//! An output folder, and the staging of files for it.

use std::collections::{BTreeMap, BTreeSet};
use std::fs::{self, File};
use std::io;
use std::path::{Path, PathBuf};

use super::manifest::{Cell, Manifest, Present, Written};
use crate::batch::disk;
use crate::batch::error::{Error, cannot_read, cannot_write};
use crate::batch::names::{ENC_ROOT, REPORTS, STATE, has_name, update_number};
use crate::publish;

pub(super) const MANIFEST: &str = "written.json";
pub(super) const CATALOGUE: &str = "ENC_ROOT/CATALOG.031";
pub(super) const INDEX: &str = "report/index.html";

/// Whether a folder is one that this program fills, and so holds no input.
pub fn is_output_folder(path: &Path) -> bool {
    (has_name(path, ENC_ROOT) || has_name(path, REPORTS)) && path.with_file_name(STATE).is_dir()
}

/// The source of a cell that the profile defines, which may replace any other of its name.
pub const OF_SCHEME: &str = "a scheme";

/// An output folder that no other run is using.
pub struct Output {
    pub(super) root: PathBuf,
    pub(super) staging: PathBuf,
    pub(super) manifest: Manifest,
    /// Whether it is to hold the cells of this run alone.
    pub(super) exclusive: bool,
    owned: BTreeSet<(String, u64, u32)>,
    _lock: File,
}

/// A cell that is ready to go into the folder.
pub struct Staged {
    pub name: String,
    pub(super) slot: usize,
    pub(super) cell: Cell,
    /// Those of its files that are in the staging folder. The rest are in place already.
    pub(super) placed: Vec<Written>,
}

/// Says whether a cell's file, with this name and CRC, has been issued.
pub type IsIssued<'a> = &'a dyn Fn(&str, &str, u32) -> bool;

impl Output {
    /// Opens a folder for reading. Calls `waiting` if another run has it, and then waits.
    pub fn lock(root: &Path, waiting: impl FnOnce()) -> Result<Self, Error> {
        let state = root.join(STATE);
        for folder in [&state, &root.join(ENC_ROOT), &root.join(REPORTS)] {
            require_plain(folder, fs::Metadata::is_dir)?;
        }
        disk::create_folder(&state).map_err(cannot_write(root))?;
        let (lock, path) = (state.join("lock"), state.join(MANIFEST));
        require_plain(&lock, fs::Metadata::is_file)?;
        let lock = disk::lock(&lock, waiting).map_err(cannot_write(&lock))?;
        let manifest = match disk::read_file(&path) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => Ok(Manifest::default()),
            read => Manifest::parse(&read.map_err(cannot_read(&path))?),
        };
        let manifest = manifest.map_err(|cause| Error::Manifest { path, cause })?;
        let (staging, owned) = (state.join("staging"), manifest.owned());
        Ok(Self { root: root.into(), staging, manifest, exclusive: false, owned, _lock: lock })
    }

    /// Opens a folder for a run.
    pub fn open(root: &Path, exclusive: bool, waiting: impl FnOnce()) -> Result<Self, Error> {
        let mut output = Self::lock(root, waiting)?;
        output.exclusive = exclusive;
        disk::clear(&output.staging).map_err(cannot_write(&output.staging))?;
        [CATALOGUE, INDEX].iter().try_for_each(|path| output.require_free(path, None).map(drop))?;
        Ok(output)
    }

    /// Stages the files of a cell, given its name and its dataset's. `slot` tells it from the other cells of the run.
    pub fn stage(
        &self,
        slot: usize,
        (name, source): (&str, &str),
        files: &[publish::Output],
        after: u32,
    ) -> Result<Staged, Error> {
        let earlier = self.manifest.cells.get(name);
        if let Some(earlier) =
            earlier.filter(|earlier| earlier.source != source && source != OF_SCHEME && !self.exclusive)
            && earlier.files.iter().any(|file| self.path(&file.path).try_exists().unwrap_or(true))
        {
            return Err(Error::NameTaken { cell: name.into(), dataset: earlier.source.clone() });
        }
        let folder = format!("{ENC_ROOT}/{name}");
        require_plain(&self.path(&folder), fs::Metadata::is_dir)?;
        let written =
            files.iter().map(|file| Written::new(format!("{folder}/{}", file.name), &file.bytes, file.extent));
        let written: Vec<_> = written.collect();
        let mut in_place =
            earlier.is_some_and(|earlier| earlier.files == written) && self.manifest.superseded.is_empty();
        for file in &written {
            in_place &= self.require_free(&file.path, Some(file))?.is(file);
        }
        let mut staged = Staged::new(name, slot, Cell { source: source.into(), after, ..Cell::default() });
        for (file, content) in written.iter().zip(files).filter(|_| !in_place) {
            self.write(&mut staged, file, &content.bytes)?;
        }
        staged.cell.files = written;
        // A reader would apply any update that it finds beside the new base.
        let entries = match fs::read_dir(self.path(&folder)) {
            Err(error) if error.kind() == io::ErrorKind::NotFound => return Ok(staged),
            entries => entries.map_err(cannot_read(&self.path(&folder)))?,
        };
        for entry in entries.flatten().filter(|_| !files.is_empty()) {
            let other = entry.file_name().to_string_lossy().into_owned();
            if update_number(&entry.path()).is_some() && files.iter().all(|file| file.name != other) {
                self.require_free(&format!("{folder}/{other}"), None)?;
            }
        }
        Ok(staged)
    }

    /// Stages one of a cell's reports. If a reviewer has filled in the CSV, that stays, and the other name is returned.
    pub fn stage_report(&self, staged: &mut Staged, extension: &str, bytes: &[u8]) -> Result<Option<PathBuf>, Error> {
        let mut file = Written::new(format!("{REPORTS}/{}.{extension}", staged.name), bytes, None);
        let mut present = self.require_free(&file.path, Some(&file));
        let edited =
            extension == "csv" && !present.as_ref().is_ok_and(|it| it.is(&file) || !self.is_in_use(&file.path));
        if edited {
            file.path = format!("{REPORTS}/{}.new.csv", staged.name);
            present = self.require_free(&file.path, Some(&file));
        }
        if !present?.is(&file) {
            self.write(staged, &file, bytes)?;
        }
        let diverted = edited.then(|| self.path(&file.path));
        staged.cell.reports.push(file);
        Ok(diverted)
    }

    /// Leaves a cell with no new files the ones that it has, if they have been issued: they may yet have to be sent.
    pub fn keep_issued(&self, staged: &mut Staged, is_issued: IsIssued) -> Result<bool, Error> {
        let Some(earlier) = self.manifest.cells.get(&staged.name).filter(|cell| !cell.files.is_empty()) else {
            return Ok(false);
        };
        let keeps = earlier.files.iter().all(|file| is_issued(&staged.name, file.name(), file.crc))
            && self.has(&earlier.files)?;
        if keeps {
            (staged.cell.files, staged.cell.after) = (earlier.files.clone(), earlier.after);
        }
        Ok(keeps)
    }

    /// Whether the folder has the whole result of the run with this digest, and its exchange set has been issued.
    pub fn has_issued_run(&self, run: &str, is_issued: IsIssued) -> Result<bool, Error> {
        let Manifest { cells, shared, superseded, .. } = &self.manifest;
        let mut files =
            cells.iter().flat_map(|(name, cell)| cell.files.iter().map(move |file| (name, file))).peekable();
        let is_it = self.manifest.run.as_deref() == Some(run) && superseded.is_empty() && files.peek().is_some();
        let is_it = is_it && files.all(|(cell, file)| is_issued(cell, file.name(), file.crc));
        // A reviewer may have filled in a CSV.
        let kept = cells.values().flat_map(Cell::all).chain(shared).filter(|file| !file.path.ends_with(".csv"));
        Ok(is_it && self.has(kept)?)
    }

    /// Whether a cell's support files are those that the folder has for it.
    pub fn has_support_of(&self, staged: &Staged) -> bool {
        let earlier = self.manifest.cells.get(&staged.name).map_or(&[][..], |cell| &cell.files);
        staged.cell.files.iter().all(|file| update_number(Path::new(&file.path)).is_some() || earlier.contains(file))
    }

    fn has<'a>(&self, files: impl IntoIterator<Item = &'a Written>) -> Result<bool, Error> {
        files.into_iter().try_fold(true, |all, file| Ok(all && self.present(&file.path)?.is(file)))
    }

    /// The CRC of each file that belongs in `ENC_ROOT`, by its path from there. `None` if the last run was cut short.
    pub fn exchange_set(&self) -> Option<BTreeMap<&str, u32>> {
        let files =
            self.manifest.files().filter_map(|file| Some((file.path.strip_prefix(ENC_ROOT)?.get(1..)?, file.crc)));
        self.manifest.superseded.is_empty().then(|| files.collect())
    }

    /// The folders of issued files that the last run followed, if it had several.
    pub fn issued_folders(&self) -> &[PathBuf] {
        &self.manifest.issued
    }

    /// The number of the last issued set that had a cell when it was converted.
    pub fn converted_after(&self, cell: &str) -> u32 {
        self.manifest.cells.get(cell).map_or(0, |cell| cell.after)
    }

    /// Frees the space of a cell that failed, for the others.
    pub fn discard(&self, slot: usize) {
        // Whatever is left goes with the staging folder.
        _ = disk::clear(&self.staging.join(slot.to_string()));
    }

    pub(super) fn write(&self, staged: &mut Staged, file: &Written, bytes: &[u8]) -> Result<(), Error> {
        disk::write_new(&self.staged_path(staged.slot, file), bytes).map_err(cannot_write(&self.path(&file.path)))?;
        staged.placed.push(file.clone());
        Ok(())
    }

    pub(super) fn staged_path(&self, slot: usize, file: &Written) -> PathBuf {
        self.staging.join(slot.to_string()).join(file.name())
    }

    /// A path is free if it holds nothing, a file that this program wrote, or the very bytes that are to go there.
    pub(super) fn require_free(&self, path: &str, new: Option<&Written>) -> Result<Present, Error> {
        match self.present(path)? {
            present if present == Present::Nothing || new.is_some_and(|new| present.is(new)) => Ok(present),
            present @ Present::File(size, crc) if self.owned.contains(&(path.into(), size, crc)) => Ok(present),
            _ => Err(Error::Foreign(self.path(path))),
        }
    }

    pub(super) fn present(&self, path: &str) -> Result<Present, Error> {
        let path = self.path(path);
        Present::at(&path).map_err(cannot_read(&path))
    }

    /// On Windows, a CSV that is open in a spreadsheet cannot be replaced.
    pub(super) fn is_in_use(&self, path: &str) -> bool {
        path.ends_with(".csv")
            && self.path(path).is_file()
            && File::options().write(true).open(self.path(path)).is_err()
    }

    pub(super) fn path(&self, path: &str) -> PathBuf {
        path.split('/').fold(self.root.clone(), |path, name| path.join(name))
    }
}

impl Drop for Output {
    fn drop(&mut self) {
        // The next run clears it if this fails.
        _ = disk::clear(&self.staging);
    }
}

impl Staged {
    pub(super) fn new(name: &str, slot: usize, cell: Cell) -> Self {
        Self { name: name.into(), slot, cell, placed: Vec::new() }
    }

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

/// Writing through a link could reach any folder.
pub(super) fn require_plain(path: &Path, is_expected: fn(&fs::Metadata) -> bool) -> Result<(), Error> {
    match path.symlink_metadata() {
        Ok(metadata) if !is_expected(&metadata) => Err(Error::Foreign(path.into())),
        _ => Ok(()),
    }
}
