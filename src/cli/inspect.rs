//! The `inspect` command.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Context;

use super::{FAILED, console};
use crate::batch::read_file;
use crate::inspect::Inspection;

#[derive(clap::Args)]
pub struct Args {
    /// A base or update file of S-101, S-57 or a sibling product, or an S-57 catalogue
    file: PathBuf,
    /// How to print it
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// Print the summary alone, without the records
    #[arg(long, conflicts_with = "format")]
    summary: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
    Geojson,
}

pub fn run(args: &Args, out: &mut dyn Write) -> anyhow::Result<ExitCode> {
    let name = || args.file.display().to_string();
    let bytes = read_file(&args.file).with_context(name)?;
    let inspection = Inspection::new(&bytes).with_context(name)?;
    match args.format {
        Format::Text => inspection.write_text(out, !args.summary)?,
        Format::Json => inspection.write_json(out)?,
        Format::Geojson => inspection.write_geojson(out)?,
    }
    out.flush()?;
    // A damaged file is printed as far as it can be read.
    let Some(problem) = inspection.problem() else { return Ok(ExitCode::SUCCESS) };
    console::message("error", format_args!("{}: {problem}", name()));
    Ok(ExitCode::from(FAILED))
}
