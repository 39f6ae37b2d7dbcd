//! Follows the spatial records of one feature after another. Each curve becomes one edge.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::{SmallVec, smallvec};
use smol_str::{SmolStr, format_smolstr};

use super::quality::{Loss, Losses, PLACES, Reading, worse};
use super::{Part, rings};
use crate::date::Date;
use crate::finding::kinds::geometry::{GEOMETRY_INVALID, GEOMETRY_UNUSABLE, OBJECT_DIVIDED};
use crate::finding::{Finding, Kind};
use crate::mapping::Uncertainty;
use crate::position::Point;
use crate::s57::Sounding;
use crate::s101::{
    Association, AttributeList, Curve, Dataset, Feature, Position, RecordId, Spatial, SpatialKind, SpatialRef,
};
use crate::topology::{EdgeId, EdgeUse, Geometry, NodeId, Quality, Topology};

pub struct Reader<'a> {
    source: &'a Dataset,
    topology: &'a mut Topology,
    date: Date,
    curves: FxHashMap<RecordId, CurveEdge<'a>>,
    pub faults: FxHashMap<usize, Vec<Finding>>,
    pub losses: Losses,
    pub rounded: Vec<usize>,
    /// Each point feature with its node and its own quality.
    pub on_nodes: Vec<(usize, NodeId, Quality)>,
    pub depth_uncertainties: FxHashMap<usize, Uncertainty>,
    current: Current,
}

#[derive(Clone, Copy)]
struct CurveEdge<'a> {
    /// A curve of no length has none.
    edge: Option<EdgeId>,
    /// Only if it, or a point at one of its ends, has Spatial Quality.
    qualified: Option<&'a Spatial<Curve>>,
}

/// The feature being read.
#[derive(Default)]
struct Current {
    index: usize,
    depth: Option<f64>,
    /// Whether each mask is for the limit of the data.
    masks: FxHashMap<(SpatialKind, RecordId), bool>,
    vertical: Option<Uncertainty>,
}

impl<'a> Reader<'a> {
    pub fn new(source: &'a Dataset, topology: &'a mut Topology, date: Date) -> Self {
        let qualified_points = source.points.iter().filter(|(_, point)| !point.information.is_empty());
        let qualified_points: FxHashSet<_> = qualified_points.map(|(&id, _)| Some(id)).collect();
        topology.reserve(source.points.len(), source.curves.len());
        let curves = source.curves.iter().map(|(&id, curve)| {
            let Curve { start, end, ref vertices, .. } = curve.shape;
            let is_qualified =
                !curve.information.is_empty() || [start, end].iter().any(|end| qualified_points.contains(end));
            (
                id,
                CurveEdge {
                    edge: topology.add_edge(vertices.clone(), Quality::default()),
                    qualified: is_qualified.then_some(curve),
                },
            )
        });
        Self {
            source,
            curves: curves.collect(),
            topology,
            faults: FxHashMap::default(),
            losses: Losses::default(),
            rounded: Vec::new(),
            on_nodes: Vec::new(),
            date,
            depth_uncertainties: FxHashMap::default(),
            current: Current::default(),
        }
    }

    pub fn parts(&mut self, index: usize, feature: &Feature) -> Vec<Part> {
        self.current = Current {
            index,
            depth: feature.attributes.number("valueOfSounding").or(feature.attributes.number("valueOfDepthContour")),
            masks: feature.masks.iter().map(|mask| ((mask.kind, mask.id), mask.data_limit)).collect(),
            vertical: None,
        };
        let is_sounding = matches!(feature.code.as_str(), "Sounding" | "DepthNoBottomFound");
        let mut parts = Vec::with_capacity(feature.geometry.len());
        for &record in &feature.geometry {
            let geometries = self.geometries(record, is_sounding).unwrap_or_default();
            if geometries.is_empty() {
                let message = "Some or all of its geometry is empty or has no size, and was left out.";
                self.fault(&GEOMETRY_UNUSABLE, "empty", None, message);
            }
            let sounding_accuracy = self.sounding_accuracy(feature);
            for geometry in geometries {
                let key = if parts.is_empty() { SmolStr::default() } else { format_smolstr!("{}", parts.len() + 1) };
                parts.push(Part { geometry, key, sounding_accuracy });
            }
        }
        if parts.len() > 1 {
            let message =
                format!("Its geometry has {} separate parts, and an S-57 object can have only one.", parts.len());
            self.fault(&OBJECT_DIVIDED, "parts", None, &message);
        }
        parts
    }

