//! One input file, on disk or in a zip.

use std::io::Read;
use std::path::PathBuf;
use std::sync::Arc;

use super::archive::{self, Zipped};
use super::disk::{self, read_file};
use super::names::file_name;
use crate::s101::exchange::{Entry, sha256};
use crate::s101::signature::SignedSet;

pub struct InputFile {
    /// Its path as the user would write it, for messages.
    pub label: PathBuf,
    pub location: Location,
    pub role: Role,
    /// What its exchange catalogue says of it.
    pub listed: Option<Box<Entry>>,
    pub proof: Proof,
}

/// What a file must be verified by whenever it is read.
#[derive(Clone, Default)]
pub enum Proof {
    #[default]
    NotAsked,
    /// The set whose catalogue has its entry.
    Set(Arc<SignedSet>),
    /// With the cause.
    Lacking(String),
}

pub enum Location {
    Disk(PathBuf),
    Zipped(Zipped),
    Memory(Vec<u8>),
    /// With the cause.
    Refused(String),
}

impl From<Result<Zipped, String>> for Location {
    fn from(entry: Result<Zipped, String>) -> Self {
        entry.map_or_else(Self::Refused, Self::Zipped)
    }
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

    /// Enough of a file on disk to hold its header, as a rule.
    pub fn read_start(&self) -> Option<Vec<u8>> {
        const START: usize = 4096;
        let Location::Disk(path) = &self.location else { return None };
        let mut bytes = Vec::with_capacity(START);
        disk::open(path).ok()?.take(START as u64).read_to_end(&mut bytes).ok().map(|_| bytes)
    }

    /// The content, checked against the catalogue and its signature. The error is the cause, without the file's name.
    pub fn read(&self) -> Result<Vec<u8>, String> {
        if self.listed.as_ref().is_some_and(|entry| entry.encrypted) {
            return Err("it is encrypted (dataProtection in CATALOG.XML); supply the decrypted dataset".into());
        }
        let bytes = match &self.location {
            Location::Disk(path) => read_file(path).map_err(|error| error.to_string())?,
            Location::Zipped(file) => file.read()?,
            Location::Memory(bytes) => return Ok(bytes.clone()),
            Location::Refused(cause) => return Err(cause.clone()),
        };
        match &self.proof {
            Proof::NotAsked => {}
            Proof::Set(set) => set.verify(self.listed.as_deref(), &bytes)?,
            Proof::Lacking(cause) => return Err(cause.clone()),
        }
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
