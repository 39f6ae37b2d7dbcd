//! The checks of an exchange set (S-58 3.3), and the sorting of files into cells.

use std::collections::BTreeMap;

use rayon::prelude::*;
use rustc_hash::{FxHashMap, FxHashSet};

use super::cell::{file_name, has_producer_code, product_of};
use super::check::*;
use super::file::extension;
use super::{Error, Faults, Verdict, cell};
use crate::iso8211;
use crate::s57::exchange::FILE_NAME as CATALOGUE;
use crate::s57::product::Product;
use crate::s57::raw::Header;

const README: &str = "README.TXT";
/// Whatever its extension, a file that PICREP names is a picture too, which the cell's checks see to.
const PICTURES: &str = "BMP CGM EMF EPS GIF ICO JP2 JPE JPEG JPG PBM PCX PGM PNG PPM PSD SVG TGA TIF TIFF WEBP WMF";
const LIMITS: [&str; 4] = ["SLAT", "WLON", "NLAT", "ELON"];

/// Fetches a file by its path; the error is the cause.
pub type Store<'a> = &'a (dyn Fn(&str) -> Result<Vec<u8>, String> + Sync);

pub struct ExchangeSet<'a> {
    /// The name of the folder that has the catalogue.
    pub folder: &'a str,
    /// What goes before a path to show it to the user.
    pub prefix: &'a str,
    /// Every file, by its path from that folder, with `/` between the parts.
    pub files: &'a [String],
    pub store: Store<'a>,
}

/// One CATD field.
struct Entry {
    path: String,
    subfields: Header,
}

impl Entry {
    fn get(&self, label: &str) -> &str {
        self.subfields.get("CATD", label)
    }

    fn limits(&self) -> Option<[f64; 4]> {
        let [south, west, north, east] = LIMITS.map(|label| self.get(label).parse().ok());
        Some([south?, west?, north?, east?])
    }
}

fn is_cell(path: &str) -> bool {
    extension(path).is_some() && !file_name(path).eq_ignore_ascii_case(CATALOGUE)
}

/// Sorts files into cells. An update goes with the base of its name that is nearest in the folder tree.
pub(super) fn group(files: &[String]) -> Vec<Vec<&str>> {
    let mut by_name: BTreeMap<String, Vec<&str>> = BTreeMap::new();
    for path in files.iter().filter(|path| is_cell(path)) {
        let stem = file_name(path).rsplit_once('.').unwrap_or_default().0;
        by_name.entry(stem.to_ascii_uppercase()).or_default().push(path);
    }
    let mut cells = Vec::new();
    for mut paths in by_name.into_values() {
        paths.sort_by_key(|&path| (extension(path), path));
        let (bases, updates) = paths.split_at(paths.partition_point(|path| extension(path) == Some(0)));
        let mut named: Vec<Vec<&str>> = bases.iter().map(|&base| vec![base]).collect();
        for &update in updates {
            let shared = |base: &str| base.bytes().zip(update.bytes()).take_while(|(a, b)| a == b).count();
            match named.iter_mut().max_by_key(|cell| shared(cell[0])) {
                Some(cell) => cell.push(update),
                None => named.push(vec![update]),
            }
        }
        cells.append(&mut named);
    }
    cells
}

/// Checks every cell among some files, in parallel. `prefix` goes before each path in the results.
pub fn cells(files: &[String], prefix: &str, store: Store) -> Vec<Result<Verdict, Error>> {
    let check = |paths: Vec<&str>| {
        let mut files = Vec::new();
        for path in paths {
            let file = format!("{prefix}{path}");
            files.push((file.clone(), store(path).map_err(|cause| Error { file, cause })?));
        }
        cell(&files.iter().map(|(path, bytes)| (path.as_str(), bytes.as_slice())).collect::<Vec<_>>())
    };
    group(files).into_par_iter().map(check).collect()
}

