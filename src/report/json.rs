//! `<CELL>.json`, the report for programs.

use serde::Serialize;
use serde_json::json;

use super::entry::{Entry, Part, Status};
use super::seen::{self, Since};
use super::{CellReport, Change, ChangeKind, wording};
use crate::finding::{Severity, Tally};
use crate::identity::Foid;
use crate::position::Point;
use crate::review::Fingerprint;
use crate::s57::Class;

/// Rises only when a field is removed or changes its meaning.
const SCHEMA_VERSION: u32 = 1;

#[derive(Serialize)]
struct FindingRecord<'a> {
    id: &'a str,
    code: &'a str,
    severity: Severity,
    status: Status,
    clause: &'a str,
    message: String,
    source: Option<SourceRecord<'a>>,
    sources: Vec<Foid>,
    objects: Vec<ObjectRecord>,
    position: Option<PositionRecord>,
    note: Option<&'a str>,
    reviewer: Option<&'a str>,
    decided: Option<String>,
    standing: bool,
    critical: bool,
    r#unsafe: bool,
    since: Vec<Since>,
    parts: Vec<PartRecord<'a>>,
    fingerprint: &'a Fingerprint,
}

#[derive(Serialize)]
struct PartRecord<'a> {
    id: &'a str,
    code: &'a str,
    clause: &'a str,
    message: String,
    sources: Vec<Foid>,
    objects: Vec<ObjectRecord>,
    position: Option<PositionRecord>,
    fingerprint: Fingerprint,
}

#[derive(Serialize)]
struct SourceRecord<'a> {
    feature: &'a str,
    foid: Foid,
    name: Option<&'a str>,
}

#[derive(Serialize)]
struct ObjectRecord {
    class: &'static str,
    foid: Foid,
}

impl ObjectRecord {
    fn new(&(class, foid): &(Class, Foid)) -> Self {
        Self { class: class.acronym().unwrap_or("?"), foid }
    }
}

#[derive(Serialize)]
struct PositionRecord {
    longitude: f64,
    latitude: f64,
    text: String,
}

impl PositionRecord {
    fn new(point: Point) -> Self {
        Self { longitude: point.longitude(), latitude: point.latitude(), text: wording::degrees_and_minutes(point) }
    }
}

#[derive(Serialize)]
pub(super) struct UpdateRecord<'a> {
    file: &'a str,
    number: u32,
    bytes: usize,
    changes: Vec<ChangeRecord<'a>>,
}

#[derive(Serialize)]
struct ChangeRecord<'a> {
    change: ChangeKind,
    object: ObjectRecord,
    description: &'a str,
    position: Option<PositionRecord>,
}

impl<'a> ChangeRecord<'a> {
    fn new(change: &'a Change) -> Self {
        Self {
            change: change.kind,
            object: ObjectRecord::new(&(change.class, change.foid)),
            description: &change.description,
            position: change.position.map(PositionRecord::new),
        }
    }
}

