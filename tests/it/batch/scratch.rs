//! A scratch folder to run the program in, small cells to put there, and checks of what it writes.

use std::collections::BTreeMap;
use std::fs;
use std::io::{Cursor, Write};
use std::path::{Path, PathBuf};

use s101_to_s57::testing::{s57_dump, s101_sequence};
use tempfile::TempDir;

use crate::common::{DATE, program};

pub type Files = BTreeMap<String, Vec<u8>>;

pub struct Scratch(TempDir);

pub struct Run {
    pub code: Option<i32>,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    #[track_caller]
    pub fn succeeds(self) -> Self {
        assert_eq!(self.code, Some(0), "{}", self.stderr);
        self
    }

    /// Exit code 2, and a message with each of these in it.
    #[track_caller]
    pub fn fails(self, parts: &[&str]) -> Self {
        assert_eq!(self.code, Some(2), "{}", self.stderr);
        self.says(parts)
    }

    #[track_caller]
    pub fn says(self, parts: &[&str]) -> Self {
        let said = format!("{}{}", self.stdout, self.stderr).replace('\\', "/");
        parts.iter().for_each(|part| assert!(said.contains(part), "`{part}` is not in:\n{said}"));
        self
    }
}

impl Scratch {
    pub fn new() -> Self {
        Self(TempDir::new().unwrap())
    }

    pub fn path(&self, path: &str) -> PathBuf {
        self.0.path().join(path)
    }

    pub fn write(&self, path: &str, bytes: impl AsRef<[u8]>) {
        fs::create_dir_all(self.path(path).parent().unwrap()).unwrap();
        fs::write(self.path(path), bytes).unwrap();
    }

    pub fn read(&self, path: &str) -> Vec<u8> {
        fs::read(self.path(path)).unwrap_or_else(|error| panic!("{path}: {error}"))
    }

    /// Writes the dataset `101AA00<code>` and some updates, which convert to the cell `AA5<code>`.
    pub fn add_cell(&self, folder: &str, code: &str, updates: u32) {
        sequence(code, updates).iter().for_each(|(name, bytes)| self.write(&format!("{folder}/{name}"), bytes));
    }

    /// Runs the program here, with arguments that hold no spaces.
    pub fn run(&self, arguments: &str) -> Run {
        let output = program().current_dir(self.0.path()).args(arguments.split(' ')).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { code: output.status.code(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    pub fn convert(&self, arguments: &str) -> Run {
        self.run(&format!("convert {arguments} --date {DATE}"))
    }

    /// Every file below a folder, by its path from there.
    pub fn files(&self, folder: &str) -> Files {
        files_below(&self.path(folder))
    }

    /// The names of the files in an exchange set, once its catalogue is seen to list just those, with true CRCs.
    #[track_caller]
    pub fn exchange_set(&self, out: &str) -> Vec<String> {
        let mut files = self.files(&format!("{out}/ENC_ROOT"));
        let listed = files.remove("CATALOG.031").map(|catalogue| listed_crcs(&catalogue)).unwrap_or_default();
        let actual = files.iter().map(|(path, bytes)| (path.clone(), format!("{:08X}", crc32fast::hash(bytes))));
        assert_eq!(listed, actual.collect());
        files.keys().map(|path| path.rsplit('/').next().unwrap().into()).collect()
    }

    /// A converted base cell as text.
    pub fn dump(&self, out: &str, cell: &str) -> String {
        s57_dump(&self.read(&format!("{out}/ENC_ROOT/{cell}/{cell}.000")), &[]).unwrap()
    }

    /// The severity and message of each finding with this code.
    pub fn findings(&self, out: &str, cell: &str, code: &str) -> Vec<String> {
        let report = self.report(out, cell);
        let findings = report["findings"].as_array().unwrap().iter().filter(|finding| finding["code"] == code);
        findings
            .map(|it| format!("{}: {}", it["severity"].as_str().unwrap(), it["message"].as_str().unwrap()))
            .collect()
    }

    pub fn report(&self, out: &str, cell: &str) -> serde_json::Value {
        serde_json::from_slice(&self.read(&format!("{out}/report/{cell}.json"))).unwrap()
    }
}

pub fn files_below(folder: &Path) -> Files {
    let mut files = Files::new();
    for entry in fs::read_dir(folder).into_iter().flatten().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            files.extend(files_below(&entry.path()).into_iter().map(|(path, bytes)| (format!("{name}/{path}"), bytes)));
        } else {
            files.insert(name, fs::read(entry.path()).unwrap());
        }
    }
    files
}

/// FILE and CRCS of each CATD field but the catalogue's own, read without the program's help.
pub fn listed_crcs(catalogue: &[u8]) -> BTreeMap<String, String> {
    let text = String::from_utf8_lossy(catalogue);
    let fields = text.split('\x1e').filter(|field| field.starts_with("CD0")).skip(1);
    let subfields = fields.map(|field| field[12..].split('\x1f').collect::<Vec<_>>());
    subfields.map(|subfields| (subfields[0].replace('\\', "/"), subfields[7].into())).collect()
}

/// The description of a square of sea with more features in it.
pub fn description(code: &str, features: &str) -> String {
    format!(
        r#"name = "101AA00{code}.000"
        feature = [
            {{ type = "DataCoverage", area = "0 0, 10 10", optimumDisplayScale = 12000 }},
            {{ type = "DepthArea", area = "0 0, 10 10", depthRangeMinimumValue = 5, depthRangeMaximumValue = 10 }},
            {features}
        ]"#
    )
}

pub fn dataset(code: &str, features: &str) -> Vec<u8> {
    s101_sequence(&[&description(code, features)]).remove(0).1
}

/// A base dataset, and updates that each change a sounding.
pub fn sequence(code: &str, updates: u32) -> Vec<(String, Vec<u8>)> {
    let state = |number| description(code, &format!(r#"{{ type = "Sounding", soundings = "5 5 7.{number}" }}"#));
    let states: Vec<_> = (0..=updates).map(state).collect();
    s101_sequence(&states.iter().map(String::as_str).collect::<Vec<_>>())
}

pub fn zip(files: impl IntoIterator<Item = (impl ToString, impl AsRef<[u8]>)>) -> Vec<u8> {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    for (name, bytes) in files {
        zip.start_file(name.to_string(), zip::write::SimpleFileOptions::default()).unwrap();
        zip.write_all(bytes.as_ref()).unwrap();
    }
    zip.finish().unwrap().into_inner()
}

/// An exchange catalogue of datasets, each a path and more elements.
pub fn catalogue(datasets: &[(&str, &str)]) -> String {
    let entry = |(path, more): &(&str, &str)| {
        format!(
            "<S100_DatasetDiscoveryMetadata><fileName>file:/{path}</fileName>{more}</S100_DatasetDiscoveryMetadata>\n"
        )
    };
    let entries: String = datasets.iter().map(entry).collect();
    format!("<S100_ExchangeCatalogue xmlns='http://www.iho.int/s100/xc/5.2'>\n{entries}</S100_ExchangeCatalogue>")
}
