//! Depth contours.

use rustc_hash::FxHashSet;

use super::areas::Passes;
use crate::s57::{Attr, Class};
use crate::validate::Faults;
use crate::validate::chart::{Chart, Object};
use crate::validate::check::*;

pub fn check(chart: &Chart, faults: &mut Faults) {
    let on = |edge| chart.users(edge).filter(|(object, _)| object.class == Class::DEPCNT).map(|(object, _)| object.id);
    let mut passes = Passes::default();
    chart.of_class(&[Class::DEPCNT]).for_each(|contour| passes.add(chart, contour.id, &contour.uses));
    let between_vertices = chart.contacts.crossings.iter().filter_map(|contact| {
        let first = on(contact.edges[0]).next()?;
        Some(([first, on(contact.edges[1]).find(|&second| second != first)?], contact.at))
    });
    let mut seen = FxHashSet::default();
    for ([first, second], point) in between_vertices.chain(passes.crossings()) {
        if first != second && seen.insert((first.min(second), first.max(second))) {
            faults.add(C77, &chart.objects[first], format!("it crosses {}", chart.objects[second])).at(point);
        }
    }

    let floats =
        |contour: &&Object| !contour.uses.iter().any(|used| chart.users(used.edge).any(|user| user.0.is_group_1()));
    let mut floating = chart.of_class(&[Class::DEPCNT]).filter(floats).peekable();
    if floating.peek().is_none() {
        return;
    }
    let depths = chart.layer(|object| matches!(object.class, Class::DEPARE | Class::DRGARE));
    for contour in floating {
        let (Some(depth), Some(area)) = (contour.attributes.number(Attr::VALDCO), depths.holder(contour)) else {
            continue;
        };
        let found = format!("VALDCO is {depth} within {area}");
        match (area.class, area.attributes.number(Attr::DRVAL1), area.attributes.number(Attr::DRVAL2)) {
            (Class::DEPARE, Some(least), Some(greatest)) if depth < least || depth > greatest => {
                faults.add(C74, contour, format!("{found}, of {least} to {greatest} m"));
            }
            (Class::DRGARE, Some(least), _) if depth < least => {
                _ = faults.add(C75, contour, format!("{found}, of {least} m"))
            }
            _ => {}
        }
    }
}
