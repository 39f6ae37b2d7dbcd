//! The `validate` command.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::{FAILED, FOUND, console};
use crate::batch::{ENC_ROOT, Tree, has_extension, has_name, read_file, update_number};
use crate::s57::exchange::FILE_NAME as CATALOGUE;
use crate::validate::{self, Error, ExchangeSet, Level, Outcome, Verdict};

#[derive(clap::Args)]
pub struct Args {
    /// S-57 cells, exchange sets, folders or zips. A base cell brings the updates beside it
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// In text, list every Error and Warning, not only the first few of each check
    #[arg(long)]
    all: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

type Results = Vec<Result<Verdict, Error>>;

pub fn run(args: &Args, out: &mut dyn Write) -> anyhow::Result<ExitCode> {
    let mut outcome = Outcome::default();
    let mut cell_files = BTreeSet::new();
    for path in &crate::batch::expand(&args.paths) {
        let results = if has_name(path, CATALOGUE) && path.is_file() {
            check_tree(folder_of(path))
        } else if path.is_dir() || has_extension(path, "zip") {
            check_tree(path)
        } else if update_number(path).is_some() {
            cell_files.extend(sequence(path));
            continue;
        } else {
            let name = path.to_string_lossy();
            read(&name).map(|bytes| vec![validate::cell(&[(&name, &bytes)])])
        };
        outcome.extend(results.unwrap_or_else(|cause| vec![Err(Error { file: path.display().to_string(), cause })]));
    }
    outcome.extend(validate::cells(&Vec::from_iter(cell_files), "", &read));

    match args.format {
        Format::Text => outcome.write_text(out, args.all)?,
        Format::Json => writeln!(out, "{:#}", outcome.json())?,
    }
    out.flush()?;
    outcome.failures.iter().for_each(|failure| console::message("error", format_args!("{failure}")));
    Ok(match (outcome.failures.len(), outcome.count(Level::Critical)) {
        (0, 0) => ExitCode::SUCCESS,
        (0, _) => ExitCode::from(FOUND),
        _ => ExitCode::from(FAILED),
    })
}

fn read(path: &str) -> Result<Vec<u8>, String> {
    read_file(Path::new(path)).map_err(|error| error.to_string())
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

/// A base cell with the updates beside it, or an update with everything before it.
pub(super) fn sequence(path: &Path) -> Vec<String> {
    let last = update_number(path).filter(|&number| number > 0).unwrap_or(u32::MAX);
    let stem = path.file_stem().unwrap_or_default();
    let beside = fs::read_dir(folder_of(path)).into_iter().flatten().flatten();
    let others = beside.map(|entry| path.with_file_name(entry.file_name())).filter(|other| {
        other.file_stem().is_some_and(|own| own.eq_ignore_ascii_case(stem))
            && update_number(other).is_some_and(|number| number <= last)
    });
    others.chain([path.to_owned()]).map(|path| path.to_string_lossy().into_owned()).collect()
}

/// A folder with a catalogue, or named ENC_ROOT, is an exchange set. Cells elsewhere are checked by themselves.
fn check_tree(root: &Path) -> Result<Results, String> {
    let tree = Tree::open(root)?;
    let canonical = fs::canonicalize(root).map_err(|error| error.to_string())?;
    let folder_name = |folder: &str| {
        let folder = canonical.join(folder);
        folder.file_name().unwrap_or_default().to_string_lossy().into_owned()
    };
    // Folders end in a slash, but for the root, which is empty.
    let folders = |path: &str| {
        let below = path.match_indices('/').map(|(at, _)| path[..=at].to_owned());
        [String::new()].into_iter().chain(below).collect::<Vec<_>>()
    };
    let catalogues = tree.paths().filter(|path| has_name(Path::new(path), CATALOGUE));
    let roots: BTreeSet<String> = catalogues.filter_map(|path| folders(path).pop()).collect();
    let is_root = |folder: &String| roots.contains(folder) || folder_name(folder).eq_ignore_ascii_case(ENC_ROOT);
    let mut sets: BTreeMap<Option<String>, Vec<String>> = BTreeMap::new();
    for path in tree.paths() {
        let set = folders(path).into_iter().rfind(is_root);
        let within = path[set.as_ref().map_or(0, String::len)..].to_owned();
        sets.entry(set).or_default().push(within);
    }

    let mut results = Vec::new();
    for (set, files) in &sets {
        let folder = set.as_deref().unwrap_or_default();
        let prefix = &root.join(folder).to_string_lossy().into_owned();
        let store = &|path: &str| tree.read(&format!("{folder}{path}"));
        results.extend(match set {
            Some(_) => ExchangeSet { folder: &folder_name(folder), prefix, files, store }.check(),
            None => validate::cells(files, prefix, store),
        });
    }
    if results.is_empty() { Err("it holds no S-57 cell (a file ending .000 to .999)".into()) } else { Ok(results) }
}
