//! `mappings check`, `explain` and `export`.

use std::fs;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, bail};

use super::FOUND;
use super::settings::{Producer, feature_catalogue};
use crate::batch::count;
use crate::{convert, mapping};

#[derive(clap::Subcommand)]
pub enum Command {
    /// List what the tables leave uncovered in an S-101 Feature Catalogue
    Check {
        /// The Feature Catalogue (XML)
        #[arg(value_name = "FEATURE_CATALOGUE")]
        catalogue: PathBuf,
        /// Include this profile's overrides
        #[arg(long, value_name = "FILE")]
        profile: Option<PathBuf>,
    },
    /// Print the rules for an S-101 or S-57 name, with their clauses
    Explain {
        /// A feature, attribute or object class, such as Landmark, categoryOfLight or DEPARE
        name: String,
        /// Include this profile's overrides
        #[arg(long, value_name = "FILE")]
        profile: Option<PathBuf>,
    },
    /// Write the built-in tables to a folder, as a start for overrides
    Export {
        /// The folder to write to
        #[arg(value_name = "DIR", default_value = "mappings", value_hint = clap::ValueHint::DirPath)]
        folder: PathBuf,
    },
}

pub fn run(command: &Command, out: &mut dyn Write) -> anyhow::Result<ExitCode> {
    match command {
        Command::Check { catalogue, profile } => return check(catalogue, &Producer::load(profile.as_deref())?, out),
        Command::Explain { name, profile } => {
            let rules = mapping::explain(Producer::load(profile.as_deref())?.tables(), name);
            writeln!(out, "{}", rules.map_err(anyhow::Error::msg)?.trim_end())?;
        }
        Command::Export { folder } => {
            export(folder)?;
            writeln!(out, "Wrote {} to {}", count(mapping::FILES.len(), "table"), folder.display())?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn check(path: &Path, producer: &Producer, out: &mut dyn Write) -> anyhow::Result<ExitCode> {
    let catalogue = feature_catalogue(path)?;
    let gaps = convert::uncovered(producer.tables(), &catalogue);
    gaps.iter().try_for_each(|gap| writeln!(out, "{gap}"))?;
    if gaps.is_empty() {
        writeln!(out, "The tables cover everything in {}", path.display())?;
        return Ok(ExitCode::SUCCESS);
    }
    writeln!(out, "The tables leave {} in {}", count(gaps.len(), "gap"), path.display())?;
    Ok(ExitCode::from(FOUND))
}

/// Writes nothing if that would replace a file with other content, which may be someone's edited table.
fn export(folder: &Path) -> anyhow::Result<()> {
    let mut new = Vec::new();
    for (name, text) in mapping::FILES {
        let path = folder.join(name);
        match fs::read(&path) {
            Ok(old) if old == text.as_bytes() => {}
            _ if path.symlink_metadata().is_ok() => {
                bail!("{} exists and differs; choose another folder", path.display())
            }
            _ => new.push((path, text)),
        }
    }
    for (path, text) in new {
        let written = fs::create_dir_all(folder).and_then(|()| fs::write(&path, text));
        written.with_context(|| format!("cannot write {}", path.display()))?;
    }
    Ok(())
}
