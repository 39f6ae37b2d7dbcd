//! Lines and rings that cross themselves, and the direction and nesting of rings.

use rustc_hash::FxHashSet;

use super::{Family, OnShapes};
use crate::validate::chart::Object;
use crate::validate::rules::areas;
use crate::validate::s158::check::*;
use crate::validate::s158::shapes::Shapes;
use crate::validate::{Check, Faults, check as s58};

pub const FAMILY: OnShapes =
    Family(&[C100_0021, C100_0036, C100_0037, C100_0038, C100_0039, C100_0040, C100_0042, C100_0147], check);

/// The checks that S-58 words alike.
const TWINS: [(Check, Check); 5] = [
    (s58::C16, C100_0036),
    (s58::C17, C100_0037),
    (s58::C80A, C100_0038),
    (s58::C80B, C100_0039),
    (s58::C80C, C100_0040),
];

fn check(shapes: &Shapes, faults: &mut Faults) {
    let mut seen = FxHashSet::default();
    for contact in shapes.contacts.crossings.iter().chain(&shapes.contacts.overlaps) {
        for (object, _) in shapes.users(contact.edges[0]) {
            if shapes.is_used_by(contact.edges[1], object) && seen.insert(object.id) {
                let check = match object.is_area() {
                    false => C100_0042,
                    true if ring_of(object, contact.edges[0]) == ring_of(object, contact.edges[1]) => C100_0021,
                    true => C100_0147,
                };
                let message = match contact.edges.map(|edge| shapes.curve_id(edge)) {
                    [first, second] if first == second => format!("curve {first} crosses or runs along itself"),
                    [first, second] => format!("curve {first} crosses or runs along curve {second}"),
                };
                faults.on_feature(check, shapes.owner(object.id), message).at(contact.at);
            }
        }
    }
    let mut found = Faults::default();
    areas::check(shapes, &mut found);
    for fault in found.0 {
        if let (Some(record), Some(&(_, check))) = (fault.record, TWINS.iter().find(|twin| twin.0 == fault.check)) {
            faults.on_feature(check, shapes.owner(record.id as usize), fault.message).position = fault.position;
        }
    }
}

fn ring_of(area: &Object, edge: usize) -> Option<usize> {
    area.rings.iter().position(|ring| ring.uses(area).iter().any(|used| used.edge == edge))
}
