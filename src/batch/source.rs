//! A base dataset with its updates, which may come from several inputs.

use std::collections::BTreeMap;
use std::path::Path;

use super::file::{InputFile, Role, has_name, update_number};
use super::inputs::{Inputs, is_support_file};
use super::limits::{FILE_SIZE, MEGABYTE};
use super::{Failure, failure};
use crate::publish::File;
use crate::s101;

pub struct Source<'a> {
    /// In order of update number, each with its canonical path. A number repeats if the inputs hold a file twice.
    files: Vec<(u32, &'a Path, &'a InputFile)>,
}

/// The datasets among the inputs, in the order of their names.
pub fn group(inputs: &Inputs) -> Vec<Source<'_>> {
    let mut groups = BTreeMap::<String, Vec<_>>::new();
    for (path, file) in &inputs.files {
        // A shell's `*` names the rest of an exchange set too.
        let number = match file.role {
            Role::Neighbour => None,
            Role::Named if !is_support_file(path) && !has_name(path, "CATALOG.SIGN") => update_number(path).or(Some(0)),
            _ => update_number(path),
        };
        if let Some(number) = number {
            let name = if update_number(path).is_some() { path.file_stem() } else { path.file_name() };
            let name = name.unwrap_or_default().to_string_lossy().to_uppercase();
            groups.entry(name).or_default().push((number, path.as_path(), file));
        }
    }
    let sorted = |mut files: Vec<_>| {
        files.sort_by_key(|&(number, _, file): &(u32, _, &InputFile)| (number, file.listed.is_none()));
        Source { files }
    };
    groups.into_values().map(sorted).collect()
}

impl<'a> Source<'a> {
    /// A re-issue may have the number of its last update (S-101 11.3.2), so the base is simply the first.
    pub fn base(&self) -> &'a InputFile {
        self.files[0].2
    }

    /// The canonical paths of the files, oldest first.
    pub fn paths(&self) -> impl DoubleEndedIterator<Item = &'a Path> {
        self.files.iter().map(|&(_, path, _)| path)
    }

    /// One file of each number.
    pub fn distinct(&self) -> impl Iterator<Item = &'a InputFile> {
        self.files.chunk_by(|a, b| a.0 == b.0).map(|copies| copies[0].2)
    }

    /// A note, if this is another S-100 product that was only found in a folder. Each starts its names with its number.
    pub fn other_product(&self, base: &[u8]) -> Option<String> {
        let file = self.base();
        let number = file.name().get(..3)?.parse::<u16>().ok().filter(|&number| number > 101)?;
        let foreign = file.role == Role::Found && matches!(s101::read_header(base), Err(s101::Error::NotS101 { .. }));
        foreign.then(|| format!("{}: skipped a dataset of S-{number}, which is not S-101", file.label.display()))
    }

    /// A failure from a message that starts with the bare name of one of the files.
    pub fn blame(&self, message: &str) -> Failure {
        let cause =
            |file: &InputFile| Some(failure(&file.label, message.strip_prefix(&file.name())?.strip_prefix(": ")?));
        self.distinct().find_map(cause).unwrap_or_else(|| failure(&self.base().label, message))
    }

    /// The base and its updates. Copies of a file must be the same.
    pub fn read(&self) -> Result<(File, Vec<File>), Failure> {
        let read = |file: &InputFile| file.read().map_err(|cause| failure(&file.label, cause));
        let (mut files, mut size) = (Vec::new(), 0);
        for copies in self.files.chunk_by(|a, b| a.0 == b.0) {
            let first = copies[0].2;
            let bytes = read(first)?;
            for &(_, _, copy) in &copies[1..] {
                if read(copy)? != bytes {
                    let cause =
                        format!("{} has the same name and differs; give only one of them", copy.label.display());
                    return Err(failure(&first.label, cause));
                }
            }
            size += bytes.len() as u64;
            if size > FILE_SIZE {
                let cause =
                    format!("the cell and its updates are larger than the limit of {} MB", FILE_SIZE / MEGABYTE);
                return Err(failure(&first.label, cause));
            }
            files.push((first.name(), bytes));
        }
        let base = files.remove(0);
        Ok((base, files))
    }
}
