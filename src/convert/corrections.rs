//! Applying a reviewer's corrections to the converted objects.

use rustc_hash::FxHashMap;

use super::{Draft, Object};
use crate::finding::Finding;
use crate::finding::kinds::review::{CORRECTION_APPLIED, CORRECTION_OUTDATED, CORRECTION_REFUSED, CORRECTION_STALE};
use crate::review::{CLAUSE, Decision, Decisions, Marks, Verdict};
use crate::s57::{Attr, Attributes, Class};
use crate::topology::Geometry;

/// Runs once the cell has its name and every object its FOID. Each correction gets a finding, keyed by its subject.
pub fn correct(draft: &mut Draft, decisions: &Decisions) {
    let mut corrections = decisions.for_cell(&draft.header.name, &draft.source.header.name);
    corrections.retain(|_, decision| decision.verdict != Verdict::Accept);
    if corrections.is_empty() {
        return;
    }
    let ids: FxHashMap<_, _> = draft.live().map(|(id, object)| (object.foid, id)).collect();
    let mut marks = Marks::new(draft.source);
    for (subject, Decision { verdict, fingerprint, .. }) in corrections {
        let finding = |kind, message| Finding::new(kind, CLAUSE, message).key(subject.as_str());
        let Some(&id) = verdict.object().and_then(|foid| ids.get(&foid)) else {
            draft.raise(finding(&CORRECTION_STALE, format!("The cell has no object for the correction `{verdict}`.")));
            continue;
        };
        let object = &mut draft.objects[id];
        let (class, foid, source) = (object.class, object.foid, object.source);
        // Named here, since an object that is left out is not in the cell for anything else to name.
        let about_object = |mut finding: Finding| {
            finding.objects.push((class, foid));
            finding.sources.extend(source);
            finding
        };
        let mut findings = Vec::new();
        match apply(object, verdict) {
            Err(cause) => findings.push(finding(&CORRECTION_REFUSED, format!("`{verdict}` was not applied: {cause}."))),
            Ok(done) => {
                let mark = source.and_then(|source| marks.of(source));
                if mark.zip(fingerprint.as_ref()).is_some_and(|(mark, seen)| !seen.contains(mark)) {
                    let message = format!("{done} The source feature has changed since that was decided.");
                    findings.push(finding(&CORRECTION_OUTDATED, message));
                }
                findings.push(finding(&CORRECTION_APPLIED, done));
            }
        }
        let position = draft.topology.anchor(&draft.objects[id].geometry);
        for finding in findings {
            draft.raise(Finding { position, ..about_object(finding) });
        }
    }
}

/// Says what was done, or why it cannot be.
fn apply(object: &mut Object, verdict: &Verdict) -> Result<String, String> {
    let class = object.class;
    let old = |attributes: &Attributes, attribute: Attr| match attributes.get(attribute) {
        Some(value) => format!("the conversion gave {}", attribute.describe(value)),
        None => "the conversion gave no such attribute".into(),
    };
    match *verdict {
        Verdict::Accept => Ok(String::new()),
        _ if object.removed => Err("another decision leaves the object out".into()),
        Verdict::Set(_, attribute, _) if !class.allows(attribute) => Err(format!("{class} cannot have {attribute}")),
        Verdict::Set(_, attribute, ref value) => {
            let old = old(&object.attributes, attribute);
            object.attributes.set(attribute, value.as_str());
            Ok(format!("{attribute} of {class} was set to {}; {old}.", attribute.describe(value)))
        }
        Verdict::Remove(_, attribute) if is_needed(object, attribute) => {
            Err(format!("{attribute} is mandatory for {class}; set it to an empty value if it is unknown"))
        }
        Verdict::Remove(_, attribute) => {
            let old = old(&object.attributes, attribute);
            object.attributes.remove(attribute).ok_or_else(|| format!("this {class} has no {attribute}"))?;
            Ok(format!("{attribute} was removed from {class}; {old}."))
        }
        Verdict::Omit(_) if class == Class::M_COVR => Err("a cell needs its coverage".into()),
        Verdict::Omit(_) if matches!(object.geometry, Geometry::Area(_)) && class.is_group_1(3) => {
            Err("it would leave a hole in the Skin of the Earth".into())
        }
        Verdict::Omit(_) => {
            object.removed = true;
            Ok(format!("{class} {} was left out.", object.foid))
        }
    }
}

/// Whether the object would lack a mandatory attribute without this one.
fn is_needed(object: &Object, attribute: Attr) -> bool {
    let is_only_one = |group: &&[Attr]| {
        group.contains(&attribute)
            && group.iter().all(|&other| other == attribute || object.attributes.get(other).is_none())
    };
    object.class.mandatory().iter().any(is_only_one)
}
