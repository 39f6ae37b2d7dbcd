//! `*` and `?` in arguments, which the shells of Windows leave to the program.

use std::path::{Path, PathBuf};

use glob::{MatchOptions, Pattern};

use super::names::is_hidden;

/// The paths that the arguments stand for. One that exists, or that matches nothing, stays as it is.
pub fn expand(arguments: &[PathBuf]) -> Vec<PathBuf> {
    let expand = |argument: &PathBuf| {
        let found = if argument.symlink_metadata().is_ok() { Vec::new() } else { matches(argument) };
        if found.is_empty() { vec![argument.clone()] } else { found }
    };
    arguments.iter().flat_map(expand).collect()
}

fn matches(argument: &Path) -> Vec<PathBuf> {
    let Some(text) = argument.to_str().filter(|text| text.contains(['*', '?'])) else { return Vec::new() };
    // Brackets are ordinary in the names of folders.
    let piece = |piece: &str| {
        let plain = piece.trim_end_matches(['*', '?']);
        Pattern::escape(plain) + &piece[plain.len()..]
    };
    let pattern: String = text.split_inclusive(['*', '?']).map(piece).collect();
    let options = MatchOptions { case_sensitive: false, ..MatchOptions::new() };
    // A folder that cannot be listed goes on as an input, which then fails with the cause.
    let found = glob::glob_with(&pattern, options)
        .into_iter()
        .flatten()
        .map(|path| path.unwrap_or_else(|error| error.path().into()));
    let is_shown = |path: &PathBuf| path.iter().all(|name| !is_hidden(name) || argument.iter().any(|own| own == name));
    found.filter(is_shown).collect()
}
