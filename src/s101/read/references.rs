//! Checks that every reference to geometry resolves, and that following them all ends soon.

use rustc_hash::FxHashMap;

use crate::s101::limits::{EXPANSION_ALLOWANCE, MAX_COMPOSITE_DEPTH, MAX_EXPANSION};
use crate::s101::{Concern, Dataset, Error, RecordId, Records, Spatial, SpatialKind, SpatialRef};

/// How many spatial records there are, and which of them nothing refers to.
pub struct Usage {
    pub stored: usize,
    pub unused: Vec<Key>,
}

/// Also drops the masks of curves that do not exist.
pub fn check(dataset: &mut Dataset) -> Result<Usage, Error> {
    let Dataset { points, multipoints, curves, composite_curves, surfaces, features, remarks, .. } = dataset;
    let mut sizes = Sizes { composite_curves, entries: Default::default(), stored: 0 };
    sizes.enter(SpatialKind::Point, points, |_| 1);
    sizes.enter(SpatialKind::MultiPoint, multipoints, Vec::len);
    sizes.enter(SpatialKind::Curve, curves, |curve| curve.vertices.len());
    sizes.enter(SpatialKind::CompositeCurve, composite_curves, Vec::len);
    sizes.enter(SpatialKind::Surface, surfaces, Vec::len);

    for (&id, record) in curves.iter() {
        let ends = [record.shape.start, record.shape.end].into_iter().flatten();
        sizes.sum(ends.map(|point| (SpatialKind::Point, point)), (SpatialKind::Curve.name(), id), 0)?;
    }
    let mut largest = 0;
    for &id in composite_curves.keys() {
        largest = largest.max(sizes.composite_curve(id, 0)?.positions);
    }
    for (&id, record) in surfaces.iter() {
        let size = sizes.sum(record.shape.iter().map(|ring| key(&ring.curve)), (SpatialKind::Surface.name(), id), 0)?;
        sizes.set((SpatialKind::Surface, id), State::Known(size));
        largest = largest.max(size.positions);
    }
    let mut expanded = 0u64;
    for feature in features {
        for _ in feature.masks.extract_if(.., |mask| !sizes.entries[mask.kind as usize].contains_key(&mask.id)) {
            remarks.add(Concern::Harmless, "mask-of-nothing", || {
                format!("The {} {} masks a curve that does not exist.", feature.code, feature.foid)
            });
        }
        sizes.stored += (feature.geometry.len() + feature.masks.len()) as u64;
        let parts = feature.geometry.iter().map(key).chain(feature.masks.iter().map(|mask| (mask.kind, mask.id)));
        expanded = expanded.saturating_add(sizes.sum(parts, ("feature", feature.id), 0)?.positions);
    }
    let limit = EXPANSION_ALLOWANCE + MAX_EXPANSION * sizes.stored;
    if expanded.max(largest) > limit {
        return Err(Error::Limit(format!(
            "its geometry is used so many times over that it comes to more than {limit} positions"
        )));
    }
    let unused = SpatialKind::ALL
        .into_iter()
        .zip(&sizes.entries)
        .flat_map(|(kind, entries)| entries.iter().filter(|(_, entry)| !entry.used).map(move |(&id, _)| (kind, id)));
    Ok(Usage { stored: sizes.entries.iter().map(FxHashMap::len).sum(), unused: unused.collect() })
}

type Key = (SpatialKind, RecordId);

fn key(part: &SpatialRef) -> Key {
    (part.kind, part.id)
}

/// What a reference comes to once it is followed.
#[derive(Clone, Copy)]
struct Size {
    positions: u64,
    /// Of composite curves.
    levels: usize,
}

#[derive(Clone, Copy)]
enum State {
    Known(Size),
    /// A composite curve, before and while its components are followed.
    Waiting,
    Open,
}

struct Entry {
    state: State,
    used: bool,
}

struct Sizes<'a> {
    composite_curves: &'a Records<Spatial<Vec<SpatialRef>>>,
    /// For each kind of record.
    entries: [FxHashMap<RecordId, Entry>; 5],
    /// The positions and references in the file.
    stored: u64,
}

impl Sizes<'_> {
    fn enter<Shape>(&mut self, kind: SpatialKind, records: &Records<Spatial<Shape>>, length: fn(&Shape) -> usize) {
        self.entries[kind as usize].extend(records.iter().map(|(&id, record)| {
            let size = Size { positions: length(&record.shape).max(1) as u64, levels: 0 };
            self.stored += size.positions;
            (
                id,
                Entry {
                    state: if kind == SpatialKind::CompositeCurve { State::Waiting } else { State::Known(size) },
                    used: false,
                },
            )
        }));
    }

    fn set(&mut self, (kind, id): Key, state: State) {
        self.entries[kind as usize].entry(id).and_modify(|entry| entry.state = state);
    }

    fn sum(
        &mut self,
        parts: impl Iterator<Item = Key>,
        owner: (&'static str, RecordId),
        depth: usize,
    ) -> Result<Size, Error> {
        let mut total = Size { positions: 1, levels: 0 };
        for (kind, id) in parts {
            let Some(entry) = self.entries[kind as usize].get_mut(&id) else {
                let problem = format!("refers to {} {id}, which the dataset does not have", kind.name());
                return Err(Error::Reference { kind: owner.0, id: owner.1, problem });
            };
            entry.used = true;
            let size = if let State::Known(size) = entry.state { size } else { self.composite_curve(id, depth)? };
            total = Size {
                positions: total.positions.saturating_add(size.positions),
                levels: total.levels.max(size.levels),
            };
        }
        Ok(total)
    }

    fn composite_curve(&mut self, id: RecordId, depth: usize) -> Result<Size, Error> {
        let kind = SpatialKind::CompositeCurve;
        let too_deep =
            || Error::Limit(format!("composite curve {id} is in a nest more than {MAX_COMPOSITE_DEPTH} deep"));
        match self.entries[kind as usize].get(&id).map(|entry| entry.state) {
            Some(State::Known(size)) => return Ok(size),
            Some(State::Open) => {
                return Err(Error::Reference { kind: kind.name(), id, problem: "is a component of itself".into() });
            }
            _ if depth == MAX_COMPOSITE_DEPTH => return Err(too_deep()),
            _ => self.set((kind, id), State::Open),
        }
        let components = self.composite_curves.get(&id).map_or(&[][..], |record| &record.shape);
        let mut size = self.sum(components.iter().map(key), (kind.name(), id), depth + 1)?;
        size.levels += 1;
        self.set((kind, id), State::Known(size));
        if size.levels > MAX_COMPOSITE_DEPTH { Err(too_deep()) } else { Ok(size) }
    }
}
