//! DataCoverage, and the layers that must tile it: the Skin of the Earth and the buoyage systems.

use rustc_hash::{FxHashMap, FxHashSet};

use super::types::{self, COVERAGE, features};
use super::{Family, OnRecords, OnShapes};
use crate::position::{Extent, Point, UNITS_PER_DEGREE};
use crate::s101::{AttributeList, Dataset, SpatialRef};
use crate::validate::chart::Layer;
use crate::validate::s158::check::*;
use crate::validate::s158::faults::label;
use crate::validate::s158::shapes::{Shapes, paths, steps};
use crate::validate::{Check, Faults};

pub const SCALES: OnRecords =
    Family(&[C101_0007, C101_1023, C101_1024, C101_1026, C101_1051, C101_1054, C101_1056], check_features);
pub const EXTENT: OnShapes = Family(&[C101_1021, C101_1025, E100_0161], check_extent);
pub const SKIN: OnShapes = Family(&[C101_0001, C101_0002, C101_0003, C101_0004], check_skin);
pub const MARKS: OnShapes = Family(&[C101_1050, C101_1055], check_marks);

const SYSTEMS: &[&str] = &["NavigationalSystemOfMarks"];

/// Product Specification Table 3-1. The first is not a minimum display scale.
const STANDARD_SCALES: [u32; 15] = [
    1_000, 2_000, 3_000, 4_000, 8_000, 12_000, 22_000, 45_000, 90_000, 180_000, 350_000, 700_000, 1_500_000, 3_500_000,
    10_000_000,
];

/// The vertices of each curve that bounds the coverage.
fn boundary(dataset: &Dataset) -> impl Iterator<Item = &[Point]> {
    let parts = features(dataset, COVERAGE).flat_map(|feature| feature.geometry.iter());
    let steps = parts.flat_map(|&part| paths(dataset, part)).flat_map(|(_, steps)| steps);
    steps.filter_map(|(id, _)| Some(&dataset.curves.get(&id)?.shape.vertices[..]))
}

/// The furthest coordinates of the coverage.
pub fn limits(dataset: &Dataset) -> Option<Extent> {
    Extent::of(boundary(dataset).flatten().copied())
}

fn check_features(dataset: &Dataset, faults: &mut Faults) {
    for (types, check) in [(COVERAGE, C101_1054), (SYSTEMS, C101_1056)] {
        if features(dataset, types).next().is_none() {
            faults.in_dataset(check, "it is mandatory");
        }
    }
    if crosses_antimeridian(dataset) {
        faults.in_dataset(C101_0007, "the coverage lies on both sides of 180°");
    }
    for area in features(dataset, COVERAGE) {
        let number = |code| area.attributes.number(code);
        if let (Some(maximum), Some(optimum)) = (number("maximumDisplayScale"), number("optimumDisplayScale"))
            && maximum > optimum
        {
            faults.on_feature(C101_1023, area, format!("they are 1:{maximum} and 1:{optimum}"));
        }
        for (code, scales) in
            [("optimumDisplayScale", &STANDARD_SCALES[..]), ("minimumDisplayScale", &STANDARD_SCALES[1..])]
        {
            let text = area.attributes.text(code);
            let is_standard = text.parse().is_ok_and(|scale| scales.contains(&scale));
            if !(is_standard || text.is_empty() && code == "minimumDisplayScale") {
                faults.on_feature(C101_1024, area, format!("{code} is {}", or_unknown(text)));
            }
        }
    }
    // Product Specification 4.5.3: drawing indexes are only compared where they are populated.
    for (code, check, optional) in [("minimumDisplayScale", C101_1026, false), ("drawingIndex", C101_1051, true)] {
        let mut areas = features(dataset, COVERAGE).filter(|area| !optional || area.attributes.number(code).is_some());
        let Some(first) = areas.next() else { continue };
        for area in areas.filter(|area| area.attributes.number(code) != first.attributes.number(code)) {
            let [own, other] = [area, first].map(|area| or_unknown(area.attributes.text(code)));
            faults.on_feature(check, area, format!("it has {own}, and {} has {other}", label(first)));
        }
    }
}

fn or_unknown(text: &str) -> &str {
    if text.is_empty() { "unknown" } else { text }
}

