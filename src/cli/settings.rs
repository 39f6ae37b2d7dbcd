//! Loading the files that steer a conversion: the profile, its mapping overrides, and decisions.

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, bail};

use crate::mapping::Tables;
use crate::profile::{Document, Profile};
use crate::review::Decisions;
use crate::{batch, decode};

#[derive(Default)]
pub struct Producer {
    pub profile: Profile,
    overridden: Option<Tables>,
}

impl Producer {
    pub fn load(path: Option<&Path>) -> anyhow::Result<Self> {
        let Some(path) = path else { return Ok(Self::default()) };
        let name = path.display().to_string();
        let document = Document::parse(&name, &read(path)?)?;
        let mut overrides = Vec::new();
        for entry in &document.mapping_files {
            // Either slash, so that one profile serves on every system.
            let entry = path.with_file_name(entry.replace('\\', std::path::MAIN_SEPARATOR_STR));
            for file in toml_files(entry).with_context(|| format!("{name}: mapping_files"))? {
                overrides.push((file.display().to_string(), unicode_text(&file)?));
            }
        }
        overrides.extend(document.inline_mappings.clone().map(|text| (name, text)));
        let overrides: Vec<_> = overrides.iter().map(|(file, text)| (file.as_str(), text.as_str())).collect();
        let overridden =
            (!overrides.is_empty()).then(|| Tables::built_in().clone().extended(&overrides)).transpose()?;
        let tables = overridden.as_ref().unwrap_or_else(|| Tables::built_in());
        document.check_texts(&tables.optional_keys(), &tables.standard_texts())?;
        Ok(Self { profile: document.profile, overridden })
    }

    pub fn tables(&self) -> &Tables {
        self.overridden.as_ref().unwrap_or_else(|| Tables::built_in())
    }
}

/// The decisions of all the files, of which the later wins.
pub fn decisions(paths: &[PathBuf]) -> anyhow::Result<Decisions> {
    let mut decisions = Decisions::default();
    for path in paths {
        decisions.merge(Decisions::parse(&path.display().to_string(), &read(path)?)?);
    }
    Ok(decisions)
}

pub fn read(path: &Path) -> anyhow::Result<Vec<u8>> {
    batch::read_file(path).with_context(|| path.display().to_string())
}

fn unicode_text(path: &Path) -> anyhow::Result<String> {
    let bytes = read(path)?;
    let decoded = decode::text(&bytes);
    if let Some(line) = decoded.guessed_from_line {
        bail!("{}, line {line}: the file is not Unicode; save it as UTF-8", path.display());
    }
    Ok(decoded.text.into_owned())
}

/// A file, or the TOML files of a folder in the order of their names.
fn toml_files(path: PathBuf) -> anyhow::Result<Vec<PathBuf>> {
    let context = || path.display().to_string();
    if !fs::metadata(&path).with_context(context)?.is_dir() {
        return Ok(vec![path]);
    }
    let entries = fs::read_dir(&path).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut files: Vec<PathBuf> = entries.with_context(context)?;
    files.retain(|file| file.extension().is_some_and(|extension| extension.eq_ignore_ascii_case("toml")));
    files.sort();
    if files.is_empty() {
        bail!("{} holds no .toml file", path.display());
    }
    Ok(files)
}
