//! What a cell's page is given beside its chart. `web/src/types.d.ts` describes it to the script; it is no contract with anyone else.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::catalogue::Catalogue;
use super::geometry;
use crate::finding::Severity;
use crate::identity::Foid;
use crate::report::cell::{Entry, Status};
use crate::report::json::UpdateRecord;
use crate::report::{CellReport, wording};
use crate::review::{self, Decision, Fingerprint};

#[derive(Serialize)]
pub struct Data<'a> {
    cell: String,
    dataset: String,
    scale: u32,
    catalogue: Catalogue<'a>,
    kinds: BTreeMap<&'a str, KindData>,
    findings: Vec<FindingData<'a>>,
    updates: Vec<UpdateRecord<'a>>,
    version: u32,
    decisions: Vec<&'a Decision>,
    carried: Option<Vec<&'a Decision>>,
}

#[derive(Serialize)]
struct KindData {
    severity: Severity,
    title: &'static str,
    advice: &'static str,
}

#[derive(Serialize)]
struct FindingData<'a> {
    id: &'a str,
    code: &'a str,
    status: Status,
    clause: String,
    message: &'a str,
    /// It often holds the code of the attribute in question.
    key: &'a str,
    sources: &'a [usize],
    objects: Vec<Foid>,
    at: String,
    fingerprint: &'a Fingerprint,
    /// The subjects of the decision that closed it and of the one that it reports on.
    acceptance: Option<String>,
    about: Option<String>,
}

impl<'a> Data<'a> {
    pub fn new(report: &'a CellReport) -> Self {
        let (subject, summary) = (report.subject, report.summary());
        let changed = subject.updates.iter().flat_map(|update| &update.changes).map(|change| change.class);
        let mut classes = BTreeSet::new();
        classes.extend(subject.cell.features.iter().map(|object| object.class).chain(changed));
        let kinds = report.entries.iter().map(|entry| entry.finding.kind);
        Self {
            catalogue: Catalogue::new(&classes, subject.source),
            kinds: kinds
                .map(|kind| (kind.code, KindData { severity: kind.severity, title: kind.title, advice: kind.advice }))
                .collect(),
            findings: report.entries.iter().map(finding).collect(),
            updates: report.update_records().collect(),
            version: review::VERSION,
            decisions: report.decisions.for_cell(&summary.cell, &summary.dataset).into_values().collect(),
            carried: report.decisions.carried(&summary.cell, &summary.dataset),
            scale: summary.scale,
            cell: summary.cell,
            dataset: summary.dataset,
        }
    }
}

fn finding<'a>(entry: &'a Entry) -> FindingData<'a> {
    let finding = &*entry.finding;
    FindingData {
        id: &entry.id,
        code: finding.kind.code,
        status: entry.status,
        clause: wording::citation(&finding.clause),
        message: &finding.message,
        key: &finding.key,
        sources: &finding.sources,
        objects: finding.objects.iter().map(|&(_, foid)| foid).collect(),
        at: geometry::encode(finding.position),
        fingerprint: &entry.fingerprint,
        acceptance: entry.acceptance.map(Decision::subject),
        about: entry.about.map(Decision::subject),
    }
}
