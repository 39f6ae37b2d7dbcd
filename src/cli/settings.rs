//! Loading the files that steer a conversion: the profile, its mapping overrides, and decisions.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, anyhow, bail};

use crate::mapping::Tables;
use crate::profile::{Document, Profile};
use crate::review::Decisions;
use crate::s101::FeatureCatalogue;
use crate::s101::signature::Roots;
use crate::{batch, decode};

#[derive(Default)]
pub struct Producer {
    pub profile: Profile,
    pub overridden: Option<Tables>,
    /// The text of each override.
    pub overrides: Vec<String>,
}

impl Producer {
    pub fn load(path: Option<&Path>) -> anyhow::Result<Self> {
        let Some(path) = path else { return Ok(Self::default()) };
        let name = path.display().to_string();
        // Either slash, so that one profile serves on every system.
        let beside = |entry: &str| path.with_file_name(entry.replace('\\', std::path::MAIN_SEPARATOR_STR));
        let read_beside = |entry: &str| batch::read_file(&beside(entry)).map_err(|error| error.to_string());
        let document = Document::parse_with(&name, &read(path)?, &read_beside)?;
        let mut overrides = Vec::new();
        for entry in &document.mapping_files {
            overrides.extend(mapping_files(&beside(entry)).with_context(|| format!("{name}: mapping_files"))?);
        }
        overrides.extend(document.inline_mappings.clone().map(|text| (name, text)));
        let overrides: Vec<_> = overrides.iter().map(|(file, text)| (file.as_str(), text.as_str())).collect();
        let overridden =
            (!overrides.is_empty()).then(|| Tables::built_in().clone().extended(&overrides)).transpose()?;
        let tables = overridden.as_ref().unwrap_or_else(|| Tables::built_in());
        document.check_texts(&tables.optional_keys(), &tables.standard_texts())?;
        Ok(Self {
            profile: document.profile,
            overridden,
            overrides: overrides.iter().map(|&(_, text)| text.into()).collect(),
        })
    }

    pub fn tables(&self) -> &Tables {
        self.overridden.as_ref().unwrap_or_else(|| Tables::built_in())
    }
}

/// The decisions of all the files, and warnings about them.
pub fn decisions(paths: &[PathBuf]) -> anyhow::Result<(Decisions, Vec<String>)> {
    let (mut decisions, mut warnings) = (Decisions::default(), Vec::new());
    for path in &batch::expand(paths) {
        let mut files = files_at(path, &["json", "csv"])?;
        let sheets = if path.is_dir() { files_at(path, &["xlsx", "xls", "ods", "tsv"])? } else { Vec::new() };
        let hint = "save each sheet as CSV, or name the file itself";
        match (&files[..], &sheets[..]) {
            ([], []) => {
                bail!("{} holds no .json or .csv file of decisions; folders in it are not read", path.display())
            }
            ([], [sheet, ..]) => {
                bail!("{} holds no .json or .csv file, but {}; {hint}", path.display(), sheet.display())
            }
            _ => {}
        }
        let is_saved = |sheet: &&PathBuf| files.iter().any(|file| file.file_stem() == sheet.file_stem());
        let unread = sheets.iter().filter(|sheet| !is_saved(sheet));
        warnings.extend(unread.map(|sheet| format!("{} was not read; if it holds decisions, {hint}", sheet.display())));
        files.sort_by_cached_key(|file| download_order(file));
        for file in files {
            decisions.merge(Decisions::parse(&file.display().to_string(), &read(&file)?)?);
        }
    }
    warnings.extend(decisions.warnings().iter().cloned());
    warnings.extend(decisions.conflicts(None).into_iter().map(|(_, message)| message));
    Ok((decisions, warnings))
}

/// By name, but with a browser's `X (1).json` after `X.json`, and `X (10).json` after `X (9).json`.
fn download_order(file: &Path) -> (String, u32) {
    let name = file.file_name().unwrap_or_default().to_string_lossy();
    let copy = name.rsplit_once('(').and_then(|(before, rest)| {
        let (number, after) = rest.split_once(')')?;
        Some((format!("{}{after}", before.trim_end()), number.parse().ok()?))
    });
    copy.unwrap_or((name.into_owned(), 0))
}

/// The certificates of `--trust`.
pub fn roots(path: Option<&Path>) -> anyhow::Result<Option<Roots>> {
    let roots = |path: &Path| Roots::parse(&read(path)?).map_err(|cause| anyhow!("{}: {cause}", path.display()));
    path.map(roots).transpose()
}

pub fn feature_catalogue(path: &Path) -> anyhow::Result<FeatureCatalogue> {
    FeatureCatalogue::parse(&read(path)?).with_context(|| path.display().to_string())
}

pub fn read(path: &Path) -> anyhow::Result<Vec<u8>> {
    batch::read_file(path).with_context(|| path.display().to_string())
}

/// The name and text of each table in a file or folder.
fn mapping_files(path: &Path) -> anyhow::Result<Vec<(String, String)>> {
    let files = files_at(path, &["toml"])?;
    if files.is_empty() {
        bail!("{} holds no .toml file", path.display());
    }
    files.iter().map(|file| Ok((file.display().to_string(), unicode_text(file)?))).collect()
}

fn unicode_text(path: &Path) -> anyhow::Result<String> {
    let bytes = read(path)?;
    let decoded = decode::text(&bytes);
    if let Some(line) = decoded.guessed_from_line {
        bail!("{}, line {line}: the file is not Unicode; save it as UTF-8", path.display());
    }
    Ok(decoded.text.into_owned())
}

/// A file, or the files of a folder that have one of these extensions, in the order of their names.
fn files_at(path: &Path, extensions: &[&str]) -> anyhow::Result<Vec<PathBuf>> {
    if !path.is_dir() {
        return Ok(vec![path.into()]);
    }
    let entries = fs::read_dir(path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut files: Vec<PathBuf> = entries.with_context(|| path.display().to_string())?;
    files.retain(|file| extensions.iter().any(|extension| batch::has_extension(file, extension)));
    files.retain(|file| !file.file_name().is_some_and(batch::is_hidden));
    files.sort();
    Ok(files)
}
