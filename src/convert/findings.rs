//! Gives each finding its source feature, its objects and a position, once all objects exist.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Draft, ObjectId};
use crate::finding::Finding;
use crate::position::Point;
use crate::review::ids;

pub fn locate(draft: &mut Draft) -> Vec<Finding> {
    let raised = std::mem::take(&mut draft.findings);
    let mut by_source: Vec<(usize, ObjectId)> =
        draft.objects.iter().enumerate().filter_map(|(id, object)| Some((object.source?, id))).collect();
    by_source.sort_unstable();
    let objects_of = |source: usize| {
        by_source[by_source.partition_point(|entry| entry.0 < source)..]
            .iter()
            .take_while(move |entry| entry.0 == source)
    };

    let (mut seen, mut anchors) = (FxHashSet::default(), FxHashMap::default());
    let mut findings = Vec::with_capacity(raised.len());
    for (mut finding, mut objects) in raised {
        if finding.sources.is_empty() {
            finding.sources.extend(objects.first().and_then(|&id| draft.objects[id].source));
        }
        // Every part or sector of a feature raises the same finding; the reader needs it once.
        if let [source] = finding.sources[..]
            && !seen.insert((finding.kind.code, source, finding.key.clone(), finding.message.clone(), finding.position))
        {
            continue;
        }
        if objects.is_empty() {
            objects.extend(finding.sources.iter().flat_map(|&source| objects_of(source)).map(|entry| entry.1));
        }
        let in_source = || finding.sources.iter().find_map(|&source| draft.source.position(source));
        finding.position = finding
            .position
            .or_else(|| objects.iter().find_map(|&id| *anchors.entry(id).or_insert_with(|| anchor(draft, id))))
            .or_else(in_source);
        if finding.objects.is_empty() {
            let written = objects.iter().map(|&id| &draft.objects[id]).filter(|object| !object.removed);
            finding.objects = written.map(|object| (object.class, object.foid)).collect();
        }
        findings.push(finding);
    }
    merge_alike(findings)
}

/// One finding for all features of which the same is said, where the reader would answer them all alike.
fn merge_alike(findings: Vec<Finding>) -> Vec<Finding> {
    use crate::finding::kinds::mapping::*;
    let routine = [
        &CHECK_OBJECT,
        &CHECK_VALUE,
        &DATES_AS_TEXT,
        &DATES_INHERITED,
        &RELATION_NOT_KEPT,
        &EXTRA_VALUE,
        &FEATURE_LEFT_OUT,
        &SINGLE_MEMBER,
        &STANDARD_TEXT,
        &crate::finding::kinds::files::TEXT_LONG,
        &UNKNOWN_ASSOCIATION,
        &UNKNOWN_FEATURE,
        &VALUE_NOT_CONVERTED,
    ];
    let mut merged: Vec<Finding> = Vec::with_capacity(findings.len());
    let mut places = FxHashMap::default();
    let mut grown = Vec::new();
    for finding in findings {
        let sameness = || (finding.kind.code, finding.key.clone(), finding.clause.clone(), finding.message.clone());
        let place = routine.contains(&finding.kind).then(|| *places.entry(sameness()).or_insert(merged.len()));
        match place.and_then(|place| merged.get_mut(place)) {
            Some(group) => {
                group.sources.extend(finding.sources);
                group.objects.extend(finding.objects);
                group.evidence.extend(finding.evidence);
                grown.extend(place);
            }
            None => merged.push(finding),
        }
    }
    grown.sort_unstable();
    grown.dedup();
    for place in grown {
        merged[place].key = ids::group_key(&merged[place]).into();
    }
    merged
}

/// A collection lies where its first member does.
fn anchor(draft: &Draft, id: ObjectId) -> Option<Point> {
    const DEEPEST_NESTING: usize = 16;
    let mut members =
        std::iter::successors(Some(&draft.objects[id]), |object| Some(&draft.objects[*object.members.first()?]));
    members.by_ref().take(DEEPEST_NESTING).find_map(|object| draft.topology.anchor(&object.geometry))
}