impl CellReport<'_> {
    /// One finding a line: small, and easy to compare between runs.
    pub fn json(&self) -> Vec<u8> {
        let mut out = format!("{{\n  \"schema_version\": {SCHEMA_VERSION}").into_bytes();
        for (name, value) in self.overview() {
            out.extend(format!(",\n  \"{name}\": {value}").bytes());
        }
        write_list(&mut out, "files", self.files.iter());
        write_list(&mut out, "updates", self.update_records());
        write_list(&mut out, "findings", self.entries.iter().map(|entry| self.finding_record(entry)));
        out.extend(b"\n}\n");
        out
    }

    /// The members that describe the cell as a whole.
    fn overview(&self) -> [(&'static str, serde_json::Value); 6] {
        let (subject, summary) = (&self.subject, self.outline());
        let (source, cell) = (&subject.source.header, &subject.cell.header);
        let tally = |tally: Tally| {
            let Tally { total, converted, text, dropped } = tally;
            json!({ "total": total, "converted": converted, "text": text, "dropped": dropped, "unaccounted": tally.unaccounted() })
        };
        let (features, values) = (subject.ledger.features, subject.ledger.values);
        let unaccounted = features.unaccounted().abs() + values.unaccounted().abs();
        [
            (
                "generator",
                json!({ "name": env!("CARGO_PKG_NAME"), "version": env!("CARGO_PKG_VERSION"), "date": subject.date.to_string() }),
            ),
            (
                "source",
                json!({
                    "file": subject.source_file, "name": summary.dataset, "title": source.title,
                    "product_edition": source.product_edition, "edition": source.edition, "update": source.update,
                    "verified": subject.is_verified,
                }),
            ),
            (
                "cell",
                json!({
                    "name": summary.cell, "purpose": cell.purpose, "scale": summary.scale, "edition": cell.edition,
                    "update": cell.update, "issue_date": cell.issue_date, "objects": summary.objects,
                    "cancelled": subject.cancelled,
                }),
            ),
            ("ledger", json!({ "features": tally(features), "values": tally(values), "unaccounted": unaccounted })),
            ("summary", json!({ "open": summary.open, "accepted": summary.accepted })),
            ("state", json!(summary.state)),
        ]
    }

    pub(super) fn update_records(&self) -> impl Iterator<Item = UpdateRecord<'_>> {
        self.subject.updates.iter().map(|update| UpdateRecord {
            file: &update.file,
            number: update.number,
            bytes: update.bytes,
            changes: update.changes.iter().map(ChangeRecord::new).collect(),
        })
    }

    fn finding_record<'a>(&'a self, entry: &'a Entry) -> FindingRecord<'a> {
        let finding = &*entry.finding;
        FindingRecord {
            id: &entry.id,
            code: finding.kind.code,
            severity: entry.severity,
            status: entry.status,
            clause: &finding.clause,
            message: entry.message(),
            source: self.sources(finding).next().map(|feature| SourceRecord {
                feature: &feature.code,
                foid: feature.foid,
                name: wording::feature_name(feature),
            }),
            sources: self.sources(finding).map(|feature| feature.foid).collect(),
            objects: finding.objects.iter().map(ObjectRecord::new).collect(),
            position: finding.position.map(PositionRecord::new),
            note: Some(entry.note()).filter(|note| !note.is_empty()),
            reviewer: entry.decision().map(|decision| decision.reviewer.as_str()).filter(|name| !name.is_empty()),
            decided: entry.decision().and_then(|decision| Some(decision.decided.as_ref()?.to_string())),
            standing: entry.standing().is_some(),
            critical: entry.critical_results() > 0,
            r#unsafe: finding.is_unsafe,
            since: seen::since(entry, self.subject.source),
            parts: entry.parts.iter().map(|part| self.part_record(part)).collect(),
            fingerprint: &entry.fingerprint,
        }
    }

    fn part_record<'a>(&self, part: &'a Part) -> PartRecord<'a> {
        let finding = &*part.finding;
        PartRecord {
            id: &part.id,
            code: finding.kind.code,
            clause: &finding.clause,
            message: wording::plain(&finding.message),
            sources: self.sources(finding).map(|feature| feature.foid).collect(),
            objects: finding.objects.iter().map(ObjectRecord::new).collect(),
            position: finding.position.map(PositionRecord::new),
            fingerprint: part.fingerprint(),
        }
    }
}

fn write_list(out: &mut Vec<u8>, name: &str, items: impl Iterator<Item = impl Serialize>) {
    out.extend(format!(",\n  \"{name}\": [").bytes());
    let mut is_empty = true;
    for item in items {
        out.extend(if is_empty { "\n    " } else { ",\n    " }.bytes());
        write(out, &item);
        is_empty = false;
    }
    out.extend(if is_empty { "]" } else { "\n  ]" }.bytes());
}

pub(super) fn write(out: &mut Vec<u8>, value: &impl Serialize) {
    serde_json::to_writer(out, value).expect("reports have only text keys, and memory takes any write");
}
