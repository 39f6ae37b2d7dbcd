//! The lines and areas of a dataset's features in one graph, with what it takes to write them back.

use rustc_hash::FxHashMap;

use crate::convert::geometry::rings;
use crate::s101::{Association, Dataset, Feature, RecordId, SpatialKind, SpatialRef};
use crate::topology::{EdgeId, EdgeUse, Geometry, Polygon, Quality, Topology};

#[derive(Default)]
pub struct Drawing {
    pub topology: Topology,
    /// A curve of no length has no edge.
    pub curves: FxHashMap<RecordId, Option<EdgeId>>,
}

/// One feature's use of one curve.
#[derive(Clone, Debug)]
pub struct Stroke {
    pub edge: EdgeId,
    pub curve: RecordId,
    /// If it is masked, whether as the limit of the data.
    pub mask: Option<bool>,
    /// The Spatial Quality of the composite curves and the surface that it is part of.
    pub inherited: Vec<Association>,
}

#[derive(Clone, Debug, Default)]
pub struct Figure {
    /// All lines, or all areas.
    pub parts: Vec<Geometry>,
    pub strokes: Vec<Stroke>,
}

impl Figure {
    pub fn is_area(&self) -> bool {
        self.parts.first().is_some_and(Geometry::is_area)
    }
}

impl Drawing {
    /// `None` for points, for a mixture, and for faulty shapes, which are left for the conversion to report.
    pub fn draw(&mut self, source: &Dataset, feature: &Feature) -> Option<Figure> {
        let mut figure = Figure::default();
        for &part in &feature.geometry {
            if part.kind != SpatialKind::Surface {
                let edges = self.follow(source, feature, part, &[], &mut figure.strokes)?;
                figure.parts.extend(self.topology.chains(&edges));
                continue;
            }
            let (surface, mut boundary, mut gap) = (source.surfaces.get(&part.id)?, Vec::new(), None);
            let has_exterior = surface.shape.iter().any(|ring| !ring.interior);
            for (at, ring) in surface.shape.iter().enumerate() {
                let edges = self.follow(source, feature, ring.curve, &surface.information, &mut figure.strokes)?;
                for closed in rings::close(&mut self.topology, edges, &mut gap) {
                    boundary.extend(rings::turned(&self.topology, closed, ring.interior && (has_exterior || at > 0))?);
                }
            }
            figure.parts.extend(self.topology.areas(&boundary).ok().filter(|_| gap.is_none())?);
        }
        let is_uniform = figure.parts.iter().all(|part| part.is_area() == figure.is_area());
        (is_uniform && !figure.parts.is_empty()).then_some(figure)
    }

    /// The areas of all features of one type.
    pub fn polygons(&mut self, source: &Dataset, code: &str) -> Vec<Polygon> {
        let features = source.features.iter().filter(|feature| feature.code == code);
        let parts: Vec<_> = features.filter_map(|feature| self.draw(source, feature)).flat_map(|it| it.parts).collect();
        parts.iter().filter_map(|part| self.topology.polygon(part)).collect()
    }

    fn follow(
        &mut self,
        source: &Dataset,
        feature: &Feature,
        part: SpatialRef,
        inherited: &[Association],
        strokes: &mut Vec<Stroke>,
    ) -> Option<Vec<EdgeUse>> {
        let (mut edges, mut pending) = (Vec::new(), vec![(part, None, inherited.to_vec())]);
        while let Some((SpatialRef { kind, id, reversed }, mask, mut inherited)) = pending.pop() {
            let own = feature.masks.iter().find(|mask| (mask.kind, mask.id) == (kind, id));
            let mask = mask.or(own.map(|mask| mask.data_limit));
            if kind == SpatialKind::Curve {
                let vertices = &source.curves.get(&id)?.shape.vertices;
                let add = || self.topology.add_edge(vertices.clone(), Quality::default());
                if let Some(edge) = *self.curves.entry(id).or_insert_with(add) {
                    edges.push(EdgeUse { edge, reversed, masked: false });
                    strokes.push(Stroke { edge, curve: id, mask, inherited });
                }
                continue;
            }
            let composite = source.composite_curves.get(&id).filter(|_| kind == SpatialKind::CompositeCurve)?;
            inherited.extend(composite.information.iter().cloned());
            let members = composite.shape.iter();
            let members =
                members.map(|&it| (SpatialRef { reversed: it.reversed != reversed, ..it }, mask, inherited.clone()));
            if reversed { pending.extend(members) } else { pending.extend(members.rev()) }
        }
        Some(edges)
    }

    /// The edges that a stroke is today.
    pub fn pieces(&self, stroke: &Stroke) -> Vec<EdgeUse> {
        self.topology.resolve(&[EdgeUse::forward(stroke.edge)])
    }
}
