//! What a feature must stand on, and what it must say of the water under it.

use rustc_hash::FxHashSet;

use super::attributes::has;
use super::equipment::carried;
use super::types::{LAND, SURVEYED, WATER};
use super::{Family, OnShapes};
use crate::position::Point;
use crate::s101::{Attribute, AttributeList};
use crate::validate::Faults;
use crate::validate::chart::{Layer, Object};
use crate::validate::s158::check::*;
use crate::validate::s158::faults::label;
use crate::validate::s158::shapes::Shapes;

pub const FAMILY: OnShapes = Family(&[C101_1140, C101_1183, C101_1318], check);
pub const CLEARANCES: OnShapes = Family(&[C101_1005], check_clearances);

const BUILDINGS: &[&str] =
    &["Building", "BuiltUpArea", "Crane", "FortifiedStructure", "Landmark", "SiloTank", "WindTurbine"];

#[rustfmt::skip]
const EQUIPMENT: &[&str] = &[
    "DistanceMark", "FogSignal", "LightAllAround", "LightFogDetector", "PhysicalAISAidToNavigation",
    "RadarTransponderBeacon", "Retroreflector", "SignalStationTraffic", "SignalStationWarning",
];

/// What 101_1318 names, then the other types that the Feature Catalogue lets carry equipment, apart from lights.
#[rustfmt::skip]
const SUPPORTS: &[&str] = &[
    "SpanFixed", "SpanOpening", "PylonBridgeSupport", "CableOverhead", "Coastline", "Conveyor", "LandArea",
    "PipelineOverhead", "Pontoon", "ShorelineConstruction",
    "Bridge", "Building", "CardinalBeacon", "CardinalBuoy", "Crane", "Daymark", "Dolphin", "EmergencyWreckMarkingBuoy",
    "FishingFacility", "FloatingDock", "FortifiedStructure", "Hulk", "InstallationBuoy", "IsolatedDangerBeacon",
    "IsolatedDangerBuoy", "Landmark", "LateralBeacon", "LateralBuoy", "LightFloat", "LightVessel", "MooringBuoy",
    "OffshorePlatform", "Pile", "SafeWaterBeacon", "SafeWaterBuoy", "SiloTank", "SpecialPurposeGeneralBeacon",
    "SpecialPurposeGeneralBuoy", "StructureOverNavigableWater", "WindTurbine", "Wreck",
];
const FLOOD_BARRAGE: f64 = 3.0;

const OVERHEAD: &[&str] = &["CableOverhead", "Conveyor", "PipelineOverhead"];

fn check(shapes: &Shapes, faults: &mut Faults) {
    let (water, land) = (shapes.surfaces(WATER), shapes.surfaces(LAND));
    for (dam, point) in shapes.surfaces(&["Dam"]).outside(&land) {
        faults.on_feature(C101_1183, shapes.owner(dam.id), "part of it has no LandArea under it").at(point);
    }
    let is_said_dry = |object: &Object| {
        shapes.is(object, BUILDINGS)
            && shapes.owner(object.id).attributes.one("inTheWater").and_then(Attribute::boolean) != Some(true)
    };
    for (building, area, point) in over(shapes, &is_said_dry, &water) {
        let message = format!("it stands in {}", label(shapes.owner(area)));
        faults.on_feature(C101_1140, shapes.owner(building), message).at(point);
    }
    check_equipment(shapes, &water, faults);
}

fn check_equipment(shapes: &Shapes, water: &Layer, faults: &mut Faults) {
    let has_structure: FxHashSet<u32> = carried(shapes.dataset).0.iter().map(|(_, equipment)| equipment.id).collect();
    let supports = |object: &Object| {
        let feature = shapes.owner(object.id);
        shapes.is(object, SUPPORTS)
            || feature.code == "Dam" && feature.attributes.number("categoryOfDam") == Some(FLOOD_BARRAGE)
    };
    let areas = shapes.layer(supports);
    let points: FxHashSet<&Point> =
        shapes.objects.iter().filter(|it| supports(it)).flat_map(|it| it.positions).collect();
    let is_held = |point| points.contains(&point) || areas.covers(point) || shapes.objects_along(point).any(supports);
    for (object, feature) in shapes.of(EQUIPMENT).filter(|(_, feature)| !has_structure.contains(&feature.id)) {
        if let Some(area) = water.holder(object).filter(|_| !shapes.samples(object).all(is_held)) {
            let message = format!("it lies in {} with no structure and nothing under it", label(shapes.owner(area.id)));
            faults.on_feature(C101_1318, feature, message);
        }
    }
}

fn check_clearances(shapes: &Shapes, faults: &mut Faults) {
    let lacks_clearance = |object: &Object| {
        let has = |code| has(shapes.owner(object.id), code);
        shapes.is(object, OVERHEAD) && !has("verticalClearanceFixed") && !has("verticalClearanceSafe")
    };
    for (span, area, point) in over(shapes, &lacks_clearance, &shapes.surfaces(SURVEYED)) {
        let message = format!("it crosses {}, and has no vertical clearance", label(shapes.owner(area)));
        faults.on_feature(C101_1005, shapes.owner(span), message).at(point);
    }
}

/// The objects that lie over water somewhere, each with one such area and a point. The shore is not water, but a
/// boundary between two areas of water is.
fn over(shapes: &Shapes, select: &dyn Fn(&Object) -> bool, water: &Layer) -> Vec<(usize, usize, Point)> {
    let land = shapes.surfaces(LAND);
    let overlaps =
        shapes.layer(select).overlaps(water).into_iter().map(|([own, area], point)| (own.id, area.id, point));
    let others = shapes.objects.iter().filter(|object| !object.is_area() && select(object)).filter_map(|object| {
        let mut afloat = shapes.samples(object).filter(|&point| !land.covers(point));
        afloat.find_map(|point| Some((object.id, water.at(point).first()?.0.id, point)))
    });
    let mut found: Vec<_> = overlaps.chain(others).collect();
    found.sort_unstable();
    found.dedup_by_key(|&mut (id, ..)| shapes.owner(id).id);
    found
}
