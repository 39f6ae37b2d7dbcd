//! Real cells: their time against GDAL's, and their instructions and allocations.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::measure::{Call, in_turn};
use crate::{BARE, data, megabytes};

pub const CELLS: [&str; 3] =
    ["s101-2.0/s164/10100AA_X0000.000", "s101-2.0/s164/10100AA164US4FL2A.000", "s101-older/1.2/101US005VA17M.000"];

pub fn times(scratch: &Path) -> Result<()> {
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

pub fn counts(scratch: &Path) -> Result<()> {
    println!("| Cell | Bare, million instructions | Allocations | Full, million instructions | Allocations |");
    println!("|---|---|---|---|---|");
    let sample = Path::new(env!("CARGO_MANIFEST_DIR")).join("samples/101AA00HARBR.000");
    for source in [sample].into_iter().chain(CELLS.map(data)) {
        print!("| {} |", source.file_stem().unwrap_or_default().display());
        for flags in [BARE, &[]] {
            let call = Call::convert(&source, &scratch.join("out"), flags);
            let (instructions, allocations) = call.instructions_and_allocations(&scratch.join("profile"))?;
            print!(" {:.0} | {allocations} |", instructions as f64 / 1e6);
        }
        println!();
    }
    Ok(())
}
