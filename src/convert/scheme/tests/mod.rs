//! Cutting and joining, on described charts and on random ones.

mod cutting;
mod joining;
mod model;
mod random;
mod scene;
mod tiles;

use std::collections::{BTreeMap, BTreeSet};

use crate::convert::testing::DATE;
use crate::convert::{Converted, Settings};
use crate::position::{Extent, Point};
use crate::profile::{Limits, Profile, SchemeCell};
use crate::review::Decisions;
use crate::s57::{self, Cell};
use crate::s101::{self, Dataset};
use crate::topology::Polygon;
use crate::validate::{self, Level};

/// Coordinate units in one unit of a description.
const UNIT: i32 = 10_000;

fn polygon(mut ring: Vec<Point>) -> Polygon {
    ring.push(ring[0]);
    if (Polygon { rings: vec![ring.clone()] }).area() < 0.0 {
        ring.reverse();
    }
    Polygon { rings: vec![ring] }
}

fn scheme_cell(name: &str, areas: Vec<Polygon>, sources: &[&str]) -> SchemeCell {
    let frame = Extent::of(areas.iter().flat_map(|area| &area.rings[0]).copied()).unwrap();
    let sources = sources.iter().map(|&source| source.into()).collect();
    SchemeCell { name: name.into(), limits: Limits { areas, frame, file: None }, sources, settings: Default::default() }
}

fn rectangle(name: &str, [west, south, east, north]: [i32; 4], sources: &[&str]) -> SchemeCell {
    let frame = Extent::between(Point::new(west * UNIT, south * UNIT), Point::new(east * UNIT, north * UNIT));
    scheme_cell(name, vec![Polygon::rectangle(frame)], sources)
}

/// A described dataset whose coverage and buoyage are `area`. `features` are inline tables, each followed by a comma.
fn source(name: &str, area: &str, features: &str) -> Dataset {
    let description = format!(
        "name = '{name}.000'
        feature = [
            {{ type = 'DataCoverage', area = '{area}', optimumDisplayScale = 12000, foid = 901 }},
            {{ type = 'NavigationalSystemOfMarks', area = '{area}', marksNavigationalSystemOf = 1, foid = 902 }},
            {{ type = 'QualityOfBathymetricData', area = '{area}', foid = 903, zoneOfConfidence.categoryOfZoneOfConfidenceInData = 3 }},
            {features}
        ]"
    );
    s101::describe(&description).unwrap()
}

/// Converts the cells that have data, those that convert alike together, and checks that each ledger balances.
fn run(sources: &[Dataset], scheme: &[SchemeCell]) -> Vec<Converted> {
    let profile = Profile { scheme: scheme.into(), ..Profile::default() };
    let settings =
        Settings { profile: &profile, overridden: None, date: DATE.parse().unwrap(), decisions: &Decisions::default() };
    let mut cells = Vec::new();
    for group in scheme.chunk_by(SchemeCell::converts_like) {
        let named = |name: &String| sources.iter().find(|source| source.header.name.starts_with(name)).unwrap().clone();
        let own: Vec<_> = group.iter().collect();
        let converted = super::convert(group[0].sources.iter().map(named).collect(), &own, &settings);
        cells.extend(converted.unwrap().cells.into_iter().flatten());
    }
    for Converted { ledger, findings, .. } in &cells {
        assert_eq!((ledger.features.unaccounted(), ledger.values.unaccounted()), (0, 0), "{findings:#?}");
    }
    cells
}

/// The S-58 checks that a cell fails with a Critical result or an Error, by number, each with an example.
fn faults(cell: &Cell) -> BTreeMap<String, String> {
    let bytes = s57::write(cell).unwrap();
    let faults = validate::cell(&[(&cell.header.name, &bytes)]).unwrap().faults;
    let faults = faults.iter().filter(|fault| fault.check.level() != Level::Warning);
    faults
        .map(|it| (it.check.number(), format!("{:?} {:?}: {} at {:?}", it.object, it.record, it.message, it.position)))
        .collect()
}

/// The findings with this code, each with its position in the units of a description.
fn said(cell: &Converted, code: &str) -> Vec<String> {
    let findings = cell.findings.iter().filter(|finding| finding.kind.code == code);
    let place = |at: Point| format!(" @ {} {}", f64::from(at.x) / f64::from(UNIT), f64::from(at.y) / f64::from(UNIT));
    findings.map(|finding| format!("{}{}", finding.message, finding.position.map(place).unwrap_or_default())).collect()
}
