//! Moving staged cells into place.
//!
//! Everything that needs disk space is done first. Then the catalogue is removed, the files are exchanged, and the new
//! catalogue is moved in last. A run that stops at any step leaves only whole files, updates that follow their own
//! base, and either a true catalogue or none.

use std::collections::BTreeSet;
use std::path::Path;
use std::{fs, mem};

use super::manifest::{Cell, Manifest, Present, Written};
use super::{ENC_ROOT, Error, MANIFEST, Output, STATE, Staged, cannot_write, require_plain, write_whole};
use crate::s57::exchange;

const CATALOGUE: &str = "ENC_ROOT/CATALOG.031";
const INDEX: &str = "report/index.html";
pub(super) const SHARED: [&str; 2] = [CATALOGUE, INDEX];
const SHARED_SLOT: usize = usize::MAX;
const INTERIM: &str = "interim.json";

/// The cells of earlier runs that this run did not replace.
#[derive(Default)]
pub struct Earlier {
    /// Still whole, and in the catalogue.
    pub kept: Vec<String>,
    /// With a file missing or changed, so left out of the catalogue.
    pub damaged: Vec<String>,
}

impl Output {
    /// Puts the cells in place, with their index page and a catalogue of every whole cell in the folder.
    pub fn commit(mut self, staged: Vec<Staged>, index: Option<&[u8]>) -> Result<Earlier, Error> {
        let old = mem::take(&mut self.manifest);
        let (mut new, earlier) = self.carry_over(old, &staged);
        let slots: Vec<_> = staged.iter().map(|staged| (staged.slot, staged.name.clone())).collect();
        new.cells.extend(staged.into_iter().map(|staged| (staged.name, staged.cell)));

        let whole = new.cells.iter().filter(|(name, _)| !earlier.damaged.contains(name));
        let catalogue = catalogue(whole.map(|(_, cell)| cell));
        for (path, bytes) in [(INDEX, index), (CATALOGUE, catalogue.as_deref())] {
            let Some(bytes) = bytes else { continue };
            new.shared.push(self.write(SHARED_SLOT, Written::new(path.into(), bytes, None), bytes)?);
        }
        let superseded = self.stage_manifests(&mut new)?;
        let cells = slots.iter().filter_map(|(slot, name)| Some((*slot, new.cells.get(name)?)));
        let placed = cells.flat_map(|(slot, cell)| cell.all().map(move |file| (slot, file)));
        let placed: Vec<_> = placed.chain(new.shared.iter().map(|file| (SHARED_SLOT, file))).collect();
        self.exchange(&superseded, &placed)?;
        Ok(earlier)
    }

    /// Stages the record for the time while the superseded files are removed, and the one for after. Gives those files.
    fn stage_manifests(&self, manifest: &mut Manifest) -> Result<Vec<Written>, Error> {
        let stage = |name: &str, manifest: &mut Manifest| {
            write_whole(&self.staging.join(name), &manifest.encode()).map_err(cannot_write(&self.root.join(STATE)))
        };
        if !manifest.superseded.is_empty() {
            stage(INTERIM, manifest)?;
        }
        let superseded = mem::take(&mut manifest.superseded);
        stage(MANIFEST, manifest).map(|()| superseded)
    }

    /// Removes the superseded files, and then moves in each placed one from its slot.
    fn exchange(&self, superseded: &[Written], placed: &[(usize, &Written)]) -> Result<(), Error> {
        let folders: BTreeSet<_> = placed.iter().filter_map(|(_, file)| folder_of(file)).collect();
        for folder in folders.iter().map(|folder| self.path(folder)) {
            fs::create_dir_all(&folder).map_err(cannot_write(&folder))?;
        }
        let manifest = self.root.join(STATE).join(MANIFEST);
        if !superseded.is_empty() {
            rename(&self.staging.join(INTERIM), &manifest)?;
            superseded.iter().try_for_each(|file| self.remove(file, &folders))?;
        }
        rename(&self.staging.join(MANIFEST), &manifest)?;
        for &(slot, file) in placed {
            // A long run leaves time for someone to save a file here since it was staged.
            self.require_free(&file.path, Some(file))?;
            rename(&self.staging.join(slot.to_string()).join(file.name()), &self.path(&file.path))?;
        }
        Ok(())
    }

    /// Sorts what earlier runs wrote into the cells that stay and the files to remove, in the order of removal.
    fn carry_over(&self, old: Manifest, staged: &[Staged]) -> (Manifest, Earlier) {
        let replaced: BTreeSet<_> = staged.iter().map(|staged| &staged.name).collect();
        let (mut new, mut earlier) = (Manifest::default(), Earlier::default());
        new.superseded.extend(old.shared.into_iter().chain(old.superseded));
        for (name, cell) in old.cells {
            let deleted = || !cell.files.is_empty() && cell.files.iter().all(|file| !self.path(&file.path).exists());
            if replaced.contains(&name) || deleted() {
                new.superseded.extend(cell.all().rev().cloned());
                continue;
            }
            if !cell.files.iter().all(|file| Present::at(&self.path(&file.path)).is(file)) {
                earlier.damaged.push(name.clone());
            } else if !cell.files.is_empty() {
                earlier.kept.push(name.clone());
            }
            new.cells.insert(name, cell);
        }
        // A run that stopped may have meant to replace a file with the same bytes.
        let live: BTreeSet<_> = new.cells.values().flat_map(Cell::all).map(Written::identity).collect();
        new.superseded.retain(|file| !live.contains(&file.identity()));
        (new, earlier)
    }

    /// Removes a file if it is still as it was written, and its folder if that is left empty and is not `needed`.
    fn remove(&self, file: &Written, needed: &BTreeSet<&str>) -> Result<(), Error> {
        let (path, folder) = (self.path(&file.path), folder_of(file).unwrap_or_default());
        if require_plain(&self.path(folder), fs::Metadata::is_dir).is_ok() && Present::at(&path).is(file) {
            match fs::remove_file(&path) {
                // One that a spreadsheet has open stays, and the new one has gone to another name.
                Err(_) if file.path.ends_with(".csv") => {}
                removed => removed.map_err(cannot_write(&path))?,
            }
            if !needed.contains(folder) {
                // This fails, as it should, while anything is in it.
                _ = fs::remove_dir(self.path(folder));
            }
        }
        Ok(())
    }
}

fn folder_of(file: &Written) -> Option<&str> {
    file.path.rsplit_once('/').map(|(folder, _)| folder)
}

fn rename(from: &Path, to: &Path) -> Result<(), Error> {
    fs::rename(from, to).map_err(cannot_write(to))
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