/// A side jumps across the meridian, or the coverage is cut in two at it. A chart of the world does neither.
fn crosses_antimeridian(dataset: &Dataset) -> bool {
    const HALF_TURN: u32 = 180 * UNITS_PER_DEGREE as u32;
    let jumps = |pair: &[Point]| (HALF_TURN + 1..2 * HALF_TURN).contains(&pair[0].x.abs_diff(pair[1].x));
    let spans_greenwich =
        |curve: &[Point]| Extent::of(curve.iter().copied()).is_some_and(|it| it.min.x <= 0 && it.max.x >= 0);
    boundary(dataset).any(|curve| curve.windows(2).any(jumps))
        || limits(dataset).is_some_and(|it| it.min.x.abs_diff(it.max.x) == 2 * HALF_TURN)
            && !boundary(dataset).any(spans_greenwich)
}

fn check_extent(shapes: &Shapes, faults: &mut Faults) {
    let coverage = shapes.surfaces(COVERAGE);
    if coverage.is_empty() {
        return;
    }
    report_overlaps(shapes, &coverage, C101_1025, faults);
    let areas = shapes.layer(|object| !shapes.is(object, COVERAGE));
    let others = shapes.objects.iter().filter(|object| !object.is_area());
    let strays = others.filter_map(|it| Some((it, shapes.samples(it).find(|&point| !coverage.covers(point))?)));
    for (object, point) in areas.outside(&coverage).into_iter().chain(strays) {
        faults.on_feature(C101_1021, shapes.owner(object.id), "it reaches outside DataCoverage").at(point);
    }

    let edges: FxHashMap<u32, usize> = (0..shapes.edges.len()).map(|edge| (shapes.curve_id(edge), edge)).collect();
    let is_on_limit = |point| shapes.objects_along(point).any(|object| shapes.is(object, COVERAGE));
    for feature in &shapes.dataset.features {
        let masks = feature.masks.iter().filter(|mask| mask.data_limit);
        let curves =
            masks.flat_map(|mask| steps(shapes.dataset, SpatialRef { kind: mask.kind, id: mask.id, reversed: false }));
        let mut masked = curves.filter_map(|(id, _)| Some((id, shapes.middle(*edges.get(&id)?))));
        if let Some((id, point)) = masked.find(|&(_, point)| !is_on_limit(point)) {
            faults.on_feature(E100_0161, feature, format!("it masks curve {id} with MIND 1")).at(point);
        }
    }
}

fn check_skin(shapes: &Shapes, faults: &mut Faults) {
    for edge in 0..shapes.edges.len() {
        let skin = shapes.bounded_by(edge, types::SKIN);
        let Some((first, _)) = skin.clone().next() else { continue };
        let (count, reversed) = (skin.clone().count(), skin.filter(|&(_, reversed)| reversed).count());
        let (check, found) = match shapes.bounded_by(edge, COVERAGE).count() {
            0 if count == 1 => (C101_0001, "has no Skin of the Earth feature on its other side".into()),
            0 if (count, reversed) != (2, 1) => {
                (C101_0001, format!("is used by {count} of them, {reversed} in reverse"))
            }
            1 if count > 1 => (C101_0004, format!("is used by {count} of them")),
            _ => continue,
        };
        faults.on_feature(check, first, format!("curve {} {found}", shapes.curve_id(edge))).at(shapes.middle(edge));
    }
    check_tiling(shapes, types::SKIN, [C101_0002, C101_0003], "Skin of the Earth feature", faults);
}

fn check_marks(shapes: &Shapes, faults: &mut Faults) {
    check_tiling(shapes, SYSTEMS, [C101_1050, C101_1055], SYSTEMS[0], faults);
}

fn check_tiling(shapes: &Shapes, types: &[&str], [differs, overlaps]: [Check; 2], what: &str, faults: &mut Faults) {
    let (coverage, layer) = (shapes.surfaces(COVERAGE), shapes.surfaces(types));
    for (area, point) in coverage.outside(&layer) {
        faults.on_feature(differs, shapes.owner(area.id), format!("part of it has no {what}")).at(point);
    }
    for (area, point) in layer.outside(&coverage).into_iter().filter(|_| !coverage.is_empty()) {
        faults.on_feature(differs, shapes.owner(area.id), "it reaches outside DataCoverage").at(point);
    }
    report_overlaps(shapes, &layer, overlaps, faults);
}

fn report_overlaps(shapes: &Shapes, layer: &Layer, check: Check, faults: &mut Faults) {
    let mut seen = FxHashSet::default();
    for (pair, point) in layer.overlaps(layer) {
        let [area, other] = pair.map(|object| shapes.owner(object.id));
        if seen.insert((area.id, other.id)) {
            faults.on_feature(check, area, format!("it overlaps {}", label(other))).at(point);
        }
    }
}
