//! Cuts pontoons, hulks and floating docks into the Skin of the Earth (Annex C 2.5.1.1, 8.3, 8.18, 8.19).

use super::{coverage, pieces};
use crate::box_index::BoxIndex;
use crate::convert::{Draft, ObjectId, Step};
use crate::finding::Finding;
use crate::finding::kinds::geometry::{
    FLOATING_HIDDEN, FLOATING_OVERLAP, OUTSIDE_COVERAGE, SKIN_COVERED, SKIN_NOT_CUT, SKIN_REPLACED, SWEEP_CUT,
};
use crate::s57::{Class, Feature};
use crate::topology::{Geometry, Tangled};

const CLAUSE: &str = "2.5.1.1";

/// The areas of Group 1.
pub fn group_1(draft: &Draft) -> Vec<ObjectId> {
    let skin = draft.live().filter(|(_, object)| object.geometry.is_area() && object.class.is_group_1(Feature::AREA));
    skin.map(|(id, _)| id).collect()
}

pub fn cut(draft: &mut Draft) {
    let (mut floating, ground): (Vec<_>, Vec<_>) =
        group_1(draft).into_iter().partition(|&id| draft.objects[id].steps.contains(&Step::CutIntoSkin));
    if floating.is_empty() {
        return;
    }
    // The order of holes, and which of two equals is cut, must not depend on the order of the source's records.
    floating.sort_by_key(|&id| draft.objects[id].source.map(|feature| draft.source.features[feature].foid));
    // This comes first because it nodes everything together, after which the other two round nothing.
    cut_ground(draft, &ground, &floating);
    let floating = keep_within_coverage(draft, &floating);
    let shapes = shapes(draft, &floating);
    separate(draft, floating);
    cut_swept_areas(draft, &shapes);
}

/// No swept area may lie where there is no water (S-58 1651).
fn cut_swept_areas(draft: &mut Draft, floating: &[Geometry]) {
    let mut swept = draft.of_class(&[Class::SWPARE]);
    swept.retain(|&id| draft.objects[id].geometry.is_area());
    if swept.is_empty() {
        return;
    }
    let mut finding =
        Finding::new(&SWEEP_CUT, CLAUSE, "Pontoons, hulks or floating docks were cut out of swept areas.");
    for (id, pieces) in clip(draft, &swept, floating, false) {
        finding.sources.extend(draft.objects[id].source);
        pieces::replace(draft, id, pieces);
    }
    if !finding.sources.is_empty() {
        draft.raise(finding);
    }
}

fn cut_ground(draft: &mut Draft, ground: &[ObjectId], floating: &[ObjectId]) {
    let (clips, mut replaced) = (shapes(draft, floating), Vec::new());
    for (id, pieces) in clip(draft, ground, &clips, false) {
        let object = &draft.objects[id];
        if pieces.is_empty() && object.class == Class::UNSARE {
            replaced.push(id);
        } else if pieces.is_empty() {
            let message = format!(
                "The {} lies wholly under a pontoon, hulk or floating dock, which takes its place.",
                object.class
            );
            draft.raise_on(&[id], Finding::new(&SKIN_COVERED, CLAUSE, message).key(object.role.clone()));
        }
        pieces::divide(draft, id, pieces, CLAUSE, "a pontoon, hulk or floating dock cuts it apart");
    }
    let message = "Unsurveyed areas lie wholly under pontoons, hulks or floating docks, which take their place.";
    draft.raise_for_all(&replaced, Finding::new(&SKIN_REPLACED, CLAUSE, message));
}

