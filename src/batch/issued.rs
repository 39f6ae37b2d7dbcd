//! The S-57 that has been published already. It is only ever read.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::{OsStr, OsString};
use std::path::{Path, PathBuf};

use super::file::{InputFile, Location, Role};
use super::inputs::Inputs;
use super::names::{enclosed, file_name, natural_key, update_number};
use crate::footprint::Footprint;
use crate::identify::encryption;
use crate::position::Extent;
use crate::publish::{Archive, File, Output, Stamp};
use crate::s57::{self, Header, exchange};

/// Starts the name of each folder that `issue` adds. Its number follows.
const SET: &str = "issue-";

pub fn set_name(number: u32) -> String {
    format!("{SET}{number:06}")
}

/// The number of the set that a file is in, or 0 if `issue` did not record it.
fn set_of(file: &Path) -> u32 {
    let number = |name: &OsStr| name.to_str()?.strip_prefix(SET)?.trim_end_matches(".zip").parse().ok();
    file.iter().rev().take(4).find_map(number).unwrap_or(0)
}

/// The folders' files. They may be of many weeks and editions.
#[derive(Default)]
pub struct Issued {
    /// The base and update files, by cell.
    cells: BTreeMap<String, Vec<Issue>>,
    /// Every other file, by folder and by name in upper case.
    support: BTreeMap<PathBuf, BTreeMap<String, Stored>>,
    /// The folders of `support`, by their own names in upper case.
    folders: BTreeMap<String, Vec<PathBuf>>,
    /// The cells whose latest stamp names each dataset.
    by_dataset: BTreeMap<String, Vec<String>>,
    /// The numbers of the sets that `issue` recorded, and 0 if there are other files.
    sets: BTreeSet<u32>,
}

struct Stored {
    path: PathBuf,
    file: InputFile,
    /// The number of its set, or 0 if `issue` did not record it.
    set: u32,
    /// What its catalogue says.
    crc: Option<u32>,
    extent: Option<Extent>,
}

/// A base or update file.
struct Issue {
    stored: Stored,
    header: Result<Header, String>,
}

type Readable<'a> = (&'a Stored, &'a Header);

