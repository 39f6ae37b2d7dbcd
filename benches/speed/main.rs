//! Measures whole processes against the project's speed goals: `cargo bench`, or some parts, as in
//! `cargo bench -- gdal shapes`.
//!
//! Needs the reference data in `../shared`, GDAL's `ogr2ogr`, GNU `time` and Valgrind.

mod batch;
mod cache;
mod compare;
mod gdal;
mod generate;
mod growth;
mod measure;
mod scheme;
mod shapes;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, ensure};

const BARE: &[&str] = &["--no-validate", "--report", "json"];

/// Prints one table, given a scratch folder.
type Part = fn(&Path) -> Result<()>;

const PARTS: &[(&str, Part)] = &[
    ("gdal", gdal::times),
    ("counts", gdal::counts),
    ("compare", compare::times),
    ("growth", growth::ordinary),
    ("shapes", growth::shapes),
    ("folders", growth::folders),
    ("batch", batch::jobs),
    ("cache", cache::quiet_night),
    ("scheme", scheme::cutting),
];

fn main() -> Result<()> {
    let chosen: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let names: Vec<_> = PARTS.iter().map(|part| part.0).collect();
    for word in &chosen {
        ensure!(names.contains(&word.as_str()), "there is no part `{word}`; the parts are {}", names.join(", "));
    }
    for (_, part) in PARTS.iter().filter(|(name, _)| chosen.is_empty() || chosen.iter().any(|wanted| wanted == name)) {
        part(tempfile::tempdir()?.path())?;
        println!();
    }
    Ok(())
}

fn data(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data").join(path)
}

fn megabytes(path: &Path) -> Result<f64> {
    Ok(fs::metadata(path).with_context(|| path.display().to_string())?.len() as f64 / 1e6)
}
