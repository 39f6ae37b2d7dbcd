//! The checks of an S-100 exchange set (S-100 Part 17), and its signatures.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::cell::{Checked, Options, checked};
use super::check::*;
use super::file::{STEM, has_valid_stem};
use crate::position::Extent;
use crate::s101::FileKind;
use crate::s101::exchange::{self, CATALOGUE, Entry, SIGNATURE_FILE};
use crate::s101::signature::SignedSet;
use crate::validate::cell::file_name;
use crate::validate::exchange::Store;
use crate::validate::file::extension;
use crate::validate::subject::{Scope, Subject};
use crate::validate::{Error, Faults, Verdict};

pub const ROOT: &str = "S100_ROOT";
const DATASETS: &str = "S-101/DATASET_FILES/";
const SUPPORT_FOLDER: &str = "SUPPORT_FILES/";
const SIGNED_BUT_ABSENT: &str = "it is signed for, but is not in the set";

/// Gives the one file in a zip; `None` if the bytes are no zip.
type Unzip = fn(&[u8]) -> Option<Result<Vec<u8>, String>>;

pub struct ExchangeSet<'a> {
    /// The name of the folder that has the catalogue.
    pub folder: &'a str,
    /// What goes before a path to show it to the user.
    pub prefix: &'a str,
    /// Every file, by its path from that folder, with `/` between the parts.
    pub files: &'a [String],
    pub store: Store<'a>,
    /// For a set that compresses each file alone.
    pub unzip: Unzip,
    pub options: Options<'a>,
}

/// The catalogue, matched with the files.
#[derive(Default)]
struct Listing<'a> {
    by_file: FxHashMap<&'a str, Entry>,
    absent: Vec<Entry>,
    signed: Option<SignedSet>,
}

impl<'a> ExchangeSet<'a> {
    /// The verdict on the catalogue and the set as a whole, then one for each cell. A set of other products has none.
    pub fn check(&self) -> Vec<Result<Verdict, Error>> {
        let mut faults = Faults::default();
        let listing = match self.listing(&mut faults) {
            Ok(listing) => listing,
            Err(error) => return vec![Err(error)],
        };
        let is_dataset = |path: &&String| match listing.by_file.get(path.as_str()) {
            Some(entry) => entry.is_dataset && entry.other_product().is_none(),
            None => extension(path).is_some() && !is_of_another_product(path),
        };
        let datasets: Vec<String> = self.files.iter().filter(is_dataset).cloned().collect();
        let has_catalogue = !faults.0.iter().any(|fault| fault.check == C100_0300) && self.find(CATALOGUE).is_some();
        let mut failures = self.check_support_files(&listing, &mut faults);
        self.check_layout(&listing, &datasets, has_catalogue, &mut faults);
        if has_catalogue
            && datasets.is_empty()
            && !listing.absent.iter().any(must_be_present)
            && self.support_files(&listing).next().is_none()
        {
            return Vec::new();
        }
        if listing.signed.is_some() {
            let absent = listing.absent.iter().filter(|entry| must_be_present(entry));
            failures.extend(absent.map(|entry| self.error(&entry.path, SIGNED_BUT_ABSENT.into())));
        }

        let is_verified = listing.signed.is_some() && failures.is_empty();
        let cells = self.check_cells(&listing, &datasets, true, is_verified);
        let scope = Scope { is_verified: is_verified && cells.iter().all(Result::is_ok), ..Scope::default() };
        let mut verdict = Verdict::of(Subject::S101(scope), vec![format!("{}{CATALOGUE}", self.prefix)]);
        verdict.add(faults);
        [Ok(verdict)].into_iter().chain(failures.into_iter().map(Err)).chain(cells).collect()
    }

    /// Checks only some of the set's datasets, and their signatures.
    pub fn check_only(&self, datasets: &[String]) -> Vec<Result<Verdict, Error>> {
        match self.listing(&mut Faults::default()) {
            Ok(listing) => self.check_cells(&listing, datasets, false, true),
            Err(error) => vec![Err(error)],
        }
    }

    fn error(&self, path: &str, cause: String) -> Error {
        Error { file: format!("{}{path}", self.prefix), cause }
    }