impl Issued {
    /// Takes each folder as the user wrote it and as a canonical path.
    pub fn list<'a>(folders: impl Iterator<Item = (&'a PathBuf, &'a PathBuf)>) -> Result<Self, String> {
        let mut inputs = Inputs::default();
        folders.for_each(|(label, folder)| inputs.add_folder(label, folder, &|_| true));
        // A part that went unread could make an issued update look new.
        if let Some(failure) = inputs.failures.first() {
            return Err(format!("{}: {}", failure.input, failure.message));
        }
        let (mut listed, mut recorded) = (BTreeMap::<OsString, _>::new(), Vec::new());
        for (path, file) in
            inputs.files.iter().filter(|(_, file)| file.name().eq_ignore_ascii_case(exchange::FILE_NAME))
        {
            let entries = file.read().and_then(|bytes| exchange::read(&bytes).map_err(|error| error.to_string()));
            let entries = entries.map_err(|cause| format!("{}: {cause}", file.label.display()))?;
            let key = |file: &str| Some(path.with_file_name(enclosed(file)?).as_os_str().to_ascii_uppercase());
            listed.extend(entries.iter().filter_map(|entry| Some((key(&entry.file)?, (entry.crc, entry.extent)))));
            let own = entries.iter().filter(|_| set_of(path) > 0).filter_map(|entry| enclosed(&entry.file));
            let data = own.filter(|inner| update_number(inner).is_some());
            recorded.extend(data.map(|inner| (path.with_file_name(&inner), file.label.with_file_name(&inner))));
        }
        let mut issued = Self::default();
        for (path, file) in inputs.files {
            let (crc, extent) = listed.remove(&path.as_os_str().to_ascii_uppercase()).unwrap_or_default();
            issued.add(Stored { set: set_of(&path), path, file, crc, extent });
        }
        recorded.retain(|(path, _)| listed.contains_key(&path.as_os_str().to_ascii_uppercase()));
        recorded.into_iter().for_each(|(path, label)| issued.add_lost(path, label));
        for folder in issued.support.keys() {
            issued.folders.entry(file_name(folder).to_uppercase()).or_default().push(folder.clone());
        }
        for (cell, issues) in &issued.cells {
            for dataset in stamped_datasets(issues) {
                issued.by_dataset.entry(dataset).or_default().push(cell.clone());
            }
        }
        Ok(issued)
    }

    fn add(&mut self, stored: Stored) {
        self.sets.insert(stored.set);
        let name = stored.file.name().to_uppercase();
        if update_number(&stored.path).is_none() {
            let folder = stored.path.parent().unwrap_or(&stored.path).to_owned();
            return drop(self.support.entry(folder).or_default().insert(name, stored));
        }
        let whole = || {
            let bytes = stored.file.read()?;
            s57::read_header(&bytes).map_err(|error| encryption(&bytes).map_or_else(|| error.to_string(), String::from))
        };
        let header = stored.file.read_start().and_then(|start| s57::read_header(&start).ok()).map_or_else(whole, Ok);
        let header = header.map_err(|cause| format!("{}: {cause}", stored.file.label.display()));
        self.cells.entry(name[..name.len() - ".000".len()].into()).or_default().push(Issue { stored, header });
    }

    /// A recorded file that has gone fails its cell, or its number would be used again. A later base file makes up for it.
    fn add_lost(&mut self, path: PathBuf, label: PathBuf) {
        let (cell, set) = (path.file_stem().unwrap_or_default().to_string_lossy().to_uppercase(), set_of(&path));
        let is_later_base = |it: &Issue| it.stored.set > set && update_number(&it.stored.path) == Some(0);
        if self.cells.get(&cell).is_none_or(|issues| !issues.iter().any(is_later_base)) {
            let location = Location::Refused("it was issued, and is missing; restore it".into());
            let file = InputFile { label, location, role: Role::Found, listed: None, proof: Default::default() };
            self.add(Stored { path, file, set, crc: None, extent: None });
        }
    }

    pub fn last_set(&self) -> u32 {
        self.sets.last().copied().unwrap_or(0)
    }

    /// The names of the sets that are missing between two others. Of a run of them, the first.
    pub fn missing_sets(&self) -> Vec<String> {
        let pairs = self.sets.range(1..).zip(self.sets.range(1..).skip(1));
        pairs.filter(|&(one, next)| next - one > 1).map(|(one, _)| set_name(one + 1)).collect()
    }

    /// The cells that ships hold: issued, and not cancelled since.
    pub fn live_cells(&self) -> impl Iterator<Item = &str> {
        let is_live = |issues: &[Issue]| {
            let readable = readable(issues.iter());
            let edition = readable.as_deref().ok().and_then(|issues| latest_edition(issues).ok());
            edition.is_none_or(|files| files.iter().all(|(_, header)| header.edition != 0))
        };
        self.cells.iter().filter(move |(_, issues)| is_live(issues)).map(|(cell, _)| cell.as_str())
    }

    /// The number of the last recorded set that has this cell.
    pub fn last_set_of(&self, cell: &str) -> u32 {
        self.cells.get(cell).into_iter().flatten().map(|issue| issue.stored.set).max().unwrap_or(0)
    }

    /// Whether a file of this name and CRC has ever been issued for a cell.
    pub fn holds(&self, cell: &str, name: &str, crc: u32) -> bool {
        let mut copies = self.cells.get(cell).into_iter().flatten().map(|issue| &issue.stored).flat_map(|stored| {
            let beside = stored.path.parent().and_then(|folder| self.support.get(folder)?.get(name));
            stored.file.name().eq_ignore_ascii_case(name).then_some(stored).or(beside)
        });
        copies.any(|copy| copy.crc == Some(crc) || copy.read().is_ok_and(|(_, bytes)| crc32fast::hash(&bytes) == crc))
    }

    /// Where ships have data of a cell, unless its catalogue shows that to be of no interest. No update can move it.
    pub fn footprint(&self, cell: &str, is_wanted: impl Fn(Extent) -> bool) -> Result<Option<Footprint>, String> {
        let issues = readable(self.cells.get(cell).into_iter().flatten())?;
        let base = latest_edition(&issues)?.into_iter().rfind(|issue| place(issue).1);
        let Some((base, _)) = base.filter(|(base, _)| base.extent.is_none_or(is_wanted)) else { return Ok(None) };
        let read = s57::read(&base.read()?.1).map_err(|error| format!("{}: {error}", base.file.label.display()))?;
        Ok(Some(Footprint::of(cell, &read)))
    }

    /// What will be issued once some cells' new files are.
    pub fn with<'a>(&self, cells: impl IntoIterator<Item = (&'a str, &'a [Output])>) -> Together<'_> {
        let mut pending = Self::default();
        for (cell, Output { name, bytes, .. }) in
            cells.into_iter().flat_map(|(cell, files)| files.iter().map(move |it| (cell, it)))
        {
            let file = InputFile {
                label: name.into(),
                location: Location::Memory(bytes.clone()),
                role: Role::Found,
                listed: None,
                proof: Default::default(),
            };
            pending.add(Stored { path: Path::new(cell).join(name), file, set: u32::MAX, crc: None, extent: None });
        }
        Together(self, pending)
    }
}

