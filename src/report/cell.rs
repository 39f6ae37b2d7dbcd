//! A cell's findings, weighed against the reviewers' decisions.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};
use serde::Serialize;

use super::{Subject, Summary, ids, placing, wording};
use crate::finding::Finding;
use crate::finding::kinds::review::{CORRECTION_APPLIED, CORRECTION_REFUSED, CORRECTION_STALE, DECISION_STALE};
use crate::review::{self, CellDecisions, Decision, Decisions, Fingerprint, Mark, Marks, Verdict, dataset_name};
use crate::s101::Feature;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Status {
    Open,
    /// It was accepted, but its source has changed since.
    Reopened,
    Accepted,
}

impl Status {
    pub fn word(self) -> &'static str {
        match self {
            Self::Open => "open",
            Self::Reopened => "reopened",
            Self::Accepted => "accepted",
        }
    }
}

/// A finding as the reports show it.
pub struct Entry<'a> {
    pub finding: Cow<'a, Finding>,
    pub id: String,
    pub fingerprint: Fingerprint,
    pub status: Status,
    /// The decision that closed it, now or before it reopened.
    pub acceptance: Option<&'a Decision>,
    /// The decision that it reports on, if it is a correction's finding or says that an acceptance is stale.
    pub about: Option<&'a Decision>,
}

impl Entry<'_> {
    /// What happened and what to do.
    pub fn message(&self) -> String {
        format!("{} {}", self.finding.message, self.finding.kind.advice).trim().into()
    }

    pub fn note(&self) -> &str {
        self.acceptance.or(self.about).map_or("", |decision| &decision.note)
    }
}

/// The reports of one cell.
pub struct CellReport<'a> {
    pub(super) subject: Subject<'a>,
    pub(super) decisions: &'a Decisions,
    /// Most urgent first, and findings of one kind together.
    pub(super) entries: Vec<Entry<'a>>,
}

impl<'a> CellReport<'a> {
    pub fn new(subject: Subject<'a>, decisions: &'a Decisions) -> Self {
        let decided = decisions.for_cell(&subject.cell.header.name, &subject.source.header.name);
        // A correction typed in a finding's row closes that finding, but an acceptance comes first.
        let mut closing: Vec<_> = decided.values().copied().filter(|decision| !decision.finding.is_empty()).collect();
        closing.sort_by_key(|decision| decision.verdict == Verdict::Accept);
        let closing = closing.into_iter().map(|decision| (decision.finding.as_str(), decision)).collect();
        let mut judge = Judge { decided: &decided, closing, marks: Marks::new(subject.source) };

        let findings = placing::complete(subject).zip(ids::assign(subject.findings, subject.source));
        let mut entries: Vec<_> = findings.map(|(finding, id)| judge.entry(finding, id)).collect();
        let stale = stale_acceptances(&decided, &entries);
        let stale_ids = ids::assign(&stale, subject.source);
        entries.extend(stale.into_iter().zip(stale_ids).map(|(finding, id)| judge.entry(Cow::Owned(finding), id)));
        entries.sort_by_key(|entry| (entry.finding.kind.severity, entry.finding.kind.code));
        Self { subject, decisions, entries }
    }

    pub fn entries(&self) -> &[Entry<'a>] {
        &self.entries
    }

    pub fn summary(&self) -> Summary {
        let Subject { cell, source, .. } = self.subject;
        let mut summary = Summary {
            cell: dataset_name(&cell.header.name),
            dataset: dataset_name(&source.header.name),
            source_file: self.subject.source_file.into(),
            edition: cell.header.edition,
            update: cell.header.update,
            scale: cell.parameters.compilation_scale,
            objects: cell.features.len(),
            cancelled: self.subject.cancelled,
            ..Summary::default()
        };
        for entry in &self.entries {
            match entry.status {
                Status::Accepted => summary.accepted += 1,
                Status::Open | Status::Reopened => summary.open.count(entry.finding.kind.severity),
            }
        }
        summary
    }

    pub(super) fn sources(&self, finding: &Finding) -> impl Iterator<Item = &'a Feature> {
        finding.sources.iter().filter_map(|&index| self.subject.source.features.get(index))
    }
}

struct Judge<'a, 'b> {
    decided: &'b CellDecisions<'a>,
    /// By the id of the finding that each closes.
    closing: FxHashMap<&'a str, &'a Decision>,
    marks: Marks<'a>,
}

impl<'a> Judge<'a, '_> {
    fn entry(&mut self, finding: Cow<'a, Finding>, id: String) -> Entry<'a> {
        let fingerprint = self.fingerprint(&finding);
        let is_about_decision =
            [&CORRECTION_APPLIED, &CORRECTION_REFUSED, &CORRECTION_STALE, &DECISION_STALE].contains(&finding.kind);
        let about = self.decided.get(finding.key.as_str()).copied().filter(|_| is_about_decision);
        let holds = |decision: &&Decision| decision.fingerprint.as_ref().is_some_and(|seen| seen.covers(&fingerprint));
        // A correction that failed must not close the finding that says so.
        let own =
            self.closing.get(id.as_str()).copied().filter(|own| !is_about_decision || own.verdict == Verdict::Accept);
        // A group that has shrunk to one feature has another id.
        let has_shrunk = finding.sources.len() == 1 && !self.closing.is_empty();
        let of_group =
            || self.closing.get(has_shrunk.then(|| ids::as_group(&finding))?.as_str()).copied().filter(holds);
        let acceptance = own.or_else(of_group);
        let status = match &acceptance {
            _ if finding.kind == &CORRECTION_APPLIED => Status::Accepted,
            Some(decision) if holds(decision) => Status::Accepted,
            Some(_) => Status::Reopened,
            None => Status::Open,
        };
        Entry { finding, id, fingerprint, status, acceptance, about }
    }

    /// A finding with no source feature stands for as long as it says the same of the same place.
    fn fingerprint(&mut self, finding: &Finding) -> Fingerprint {
        let mut marks: Vec<_> = finding.sources.iter().filter_map(|&index| self.marks.of(index)).collect();
        if marks.is_empty() {
            let place = finding.position.map(wording::degrees_and_minutes).unwrap_or_default();
            marks.push(Mark::of_texts([finding.message.as_str(), &place]));
        }
        Fingerprint::new(marks)
    }
}

fn stale_acceptances(decided: &CellDecisions, entries: &[Entry]) -> Vec<Finding> {
    let used: FxHashSet<_> = entries.iter().filter_map(|entry| Some(entry.acceptance?.finding.as_str())).collect();
    let stale =
        decided.iter().filter(|(id, decision)| decision.verdict == Verdict::Accept && !used.contains(id.as_str()));
    let finding = |(id, _): (&String, _)| {
        let message = format!("Finding {id} was accepted, but this conversion does not raise it.");
        Finding::new(&DECISION_STALE, review::CLAUSE, message).key(id.as_str())
    };
    stale.map(finding).collect()
}
