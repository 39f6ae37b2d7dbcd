//! The S-57 that has been published already. It is only ever read.

use std::collections::{BTreeMap, BTreeSet};
use std::ffi::OsString;
use std::path::{Path, PathBuf};

use super::archive::enclosed;
use super::file::{InputFile, has_name, update_number};
use super::inputs::Inputs;
use crate::publish::File;
use crate::s57::{self, Header, exchange};

/// The folders' files. They may be of many weeks and editions.
pub struct Issued {
    /// By name in upper case.
    files: BTreeMap<String, Vec<(PathBuf, InputFile)>>,
    /// What the catalogues among them say, by path in upper case.
    listed_crcs: BTreeMap<OsString, u32>,
}

/// A base or update file.
struct Issue<'a> {
    path: &'a Path,
    file: &'a InputFile,
    header: Header,
    crc: u32,
}

impl Issued {
    /// Takes each folder as the user wrote it and as a canonical path.
    pub fn list<'a>(folders: impl Iterator<Item = (&'a PathBuf, &'a PathBuf)>) -> Result<Self, String> {
        let mut inputs = Inputs::default();
        folders.for_each(|(label, folder)| inputs.add_folder(label, folder, &|_| true));
        // A part that went unread could make an issued update look new.
        if let Some(failure) = inputs.failures.first() {
            return Err(format!("{}: {}", failure.input, failure.message));
        }
        let mut by_name = BTreeMap::<String, Vec<(PathBuf, InputFile)>>::new();
        for (path, file) in inputs.files {
            by_name.entry(file.name().to_uppercase()).or_default().push((path, file));
        }
        let mut listed_crcs = BTreeMap::new();
        for (path, file) in by_name.get(exchange::FILE_NAME).into_iter().flatten() {
            let entries =
                exchange::read(&read(file)?.1).map_err(|error| format!("{}: {error}", file.label.display()))?;
            let key = |file: &str| Some(path.with_file_name(enclosed(file)?).as_os_str().to_ascii_uppercase());
            listed_crcs.extend(entries.iter().filter_map(|entry| key(&entry.file).zip(entry.crc)));
        }
        Ok(Self { files: by_name, listed_crcs })
    }

    /// A cell's latest base file, the updates that follow it, and the latest copy of each of its support files.
    pub fn of(&self, cell: &str) -> Result<Vec<File>, String> {
        let named = self.files.range(format!("{cell}.000")..=format!("{cell}.999")).flat_map(|(_, copies)| copies);
        let issues =
            named.filter(|(path, _)| update_number(path).is_some()).map(|(path, file)| Issue::read(path, file));
        let issues = issues.collect::<Result<Vec<_>, _>>()?;
        let mut files =
            current(&issues)?.into_iter().map(|issue| self.verified(issue)).collect::<Result<Vec<_>, _>>()?;
        let names: BTreeSet<_> = files.iter().flat_map(|(_, bytes)| mentioned_files(bytes)).collect();
        for copies in names.iter().filter_map(|name| self.files.get(name)) {
            let ranked =
                copies.iter().filter_map(|(path, file)| Some((issued_with(path.parent()?, cell, &issues)?, file)));
            if let Some((_, file)) = ranked.max_by_key(|&(version, _)| version) {
                files.push(read(file)?);
            }
        }
        Ok(files)
    }

    /// An update made from a damaged copy would not fit the cell that ships hold. Producers write either byte order.
    fn verified(&self, issue: &Issue) -> Result<File, String> {
        match self.listed_crcs.get(&issue.path.as_os_str().to_ascii_uppercase()) {
            Some(&listed) if listed != issue.crc && listed.swap_bytes() != issue.crc => Err(format!(
                "{} is damaged or was changed: its CRC is {:08X}, but its CATALOG.031 says {listed:08X}",
                issue.file.label.display(),
                issue.crc
            )),
            _ => read(issue.file),
        }
    }
}

impl<'a> Issue<'a> {
    fn read(path: &'a Path, file: &'a InputFile) -> Result<Self, String> {
        let (_, bytes) = read(file)?;
        let header = s57::read_header(&bytes).map_err(|error| format!("{}: {error}", file.label.display()))?;
        Ok(Self { path, file, header, crc: crc32fast::hash(&bytes) })
    }

    fn is_base(&self) -> bool {
        update_number(self.path) == Some(0)
    }

    fn version(&self) -> (u32, u32) {
        (self.header.edition, self.header.update)
    }

    /// A cancellation has edition 0, so only its date tells which edition it ends.
    fn follows(&self, base: &Self) -> bool {
        let cancels = self.header.edition == 0 && self.header.issue_date >= base.header.issue_date;
        !self.is_base()
            && (cancels || self.header.edition == base.header.edition)
            && self.header.update > base.header.update
    }
}

fn read(file: &InputFile) -> Result<File, String> {
    let bytes = file.read().map_err(|cause| format!("{}: {cause}", file.label.display()))?;
    Ok((file.name().to_uppercase(), bytes))
}

/// The latest base and its updates, once each and in order.
fn current<'a>(issues: &'a [Issue<'a>]) -> Result<Vec<&'a Issue<'a>>, String> {
    let base = issues.iter().filter(|issue| issue.is_base()).max_by_key(|issue| issue.version());
    if let Some(orphan) = issues.iter().find(|issue| base.is_none_or(|base| issue.header.edition > base.header.edition))
    {
        let update = orphan.file.label.display();
        return Err(format!("{update} is among the issued files, but the base cell that it updates is not"));
    }
    let Some(base) = base else { return Ok(Vec::new()) };
    let is_current = |issue: &&Issue| issue.follows(base) || (issue.is_base() && issue.version() == base.version());
    let mut chain: Vec<_> = issues.iter().filter(is_current).collect();
    chain.sort_by_key(|issue| issue.header.update);
    chain.dedup_by_key(|issue| (issue.header.update, issue.crc));
    match chain.windows(2).find(|pair| pair[0].header.update == pair[1].header.update) {
        Some([a, b]) => {
            let (a, b) = (a.file.label.display(), b.file.label.display());
            Err(format!("{a} and {b} differ, so it is not clear which was issued"))
        }
        _ => Ok(chain),
    }
}

/// The edition and update that a folder's support files were issued with, if they are this cell's. A folder with
/// nothing but support files counts as later than the folders whose paths sort before it.
fn issued_with(folder: &Path, cell: &str, issues: &[Issue]) -> Option<(u32, u32)> {
    let latest = |wanted: &dyn Fn(&Path) -> bool| {
        issues.iter().filter(|issue| issue.path.parent().is_some_and(wanted)).map(Issue::version).max()
    };
    let alone = || has_name(folder, cell).then(|| latest(&|other| other < folder).unwrap_or_default());
    latest(&|other| other == folder).or_else(alone)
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
