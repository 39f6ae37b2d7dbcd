//! The `validate` command.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use super::{FAILED, FOUND, console, settings};
use crate::batch::{ENC_ROOT, Tree, has_extension, has_name, read_file, unzip, update_number};
use crate::s57::exchange::FILE_NAME as CATALOGUE;
use crate::s101::exchange::CATALOGUE as S100_CATALOGUE;
use crate::validate::s158::{self, Options};
use crate::validate::{self, Error, ExchangeSet, Level, Outcome, Store, Verdict};

#[derive(clap::Args)]
pub struct Args {
    /// S-57 or S-101 cells, exchange sets, folders or zips. A base cell brings the updates beside it
    #[arg(required = true, value_name = "PATH")]
    paths: Vec<PathBuf>,
    /// How to print the results
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// In text, list every Error and Warning, not only the first few of each check
    #[arg(long)]
    all: bool,
    /// An S-101 Feature Catalogue (XML), for the checks that need one; repeat it for other editions
    #[arg(long, value_name = "FILE")]
    feature_catalogue: Vec<PathBuf>,
    /// Root certificates (PEM or DER); S-101 must be signed under one
    #[arg(long, value_name = "FILE")]
    trust: Option<PathBuf>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

type Results = Vec<Result<Verdict, Error>>;

pub fn run(args: &Args, out: &mut dyn Write) -> anyhow::Result<ExitCode> {
    let catalogues = args.feature_catalogue.iter().map(|path| settings::feature_catalogue(path));
    let catalogues = &catalogues.collect::<anyhow::Result<Vec<_>>>()?;
    let roots = settings::roots(args.trust.as_deref())?;
    let options = Options { catalogues, roots: roots.as_ref() };
    let mut outcome = Outcome::default();
    let mut cell_files = BTreeSet::new();
    for path in &crate::batch::expand(&args.paths) {
        let results = if [CATALOGUE, S100_CATALOGUE].iter().any(|name| has_name(path, name)) && path.is_file() {
            check_tree(folder_of(path), options)
        } else if path.is_dir() || has_extension(path, "zip") {
            check_tree(path, options)
        } else if update_number(path).is_some() {
            cell_files.extend(sequence(path));
            continue;
        } else {
            let name = path.to_string_lossy().into_owned();
            read(&name).map(|bytes| match s158::is_s101(&name, &bytes) {
                true => s158::cells(&[name], "", &read, options),
                false => vec![validate::cell(&[(&name, &bytes)])],
            })
        };
        outcome.extend(results.unwrap_or_else(|cause| vec![Err(Error { file: path.display().to_string(), cause })]));
    }
    outcome.extend(check_cells(&Vec::from_iter(cell_files), "", &read, options));
    if let Some(trust) = &args.trust
        && outcome.failures.is_empty()
        && outcome.verdicts.iter().all(|verdict| verdict.subject.scope().is_none())
    {
        let cause = "nothing was verified: the inputs hold no S-101, and S-57 has no signatures".into();
        outcome.failures.push(Error { file: trust.display().to_string(), cause });
    }

    validate::check_overlaps(&mut outcome.verdicts);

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

/// Cells that were not reached through an exchange set, each by the checks of its format.
fn check_cells(files: &[String], prefix: &str, store: Store, options: Options) -> Results {
    let is_s101 = |path: &String| s158::is_s101(path, &store(path).unwrap_or_default());
    let (s101, s57): (Vec<_>, Vec<_>) =
        files.iter().filter(|path| update_number(Path::new(path)).is_some()).cloned().partition(is_s101);
    // The signatures of a cell are in the catalogue of the set around it.
    let mut signed: BTreeMap<PathBuf, Vec<String>> = BTreeMap::new();
    let mut alone = Vec::new();
    for path in s101 {
        match options.roots.and_then(|_| set_around(Path::new(&format!("{prefix}{path}")))) {
            Some((folder, within)) => signed.entry(folder).or_default().push(within),
            None => alone.push(path),
        }
    }
    let mut results = validate::cells(&s57, prefix, store);
    results.extend(s158::cells(&alone, prefix, store, options));
    for (folder, datasets) in signed {
        let prefix = &folder.join("").to_string_lossy().into_owned();
        results.extend(match Tree::open(&folder) {
            Ok(tree) => {
                let (files, store) =
                    (&tree.paths().map(String::from).collect::<Vec<_>>(), &|path: &str| tree.read(path));
                s158::ExchangeSet { folder: "", prefix, files, store, unzip, options }.check_only(&datasets)
            }
            Err(cause) => vec![Err(Error { file: prefix.clone(), cause })],
        });
    }
    results
}

/// The nearest folder above a file that has a CATALOG.XML, and the file's path from there.
fn set_around(file: &Path) -> Option<(PathBuf, String)> {
    /// S-101/DATASET_FILES, and a producer's folders below that.
    const LEVELS: usize = 6;
    let file = fs::canonicalize(folder_of(file)).ok()?.join(file.file_name()?);
    let has_catalogue = |folder: &&Path| {
        fs::read_dir(folder).into_iter().flatten().flatten().any(|entry| has_name(&entry.path(), S100_CATALOGUE))
    };
    let folder = file.ancestors().skip(1).take(LEVELS).find(has_catalogue)?;
    let within: Vec<_> = file.strip_prefix(folder).ok()?.iter().map(|part| part.to_string_lossy()).collect();
    Some((folder.into(), within.join("/")))
}

/// A folder with a catalogue, or named ENC_ROOT or S100_ROOT, is an exchange set. Cells elsewhere are checked by
/// themselves.
fn check_tree(root: &Path, options: Options) -> Result<Results, String> {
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
    let holding = |name| -> BTreeSet<String> {
        tree.paths().filter(|path| has_name(Path::new(path), name)).filter_map(|path| folders(path).pop()).collect()
    };
    let (s57_roots, s100_roots) = (holding(CATALOGUE), holding(S100_CATALOGUE));
    let is_s57 = |folder: &String| s57_roots.contains(folder) || folder_name(folder).eq_ignore_ascii_case(ENC_ROOT);
    let is_root = |folder: &String| {
        is_s57(folder) || s100_roots.contains(folder) || folder_name(folder).eq_ignore_ascii_case(s158::ROOT)
    };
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
            Some(set) if is_s57(set) => ExchangeSet { folder: &folder_name(folder), prefix, files, store }.check(),
            Some(_) => s158::ExchangeSet { folder: &folder_name(folder), prefix, files, store, unzip, options }.check(),
            None => check_cells(files, prefix, store, options),
        });
    }
    if results.is_empty() {
        Err("it holds no S-57 cell or S-101 dataset (a file ending .000 to .999)".into())
    } else {
        Ok(results)
    }
}
