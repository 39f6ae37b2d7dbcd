//! Soundings and depth areas against each other, and against the datums.

use smallvec::SmallVec;

use crate::position::Point;
use crate::s57::{Attr, Class};
use crate::validate::Faults;
use crate::validate::chart::{Among, Index, Object, Place};
use crate::validate::check::*;

const DEPTH_AREAS: [Class; 2] = [Class::DEPARE, Class::DRGARE];
/// EXPSOU.
const DEEPER: u16 = 3;
const MEAN_SEA_LEVELS: [f64; 3] = [3.0, 19.0, 26.0];

/// What is asked of a depth area or a dredged area for every sounding in it.
#[derive(Clone, Copy, Default)]
struct Range {
    least: Option<f64>,
    greatest: Option<f64>,
    is_isolated_shoal: bool,
}

pub fn check(index: &Index, faults: &mut Faults) {
    let mut ranges = vec![Range::default(); index.chart.objects.len()];
    for area in DEPTH_AREAS.iter().flat_map(|&class| index.of(class)).filter(|area| area.is_area()) {
        let [least, greatest] = [Attr::DRVAL1, Attr::DRVAL2].map(|limit| area.attributes.number(limit));
        let is_isolated_shoal = least.zip(bounding_contour(index, area)).is_some_and(|(least, depth)| least <= depth);
        ranges[area.id] = Range { least, greatest, is_isolated_shoal };
        if area.class != Class::DEPARE {
            continue;
        }
        if let Some(depth) = least.filter(|_| least == greatest && !is_isolated_shoal) {
            faults.add(W1779, area, format!("both are {depth}"));
        }
        if greatest.is_some_and(|depth| depth <= 0.0) {
            check_tidal_range(index, area, faults);
        }
    }
    for group in index.of(Class::SOUNDG) {
        check_soundings(index, group, &ranges, faults);
    }
}

/// VALDCO of the one contour that runs all round an area (S-58 44, footnote 1).
fn bounding_contour(index: &Index, area: &Object) -> Option<f64> {
    let ring = area.rings.first()?.uses(area);
    let mut contours = index.along(ring.first()?.edge).filter(|object| object.class == Class::DEPCNT);
    let contour = contours.find(|contour| ring.iter().all(|used| index.chart.is_used_by(used.edge, contour)))?;
    contour.attributes.number(Attr::VALDCO)
}

/// The check that a sounding fails in an area.
fn judge(depth: f64, is_marked_deeper: bool, area: &Object, range: Range) -> Option<Check> {
    match (area.class, range.least, range.greatest) {
        (_, Some(least), _) if depth < least && !is_marked_deeper => Some(E1768B),
        (Class::DEPARE, Some(least), _) if depth == least && !range.is_isolated_shoal && !is_marked_deeper => {
            Some(E1768A)
        }
        _ if !is_marked_deeper => None,
        (Class::DEPARE, _, Some(greatest)) => (depth <= greatest).then_some(W1770A),
        (Class::DRGARE, Some(_), Some(greatest)) => (depth <= greatest).then_some(W1770B),
        (Class::DRGARE, Some(least), None) => (depth <= least).then_some(W1770C),
        _ => None,
    }
}

/// The soundings of a group that fail one check, and the shoalest of them.
struct Failures<'a> {
    check: Check,
    count: usize,
    shoalest: (f64, Point, &'a Object<'a>),
}

fn check_soundings(index: &Index, group: &Object, ranges: &[Range], faults: &mut Faults) {
    let Some(node) = group.pointers.first().and_then(|pointer| index.chart.state.get(pointer.name)) else { return };
    let factor = index.chart.header.number("DSPM", "SOMF").filter(|&factor| factor > 0).map_or(10.0, f64::from);
    let readings: &[bool] = if group.has(Attr::EXPSOU, &[DEEPER]) { &[false, true] } else { &[false] };
    let mut failures = SmallVec::<[Failures; 2]>::new();
    for (&point, depth) in node.points.iter().zip(node.depths.iter().map(|&units| f64::from(units) / factor)) {
        let failed = |area: &Object, as_deeper| judge(depth, as_deeper, area, ranges[area.id]);
        // Only the areas in which it would fail need be searched.
        let accepts = |area: &Object| readings.iter().any(|&as_deeper| failed(area, as_deeper).is_some());
        let areas = index.areas_at(point, Among { areas: &DEPTH_AREAS, accepts: &accepts });
        for (area, _) in areas.filter(|&(_, place)| place == Place::Inside) {
            for check in readings.iter().filter_map(|&as_deeper| failed(area, as_deeper)) {
                match failures.iter_mut().find(|failures| failures.check == check) {
                    Some(failures) if depth < failures.shoalest.0 => {
                        (failures.count, failures.shoalest) = (failures.count + 1, (depth, point, area))
                    }
                    Some(failures) => failures.count += 1,
                    None => failures.push(Failures { check, count: 1, shoalest: (depth, point, area) }),
                }
            }
        }
    }
    for Failures { check, count, shoalest: (depth, point, area) } in failures {
        let range = [Attr::DRVAL1, Attr::DRVAL2].iter().filter_map(|&limit| area.attributes.known(limit));
        let range = range.collect::<Vec<_>>().join(" to ");
        let more = if count > 1 { format!(", the least of {count} such soundings") } else { String::new() };
        faults.add(check, group, format!("{depth} m lies in {area} of {range} m{more}")).at(point);
    }
}

/// Ground cannot dry between two datums that are one.
fn check_tidal_range(index: &Index, area: &Object, faults: &mut Faults) {
    let Some(point) = index.chart.inner_samples(area, |_| true).next() else { return };
    let datum = |class, label| match index.areas_at(point, Among::all(&[class])).next() {
        Some((meta, _)) => meta.attributes.number(Attr::VERDAT),
        None => index.chart.header.number("DSPM", label).map(f64::from),
    };
    if let Some(datum) =
        datum(Class::M_VDAT, "VDAT").filter(|&of_heights| datum(Class::M_SDAT, "SDAT") == Some(of_heights))
    {
        for check in [E1809A].into_iter().chain(MEAN_SEA_LEVELS.contains(&datum).then_some(W1809B)) {
            faults.add(check, area, format!("heights and depths there are both on datum {datum}")).at(point);
        }
    }
}
