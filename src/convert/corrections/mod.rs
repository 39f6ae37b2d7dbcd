//! Applying a reviewer's corrections, each only to the source that it was made on.

mod edit;
mod risk;

use rustc_hash::FxHashMap;

use super::{Draft, ObjectId, identifiers};
use crate::finding::Finding;
use crate::finding::kinds::review as kinds;
use crate::identity::{Foid, stable_hash};
use crate::review::{CLAUSE, CellDecisions, Decision, Decisions, Mark, Marks, Verdict, ids};
use crate::s57::{Attr, Class};

/// The corrections to one cell. Each gets a finding, keyed by its subject.
pub struct Corrections<'d, 's> {
    decided: CellDecisions<'d>,
    /// Those that have had no turn yet.
    waiting: CellDecisions<'d>,
    marks: Marks<'s>,
}

/// How the source stands to what the reviewer saw.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Ground {
    Unchanged,
    Changed,
    Unknown,
}

impl<'d, 's> Corrections<'d, 's> {
    pub fn new(draft: &Draft<'s>, decisions: &'d Decisions) -> Option<Self> {
        let decided = decisions.for_cell(&draft.header.name, &draft.source.header.name);
        let mut waiting = decided.clone();
        waiting.retain(|_, decision| decision.verdict.object().is_some());
        (!waiting.is_empty()).then(|| Self { decided, waiting, marks: Marks::new(draft.source) })
    }

    /// The depths of the Skin of the Earth go first, since labels, EXPSOU and accuracies are derived from them.
    pub fn correct_depths(&mut self, draft: &mut Draft) {
        let is_of_depth =
            |decision: &Decision| matches!(decision.verdict.attribute(), Some(Attr::DRVAL1 | Attr::DRVAL2));
        if !self.waiting.values().any(|decision| is_of_depth(decision)) {
            return;
        }
        // A FOID depends only on its object's source and role, so these objects get the same ones again.
        let raised = draft.findings.len();
        identifiers::assign(draft);
        draft.findings.truncate(raised);
        let areas = draft.of_class(&[Class::DEPARE, Class::DRGARE]);
        let areas: FxHashMap<_, _> = areas.into_iter().map(|id| (draft.objects[id].foid, id)).collect();
        for (subject, decision) in std::mem::take(&mut self.waiting) {
            match object_of(decision, &areas).filter(|_| is_of_depth(decision)) {
                Some(id) => self.correct(draft, id, &subject, decision),
                None => _ = self.waiting.insert(subject, decision),
            }
        }
    }

    /// Runs once every object has its FOID.
    pub fn correct_the_rest(mut self, draft: &mut Draft) {
        let objects: FxHashMap<_, _> = draft.live().map(|(id, object)| (object.foid, id)).collect();
        for (subject, decision) in std::mem::take(&mut self.waiting) {
            if let Some(id) = object_of(decision, &objects) {
                self.correct(draft, id, &subject, decision);
            } else {
                let message = format!("The cell has no object for the correction `{}`.", decision.verdict);
                draft.raise(Finding::new(&kinds::CORRECTION_STALE, CLAUSE, message).key(subject));
            }
        }
    }

    fn correct(&mut self, draft: &mut Draft, id: ObjectId, subject: &str, decision: &Decision) {
        let (verdict, object) = (&decision.verdict, &draft.objects[id]);
        let given = match verdict.attribute().map(|attribute| (attribute, object.attributes.get(attribute))) {
            Some((attribute, Some(value))) => format!("{attribute} is {}", attribute.describe(value)),
            Some((attribute, None)) => format!("There is no {attribute}"),
            None => "The object is in the cell".into(),
        };
        let value = stable_hash(&[subject.as_bytes(), given.as_bytes()]);
        // Named here, since an object that is left out is not in the cell for anything else to name.
        let about = Finding {
            objects: vec![(object.class, object.foid)],
            sources: object.source.into_iter().collect(),
            position: draft.topology.anchor(&object.geometry),
            evidence: vec![value],
            ..Finding::new(&kinds::CORRECTION_OUTDATED, CLAUSE, "").key(subject)
        };
        let finding = |kind, message| Finding { kind, message, ..about.clone() };
        if let Some(cause) = edit::refusal(object, verdict) {
            return draft.raise(finding(&kinds::CORRECTION_REFUSED, format!("`{verdict}` was not applied: {cause}.")));
        }

        let mark = object.source.and_then(|source| self.marks.of(source));
        let ground = match (decision.fingerprint.as_ref().filter(|seen| seen.lists_each()), mark) {
            (Some(seen), Some(mark)) if !seen.contains(mark) => Ground::Changed,
            // An object with no source is known by the value that is corrected.
            (Some(seen), _) if mark.is_some() || seen.contains(Mark::of_evidence(value)) => Ground::Unchanged,
            _ => Ground::Unknown,
        };
        let followers = edit::followers(draft, id, verdict, &self.decided);
        let is_risky = |&id: &ObjectId| risk::could_be_less_safe(&draft.objects[id], verdict);
        let doubt = match ground {
            Ground::Changed if self.was_confirmed(&ids::alone(&about, draft.source), mark) => {
                let message = format!("The source feature has changed since `{verdict}` was decided.");
                draft.raise(finding(&kinds::CORRECTION_OUTDATED, message));
                None
            }
            Ground::Changed => {
                Some((&kinds::CORRECTION_OUTDATED, "the source feature has changed since it was decided"))
            }
            Ground::Unknown if followers.iter().chain([&id]).any(is_risky) => {
                Some((&kinds::CORRECTION_BLIND, "it could be less safe than the source, and has no fingerprint of it"))
            }
            _ => None,
        };
        if let Some((kind, why)) = doubt {
            draft.raise(finding(kind, format!("`{verdict}` was not applied: {why}. {given}, as the source gives.")));
            return draft.raise(finding(&kinds::CORRECTION_WITHHELD, format!("`{verdict}` was not applied.")));
        }
        let mut done = edit::apply(draft, id, verdict);
        let mut objects = about.objects.clone();
        for follower in followers {
            edit::apply(draft, follower, verdict);
            let follower = &draft.objects[follower];
            done += &format!(" The {} that was made with it follows.", follower.class);
            objects.push((follower.class, follower.foid));
        }
        draft.raise(Finding { objects, ..finding(&kinds::CORRECTION_APPLIED, done) });
    }

    /// In version 1, accepting `correction-outdated` said that the correction holds for the changed source.
    fn was_confirmed(&self, outdated: &str, mark: Option<Mark>) -> bool {
        let acceptance = self.decided.get(outdated).filter(|it| it.verdict == Verdict::Accept && it.is_of_version_1());
        acceptance.and_then(|it| it.fingerprint.as_ref()).zip(mark).is_some_and(|(seen, mark)| seen.contains(mark))
    }
}

fn object_of(decision: &Decision, objects: &FxHashMap<Foid, ObjectId>) -> Option<ObjectId> {
    objects.get(&decision.verdict.object()?).copied()
}
