//! What one correction does to its object, and to the objects that were made with it.

use crate::convert::{Draft, Object, ObjectId, resolution};
use crate::review::{CellDecisions, Verdict};
use crate::s57::{Attr, AttrKind, Class};
use crate::topology::Geometry;

/// What a companion repeats from its feature. A colour or a height that is the same is so by chance.
const SHARED: [Attr; 10] = [
    Attr::OBJNAM,
    Attr::NOBJNM,
    Attr::DATSTA,
    Attr::DATEND,
    Attr::PERSTA,
    Attr::PEREND,
    Attr::SCAMIN,
    Attr::RESTRN,
    Attr::VALSOU,
    Attr::CONDTN,
];

/// Why it cannot be done, if so.
pub fn refusal(object: &Object, verdict: &Verdict) -> Option<String> {
    let class = object.class;
    Some(match *verdict {
        _ if object.removed => "another decision leaves the object out".into(),
        Verdict::Set(_, attribute, _) | Verdict::Add(_, attribute, _) if !class.allows(attribute) => {
            format!("{class} cannot have {attribute}")
        }
        Verdict::Remove(_, attribute) if is_needed(object, attribute) => {
            format!("{attribute} is mandatory for {class}; set it to an empty value if it is unknown")
        }
        Verdict::Remove(_, attribute) if object.attributes.get(attribute).is_none() => {
            format!("this {class} has no {attribute}")
        }
        Verdict::Omit(_) if class == Class::M_COVR => "a cell needs its coverage".into(),
        Verdict::Omit(_) if matches!(object.geometry, Geometry::Area(_)) && class.is_group_1(3) => {
            "it would leave a hole in the Skin of the Earth".into()
        }
        _ => return None,
    })
}

/// Says what was done.
pub fn apply(draft: &mut Draft, id: ObjectId, verdict: &Verdict) -> String {
    let object = &mut draft.objects[id];
    let class = object.class;
    let old =
        match verdict.attribute().and_then(|attribute| Some(attribute.describe(object.attributes.get(attribute)?))) {
            Some(value) => format!("the conversion gave {value}"),
            None => "the conversion gave no such attribute".into(),
        };
    match *verdict {
        Verdict::Set(_, attribute, ref value) => {
            let value = resolution::fitted(attribute, value);
            object.attributes.set(attribute, value.as_str());
            format!("{attribute} of {class} was set to {}; {old}.", attribute.describe(&value))
        }
        Verdict::Add(_, attribute, ref text) => {
            object.attributes.append_text(&draft.profile.text.separator, attribute, text);
            format!("\"{text}\" was added to {attribute} of {class}.")
        }
        Verdict::Remove(_, attribute) => {
            object.attributes.remove(attribute);
            format!("{attribute} was removed from {class}; {old}.")
        }
        Verdict::Omit(_) => {
            object.removed = true;
            format!("{class} {} was left out.", object.foid)
        }
        Verdict::Accept | Verdict::Always { .. } | Verdict::Withdraw(_) => String::new(),
    }
}

/// The companions of an object that the same correction applies to, unless they have their own.
pub fn followers(draft: &Draft, id: ObjectId, verdict: &Verdict, decided: &CellDecisions) -> Vec<ObjectId> {
    let leader = &draft.objects[id];
    let is_companion = |other: &Object| {
        other.source == leader.source
            && other.role.strip_prefix(leader.role.as_str()).is_some_and(|rest| rest.starts_with('+'))
            && !other.class.is_meta()
    };
    let follows = |other: &Object| match *verdict {
        Verdict::Omit(_) => other.slaves.iter().all(|&slave| draft.objects[slave].source == leader.source),
        Verdict::Set(_, attribute, _) | Verdict::Remove(_, attribute) => {
            SHARED.contains(&attribute)
                && other.attributes.get(attribute) == leader.attributes.get(attribute)
                && (other.attributes.get(attribute).is_some() || attribute.kind() != Some(AttrKind::Text))
        }
        _ => false,
    };
    let has_own = |other: &Object| {
        let subject = verdict.attribute().map_or(other.foid.to_string(), |it| format!("{} {it}", other.foid));
        decided.get(&subject).is_some_and(|decision| decision.verdict.object().is_some())
    };
    let companions = draft.live().filter(|(_, other)| leader.source.is_some() && is_companion(other));
    let able = companions.filter(|(_, other)| follows(other) && !has_own(other) && refusal(other, verdict).is_none());
    able.map(|(id, _)| id).collect()
}

/// Whether the object would lack a mandatory attribute without this one.
fn is_needed(object: &Object, attribute: Attr) -> bool {
    let is_only_one = |group: &&[Attr]| {
        group.contains(&attribute)
            && group.iter().all(|&other| other == attribute || object.attributes.get(other).is_none())
    };
    object.class.mandatory().iter().any(is_only_one)
}
