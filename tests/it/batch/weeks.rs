//! An office with one valid cell, `101AA00ALPHA`, that it converts and issues night after night.

use s101_to_s57::testing::{s57_dump, s101_sequence};

use super::scratch::{Run, Scratch};
use crate::updates::chart::{Chart, buoy};

pub const CELL: &str = "AA5ALPHA";
pub const OWN: &str = "numbering = 'own'";

pub fn chart(header: &str) -> Chart {
    Chart { header: format!("name = '101AA00ALPHA.000'\n{header}"), ..Chart::default() }
}

pub fn buoyed(chart: &Chart, x: u32) -> Chart {
    chart.with(10, buoy(x, 30, 3))
}

pub fn noted(chart: &Chart) -> Chart {
    chart.with(11, "type = 'CautionArea'\npoint = '40 50'\ninformation = { fileReference = '101AA00NOTE01.TXT', language = 'eng' }")
}

pub fn files(states: &[&Chart]) -> Vec<(String, Vec<u8>)> {
    let texts: Vec<_> = states.iter().map(|chart| chart.text()).collect();
    s101_sequence(&texts.iter().map(String::as_str).collect::<Vec<_>>())
}

/// As another tool would have written it, as far as its header shows.
pub fn disguised(mut cell: Vec<u8>) -> Vec<u8> {
    let comment = cell.windows(11).position(|bytes| bytes == b"STED:3.1.3;").unwrap();
    cell[comment..comment + 11].copy_from_slice(b"Made by XYZ");
    cell
}

impl Scratch {
    pub fn office(settings: &str) -> Self {
        let scratch = Self::new();
        std::fs::create_dir(scratch.path("issued")).unwrap();
        scratch.set(settings);
        scratch
    }

    pub fn set(&self, settings: &str) {
        self.write("office.toml", format!("version = 1\n{settings}\n"));
    }

    /// Puts a base dataset and its updates in place of all that is in `in`.
    pub fn source(&self, states: &[&Chart]) {
        _ = std::fs::remove_dir_all(self.path("in"));
        files(states).iter().for_each(|(name, bytes)| self.write(&format!("in/{name}"), bytes));
    }

    /// Converts `in` to an empty `out`.
    pub fn try_night(&self, flags: &str) -> Run {
        _ = std::fs::remove_dir_all(self.path("out"));
        self.convert(format!("in -o out --profile office.toml --issued issued --report json {flags}").trim())
    }

    /// Converts and issues, and gives the names of the files.
    #[track_caller]
    pub fn night(&self, flags: &str) -> Vec<String> {
        self.try_night(flags).succeeds();
        self.run("issue out --to issued").succeeds();
        self.exchange_set("out")
    }

    /// The header of the cell in `out`, with the updates there.
    pub fn header(&self, cell: &str) -> String {
        let mut files = self.files(&format!("out/ENC_ROOT/{cell}"));
        files.retain(|name, _| name.starts_with(cell));
        let files: Vec<_> = files.into_values().collect();
        s57_dump(&files[0], &files[1..]).unwrap().split("\n\n").next().unwrap().into()
    }

    #[track_caller]
    pub fn assert_finds(&self, cell: &str, code: &str, part: &str) {
        let findings = self.findings("out", cell, code);
        assert!(findings.iter().any(|finding| finding.contains(part)), "`{part}` is not in {code}: {findings:?}");
    }
}
