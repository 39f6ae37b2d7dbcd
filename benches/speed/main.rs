//! Times whole processes against the project's speed goals: `cargo bench`, or `cargo bench -- gdal growth batch`.
//!
//! Needs the reference data in `../shared`, GDAL's `ogr2ogr` and GNU `time`.

mod generate;
mod measure;

use std::fs;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use measure::{Call, in_turn};

const CELLS: [&str; 3] =
    ["s101-2.0/s164/10100AA_X0000.000", "s101-2.0/s164/10100AA164US4FL2A.000", "s101-older/1.2/101US005VA17M.000"];
const BATCH_CELL: &str = "s101-2.0/s164/10100AA_X01NW.000";
const BARE: &[&str] = &["--no-validate", "--report", "json"];

/// Prints one table, given a scratch folder.
type Part = fn(&Path) -> Result<()>;

fn main() -> Result<()> {
    let chosen: Vec<_> = std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let parts: [(&str, Part); 3] = [("gdal", against_gdal), ("growth", growth), ("batch", batch)];
    for (_, part) in
        parts.into_iter().filter(|(name, _)| chosen.is_empty() || chosen.iter().any(|wanted| wanted == name))
    {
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

fn against_gdal(scratch: &Path) -> Result<()> {
    println!("| Cell | MB | GDAL ms | Bare ms | Ratio (goal 0.125) | Full ms | Ratio (goal 0.5) | Peak MB | Goal MB |");
    println!("|---|---|---|---|---|---|---|---|---|");
    for source in CELLS.map(data) {
        let (size, kept) = (megabytes(&source)?, scratch.join("kept"));
        Call::convert(&source, &kept, BARE).run()?;
        let folder =
            fs::read_dir(kept.join("ENC_ROOT"))?.flatten().map(|entry| entry.path()).find(|path| path.is_dir());
        let folder = folder.context("no cell was written")?;
        let cell = folder.join(folder.file_name().unwrap_or_default()).with_extension("000");
        let out = scratch.join("out");
        let calls = [Call::gdal(&cell), Call::convert(&source, &out, BARE), Call::convert(&source, &out, &[])];
        let [gdal, bare, full] = in_turn(&calls, 21)?;
        println!(
            "| {} | {size:.1} | {:.0} | {:.0} | {:.3} | {:.0} | {:.2} | {:.0} | {:.0} |",
            source.file_stem().unwrap_or_default().display(),
            gdal * 1e3,
            bare * 1e3,
            bare / gdal,
            full * 1e3,
            full / gdal,
            calls[2].time_and_peak()?.1,
            12.0 * size + 15.0,
        );
    }
    Ok(())
}

fn growth(scratch: &Path) -> Result<()> {
    let [small, large] = [1, 10].map(|times| scratch.join(format!("101AA00GROW{times}.000")));
    fs::write(&small, generate::cell(1))?;
    fs::write(&large, generate::cell(10))?;
    println!(
        "| Run | MB in | Seconds | Time ratio (goal 13) | Peak MB | Memory ratio (goal 13) |\n|---|---|---|---|---|---|"
    );
    for (label, flags) in [("Bare", BARE), ("Full", &[])] {
        let calls = [&small, &large].map(|source| Call::convert(source, &scratch.join("out"), flags));
        let [one, ten] = in_turn(&calls, 5)?;
        let (low, high) = (calls[0].time_and_peak()?.1, calls[1].time_and_peak()?.1);
        let sizes = format!("{:.1} and {:.1}", megabytes(&small)?, megabytes(&large)?);
        println!(
            "| {label} | {sizes} | {one:.2} and {ten:.2} | {:.1} | {low:.0} and {high:.0} | {:.1} |",
            ten / one,
            high / low
        );
    }
    Ok(())
}

fn batch(scratch: &Path) -> Result<()> {
    let (source, inputs) = (fs::read(data(BATCH_CELL))?, scratch.join("in"));
    let at = source.windows(5).position(|window| window == b"X01NW").context("the cell does not hold its name")?;
    fs::create_dir(&inputs)?;
    println!("| Cells | Jobs | Seconds | Peak MB |\n|---|---|---|---|");
    let (mut made, mut times) = (0, Vec::new());
    for (cells, jobs) in [(200, "2"), (2000, "1"), (2000, "2")] {
        for number in std::mem::replace(&mut made, cells)..cells {
            let (mut copy, code) = (source.clone(), format!("B{number:04}"));
            copy[at..at + 5].copy_from_slice(code.as_bytes());
            fs::write(inputs.join(format!("10100AA_{code}.000")), copy)?;
        }
        let (seconds, peak) = Call::convert(&inputs, &scratch.join("out"), &["--jobs", jobs]).time_and_peak()?;
        println!("| {cells} | {jobs} | {seconds:.1} | {peak:.0} |");
        times.push(seconds);
    }
    println!("\nTwo jobs are {:.2} times as fast as one (goal 1.8).", times[1] / times[2]);
    Ok(())
}