    fn find(&self, path: &str) -> Option<&'a String> {
        self.files.iter().find(|own| own.eq_ignore_ascii_case(path))
    }

    /// An error if the set must be signed, and its catalogue is not.
    fn listing(&self, faults: &mut Faults) -> Result<Listing<'a>, Error> {
        let read =
            |name| self.find(name).map(|path| (self.store)(path).map_err(|cause| self.error(path, cause))).transpose();
        let (catalogue, signature) = (read(CATALOGUE)?, read(SIGNATURE_FILE)?);
        for name in [CATALOGUE, SIGNATURE_FILE].into_iter().filter(|name| !self.files.iter().any(|path| path == name)) {
            let found = self.find(name).map(|path| format!(", but {path}")).unwrap_or_default();
            faults.in_dataset(C100_0268, format!("it has no {name}{found}"));
        }
        let mut listing = Listing::default();
        if let Some(roots) = self.options.roots {
            let catalogue =
                catalogue.as_deref().ok_or_else(|| "it is missing, so no signature covers the set".to_owned());
            let signed = catalogue.and_then(|catalogue| SignedSet::open(roots, catalogue, signature.as_deref()));
            listing.signed = Some(signed.map_err(|cause| self.error(CATALOGUE, cause))?);
        }
        let entries = catalogue.map(|bytes| exchange::read(&bytes)).transpose();
        let entries = entries.map_err(|error| _ = faults.in_dataset(C100_0300, error.to_string()));
        let mut by_name: BTreeMap<String, Vec<&str>> = BTreeMap::new();
        self.files.iter().for_each(|path| by_name.entry(file_name(path).to_uppercase()).or_default().push(path));
        for entry in entries.into_iter().flatten().flatten() {
            // As `convert` does: the file at this path in any letter case, or else the set's only file of this name.
            let candidates = by_name.get(&file_name(&entry.path).to_uppercase()).map_or(&[][..], Vec::as_slice);
            let exact = candidates.iter().find(|path| **path == entry.path);
            let any_case = || candidates.iter().find(|path| path.eq_ignore_ascii_case(&entry.path));
            match exact.or_else(any_case).or(candidates.first().filter(|_| candidates.len() == 1)) {
                Some(path) => _ = listing.by_file.insert(path, entry),
                None => listing.absent.push(entry),
            }
        }
        Ok(listing)
    }

    /// The bytes that are checked are the bytes that are verified.
    fn read(&self, listing: &Listing, path: &str) -> Result<Vec<u8>, String> {
        let bytes = (self.store)(path)?;
        let entry = listing.by_file.get(path);
        listing.signed.as_ref().map_or(Ok(()), |signed| signed.verify(entry, &bytes))?;
        entry.filter(|entry| entry.compressed).and_then(|_| (self.unzip)(&bytes)).unwrap_or(Ok(bytes))
    }

    /// The hash may be of the file as stored, or as unzipped.
    fn has_other_hash(&self, path: &str, entry: &Entry) -> bool {
        let Some((listed, Ok(stored))) = entry.sha256.as_ref().map(|listed| (listed, (self.store)(path))) else {
            return false;
        };
        let differs = |bytes: &[u8]| exchange::sha256(bytes) != *listed;
        differs(&stored) && (self.unzip)(&stored).and_then(Result::ok).is_none_or(|plain| differs(&plain))
    }

    fn support_files(&self, listing: &Listing) -> impl Iterator<Item = &'a String> {
        let is_support = |path: &&String| match listing.by_file.get(path.as_str()) {
            Some(entry) => !entry.is_dataset,
            None => path.to_ascii_uppercase().contains(SUPPORT_FOLDER),
        };
        self.files.iter().filter(is_support).filter(|path| !is_of_another_product(path))
    }

    fn check_layout(&self, listing: &Listing, datasets: &[String], has_catalogue: bool, faults: &mut Faults) {
        if self.folder != ROOT {
            faults.in_dataset(C100_0269, format!("the folder is {}", self.folder));
        }
        for path in datasets.iter().filter(|path| !path.starts_with(DATASETS)) {
            faults.in_dataset(C100_0271, path.clone());
        }
        for path in datasets.iter().chain(self.support_files(listing)).filter(|_| has_catalogue) {
            let entry = listing.by_file.get(path.as_str());
            if entry.is_some_and(|entry| self.has_other_hash(path, entry)) {
                faults.in_dataset(C100_0324, format!("the SHA-256 hash in datasetID is not that of {path}"));
            }
            match entry {
                None => _ = faults.in_dataset(C100_0275, format!("{path} is not listed")),
                Some(entry) if !entry.path.eq_ignore_ascii_case(path) => {
                    let check = if entry.is_dataset { C100_0324 } else { C100_0301 };
                    faults.in_dataset(check, format!("{} is listed, but the file is {path}", entry.path));
                }
                Some(entry) if entry.signatures.is_empty() => {
                    _ = faults.in_dataset(C100_0275, format!("{path} has none"))
                }
                Some(_) => {}
            }
        }
        for entry in listing.absent.iter().filter(|entry| must_be_present(entry)) {
            let check = if entry.is_dataset { C100_0324 } else { C100_0301 };
            faults.in_dataset(check, format!("{} is listed, but is not in the set", entry.path));
        }
    }

    /// Returns the files that cannot be read or verified.
    fn check_support_files(&self, listing: &Listing, faults: &mut Faults) -> Vec<Error> {
        let mut failures = Vec::new();
        for path in self.support_files(listing) {
            let extension = path.rsplit('.').next().unwrap_or_default();
            // Catalogues and language packs are support files too, and are not named by this rule.
            let is_for_the_system = ["XML", "ZIP"].contains(&extension.to_ascii_uppercase().as_str());
            let is_well_named = has_valid_stem(file_name(path)) && ["TXT", "TIF"].contains(&extension);
            if !is_for_the_system && !is_well_named {
                faults.in_dataset(C100_0304, format!("{} does not have the form {STEM}.TXT or .TIF", file_name(path)));
            }
            let is_picture = !is_for_the_system && !extension.eq_ignore_ascii_case("TXT");
            match self.read(listing, path) {
                Ok(bytes) if is_picture && !bytes.starts_with(b"II*\0") && !bytes.starts_with(b"MM\0*") => {
                    faults.in_dataset(C101_0022, format!("{path} does not begin as a TIFF file does"));
                }
                Ok(_) => {}
                Err(cause) => failures.push(self.error(path, cause)),
            }
        }
        failures
    }

    /// `is_sound` says that no other file of the set has failed: a cell is not verified without its support files.
    fn check_cells(
        &self,
        listing: &Listing,
        datasets: &[String],
        is_whole: bool,
        is_sound: bool,
    ) -> Vec<Result<Verdict, Error>> {
        let present: FxHashSet<String> =
            self.support_files(listing).map(|path| file_name(path).to_uppercase()).collect();
        let finish = |mut cell: Checked| {
            let entry = |file: &String| listing.by_file.get(file.strip_prefix(self.prefix)?);
            let mut faults = check_entries(&cell, &cell.verdict.files.iter().map(entry).collect::<Vec<_>>());
            let absent =
                cell.references.into_iter().filter(|(name, _)| is_whole && !present.contains(&name.to_uppercase()));
            faults.0.extend(absent.map(|(_, fault)| fault));
            cell.verdict.add(faults);
            if let Subject::S101(scope) = &mut cell.verdict.subject {
                scope.is_verified = listing.signed.is_some() && is_sound;
            }
            cell.verdict
        };
        let cells = checked(datasets, self.prefix, &|path| self.read(listing, path), self.options);
        // The files of a whole set have been verified already.
        let is_open = !is_whole && listing.signed.is_some();
        let verified =
            |cell: Checked| if is_open { self.verify_named(listing, &cell).map(|()| cell) } else { Ok(cell) };
        cells.into_iter().map(|cell| cell.and_then(verified).map(finish)).collect()
    }

    /// Verifies the support files that a cell names.
    fn verify_named(&self, listing: &Listing, cell: &Checked) -> Result<(), Error> {
        let names: FxHashSet<String> = cell.references.iter().map(|(name, _)| name.to_uppercase()).collect();
        let is_named = |path: &str| names.contains(&file_name(path).to_uppercase());
        if let Some(entry) = listing.absent.iter().find(|entry| must_be_present(entry) && is_named(&entry.path)) {
            return Err(self.error(&entry.path, SIGNED_BUT_ABSENT.into()));
        }
        let mut named = self.support_files(listing).filter(|path| is_named(path));
        named.try_for_each(|path| self.read(listing, path).map(drop).map_err(|cause| self.error(path, cause)))
    }
}

