//! The geometry of the features in an S-57 file.

use rustc_hash::FxHashMap;

use super::Inspection;
use super::names::Names;
use super::record::Record;
use super::shapes::{Part, Position, Shapes};
use crate::position::Point;
use crate::s57::raw::{Decoder, vertices};
use crate::s57::{self, Cell, Feature, Shape, Sounding, SpatialPointer, Vector};

/// The geometry that a file inserts, in the file's own units and with its arcs drawn. Features have their record
/// numbers for ids.
pub fn cell(inspection: &Inspection) -> Cell {
    let decoder = Decoder::new(&inspection.file);
    let mut cell = Cell::default();
    for source in inspection.file.records().flatten() {
        let fields: Vec<_> = source.fields().flatten().collect();
        let Ok(Some(record)) = decoder.record(&fields, 0) else { continue };
        if record.is_feature() {
            let pointers = record.pointers.iter();
            let spatial = pointers.map(|it| SpatialPointer {
                name: it.name,
                orientation: it.orientation,
                usage: it.usage,
                mask: it.mask,
            });
            cell.features.push(Feature {
                id: source.number(),
                version: record.version,
                primitive: record.primitive,
                group: record.group,
                class: record.class,
                foid: record.foid,
                attributes: Default::default(),
                relations: Vec::new(),
                spatial: spatial.collect(),
            });
        } else if record.instruction == 1 {
            let [start, end] = record.ends();
            let soundings = record.points.iter().zip(&record.depths);
            cell.vectors.push(Vector {
                name: record.name,
                ends: start.zip(end).map(<[_; 2]>::from),
                points: vertices(&record, inspection.header.units_per_degree())[..].into(),
                soundings: soundings.map(|(&point, &depth_dm)| Sounding { point, depth_dm }).collect(),
                ..Vector::default()
            });
        }
    }
    cell
}

pub struct Geometry<'a> {
    shapes: s57::Shapes<'a>,
    features: FxHashMap<u32, &'a Feature>,
    names: &'a Names,
}

impl<'a> Geometry<'a> {
    pub fn new(cell: &'a Cell, names: &'a Names) -> Self {
        let features = cell.features.iter().map(|feature| (feature.id, feature)).collect();
        Self { shapes: s57::Shapes::new(cell), features, names }
    }

    fn position(&self, point: Point, depth: Option<i32>) -> Position {
        let coordinate = |axis, stored: i32| self.names.coordinate(axis, stored.into());
        Position(coordinate(0, point.x), coordinate(1, point.y), depth.map(|depth| coordinate(2, depth)))
    }

    /// An arc repeats the nodes at its ends.
    fn path(&self, mut points: Vec<Point>) -> Vec<Position> {
        points.dedup();
        points.into_iter().map(|point| self.position(point, None)).collect()
    }
}

impl Shapes for Geometry<'_> {
    fn of(&self, record: &Record) -> Vec<Part> {
        let resolves = |pointer: &SpatialPointer| match self.shapes.vector(pointer.name) {
            Some(vector) => vector.ends.is_none() || self.shapes.edge(pointer.name).is_some(),
            None => false,
        };
        let feature = self.features.get(&record.number).filter(|feature| feature.spatial.iter().all(resolves));
        match feature.map_or(Shape::None, |feature| self.shapes.of(feature)) {
            Shape::None => Vec::new(),
            Shape::Point(point) => vec![Part::Point(self.position(point, None))],
            Shape::Soundings(soundings) => {
                vec![Part::Points(soundings.iter().map(|it| self.position(it.point, Some(it.depth_dm))).collect())]
            }
            Shape::Lines(lines) => lines.into_iter().map(|line| Part::Line(self.path(line))).collect(),
            Shape::Area(mut rings) => {
                rings.sort_by_key(|ring| ring.interior);
                vec![Part::Polygon(rings.into_iter().map(|ring| self.path(ring.points)).collect())]
            }
        }
    }
}
