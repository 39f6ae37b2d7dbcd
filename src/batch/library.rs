//! Finding the support files that a dataset refers to, among the files of the inputs.

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::path::Path;

use super::file::{InputFile, Role, has_name, update_number};
use super::inputs::{Inputs, SUPPORT_FOLDER};
use super::limits::{MEGABYTE, SUPPORT_SIZE};
use super::source::Source;
use crate::convert::support::{Fetched, Library, comparable_name};

/// Every file that could be a support file, by its comparable name.
pub struct SupportFiles<'a>(BTreeMap<String, Vec<(&'a Path, &'a InputFile)>>);

impl<'a> SupportFiles<'a> {
    pub fn new(inputs: &'a Inputs) -> Self {
        let mut by_name = BTreeMap::<_, Vec<_>>::new();
        for (path, file) in inputs.files.iter().filter(|(path, _)| update_number(path).is_none()) {
            by_name.entry(comparable_name(&file.name())).or_default().push((path.as_path(), file));
        }
        Self(by_name)
    }

    pub fn of(&'a self, source: &'a Source<'a>) -> impl Library + 'a {
        CellLibrary { files: self, source, sizes: RefCell::default() }
    }
}

struct CellLibrary<'a> {
    files: &'a SupportFiles<'a>,
    source: &'a Source<'a>,
    /// Of the files fetched so far.
    sizes: RefCell<BTreeMap<&'a Path, u64>>,
}

impl<'a> CellLibrary<'a> {
    /// Among the files that the cell may use: the latest edition, then the nearest to the latest update.
    fn find(&self, reference: &str) -> Option<(&'a Path, &'a InputFile)> {
        let latest = self.source.paths().next_back()?;
        let candidates = self.files.0.get(&comparable_name(reference))?.iter().copied();
        candidates.filter(|&(path, file)| self.may_use(path, file)).min_by_key(|(path, file)| {
            let edition = file.listed.as_ref().and_then(|entry| entry.edition).unwrap_or(1);
            let nearness = path.iter().zip(latest).take_while(|(a, b)| a == b).count();
            (Reverse(edition), Reverse(nearness), file.name() != reference)
        })
    }

    /// A cell must not be able to publish just any file of the inputs by naming it.
    fn may_use(&self, path: &Path, file: &InputFile) -> bool {
        file.role == Role::Named
            || file.listed.is_some()
            || path.ancestors().skip(1).take(3).any(|folder| has_name(folder, SUPPORT_FOLDER))
            || self.source.paths().any(|own| own.parent() == path.parent())
    }
}

impl Library for CellLibrary<'_> {
    fn fetch(&self, reference: &str) -> Fetched {
        let Some((path, file)) = self.find(reference) else { return Fetched::Missing };
        let mut sizes = self.sizes.borrow_mut();
        if sizes.values().sum::<u64>() > SUPPORT_SIZE {
            return Fetched::Unreadable(format!(
                "the cell's support files pass the limit of {} MB",
                SUPPORT_SIZE / MEGABYTE
            ));
        }
        match file.read() {
            Ok(bytes) => {
                sizes.insert(path, bytes.len() as u64);
                Fetched::Found { name: file.name(), bytes }
            }
            Err(cause) => Fetched::Unreadable(cause),
        }
    }
}
