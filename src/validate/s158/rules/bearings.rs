//! Tracks and routes against their orientation.

use super::links::Links;
use super::types::features;
use super::{Family, OnRecords};
use crate::position::Point;
use crate::s101::{AttributeList, Dataset, Feature, SpatialRef};
use crate::validate::rules::bearings::{difference, rhumb_line};
use crate::validate::s158::check::*;
use crate::validate::s158::faults::label;
use crate::validate::s158::shapes::steps;
use crate::validate::{Check, Faults};

pub const FAMILY: OnRecords =
    Family(&[C101_1279, C101_1286, C101_1287, C101_1289, C101_1293, C101_1294, C101_1295, C101_1296], check);

/// A type, whether the traffic runs both ways, and the tolerance in degrees.
const LINES: [(&str, bool, f64, Check); 7] = [
    ("NavigationLine", true, 5.0, C101_1279),
    ("RecommendedTrack", false, 3.0, C101_1286),
    ("RecommendedTrack", true, 5.0, C101_1287),
    ("RecommendedRouteCentreline", false, 5.0, C101_1293),
    ("RecommendedRouteCentreline", true, 5.0, C101_1294),
    ("DeepWaterRouteCentreline", false, 5.0, C101_1295),
    ("DeepWaterRouteCentreline", true, 5.0, C101_1296),
];

fn check(dataset: &Dataset, faults: &mut Faults) {
    for (code, either_way, tolerance, check) in LINES {
        for line in features(dataset, &[code]).filter(|line| runs_either_way(line) == Some(either_way)) {
            let Some(orientation) = orientation(line) else { continue };
            let mut bearings = line.geometry.iter().filter_map(|&part| bearing(dataset, part));
            if let Some(bearing) = bearings.find(|&bearing| difference(orientation, bearing, either_way) > tolerance) {
                faults.on_feature(
                    check,
                    line,
                    format!("orientationValue is {orientation}°, and the line runs {bearing:.1}°"),
                );
            }
        }
    }
    let links = Links::new(dataset, "RangeSystemAggregation", "theComponent");
    for members in links.0.chunk_by(|a, b| a.0.id == b.0.id) {
        let only = |code| {
            let mut members = members.iter().map(|link| link.1).filter(|member| member.code == code);
            let member = members.next().filter(|_| members.next().is_none())?;
            Some((member, orientation(member)?))
        };
        if let (Some((track, own)), Some((line, other))) = (only("RecommendedTrack"), only("NavigationLine"))
            && difference(own, other, true) > 3.0
        {
            let message = format!("{} has {own}°, and {} has {other}°", label(track), label(line));
            faults.on_feature(C101_1289, members[0].0, message);
        }
    }
}

fn runs_either_way(line: &Feature) -> Option<bool> {
    match line.attributes.text("trafficFlow").parse() {
        _ if line.code == "NavigationLine" => Some(true),
        Ok(1..=3u8) => Some(false),
        Ok(4) => Some(true),
        _ => None,
    }
}

fn orientation(line: &Feature) -> Option<f64> {
    let holder = line.attributes.one("orientation").map_or(&line.attributes[..], |complex| complex.children());
    holder.number("orientationValue")
}

fn bearing(dataset: &Dataset, part: SpatialRef) -> Option<f64> {
    let steps = steps(dataset, part);
    let end = |&(id, reversed): &(u32, bool), last: bool| -> Option<Point> {
        let vertices = &dataset.curves.get(&id)?.shape.vertices;
        if last != reversed { vertices.last() } else { vertices.first() }.copied()
    };
    let (from, to) = (end(steps.first()?, false)?, end(steps.last()?, true)?);
    let radians = |point: Point| [point.longitude(), point.latitude()].map(f64::to_radians);
    (from != to).then(|| rhumb_line(radians(from), radians(to)).to_degrees().rem_euclid(360.0))
}
