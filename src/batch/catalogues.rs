//! Matching what each exchange catalogue lists with the files that are there.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};

use super::error::failure;
use super::file::{InputFile, Location, Role};
use super::inputs::Inputs;
use super::names::{CATALOGUE, enclosed, has_name, update_number};
use super::wording::count;
use crate::s101::exchange::{self, Entry};

/// Gives files their catalogue entries, drops other products, and adds a refused file for each absent dataset.
pub fn apply(inputs: &mut Inputs) {
    let catalogues: Vec<_> = inputs.files.keys().filter(|path| has_name(path, CATALOGUE)).cloned().collect();
    for path in catalogues {
        let (Some(root), Some(catalogue)) = (path.parent(), inputs.files.remove(&path)) else { continue };
        match catalogue.read().and_then(|bytes| exchange::read(&bytes).map_err(|error| error.to_string())) {
            Ok(entries) => ExchangeSet::new(inputs, root, &catalogue).apply(entries),
            Err(cause) => {
                // Without its catalogue, nothing says that a set is whole.
                inputs.below(root).for_each(|(_, file)| file.role = Role::Neighbour);
                inputs.failures.push(failure(&catalogue.label, format!("{cause}; its exchange set was not converted")));
            }
        }
    }
}

struct ExchangeSet<'a> {
    inputs: &'a mut Inputs,
    root: &'a Path,
    catalogue: &'a InputFile,
    /// The set's files, by their names in upper case.
    by_name: BTreeMap<String, Vec<PathBuf>>,
}

impl<'a> ExchangeSet<'a> {
    fn new(inputs: &'a mut Inputs, root: &'a Path, catalogue: &'a InputFile) -> Self {
        let mut by_name = BTreeMap::<_, Vec<_>>::new();
        for (path, file) in inputs.below(root) {
            by_name.entry(file.name().to_uppercase()).or_default().push(path.clone());
        }
        Self { inputs, root, catalogue, by_name }
    }

    fn apply(mut self, entries: Vec<Entry>) {
        // Only part of the set was asked for if the catalogue is just a neighbour.
        let whole = self.catalogue.role > Role::Neighbour;
        let mut skipped = BTreeMap::<String, usize>::new();
        for entry in entries {
            let inner = enclosed(&entry.path);
            let found = inner.as_deref().and_then(|inner| self.find(inner));
            let file = found.and_then(|path| self.inputs.files.get_mut(&path));
            match (entry.other_product(), file) {
                (Some(_), Some(file)) if file.role == Role::Named => {}
                (Some(product), file) => {
                    file.into_iter().for_each(|file| file.role = Role::Neighbour);
                    *skipped.entry(product.into()).or_default() += 1;
                }
                (None, Some(file)) => file.listed = Some(Box::new(entry)),
                (None, None) if entry.is_dataset => self.add_absent(inner, entry),
                (None, None) => {}
            }
        }
        let label = self.catalogue.label.display();
        for (product, number) in skipped.into_iter().filter(|_| whole) {
            let datasets = count(number, "dataset");
            self.inputs.notes.push(format!("{label}: skipped {datasets} of {product}, which is not S-101"));
        }
    }

    /// The file at this path in any letter case, or else the set's only file of this name.
    fn find(&self, inner: &Path) -> Option<PathBuf> {
        let candidates = self.by_name.get(&inner.file_name()?.to_string_lossy().to_uppercase())?;
        let expected = self.root.join(inner);
        let exact = candidates.iter().find(|path| **path == expected);
        let any_case = || candidates.iter().find(|path| path.as_os_str().eq_ignore_ascii_case(&expected));
        exact.or_else(any_case).or(candidates.first().filter(|_| candidates.len() == 1)).cloned()
    }

    /// An absent update must fail its cell, which would otherwise go out of date unnoticed. A cancellation needs no file.
    fn add_absent(&mut self, inner: Option<PathBuf>, entry: Entry) {
        let cause = if inner.is_some() { "is not in the exchange set" } else { "leads outside the exchange set" };
        let name = entry.path.rsplit('/').next().and_then(enclosed);
        let Some(inner) = inner.or(name).filter(|inner| update_number(inner).is_some()) else {
            let failure = failure(&self.catalogue.label, format!("{} {cause}", entry.path));
            return self.inputs.failures.extend((self.catalogue.role > Role::Neighbour).then_some(failure));
        };
        let path = self.root.join(&inner);
        let wanted = path.ancestors().any(|folder| self.inputs.roots.contains(folder));
        let file = InputFile {
            label: self.catalogue.label.with_file_name(&inner),
            location: match entry.cancels() {
                true => Location::Memory(Vec::new()),
                false => Location::Refused(format!("CATALOG.XML lists {}, which {cause}", entry.path)),
            },
            role: if wanted { Role::Found } else { Role::Neighbour },
            listed: Some(Box::new(Entry { encrypted: false, ..entry })),
        };
        self.inputs.files.insert(path, file);
    }
}
