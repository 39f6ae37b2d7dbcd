//! Matching what each exchange catalogue lists with the files that are there.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::error::failure;
use super::file::{InputFile, Location, Proof, Role};
use super::inputs::Inputs;
use super::names::{CATALOGUE, enclosed, has_name, update_number};
use super::wording::count;
use crate::s101::exchange::{self, Entry, SIGNATURE_FILE};
use crate::s101::signature::{Roots, SignedSet};

/// Gives files their catalogue entries, drops other products, and adds a refused file for each absent dataset.
/// With `roots`, no file can be read afterwards unless it is signed under one.
pub fn apply(inputs: &mut Inputs, roots: Option<&Roots>) {
    let catalogues: Vec<_> = inputs.files.keys().filter(|path| has_name(path, CATALOGUE)).cloned().collect();
    for path in catalogues {
        let (Some(root), Some(catalogue)) = (path.parent(), inputs.files.remove(&path)) else { continue };
        let bytes = catalogue.read();
        let proof = match roots.map(|roots| open_signed(inputs, root, roots, &bytes)) {
            None => Proof::NotAsked,
            Some(Ok(set)) => Proof::Set(Arc::new(set)),
            Some(Err(cause)) => {
                // The set's files fail their cells, which would otherwise go out without them.
                let lacking =
                    Proof::Lacking(format!("it cannot be verified, because of {}: {cause}", catalogue.label.display()));
                let unlisted = inputs.below(root).filter(|(path, file)| file.listed.is_none() && !is_signing(path));
                unlisted.for_each(|(_, file)| file.proof = lacking.clone());
                inputs.failures.push(failure(&catalogue.label, cause));
                continue;
            }
        };
        match bytes.and_then(|bytes| exchange::read(&bytes).map_err(|error| error.to_string())) {
            Ok(entries) => ExchangeSet::new(inputs, root, &catalogue, proof).apply(entries),
            Err(cause) => {
                // Without its catalogue, nothing says that a set is whole.
                inputs.below(root).for_each(|(_, file)| file.role = Role::Neighbour);
                inputs.failures.push(failure(&catalogue.label, format!("{cause}; its exchange set was not converted")));
            }
        }
    }
    for file in inputs.files.values_mut().filter(|file| roots.is_some() && matches!(file.proof, Proof::NotAsked)) {
        file.proof = Proof::Lacking(format!("no signature covers it: no {CATALOGUE} lists it"));
    }
}

fn is_signing(path: &Path) -> bool {
    has_name(path, CATALOGUE) || has_name(path, SIGNATURE_FILE)
}

fn open_signed(
    inputs: &mut Inputs,
    root: &Path,
    roots: &Roots,
    catalogue: &Result<Vec<u8>, String>,
) -> Result<SignedSet, String> {
    let file = inputs.below(root).find(|(path, _)| path.parent() == Some(root) && has_name(path, SIGNATURE_FILE));
    let signature =
        file.map(|(_, file)| file.read().map_err(|cause| format!("{SIGNATURE_FILE}: {cause}"))).transpose()?;
    SignedSet::open(roots, catalogue.as_ref()?, signature.as_deref())
}

struct ExchangeSet<'a> {
    inputs: &'a mut Inputs,
    root: &'a Path,
    catalogue: &'a InputFile,
    proof: Proof,
    /// The set's files, by their names in upper case.
    by_name: BTreeMap<String, Vec<PathBuf>>,
}

impl<'a> ExchangeSet<'a> {
    fn new(inputs: &'a mut Inputs, root: &'a Path, catalogue: &'a InputFile, proof: Proof) -> Self {
        let mut by_name = BTreeMap::<_, Vec<_>>::new();
        for (path, file) in inputs.below(root) {
            by_name.entry(file.name().to_uppercase()).or_default().push(path.clone());
        }
        Self { inputs, root, catalogue, proof, by_name }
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
                (None, Some(file)) => (file.listed, file.proof) = (Some(Box::new(entry)), self.proof.clone()),
                (None, None) if entry.is_dataset => self.add_absent(inner, entry),
                (None, None) if matches!(self.proof, Proof::Set(_)) && !entry.is_withdrawn => {
                    self.add_removed(inner, entry)
                }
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

    /// A support file that is missing from a signed set fails the cells that name it.
    fn add_removed(&mut self, inner: Option<PathBuf>, entry: Entry) {
        let Some(inner) = inner.filter(|inner| !is_signing(inner)) else { return };
        let file = InputFile {
            label: self.catalogue.label.with_file_name(&inner),
            location: Location::Refused("it is signed for, but is not in the set".into()),
            role: Role::Neighbour,
            listed: Some(Box::new(entry)),
            proof: self.proof.clone(),
        };
        self.inputs.files.entry(self.root.join(inner)).or_insert(file);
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
            proof: self.proof.clone(),
        };
        self.inputs.files.insert(path, file);
    }
}
