//! The weekly update cycle.

mod changes;
pub mod chart;
mod gdal;
mod identity;
mod issued;
mod random;
mod real;

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use assert_cmd::Command;
use s101_to_s57::testing;
use serde_json::Value;
use tempfile::TempDir;

use crate::common;

/// A scratch folder for one test's sources and outputs.
struct Office(Rc<TempDir>);

/// One output folder, which keeps its scratch folder alive.
struct Out {
    folder: PathBuf,
    _scratch: Rc<TempDir>,
}

impl Office {
    fn new() -> Self {
        Self(TempDir::new().unwrap().into())
    }

    fn folder(&self) -> PathBuf {
        TempDir::new_in(self.0.path()).unwrap().keep()
    }

    /// A folder with a base cell of the first description and an update to each of the others.
    fn source(&self, states: &[impl AsRef<str>]) -> PathBuf {
        let folder = self.folder();
        let states: Vec<&str> = states.iter().map(AsRef::as_ref).collect();
        for (name, bytes) in testing::s101_sequence(&states) {
            fs::write(folder.join(name), bytes).unwrap();
        }
        folder
    }

    /// A folder with copies of these files.
    fn copy(&self, files: &[PathBuf]) -> PathBuf {
        let folder = self.folder();
        for file in files {
            fs::copy(file, folder.join(file.file_name().unwrap())).unwrap();
        }
        folder
    }

    fn command(&self, source: &Path, options: &[&str]) -> (Command, Out) {
        let out = self.folder();
        let mut command = common::convert(source, &out);
        command.args(["--report", "json"]).args(options);
        (command, Out { folder: out, _scratch: self.0.clone() })
    }

    fn convert(&self, source: &Path, options: &[&str]) -> Out {
        let (mut command, out) = self.command(source, options);
        command.assert().success();
        out
    }

    /// The message of a conversion that must fail and publish nothing.
    fn refusal(&self, source: &Path, options: &[&str]) -> String {
        let (mut command, out) = self.command(source, options);
        let message = String::from_utf8(command.assert().code(2).get_output().stderr.clone()).unwrap();
        assert_eq!(out.extensions(), [""; 0]);
        message
    }
}

impl Out {
    fn path(&self) -> &str {
        self.folder.to_str().unwrap()
    }

    /// The files in the cell's folder, in order.
    fn files(&self) -> Vec<PathBuf> {
        let cells = fs::read_dir(self.folder.join("ENC_ROOT")).into_iter().flatten().map(|entry| entry.unwrap().path());
        let mut files: Vec<PathBuf> = cells.filter(|path| path.is_dir()).flat_map(|cell| entries(&cell)).collect();
        files.sort_by(|a, b| a.extension().cmp(&b.extension()));
        files
    }

    fn extensions(&self) -> Vec<String> {
        self.files().iter().map(|file| file.extension().unwrap().to_str().unwrap().into()).collect()
    }

    fn contents(&self) -> Vec<Vec<u8>> {
        self.files().iter().map(|file| fs::read(file).unwrap()).collect()
    }

    fn report(&self) -> Value {
        serde_json::from_slice(&fs::read(&common::files(&self.folder.join("report"), "json")[0]).unwrap()).unwrap()
    }

    /// The messages of the findings with this code.
    fn findings(&self, code: &str) -> Vec<String> {
        let report = self.report();
        let findings = report["findings"].as_array().unwrap().iter().filter(|finding| finding["code"] == code);
        findings.map(|finding| finding["message"].as_str().unwrap().into()).collect()
    }

    /// The numbers of the S-58 checks that the exchange set fails.
    fn failed_checks(&self) -> BTreeSet<String> {
        let output = common::program().args(["validate", "--format", "json", self.path()]).output().unwrap();
        let outcome: Value = serde_json::from_slice(&output.stdout).unwrap();
        assert_eq!(outcome["failures"], Value::Array(Vec::new()));
        let results = outcome["checked"].as_array().unwrap().iter().flat_map(|it| it["results"].as_array().unwrap());
        results.map(|result| result["check"].as_str().unwrap().into()).collect()
    }

    /// What the report says of the last update.
    fn changes(&self) -> Vec<String> {
        let report = self.report();
        let changes = report["updates"].as_array().unwrap().last().unwrap()["changes"].as_array().unwrap().iter();
        changes.map(|change| change["description"].as_str().unwrap().into()).collect()
    }
}

fn entries(folder: &Path) -> Vec<PathBuf> {
    let mut entries: Vec<PathBuf> = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()).collect();
    entries.sort();
    entries
}

/// The header of a base file with its updates applied, and its objects in sorted order, as text.
fn read(files: &[Vec<u8>]) -> (String, Vec<String>) {
    let text = testing::s57_dump(&files[0], &files[1..]).unwrap();
    let mut objects: Vec<String> = text.trim_end().split("\n\n").map(String::from).collect();
    let header = objects.remove(0);
    objects.sort();
    (header, objects)
}

#[track_caller]
fn assert_same_objects(left: &[String], right: &[String]) {
    let only = |these: &[String], those: &[String]| {
        these.iter().filter(|object| those.binary_search(object).is_err()).cloned().collect::<Vec<_>>().join("\n")
    };
    assert!(left == right, "only left:\n{}\n\nonly right:\n{}", only(left, right), only(right, left));
}
