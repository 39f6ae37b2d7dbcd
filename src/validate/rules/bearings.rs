//! Tracks and routes against their ORIENT.

use std::f64::consts::FRAC_PI_4;

use crate::s57::{Attr, Class, Feature};
use crate::validate::Faults;
use crate::validate::chart::{Chart, Object};
use crate::validate::check::*;

const ONE_WAY: [u16; 3] = [1, 2, 3];
const TWO_WAY: [u16; 1] = [4];

pub fn check(chart: &Chart, faults: &mut Faults) {
    for line in chart.objects.iter().filter(|object| object.primitive == Feature::LINE) {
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

/// Of the rhumb line from the first vertex to the last, on a sphere, which is within 0.2° of the ellipsoid's.
fn bearing(chart: &Chart, line: &Object) -> Option<f64> {
    let (first, last) = (line.uses.first()?, line.uses.last()?);
    let (from, to) = (first.order(chart.edges[first.edge].ends())[0], last.order(chart.edges[last.edge].ends())[1]);
    let radians = |units: i32| (f64::from(units) / chart.header.units_per_degree()).to_radians();
    let northing = |y| (FRAC_PI_4 + radians(y) / 2.0).tan().ln();
    let angle = (radians(to.x) - radians(from.x)).atan2(northing(to.y) - northing(from.y));
    (from != to).then(|| angle.to_degrees().rem_euclid(360.0))
}

/// The angle between two bearings, or between one and the other's reciprocal if that is allowed and less.
fn difference(a: f64, b: f64, either_way: bool) -> f64 {
    let period = if either_way { 180.0 } else { 360.0 };
    let angle = (a - b).rem_euclid(period);
    // Rounded, so that decimal values exactly at the limit pass.
    (angle.min(period - angle) * 1e6).round() / 1e6
}
