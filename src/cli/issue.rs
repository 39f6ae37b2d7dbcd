//! `issue`.

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use super::console;
use crate::batch::{self, Recorded, count};

#[derive(clap::Args)]
pub struct Args {
    /// The output folder of a run of convert
    #[arg(value_name = "OUT", value_hint = clap::ValueHint::DirPath)]
    output: PathBuf,
    /// The folder of issued sets, which convert takes as --issued
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    to: PathBuf,
    /// Print only errors and warnings
    #[arg(short, long)]
    quiet: bool,
}

pub fn run(args: &Args, out: &mut dyn Write) -> anyhow::Result<ExitCode> {
    let said = match batch::issue(&args.output, &args.to, &console::waiting)? {
        Recorded::Nothing => "Nothing to issue.".into(),
        Recorded::Already => "Nothing new to issue: this exchange set has been issued already.".into(),
        Recorded::Set(folder, cells) => {
            format!("Issued {} as {}: {}", count(cells.len(), "cell"), folder.display(), batch::some(&cells))
        }
    };
    if !args.quiet {
        writeln!(out, "{said}")?;
    }
    Ok(ExitCode::SUCCESS)
}
