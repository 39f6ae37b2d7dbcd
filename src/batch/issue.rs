//! Recording a run's exchange set as published.
//!
//! The set is copied to a hidden folder, forced to the disk, and renamed. So it is there whole or not at all.

use std::collections::BTreeMap;
use std::fs;
use std::path::{Path, PathBuf};

use super::config::apart;
use super::disk;
use super::error::{Error, cannot_read, cannot_write};
use super::issued::{Issued, set_name};
use super::names::{ENC_ROOT, STATE, update_number};
use super::output::Output;
use super::tree::Tree;
use crate::publish::{self, Archive, File};
use crate::s57::exchange;

const LOCK: &str = ".s101-to-s57.lock";
const STAGING: &str = ".s101-to-s57.staging";

pub enum Recorded {
    /// The run had no files to issue.
    Nothing,
    Already,
    /// With the new folder and the names of its cells.
    Set(PathBuf, Vec<String>),
}

/// Calls `waiting` with a folder that another run is using, and then waits for it.
pub fn issue(out: &Path, to: &Path, waiting: &dyn Fn(&Path)) -> Result<Recorded, Error> {
    let refused = |path: &Path, cause: String| Error::Refused { path: path.into(), cause };
    fs::read_dir(out).map_err(cannot_read(out))?;
    if !out.join(STATE).is_dir() {
        return Err(refused(out, "it is not a folder that `convert` wrote".into()));
    }
    apart(to, out)?;
    let output = Output::lock(out, || waiting(out))?;
    let root = out.join(ENC_ROOT);
    let set = Set::read(&root, &output).map_err(|cause| refused(&root, cause))?;
    disk::create_folder(to).map_err(cannot_write(to))?;
    let Some(set) = set else { return Ok(Recorded::Nothing) };

    let _lock = disk::lock(&to.join(LOCK), || waiting(to)).map_err(cannot_write(to))?;
    let own = fs::canonicalize(to).map_err(cannot_read(to))?;
    // A run that followed several folders may continue a cell that is in another of them.
    let others =
        output.issued_folders().iter().filter(|other| output.issued_folders().contains(&own) && **other != own);
    let issued =
        Issued::list(others.map(|other| (other, other)).chain([(&to.to_owned(), &own)])).map_err(Error::Issued)?;
    let mut news = Vec::new();
    for (cell, files) in &set.cells {
        let standing = standing(cell, files, output.converted_after(cell), &issued);
        news.push((cell, standing.map_err(|cause| refused(&root.join(cell), cause))?));
    }
    if news.iter().all(|(_, standing)| *standing != Standing::New) {
        // An earlier try may have stopped just short of this.
        sync(&[own])?;
        return Ok(Recorded::Already);
    }
    if let Some((cell, _)) = news.iter().find(|(_, standing)| *standing == Standing::Superseded) {
        return Err(refused(
            &root.join(cell),
            "later files of this cell have been issued; convert again into an empty folder".into(),
        ));
    }
    let folder = to.join(set_name(issued.last_set().saturating_add(1)));
    set.record(&to.join(STAGING), &folder)?;
    sync(&own.ancestors().take(2).map(PathBuf::from).collect::<Vec<_>>())?;
    Ok(Recorded::Set(folder, set.cells.into_keys().collect()))
}

#[derive(PartialEq, Eq)]
enum Standing {
    New,
    /// Its files are issued, and are the latest.
    Current,
    Superseded,
}

