//! Weighs a cell's findings against the reviewers' decisions.

use std::borrow::Cow;

use indexmap::IndexMap;
use rustc_hash::{FxHashMap, FxHashSet};

use super::entry::{Entry, Part, Status};
use super::{Subject, causes, placing, wording};
use crate::finding::kinds::review as kinds;
use crate::finding::{Finding, Severity};
use crate::identity::Foid;
use crate::review::{CLAUSE, CellDecisions, Decision, Decisions, Fingerprint, Mark, Marks, Verdict, ids};
use crate::s101::Dataset;

/// Most urgent first, and findings of one kind together.
pub fn entries<'a>(subject: Subject<'a>, decisions: &'a Decisions) -> Vec<Entry<'a>> {
    let names = (subject.cell.header.name.as_str(), subject.source.header.name.as_str());
    let mut judge = Judge::new(subject, decisions.for_cell(names.0, names.1));
    let findings = placing::complete(subject).zip(ids::assign(subject.findings, subject.source));
    let parts: Vec<_> = findings.map(|(finding, id)| judge.part(finding, id)).collect();
    let mut entries = judge.merge(parts);

    let conflict = |(key, message)| Finding::new(&kinds::DECISION_CONFLICT, CLAUSE, message).key(key);
    let mut further = stale_acceptances(&judge.decided, &entries);
    further.extend(decisions.conflicts(Some(names)).into_iter().map(conflict));
    for (id, finding) in ids::assign(&further, subject.source).into_iter().zip(further) {
        let part = judge.part(Cow::Owned(finding), id);
        entries.push(judge.entry(vec![part], ""));
    }
    entries.sort_by_key(|entry| (entry.severity, entry.finding.kind.code));
    entries
}

struct Judge<'a> {
    decided: CellDecisions<'a>,
    /// By the id of the finding that each closes.
    closing: FxHashMap<&'a str, &'a Decision>,
    source: &'a Dataset,
    marks: Marks<'a>,
    origins: FxHashMap<Foid, usize>,
    /// How often each question has been asked of each feature.
    asked: FxHashMap<(Mark, Option<usize>), usize>,
}

impl<'a> Judge<'a> {
    fn new(subject: Subject<'a>, decided: CellDecisions<'a>) -> Self {
        let applied = subject.findings.iter().filter(|finding| finding.kind.code == kinds::CORRECTION_APPLIED.code);
        // A correction made on a finding closes it, if it was applied. An acceptance comes first.
        let corrections = applied.filter_map(|finding| decided.get(finding.key.as_str()));
        let closing = corrections.chain(decided.values().filter(|decision| decision.verdict == Verdict::Accept));
        let closing = closing.filter(|decision| !decision.finding.is_empty());
        Self {
            closing: closing.map(|&decision| (decision.finding.as_str(), decision)).collect(),
            decided,
            source: subject.source,
            marks: Marks::new(subject.source),
            origins: subject.origins.iter().copied().collect(),
            asked: FxHashMap::default(),
        }
    }

