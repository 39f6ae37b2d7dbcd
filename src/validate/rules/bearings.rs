//! Tracks and routes against their ORIENT.

use std::f64::consts::FRAC_PI_4;

use crate::position::Point;
use crate::s57::{Attr, Class, Feature};
use crate::validate::Faults;
use crate::validate::chart::{Chart, Object};
use crate::validate::check::*;

const ONE_WAY: [u16; 3] = [1, 2, 3];
const TWO_WAY: [u16; 1] = [4];
/// CATTRK.
const ON_FIXED_MARKS: [u16; 1] = [1];
/// How far a straight line may bend, in metres on the chart. S-58 gives no figure; this is the spacing of check 571.
const MAX_BEND: f64 = 0.0003;
const EARTH_RADIUS: f64 = 6_371_000.0;

pub fn check(chart: &Chart, faults: &mut Faults) {
    let scale = chart.smallest_scale();
    for line in chart.objects.iter().filter(|object| object.primitive == Feature::LINE) {
        if line.class == Class::NAVLNE || line.class == Class::RECTRC && line.has(Attr::CATTRK, &ON_FIXED_MARKS) {
            check_straightness(chart, line, scale, faults);
        }
        if line.class == Class::NAVLNE {
            check_tracks_along(chart, line, faults);
        }
        let (check, either_way) = match line.class {
            Class::NAVLNE => (C1789B, true),
            Class::RECTRC | Class::DWRTCL | Class::RCRTCL if line.has(Attr::TRAFIC, &TWO_WAY) => (C1789A, true),
            Class::RECTRC if line.has(Attr::TRAFIC, &ONE_WAY) => (C1681, false),
            Class::DWRTCL if line.has(Attr::TRAFIC, &ONE_WAY) => (C1694, false),
            Class::RCRTCL if line.has(Attr::TRAFIC, &ONE_WAY) => (C1696, false),
            _ => continue,
        };
        if let (Some(orientation), Some(bearing)) = (line.attributes.number(Attr::ORIENT), bearing(chart, line))
            && difference(orientation, bearing, either_way) > 5.0
        {
            faults.add(check, line, format!("ORIENT is {orientation}°, and the line runs {bearing:.1}°"));
        }
    }
    for aggregation in chart.of_class(&[Class::C_AGGR]) {
        let orientation = |class| {
            let members = aggregation.relations.iter().filter_map(|relation| chart.find(relation.target));
            let mut members = members.filter(|member| member.class == class);
            members.next().filter(|_| members.next().is_none())?.attributes.number(Attr::ORIENT)
        };
        if let (Some(track), Some(line)) = (orientation(Class::RECTRC), orientation(Class::NAVLNE))
            && difference(track, line, true) > 3.0
        {
            faults.add(C1683, aggregation, format!("RECTRC has {track}°, and NAVLNE {line}°"));
        }
    }
}

fn check_tracks_along(chart: &Chart, line: &Object, faults: &mut Faults) {
    let Some(own) = line.attributes.number(Attr::ORIENT) else { return };
    let tracks = line.uses.iter().flat_map(|used| chart.users(used.edge)).filter(|user| user.0.class == Class::RECTRC);
    let mut bearings = tracks.filter_map(|(track, _)| Some((track, track.attributes.number(Attr::ORIENT)?)));
    if let Some((track, other)) = bearings.find(|&(_, other)| difference(own, other, true) > 0.0) {
        faults.add(E1787, line, format!("ORIENT is {own}°, and {other}° on {track}"));
    }
}

/// A line is straight if it keeps to the rhumb line between its ends, or to the great circle.
fn check_straightness(chart: &Chart, line: &Object, scale: f64, faults: &mut Faults) {
    let Some([from, to]) = ends(chart, line).map(|ends| ends.map(|end| radians(chart, end))) else { return };
    let limit = MAX_BEND * scale / EARTH_RADIUS;
    let off_course = |bearing: fn([f64; 2], [f64; 2]) -> f64| {
        let offset = |&vertex: &Point| {
            let at = radians(chart, vertex);
            let haversine = |angle: f64| (angle / 2.0).sin().powi(2);
            let distance =
                2.0 * (haversine(at[1] - from[1]) + from[1].cos() * at[1].cos() * haversine(at[0] - from[0])).sqrt();
            (distance * (bearing(from, at) - bearing(from, to)).sin().abs(), vertex)
        };
        let vertices = line.uses.iter().flat_map(|used| &chart.edges[used.edge].points);
        vertices.map(offset).max_by(|a, b| a.0.total_cmp(&b.0)).filter(|worst| worst.0 > limit)
    };
    if let Some((offset, vertex)) = off_course(rhumb_line).filter(|_| off_course(great_circle).is_some()) {
        faults
            .add(E50, line, format!("a vertex is {:.0} m off the line between its ends", offset * EARTH_RADIUS))
            .at(vertex);
    }
}

fn ends(chart: &Chart, line: &Object) -> Option<[Point; 2]> {
    let (first, last) = (line.uses.first()?, line.uses.last()?);
    Some([first.order(chart.edges[first.edge].ends())[0], last.order(chart.edges[last.edge].ends())[1]])
}

/// Longitude and latitude.
fn radians(chart: &Chart, point: Point) -> [f64; 2] {
    [point.x, point.y].map(|units| (f64::from(units) / chart.header.units_per_degree()).to_radians())
}

/// The bearing on a sphere, which is within 0.2° of the ellipsoid's.
pub fn rhumb_line(from: [f64; 2], to: [f64; 2]) -> f64 {
    let northing = |latitude: f64| (FRAC_PI_4 + latitude / 2.0).tan().ln();
    (to[0] - from[0]).atan2(northing(to[1]) - northing(from[1]))
}

/// The bearing at the start.
fn great_circle(from: [f64; 2], to: [f64; 2]) -> f64 {
    let (sine, cosine) = (to[0] - from[0]).sin_cos();
    (sine * to[1].cos()).atan2(from[1].cos() * to[1].sin() - from[1].sin() * to[1].cos() * cosine)
}

/// Of the rhumb line from the first vertex to the last, in degrees.
fn bearing(chart: &Chart, line: &Object) -> Option<f64> {
    let [from, to] = ends(chart, line).filter(|[from, to]| from != to)?;
    Some(rhumb_line(radians(chart, from), radians(chart, to)).to_degrees().rem_euclid(360.0))
}

/// The angle between two bearings, or between one and the other's reciprocal if that is allowed and less.
pub fn difference(a: f64, b: f64, either_way: bool) -> f64 {
    let period = if either_way { 180.0 } else { 360.0 };
    let angle = (a - b).rem_euclid(period);
    // Rounded, so that decimal values exactly at the limit pass.
    (angle.min(period - angle) * 1e6).round() / 1e6
}
