//! M_COVR, and the layers that must tile it: the Skin of the Earth and the meta objects.

use crate::position::{Extent, Point};
use crate::s57::product::Product;
use crate::s57::{Attr, Class};
use crate::validate::Faults;
use crate::validate::chart::{Chart, Layer, Object, limits};
use crate::validate::check::*;

const AVAILABLE: u16 = 1;
const NOT_AVAILABLE: u16 = 2;

/// The checks for every product.
pub fn check(chart: &Chart, product: &Product, faults: &mut Faults) {
    for acronym in &product.objects.mandatory {
        if !chart.objects.iter().any(|object| object.class.acronym() == Some(acronym)) {
            faults.in_file(C505, 0, format!("the cell has no {acronym}"));
        }
    }
    let all = chart.layer(|object| object.class == Class::M_COVR);
    let Some(limits) = limits(chart.state).filter(|_| !all.is_empty()) else { return };
    report_overlaps(&all, C548B, faults);
    if product.s58 && crosses_antimeridian(chart, limits) {
        faults.in_file(C1792, 0, "M_COVR lies on both sides of 180°");
    }
    if let Some(point) = all.probes().find(|&point| limits.contains(point) && !all.covers(point)) {
        faults.in_file(C548A, 0, "part of the rectangle around the cell has no M_COVR").at(point);
        faults.in_file(E501, 0, "the M_COVR objects together are not a rectangle").at(point);
    }

    let data = chart.layer(|object| object.is_coverage(AVAILABLE));
    let blank = chart.layer(|object| object.is_coverage(NOT_AVAILABLE));
    let areas = chart.layer(|object| object.class != Class::M_COVR);
    let others = chart.objects.iter().filter(|object| !object.is_area());
    let strays = others.filter_map(|object| Some((object, chart.samples(object).find(|&point| !data.covers(point))?)));
    for (object, point) in areas.outside(&data).into_iter().chain(strays) {
        faults.add(C500, object, "it reaches outside M_COVR with CATCOV 1").at(point);
        if let Some(blank) = blank.around(point).first() {
            faults.add(C544, object, format!("it reaches into {blank}")).at(point);
        }
    }
}

fn crosses_antimeridian(chart: &Chart, limits: Extent) -> bool {
    let half_turn = 180.0 * chart.header.units_per_degree();
    let (west, east) = (f64::from(limits.min.x), f64::from(limits.max.x));
    let coverage = || chart.of_class(&[Class::M_COVR]);
    let mut edges = coverage().flat_map(|area| &area.uses).map(|used| &chart.edges[used.edge]);
    // A side that runs from -180° to 180° belongs to a chart of the world.
    let jumps = |pair: &[Point]| {
        let width = f64::from(pair[0].x.abs_diff(pair[1].x));
        width > half_turn && width < 2.0 * half_turn
    };
    let mut extents = coverage().filter_map(|area| area.rings.first()?.extent());
    west < -half_turn
        || east > half_turn
        || (east - west > half_turn && edges.any(|edge| edge.points.windows(2).any(jumps)))
        || (east - west == 2.0 * half_turn && !extents.any(|extent| extent.min.x <= 0 && extent.max.x >= 0))
}

/// The checks for an ENC.
pub fn check_layers(chart: &Chart, faults: &mut Faults) {
    check_skin_edges(chart, faults);
    let data = chart.layer(|object| object.is_coverage(AVAILABLE));
    let skin = chart.layer(|object| object.is_group_1());
    let marks = |object: &Object| object.class == Class::M_NSYS && object.attributes.known(Attr::MARSYS).is_some();
    let systems = chart.layer(marks);
    for (layer, differs, overlaps, what) in
        [(&skin, C519A, C519B, "Group 1 object"), (&systems, C1726, C1727, "M_NSYS with MARSYS")]
    {
        for (area, point) in data.outside(layer) {
            faults.add(differs, area, format!("part of it has no {what}")).at(point);
        }
        for (area, point) in layer.outside(&data).into_iter().filter(|_| !data.is_empty()) {
            faults.add(differs, area, "it reaches outside the coverage").at(point);
        }
        report_overlaps(layer, overlaps, faults);
    }

    let quality = chart.layer(|object| object.class == Class::M_QUAL);
    report_overlaps(&quality, E576, faults);
    for (area, point) in chart.layer(|object| matches!(object.class, Class::DEPARE | Class::DRGARE)).outside(&quality) {
        faults.add(E549, area, "part of it has no M_QUAL").at(point);
    }
    for (class, check) in [(Class::M_VDAT, E1507), (Class::M_SDAT, E1508), (Class::M_CSCL, E1551A)] {
        report_overlaps(&chart.layer(|object| object.class == class), check, faults);
    }
}

fn check_skin_edges(chart: &Chart, faults: &mut Faults) {
    for (id, (edge, record)) in chart.edges.iter().zip(&chart.edge_records).enumerate() {
        let skin = || chart.users(id).filter(|(object, _)| object.is_group_1());
        let Some((first, _)) = skin().next() else { continue };
        let (count, reversed) = (skin().count(), skin().filter(|&(_, reversed)| reversed).count());
        let (check, message) = match chart.users(id).filter(|(object, _)| object.is_coverage(AVAILABLE)).count() {
            0 if count == 1 => (C42, "has no Group 1 object on its other side".into()),
            0 if (count, reversed) != (2, 1) => {
                (C42, format!("is used by {count} Group 1 objects, {reversed} in reverse"))
            }
            1 if count > 1 => (C554, format!("is used by {count} Group 1 objects")),
            _ => continue,
        };
        let middle = edge.pieces().first().map_or(edge.ends()[0], |piece| piece.middle);
        faults.add(check, first, format!("{} {message}", record.name)).at(middle);
    }
}

fn report_overlaps(layer: &Layer, check: Check, faults: &mut Faults) {
    for ([area, other], point) in layer.overlaps(layer) {
        faults.add(check, area, format!("it overlaps {other}")).at(point);
    }
}