    /// Marks a finding by its features, by the question that it asks and by its evidence.
    fn part(&mut self, finding: Cow<'a, Finding>, id: String) -> Part<'a> {
        let mut marks = self.source_marks(&finding);
        if finding.kind.severity != Severity::Note || finding.is_unsafe {
            let sources = finding.objects.iter().filter_map(|(_, foid)| self.origins.get(foid));
            marks.extend(sources.filter_map(|&source| self.marks.of(source)));
        }
        let topic = finding.key.split(' ').next().unwrap_or_default();
        let question = [finding.kind.code, finding.clause.as_str(), topic];
        let (mark, first) = (Mark::of_texts(question), finding.sources.first().copied());
        let repeat = *self.asked.entry((mark, first)).and_modify(|count| *count += 1).or_default();
        marks.push(mark);
        if repeat > 0 && first.is_some() {
            let place = format!("{repeat} {}", marks[0]);
            marks.push(Mark::of_texts(question.into_iter().chain([place.as_str()])));
        }
        marks.extend(finding.is_unsafe.then(|| Mark::of_texts(question.into_iter().chain(["unsafe"]))));
        marks.extend(finding.evidence.iter().map(|&digest| Mark::of_evidence(digest)));
        Part { finding, id, marks }
    }

    /// A finding with no source feature stands for as long as it says the same of the same place.
    fn source_marks(&mut self, finding: &Finding) -> Vec<Mark> {
        let mut marks: Vec<_> = finding.sources.iter().filter_map(|&index| self.marks.of(index)).collect();
        if marks.is_empty() {
            let place = finding.position.map(wording::degrees_and_minutes).unwrap_or_default();
            marks.push(Mark::of_texts([finding.message.as_str(), &place]));
        }
        marks
    }

    /// One entry for each cause. A finding that was decided by itself keeps an entry of its own.
    fn merge(&mut self, parts: Vec<Part<'a>>) -> Vec<Entry<'a>> {
        let causes = causes::of(&parts.iter().map(|part| &*part.finding).collect::<Vec<_>>());
        let mut groups = IndexMap::<String, (String, Vec<_>)>::new();
        for (part, cause) in parts.into_iter().zip(causes) {
            let is_decided = self.closing.contains_key(part.id.as_str()) || self.under_former_id(&part).is_some();
            let (cause, is_folded) = cause.map(|cause| (cause.id, cause.is_folded)).unwrap_or_default();
            let id = if is_decided || cause.is_empty() { &part.id } else { &cause };
            groups.entry(id.clone()).or_insert((cause, Vec::new())).1.push((is_folded, part));
        }
        let entry = |(cause, mut parts): (String, Vec<(bool, Part<'a>)>)| {
            parts.sort_by_key(|&(is_folded, _)| is_folded);
            self.entry(parts.into_iter().map(|(_, part)| part).collect(), &cause)
        };
        groups.into_values().map(entry).collect()
    }

    /// The decision that closes a finding under an id that it used to have.
    fn under_former_id(&mut self, part: &Part) -> Option<&'a Decision> {
        if self.closing.is_empty() {
            return None;
        }
        ids::former(&part.finding, self.source).iter().find_map(|id| {
            let decision = *self.closing.get(id.as_str())?;
            self.holds(decision, &part.finding, &part.fingerprint()).then_some(decision)
        })
    }

    fn holds(&mut self, decision: &Decision, finding: &Finding, fingerprint: &Fingerprint) -> bool {
        decision.fingerprint.as_ref().is_some_and(|seen| match seen.is_of_version_1() {
            true => seen.covers(&Fingerprint::of_version_1(self.source_marks(finding))),
            false => seen.covers(fingerprint),
        })
    }

    fn entry(&mut self, parts: Vec<Part<'a>>, cause: &str) -> Entry<'a> {
        let under_former_id = if let [only] = &parts[..] { self.under_former_id(only) } else { None };
        let mut entry = Entry::new(parts, cause);
        let finding = &*entry.finding;
        let is_about_decision = finding.clause == CLAUSE;
        let is_carrier = is_about_decision && finding.kind.code != kinds::DECISION_CONFLICT.code;
        entry.about = self.decided.get(finding.key.as_str()).copied().filter(|_| is_carrier);

        // A correction closes neither the finding that says that it failed, nor one that it has not removed the need of.
        let may_close = |decision: &&Decision| {
            decision.verdict == Verdict::Accept
                || (!is_about_decision && (!entry.needs_note() || decision.is_of_version_1()))
        };
        let named = [entry.id.as_str(), cause].map(|id| self.closing.get(id).copied());
        let candidates: Vec<_> =
            [named[0], under_former_id, named[1]].into_iter().flatten().filter(may_close).collect();
        let holding = candidates.iter().copied().find(|decision| self.holds(decision, finding, &entry.fingerprint));
        let is_reasoned = |decision: &&Decision| {
            !entry.needs_note() || decision.is_of_version_1() || decision.note.chars().any(char::is_alphanumeric)
        };
        let standing = self.standing(finding);
        let closer = holding.filter(is_reasoned).or(standing.filter(|_| !entry.needs_note()));
        let lacks_note = closer.is_none() && holding.is_some();
        entry.obstacle = match standing {
            _ if lacks_note => Some("accepting it needs a note that says why"),
            Some(_) if closer.is_none() => {
                Some("no standing decision covers a Critical result or an unsafe difference")
            }
            _ => None,
        };
        entry.acceptance = closer.or(candidates.first().copied()).filter(|_| !lacks_note);
        entry.status = match entry.acceptance {
            _ if finding.kind.code == kinds::CORRECTION_APPLIED.code => Status::Accepted,
            Some(_) if closer.is_some() => Status::Accepted,
            Some(_) => Status::Reopened,
            None => Status::Open,
        };
        entry
    }

    fn standing(&self, Finding { kind, clause, .. }: &Finding) -> Option<&'a Decision> {
        let decision = |clause| self.decided.get(&Verdict::standing_subject(kind.code, clause)).copied();
        let stands = |decision: &&Decision| matches!(decision.verdict, Verdict::Always { .. });
        [clause.as_str(), ""].into_iter().filter_map(decision).find(stands)
    }
}

fn stale_acceptances(decided: &CellDecisions, entries: &[Entry]) -> Vec<Finding> {
    let closing = entries.iter().filter_map(|entry| Some(entry.acceptance?.finding.as_str()));
    let used: FxHashSet<_> = closing.chain(entries.iter().map(|entry| entry.id.as_str())).collect();
    let stale =
        decided.iter().filter(|(id, decision)| decision.verdict == Verdict::Accept && !used.contains(id.as_str()));
    let finding = |(id, _): (&String, _)| {
        let message = format!("Finding {id} was accepted, but this conversion does not raise it.");
        Finding::new(&kinds::DECISION_STALE, CLAUSE, message).key(id.as_str())
    };
    stale.map(finding).collect()
}