    /// For the geometry just read. With no depth it is the fixed part, which a later pass completes.
    fn sounding_accuracy(&mut self, feature: &Feature) -> Option<f64> {
        let (vertical, index) = (self.current.vertical.take()?, self.current.index);
        if matches!(feature.code.as_str(), "QualityOfBathymetricData" | "QualityOfNonBathymetricData") {
            self.losses.add(Loss::OfBoundary, index);
            return None;
        }
        self.depth_uncertainties.entry(index).and_modify(|all| *all = all.worse(vertical)).or_insert(vertical);
        Some(vertical.at(self.current.depth.unwrap_or(0.0), PLACES))
    }

    fn geometries(&mut self, record: SpatialRef, is_sounding: bool) -> Option<Vec<Geometry>> {
        let source = self.source;
        let (positions, links) = match record.kind {
            SpatialKind::Surface => return self.surface(record),
            SpatialKind::Curve | SpatialKind::CompositeCurve => {
                let edges = self.flatten(record, false, Quality::default())?;
                return Some(self.topology.chains(&edges));
            }
            SpatialKind::Point => {
                source.points.get(&record.id).map(|one| (std::slice::from_ref(&one.shape), &one.information))?
            }
            SpatialKind::MultiPoint => {
                source.multipoints.get(&record.id).map(|many| (&many.shape[..], &many.information))?
            }
        };
        if is_sounding {
            return Some(self.soundings(positions, links).into_iter().collect());
        }
        let quality = self.quality(links);
        let nodes: Vec<_> = positions.iter().map(|position| self.topology.add_node(position.point, quality)).collect();
        self.on_nodes.extend(nodes.iter().map(|&node| (self.current.index, node, quality)));
        Some(nodes.into_iter().map(Geometry::Point).collect())
    }

    fn soundings(&mut self, positions: &[Position], links: &[Association]) -> Option<Geometry> {
        if let Some(flat) = positions.iter().find(|position| position.depth_cm.is_none()) {
            self.fault(&GEOMETRY_UNUSABLE, "depth", Some(flat.point), "Soundings that have no depth were left out.");
        }
        let depths = || positions.iter().filter_map(|position| Some((position.point, position.depth_cm?)));
        if depths().any(|(_, depth)| depth % 10 != 0) && self.rounded.last() != Some(&self.current.index) {
            self.rounded.push(self.current.index);
        }
        // One accuracy has to do for the whole group, so it is that of the greatest depth.
        self.current.depth = Some(f64::from(depths().map(|(_, depth)| depth.unsigned_abs()).max()?) / 100.0);
        let soundings = depths().map(|(point, depth)| Sounding { point, depth_dm: depth.div_euclid(10) });
        Some(Geometry::Soundings(soundings.collect(), self.quality(links)))
    }