/// Whether a path is in the folder of a product other than S-101.
fn is_of_another_product(path: &str) -> bool {
    let folder = path.split_once('/').map_or("", |(folder, _)| folder).to_ascii_uppercase();
    folder.starts_with("S-") && folder != "S-101"
}

fn must_be_present(entry: &Entry) -> bool {
    !entry.is_withdrawn && entry.other_product().is_none() && !is_of_another_product(&entry.path)
}

/// `entries` has the catalogue's entry for each of the cell's files.
fn check_entries(cell: &Checked, entries: &[Option<&Entry>]) -> Faults {
    let mut faults = Faults::default();
    let show = |Extent { min, max }| {
        format!("{:.7} {:.7} to {:.7} {:.7}", min.latitude(), min.longitude(), max.latitude(), max.longitude())
    };
    // One coordinate unit is the tolerance of S-158:101 clause 8.
    let differ = |a: Extent, b: Extent| {
        [(a.min, b.min), (a.max, b.max)].iter().any(|(a, b)| a.x.abs_diff(b.x).max(a.y.abs_diff(b.y)) > 1)
    };
    let mut base = None;
    for (index, (entry, (header, kind))) in entries.iter().zip(&cell.headers).enumerate() {
        let Some(entry) = entry else { continue };
        let listed = (entry.edition.unwrap_or(header.edition), entry.update.unwrap_or(header.update));
        if listed != (header.edition, header.update) && *kind != FileKind::Cancellation {
            let message =
                format!("it lists {}.{}, and the file is {}.{}", listed.0, listed.1, header.edition, header.update);
            faults.in_file(C100_0324, index, message);
        }

        if *kind == FileKind::Base {
            base = entry.bounding_box();
        } else if let Some((own, base)) = entry.bounding_box().zip(base).filter(|&(own, base)| differ(own, base)) {
            faults.in_file(
                C101_0006,
                index,
                format!("the catalogue has {}, and {} for the base", show(own), show(base)),
            );
        }
        let Some(&(_, limits)) = cell.limits.iter().find(|limits| limits.0 == index) else { continue };
        for (element, listed) in [("boundingBox", entry.bounding_box()), ("boundingPolygon", entry.outline)] {
            if let Some(listed) = listed.filter(|&listed| differ(listed, limits)) {
                faults.in_file(
                    C101_0008,
                    index,
                    format!("{element} is {}, and DataCoverage {}", show(listed), show(limits)),
                );
            }
        }
    }
    faults
}
