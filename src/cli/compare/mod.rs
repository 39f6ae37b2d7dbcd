//! The `compare` command.

mod inputs;
mod page;

use std::io::Write;
use std::path::PathBuf;
use std::process::ExitCode;

use super::{FAILED, FOUND, console};
use crate::compare::{self, Chart, Compared, Format as _, Verdict};
use crate::date::Date;
use crate::{s57, s101};

#[derive(clap::Args)]
pub struct Args {
    /// An S-101 cell, which brings the updates beside it, or a folder or zip of them
    source: PathBuf,
    /// An S-57 cell, which brings the updates beside it, or a folder or zip of them
    cell: PathBuf,
    /// How to print the differences
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
    /// In text, list every difference, not only the unsafe ones and a few of each other kind
    #[arg(long)]
    all: bool,
    /// Write each cell's chart page, with the differences on it, to this folder
    #[arg(long, value_name = "DIR")]
    report: Option<PathBuf>,
    /// The day from which dates matter, and whose zones of confidence hold [default: today]
    #[arg(long, value_name = "YYYYMMDD")]
    date: Option<Date>,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Format {
    Text,
    Json,
}

pub fn run(args: &Args, out: &mut dyn Write) -> anyhow::Result<ExitCode> {
    let date = args.date.unwrap_or_else(Date::today);
    let (mut charts, mut pages) = ([Vec::new(), Vec::new()], page::Pages::default());
    let mut failures = inputs::for_each(&args.source, |mut dataset: s101::Dataset| {
        charts[0].push(dataset.chart(date));
        pages.sources.extend(args.report.is_some().then_some(dataset));
    });
    failures.extend(inputs::for_each(&args.cell, |cell: s57::Cell| {
        charts[1].push(Chart::from_s57(&cell));
        pages.cells.extend(args.report.is_some().then_some(cell));
    }));
    let has_both = charts.iter().all(|charts| !charts.is_empty());
    let groups = compare::groups(charts).into_iter().filter(|_| has_both);
    let mut all: Vec<_> = groups.flat_map(|group| compared(&group, args, date)).collect();
    if has_both && !all.iter().any(|it| it.comparison.overlaps) {
        all.clear();
        failures.push((args.cell.display().to_string(), format!("it does not overlap {}", args.source.display())));
    }
    match args.format {
        Format::Text => compare::write_text(&all, out, args.all)?,
        Format::Json => writeln!(out, "{:#}", compare::json(&all, &failures))?,
    }
    out.flush()?;
    if let Some(folder) = &args.report {
        pages.write(&all, folder, date)?;
    }
    failures.iter().for_each(|(file, cause)| console::message("error", format_args!("{file}: {cause}")));
    Ok(match (failures.is_empty(), all.iter().any(|it| it.comparison.count(Verdict::Unsafe) > 0)) {
        (true, false) => ExitCode::SUCCESS,
        (true, true) => ExitCode::from(FOUND),
        _ => ExitCode::from(FAILED),
    })
}

/// A folder of cells answers for all of the sources. One cell may be just a part of them.
fn compared(group @ [sources, cells]: &[Vec<Chart>; 2], args: &Args, date: Date) -> Option<Compared> {
    let [many_sources, many_cells] = [&args.source, &args.cell].map(|path| inputs::is_set(path));
    match (&sources[..], &cells[..]) {
        ([source], []) => many_cells.then(|| Compared::alone(0, source, Verdict::Unsafe)),
        ([], [cell]) => many_sources.then(|| Compared::alone(1, cell, Verdict::Other)),
        _ => {
            let mut comparison = compare::compare(sources, cells, date);
            if many_cells {
                comparison.demand_whole();
            }
            let names = group.each_ref().map(|charts| charts.iter().map(|chart| chart.name.clone()).collect());
            Some(Compared { names, comparison })
        }
    }
}