    fn surface(&mut self, record: SpatialRef) -> Option<Vec<Geometry>> {
        let surface = self.source.surfaces.get(&record.id)?;
        let quality = self.quality(&surface.information);
        let has_exterior = surface.shape.iter().any(|ring| !ring.interior);
        let (mut exteriors, mut holes, mut gap) = (Vec::new(), Vec::new(), None);
        for (at, ring) in surface.shape.iter().enumerate() {
            let interior = ring.interior && (has_exterior || at > 0);
            let edges = self.flatten(ring.curve, true, quality)?;
            for ring in rings::close(self.topology, edges, &mut gap) {
                let near = ring.first().map(|&used| self.topology.point(self.topology.ends(used)[0]));
                match rings::turned(self.topology, ring, interior) {
                    Some(ring) if interior => holes.push(ring),
                    Some(ring) => exteriors.push(ring),
                    None => self.fault(&GEOMETRY_UNUSABLE, "empty", near, "A ring that encloses no area was left out."),
                }
            }
        }
        if gap.is_some() {
            self.fault(
                &GEOMETRY_INVALID,
                "open",
                gap,
                "Its boundary is not closed. The gap was closed with a straight line.",
            );
        }
        if exteriors.len() > 1 {
            match self.topology.areas(&[exteriors.concat(), holes.concat()].concat()) {
                Ok(areas) => return Some(areas),
                Err(tangle) => {
                    let message = "It has several outer rings, and holes that fit none of them.";
                    self.fault(&GEOMETRY_INVALID, "rings", Some(tangle.near), message);
                }
            }
        }
        let area = |exterior| Geometry::Area([exterior].into_iter().chain(holes.drain(..)).collect());
        Some(exteriors.into_iter().map(area).collect())
    }

    /// The edges of a curve or composite curve, in order. Masks and quality pass down from a composite to its members.
    fn flatten(&mut self, record: SpatialRef, of_area: bool, quality: Quality) -> Option<Vec<EdgeUse>> {
        let mut edges = Vec::new();
        let mut pending: SmallVec<[_; 4]> = smallvec![(record, false, quality)];
        while let Some((SpatialRef { kind, id, reversed }, masked, quality)) = pending.pop() {
            // In S-57 only an area can be truncated by the limit of the data.
            let masked =
                masked || self.current.masks.get(&(kind, id)).is_some_and(|&data_limit| of_area || !data_limit);
            if kind == SpatialKind::Curve {
                let CurveEdge { edge, qualified } = *self.curves.get(&id)?;
                let quality = qualified.map_or(quality, |curve| quality.worse(self.curve_quality(curve)));
                if let Some(edge) = edge.filter(|_| quality != Quality::default()) {
                    self.topology.edge_mut(edge).quality = self.topology[edge].quality.worse(quality);
                }
                edges.extend(edge.map(|edge| EdgeUse { edge, reversed, masked }));
            } else {
                let composite =
                    self.source.composite_curves.get(&id).filter(|_| kind == SpatialKind::CompositeCurve)?;
                let quality = quality.worse(self.quality(&composite.information));
                edges.reserve(composite.shape.len());
                let members = composite.shape.iter();
                let members = members
                    .map(|&member| (SpatialRef { reversed: member.reversed != reversed, ..member }, masked, quality));
                if reversed { pending.extend(members) } else { pending.extend(members.rev()) }
            }
        }
        Some(edges)
    }

    /// Also gives the nodes at its ends their quality.
    fn curve_quality(&mut self, curve: &Spatial<Curve>) -> Quality {
        let source = self.source;
        for end in [curve.shape.start, curve.shape.end].iter().flatten().filter_map(|id| source.points.get(id)) {
            let quality = self.quality(&end.information);
            self.topology.add_node(end.shape.point, quality);
        }
        self.quality(&curve.information)
    }

    fn quality(&mut self, links: &[Association]) -> Quality {
        if links.is_empty() {
            return Quality::default();
        }
        let reading = Reading::new(self.source, links, self.current.depth, self.date);
        reading.losses.into_iter().for_each(|loss| self.losses.add(loss, self.current.index));
        self.current.vertical = worse(self.current.vertical, reading.vertical);
        reading.quality
    }

    /// Keeps the first of each kind and key for a feature.
    fn fault(&mut self, kind: &'static Kind, key: &str, position: Option<Point>, message: &str) {
        let faults = self.faults.entry(self.current.index).or_default();
        if !faults.iter().any(|fault| fault.kind == kind && fault.key == key) {
            faults.push(Finding { position, ..Finding::new(kind, "2.3", message).key(key).source(self.current.index) });
        }
    }
}