/// Returns the structures as they are afterwards.
fn keep_within_coverage(draft: &mut Draft, floating: &[ObjectId]) -> Vec<ObjectId> {
    let (coverage, mut all) = (coverage(draft), floating.to_vec());
    if coverage.is_empty() {
        return all;
    }
    for (id, pieces) in clip(draft, floating, &coverage, true) {
        if has_shrunk(draft, id, &pieces) {
            let message = match pieces.len() {
                0 => "It lies wholly outside the Data Coverage.",
                _ => "It reaches outside the Data Coverage, and was cut off at the limit.",
            };
            draft.raise_on(
                &[id],
                Finding::new(&OUTSIDE_COVERAGE, "S-58 500", message).key(draft.objects[id].role.clone()),
            );
        }
        if !pieces.is_empty() {
            all.extend(pieces::replace(draft, id, pieces).into_iter().skip(1));
        }
    }
    all
}

/// Where structures overlap, the smaller keeps its shape, so that one moored inside another is not lost.
fn separate(draft: &mut Draft, floating: Vec<ObjectId>) {
    let mut by_size: Vec<_> =
        floating.into_iter().map(|id| (draft.topology.area(&draft.objects[id].geometry), id)).collect();
    by_size.sort_by(|a, b| a.0.total_cmp(&b.0));
    let floating: Vec<_> = by_size.into_iter().map(|(_, id)| id).collect();
    let outlines = shapes(draft, &floating);
    let extents: Vec<_> =
        outlines.iter().zip(0..).filter_map(|(shape, rank)| Some((draft.topology.extent(shape)?, rank))).collect();
    let index = BoxIndex::new(extents.iter().copied());
    for (extent, rank) in extents {
        let mut smaller: Vec<usize> = index.touching(extent).copied().filter(|&other| other < rank).collect();
        if smaller.is_empty() {
            continue;
        }
        smaller.sort_unstable();
        let smaller: Vec<_> = smaller.into_iter().map(|other| outlines[other].clone()).collect();
        for (id, pieces) in clip(draft, &[floating[rank]], &smaller, false) {
            if has_shrunk(draft, id, &pieces) {
                let (kind, outcome) = match pieces.len() {
                    0 => (&FLOATING_HIDDEN, "Nothing of it remains, so it was left out."),
                    _ => (&FLOATING_OVERLAP, "The overlap was cut out of this one, the larger."),
                };
                let message = format!("It overlaps another pontoon, hulk or floating dock. {outcome}");
                draft.raise_on(&[id], Finding::new(kind, CLAUSE, message).key(draft.objects[id].role.clone()));
            }
            pieces::replace(draft, id, pieces);
        }
    }
}

fn shapes(draft: &Draft, objects: &[ObjectId]) -> Vec<Geometry> {
    objects.iter().map(|&id| draft.objects[id].geometry.clone()).collect()
}

fn has_shrunk(draft: &Draft, id: ObjectId, pieces: &[Geometry]) -> bool {
    let left: f64 = pieces.iter().map(|piece| draft.topology.area(piece)).sum();
    pieces.is_empty() || left < draft.topology.area(&draft.objects[id].geometry)
}

/// The objects that change, each with its pieces. One that cannot be cut stays as it is, with a finding.
fn clip(draft: &mut Draft, objects: &[ObjectId], clips: &[Geometry], inside: bool) -> Vec<(ObjectId, Vec<Geometry>)> {
    let subjects: Vec<_> = objects.iter().map(|&id| &draft.objects[id].geometry).collect();
    let results = draft.topology.clip(&subjects, &clips.iter().collect::<Vec<_>>(), inside);
    let mut not_cut = |objects: &[ObjectId], tangle: Tangled| {
        let finding = Finding::new(&SKIN_NOT_CUT, CLAUSE, format!("The cut failed here, because {tangle}."));
        let key = objects.first().map(|&id| draft.objects[id].role.clone()).unwrap_or_default();
        draft.raise_on(objects, finding.key(key).at(tangle.near));
    };
    let results = results.map_err(|tangle| not_cut(&[], tangle)).unwrap_or_default();
    let changed = objects
        .iter()
        .zip(results)
        .filter_map(|(&id, result)| Some((id, result.map_err(|tangle| not_cut(&[id], tangle)).ok()??)));
    changed.collect()
}
