//! Gives each cell the source features, findings and support files that concern it.

use rustc_hash::FxHashMap;

use super::cell::Heirs;
use super::excerpt::excerpt;
use crate::convert::{Converted, Draft, ObjectId, SupportFile};
use crate::finding::{Finding, Ledger};
use crate::identity::Foid;
use crate::position::{Extent, Point};
use crate::profile::SchemeCell;
use crate::s57::{Cell, Class, Shapes};
use crate::s101::{Dataset, RecordId, SpatialKind};
use crate::topology::Geometry;

/// A cell's records, and what was found in making them. Its indexes are those of the whole chart's features.
pub struct Assembled {
    pub cell: Cell,
    pub origins: Vec<(Foid, usize)>,
    pub findings: Vec<Finding>,
    pub heirs: Heirs,
    /// By the indexes in `heirs`, unless it was left out after all.
    pub objects: Vec<Option<(Class, Foid)>>,
}

/// The conversion of the whole chart.
pub struct Whole<'a> {
    source: &'a Dataset,
    findings: Vec<Finding>,
    support: Vec<SupportFile>,
    ledger: Ledger,
    objects: FxHashMap<Foid, ObjectId>,
    indexes: FxHashMap<RecordId, usize>,
    /// The features that became no object with a shape, and where each lies if it lies anywhere.
    undrawn: Vec<(usize, Option<Extent>)>,
}

impl<'a> Whole<'a> {
    /// `drawn` says of each source feature whether an object with a shape, or a collection, came of it.
    pub fn new(
        draft: &Draft<'a>,
        drawn: &[bool],
        findings: Vec<Finding>,
        support: Vec<SupportFile>,
        ledger: Ledger,
    ) -> Self {
        let source = draft.source;
        let undrawn = (0..drawn.len()).filter(|&index| !drawn[index]);
        Self {
            objects: draft.live().map(|(id, object)| (object.foid, id)).collect(),
            indexes: source.features.iter().enumerate().map(|(index, feature)| (feature.id, index)).collect(),
            undrawn: undrawn.map(|index| (index, extent(source, index))).collect(),
            source,
            findings,
            support,
            ledger,
        }
    }

    pub fn share(
        &self,
        Assembled { cell, origins, findings, heirs, objects }: Assembled,
        scheme: &SchemeCell,
    ) -> Converted {
        let outline = scheme.limits.outline();
        let mut is_here = vec![false; self.source.features.len()];
        origins.iter().for_each(|&(_, feature)| is_here[feature] = true);
        for &(feature, extent) in &self.undrawn {
            let related = || self.related(feature).map(|other| is_here[other]).reduce(|a, b| a | b);
            is_here[feature] |= match extent {
                Some(extent) if extent.min == extent.max => outline.meets(&[extent.min]).is_some(),
                Some(extent) => extent.intersects(scheme.limits.frame),
                None => related().unwrap_or(true),
            };
        }
        findings.iter().flat_map(|finding| &finding.sources).for_each(|&feature| is_here[feature] = true);
        let heirs_of = |list: &[(Class, Foid)]| -> Vec<(Class, Foid)> {
            let heirs_of = |&(class, foid): &(Class, Foid)| {
                let ids = self.objects.get(&foid).and_then(|id| heirs.get(id)).cloned().unwrap_or_default();
                objects[ids].iter().flatten().copied().filter(move |heir| heir.0 == class)
            };
            list.iter().flat_map(heirs_of).collect()
        };
        let of_whole = self.findings.iter().filter_map(|finding| {
            let sources: Vec<_> = finding.sources.iter().copied().filter(|&feature| is_here[feature]).collect();
            let objects = heirs_of(&finding.objects);
            let position = finding.position.filter(|&position| outline.meets(&[position]).is_some());
            // A step that failed at one place failed for the whole chart.
            let is_general = finding.sources.is_empty() && (finding.objects.is_empty() || position.is_some());
            let concerns_it = is_general || !sources.is_empty() || !objects.is_empty();
            concerns_it.then(|| Finding { sources, objects, position, ..finding.clone() })
        });
        let mut findings: Vec<_> = of_whole.chain(findings).collect();
        place(&mut findings, &cell);

        // A feature's fingerprint takes in those that it is associated with.
        let own = (0..is_here.len()).filter(|&feature| is_here[feature]);
        let mut features: Vec<_> = own.flat_map(|feature| self.related(feature).chain([feature])).collect();
        features.sort_unstable();
        features.dedup();
        let renumbered = |feature: usize| features.partition_point(|&other| other < feature);
        findings.iter_mut().flat_map(|finding| &mut finding.sources).for_each(|source| *source = renumbered(*source));
        let support = self
            .support
            .iter()
            .filter_map(|file| file.for_objects(heirs_of, |feature| is_here[feature].then(|| renumbered(feature))));
        Converted {
            source: excerpt(self.source, &features),
            origins: origins.into_iter().map(|(foid, feature)| (foid, renumbered(feature))).collect(),
            support: support.collect(),
            ledger: self.ledger,
            findings,
            cell,
        }
    }

    fn related(&self, feature: usize) -> impl Iterator<Item = usize> {
        self.source.features[feature].associations.iter().filter_map(|link| self.indexes.get(&link.target).copied())
    }
}

/// For each source feature, whether it has an object that the cutting will place.
pub fn drawn(draft: &Draft) -> Vec<bool> {
    let mut drawn = vec![false; draft.source.features.len()];
    let placed = draft.live().filter(|(_, object)| object.geometry != Geometry::None || !object.members.is_empty());
    placed.filter_map(|(_, object)| object.source).for_each(|feature| drawn[feature] = true);
    drawn
}

/// Shows a finding whose position is in another cell on the piece that this cell has.
fn place(findings: &mut [Finding], cell: &Cell) {
    let unplaced = findings.iter().filter(|finding| finding.position.is_none());
    let mut positions: FxHashMap<Foid, Option<Point>> =
        unplaced.filter_map(|it| Some((it.objects.first()?.1, None))).collect();
    if positions.is_empty() {
        return;
    }
    let shapes = Shapes::new(cell);
    for feature in &cell.features {
        positions.entry(feature.foid).and_modify(|position| *position = shapes.position(feature));
    }
    for finding in findings.iter_mut().filter(|finding| finding.position.is_none()) {
        finding.position = finding.objects.first().and_then(|(_, foid)| positions[foid]);
    }
}

fn extent(source: &Dataset, feature: usize) -> Option<Extent> {
    let (mut parts, mut points) = (source.features[feature].geometry.to_vec(), Vec::new());
    while let Some(part) = parts.pop() {
        match part.kind {
            SpatialKind::Point => points.push(source.points.get(&part.id)?.shape.point),
            SpatialKind::MultiPoint => points.extend(source.multipoints.get(&part.id)?.shape.iter().map(|it| it.point)),
            SpatialKind::Curve => points.extend(source.curves.get(&part.id)?.shape.vertices.iter()),
            SpatialKind::CompositeCurve => parts.extend(&source.composite_curves.get(&part.id)?.shape),
            SpatialKind::Surface => parts.extend(source.surfaces.get(&part.id)?.shape.iter().map(|ring| ring.curve)),
        }
    }
    Extent::of(points)
}
