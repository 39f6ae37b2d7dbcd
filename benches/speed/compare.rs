//! What the comparison adds to a full run, and how the command grows.

use std::fs;
use std::path::Path;

use anyhow::{Result, anyhow};
use s101_to_s57::testing::comparison_times;

use crate::gdal::CELLS;
use crate::growth::{SIZES, heading, row};
use crate::measure::{Call, in_turn};
use crate::{BARE, data, generate};

const ROUNDS: usize = 11;

pub fn times(scratch: &Path) -> Result<()> {
    println!("| Cell | Full ms | Of that, comparing | Added (goal 0.25) |");
    println!("|---|---|---|---|");
    for source in CELLS.map(data) {
        let [full] = in_turn(&[Call::convert(&source, &scratch.join("out"), &[])], ROUNDS)?;
        let mut times = comparison_times(&fs::read(&source)?, ROUNDS).map_err(|cause| anyhow!(cause))?;
        times.sort();
        let (name, own) = (source.file_stem().unwrap_or_default().display(), times[ROUNDS / 2].as_secs_f64());
        println!("| {name} | {:.0} | {:.1} | {:.2} |", full * 1e3, own * 1e3, own / (full - own));
    }
    println!();
    let pairs =
        SIZES.map(|times| [format!("101AA00GROW{times}.000"), format!("out{times}")].map(|name| scratch.join(name)));
    for ([source, out], times) in pairs.iter().zip(SIZES) {
        fs::write(source, generate::cell(times))?;
        Call::convert(source, out, BARE).run()?;
    }
    heading("Command | Size", 15);
    row("`compare` | 1 and 10", &pairs.each_ref().map(|[source, out]| Call::compare(source, out)), 3)
}