impl ExchangeSet<'_> {
    /// The verdict on the catalogue and the set as a whole, then one for each cell.
    pub fn check(&self) -> Vec<Result<Verdict, Error>> {
        let mut cells = cells(self.files, self.prefix, self.store);
        let named = || {
            self.files.iter().filter(|path| is_cell(path)).find_map(|path| product_of(&(self.store)(path).ok()?).ok())
        };
        let product = named().unwrap_or_else(Product::enc);
        let mut faults = Faults::default();
        if let Some(form) = product.exchange.folder.as_ref().filter(|form| !form.matches(self.folder)) {
            faults.in_file(
                C1014,
                0,
                format!("the root folder is {}; {} takes {}", self.folder, product.title, form.text),
            );
        }
        let entries = self.read_catalogue(&mut faults);
        if let Some(entries) = &entries {
            self.check_entries(entries, product, &mut faults);
        }
        let by_path: FxHashMap<_, _> =
            entries.iter().flatten().map(|entry| (entry.path.to_ascii_uppercase(), entry)).collect();
        let listed_elsewhere = entries.iter().flatten().filter(|entry| is_on_another_volume(entry));
        let present = self.files.iter().chain(listed_elsewhere.map(|entry| &entry.path));
        let present: FxHashSet<String> = present.map(|path| file_name(path).to_ascii_uppercase()).collect();
        for cell in cells.iter_mut().flatten() {
            let entry = |file: &str| by_path.get(&file.strip_prefix(self.prefix)?.to_ascii_uppercase()).copied();
            let mut faults = check_limits(cell, &cell.files.iter().map(|file| entry(file)).collect::<Vec<_>>());
            let absent = cell.references.drain(..).filter(|(name, _)| !present.contains(&name.to_ascii_uppercase()));
            faults.0.extend(absent.map(|(_, fault)| fault));
            cell.add(faults);
        }
        let mut verdict = Verdict::new(product, vec![format!("{}{CATALOGUE}", self.prefix)]);
        verdict.add(faults);
        cells.insert(0, Ok(verdict));
        cells
    }

    fn read_catalogue(&self, faults: &mut Faults) -> Option<Vec<Entry>> {
        let Some(path) = self.files.iter().find(|path| path.eq_ignore_ascii_case(CATALOGUE)) else {
            faults.in_file(C1012, 0, format!("{} has no {CATALOGUE}", self.folder));
            return None;
        };
        let read = |bytes: Vec<u8>| -> Result<Vec<Entry>, iso8211::Error> {
            let file = iso8211::File::parse(&bytes)?;
            let mut entries = Vec::new();
            for record in file.records() {
                for field in record?.fields() {
                    match field? {
                        field if field.tag() == "CATD" => {
                            field.check()?;
                            let subfields = Header::of(field);
                            entries.push(Entry { path: subfields.get("CATD", "FILE").replace('\\', "/"), subfields });
                        }
                        field if field.tag() != "0001" => return Err(field.error("a catalogue has only CATD fields")),
                        _ => {}
                    }
                }
            }
            Ok(entries)
        };
        let entries = (self.store)(path).and_then(|bytes| read(bytes).map_err(|error| error.to_string()));
        entries.map_err(|cause| _ = faults.in_file(C1017, 0, cause)).ok()
    }

    fn check_entries(&self, entries: &[Entry], product: &Product, faults: &mut Faults) {
        let mut unlisted: BTreeMap<_, _> = self.files.iter().map(|path| (path.to_ascii_uppercase(), path)).collect();
        let mut listed = FxHashSet::default();
        for entry in entries {
            let mut fault = |check, message: &str| _ = faults.in_file(check, 0, format!("{}: {message}", entry.path));
            check_entry(entry, product, &mut fault);
            let (name, cells) = (file_name(&entry.path), self.files.iter().filter(|path| is_cell(path)));
            if product.s58 && is_support_file(name) && !has_producer_code(name, cells.map(|path| file_name(path))) {
                fault(C1015, "its name does not begin with a producer code");
            }
            if let Some(([_, own], [_, total])) =
                volume(entry).zip(entries.first().and_then(volume)).filter(|(a, b)| a[1] != b[1])
            {
                fault(C1013, &format!("it counts {own} volumes, and the first entry {total}"));
            }
            let key = entry.path.to_ascii_uppercase();
            // Only a file that is really in the set is read, whatever path the catalogue gives.
            match (unlisted.remove(&key), listed.insert(key)) {
                (_, false) => fault(C1017, "it is listed twice"),
                (Some(path), _) => match (self.store)(path) {
                    Ok(bytes) => check_content(entry, &bytes, product, &mut fault),
                    Err(cause) => fault(C1016, &format!("it cannot be read: {cause}")),
                },
                (None, _) if is_on_another_volume(entry) => {}
                (None, _) => fault(C1014, "it is listed, but is not in the set"),
            }
        }
        for path in unlisted.into_values().filter(|path| !path.eq_ignore_ascii_case(README)) {
            faults.in_file(C1017, 0, format!("{path} is in the set, but is not listed"));
        }
        if !entries.iter().any(|entry| is_cell(&entry.path)) {
            faults.in_file(C1017, 0, "it lists no cell");
        }
    }
}

