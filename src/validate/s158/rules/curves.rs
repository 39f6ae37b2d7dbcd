//! Spatial records one by one, and the paths that they make (Product Specification 4.8.1).

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Family, OnRecords};
use crate::position::Point;
use crate::s101::{Curve, Dataset, Feature, SpatialKind, SpatialRef};
use crate::validate::s158::check::*;
use crate::validate::s158::faults::spatial_name;
use crate::validate::s158::shapes::{Step, paths};
use crate::validate::{Check, Faults};

#[rustfmt::skip]
pub const FAMILY: OnRecords = Family(
    &[
        C100_0019, C100_0021, C100_0030, C100_0034, C100_0035, C100_0042, C100_0045, C100_0046, C100_0058, C100_0059,
        C100_0135, C100_0136, C100_0144, C100_0145, C100_0147,
    ],
    check,
);

/// More rings than this through one point are not compared with each other.
const MAX_RINGS_AT_A_POINT: usize = 16;

fn check(dataset: &Dataset, faults: &mut Faults) {
    for (&id, record) in &dataset.curves {
        check_curve(dataset, &record.shape, &mut |check, message, position| {
            faults.on_record(check, spatial_name(SpatialKind::Curve, id), message).position = position;
        });
    }
    for feature in &dataset.features {
        let mut used = FxHashSet::default();
        let mut twice = None;
        for &part in &feature.geometry {
            let paths = paths(dataset, part);
            twice = twice.or(paths.iter().flat_map(|(_, steps)| steps).find(|step| !used.insert(step.0)).copied());
            check_paths(dataset, feature, part, &paths, faults);
        }
        if let Some(step) = twice {
            faults.on_feature(C100_0059, feature, format!("it uses curve {} again", step.0)).position =
                vertices(dataset, step).next();
        }
    }
    check_use(dataset, faults);
}

fn check_curve(dataset: &Dataset, curve: &Curve, fault: &mut impl FnMut(Check, String, Option<Point>)) {
    let vertices = &curve.vertices[..];
    let [first, .., last] = *vertices else {
        return fault(C100_0019, format!("it has {}", vertices.len()), vertices.first().copied());
    };
    for (end, vertex, check, word) in
        [(curve.start, first, C100_0135, "beginning"), (curve.end, last, C100_0136, "end")]
    {
        match end.and_then(|id| Some((id, dataset.points.get(&id)?.shape.point))) {
            None => fault(C100_0058, format!("it has no {word} point"), Some(vertex)),
            Some((id, point)) if point != vertex => fault(check, format!("point {id} is elsewhere"), Some(vertex)),
            Some(_) => {}
        }
    }
    let is_joint = |at: usize| curve.joints.binary_search(&at).is_ok();
    if let Some(at) = (1..vertices.len()).find(|&at| (vertices[at - 1] == vertices[at]) != is_joint(at)) {
        match is_joint(at) {
            true => fault(C100_0035, "a segment does not begin where the one before ends".into(), Some(vertices[at])),
            false => fault(C100_0045, format!("vertices {at} and {} are equal", at + 1), Some(vertices[at])),
        }
    }
    if first == last && vertices.len() < 4 {
        fault(C100_0046, format!("it has {}", vertices.len() - 2), Some(first));
    }
}

fn vertices(dataset: &Dataset, (id, reversed): Step) -> impl Iterator<Item = Point> {
    let all = dataset.curves.get(&id).map_or(&[][..], |record| &record.shape.vertices[..]);
    (0..all.len()).map(move |at| all[if reversed { all.len() - 1 - at } else { at }])
}

fn check_paths(
    dataset: &Dataset,
    feature: &Feature,
    part: SpatialRef,
    paths: &[(bool, Vec<Step>)],
    faults: &mut Faults,
) {
    let is_surface = part.kind == SpatialKind::Surface;
    let mut fault = |check, message: &str, position| {
        faults.on_feature(check, feature, format!("{} {}: {message}", part.kind.name(), part.id)).position = position;
    };
    let outer_rings = paths.iter().filter(|(interior, _)| !interior).count();
    if is_surface && outer_rings != 1 {
        fault(C100_0145, &format!("it has {outer_rings}"), None);
    }
    // Each vertex with the number of its path.
    let mut passes: Vec<(Point, usize)> = Vec::new();
    for (number, (_, steps)) in paths.iter().enumerate() {
        let mut line: Vec<Point> = Vec::new();
        for &step in steps {
            if line.last().zip(vertices(dataset, step).next()).is_some_and(|(&end, start)| end != start) {
                fault(C100_0035, &format!("curve {} begins away from the one before", step.0), line.last().copied());
            }
            line.extend(vertices(dataset, step));
        }
        line.dedup();
        if line.first() == line.last() {
            line.pop();
        } else if is_surface {
            fault(C100_0144, "a ring ends away from its beginning", line.last().copied());
        }
        passes.extend(line.into_iter().map(|point| (point, number)));
    }
    passes.sort_unstable();
    if let Some(pair) = passes.windows(2).find(|pair| pair[0] == pair[1]) {
        fault(if is_surface { C100_0021 } else { C100_0042 }, "it passes a vertex twice", Some(pair[0].0));
    }
    passes.dedup();
    let mut shared: FxHashMap<_, usize> = FxHashMap::default();
    for rings in passes.chunk_by(|a, b| a.0 == b.0).map(|rings| &rings[..rings.len().min(MAX_RINGS_AT_A_POINT)]) {
        for (a, b) in rings.iter().enumerate().flat_map(|(at, a)| rings[at + 1..].iter().map(move |b| (a, b))) {
            let count = shared.entry((a.1, b.1)).or_default();
            *count += 1;
            match (*count, a.1) {
                (2, 0) => fault(C100_0034, &format!("hole {} meets the outer ring again", b.1), Some(a.0)),
                (2, _) => fault(C100_0147, &format!("hole {} meets hole {} again", b.1, a.1), Some(a.0)),
                _ => {}
            }
        }
    }
}

/// Only the top of what is unused is named: a stray surface, but not its curves as well.
fn check_use(dataset: &Dataset, faults: &mut Faults) {
    let parts = (dataset.features.iter().flat_map(|feature| feature.geometry.iter().copied()))
        .chain(dataset.surfaces.values().flat_map(|record| record.shape.iter().map(|ring| ring.curve)))
        .chain(dataset.composite_curves.values().flat_map(|record| record.shape.iter().copied()));
    let ends = dataset.curves.values().flat_map(|record| [record.shape.start, record.shape.end]).flatten();
    let used: FxHashSet<_> =
        parts.map(|part| (part.kind, part.id)).chain(ends.map(|id| (SpatialKind::Point, id))).collect();
    let records = (dataset.points.iter().map(|(&id, it)| (SpatialKind::Point, id, Some(it.shape.point))))
        .chain(
            dataset
                .multipoints
                .iter()
                .map(|(&id, it)| (SpatialKind::MultiPoint, id, it.shape.first().map(|it| it.point))),
        )
        .chain(dataset.curves.iter().map(|(&id, it)| (SpatialKind::Curve, id, it.shape.vertices.first().copied())))
        .chain(dataset.composite_curves.keys().map(|&id| (SpatialKind::CompositeCurve, id, None)))
        .chain(dataset.surfaces.keys().map(|&id| (SpatialKind::Surface, id, None)));
    for (kind, id, position) in records.filter(|&(kind, id, _)| !used.contains(&(kind, id))) {
        faults.on_record(C100_0030, spatial_name(kind, id), "nothing refers to it").position = position;
    }
}
