//! The record of what this program wrote to an output folder, which is all that it may replace or remove.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::batch::disk;
use crate::batch::names::{ENC_ROOT, REPORTS, enclosed};
use crate::position::{Extent, Point};

const VERSION: u32 = 1;

#[derive(Default, Serialize, Deserialize)]
pub struct Manifest {
    version: u32,
    /// By S-57 name.
    pub cells: BTreeMap<String, Cell>,
    /// The exchange catalogue and the index page.
    pub shared: Vec<Written>,
    /// Files that a run was about to remove when it stopped.
    pub superseded: Vec<Written>,
    /// The digest of the last run, if it followed issued files.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub run: Option<String>,
    /// Their folders, if it had several.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub issued: Vec<PathBuf>,
}

#[derive(Clone, Default, Serialize, Deserialize)]
pub struct Cell {
    /// The S-101 dataset's name.
    pub source: String,
    /// The base and update files in order, then the support files.
    pub files: Vec<Written>,
    pub reports: Vec<Written>,
    /// The number of the last issued set that had the cell when its files were made.
    #[serde(default)]
    pub after: u32,
}

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Written {
    /// From the output folder, with `/` between names.
    pub path: String,
    pub size: u64,
    pub crc: u32,
    /// West, south, east and north, in 1e-7 degrees.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    limits: Option<[i32; 4]>,
}

impl Manifest {
    pub fn parse(bytes: &[u8]) -> Result<Self, String> {
        let manifest: Self = serde_json::from_slice(bytes).map_err(|error| error.to_string())?;
        if manifest.version != VERSION {
            return Err(format!("it has version {}, and this release reads {VERSION}", manifest.version));
        }
        let stray = manifest.files().find(|file| !file.has_valid_path()).map(|file| file.path.clone());
        stray.map_or(Ok(manifest), |path| Err(format!("{path} is not a path that this program writes")))
    }

    pub fn encode(&mut self) -> Vec<u8> {
        self.version = VERSION;
        serde_json::to_vec(self).unwrap_or_default()
    }

    pub fn files(&self) -> impl Iterator<Item = &Written> {
        self.cells.values().flat_map(Cell::all).chain(&self.shared).chain(&self.superseded)
    }

    /// Each path with the size and CRC of every content that this program may have left there.
    pub fn owned(&self) -> BTreeSet<(String, u64, u32)> {
        self.files().map(Written::identity).collect()
    }
}

impl Cell {
    pub fn all(&self) -> impl DoubleEndedIterator<Item = &Written> {
        self.files.iter().chain(&self.reports)
    }
}

impl Written {
    pub fn new(path: String, bytes: &[u8], extent: Option<Extent>) -> Self {
        let limits = extent.map(|Extent { min, max }| [min.x, min.y, max.x, max.y]);
        Self { path, size: bytes.len() as u64, crc: crc32fast::hash(bytes), limits }
    }

    pub fn extent(&self) -> Option<Extent> {
        self.limits
            .map(|[west, south, east, north]| Extent { min: Point::new(west, south), max: Point::new(east, north) })
    }

    pub fn identity(&self) -> (String, u64, u32) {
        (self.path.clone(), self.size, self.crc)
    }

    pub fn name(&self) -> &str {
        self.path.rsplit('/').next().unwrap_or_default()
    }

    fn has_valid_path(&self) -> bool {
        let names: Vec<_> = self.path.split('/').collect();
        matches!(names[..], [ENC_ROOT, _] | [ENC_ROOT, _, _] | [REPORTS, _])
            && enclosed(&self.path).is_some_and(|path| path.iter().eq(names))
    }
}

/// What is at a path.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Present {
    Nothing,
    /// With its size and CRC.
    File(u64, u32),
    /// A folder or a link.
    Other,
}

impl Present {
    /// A file that cannot be read is an error, since it is neither missing nor changed.
    pub fn at(path: &Path) -> io::Result<Self> {
        match path.symlink_metadata() {
            Err(error) if matches!(error.kind(), io::ErrorKind::NotFound | io::ErrorKind::NotADirectory) => {
                Ok(Self::Nothing)
            }
            Ok(metadata) if metadata.is_file() => Ok(Self::File(metadata.len(), crc(path)?)),
            other => other.map(|_| Self::Other),
        }
    }

    pub fn is(self, file: &Written) -> bool {
        self == Self::File(file.size, file.crc)
    }
}

fn crc(path: &Path) -> io::Result<u32> {
    let (mut file, mut hasher, mut buffer) = (disk::open(path)?, crc32fast::Hasher::new(), [0; 1 << 16]);
    loop {
        match file.read(&mut buffer)? {
            0 => return Ok(hasher.finalize()),
            length => hasher.update(&buffer[..length]),
        }
    }
}
