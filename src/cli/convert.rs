//! `convert`.

use std::io::{self, Write};
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::process::ExitCode;

use indexmap::IndexMap;

use super::console::{Progress, message, waiting};
use super::{FAILED, FOUND, settings};
use crate::batch::{self, Config, ENC_ROOT, Event, Finished, Format, REPORTS, count};
use crate::convert::Settings;
use crate::date::Date;
use crate::finding::Severity;
use crate::publish::Request;
use crate::report::{Counts, Summary};
use crate::review::dataset_name;

#[derive(clap::Args)]
pub struct Args {
    /// Cells, folders, S-100 exchange sets or zips; a cell brings the updates beside it
    #[arg(required = true, value_name = "INPUT")]
    inputs: Vec<PathBuf>,
    /// The folder for ENC_ROOT and the reports
    #[arg(short, long, value_name = "OUT", value_hint = clap::ValueHint::DirPath)]
    output: PathBuf,
    /// The producer's settings (TOML)
    #[arg(long, value_name = "FILE")]
    profile: Option<PathBuf>,
    /// The date of conversion that Annex C refers to [default: today, in UTC]
    #[arg(long, value_name = "YYYYMMDD")]
    date: Option<Date>,
    /// The S-57 already published; write only the updates that follow it (may be repeated)
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    issued: Vec<PathBuf>,
    /// Write one base cell with the updates applied
    #[arg(long)]
    reissue: bool,
    /// Issue this cell as a new edition; needs numbering = "own" (may be repeated)
    #[arg(long, value_name = "CELL")]
    new_edition: Vec<String>,
    /// Keep cells with an open finding of this severity, or a higher one, out of ENC_ROOT
    #[arg(long, value_name = "LEVEL", ignore_case = true)]
    hold: Option<Level>,
    /// Keep results here, and do not convert again what has not changed
    #[arg(long, value_name = "DIR", value_hint = clap::ValueHint::DirPath)]
    cache: Option<PathBuf>,
    /// Root certificates (PEM or DER); every source file must be signed under one
    #[arg(long, value_name = "FILE")]
    trust: Option<PathBuf>,
    /// Findings already reviewed, as JSON or CSV, or a folder of them (may be repeated; the later decision wins)
    #[arg(long, value_name = "FILE")]
    decisions: Vec<PathBuf>,
    /// The reports to write, with commas between them
    #[arg(long, value_name = "LIST", value_delimiter = ',', ignore_case = true, default_value = "json,csv,html")]
    report: Vec<Format>,
    /// Skip the S-58 checks of the output, and its comparison with the source
    #[arg(long)]
    no_validate: bool,
    /// Exit with 1 if a finding of this severity, or a higher one, is open
    #[arg(long, value_name = "LEVEL", ignore_case = true)]
    fail_on: Option<Level>,
    /// How many cells to convert at once [default: the number of cores]
    #[arg(short, long, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Print only errors and warnings
    #[arg(short, long)]
    quiet: bool,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Level {
    Action,
    Check,
}

impl Level {
    fn severity(self) -> Severity {
        match self {
            Self::Action => Severity::Action,
            Self::Check => Severity::Check,
        }
    }
}

pub fn run(args: &Args, out: &mut dyn Write) -> anyhow::Result<ExitCode> {
    let producer = settings::Producer::load(args.profile.as_deref())?;
    let (decisions, warnings) = settings::decisions(&args.decisions)?;
    warnings.iter().for_each(|warning| message("warning", warning));
    let roots = settings::roots(args.trust.as_deref())?;
    let date = args.date.unwrap_or_else(Date::today);
    let settings =
        Settings { profile: &producer.profile, overridden: producer.overridden.as_ref(), date, decisions: &decisions };
    let mut reports = args.report.clone();
    reports.sort();
    reports.dedup();
    let new_editions: Vec<_> = args.new_edition.iter().map(|name| dataset_name(name)).collect();
    let config = Config {
        inputs: &batch::expand(&args.inputs),
        out: &args.output,
        issued: &batch::expand(&args.issued),
        request: Request { reissue: args.reissue, new_editions: &new_editions },
        hold: args.hold.map(Level::severity),
        cache: args.cache.as_deref(),
        overrides: &producer.overrides,
        validate: !args.no_validate,
        roots: roots.as_ref(),
        reports: &reports,
        jobs: args.jobs,
    };

    let progress = (!args.quiet).then(Progress::default);
    let finished = batch::run(&config, &settings, &|event| match (&progress, event) {
        (Some(progress), event) => progress.show(event),
        (None, Event::Waiting(folder)) => waiting(folder),
        (None, _) => {}
    });
    drop(progress);
    let finished = finished?;

    // Where nothing was converted, the notes are the reason.
    let notes = finished.notes.iter().filter(|_| !args.quiet || finished.cells.is_empty());
    notes.for_each(|note| message("note", note));
    let unused = decisions.unused(finished.cells.iter().map(|cell| cell.names()));
    if !unused.is_empty() && !args.quiet {
        message(
            "note",
            format_args!("there are decisions for cells that were not converted: {}", batch::some(&unused)),
        );
    }
    finished.warnings.iter().for_each(|warning| message("warning", warning));
    for cell in &finished.cells {
        cell.warnings.iter().for_each(|warning| message("warning", format_args!("{}: {warning}", cell.cell)));
    }
    for failure in &finished.failures {
        message("error", format_args!("{}: {}", failure.input, failure.message));
    }
    if !args.quiet && !finished.cells.is_empty() {
        summarise(&finished, &config, out)?;
    }
    Ok(exit_code(&finished, args.fail_on))
}

fn exit_code(finished: &Finished, fail_on: Option<Level>) -> ExitCode {
    let severity = match fail_on {
        _ if !finished.failures.is_empty() => return ExitCode::from(FAILED),
        None => return ExitCode::SUCCESS,
        Some(level) => level.severity(),
    };
    let open = finished.cells.iter().filter(|cell| cell.open.reaches(severity));
    let cells: Vec<_> = open.map(|cell| cell.cell.clone()).collect();
    if cells.is_empty() {
        return ExitCode::SUCCESS;
    }
    message("error", format_args!("--fail-on {severity} is met by open findings in {}", batch::some(&cells)));
    ExitCode::from(FOUND)
}

fn summarise(finished: &Finished, config: &Config, out: &mut dyn Write) -> io::Result<()> {
    let converted = match &finished.cells[..] {
        [cell] => format!("{} to {}", cell.source_file, cell.cell),
        cells => count(cells.len(), "cell"),
    };
    match finished.failures.len() {
        0 => writeln!(out, "Converted {converted}.")?,
        failed => writeln!(out, "Converted {converted}; {} failed.", count(failed, "input"))?,
    }
    match files_written(&finished.files) {
        None if finished.cells.iter().any(|cell| cell.held) => writeln!(out, "All that is new is held.")?,
        None => writeln!(out, "Nothing new to issue.")?,
        Some(files) => writeln!(out, "Wrote {files} to {}", config.out.join(ENC_ROOT).display())?,
    }
    let sum = |of: fn(&Counts) -> usize| finished.cells.iter().map(|cell| of(&cell.open)).sum::<usize>();
    let (action, check, note) = (sum(|open| open.action), sum(|open| open.check), sum(|open| open.note));
    let need = if action == 1 { "needs" } else { "need" };
    writeln!(out, "{} {need} action, {check} to check, {}.", count(action, "finding"), count(note, "note"))?;
    write_states(&finished.cells, out)?;
    let report = match (&finished.cells[..], config.reports.last()) {
        ([cell], Some(format)) => format!("{}.{}", cell.cell, format.extension()),
        (_, Some(Format::Html)) => "index.html".into(),
        _ => String::new(),
    };
    writeln!(out, "Review them in {}", config.out.join(REPORTS).join(report).display())
}

/// A line for each cell with a Critical result, an unsafe difference or a correction, and one for all that are alike.
fn write_states(cells: &[Summary], out: &mut dyn Write) -> io::Result<()> {
    let mut lines = IndexMap::<_, Vec<_>>::new();
    for Summary { cell, state, .. } in cells {
        let remarks: Vec<_> = state.remarks().into_iter().map(|remark| remark.text).collect();
        let stands_out = state.critical + state.unsafe_differences + state.corrections > 0;
        lines.entry((stands_out.then_some(cell), remarks.join(", "))).or_default().push(cell);
    }
    lines.sort_by_cached_key(|(cell, _), _| cell.is_none());
    lines.iter().try_for_each(|((_, remarks), names)| match names[..] {
        [name] => writeln!(out, "{name}: {remarks}."),
        _ => writeln!(out, "{}: {remarks}.", count(names.len(), "cell")),
    })
}

fn files_written(files: &[String]) -> Option<String> {
    let bases = files.iter().filter(|name| name.ends_with(".000")).count();
    let updates = files.iter().filter(|name| name.ends_with(|c: char| c.is_ascii_digit())).count() - bases;
    let kinds = [(bases, "base cell"), (updates, "update"), (files.len() - bases - updates, "support file")];
    let parts: Vec<_> = kinds.iter().filter(|kind| kind.0 > 0).map(|&(number, noun)| count(number, noun)).collect();
    (!parts.is_empty()).then(|| format!("{} and the catalogue", parts.join(", ")))
}