/// The names in the latest stamp, which a later edition by another tool takes away.
fn stamped_datasets<'a>(issues: impl IntoIterator<Item = &'a Issue>) -> Vec<String> {
    let headers = issues.into_iter().filter_map(|issue| issue.header.as_ref().ok());
    let latest = headers.max_by_key(|header| (header.edition, header.update));
    latest.and_then(|header| Stamp::read(&header.comment)).into_iter().flat_map(|stamp| stamp.0.into_keys()).collect()
}

impl Archive for Issued {
    fn files(&self, cell: &str) -> Result<Vec<File>, String> {
        files(&[self], cell)
    }

    fn made_from(&self, dataset: &str) -> Vec<String> {
        self.by_dataset.get(dataset).cloned().unwrap_or_default()
    }
}

pub struct Together<'a>(&'a Issued, Issued);

impl Archive for Together<'_> {
    fn files(&self, cell: &str) -> Result<Vec<File>, String> {
        files(&[self.0, &self.1], cell)
    }

    fn made_from(&self, dataset: &str) -> Vec<String> {
        let mut cells: BTreeSet<_> =
            self.0.made_from(dataset).into_iter().chain(self.1.cells.keys().cloned()).collect();
        cells.retain(|cell| {
            let issues = [self.0, &self.1].into_iter().filter_map(|part| part.cells.get(cell)).flatten();
            stamped_datasets(issues).iter().any(|own| own == dataset)
        });
        cells.into_iter().collect()
    }
}

fn files(parts: &[&Issued], cell: &str) -> Result<Vec<File>, String> {
    let issues = readable(parts.iter().filter_map(|part| part.cells.get(cell)).flatten())?;
    let mut files = Vec::<File>::new();
    for copies in latest_edition(&issues)?.chunk_by(|a, b| place(a) == place(b)) {
        let (first, file) = (copies[0].0, copies[0].0.read()?);
        for (copy, _) in &copies[1..] {
            if copy.read()?.1 != file.1 {
                let (a, b) = (first.file.label.display(), copy.file.label.display());
                return Err(format!("{a} and {b} differ, so it is not clear which was issued"));
            }
        }
        files.push(file);
    }
    let folders = support_folders(parts, cell, &issues);
    let names: BTreeSet<_> = files.iter().flat_map(|(_, bytes)| mentioned_files(bytes)).collect();
    for name in names {
        let latest = folders.iter().rev().find_map(|folder| folder.get(&name));
        files.extend(latest.map(Stored::read).transpose()?);
    }
    Ok(files)
}

