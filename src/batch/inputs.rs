//! The files that some paths stand for, and those near them that they may refer to.

use std::collections::btree_map::Entry;
use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::ops::Bound;
use std::path::{Path, PathBuf};

use super::error::failure;
use super::file::{InputFile, Location, Role};
use super::names::{CATALOGUE, SUPPORT_FOLDER, has_extension, has_name, is_support_file, update_number};
use super::{archive, output, walk};
use crate::report::Failure;

#[derive(Default)]
pub struct Inputs {
    /// By canonical path, so that a file is there once however it was named. A zip counts as a folder.
    pub files: BTreeMap<PathBuf, InputFile>,
    pub failures: Vec<Failure>,
    /// What was skipped, and why.
    pub notes: Vec<String>,
    /// The folders and zips that were named.
    pub roots: BTreeSet<PathBuf>,
    /// The folders whose files have been added as neighbours.
    surveyed: BTreeSet<PathBuf>,
}

impl Inputs {
    /// The files in a folder and below it.
    pub fn below<'a>(&'a mut self, folder: &'a Path) -> impl Iterator<Item = (&'a PathBuf, &'a mut InputFile)> {
        let after = self.files.range_mut::<Path, _>((Bound::Excluded(folder), Bound::Unbounded));
        after.take_while(move |(path, _)| path.starts_with(folder))
    }

    pub fn add(&mut self, path: &Path, excluded: &[PathBuf]) -> Result<(), String> {
        let metadata = fs::metadata(path).map_err(|error| error.to_string())?;
        let label = if metadata.is_dir() { path } else { path.parent().unwrap_or(path) };
        let folder = fs::canonicalize(Path::new(".").join(label)).map_err(|error| error.to_string())?;
        if metadata.is_dir() || has_name(path, CATALOGUE) {
            let enter = |below: &Path| !excluded.iter().any(|path| path == below) && !output::is_output_folder(below);
            self.add_folder(label, &folder, &enter);
            self.add_exchange_set_around(label, &folder);
            return self.add_root(&folder);
        }
        if !metadata.is_file() {
            return Err("it is not an ordinary file".into());
        }
        let key = folder.join(path.file_name().unwrap_or_default());
        if has_extension(path, "zip") {
            self.add_zip(path, &key)?;
            return self.add_root(&key);
        }
        if self.survey(label, &folder, &|below| below.parent() == Some(&folder) && has_name(below, SUPPORT_FOLDER)) {
            self.add_exchange_set_around(label, &folder);
        }
        self.insert(key, path.into(), Location::Disk(path.into()), Role::Named);
        Ok(())
    }

    /// Adds the files of a canonical folder, of the folders below it that `enter` accepts, and of their zips.
    pub fn add_folder(&mut self, label: &Path, folder: &Path, enter: &dyn Fn(&Path) -> bool) {
        let listing = walk::list(folder, enter);
        self.failures.extend(listing.unread.into_iter().map(|(inner, cause)| failure(&label.join(inner), cause)));
        for (inner, location) in listing.files {
            let (key, label) = (folder.join(&inner), label.join(&inner));
            let added = match location {
                Location::Refused(cause) if has_extension(&inner, "zip") => Err(cause),
                _ if has_extension(&inner, "zip") => self.add_zip(&label, &key),
                _ => {
                    self.insert(key, label, location, Role::Found);
                    continue;
                }
            };
            self.failures.extend(added.err().map(|cause| failure(&label, cause)));
        }
    }

    fn add_zip(&mut self, label: &Path, key: &Path) -> Result<(), String> {
        for (inner, location) in archive::list(key)? {
            if has_extension(&inner, "zip") {
                self.failures.push(failure(&label.join(inner), "a zip inside a zip is not read; unpack the outer one"));
            } else {
                self.insert(key.join(&inner), label.join(&inner), location.into(), Role::Found);
            }
        }
        Ok(())
    }

    /// For an input within `DATASET_FILES`, adds the support files and the catalogue of its exchange set.
    fn add_exchange_set_around(&mut self, label: &Path, folder: &Path) {
        let datasets = folder.ancestors().take(4).position(|ancestor| has_name(ancestor, "DATASET_FILES"));
        let Some(product) = datasets.map(|up| up + 1).or(has_name(folder, "S-101").then_some(0)) else { return };
        for (up, ancestor) in folder.ancestors().enumerate().skip(product).take(2) {
            let label = match label.ancestors().nth(up) {
                Some(label) if label.file_name() == ancestor.file_name() => label,
                _ => ancestor,
            };
            let is_support = |below: &Path| below.ancestors().any(|folder| has_name(folder, SUPPORT_FOLDER));
            self.survey(label, ancestor, &is_support);
        }
    }

    /// Adds a folder's files as neighbours, and says whether it had yet to be done.
    fn survey(&mut self, label: &Path, folder: &Path, enter: &dyn Fn(&Path) -> bool) -> bool {
        if !self.surveyed.insert(folder.into()) {
            return false;
        }
        let listing = walk::list(folder, enter);
        // The updates or support files in a folder that cannot be listed must not pass for absent.
        self.failures.extend(listing.unread.into_iter().map(|(inner, cause)| failure(&label.join(inner), cause)));
        for (inner, location) in listing.files {
            self.insert(folder.join(&inner), label.join(&inner), location, Role::Neighbour);
        }
        true
    }

    /// A named base cell brings the updates beside it, and a named update everything before it.
    pub fn complete_sequences(&mut self) {
        let sequence = |path: &Path| {
            update_number(path).map(|number| (path.with_extension("").as_os_str().to_ascii_uppercase(), number))
        };
        let mut last = BTreeMap::<_, u32>::new();
        let named = self.files.iter().filter(|(_, file)| file.role == Role::Named);
        for (name, number) in named.filter_map(|(path, _)| sequence(path)) {
            let last = last.entry(name).or_default();
            *last = if number == 0 { u32::MAX } else { number.max(*last) };
        }
        for (path, file) in &mut self.files {
            if sequence(path).is_some_and(|(name, number)| last.get(&name).is_some_and(|&last| number <= last)) {
                file.role = Role::Named;
            }
        }
    }

    fn insert(&mut self, key: PathBuf, label: PathBuf, location: Location, role: Role) {
        let file = InputFile { label, location, role, listed: None, proof: Default::default() };
        match self.files.entry(key) {
            Entry::Vacant(entry) => drop(entry.insert(file)),
            Entry::Occupied(mut entry) if role == Role::Named || entry.get().role < role => drop(entry.insert(file)),
            Entry::Occupied(_) => {}
        }
    }

    /// An input with nothing in it is a mistake, even among others.
    fn add_root(&mut self, folder: &Path) -> Result<(), String> {
        self.roots.insert(folder.into());
        let of_use = |path: &Path| update_number(path).is_some() || has_name(path, CATALOGUE) || is_support_file(path);
        let found = self.below(folder).any(|(path, _)| of_use(path));
        if found { Ok(()) } else { Err("it holds no S-101 dataset (a file ending .000)".into()) }
    }
}
