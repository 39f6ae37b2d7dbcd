//! S-101 spatial records as outlines.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use crate::compare::chart::{Chart, Form, Outline};
use crate::s101::{Association, Dataset, RecordId, SpatialKind, SpatialRef};

pub struct Outlines<'a> {
    dataset: &'a Dataset,
    /// The chart's edge for each curve.
    edges: FxHashMap<RecordId, Option<usize>>,
}

pub fn form(part: SpatialRef) -> Form {
    match part.kind {
        SpatialKind::Point | SpatialKind::MultiPoint => Form::Point,
        SpatialKind::Curve | SpatialKind::CompositeCurve => Form::Line,
        SpatialKind::Surface => Form::Area,
    }
}

impl<'a> Outlines<'a> {
    pub fn new(dataset: &'a Dataset) -> Self {
        Self { dataset, edges: FxHashMap::default() }
    }

    /// With the links to its Spatial Quality, for a point.
    pub fn of(&mut self, part: SpatialRef, chart: &mut Chart) -> Option<(Outline, &'a [Association])> {
        let dataset = self.dataset;
        let mut pending: SmallVec<[SpatialRef; 16]> = match part.kind {
            SpatialKind::Point => {
                let record = dataset.points.get(&part.id)?;
                let edge = chart.add_edge([record.shape.point]);
                return Some((chart.add_outline(Form::Point, edge.as_slice())?, &record.information));
            }
            SpatialKind::MultiPoint => return None,
            SpatialKind::Surface => dataset.surfaces.get(&part.id)?.shape.iter().map(|ring| ring.curve).collect(),
            _ => [part].into_iter().collect(),
        };
        // Composite curves that repeat each other could stand for more curves than memory holds.
        let (mut edges, mut opened) = (Vec::new(), FxHashSet::default());
        while let Some(curve) = pending.pop() {
            if curve.kind == SpatialKind::Curve {
                let add = || chart.add_edge(dataset.curves.get(&curve.id)?.shape.vertices.iter().copied());
                edges.extend(*self.edges.entry(curve.id).or_insert_with(add));
            } else if let Some(composite) = dataset.composite_curves.get(&curve.id).filter(|_| opened.insert(curve.id))
            {
                pending.extend(composite.shape.iter().rev().copied());
            }
        }
        Some((chart.add_outline(form(part), &edges)?, &[]))
    }
}
