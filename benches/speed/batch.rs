//! Many cells in one run.

use std::fs;
use std::path::Path;

use anyhow::{Context, Result};

use crate::data;
use crate::measure::Call;

const BATCH_CELL: &str = "s101-2.0/s164/10100AA_X01NW.000";

pub fn jobs(scratch: &Path) -> Result<()> {
    let (source, inputs) = (fs::read(data(BATCH_CELL))?, scratch.join("in"));
    let at = source.windows(5).position(|window| window == b"X01NW").context("the cell does not hold its name")?;
    fs::create_dir(&inputs)?;
    println!("| Cells | Jobs | Seconds | Peak MB |\n|---|---|---|---|");
    let (mut made, mut times) = (0, Vec::new());
    for (cells, jobs) in [(100, "2"), (1000, "1"), (1000, "2")] {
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
