//! How objects point to their geometry (Part 3, 4.7).

use crate::s57::{Class, Feature, NULL, SpatialPointer};
use crate::validate::Faults;
use crate::validate::chart::{Chart, Object};
use crate::validate::check::*;

const MAX_POINTERS: usize = 12_375;

/// The check and the allowed values for ORNT, USAG and MASK.
type Indicators = [(Check, &'static [u8]); 3];
const OF_POINT: Indicators = [(E10A, &[NULL]), (E10B, &[NULL]), (C10C, &[NULL])];
const OF_LINE: Indicators = [(C9A, &[1, 2]), (C9B, &[NULL]), (C9C, &[1, 2, NULL])];
const OF_AREA: Indicators = [(C88A, &[1, 2]), (C88B, &[1, 2, 3]), (C88C, &[1, 2, NULL])];

pub fn check(chart: &Chart, faults: &mut Faults) {
    for object in &chart.objects {
        check_targets(chart, object, faults);
        let indicators = match object.primitive {
            Feature::POINT => OF_POINT,
            Feature::LINE => OF_LINE,
            Feature::AREA => OF_AREA,
            _ => continue,
        };
        for (at, ((check, allowed), label)) in indicators.into_iter().zip(["ORNT", "USAG", "MASK"]).enumerate() {
            let mut values =
                object.pointers.iter().map(|pointer| [pointer.orientation, pointer.usage, pointer.mask][at]);
            if let Some(value) = values.find(|value| !allowed.contains(value)) {
                faults.add(check, object, format!("{label} is {value}"));
            }
        }
        check_edges(chart, object, faults);
    }
    for (edge, record) in chart.edge_records.iter().enumerate() {
        let users = chart.users(edge).map(|(object, _)| object);
        let mut repeaters: Vec<_> = users.clone().zip(users.skip(1)).filter(|(a, b)| a.id == b.id).collect();
        repeaters.dedup_by_key(|(object, _)| object.id);
        for (object, _) in repeaters {
            faults.add(C82, object, format!("it uses {} more than once", record.name)).at(chart.edges[edge].ends()[0]);
        }
    }
}

fn check_targets(chart: &Chart, object: &Object, faults: &mut Faults) {
    let mut fault = |check, message: String| _ = faults.add(check, object, message);
    let count = object.pointers.len();
    // A class from another catalogue may be a collection.
    let collection = object.class.is_collection() || (object.class.acronym().is_none() && object.primitive == NULL);
    if count == 0 && !collection {
        fault(C12, "it has no FSPT field".into());
    }
    if count > 1 && object.primitive == Feature::POINT {
        fault(C86, format!("it has {count}"));
    }
    if count > MAX_POINTERS {
        fault(C101, format!("it has {count}"));
    }
    for pointer in &object.pointers {
        let Some(vector) = chart.state.get(pointer.name).filter(|vector| !vector.is_feature()) else {
            return fault(C12, format!("it points to {}, which does not exist", pointer.name));
        };
        if vector.is_edge() != matches!(object.primitive, Feature::LINE | Feature::AREA) {
            return fault(C20A, format!("its PRIM is {}, and it points to {}", object.primitive, pointer.name));
        }
        if object.class == Class::SOUNDG && vector.depths.is_empty() {
            return fault(C24, format!("{} has no depths", pointer.name));
        }
    }
}

fn check_edges(chart: &Chart, object: &Object, faults: &mut Faults) {
    let mut edges = object.pointers.iter().zip(&object.uses).map(|(pointer, used)| (pointer, used.edge));
    let start = |edge: usize| chart.edges[edge].ends()[0];
    if object.primitive == Feature::LINE {
        if let Some((pointer, edge)) = edges.find(|(pointer, _)| pointer.mask == SpatialPointer::MASKED) {
            faults.add(E71B, object, format!("{} is masked", pointer.name)).at(start(edge));
        }
        return;
    }
    let mut limits = edges.filter(|(pointer, _)| pointer.usage == SpatialPointer::DATA_LIMIT);
    let of_coverage = |edge| chart.users(edge).any(|(user, _)| user.class == Class::M_COVR);
    if let Some((pointer, edge)) = limits.clone().find(|&(_, edge)| !of_coverage(edge)) {
        faults.add(E11, object, format!("{} has USAG 3", pointer.name)).at(start(edge));
    }
    if let Some((pointer, edge)) = limits.find(|(pointer, _)| pointer.mask != NULL) {
        faults.add(W515, object, format!("{} has USAG 3 and MASK {}", pointer.name, pointer.mask)).at(start(edge));
    }
}
