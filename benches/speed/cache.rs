//! A night on which nothing has changed, with `--cache`.

use std::fs;
use std::path::Path;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};

use crate::data;

const CELL: &str = "s101-2.0/s164/10100AA_X01NW.000";
const CELLS: usize = 200;
const ROUNDS: usize = 5;

pub fn quiet_night(scratch: &Path) -> Result<()> {
    let source = fs::read(data(CELL))?;
    let at = source.windows(5).position(|window| window == b"X01NW").context("the cell does not hold its name")?;
    ["in", "issued"].iter().try_for_each(|folder| fs::create_dir(scratch.join(folder)))?;
    for code in (0..CELLS).map(|number| format!("B{number:04}")) {
        let mut copy = source.clone();
        copy[at..at + 5].copy_from_slice(code.as_bytes());
        fs::write(scratch.join(format!("in/10100AA_{code}.000")), copy)?;
    }
    fs::write(scratch.join("office.toml"), "version = 1\nnumbering = 'own'")?;
    let run = |arguments: &str| {
        let (start, mut command) = (Instant::now(), Command::new(env!("CARGO_BIN_EXE_s101-to-s57")));
        let output = command.current_dir(scratch).args(arguments.split(' ')).arg("--quiet").output()?;
        ensure!(output.status.success(), "{arguments}: {}", String::from_utf8_lossy(&output.stderr));
        Ok(start.elapsed().as_secs_f64())
    };
    let night = |out: &str, day: usize| {
        format!("convert in -o {out} --profile office.toml --issued issued --date 202612{day:02}")
    };
    let median = |time: &dyn Fn(usize) -> Result<f64>| -> Result<f64> {
        let mut times = (2..2 + ROUNDS).map(time).collect::<Result<Vec<_>>>()?;
        times.sort_by(f64::total_cmp);
        Ok(times[ROUNDS / 2])
    };
    let afresh = |day, flags: &str| {
        _ = fs::remove_dir_all(scratch.join("new"));
        run(&(night("new", day) + flags))
    };

    let whole = median(&|day| afresh(day, ""))?;
    run(&(night("out", 1) + " --cache cache"))?;
    run("issue out --to issued")?;
    println!("| {CELLS} cells | Seconds | Ratio (goal 0.1) |\n|---|---|---|");
    for (label, seconds) in [
        ("Converting them all", whole),
        ("A quiet night with `--cache`", median(&|day| run(&(night("out", day) + " --cache cache")))?),
        ("The same, into an empty folder", median(&|day| afresh(day, " --cache cache"))?),
        ("A quiet night without `--cache`", median(&|day| afresh(day, ""))?),
    ] {
        println!("| {label} | {seconds:.2} | {:.2} |", seconds / whole);
    }
    Ok(())
}
