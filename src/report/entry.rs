//! A finding as the reports show it: all that has one cause, and what was decided about it.

use std::borrow::Cow;

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::{settings, wording};
use crate::finding::kinds::validation::CRITICAL;
use crate::finding::{Finding, Severity};
use crate::review::{Decision, Fingerprint, Mark, Verdict};

/// A merged message stops here, well within a spreadsheet cell. The page and the JSON list every part.
const LONGEST_MESSAGE: usize = 20_000;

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

/// A finding as it was raised.
pub struct Part<'a> {
    pub finding: Cow<'a, Finding>,
    pub id: String,
    pub marks: Vec<Mark>,
}

impl Part<'_> {
    pub fn fingerprint(&self) -> Fingerprint {
        Fingerprint::new(self.marks.clone())
    }
}

pub struct Entry<'a> {
    /// Of several parts, the first with the messages, features and objects of all.
    pub finding: Cow<'a, Finding>,
    /// Empty unless there are several.
    pub parts: Vec<Part<'a>>,
    pub id: String,
    pub fingerprint: Fingerprint,
    pub severity: Severity,
    pub status: Status,
    /// The decision that closed it, now or before it reopened.
    pub acceptance: Option<&'a Decision>,
    /// The decision that it reports on, if it is a correction's finding or says that an acceptance is stale.
    pub about: Option<&'a Decision>,
    /// Why a decision that was meant to close it does not.
    pub obstacle: Option<&'static str>,
}

impl<'a> Entry<'a> {
    /// An open entry. `cause` is its id if it has several parts.
    pub(super) fn new(mut parts: Vec<Part<'a>>, cause: &str) -> Self {
        let fingerprint = Fingerprint::new(parts.iter().flat_map(|part| &part.marks).copied().collect());
        let severities = parts.iter().map(|part| &part.finding);
        let severity = severities.map(|it| if it.is_unsafe { Severity::Action } else { it.kind.severity }).min();
        let (finding, id) = match parts.len() {
            1 => parts.pop().map(|part| (part.finding, part.id)),
            _ => None,
        }
        .unwrap_or_else(|| (Cow::Owned(merged(&parts)), cause.into()));
        let severity = severity.unwrap_or(finding.kind.severity);
        let status = Status::Open;
        Self { finding, parts, id, fingerprint, severity, status, acceptance: None, about: None, obstacle: None }
    }

    /// The findings as they were raised.
    pub fn raised(&self) -> impl Iterator<Item = &Finding> {
        self.parts.iter().map(|part| &*part.finding).chain(self.parts.is_empty().then_some(&*self.finding))
    }

    pub fn critical_results(&self) -> usize {
        let of_the_set = usize::from(self.raised().any(|finding| finding.lacks_file));
        self.raised().filter(|finding| finding.kind.code == CRITICAL.code).count() + of_the_set
    }

    /// Only an acceptance of its own closes such a finding, and that must say why.
    pub fn needs_note(&self) -> bool {
        self.finding.is_unsafe || self.critical_results() > 0
    }

    /// What happened and what to do.
    pub fn message(&self) -> String {
        let demand = self.obstacle.map(|why| format!(" It stays open: {why}.")).unwrap_or_default();
        let (prose, lines) = settings::split(&self.finding);
        let message = format!("{prose} {}{demand}", self.finding.kind.advice);
        wording::plain(format!("{}\n\n{lines}", message.trim()).trim())
    }

    /// The decision whose note, reviewer and time go with it.
    pub fn decision(&self) -> Option<&'a Decision> {
        // A correction does not vouch for itself.
        self.acceptance.or(self.about.filter(|_| !self.needs_note()))
    }

    pub fn note(&self) -> &str {
        self.decision().map_or("", |decision| &decision.note)
    }

    /// The note to store with its acceptance from now on.
    pub(super) fn lasting_note(&self) -> &str {
        match self.note() {
            // A reason that was given for something else is no reason for this.
            _ if self.needs_note() && self.status != Status::Accepted => "",
            "" if self.needs_note() => "Accepted before a note was required",
            note => note,
        }
    }

    pub(super) fn standing(&self) -> Option<&'a Decision> {
        self.acceptance.filter(|decision| matches!(decision.verdict, Verdict::Always { .. }))
    }
}

fn merged(parts: &[Part]) -> Finding {
    let findings = || parts.iter().map(|part| &*part.finding);
    let first = &parts[0].finding;
    let cited = |finding: &Finding| match finding.kind.code == first.kind.code && finding.clause == first.clause {
        false if finding.kind.code.starts_with("s58-") => format!("{}: {}", finding.clause, finding.message),
        _ => finding.message.clone(),
    };
    let mut messages = distinct(findings().map(cited)).into_iter();
    let mut message = messages.next().unwrap_or_default();
    while message.len() < LONGEST_MESSAGE
        && let Some(next) = messages.next()
    {
        message = message + " " + &next;
    }
    if messages.len() > 0 {
        message += &format!(" And {} more.", messages.len());
    }
    Finding {
        sources: distinct(findings().flat_map(|finding| &finding.sources).copied()),
        objects: distinct(findings().flat_map(|finding| &finding.objects).copied()),
        position: findings().find_map(|finding| finding.position),
        is_unsafe: findings().any(|finding| finding.is_unsafe),
        ..Finding::new(first.kind, &first.clause, message).key(first.key.clone())
    }
}

fn distinct<T: Clone + Eq + std::hash::Hash>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut seen = FxHashSet::default();
    items.filter(|item| seen.insert(item.clone())).collect()
}
