//! The results of the checks as findings of a conversion.

use rustc_hash::FxHashMap;

use super::cell::cell_from;
use super::check::E1797;
use super::grading;
use super::s158::{Causes, Delivered};
use super::{Fault, Level};
use crate::finding::Finding;
use crate::finding::kinds::validation::{CAUSE, CRITICAL, ERROR, EXPECTED};
use crate::identity::Foid;
use crate::s101::Dataset;

/// How many results a finding spells out. It lists the objects of them all.
const EXAMPLES: usize = 3;

/// Checks the files of a converted cell. Ships have the first `held` already.
/// `origins` gives the feature of `source` that each object comes from.
///
/// There is one finding for each check and class if the check is Critical, and otherwise one for each check.
pub fn findings(
    files: &[(&str, &[u8])],
    held: usize,
    origins: &[(Foid, usize)],
    source: &Dataset,
    delivered: Option<Delivered>,
) -> Vec<Finding> {
    let mut faults = match cell_from(files, held) {
        Ok(verdict) => verdict.faults,
        Err(error) => return vec![Finding::new(&CRITICAL, "S-58", format!("The output cannot be checked: {error}."))],
    };
    let origins: FxHashMap<Foid, usize> = origins.iter().rev().copied().collect();
    expect_shown_by_companion(&mut faults, &origins);
    let group = |fault: &Fault| {
        let class = fault.object.map(|(class, _)| class).filter(|_| fault.check.level() == Level::Critical);
        (fault.check.order(), grading::kind(fault).code, class)
    };
    faults.sort_by_cached_key(group);
    // The source is only checked for results that someone must decide on.
    let open = faults.iter().filter(|fault| [CRITICAL.code, ERROR.code].contains(&grading::kind(fault).code));
    let causes = Causes::new(source, delivered, open.map(|fault| fault.check).collect());
    let groups = faults.chunk_by(|a, b| group(a) == group(b));
    groups.flat_map(|faults| with_cause(finding(faults, &origins), faults, &causes)).collect()
}

/// A decision on a finding with no source feature holds only while its message does, so its cause goes in a note.
fn with_cause(mut finding: Finding, faults: &[Fault], causes: &Causes) -> Vec<Finding> {
    if finding.kind.code == EXPECTED.code {
        return vec![finding];
    }
    match causes.of(faults, &finding.sources) {
        Some(cause) if finding.sources.is_empty() => {
            let message = format!("{} comes from the source. {cause}", finding.clause);
            let mut note = Finding::new(&CAUSE, "S-158", message).key(finding.key.clone());
            note.position = finding.position;
            return vec![finding, note];
        }
        Some(cause) => finding.message += &format!(" {cause}"),
        None => {}
    }
    vec![finding]
}

/// That ECDIS does not show an object does no harm if its feature has another, which was added for that reason.
fn expect_shown_by_companion(faults: &mut [Fault], origins: &FxHashMap<Foid, usize>) {
    let source = |fault: &Fault| origins.get(&fault.object?.1).copied().filter(|_| fault.check == E1797);
    let mut shown: FxHashMap<usize, isize> = FxHashMap::default();
    faults.iter().filter_map(source).for_each(|source| *shown.entry(source).or_default() -= 1);
    origins.values().for_each(|source| shown.get_mut(source).into_iter().for_each(|count| *count += 1));
    for fault in faults {
        fault.expected |= source(fault).is_some_and(|source| shown[&source] > 0);
    }
}

fn finding(faults: &[Fault], origins: &FxHashMap<Foid, usize>) -> Finding {
    let (Fault { check, object, .. }, kind) = (&faults[0], grading::kind(&faults[0]));
    let key = match (check.level(), object) {
        (Level::Critical, Some((class, _))) => format!("{} {class}", check.number()),
        _ => check.number(),
    };
    let examples = faults.iter().take(EXAMPLES).map(|fault| match (fault.object, fault.record) {
        (Some((class, foid)), _) => format!("{class} {foid}: {}", fault.message),
        (None, Some(record)) => format!("{record}: {}", fault.message),
        (None, None) => fault.message.clone(),
    });
    let more = faults.len().checked_sub(EXAMPLES).filter(|&more| more > 0).map(|more| format!("and {more} more"));
    let message = format!("{} ({}).", check.title, examples.chain(more).collect::<Vec<_>>().join("; "));

    let mut finding = Finding::new(kind, &format!("S-58 {}", check.number()), message).key(key);
    finding.position = faults.iter().find_map(|fault| fault.position);
    finding.objects = faults.iter().filter_map(|fault| fault.object).collect();
    finding.objects.sort_unstable();
    finding.objects.dedup();
    finding.sources = finding.objects.iter().filter_map(|(_, foid)| origins.get(foid).copied()).collect();
    finding.sources.sort_unstable();
    finding.sources.dedup();
    finding.showing(faults.iter().map(as_evidence))
}

/// A result's object, and its place only where that tells it from others: a ring may start anywhere.
fn as_evidence(fault: &Fault) -> String {
    let is_placed = fault.object.is_none_or(|(class, _)| class == crate::s57::Class::SOUNDG);
    let place = fault.position.filter(|_| is_placed).map(|at| format!("{} {}", at.x, at.y)).unwrap_or_default();
    format!("{} {} {place}", fault.check.number(), fault.object.map(|(_, foid)| foid).unwrap_or_default())
}
