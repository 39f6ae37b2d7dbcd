//! The reports of one cell, and what they say of it as a whole.

use super::entry::{Entry, Status};
use super::{Checksum, Question, State, Subject, Summary, judge, seen, settings, wording};
use crate::finding::kinds::review::{CORRECTION_APPLIED, DECISION_CONFLICT};
use crate::finding::{Finding, Severity};
use crate::review::{Decisions, dataset_name, may_stand};
use crate::s101::Feature;

/// How much of a message the index shows.
const LONGEST_QUESTION: usize = 400;

pub struct CellReport<'a> {
    pub(super) subject: Subject<'a>,
    pub(super) decisions: &'a Decisions,
    pub(super) entries: Vec<Entry<'a>>,
    pub(super) files: Vec<Checksum>,
    checked: State,
}

impl<'a> CellReport<'a> {
    pub fn new(subject: Subject<'a>, decisions: &'a Decisions) -> Self {
        let entries = judge::entries(subject, decisions);
        Self { subject, decisions, entries, files: Vec::new(), checked: State::default() }
    }

    /// Names the files that were written, and says whether the S-58 checks ran on them. The number of
    /// unsafe differences is `None` if they were not compared with the source.
    pub fn covering(self, files: Vec<Checksum>, validated: bool, unsafe_differences: Option<usize>) -> Self {
        let equivalent = unsafe_differences.map(|count| count == 0);
        let unsafe_differences = unsafe_differences.unwrap_or_default();
        Self { files, checked: State { validated, equivalent, unsafe_differences, ..State::default() }, ..self }
    }

    pub fn entries(&self) -> &[Entry<'a>] {
        &self.entries
    }

    /// With the open questions, for the index.
    pub fn summary(&self) -> Summary {
        let is_asking = |entry: &&Entry| entry.status != Status::Accepted && entry.severity != Severity::Note;
        let questions = self.entries.iter().filter(is_asking).map(|entry| self.question(entry)).collect();
        Summary { questions, ..self.outline() }
    }

    pub(super) fn outline(&self) -> Summary {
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
            state: self.checked.clone(),
            ..Summary::default()
        };
        for entry in &self.entries {
            match entry.status {
                Status::Accepted => summary.accepted += 1,
                Status::Open | Status::Reopened => summary.open.count(entry.severity),
            }
            let code = entry.finding.kind.code;
            summary.state.critical += entry.critical_results();
            summary.state.corrections += usize::from(code == CORRECTION_APPLIED.code);
            summary.warnings.extend(entry.obstacle.map(|why| format!("{} ({code}) stays open: {why}", entry.id)));
            summary.warnings.extend((code == DECISION_CONFLICT.code).then(|| wording::plain(&entry.finding.message)));
        }
        summary
    }

    fn question(&self, entry: &Entry) -> Question {
        let (Finding { kind, clause, .. }, (message, _)) = (&*entry.finding, settings::split(&entry.finding));
        let start: String = message.chars().take(LONGEST_QUESTION).collect();
        Question {
            id: entry.id.clone(),
            code: kind.code.into(),
            is_action: entry.severity == Severity::Action,
            is_reopened: entry.status == Status::Reopened,
            clause: clause.to_string(),
            message: wording::plain(&start) + if start.len() < message.len() { " …" } else { "" },
            features: entry.finding.sources.len(),
            needs_note: entry.needs_note(),
            may_stand: !entry.needs_note() && may_stand(kind.code),
            setting: settings::lines(entry, self.subject),
            fingerprint: entry.fingerprint.to_string(),
            seen: seen::in_words(entry, self.subject.source),
        }
    }

    pub(super) fn sources(&self, finding: &Finding) -> impl Iterator<Item = &'a Feature> {
        finding.sources.iter().filter_map(|&index| self.subject.source.features.get(index))
    }
}
