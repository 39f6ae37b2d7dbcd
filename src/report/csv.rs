//! `<CELL>.csv`: one row a finding, for spreadsheets and GIS. With its `decision` column filled in, it is also a
//! decisions file, so it repeats every decision that is in force.

use super::cell::{Entry, Status};
use super::{CellReport, Summary, wording};
use crate::review::{VERSION, Verdict, as_text};

pub(super) const COLUMNS: [&str; 21] = [
    "cell",
    "id",
    "severity",
    "status",
    "decision",
    "note",
    "code",
    "clause",
    "message",
    "source_feature",
    "source_name",
    "source_foid",
    "source_count",
    "objects",
    "position",
    "longitude",
    "latitude",
    "wkt",
    "dataset",
    "version",
    "fingerprint",
];

/// More would not be read, and a spreadsheet cell holds only so much.
const MOST_OBJECTS: usize = 100;

impl CellReport<'_> {
    pub fn csv(&self) -> Vec<u8> {
        self.write_csv().expect("rows are of one length, and memory takes any write")
    }

    fn write_csv(&self) -> csv::Result<Vec<u8>> {
        // Without the byte-order mark, Excel takes UTF-8 for the local code page.
        let mut out = Vec::from("\u{feff}");
        let mut writer = csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(&mut out);
        writer.write_record(COLUMNS)?;
        let summary = self.summary();
        for entry in &self.entries {
            writer.write_record(self.row(&summary, entry))?;
        }
        writer.flush()?;
        drop(writer);
        Ok(out)
    }

    fn row(&self, summary: &Summary, entry: &Entry) -> [String; COLUMNS.len()] {
        let finding = &*entry.finding;
        let source = self.sources(finding).next();
        let at = |write: fn(_) -> String| finding.position.map(write).unwrap_or_default();
        let mut objects: Vec<_> =
            finding.objects.iter().take(MOST_OBJECTS).map(|(class, foid)| format!("{class} {foid}")).collect();
        if finding.objects.len() > MOST_OBJECTS {
            objects.push(format!("and {} more", finding.objects.len() - MOST_OBJECTS));
        }
        // A correction keeps the fingerprint that it was made on, so that a later change of its source stays noticed.
        let (decision, fingerprint) = match entry.about.filter(|about| about.verdict != Verdict::Accept) {
            Some(correction) => (correction.verdict.to_string(), correction.fingerprint.as_ref()),
            None if entry.status == Status::Accepted => (Verdict::Accept.to_string(), None),
            None => (String::new(), None),
        };
        [
            as_text(&summary.cell),
            entry.id.clone(),
            finding.kind.severity.to_string(),
            entry.status.word().into(),
            as_text(&decision),
            as_text(entry.note()),
            finding.kind.code.into(),
            as_text(&wording::citation(&finding.clause)),
            as_text(&entry.message()),
            as_text(source.map_or("", |feature| &feature.code)),
            as_text(source.and_then(wording::feature_name).unwrap_or("")),
            source.map(|feature| feature.foid.to_string()).unwrap_or_default(),
            finding.sources.len().to_string(),
            objects.join("; "),
            at(wording::degrees_and_minutes),
            at(|point| format!("{:.7}", point.longitude())),
            at(|point| format!("{:.7}", point.latitude())),
            at(|point| format!("POINT ({:.7} {:.7})", point.longitude(), point.latitude())),
            as_text(&summary.dataset),
            VERSION.to_string(),
            fingerprint.unwrap_or(&entry.fingerprint).to_string(),
        ]
    }
}
