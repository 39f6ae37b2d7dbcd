//! What an object must stand on, or keep clear of.

use rustc_hash::FxHashSet;

use super::relations::{is_equipment, is_structure, slaves};
use crate::position::Point;
use crate::s57::{Attr, Class};
use crate::validate::Faults;
use crate::validate::chart::{Chart, Layer, Object};
use crate::validate::check::*;

/// CATMOR: dolphins, posts and piles.
const FIXED_MOORINGS: [u16; 3] = [1, 2, 5];
const FLOOD_BARRAGE: u16 = 3;

/// Objects of any primitive that others may stand on.
struct Ground<'a> {
    chart: &'a Chart<'a>,
    is_ground: fn(&Object) -> bool,
    areas: Layer<'a>,
    points: FxHashSet<Point>,
}

impl<'a> Ground<'a> {
    fn new(chart: &'a Chart, is_ground: fn(&Object) -> bool) -> Self {
        let points =
            chart.objects.iter().filter(|object| is_ground(object)).filter_map(|object| object.positions.first());
        Self { chart, is_ground, areas: chart.layer(is_ground), points: points.copied().collect() }
    }

    /// A place where a point or a line has nothing under it.
    fn gap_under(&self, object: &Object) -> Option<Point> {
        self.chart.samples(object).find(|&point| {
            !self.points.contains(&point)
                && !self.areas.covers(point)
                && !self.chart.objects_along(point).any(self.is_ground)
        })
    }
}

pub fn check(chart: &Chart, faults: &mut Faults) {
    check_structures(chart, faults);
    check_equipment(chart, faults);
    let dams = chart.layer(|object| object.class == Class::DAMCON);
    if !dams.is_empty() {
        for (dam, point) in dams.outside(&chart.layer(|object| object.class == Class::LNDARE)) {
            faults.add(C1617, dam, "part of it has no LNDARE under it").at(point);
        }
    }
    let swept = chart.layer(|object| object.class == Class::SWPARE);
    if !swept.is_empty() {
        let unswept =
            chart.layer(|object| object.is_group_1() && !matches!(object.class, Class::DEPARE | Class::DRGARE));
        for ([area, other], point) in swept.overlaps(&unswept) {
            faults.add(C1651, area, format!("it overlaps {other}")).at(point);
        }
    }
    for danger in chart.of_class(&[Class::OBSTRN, Class::UWTROC, Class::WRECKS]) {
        let Some(&point) = danger.positions.first() else { continue };
        if let Some(area) = chart.objects_along(point).filter(|object| object.is_water()).min_by_key(|area| area.id) {
            faults.add(C1804, danger, format!("it touches the boundary of {area}"));
        }
    }
}

fn check_structures(chart: &Chart, faults: &mut Faults) {
    let structures = || chart.of_class(&[Class::FORSTC, Class::LNDMRK, Class::SILTNK]);
    if structures().next().is_none() {
        return;
    }
    let ground = Ground::new(chart, |object| match object.class {
        Class::BRIDGE | Class::COALNE | Class::DAMCON | Class::FLODOC | Class::HULKES | Class::LNDARE => true,
        Class::OFSPLF | Class::PILPNT | Class::PONTON | Class::PYLONS | Class::SLCONS | Class::UWTROC => true,
        Class::MORFAC => object.has(Attr::CATMOR, &FIXED_MOORINGS),
        _ => false,
    });
    let others = structures().filter(|object| !object.is_area());
    let others = others.filter_map(|object| Some((object, ground.gap_under(object)?)));
    for (object, point) in Layer::new(chart, structures()).outside(&ground.areas).into_iter().chain(others) {
        faults.add(C54A, object, "there is no land, pile or other support under it").at(point);
    }
}

fn check_equipment(chart: &Chart, faults: &mut Faults) {
    let structures = chart.objects.iter().filter(|object| is_structure(object));
    let carried: FxHashSet<_> = structures.flat_map(|master| slaves(chart, master)).map(|slave| slave.id).collect();
    let mut loose =
        chart.objects.iter().filter(|it| is_equipment(it) && !is_structure(it) && !carried.contains(&it.id)).peekable();
    if loose.peek().is_none() {
        return;
    }
    let water = chart.layer(|object| object.is_water());
    let ground = Ground::new(chart, |object| match object.class {
        Class::BRIDGE | Class::CBLOHD | Class::COALNE | Class::CONVYR => true,
        Class::LNDARE | Class::PIPOHD | Class::PONTON | Class::SLCONS => true,
        Class::DAMCON => object.has(Attr::CATDAM, &[FLOOD_BARRAGE]),
        _ => false,
    });
    for object in loose {
        if let Some(area) = water.holder(object).filter(|_| ground.gap_under(object).is_some()) {
            faults.add(C1775, object, format!("it lies in {area} with no structure as its master"));
        }
    }
}
