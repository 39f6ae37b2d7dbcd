//! The exchange sets among the inputs, as their folders show them, and which cells their support files are meant for.
//!
//! A new copy of a support file is for every dataset that refers to it (S-101 11.4.4), whichever datasets it comes with.
//! But folders of unrelated cells may each have a file of one name.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::ops::Bound;
use std::path::Path;
use std::sync::OnceLock;

use super::file::InputFile;
use super::inputs::Inputs;
use super::names::{SUPPORT_FOLDER, file_name, has_name, natural_key, update_number};
use crate::convert::support::comparable_name;

pub struct Sets<'a> {
    inputs: &'a Inputs,
    /// Those that have a dataset's file in or below them.
    folders: BTreeMap<&'a Path, Folder>,
    /// The file of each dataset whose path sorts first.
    first_files: OnceLock<BTreeMap<OsString, &'a Path>>,
}

#[derive(Default)]
struct Folder {
    bases: usize,
    /// The files that its datasets mention, unless it continues a dataset of an earlier set.
    claims: OnceLock<Option<BTreeSet<String>>>,
}

impl<'a> Sets<'a> {
    pub fn new(inputs: &'a Inputs) -> Self {
        let mut folders = BTreeMap::<_, Folder>::new();
        for (path, number) in inputs.files.keys().filter_map(|path| Some((path, update_number(path)?))) {
            path.ancestors().skip(1).for_each(|it| folders.entry(it).or_default().bases += usize::from(number == 0));
        }
        Self { inputs, folders, first_files: OnceLock::new() }
    }

    /// The set or folder that a support file shares with datasets: it lies there, or in its `SUPPORT_FILES`.
    pub fn home(&self, file: &'a Path) -> Option<&'a Path> {
        let (branch, folder) =
            file.ancestors().zip(file.ancestors().skip(1)).find(|it| self.folders.contains_key(it.1))?;
        (branch == file || has_name(branch, SUPPORT_FOLDER)).then_some(folder)
    }

    /// The nearest folder with base files besides those that a support file came with, unless it is for those alone.
    pub fn region(&self, file: &'a Path) -> Option<&'a Path> {
        let bases = |folder: &Path| self.folders.get(folder).map_or(0, |folder| folder.bases);
        let home = self.home(file);
        let own = home.map_or(0, bases);
        let region = file.ancestors().skip(1).find(|folder| bases(folder) > own)?;
        let claims = home.filter(|_| own > 0).and_then(|home| self.claims(home));
        let name = file_name(file);
        let is_claimed = |claims: &BTreeSet<String>| {
            claims.contains(&last_word(name.rsplit_once('.').map_or(&*name, |(stem, _)| stem).as_bytes()))
        };
        (!claims.is_some_and(is_claimed)).then_some(region)
    }

    fn claims(&self, set: &'a Path) -> Option<&BTreeSet<String>> {
        let find = || {
            let first_files = self.first_files.get_or_init(|| self.find_first_files());
            if self
                .datasets(set)
                .any(|(path, _)| first_files.get(&dataset(path)).is_some_and(|it| !it.starts_with(set)))
            {
                return None;
            }
            Some(self.datasets(set).flat_map(|(_, file)| mentions(&file.read().unwrap_or_default())).collect())
        };
        self.folders.get(set)?.claims.get_or_init(find).as_ref()
    }

    fn datasets(&self, set: &'a Path) -> impl Iterator<Item = (&'a Path, &'a InputFile)> {
        let after = self.inputs.files.range::<Path, _>((Bound::Excluded(set), Bound::Unbounded));
        let below = after.map(|(path, file)| (path.as_path(), file)).take_while(move |(path, _)| path.starts_with(set));
        below.filter(|(path, _)| update_number(path).is_some())
    }

    fn find_first_files(&self) -> BTreeMap<OsString, &'a Path> {
        let mut paths: Vec<_> = self.inputs.files.keys().filter(|path| update_number(path).is_some()).collect();
        paths.sort_by_cached_key(|path| natural_key(path));
        paths.into_iter().rev().map(|path| (dataset(path), path.as_path())).collect()
    }
}

fn dataset(path: &Path) -> OsString {
    path.file_stem().unwrap_or_default().to_ascii_uppercase()
}

/// Whatever stands before `.T`, as in `.TXT` and `.TIF`. A false one does no harm.
fn mentions(dataset: &[u8]) -> Vec<String> {
    let dots = memchr::memchr_iter(b'.', dataset).filter(|at| matches!(dataset.get(at + 1), Some(b'T' | b't')));
    dots.map(|at| last_word(&dataset[..at])).collect()
}

fn last_word(bytes: &[u8]) -> String {
    let word = bytes.rsplit(|&byte| !byte.is_ascii_alphanumeric() && byte != b'_').next().unwrap_or_default();
    comparable_name(&String::from_utf8_lossy(word))
}
