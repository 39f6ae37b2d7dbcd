//! Contours, soundings, swept areas and dangers, against the areas of water.

use rustc_hash::FxHashSet;

use super::types::{self, DANGERS, SKIN, SOUNDINGS, SURVEYED};
use super::{Family, OnShapes};
use crate::s101::AttributeList;
use crate::validate::Faults;
use crate::validate::rules::areas::Passes;
use crate::validate::s158::check::*;
use crate::validate::s158::faults::label;
use crate::validate::s158::shapes::Shapes;

pub const CONTOURS: OnShapes = Family(&[C101_1204, C101_1209, C101_1219], check_contours);
pub const WATER: OnShapes = Family(&[C101_1205, C101_1239, C101_1409], check_water);

const CONTOUR: &[&str] = &["DepthContour"];

fn check_contours(shapes: &Shapes, faults: &mut Faults) {
    let on = |edge| shapes.users(edge).filter(|(object, _)| shapes.is(object, CONTOUR)).map(|(object, _)| object.id);
    let mut passes = Passes::default();
    shapes.of(CONTOUR).for_each(|(contour, _)| passes.add(shapes, contour.id, &contour.uses));
    let between_vertices = shapes.contacts.crossings.iter().filter_map(|contact| {
        let first = on(contact.edges[0]).next()?;
        Some(([first, on(contact.edges[1]).find(|&second| second != first)?], contact.at))
    });
    let mut seen = FxHashSet::default();
    for (pair, point) in between_vertices.chain(passes.crossings()) {
        let [first, second] = pair.map(|id| shapes.owner(id));
        if first.id != second.id && seen.insert((first.id.min(second.id), first.id.max(second.id))) {
            faults.on_feature(C101_1209, first, format!("it crosses {}", label(second))).at(point);
        }
    }

    let depths = shapes.surfaces(SURVEYED);
    for (line, contour) in shapes.of(CONTOUR) {
        let floats = line.uses.iter().all(|used| shapes.bounded_by(used.edge, SKIN).next().is_none());
        let Some(depth) = contour.attributes.number("valueOfDepthContour").filter(|_| floats) else { continue };
        let Some(area) = depths.holder(line).map(|area| shapes.owner(area.id)) else { continue };
        let found = format!("it is {depth} m within {}", label(area));
        let range = ["depthRangeMinimumValue", "depthRangeMaximumValue"].map(|code| area.attributes.number(code));
        match (area.code.as_str(), range) {
            ("DepthArea", [Some(least), Some(greatest)]) if depth < least || depth > greatest => {
                faults.on_feature(C101_1219, contour, format!("{found}, of {least} to {greatest} m"));
            }
            ("DredgedArea", [Some(least), _]) if depth < least => {
                faults.on_feature(C101_1204, contour, format!("{found}, of {least} m"));
            }
            _ => {}
        }
    }
}

fn check_water(shapes: &Shapes, faults: &mut Faults) {
    for (area, point) in shapes.surfaces(&["SweptArea"]).outside(&shapes.surfaces(SURVEYED)) {
        faults.on_feature(C101_1205, shapes.owner(area.id), "part of it has neither under it").at(point);
    }
    let water = shapes.surfaces(types::WATER);
    for (group, feature) in shapes.of(SOUNDINGS) {
        for &point in group.positions.iter().filter(|&&point| !water.covers(point)) {
            faults.on_feature(C101_1409, feature, "there is no water at this point").at(point);
        }
    }
    for (danger, feature) in shapes.of(DANGERS) {
        let Some(&point) = danger.positions.first() else { continue };
        let between = shapes.contacts.edges_at(&shapes.edges, point).filter_map(|edge| {
            let mut areas = shapes.bounded_by(edge, types::WATER).map(|(area, _)| area);
            let first = areas.next()?;
            Some((edge, first, areas.find(|other| other.id != first.id)?))
        });
        if let Some((_, first, second)) = between.min_by_key(|found| found.0) {
            faults.on_feature(C101_1239, feature, format!("it lies between {} and {}", label(first), label(second)));
        }
    }
}
