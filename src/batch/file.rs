//! One input file, on disk or in a zip.

use std::fs;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use sha2::{Digest, Sha256};

use super::archive::{self, Archive};
use super::limits::{FILE_SIZE, MEGABYTE};
use crate::s101::exchange::Entry;

pub struct InputFile {
    /// Its path as the user would write it, for messages.
    pub label: PathBuf,
    pub location: Location,
    pub role: Role,
    /// What its exchange catalogue says of it.
    pub listed: Option<Box<Entry>>,
}

pub enum Location {
    Disk(PathBuf),
    Zipped(Archive, usize),
    /// With the cause.
    Refused(String),
}

/// How a file came to be among the inputs.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Role {
    /// It is near an input, which may refer to it.
    Neighbour,
    /// It is in a folder or zip that was named.
    Found,
    Named,
}

impl InputFile {
    pub fn name(&self) -> String {
        file_name(&self.label)
    }

    /// The content, checked against the catalogue. The error is the cause, without the file's name.
    pub fn read(&self) -> Result<Vec<u8>, String> {
        if self.listed.as_ref().is_some_and(|entry| entry.encrypted) {
            return Err("it is encrypted (dataProtection in CATALOG.XML); supply the decrypted dataset".into());
        }
        let bytes = match &self.location {
            Location::Disk(path) => read_file(path).map_err(|error| error.to_string())?,
            Location::Zipped(archive, index) => archive.read(*index)?,
            Location::Refused(cause) => return Err(cause.clone()),
        };
        let Some(entry) = &self.listed else { return Ok(bytes) };
        // An exchange set may zip each file alone, and hash either form (S-100 Part 15).
        let plain = if entry.compressed && archive::is_zip(&bytes) { Some(archive::only_file(&bytes)?) } else { None };
        if let Some(expected) = &entry.sha256 {
            let found = sha256(&bytes);
            if found != *expected && plain.as_ref().is_none_or(|plain| sha256(plain) != *expected) {
                return Err(format!(
                    "it is damaged or was changed: its SHA-256 is {found}, but CATALOG.XML says {expected}"
                ));
            }
        }
        Ok(plain.unwrap_or(bytes))
    }
}

fn sha256(bytes: &[u8]) -> String {
    Sha256::digest(bytes).iter().map(|byte| format!("{byte:02x}")).collect()
}

pub fn file_name(path: &Path) -> String {
    path.file_name().unwrap_or_default().to_string_lossy().into_owned()
}

pub fn has_name(path: &Path, name: &str) -> bool {
    path.file_name().is_some_and(|own| own.eq_ignore_ascii_case(name))
}

pub fn has_extension(path: &Path, extension: &str) -> bool {
    path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension))
}

/// The number in a name that ends `.000` to `.999`.
pub fn update_number(path: &Path) -> Option<u32> {
    let extension = path.extension()?.to_str()?;
    let numbered = extension.len() == 3 && extension.bytes().all(|byte| byte.is_ascii_digit());
    extension.parse().ok().filter(|_| numbered && !has_name(path, "CATALOG.031"))
}

/// Reads a whole file, unless it is over the size limit.
pub fn read_file(path: &Path) -> io::Result<Vec<u8>> {
    let file = fs::File::open(path)?;
    let size = file.metadata()?.len();
    read_limited(file, size)
}

/// Reads what claims to be `size` bytes, never going past the limit.
pub fn read_limited(reader: impl Read, size: u64) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    if size <= FILE_SIZE {
        bytes.reserve_exact(size as usize);
        reader.take(FILE_SIZE + 1).read_to_end(&mut bytes)?;
    }
    if size.max(bytes.len() as u64) > FILE_SIZE {
        let message = format!("it is larger than the limit of {} MB", FILE_SIZE / MEGABYTE);
        return Err(io::Error::new(io::ErrorKind::FileTooLarge, message));
    }
    Ok(bytes)
}
