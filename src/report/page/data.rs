//! What a cell's page is given beside its chart. `web/src/types.d.ts` describes it to the script; it is no contract with anyone else.

use std::collections::{BTreeMap, BTreeSet};

use serde::Serialize;

use super::catalogue::Catalogue;
use super::geometry;
use crate::finding::kinds::review::CORRECTION_OUTDATED;
use crate::finding::{Finding, Severity};
use crate::identity::Foid;
use crate::report::entry::{Entry, Status};
use crate::report::json::UpdateRecord;
use crate::report::seen::{self, Since};
use crate::report::{CellReport, Subject, settings, wording};
use crate::review::{self, Decision, Fingerprint, Verdict};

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
    decisions: Vec<Decision>,
    carried: Option<Vec<&'a Decision>>,
}

#[derive(Serialize)]
struct KindData {
    title: &'static str,
    advice: &'static str,
}

#[derive(Serialize)]
struct FindingData<'a> {
    id: &'a str,
    code: &'a str,
    severity: Severity,
    status: Status,
    clause: String,
    /// It often holds the code of the attribute in question.
    key: &'a str,
    parts: Vec<PartData<'a>>,
    fingerprint: &'a Fingerprint,
    seen: String,
    since: Vec<Since>,
    setting: String,
    is_critical: bool,
    is_unsafe: bool,
    needs_note: bool,
    /// The subjects of the decision that closed it and of the one that it reports on.
    acceptance: Option<String>,
    about: Option<String>,
    standing: Option<&'a Decision>,
}

#[derive(Serialize)]
struct PartData<'a> {
    /// The check, if it is an S-58 result that restates the first part.
    restating: Option<&'a str>,
    message: &'a str,
    sources: &'a [usize],
    objects: Vec<Foid>,
    at: String,
    fix: Option<&'a str>,
    /// The acceptance that has lapsed does not cover it.
    is_new: bool,
}

impl<'a> Data<'a> {
    pub fn new(report: &'a CellReport) -> Self {
        let (subject, summary) = (report.subject, report.outline());
        let changed = subject.updates.iter().flat_map(|update| &update.changes).map(|change| change.class);
        let mut classes = BTreeSet::new();
        classes.extend(subject.cell.features.iter().map(|object| object.class).chain(changed));
        let kinds = report.entries.iter().map(|entry| entry.finding.kind);
        Self {
            catalogue: Catalogue::new(&classes, subject.source),
            kinds: kinds.map(|kind| (kind.code, KindData { title: kind.title, advice: kind.advice })).collect(),
            findings: report.entries.iter().map(|entry| finding(entry, subject)).collect(),
            updates: report.update_records().collect(),
            version: review::VERSION,
            decisions: own_decisions(report, &summary.cell, &summary.dataset),
            carried: report.decisions.carried(&summary.cell, &summary.dataset),
            scale: summary.scale,
            cell: summary.cell,
            dataset: summary.dataset,
        }
    }
}

/// An acceptance of version 1 that holds is given today's fingerprint, so that once saved it covers no more than now.
fn own_decisions(report: &CellReport, cell: &str, dataset: &str) -> Vec<Decision> {
    let decided = report.decisions.for_cell(cell, dataset).into_iter();
    let mut own: BTreeMap<_, _> =
        decided.filter(|(_, it)| !it.is_for_every_cell()).map(|(subject, it)| (subject, it.clone())).collect();
    let holding = report.entries.iter().filter(|entry| entry.status == Status::Accepted);
    // Accepting this kind meant something else in version 1.
    for entry in holding.filter(|entry| entry.finding.kind.code != CORRECTION_OUTDATED.code) {
        if let Some(old) = own.get_mut(&entry.id).filter(|it| it.verdict == Verdict::Accept && it.is_of_version_1()) {
            old.fingerprint = Some(entry.fingerprint.clone());
            (old.note, old.seen) = (entry.lasting_note().into(), seen::in_words(entry, report.subject.source));
        }
    }
    own.into_values().collect()
}

fn finding<'a>(entry: &'a Entry, subject: Subject) -> FindingData<'a> {
    let finding = &*entry.finding;
    let lapsed = entry.acceptance.filter(|_| entry.status == Status::Reopened).and_then(|it| it.fingerprint.as_ref());
    let is_new =
        |at: usize| lapsed.zip(entry.parts.get(at)).is_some_and(|(seen, part)| !seen.covers(&part.fingerprint()));
    let part = |(at, part): (usize, &'a Finding)| PartData {
        restating: (part.kind.code.starts_with("s58-") && (part.kind, &part.clause) != (finding.kind, &finding.clause))
            .then_some(part.clause.as_str()),
        message: settings::split(part).0,
        sources: &part.sources,
        objects: part.objects.iter().map(|&(_, foid)| foid).collect(),
        at: geometry::encode(part.position),
        fix: part.fix.as_deref(),
        is_new: is_new(at),
    };
    FindingData {
        id: &entry.id,
        code: finding.kind.code,
        severity: entry.severity,
        status: entry.status,
        clause: wording::citation(&finding.clause),
        key: &finding.key,
        parts: entry.raised().enumerate().map(part).collect(),
        fingerprint: &entry.fingerprint,
        seen: seen::in_words(entry, subject.source),
        since: seen::since(entry, subject.source),
        setting: settings::lines(entry, subject),
        is_critical: entry.critical_results() > 0,
        is_unsafe: finding.is_unsafe,
        needs_note: entry.needs_note(),
        acceptance: entry.acceptance.filter(|it| !it.is_for_every_cell()).map(Decision::subject),
        about: entry.about.map(Decision::subject),
        standing: entry.standing(),
    }
}