impl Stored {
    /// An update made from a damaged copy would not fit the cell that ships hold. Producers write either byte order.
    fn read(&self) -> Result<File, String> {
        let label = self.file.label.display();
        let bytes = self.file.read().map_err(|cause| format!("{label}: {cause}"))?;
        let crc = crc32fast::hash(&bytes);
        match self.crc.filter(|_| update_number(&self.path).is_some()) {
            Some(listed) if listed != crc && listed.swap_bytes() != crc => Err(format!(
                "{label} is damaged or was changed: its CRC is {crc:08X}, but its CATALOG.031 says {listed:08X}"
            )),
            _ => Ok((self.file.name().to_uppercase(), bytes)),
        }
    }
}

fn readable<'a>(issues: impl Iterator<Item = &'a Issue>) -> Result<Vec<Readable<'a>>, String> {
    issues
        .map(|issue| Ok((&issue.stored, issue.header.as_ref()?)))
        .collect::<Result<_, &String>>()
        .map_err(String::clone)
}

/// Within an edition. A re-issue follows the last update that it holds.
fn place((stored, header): &Readable) -> (u32, bool) {
    (header.update, update_number(&stored.path) == Some(0))
}

/// The files of the latest edition, in order.
fn latest_edition<'a>(issues: &[Readable<'a>]) -> Result<Vec<Readable<'a>>, String> {
    let bases = issues.iter().filter(|issue| place(issue).1).map(|(_, header)| header);
    let base = bases.max_by_key(|header| (header.edition, header.update));
    if let Some((orphan, _)) = issues.iter().find(|(_, header)| base.is_none_or(|base| header.edition > base.edition)) {
        let update = orphan.file.label.display();
        return Err(format!("{update} is among the issued files, but the base cell that it updates is not"));
    }
    let Some(base) = base else { return Ok(Vec::new()) };
    // A cancellation has edition 0. Only another tool can have gone on to use the name again.
    let had_earlier = issues.iter().any(|(_, header)| (1..base.edition).contains(&header.edition));
    let ends_it = |header: &Header| {
        header.update > base.update
            && (header.issue_date >= base.issue_date
                || !had_earlier
                || header.comment == base.comment && !base.comment.is_empty())
    };
    let is_current =
        |(_, header): &&Readable| header.edition == base.edition || (header.edition == 0 && ends_it(header));
    let mut files: Vec<_> = issues.iter().filter(is_current).copied().collect();
    files.sort_by_key(place);
    Ok(files)
}

/// The folders that may have a cell's support files, oldest first. One that has nothing else counts as later than the
/// folders whose paths sort before it.
fn support_folders<'a>(parts: &[&'a Issued], cell: &str, issues: &[Readable<'a>]) -> Vec<&'a BTreeMap<String, Stored>> {
    let mut ranks = BTreeMap::new();
    for (stored, header) in issues {
        let rank = ranks.entry(stored.path.parent().unwrap_or(&stored.path)).or_default();
        *rank = ((header.edition, header.update), stored.set).max(*rank);
    }
    let named = parts.iter().filter_map(|part| part.folders.get(cell)).flatten().map(PathBuf::as_path);
    let before = |folder: &Path| {
        let key = natural_key(folder);
        ranks.iter().filter(|(other, _)| natural_key(other) < key).map(|(_, &rank)| rank).max().unwrap_or_default()
    };
    let alone: Vec<_> =
        named.filter(|folder| !ranks.contains_key(folder)).map(|folder| (folder, before(folder))).collect();
    let mut folders: Vec<_> = ranks.into_iter().chain(alone).collect();
    folders.sort_by_cached_key(|&(folder, rank)| (rank, natural_key(folder)));
    folders.into_iter().filter_map(|(folder, _)| parts.iter().find_map(|part| part.support.get(folder))).collect()
}

/// The support file names in an S-57 file, at either width of character. A false one does no harm.
fn mentioned_files(bytes: &[u8]) -> Vec<String> {
    let mut names = Vec::new();
    for extension in [&b".TXT"[..], b".TIF", b".\0T\0X\0T"] {
        let width = extension.len().div_ceil(4);
        for at in memchr::memmem::find_iter(bytes, extension).filter(|&at| at >= 8 * width) {
            let name = &bytes[at - 8 * width..at + extension.len()];
            names.push(name.iter().step_by(width).map(|&byte| char::from(byte)).collect());
        }
    }
    names
}
