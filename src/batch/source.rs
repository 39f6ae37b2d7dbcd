//! A base dataset with its updates, which may come from several inputs.

use std::collections::BTreeMap;
use std::path::Path;

use super::error::failure;
use super::file::{InputFile, Role};
use super::inputs::Inputs;
use super::names::{has_name, is_support_file, update_number};
use super::sequence::Sequence;
use crate::convert::derive::cell_code;
use crate::report::Failure;
use crate::{publish, s101};

pub struct Source<'a> {
    /// In order of update number, each with its canonical path. A number repeats if the inputs hold a file twice.
    files: Vec<(u32, &'a Path, &'a InputFile)>,
    /// Whether the rule gives another dataset of the run the same cell code.
    pub has_namesake: bool,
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
    let mut uses = BTreeMap::<String, usize>::new();
    groups.keys().for_each(|name| *uses.entry(cell_code(name)).or_default() += 1);
    let sorted = |(name, mut files): (String, Vec<_>)| {
        files.sort_by_key(|&(number, _, file): &(u32, _, &InputFile)| (number, file.listed.is_none()));
        Source { files, has_namesake: uses[&cell_code(&name)] > 1 }
    };
    groups.into_iter().map(sorted).collect()
}

impl<'a> Source<'a> {
    /// A re-issue may have the number of its last update (S-101 11.3.2), so the base is simply the first.
    pub fn base(&self) -> &'a InputFile {
        self.files[0].2
    }

    /// A note, if this is another S-100 product that was only found in a folder. Each starts its names with its number.
    pub fn other_product(&self, base: &[u8]) -> Option<String> {
        let file = self.base();
        let number = file.name().get(..3)?.parse::<u16>().ok().filter(|&number| number > 101)?;
        let foreign = file.role == Role::Found && matches!(s101::read_header(base), Err(s101::Error::NotS101 { .. }));
        foreign.then(|| format!("{}: skipped a dataset of S-{number}, which is not S-101", file.label.display()))
    }

    /// The failure of the file at fault among those of a sequence, or else of its base.
    pub fn blame(files: &[&InputFile], error: &publish::Error) -> Failure {
        match files.iter().rfind(|file| file.name() == error.file) {
            Some(file) => failure(&file.label, &error.cause),
            None => failure(&files[0].label, error),
        }
    }

    pub fn read(&self) -> Result<Sequence<'a>, Failure> {
        Sequence::read(&self.files)
    }
}
