//! Makes one feature of the parts of each, and writes its shape back to the dataset.

use rustc_hash::{FxHashMap, FxHashSet};

use super::append::add;
use super::drawing::{Drawing, Stroke};
use super::kin::{BOUNDARIES, Kin, is_soundings};
use super::seams::{Seams, User};
use crate::s101::{Association, Curve, Dataset, Feature, Mask, Ring, SpatialKind, SpatialRef};
use crate::topology::{EdgeId, EdgeUse, Geometry, Topology, reverse};

/// Gives the new index of each feature.
pub fn merge(dataset: &mut Dataset, seams: &mut Seams, kin: &Kin, users: &[Vec<User>]) -> Vec<usize> {
    let mut sets = vec![Vec::new(); dataset.features.len()];
    (0..sets.len()).for_each(|feature| sets[kin.first(feature)].push(feature));
    sets.retain(|set| !set.is_empty());
    let truncated: FxHashSet<_> = users.iter().flatten().filter(|it| it.is_truncated).map(|it| it.feature).collect();
    // Every union comes first, since one may split the edges of another.
    let is_changed = |set: &Vec<usize>| set.len() > 1 || truncated.contains(&set[0]);
    let shapes: Vec<_> = sets.iter().map(|set| is_changed(set).then(|| shape(dataset, seams, set)).flatten()).collect();
    for (id, edge) in seams.drawing.curves.iter().filter_map(|(id, edge)| Some((id, (*edge)?))) {
        dataset.curves[id].shape.vertices = seams.drawing.topology.path(&[EdgeUse::forward(edge)]).into();
    }

    let mut old = std::mem::take(&mut dataset.features);
    let mut indexes = vec![0; old.len()];
    for (set, shape) in sets.iter().zip(shapes) {
        let mut feature = std::mem::take(&mut old[set[0]]);
        for other in set[1..].iter().map(|&other| std::mem::take(&mut old[other])) {
            feature.foid = feature.foid.min(other.foid);
            feature.associations.extend(other.associations);
            feature.masks.extend(other.masks);
            feature.geometry.extend(other.geometry.into_iter().filter(|part| part.kind != SpatialKind::Point));
        }
        if let Some(parts) = shape {
            let strokes = set.iter().filter_map(|&feature| seams.figures[feature].as_ref()).flat_map(|it| &it.strokes);
            Writer::new(dataset, seams, strokes).write(&mut feature, &parts);
        } else if set.len() > 1 && is_soundings(&feature) {
            pool_soundings(dataset, &mut feature);
        }
        set.iter().for_each(|&old| indexes[old] = dataset.features.len());
        dataset.features.push(feature);
    }
    for feature in &mut dataset.features {
        let mut seen = FxHashSet::default();
        feature.associations.retain_mut(|link| {
            // A feature's id is its place among the appended ones, counted from 1.
            link.target = (link.target as usize).checked_sub(1).map_or(0, |target| kin.first(target) as u32 + 1);
            seen.insert((link.target, link.code.clone(), link.role.clone()))
        });
    }
    indexes
}

/// `None` if the features are no lines or areas, or have no union.
fn shape(dataset: &Dataset, seams: &mut Seams, set: &[usize]) -> Option<Vec<Geometry>> {
    let figures: Vec<_> = set.iter().map(|&feature| seams.figures[feature].as_ref()).collect::<Option<_>>()?;
    let parts: Vec<_> = figures.iter().flat_map(|figure| &figure.parts).collect();
    match figures[0].is_area() {
        _ if set.len() == 1 => Some(parts.into_iter().cloned().collect()),
        true => seams.drawing.topology.union(&parts).ok(),
        false => {
            let is_boundary = BOUNDARIES.contains(&dataset.features[set[0]].code.as_str());
            Some(stitch(&seams.drawing.topology, &parts, is_boundary))
        }
    }
}

/// Joins lines end to end. A stretch that two sources both have is taken once.
fn stitch(topology: &Topology, parts: &[&Geometry], is_boundary: bool) -> Vec<Geometry> {
    let mut seen = FxHashSet::default();
    let chains = parts.iter().flat_map(|part| {
        topology.chains(&topology.edges(part).into_iter().filter(|used| seen.insert(used.edge)).collect::<Vec<_>>())
    });
    let mut loose: Vec<_> = chains.map(|chain| chain.paths().concat()).collect();
    loose.reverse();
    let mut arms = FxHashMap::<_, usize>::default();
    loose.iter().flatten().flat_map(|&used| topology.ends(used)).for_each(|node| *arms.entry(node).or_default() += 1);
    let ends = |line: &[EdgeUse]| [topology.ends(line[0])[0], topology.ends(line[line.len() - 1])[1]];
    let mut lines = Vec::new();
    while let Some(mut line) = loose.pop() {
        // Forwards from its end, and then with everything turned round, from its start.
        for _ in 0..2 {
            loop {
                let end = ends(&line)[1];
                let starting = loose.iter().rposition(|next| ends(next)[0] == end);
                let ending = || loose.iter().rposition(|next| is_boundary && ends(next)[1] == end);
                // Where contours branch, a guess at which goes on as which could make them cross.
                let Some(at) = starting.or_else(ending).filter(|_| !is_boundary || arms[&end] == 2) else { break };
                let mut next = loose.remove(at);
                if starting.is_none() {
                    reverse(&mut next);
                }
                line.extend(next);
            }
            loose.iter_mut().chain([&mut line]).for_each(|chain| reverse(chain));
        }
        lines.push(Geometry::Line(line));
    }
    lines
}

