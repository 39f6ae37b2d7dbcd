//! A dataset's geometry as the chain-node chart that the S-58 checks use, so that both share one way to ask what covers
//! what. Only shapes cross over, and the few names in `vocabulary`.

use std::ops::Deref;

use rustc_hash::FxHashMap;

use super::vocabulary;
use crate::position::Point;
use crate::s57::raw::{Header, Pointer, Record};
use crate::s57::{self, NULL, Name, SpatialPointer};
use crate::s101::{Dataset, Feature, SpatialKind, SpatialRef};
use crate::validate::Faults;
use crate::validate::chart::{Chart, Layer, Object};
use crate::validate::file::CellFile;
use crate::validate::replay::State;

/// A curve's id, and whether it is followed backwards.
pub type Step = (u32, bool);

/// The curves of a curve or a composite curve, in the order of travel.
pub fn steps(dataset: &Dataset, part: SpatialRef) -> Vec<Step> {
    let (mut steps, mut waiting) = (Vec::new(), vec![part]);
    while let Some(SpatialRef { kind, id, reversed }) = waiting.pop() {
        if kind == SpatialKind::Curve {
            steps.push((id, reversed));
        } else if let Some(record) = dataset.composite_curves.get(&id).filter(|_| kind == SpatialKind::CompositeCurve) {
            let start = waiting.len();
            waiting.extend(record.shape.iter().map(|part| SpatialRef { reversed: part.reversed != reversed, ..*part }));
            if !reversed {
                waiting[start..].reverse();
            }
        }
    }
    steps
}

/// A line's one path, or a surface's rings with the outer one first. Each comes with whether it is a hole.
pub fn paths(dataset: &Dataset, part: SpatialRef) -> Vec<(bool, Vec<Step>)> {
    let mut paths: Vec<_> = match dataset.surfaces.get(&part.id).filter(|_| part.kind == SpatialKind::Surface) {
        Some(surface) => surface.shape.iter().map(|ring| (ring.interior, steps(dataset, ring.curve))).collect(),
        None => vec![(false, steps(dataset, part))],
    };
    paths.retain(|(_, steps)| !steps.is_empty());
    paths.sort_by_key(|&(interior, _)| interior);
    paths
}

/// The records that [`Shapes`] borrows.
pub struct Records<'a> {
    dataset: &'a Dataset,
    state: State,
    owners: Vec<&'a Feature>,
}

impl<'a> Records<'a> {
    pub fn new(dataset: &'a Dataset) -> Self {
        let (mut records, mut nodes, mut owners) = (Vec::new(), FxHashMap::default(), Vec::new());
        for (&id, curve) in &dataset.curves {
            let [first, between @ .., last] = &curve.shape.vertices[..] else { continue };
            let mut edge = Record::new(0, Name { kind: Name::EDGE, id }, false);
            for (point, topology) in [(*first, 1), (*last, 2)] {
                let next = nodes.len() as u32;
                let name =
                    *nodes.entry(point).or_insert_with(|| node(&mut records, Name::CONNECTED_NODE, next, vec![point]));
                edge.pointers.push(Pointer { topology, ..pointer(name) });
            }
            edge.points = between.to_vec();
            records.push(edge);
        }
        for (feature, &part) in dataset.features.iter().flat_map(|it| it.geometry.iter().map(move |part| (it, part))) {
            let id = owners.len() as u32;
            let mut object = Record::new(0, Name { kind: Record::FEATURE, id }, true);
            vocabulary::describe(feature, &mut object);
            object.primitive = match part.kind {
                SpatialKind::Point | SpatialKind::MultiPoint => s57::Feature::POINT,
                SpatialKind::Curve | SpatialKind::CompositeCurve => s57::Feature::LINE,
                SpatialKind::Surface => s57::Feature::AREA,
            };
            if object.primitive == s57::Feature::POINT {
                object.pointers.push(pointer(node(&mut records, Name::ISOLATED_NODE, id, positions(dataset, part))));
            }
            for (interior, steps) in paths(dataset, part) {
                object.pointers.extend(steps.into_iter().map(|(id, reversed)| Pointer {
                    orientation: if reversed { SpatialPointer::REVERSE } else { 1 },
                    usage: if interior { SpatialPointer::INTERIOR } else { 1 },
                    ..pointer(Name { kind: Name::EDGE, id })
                }));
            }
            records.push(object);
            owners.push(feature);
        }
        let file = CellFile { name: "", index: 0, size: 0, header: Header::default(), is_update: false, records };
        Self { dataset, state: State::new(file, &mut Faults::default()), owners }
    }

    pub fn shapes(&self) -> Shapes<'_> {
        // The checks of curves say in S-101's terms where a line or a ring is broken.
        Shapes { dataset: self.dataset, chart: Chart::new(&self.state, &mut Faults::default()), owners: &self.owners }
    }
}

fn node(records: &mut Vec<Record>, kind: u8, id: u32, points: Vec<Point>) -> Name {
    let mut record = Record::new(0, Name { kind, id }, false);
    record.points = points;
    records.push(record);
    Name { kind, id }
}

fn pointer(name: Name) -> Pointer {
    Pointer { name, orientation: NULL, usage: NULL, mask: NULL, topology: NULL }
}

fn positions(dataset: &Dataset, part: SpatialRef) -> Vec<Point> {
    match part.kind {
        SpatialKind::Point => dataset.points.get(&part.id).iter().map(|record| record.shape.point).collect(),
        _ => {
            dataset.multipoints.get(&part.id).iter().flat_map(|record| record.shape.iter()).map(|it| it.point).collect()
        }
    }
}

/// A chart with one object for each spatial association of a feature. An edge has the id of its curve.
pub struct Shapes<'a> {
    pub dataset: &'a Dataset,
    chart: Chart<'a>,
    owners: &'a [&'a Feature],
}

impl<'a> Deref for Shapes<'a> {
    type Target = Chart<'a>;

    fn deref(&self) -> &Chart<'a> {
        &self.chart
    }
}

impl<'a> Shapes<'a> {
    /// The feature of the object with this id, which is also the id of its record.
    pub fn owner(&self, id: usize) -> &'a Feature {
        self.owners[id]
    }

    pub fn is(&self, object: &Object, types: &[&str]) -> bool {
        types.contains(&self.owner(object.id).code.as_str())
    }

    pub fn of(&self, types: &[&str]) -> impl Iterator<Item = (&Object<'a>, &'a Feature)> {
        self.objects.iter().filter(|object| self.is(object, types)).map(|object| (object, self.owner(object.id)))
    }

    pub fn surfaces(&self, types: &[&str]) -> Layer<'_> {
        self.layer(|object| self.is(object, types))
    }

    /// The surfaces of some types that an edge bounds, with whether they reverse it.
    pub fn bounded_by(&self, edge: usize, types: &[&str]) -> impl Iterator<Item = (&'a Feature, bool)> + Clone {
        let surfaces = self.users(edge).filter(|(object, _)| object.is_area() && self.is(object, types));
        surfaces.map(|(object, reversed)| (self.owner(object.id), reversed))
    }

    pub fn curve_id(&self, edge: usize) -> u32 {
        self.edge_records[edge].name.id
    }

    /// A point on an edge, clear of its ends.
    pub fn middle(&self, edge: usize) -> Point {
        self.edges[edge].pieces().first().map_or(self.edges[edge].ends()[0], |piece| piece.middle)
    }
}
