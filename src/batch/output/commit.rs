//! Moving staged cells into place.
//!
//! Everything that needs disk space is done first, and forced to the disk. Then the catalogue is moved aside, the files
//! are exchanged, and the new catalogue is moved in last. If a step fails, those before it are taken back. A run that is
//! killed leaves only whole files, updates that follow their own base, and either a true catalogue or none.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::{fs, mem};

use super::folder::{CATALOGUE, INDEX, MANIFEST, Output, Staged, require_plain};
use super::manifest::{Cell, Manifest, Present, Written};
use super::moves::Moves;
use crate::batch::disk;
use crate::batch::error::{Error, cannot_write};
use crate::batch::names::{ENC_ROOT, STATE};
use crate::s57::exchange;

const SHARED_SLOT: usize = usize::MAX;
/// The records for the time while files are exchanged, and for a run that is taken back.
const INTERIM: &str = "interim.json";
const PREVIOUS: &str = "previous.json";

/// What a run leaves besides its cells.
pub struct Ending<'a> {
    pub index: Option<&'a [u8]>,
    /// The digest of the run, if it has issued files, and their folders.
    pub run: Option<String>,
    pub issued: &'a [PathBuf],
}

/// The cells of earlier runs that this run did not replace.
#[derive(Default)]
pub struct Earlier {
    /// Still whole, and in the catalogue.
    pub kept: Vec<String>,
    /// With a file missing or changed, so left out of the catalogue.
    pub damaged: Vec<String>,
    /// Taken out of an exclusive folder.
    pub removed: Vec<String>,
}

impl Output {
    /// Puts the cells in place, with their index page and a catalogue of every whole cell in the folder.
    pub fn commit(mut self, mut staged: Vec<Staged>, ending: Ending) -> Result<Earlier, Error> {
        let mut old = mem::take(&mut self.manifest);
        let previous = old.encode();
        let (mut new, earlier) = self.carry_over(old, &staged)?;
        new.cells.extend(staged.iter().map(|staged| (staged.name.clone(), staged.cell.clone())));
        (new.run, new.issued) = (ending.run, if ending.issued.len() > 1 { ending.issued.into() } else { Vec::new() });

        let whole = new.cells.iter().filter(|(name, _)| !earlier.damaged.contains(name));
        let catalogue = catalogue(whole.map(|(_, cell)| cell));
        let set_changes = staged.iter().flat_map(|it| &it.placed).any(|file| file.path.starts_with(ENC_ROOT));
        let mut shared = Staged::new("", SHARED_SLOT, Cell::default());
        for (path, bytes) in [(INDEX, ending.index), (CATALOGUE, catalogue.as_deref())] {
            let Some(bytes) = bytes else { continue };
            let file = Written::new(path.into(), bytes, None);
            if !self.require_free(path, Some(&file))?.is(&file) || (path == CATALOGUE && set_changes) {
                self.write(&mut shared, &file, bytes)?;
            }
            new.shared.push(file);
        }
        staged.push(shared);
        let placed: Vec<_> =
            staged.iter().flat_map(|it| it.placed.iter().map(|file| (self.staged_path(it.slot, file), file))).collect();

        let moving: BTreeSet<_> = placed.iter().map(|(_, file)| &file.path).collect();
        let staying =
            new.cells.values().flat_map(Cell::all).chain(&new.shared).filter(|file| !moving.contains(&file.path));
        let staying: BTreeSet<_> = staying.map(Written::identity).collect();
        new.superseded.retain(|file| !staying.contains(&file.identity()));
        let interim = new.encode();
        let superseded = mem::take(&mut new.superseded);
        let last = new.encode();
        if placed.is_empty() && last == previous {
            return Ok(earlier);
        }
        let records = [(PREVIOUS, previous), (INTERIM, interim), (MANIFEST, last)]
            .map(|(name, bytes)| (self.staging.join(name), bytes));
        for (path, bytes) in &records {
            disk::write_new(path, bytes).map_err(cannot_write(&self.root.join(STATE)))?;
        }
        sync(records.into_iter().map(|(path, _)| path).chain(placed.iter().map(|(path, _)| path.clone())))?;
        self.exchange(&superseded, &placed).map(|()| earlier)
    }

