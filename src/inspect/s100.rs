//! The geometry of the features in an S-100 file (Part 10a), of any product or draft.

use rustc_hash::FxHashMap;

use super::Inspection;
use super::record::{Record, Row};
use super::shapes::{Part, Position, Shapes, positions};

const POINT: u64 = 110;
const MULTIPOINT: u64 = 115;
const SURFACE: u64 = 130;
const MAX_NESTING: usize = 32;

/// RCNM and RCID.
type Key = (u64, u64);

#[derive(Clone, Copy)]
struct Reference {
    key: Key,
    reversed: bool,
    interior: bool,
}

impl Reference {
    fn read(row: &Row) -> Option<Self> {
        let key = (row.integer("RRNM")?, row.integer("RRID")?);
        Some(Self { key, reversed: row.integer("ORNT") == Some(2), interior: row.integer("USAG") == Some(2) })
    }
}

pub struct Geometry {
    /// The coordinates of each spatial record, and the records that it is made of.
    records: FxHashMap<Key, (Vec<Position>, Vec<Reference>)>,
    /// How many coordinates and references one feature may take. Only one that repeats records could need more.
    budget: usize,
}

impl Geometry {
    pub fn new(inspection: &Inspection) -> Self {
        let mut geometry = Self { records: FxHashMap::default(), budget: 0 };
        for record in inspection.records().filter(|record| !matches!(record.identifier("RUIN"), Some(2 | 3))) {
            let Some(key @ (POINT..=SURFACE, _)) = record.identifier("RCNM").zip(record.identifier("RCID")) else {
                continue;
            };
            let parts: Vec<_> = record.rows("CUCO").chain(record.rows("RIAS")).filter_map(Reference::read).collect();
            let positions = positions(&record);
            geometry.budget += 4 * (1 + positions.len() + parts.len());
            geometry.records.insert(key, (positions, parts));
        }
        geometry
    }

    fn fetch(&self, key: Key, budget: &mut usize) -> Option<&(Vec<Position>, Vec<Reference>)> {
        let record = self.records.get(&key)?;
        *budget = budget.checked_sub(1 + record.0.len() + record.1.len())?;
        Some(record)
    }

    fn part(&self, reference: Reference, budget: &mut usize) -> Option<Part> {
        let (positions, parts) = self.fetch(reference.key, budget)?;
        Some(match reference.key.0 {
            POINT => Part::Point(*positions.first()?),
            MULTIPOINT => Part::Points(positions.clone()),
            SURFACE => {
                let mut rings = parts.clone();
                rings.sort_by_key(|ring| ring.interior);
                Part::Polygon(rings.into_iter().map(|ring| self.path(ring, 0, budget)).collect::<Option<_>>()?)
            }
            _ => Part::Line(self.path(reference, 0, budget)?),
        })
    }

    /// The vertices of a curve or a composite curve.
    fn path(&self, reference: Reference, depth: usize, budget: &mut usize) -> Option<Vec<Position>> {
        let (positions, parts) = self.fetch(reference.key, budget).filter(|_| depth < MAX_NESTING)?;
        let mut path = positions.clone();
        for &part in parts {
            path.extend(self.path(part, depth + 1, budget)?);
        }
        path.dedup();
        if reference.reversed {
            path.reverse();
        }
        Some(path)
    }
}

impl Shapes for Geometry {
    fn of(&self, feature: &Record) -> Vec<Part> {
        let mut budget = self.budget;
        let parts = feature.rows("SPAS").filter_map(Reference::read).map(|reference| self.part(reference, &mut budget));
        parts.collect::<Option<_>>().unwrap_or_default()
    }
}
