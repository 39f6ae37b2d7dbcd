//! Cutting one source into 16 cells, against converting it whole.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use anyhow::{Result, ensure};

use crate::measure::{Call, in_turn};
use crate::{BARE, data};

/// Each with the start of its cells' names, and its limits as west, south, east and north.
const SOURCES: [(&str, &str, [f64; 4]); 2] = [
    ("s101-2.0/s164/10100AA_X0000.000", "AA4", [60.77, -32.63, 61.32, -32.32]),
    ("s101-older/1.2/101US005VA17M.000", "US5", [-76.4, 36.716, -76.216, 36.876]),
];

pub fn cutting(scratch: &Path) -> Result<()> {
    println!("| Source | Run | Cells with data | Whole ms | Cut ms | Ratio (goal 2) |\n|---|---|---|---|---|---|");
    for (path, prefix, [west, south, east, north]) in SOURCES {
        let (source, profile) = (data(path), scratch.join("grid.toml"));
        let name = source.file_stem().unwrap_or_default().to_string_lossy();
        let mut text = String::from("version = 1\n");
        for (column, row) in (0..16).map(|at| (at % 4, at / 4)) {
            let x = |column: i32| west + (east - west) * f64::from(column) / 4.0;
            let y = |row: i32| south + (north - south) * f64::from(row) / 4.0;
            let limits = [x(column), y(row), x(column + 1), y(row + 1)];
            writeln!(text, "[scheme.{prefix}CUT{column}{row}]\nlimits = {limits:?}\nsources = [\"{name}\"]")?;
        }
        fs::write(&profile, text)?;
        for (run, flags) in [("Bare", BARE), ("Full", &[])] {
            let (profile, out) = (profile.to_string_lossy(), scratch.join("cut"));
            let cutting = [flags, &["--profile", &profile]].concat();
            let calls = [Call::convert(&source, &scratch.join("whole"), flags), Call::convert(&source, &out, &cutting)];
            let [whole, cut] = in_turn(&calls, 21)?.map(|seconds| seconds * 1000.0);
            let cells = fs::read_dir(out.join("ENC_ROOT"))?.flatten().filter(|entry| entry.path().is_dir()).count();
            ensure!(cells > 1, "{name} was not cut");
            println!("| {name} | {run} | {cells} | {whole:.0} | {cut:.0} | {:.2} |", cut / whole);
        }
    }
    Ok(())
}
