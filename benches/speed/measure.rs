//! Running a program and measuring it.

use std::ffi::OsString;
use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};
use std::time::Instant;

use anyhow::{Context, Result, ensure};

pub struct Call {
    words: Vec<OsString>,
    /// Emptied before each run, so that every run does all the work.
    out: Option<PathBuf>,
}

impl Call {
    pub fn convert(input: &Path, out: &Path, flags: &[&str]) -> Self {
        let mut words =
            vec![env!("CARGO_BIN_EXE_s101-to-s57").into(), "convert".into(), input.into(), "-o".into(), out.into()];
        words.extend(["--date", "20261201", "--quiet"].iter().chain(flags).map(OsString::from));
        Self { words, out: Some(out.into()) }
    }

    pub fn compare(source: &Path, cell: &Path) -> Self {
        Self {
            words: vec![env!("CARGO_BIN_EXE_s101-to-s57").into(), "compare".into(), source.into(), cell.into()],
            out: None,
        }
    }

    pub fn gdal(cell: &Path) -> Self {
        let mut words = ["ogr2ogr", "-f", "Memory", "mem"].map(OsString::from).to_vec();
        words.extend([cell.into(), "-skipfailures".into()]);
        Self { words, out: None }
    }

    /// In seconds.
    pub fn run(&self) -> Result<f64> {
        Ok(self.run_as(Command::new(&self.words[0]).args(&self.words[1..]))?.0)
    }

    /// In seconds, and megabytes of resident memory.
    pub fn time_and_peak(&self) -> Result<(f64, f64)> {
        let (seconds, output) = self.run_as(Command::new("time").args(["-f", "%M"]).args(&self.words))?;
        let kibibytes: f64 = String::from_utf8_lossy(&output.stderr).lines().last().unwrap_or_default().parse()?;
        Ok((seconds, kibibytes * 1024.0 / 1e6))
    }

    /// Of all threads, as Callgrind counts them. An allocation is a call of `malloc`, `calloc` or `realloc`.
    pub fn instructions_and_allocations(&self, profile: &Path) -> Result<(u64, u64)> {
        let mut target = OsString::from("--callgrind-out-file=");
        target.push(profile);
        let options = ["--tool=callgrind", "--compress-strings=no"];
        self.run_as(Command::new("valgrind").args(options).arg(target).args(&self.words))?;
        let text = fs::read_to_string(profile)?;
        let number = |line: &str, key| line.strip_prefix(key)?.split_whitespace().next()?.parse::<u64>().ok();
        let instructions = text.lines().find_map(|line| number(line, "totals:")).context("the profile has no total")?;
        let calls = text.lines().zip(text.lines().skip(1));
        let allocations = calls.filter(|(callee, _)| ["cfn=malloc", "cfn=calloc", "cfn=realloc"].contains(callee));
        Ok((instructions, allocations.filter_map(|(_, line)| number(line, "calls=")).sum()))
    }

    fn run_as(&self, command: &mut Command) -> Result<(f64, Output)> {
        if let Some(out) = self.out.as_ref().filter(|out| out.exists()) {
            fs::remove_dir_all(out)?;
        }
        let start = Instant::now();
        let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
        let seconds = start.elapsed().as_secs_f64();
        ensure!(output.status.success(), "{command:?} failed: {}", String::from_utf8_lossy(&output.stderr));
        Ok((seconds, output))
    }
}

/// The median time of each call. They take turns, so that a busy moment falls on all alike.
pub fn in_turn<const N: usize>(calls: &[Call; N], rounds: usize) -> Result<[f64; N]> {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..rounds {
        for (call, times) in calls.iter().zip(&mut times) {
            times.push(call.run()?);
        }
    }
    Ok(times.map(|mut times| {
        times.sort_by(f64::total_cmp);
        times[rounds / 2]
    }))
}
