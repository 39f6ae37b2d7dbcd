//! The command line. Not part of the library's API.

mod compare;
mod console;
mod convert;
mod inspect;
mod issue;
mod manual;
mod mappings;
mod settings;
mod validate;

use std::io::Write;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use self::console::Stdout;

/// `--fail-on` was met, or a check found a fault.
const FOUND: u8 = 1;
/// An input could not be converted or read, or the call was wrong.
const FAILED: u8 = 2;

const EXIT_CODES: &str = "\
Exit codes:
  0  Done. Findings are normal.
  1  --fail-on was met, validate found a critical error, compare an unsafe difference, or mappings check found a gap.
  2  An input could not be converted or read, or the call was wrong.";

/// Converts IHO S-101 charts to S-57 cells by the rules of S-65 Annex C
#[derive(Parser)]
#[command(name = "s101-to-s57", version, after_help = EXIT_CODES, max_term_width = 120)]
struct Cli {
    #[command(subcommand)]
    command: Command,
}

#[derive(Subcommand)]
enum Command {
    /// Convert S-101 cells to an S-57 exchange set, with reports for review
    #[command(after_help = EXIT_CODES)]
    Convert(convert::Args),
    /// Show whether S-57 cells are as safe as their S-101 sources
    #[command(after_help = EXIT_CODES)]
    Compare(compare::Args),
    /// Check a run's exchange set and record it as published, for --issued
    #[command(after_help = EXIT_CODES)]
    Issue(issue::Args),
    /// Check S-57 cells or exchange sets against S-58, and S-101 ones against S-158
    #[command(after_help = EXIT_CODES)]
    Validate(validate::Args),
    /// Print an S-101 or S-57 file as text, JSON or GeoJSON
    Inspect(inspect::Args),
    /// Check, explain or export the conversion tables
    #[command(subcommand)]
    Mappings(mappings::Command),
    /// Print a shell's completion script
    Completions {
        /// The shell to complete for
        shell: clap_complete::Shell,
    },
    /// Print the manual page, in roff
    Man,
}

/// Runs the program with the process's arguments.
pub fn main() -> ExitCode {
    let cli = Cli::parse();
    let mut out = Stdout::new();
    let result = run(&cli.command, &mut out).and_then(|code| Ok(out.flush().map(|()| code)?));
    result.unwrap_or_else(|error| {
        console::message("error", format_args!("{error:#}"));
        ExitCode::from(FAILED)
    })
}

fn run(command: &Command, out: &mut dyn Write) -> anyhow::Result<ExitCode> {
    match command {
        Command::Convert(args) => convert::run(args, out),
        Command::Compare(args) => compare::run(args, out),
        Command::Issue(args) => issue::run(args, out),
        Command::Validate(args) => validate::run(args, out),
        Command::Inspect(args) => inspect::run(args, out),
        Command::Mappings(command) => mappings::run(command, out),
        Command::Completions { shell } => {
            // The generator panics if its writer fails.
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut Cli::command(), env!("CARGO_PKG_NAME"), &mut script);
            Ok(out.write_all(&script).map(|()| ExitCode::SUCCESS)?)
        }
        Command::Man => Ok(manual::write(Cli::command(), out).map(|()| ExitCode::SUCCESS)?),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_arguments_are_consistent() {
        Cli::command().debug_assert();
    }
}