/// The catalogue is on the first volume.
fn is_on_another_volume(entry: &Entry) -> bool {
    volume(entry).is_some_and(|[number, total]| (2..=total).contains(&number))
}

/// The number of an entry's volume, and how many there are (Product Specification 5.4.2).
fn volume(entry: &Entry) -> Option<[u8; 2]> {
    let (number, total) = entry.get("VOLM").strip_prefix('V')?.split_once('X')?;
    Some([number.parse().ok()?, total.parse().ok()?])
}

fn is_support_file(name: &str) -> bool {
    !is_cell(name) && name != CATALOGUE && name != README
}

fn check_entry(entry: &Entry, product: &Product, fault: &mut impl FnMut(Check, &str)) {
    let name = file_name(&entry.path);
    let (cell, exempt) = (is_cell(name), name == CATALOGUE || name == README);
    let mandatory = [("FILE", true), ("RCID", true), ("VOLM", true), ("IMPL", true), ("CRCS", !exempt)];
    for (label, needed) in mandatory.into_iter().chain([("COMT", cell && product.exchange.comment)]) {
        if needed && entry.get(label).is_empty() {
            fault(C1017, &format!("{label} is missing"));
        }
    }
    if entry.get("RCNM") != "CD" {
        fault(C1017, "RCNM is not CD");
    }
    if cell && entry.limits().is_none() {
        fault(C1017, "its limits are missing");
    }
    if cell && entry.get("IMPL") != "BIN" {
        fault(E1018, &format!("IMPL is {}", entry.get("IMPL")));
    }
    if product.exchange.volume.as_ref().is_some_and(|form| !form.matches(entry.get("VOLM"))) {
        fault(C1013, &format!("VOLM is {}, not of the form V01X01", entry.get("VOLM")));
    }
    if let Some([number, total]) = volume(entry).filter(|_| product.exchange.volume.is_some())
        && !(1..=if name == CATALOGUE { total.min(1) } else { total }).contains(&number)
    {
        fault(C1013, &format!("it cannot be on volume {number} of {total}"));
    }
    if let Some(form) = product.support_name.as_ref().filter(|form| is_support_file(name) && !form.matches(name)) {
        fault(C1015, &format!("its name does not have the form {}", form.text));
    }
}

fn check_content(entry: &Entry, bytes: &[u8], product: &Product, fault: &mut impl FnMut(Check, &str)) {
    let (written, crc) = (entry.get("CRCS"), crc32fast::hash(bytes));
    let agrees = |given: u32| given == crc || (product.exchange.crc_in_either_order && given.swap_bytes() == crc);
    if !written.is_empty() && !u32::from_str_radix(written, 16).is_ok_and(agrees) {
        fault(C1016, &format!("the catalogue has {written}, and the file gives {crc:08X}"));
    }
    let extension = entry.path.rsplit('.').next().unwrap_or_default().to_ascii_uppercase();
    let is_picture = PICTURES.split(' ').any(|known| known == extension);
    if product.s58 && is_picture && !bytes.starts_with(b"II*\0") && !bytes.starts_with(b"MM\0*") {
        fault(C1023, "it does not begin as a TIFF file does");
    }
}

/// `entries` has the catalogue's entry for each of the cell's files.
fn check_limits(cell: &Verdict, entries: &[Option<&Entry>]) -> Faults {
    let mut faults = Faults::default();
    let listed = |index: usize| entries.get(index).copied().flatten()?.limits();
    let (Some((limits, unit)), Some(base)) = (cell.limits, listed(0)) else { return faults };
    // One coordinate unit, and a little for the decimal fractions.
    let differ = |a: [f64; 4], b: [f64; 4]| a.iter().zip(b).any(|(a, b)| (a - b).abs() > unit * 1.001);
    let show = |[south, west, north, east]: [f64; 4]| format!("{south:.7} {west:.7} to {north:.7} {east:.7}");
    if differ(base, limits) {
        faults.in_file(C1024A, 0, format!("the catalogue has {}, and M_COVR {}", show(base), show(limits)));
    }
    for (index, update) in (1..entries.len()).filter_map(|index| Some((index, listed(index)?))) {
        if differ(update, base) {
            faults.in_file(
                C1024B,
                index,
                format!("the catalogue has {}, and {} for the base", show(update), show(base)),
            );
        }
    }
    faults
}
