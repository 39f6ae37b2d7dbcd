//! The reports, and decisions that last from run to run.

#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod chromium;
mod corrections;
mod decisions;
mod merging;
mod reports;
mod state;
mod version_1;

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use s101_to_s57::testing::{s57_dump, s101_sequence};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::common::{convert, only_cell, report};

/// The code of the harbour's one action: two buoys have names that are not for display.
const NAMES: &str = "name-without-usage";

const HARBOUR: &str = r#"
origin = [-4.5, 48.25]
feature = [
  { type = "DataCoverage", foid = 1, area = "0 0, 10 10", optimumDisplayScale = 12000, minimumDisplayScale = 45000 },
  { type = "DepthArea", foid = 2, area = "0 0, 10 10", depthRangeMinimumValue = 5, depthRangeMaximumValue = 10 },
  { type = "NavigationalSystemOfMarks", foid = 3, area = "0 0, 10 10", marksNavigationalSystemOf = 1 },
  { type = "QualityOfBathymetricData", foid = 4, area = "0 0, 10 10", zoneOfConfidence = { categoryOfZoneOfConfidenceInData = 2 } },
  { type = "LateralBuoy", foid = 11, point = "2 5", buoyShape = 2, categoryOfLateralMark = 1, colour = 3, featureName = { name = "Pénoupèle" } },
  { type = "LateralBuoy", foid = 12, point = "8 5", buoyShape = 1, categoryOfLateralMark = 2, colour = 4, featureName = { name = "Basse" } },
  { type = "Wreck", foid = 13, point = "5 2", valueOfSounding = 6.5, waterLevelEffect = 3, scaleMinimum = 21999 },
]"#;

/// The harbour with more features.
fn harbour_with(features: &str) -> String {
    format!("{}{features}\n]", HARBOUR.strip_suffix(']').unwrap())
}

/// Two lights in open water, which is a Critical result of S-58.
const BARE_LIGHTS: &str = r#"
  { type = "LightAllAround", foid = 21, point = "3 8", colour = 1, rhythmOfLight = { lightCharacteristic = 1 } },
  { type = "LightAllAround", foid = 22, point = "7 8", colour = 3, rhythmOfLight = { lightCharacteristic = 1 } },"#;

/// Two restrictions that PIPSOL cannot hold.
const PIPELINES: &str = r#"
  { type = "PipelineSubmarineOnLand", foid = 31, line = "1 1, 2 2", restriction = 1, information = { text = "Disused" } },
  { type = "PipelineSubmarineOnLand", foid = 32, line = "3 1, 4 2", restriction = 8 },"#;

/// A decisions file for the harbour.
fn file(mut decisions: Value) -> String {
    decisions.as_array_mut().unwrap().iter_mut().for_each(|decision| decision["dataset"] = "101AA00TEST".into());
    format!("{:#}", json!({ "version": 2, "decisions": decisions }))
}

fn standing(code: &str) -> String {
    json!({ "version": 2, "decisions": [{ "decision": "always", "code": code }] }).to_string()
}

/// A scratch folder with a source cell.
struct Office(TempDir);

impl Office {
    /// A base cell of the first description, and an update to each of the others.
    fn new(descriptions: &[&str]) -> Self {
        let office = Self(TempDir::new().unwrap());
        fs::create_dir(office.path("in")).unwrap();
        for (name, bytes) in s101_sequence(descriptions) {
            fs::write(office.path("in").join(name), bytes).unwrap();
        }
        office
    }

    fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    /// A conversion into an empty `out`, with a decisions file of these bytes if there are any.
    fn command(&self, decisions: &[u8]) -> Command {
        _ = fs::remove_dir_all(self.path("out"));
        let mut command = convert(self.path("in"), &self.path("out"));
        if !decisions.is_empty() {
            fs::write(self.path("decided"), decisions).unwrap();
            command.arg("--decisions").arg(self.path("decided"));
        }
        command
    }

    fn convert(&self, decisions: impl AsRef<[u8]>) -> Run {
        self.command(decisions.as_ref()).assert().success();
        Run::read(&self.path("out"))
    }
}

struct Run {
    json: Value,
    csv: String,
    page: PathBuf,
    /// The base cell as text.
    cell: String,
}

impl Run {
    fn read(out: &Path) -> Self {
        let cell = only_cell(out);
        let file = |extension| out.join("report").join(cell.file_stem().unwrap()).with_extension(extension);
        Self {
            json: report(out, &cell),
            csv: fs::read_to_string(file("csv")).unwrap(),
            page: file("html"),
            cell: s57_dump(&fs::read(&cell).unwrap(), &[]).unwrap(),
        }
    }

    fn findings(&self, code: &str) -> Vec<&Value> {
        self.json["findings"].as_array().unwrap().iter().filter(|finding| finding["code"] == code).collect()
    }

    fn finding(&self, code: &str) -> &Value {
        let findings = self.findings(code);
        assert_eq!(findings.len(), 1, "{code} in {:#}", self.json["findings"]);
        findings[0]
    }

    /// Whether an object of the base cell has this value.
    fn has(&self, attribute: &str, value: &str) -> bool {
        self.cell
            .lines()
            .any(|line| line.split_once(attribute).is_some_and(|(_, rest)| rest.trim_matches([' ', '=', '"']) == value))
    }

    /// The CSV report with a decision and a note typed in the rows of one code.
    fn filled_in(&self, code: &str, decision: &str, note: &str, delimiter: u8) -> String {
        self.edited(code, &[("decision", decision), ("note", note)], delimiter)
    }

    /// The CSV report with these columns filled in in the rows of one code.
    fn edited(&self, code: &str, typed: &[(&str, &str)], delimiter: u8) -> String {
        let mut reader = csv::Reader::from_reader(self.csv.as_bytes());
        let header = reader.headers().unwrap().clone();
        let column = |name: &str| header.iter().position(|column| column == name).unwrap();
        let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
        writer.write_record(&header).unwrap();
        for row in reader.records().map(Result::unwrap) {
            let mut row: Vec<_> = row.iter().collect();
            if row[column("code")] == code {
                typed.iter().for_each(|&(name, text)| row[column(name)] = text);
            }
            writer.write_record(row).unwrap();
        }
        String::from_utf8(writer.into_inner().unwrap()).unwrap()
    }
}
