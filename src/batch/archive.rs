//! Zips. Their files are read into memory one at a time, and never unpacked to disk.

use std::fs::File;
use std::io::{self, BufReader, Cursor, Read, Seek, SeekFrom};
use std::path::{Path, PathBuf};
use std::sync::Arc;

use zip::ZipArchive;

use super::file::{Location, read_limited};
use super::limits::{FILE_COUNT, FOLDER_DEPTH, MEGABYTE, UNZIPPED_SIZE, ZIP_RATIO};
use super::walk::is_hidden;

/// A zip's directory. It holds no open file, so a batch may have thousands.
#[derive(Clone)]
pub struct Archive(Arc<ZipArchive<OpenedOnUse>>);

impl Archive {
    pub fn read(&self, index: usize) -> Result<Vec<u8>, String> {
        read_entry(&mut ZipArchive::clone(&self.0), index)
    }
}

pub fn is_zip(bytes: &[u8]) -> bool {
    bytes.starts_with(b"PK\x03\x04")
}

/// The files of a zip, by their paths within it.
pub fn list(path: &Path) -> Result<Vec<(PathBuf, Location)>, String> {
    let zip = ZipArchive::new(OpenedOnUse { path: path.into(), file: None }).map_err(unreadable)?;
    let limit = path.metadata().map_or(0, |file| file.len()).saturating_mul(ZIP_RATIO).max(UNZIPPED_SIZE);
    if zip.len() > FILE_COUNT {
        return Err(format!("it holds more than the limit of {FILE_COUNT} files"));
    }
    if zip.has_duplicate_names() {
        return Err("it holds two files with one name".into());
    }
    let archive = Archive(Arc::new(zip.clone()));
    let (mut files, mut unzipped) = (Vec::new(), 0u64);
    for index in 0..zip.len() {
        let entry = zip.by_index_data(index).map_err(unreadable)?;
        unzipped = unzipped.saturating_add(entry.size());
        if unzipped > limit {
            return Err(format!("it unzips to more than the limit of {} MB", limit / MEGABYTE));
        }
        let name = String::from_utf8_lossy(entry.name_raw());
        let Some(inner) = enclosed(&name) else { return Err(format!("its entry {name} leads outside the zip")) };
        if inner.iter().count() > FOLDER_DEPTH {
            return Err(format!("its folders nest more than the limit of {FOLDER_DEPTH} deep"));
        }
        if name.ends_with(['/', '\\']) || inner.iter().any(is_hidden) {
            continue;
        }
        let location = match () {
            () if entry.is_symlink() => Location::Refused("it is a link, which is not followed in a zip".into()),
            () if entry.encrypted() => Location::Refused("it is encrypted with a zip password".into()),
            () => Location::Zipped(archive.clone(), index),
        };
        files.push((inner, location));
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

/// A path written with either kind of slash, if it stays inside the folder that it starts from on every system.
pub fn enclosed(path: &str) -> Option<PathBuf> {
    let names = path.split(['/', '\\']).filter(|name| !matches!(*name, "" | "."));
    names.map(|name| (name != ".." && !name.contains(':')).then_some(name)).collect()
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
            closed => closed.insert(BufReader::new(File::open(&self.path)?)),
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
