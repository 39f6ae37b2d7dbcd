//! Writes a dataset as tiles, as a production system would. It shares nothing with the cutting.

use crate::position::{Extent, Point};
use crate::s101::{Curve, Dataset, Feature, Mask, Records, Ring, Spatial, SpatialKind, SpatialRef};
use crate::topology::{Polygon, Rule, overlay};

/// With `renumber`, the parts of a line or an area have other FOIDs in each tile.
pub fn tile(whole: &Dataset, frames: &[Polygon], names: &[String], renumber: bool) -> Vec<Dataset> {
    let extents: Vec<_> = frames.iter().map(|frame| Extent::of(frame.rings[0].iter().copied()).unwrap()).collect();
    let tile = |(at, name): (usize, &String)| {
        let mut tile = Tile { whole, extents: &extents, own: extents[at], dataset: Dataset::default() };
        tile.dataset.header = whole.header.clone();
        tile.dataset.header.name = format!("{name}.000");
        tile.dataset.information = whole.information.clone();
        for original in &whole.features {
            let mut feature = Feature { geometry: Vec::new(), ..original.clone() };
            original.geometry.iter().for_each(|&part| tile.clip(part, &mut feature));
            if renumber && original.geometry.iter().any(|part| part.kind != SpatialKind::Point) {
                feature.foid.subdivision += at as u16;
            }
            if original.geometry.is_empty() || !feature.geometry.is_empty() {
                tile.dataset.features.push(feature);
            }
        }
        let present: Vec<_> = tile.dataset.features.iter().map(|feature| feature.id).collect();
        tile.dataset.features.iter_mut().for_each(|it| it.associations.retain(|link| present.contains(&link.target)));
        tile.dataset
    };
    names.iter().enumerate().map(tile).collect()
}

struct Tile<'a> {
    whole: &'a Dataset,
    extents: &'a [Extent],
    own: Extent,
    dataset: Dataset,
}

fn add<T>(records: &mut Records<Spatial<T>>, kind: SpatialKind, shape: T) -> SpatialRef {
    let id = records.len() as u32 + 1;
    records.insert(id, Spatial { version: 1, shape, information: Vec::new() });
    SpatialRef { kind, id, reversed: false }
}

impl Tile<'_> {
    /// What lies on a border goes into both tiles.
    fn clip(&mut self, part: SpatialRef, feature: &mut Feature) {
        let (whole, own) = (self.whole, self.own);
        match part.kind {
            SpatialKind::Point => {
                let position = Some(whole.points[&part.id].shape).filter(|it| own.contains(it.point));
                feature.geometry.extend(position.map(|it| add(&mut self.dataset.points, part.kind, it)));
            }
            SpatialKind::MultiPoint => {
                let group: Vec<_> =
                    whole.multipoints[&part.id].shape.iter().copied().filter(|it| own.contains(it.point)).collect();
                feature
                    .geometry
                    .extend((!group.is_empty()).then(|| add(&mut self.dataset.multipoints, part.kind, group)));
            }
            SpatialKind::Curve | SpatialKind::CompositeCurve => {
                for run in self.vertices(part).split(|&point| !own.contains(point)).filter(|run| run.len() > 1) {
                    feature.geometry.push(self.curve(run));
                }
            }
            SpatialKind::Surface => {
                let rings = whole.surfaces[&part.id].shape.iter().map(|ring| {
                    let mut points = self.vertices(ring.curve);
                    if (Polygon { rings: vec![points.clone()] }.area() > 0.0) == ring.interior {
                        points.reverse();
                    }
                    points
                });
                for piece in
                    overlay(&[Polygon { rings: rings.collect() }], &[Polygon::rectangle(own)], Rule::Intersection)
                {
                    let rings = piece
                        .rings
                        .iter()
                        .enumerate()
                        .map(|(at, ring)| Ring { curve: self.ring(ring, part, feature), interior: at > 0 });
                    let rings = rings.collect();
                    feature.geometry.push(add(&mut self.dataset.surfaces, SpatialKind::Surface, rings));
                }
            }
        }
    }

    fn curve(&mut self, vertices: &[Point]) -> SpatialRef {
        add(&mut self.dataset.curves, SpatialKind::Curve, Curve { vertices: vertices.into(), ..Curve::default() })
    }

    /// A curve for each side. Those that the surface did not have are masked as the limit of the data.
    fn ring(&mut self, ring: &[Point], surface: SpatialRef, feature: &mut Feature) -> SpatialRef {
        let before: Vec<_> =
            self.whole.surfaces[&surface.id].shape.iter().map(|ring| self.vertices(ring.curve)).collect();
        let mut curves = Vec::new();
        for side in ring.windows(2) {
            let curve = self.curve(side);
            let lies_along = |old: &[Point]| {
                side.iter().all(|&end| Extent::between(old[0], old[1]).contains(end))
                    && (old[0].x == old[1].x || old[0].y == old[1].y)
            };
            let is_new = (side[0].x == side[1].x || side[0].y == side[1].y)
                && self.is_on_frame(side)
                && !before.iter().flat_map(|ring| ring.windows(2)).any(lies_along);
            feature.masks.extend(is_new.then_some(Mask { kind: curve.kind, id: curve.id, data_limit: true }));
            curves.push(curve);
        }
        add(&mut self.dataset.composite_curves, SpatialKind::CompositeCurve, curves)
    }

    fn is_on_frame(&self, side: &[Point]) -> bool {
        [self.own.min, self.own.max]
            .iter()
            .any(|corner| side.iter().all(|end| end.x == corner.x) || side.iter().all(|end| end.y == corner.y))
    }

    /// A line's vertices, with one more wherever it crosses a meridian or a parallel of the tiles.
    fn vertices(&self, part: SpatialRef) -> Vec<Point> {
        let mut points = match part.kind {
            SpatialKind::Curve => {
                let vertices = &self.whole.curves[&part.id].shape.vertices;
                vertices.windows(2).flat_map(|ends| self.crossings(ends[0], ends[1])).collect::<Vec<_>>()
            }
            _ => self.whole.composite_curves[&part.id].shape.iter().flat_map(|&member| self.vertices(member)).collect(),
        };
        points.dedup();
        if part.reversed {
            points.reverse();
        }
        points
    }

    fn crossings(&self, a: Point, b: Point) -> Vec<Point> {
        let (low, high) = (a.min(b), a.max(b));
        let (across, up) = (f64::from(high.x - low.x), f64::from(high.y - low.y));
        let shares =
            self.extents.iter().flat_map(|it| [f64::from(it.max.x - low.x) / across, f64::from(it.max.y - low.y) / up]);
        let mut shares: Vec<_> = shares.filter(|&share| 0.0 < share && share < 1.0).chain([0.0, 1.0]).collect();
        shares.sort_by(|x, y| if a == low { x.total_cmp(y) } else { y.total_cmp(x) });
        shares
            .iter()
            .map(|share| Point::new(low.x + (share * across).round() as i32, low.y + (share * up).round() as i32))
            .collect()
    }
}
