//! `<CELL>.csv`: one row a finding, for spreadsheets and GIS. With its `decision` column filled in, it is also a
//! decisions file, so it repeats every decision that is in force.

use super::entry::{Entry, Status};
use super::{CellReport, Summary, seen, wording};
use crate::finding::kinds::review::{CORRECTION_APPLIED, CORRECTION_BLIND, CORRECTION_OUTDATED, UNSAFE_CORRECTION};
use crate::review::{Decision, Time, VERSION, Verdict, as_text};

pub(super) const COLUMNS: [&str; 25] = [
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
    "reviewer",
    "decided",
    "part_count",
    "seen",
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
        let summary = self.outline();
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
        let carried = carried(entry);
        let correction = carried.filter(|&decision| entry.about.is_some_and(|about| std::ptr::eq(about, decision)));
        let decision = match carried.map(|decision| &decision.verdict) {
            Some(verdict) if entry.standing().is_some() || correction.is_some() => verdict.to_string(),
            Some(_) => Verdict::Accept.to_string(),
            None => String::new(),
        };
        // A correction that is not in force keeps the fingerprint that it was made on, or its lack of one.
        let idle = correction.filter(|_| finding.kind.code != CORRECTION_APPLIED.code);
        let (fingerprint, seen) = match idle {
            Some(correction) => (correction.fingerprint.as_ref(), correction.seen.clone()),
            None => (Some(&entry.fingerprint), seen::in_words(entry, self.subject.source)),
        };
        [
            as_text(&summary.cell),
            entry.id.clone(),
            entry.severity.to_string(),
            entry.status.word().into(),
            as_text(&decision),
            as_text(entry.lasting_note()),
            finding.kind.code.into(),
            as_text(&wording::citation(&finding.clause)),
            as_text(&entry.message()),
            as_text(source.map_or("", |feature| &feature.code)),
            as_text(&wording::plain(source.and_then(wording::feature_name).unwrap_or(""))),
            source.map(|feature| feature.foid.to_string()).unwrap_or_default(),
            finding.sources.len().to_string(),
            objects.join("; "),
            at(wording::degrees_and_minutes),
            at(|point| format!("{:.7}", point.longitude())),
            at(|point| format!("{:.7}", point.latitude())),
            at(|point| format!("POINT ({:.7} {:.7})", point.longitude(), point.latitude())),
            as_text(&summary.dataset),
            VERSION.to_string(),
            fingerprint.map(ToString::to_string).unwrap_or_default(),
            as_text(carried.map_or("", |decision| &decision.reviewer)),
            carried.and_then(|decision| decision.decided.as_ref()).map(Time::for_a_sheet).unwrap_or_default(),
            entry.parts.len().max(1).to_string(),
            as_text(&seen),
        ]
    }
}

/// The decision that a row repeats. The row that asks about a withheld or unsafe correction is left free for the answer.
fn carried<'a>(entry: &Entry<'a>) -> Option<&'a Decision> {
    let asks =
        [CORRECTION_OUTDATED.code, CORRECTION_BLIND.code, UNSAFE_CORRECTION.code].contains(&entry.finding.kind.code);
    let correction = entry.about.filter(|about| about.verdict.object().is_some() && !asks);
    correction.or(entry.acceptance.filter(|_| entry.status == Status::Accepted))
}
