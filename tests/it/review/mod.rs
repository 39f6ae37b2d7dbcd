//! The reports, and decisions that last from run to run.

#[cfg(unix)]
mod browser;
#[cfg(unix)]
mod chromium;
mod decisions;
mod reports;

use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;
use s101_to_s57::testing::{s57_dump, s101_sequence};
use serde_json::Value;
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

    /// The CSV report with a decision and a note typed in the rows of one code.
    fn filled_in(&self, code: &str, decision: &str, note: &str, delimiter: u8) -> String {
        let mut reader = csv::Reader::from_reader(self.csv.as_bytes());
        let header = reader.headers().unwrap().clone();
        let column = |name| header.iter().position(|column| column == name).unwrap();
        let mut writer = csv::WriterBuilder::new().delimiter(delimiter).from_writer(Vec::new());
        writer.write_record(&header).unwrap();
        for row in reader.records().map(Result::unwrap) {
            let mut row: Vec<_> = row.iter().collect();
            if row[column("code")] == code {
                (row[column("decision")], row[column("note")]) = (decision, note);
            }
            writer.write_record(row).unwrap();
        }
        String::from_utf8(writer.into_inner().unwrap()).unwrap()
    }
}
