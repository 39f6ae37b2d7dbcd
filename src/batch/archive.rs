//! Zips. Their files are read into memory one at a time, and never unpacked to disk.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::ZipArchive;

use super::disk::{self, read_limited};
use super::limits::{FILE_COUNT, FOLDER_DEPTH, MEGABYTE, UNZIPPED_SIZE, ZIP_RATIO};
use super::names::{enclosed, is_hidden};

/// A file in a zip. It holds nothing open, so a batch may have thousands.
pub struct Zipped {
    archive: Arc<ZipArchive<OpenedOnUse>>,
    index: usize,
}

impl Zipped {
    pub fn read(&self) -> Result<Vec<u8>, String> {
        read_entry(&mut ZipArchive::clone(&self.archive), self.index)
    }
}

/// A path within a zip, and its file or the reason why that is refused.
type Member = (PathBuf, Result<Zipped, String>);

/// The one file in a zip; `None` if the bytes are no zip.
pub fn unzip(bytes: &[u8]) -> Option<Result<Vec<u8>, String>> {
    is_zip(bytes).then(|| only_file(bytes))
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

pub fn list(path: &Path) -> Result<Vec<Member>, String> {
    let zip = ZipArchive::new(OpenedOnUse { path: path.into(), file: None }).map_err(unreadable)?;
    let limit = path.metadata().map_or(0, |file| file.len()).saturating_mul(ZIP_RATIO).max(UNZIPPED_SIZE);
    if zip.len() > FILE_COUNT {
        return Err(format!("it holds more than the limit of {FILE_COUNT} files"));
    }
    if zip.has_duplicate_names() {
        return Err("it holds two files with one name".into());
    }
    let archive = Arc::new(zip.clone());
    let (mut files, mut unzipped) = (Vec::new(), 0u64);
    for index in 0..zip.len() {
        let entry = zip.by_index_data(index).map_err(unreadable)?;
        unzipped = unzipped.saturating_add(entry.size());
        if unzipped > limit {
            return Err(format!("it unzips to more than the limit of {} MB", limit / MEGABYTE));
        }
        // Windows writes names in its code page. Read as code page 437, no two become the same.
        let name = match str::from_utf8(entry.name_raw()) {
            Ok(name) => name.into(),
            Err(_) => entry.name().map_err(unreadable)?,
        };
        let Some(inner) = enclosed(&name) else { return Err(format!("its entry {name} leads outside the zip")) };
        if inner.iter().count() > FOLDER_DEPTH {
            return Err(format!("its folders nest more than the limit of {FOLDER_DEPTH} deep"));
        }
        if name.ends_with(['/', '\\']) || inner.iter().any(is_hidden) {
            continue;
        }
        let location = match () {
            () if entry.is_symlink() => Err("it is a link, which is not followed in a zip".into()),
            () if entry.encrypted() => Err("it is encrypted with a zip password".into()),
            () => Ok(Zipped { archive: archive.clone(), index }),
        };
        files.push((inner, location));
    }
    let mut names = BTreeSet::new();
    if let Some((twice, _)) = files.iter().find(|(inner, _)| !names.insert(inner)) {
        return Err(format!("it holds two files called {}", twice.display()));
    }
    Ok(files)
}

/// The content of a zip that wraps a single file.
pub fn only_file(bytes: &[u8]) -> Result<Vec<u8>, String> {
    let mut zip = ZipArchive::new(Cursor::new(bytes)).map_err(unreadable)?;
    if zip.len() != 1 {
        return Err(format!("it is a zip of {} files, not of one", zip.len()));
    }
    read_entry(&mut zip, 0)
}

fn read_entry(zip: &mut ZipArchive<impl Read + Seek>, index: usize) -> Result<Vec<u8>, String> {
    let entry = zip.by_index(index).map_err(unreadable)?;
    let size = entry.size();
    // One byte more than it declares is enough to fail the entry's CRC.
    let bytes =
        read_limited(entry.take(size.saturating_add(1)), size).map_err(|error| format!("unzipping: {error}"))?;
    if bytes.len() as u64 == size { Ok(bytes) } else { Err("it does not unzip to the size that the zip gives".into()) }
}

fn unreadable(error: zip::result::ZipError) -> String {
    format!("the zip cannot be read: {error}")
}

/// A file of which each clone opens its own handle, when first read.
struct OpenedOnUse {
    path: Arc<Path>,
    file: Option<BufReader<File>>,
}

impl OpenedOnUse {
    fn file(&mut self) -> io::Result<&mut BufReader<File>> {
        Ok(match &mut self.file {
            Some(file) => file,
            closed => closed.insert(BufReader::new(disk::open(&self.path)?)),
        })
    }
}

impl Clone for OpenedOnUse {
    fn clone(&self) -> Self {
        Self { path: self.path.clone(), file: None }
    }
}

impl Read for OpenedOnUse {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.file()?.read(buffer)
    }
}

impl Seek for OpenedOnUse {
    fn seek(&mut self, position: SeekFrom) -> io::Result<u64> {
        self.file()?.seek(position)
    }
}