/// `after` is the last set that had the cell when it was converted.
fn standing(cell: &str, files: &[File], after: u32, issued: &Issued) -> Result<Standing, String> {
    let held = issued.files(cell)?;
    if files.iter().all(|file| held.contains(file)) {
        return Ok(Standing::Current);
    }
    let was_issued = |(name, bytes): &File| issued.holds(cell, name, crc32fast::hash(bytes));
    let is_data = |(name, _): &&File| update_number(Path::new(name)).is_some();
    let is_stale = issued.last_set_of(cell) > after;
    // A text may rightly go back to what it said before, but only by a run that knew of the change.
    let has_old_data = files.iter().filter(is_data).any(|file| !held.contains(file));
    if files.iter().all(was_issued) && (is_stale || has_old_data) {
        return Ok(Standing::Superseded);
    }
    if is_stale && !has_old_data {
        return Err("the cell has been issued again since this was converted; convert again".into());
    }
    publish::admit(held, files).map(|()| Standing::New).map_err(|error| error.to_string())
}

struct Set {
    catalogue: Vec<u8>,
    cells: BTreeMap<String, Vec<File>>,
}

impl Set {
    /// Checks that the folder has just what its run wrote, and that the catalogue lists it truly.
    fn read(root: &Path, output: &Output) -> Result<Option<Self>, String> {
        let tree = root.symlink_metadata().is_ok().then(|| Tree::open(root)).transpose()?;
        let mut written = output.exchange_set().ok_or("its run did not finish; convert again")?;
        let mut files = BTreeMap::new();
        for (tree, path) in tree.iter().flat_map(|tree| tree.paths().map(move |path| (tree, path))) {
            let bytes = tree.read(path).map_err(|cause| format!("{path}: {cause}"))?;
            match written.remove(path) {
                Some(crc) if crc == crc32fast::hash(&bytes) => _ = files.insert(path.to_owned(), bytes),
                Some(_) => return Err(format!("{path} is damaged or was changed")),
                // Windows leaves these wherever a person looks.
                None if ["thumbs.db", "desktop.ini"].iter().any(|name| path.to_lowercase().ends_with(name)) => {}
                None => return Err(format!("{path} is not a file that `convert` wrote")),
            }
        }
        if let Some(path) = written.keys().next() {
            return Err(format!("{path} is missing; convert again"));
        }
        let Some(catalogue) = files.remove(exchange::FILE_NAME) else {
            return if files.is_empty() { Ok(None) } else { Err("it has no catalogue; convert again".into()) };
        };
        let mut cells = BTreeMap::<String, Vec<File>>::new();
        for entry in exchange::read(&catalogue).map_err(|error| error.to_string())? {
            let bytes = files.remove(&entry.file).filter(|bytes| entry.crc == Some(crc32fast::hash(bytes)));
            let listed = entry.file.split_once('/').zip(bytes);
            let ((cell, name), bytes) =
                listed.ok_or_else(|| format!("{} is not as the catalogue lists it", entry.file))?;
            cells.entry(cell.into()).or_default().push((name.into(), bytes));
        }
        match files.keys().next() {
            Some(path) => Err(format!("{path} is not in the catalogue")),
            None => Ok(Some(Self { catalogue, cells })),
        }
    }

    fn record(&self, staging: &Path, folder: &Path) -> Result<(), Error> {
        disk::clear(staging).map_err(cannot_write(staging))?;
        let root = staging.join(ENC_ROOT);
        let mut paths: Vec<_> =
            self.cells.keys().map(|cell| root.join(cell)).chain([root.clone(), staging.into()]).collect();
        let files = self
            .cells
            .iter()
            .flat_map(|(cell, files)| files.iter().map(move |(name, bytes)| (Path::new(cell).join(name), bytes)));
        let record = || {
            for (path, bytes) in files.chain([(exchange::FILE_NAME.into(), &self.catalogue)]) {
                let path = root.join(path);
                disk::write_new(&path, bytes).map_err(cannot_write(&path))?;
                paths.push(path);
            }
            sync(&paths)?;
            disk::rename(staging, folder).map_err(cannot_write(folder))
        };
        // The next try clears it if this fails.
        record().inspect_err(|_| _ = disk::clear(staging))
    }
}

fn sync(paths: &[PathBuf]) -> Result<(), Error> {
    disk::sync(paths).map_err(|(path, cause)| cannot_write(path)(cause))
}