/// One group for each Spatial Quality, with no sounding twice.
fn pool_soundings(dataset: &mut Dataset, feature: &mut Feature) {
    let (mut groups, mut seen) = (Vec::<(Vec<Association>, Vec<_>)>::new(), FxHashSet::default());
    for record in feature.geometry.iter().filter_map(|part| dataset.multipoints.get(&part.id)) {
        let soundings =
            record.shape.iter().copied().filter(|sounding| seen.insert((sounding.point, sounding.depth_cm)));
        match groups.iter_mut().find(|(quality, _)| *quality == record.information) {
            Some((_, group)) => group.extend(soundings),
            None => groups.push((record.information.clone(), soundings.collect())),
        }
    }
    groups.retain(|(_, group)| !group.is_empty());
    let add = |(quality, group)| add(&mut dataset.multipoints, SpatialKind::MultiPoint, group, quality);
    feature.geometry = groups.into_iter().map(add).collect();
}

/// Writes the shape of one feature as new records.
struct Writer<'a> {
    dataset: &'a mut Dataset,
    drawing: &'a Drawing,
    seams: &'a FxHashMap<EdgeId, [usize; 2]>,
    /// The strokes that each edge is part of.
    strokes: FxHashMap<EdgeId, Vec<&'a Stroke>>,
    masks: Vec<Mask>,
}

impl<'a> Writer<'a> {
    fn new(dataset: &'a mut Dataset, seams: &'a Seams, all: impl Iterator<Item = &'a Stroke>) -> Self {
        let mut strokes = FxHashMap::<_, Vec<_>>::default();
        for stroke in all {
            seams.drawing.pieces(stroke).iter().for_each(|piece| strokes.entry(piece.edge).or_default().push(stroke));
        }
        Self { dataset, drawing: &seams.drawing, seams: &seams.edges, strokes, masks: Vec::new() }
    }

    fn write(mut self, feature: &mut Feature, parts: &[Geometry]) {
        let write = |part: &Geometry| {
            let paths: Vec<_> = part.paths().iter().map(|path| self.path(path)).collect();
            let rings = paths.iter().enumerate().map(|(at, &curve)| Ring { curve, interior: at > 0 });
            match part.is_area() {
                true => add(&mut self.dataset.surfaces, SpatialKind::Surface, rings.collect(), Vec::new()),
                false => paths[0],
            }
        };
        feature.geometry = parts.iter().map(write).collect();
        feature.masks = self.masks;
    }

    fn path(&mut self, path: &[EdgeUse]) -> SpatialRef {
        let curves = self.drawing.topology.resolve(path).into_iter().map(|used| self.curve(used)).collect();
        add(&mut self.dataset.composite_curves, SpatialKind::CompositeCurve, curves, Vec::new())
    }

    fn curve(&mut self, used: EdgeUse) -> SpatialRef {
        let strokes = self.strokes.get(&used.edge).map_or(&[][..], Vec::as_slice);
        let id = match strokes {
            [stroke] if stroke.edge == used.edge && stroke.inherited.is_empty() => stroke.curve,
            _ => {
                let vertices = self.drawing.topology.path(&[EdgeUse::forward(used.edge)]);
                let originals = || strokes.iter().map(|stroke| &self.dataset.curves[&stroke.curve]);
                let quality = originals().flat_map(|curve| &curve.information);
                let quality = quality.chain(strokes.iter().flat_map(|stroke| &stroke.inherited)).cloned().collect();
                let [start, end] = [vertices.first(), vertices.last()].map(|vertex| {
                    let mut ends = originals().flat_map(|curve| [curve.shape.start, curve.shape.end]).flatten();
                    ends.find(|id| self.dataset.points.get(id).map(|point| &point.shape.point) == vertex)
                });
                add(
                    &mut self.dataset.curves,
                    SpatialKind::Curve,
                    Curve { start, end, vertices: vertices.into(), joints: Vec::new() },
                    quality,
                )
                .id
            }
        };
        // A seam is no longer the limit of the data, so what ends there is seen to end.
        let mask = strokes.iter().map(|stroke| stroke.mask).min().flatten();
        let mask = mask.filter(|&data_limit| !(data_limit && self.seams.contains_key(&used.edge)));
        self.masks.extend(mask.map(|data_limit| Mask { kind: SpatialKind::Curve, id, data_limit }));
        SpatialRef { kind: SpatialKind::Curve, id, reversed: used.reversed }
    }
}
