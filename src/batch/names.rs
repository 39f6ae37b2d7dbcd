//! What the names of files and folders mean.

use std::ffi::OsStr;
use std::path::{Path, PathBuf};

pub const ENC_ROOT: &str = "ENC_ROOT";
pub const REPORTS: &str = "report";
/// Holds an output folder's lock, manifest and staging folder.
pub const STATE: &str = ".s101-to-s57";
pub use crate::s101::exchange::CATALOGUE;

pub const SUPPORT_FOLDER: &str = "SUPPORT_FILES";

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

pub fn is_support_file(path: &Path) -> bool {
    ["txt", "tif", "tiff"].iter().any(|extension| has_extension(path, extension))
}

/// A path written with either kind of slash, if it stays inside the folder that it starts from on every system.
pub fn enclosed(path: &str) -> Option<PathBuf> {
    let names = path.split(['/', '\\']).filter(|name| !matches!(*name, "" | "."));
    names.map(|name| (name != ".." && !name.contains(':')).then_some(name)).collect()
}

/// What systems leave in folders and zips: `.git`, `._CELL.000`, `__MACOSX`, a drive's deleted files.
pub fn is_hidden(name: &OsStr) -> bool {
    const OF_SYSTEMS: [&str; 5] = ["__MACOSX", "$RECYCLE.BIN", "RECYCLER", "System Volume Information", "lost+found"];
    name.as_encoded_bytes().starts_with(b".") || OF_SYSTEMS.iter().any(|own| name.eq_ignore_ascii_case(own))
}

/// Sorts paths as people number them, with `week 9` before `week 10`. A folder's key starts those of its files.
pub fn natural_key(path: &Path) -> Vec<u8> {
    let mut key = Vec::new();
    for name in path {
        for run in name.as_encoded_bytes().chunk_by(|a, b| a.is_ascii_digit() == b.is_ascii_digit()) {
            let padding = if run[0].is_ascii_digit() { 16usize.saturating_sub(run.len()) } else { 0 };
            key.extend(std::iter::repeat_n(b'0', padding).chain(run.iter().map(u8::to_ascii_uppercase)));
        }
        key.push(0);
    }
    key
}