    /// Makes every move, or none.
    fn exchange(&self, superseded: &[Written], placed: &[(PathBuf, &Written)]) -> Result<(), Error> {
        let files = superseded.iter().chain(placed.iter().map(|&(_, file)| file));
        let folders: BTreeSet<_> =
            files.flat_map(|file| file.path.match_indices('/').map(|(at, _)| &file.path[..at])).collect();
        let folders: Vec<_> = folders.into_iter().rev().map(|folder| self.path(folder)).collect();
        // This fails, as it should, while anything is in one.
        let prune = || folders.iter().for_each(|folder| _ = fs::remove_dir(folder));
        let (state, mut moves) = (self.root.join(STATE), Moves::new(self.staging.join("old"))?);
        let record = |name: &str| {
            disk::rename(&self.staging.join(name), &state.join(MANIFEST)).map_err(cannot_write(&state.join(MANIFEST)))
        };
        record(INTERIM).map_err(|error| Error::Undone(error.into()))?;
        let moved = self.move_files(superseded, placed, &mut moves).and_then(|()| record(MANIFEST));
        let is_there = |folder: &&PathBuf| folder.is_dir();
        let above =
            self.root.parent().map(|above| PathBuf::from(".").join(above)).filter(|above| fs::read_dir(above).is_ok());
        let synced = moved.and_then(|()| {
            sync(folders.iter().filter(is_there).cloned().chain([state.clone(), self.root.clone()]).chain(above))
        });
        let result = synced.map_err(|error| match moves.undo() && record(PREVIOUS).is_ok() {
            true => Error::Undone(error.into()),
            false => Error::HalfDone(error.into()),
        });
        prune();
        result
    }

    fn move_files(
        &self,
        superseded: &[Written],
        placed: &[(PathBuf, &Written)],
        moves: &mut Moves,
    ) -> Result<(), Error> {
        for file in superseded {
            let path = self.path(&file.path);
            let is_plain = path.parent().is_some_and(|folder| require_plain(folder, fs::Metadata::is_dir).is_ok());
            // One that a spreadsheet has open stays, and the new one has gone to another name.
            if is_plain && !self.is_in_use(&file.path) && self.present(&file.path)?.is(file) {
                moves.set_aside(&path)?;
            }
        }
        for (staged, file) in placed {
            let path = self.path(&file.path);
            // A long run leaves time for someone to save a file here since it was staged.
            if self.require_free(&file.path, Some(file))? != Present::Nothing {
                moves.set_aside(&path)?;
            }
            if let Some(folder) = path.parent().filter(|folder| !folder.is_dir()) {
                disk::create_folder(folder).map_err(cannot_write(folder))?;
            }
            moves.place(staged, &path)?;
        }
        Ok(())
    }

    /// Sorts what earlier runs wrote into the cells that stay and the files to remove, in the order of removal.
    fn carry_over(&self, old: Manifest, staged: &[Staged]) -> Result<(Manifest, Earlier), Error> {
        let replaced: BTreeSet<_> = staged.iter().map(|staged| &staged.name).collect();
        let (mut new, mut earlier) = (Manifest::default(), Earlier::default());
        new.superseded.extend(old.shared.into_iter().chain(old.superseded));
        new.superseded.sort_by_key(|file| file.path != CATALOGUE);
        for (name, cell) in old.cells {
            let goes = replaced.contains(&name) || self.exclusive;
            let present = cell.files.iter().filter(|_| !goes).map(|file| self.present(&file.path));
            let present = present.collect::<Result<Vec<_>, _>>()?;
            if goes || (!present.is_empty() && present.iter().all(|&it| it == Present::Nothing)) {
                new.superseded.extend(cell.all().rev().cloned());
                earlier
                    .removed
                    .extend((self.exclusive && !replaced.contains(&name) && !cell.files.is_empty()).then_some(name));
                continue;
            }
            if !present.iter().zip(&cell.files).all(|(present, file)| present.is(file)) {
                earlier.damaged.push(name.clone());
            } else if !cell.files.is_empty() {
                earlier.kept.push(name.clone());
            }
            new.cells.insert(name, cell);
        }
        Ok((new, earlier))
    }
}

fn sync(paths: impl Iterator<Item = PathBuf>) -> Result<(), Error> {
    disk::sync(&paths.collect::<Vec<_>>()).map_err(|(path, cause)| cannot_write(path)(cause))
}

/// An exchange set has at least one file besides its catalogue.
fn catalogue<'a>(cells: impl Iterator<Item = &'a Cell>) -> Option<Vec<u8>> {
    let entry = |file: &Written| {
        let path = file.path.strip_prefix(ENC_ROOT)?.trim_start_matches('/');
        Some(exchange::Entry { file: path.into(), crc: Some(file.crc), extent: file.extent() })
    };
    let entries: Vec<_> = cells.flat_map(|cell| &cell.files).filter_map(entry).collect();
    (!entries.is_empty()).then(|| exchange::write(&entries))
}
