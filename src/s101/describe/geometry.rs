//! The spatial records of a description.

use rustc_hash::FxHashMap;
use toml::Table;

use super::attributes::{attributes, take_all, take_text, take_texts};
use super::network::{Network, Path, cross};
use crate::position::{Point, UNITS_PER_DEGREE};
use crate::s101::{
    Association, Attribute, Curve, Dataset, Information, Mask, Position, RecordId, Records, Ring, Spatial, SpatialKind,
    SpatialRef,
};

/// How the positions of a description lie on the globe.
#[derive(Clone, Copy)]
pub struct Grid {
    pub origin: [f64; 2],
    pub unit: f64,
}

impl Grid {
    fn position(self, text: &str) -> Result<Position, String> {
        let numbers: Result<Vec<f64>, _> = text.split_whitespace().map(str::parse).collect();
        let Ok(&[x, y, ref depth @ ..]) = numbers.as_deref() else {
            return Err(format!("`{}` is not a position; write it as `x y` or `x y depth`", text.trim()));
        };
        let units =
            |origin: f64, value: f64| ((origin + value * self.unit) * f64::from(UNITS_PER_DEGREE)).round() as i32;
        Ok(Position {
            point: Point::new(units(self.origin[0], x), units(self.origin[1], y)),
            depth_cm: depth.first().map(|metres| (metres * 100.0).round() as i32),
        })
    }

    fn positions(self, text: &str) -> Result<Vec<Position>, String> {
        text.split(',').map(|text| self.position(text)).collect()
    }

    fn line(self, text: &str) -> Result<Path, String> {
        let vertices: Vec<Point> = self.positions(text)?.iter().map(|position| position.point).collect();
        match vertices.iter().any(|vertex| Some(vertex) != vertices.first()) {
            true => Ok(Path { vertices, ring: false }),
            false => Err(format!("`{}` needs two different positions", text.trim())),
        }
    }

    /// With the surface to its right.
    fn ring(self, text: &str, interior: bool) -> Result<Path, String> {
        let mut vertices = self.line(text)?.vertices;
        if let &[a, b] = vertices.as_slice() {
            vertices = vec![a, Point::new(a.x, b.y), b, Point::new(b.x, a.y)];
        }
        if vertices.first() != vertices.last() {
            vertices.extend(vertices.first().copied());
        }
        let area: i128 = vertices.windows(2).map(|pair| cross(Point::default(), pair[0], pair[1])).sum();
        if (area > 0) != interior {
            vertices.reverse();
        }
        Ok(Path { vertices, ring: true })
    }
}

/// One feature's geometry, before it is shared with the others'.
#[derive(Default)]
pub struct Sketch {
    points: Vec<Position>,
    soundings: Vec<Vec<Position>>,
    lines: Vec<Path>,
    areas: Vec<Vec<Path>>,
    /// Each with whether it is the limit of the data.
    masks: Vec<(Path, bool)>,
    qualities: Vec<(Option<Path>, Vec<Attribute>)>,
}

impl Sketch {
    pub fn take(table: &mut Table, grid: Grid) -> Result<Self, String> {
        let mut sketch = Self::default();
        for text in take_texts(table, "point")? {
            sketch.points.push(grid.position(&text)?);
        }
        for text in take_texts(table, "soundings")? {
            sketch.soundings.push(grid.positions(&text)?);
        }
        for text in take_texts(table, "line")? {
            sketch.lines.push(grid.line(&text)?);
        }
        for text in take_texts(table, "area")? {
            let rings = text.split('/').enumerate().map(|(index, ring)| grid.ring(ring, index > 0));
            sketch.areas.push(rings.collect::<Result<_, _>>()?);
        }
        for (key, data_limit) in [("limit", true), ("mask", false)] {
            for text in take_texts(table, key)? {
                sketch.masks.push((grid.line(&text)?, data_limit));
            }
        }
        for quality in take_all(table, "quality") {
            let toml::Value::Table(mut quality) = quality else { return Err("`quality` must be a table".into()) };
            let along = take_text(&mut quality, "along")?.map(|text| grid.line(&text)).transpose()?;
            sketch.qualities.push((along, attributes(quality)));
        }
        Ok(sketch)
    }

    fn paths(&self) -> impl Iterator<Item = &Path> + Clone {
        let stretches =
            self.masks.iter().map(|(path, _)| path).chain(self.qualities.iter().flat_map(|(along, _)| along));
        self.lines.iter().chain(self.areas.iter().flatten()).chain(stretches)
    }
}

/// Adds spatial records to a dataset, each shape once.
pub struct Builder {
    dataset: Dataset,
    network: Network,
    points: FxHashMap<(Point, Option<i32>), RecordId>,
    /// By their first two vertices, in either direction.
    curves: FxHashMap<(Point, Point), SpatialRef>,
    composite_curves: FxHashMap<Vec<SpatialRef>, RecordId>,
    surfaces: FxHashMap<Vec<SpatialRef>, RecordId>,
}

impl Builder {
    pub fn new(dataset: Dataset, sketches: &[Sketch]) -> Self {
        Self {
            dataset,
            network: Network::new(sketches.iter().flat_map(Sketch::paths)),
            points: FxHashMap::default(),
            curves: FxHashMap::default(),
            composite_curves: FxHashMap::default(),
            surfaces: FxHashMap::default(),
        }
    }

    pub fn finish(self) -> Dataset {
        self.dataset
    }

    /// Gives the feature at `index` its geometry.
    pub fn draw(&mut self, index: usize, sketch: Sketch) -> Result<(), String> {
        let mut geometry = Vec::new();
        for position in sketch.points {
            geometry.push(forward(SpatialKind::Point, self.point(position)));
        }
        for positions in sketch.soundings {
            geometry.push(forward(SpatialKind::MultiPoint, add(&mut self.dataset.multipoints, positions)));
        }
        let mut leaves = geometry.clone();
        for line in &sketch.lines {
            geometry.push(self.line(line, &mut leaves));
        }
        for rings in &sketch.areas {
            let curves: Vec<SpatialRef> = rings.iter().map(|ring| self.line(ring, &mut leaves)).collect();
            let id = self.surfaces.entry(curves).or_insert_with_key(|curves| {
                let rings = curves.iter().enumerate().map(|(index, &curve)| Ring { curve, interior: index > 0 });
                add(&mut self.dataset.surfaces, rings.collect())
            });
            geometry.push(forward(SpatialKind::Surface, *id));
        }

        let mut masks = Vec::new();
        for (path, data_limit) in sketch.masks {
            masks.extend(self.among(&path, &leaves)?.iter().map(|&SpatialRef { kind, id, .. }| Mask {
                kind,
                id,
                data_limit,
            }));
        }
        for (along, attributes) in sketch.qualities {
            let parts = along.map_or_else(|| Ok(leaves.clone()), |path| self.among(&path, &leaves))?;
            self.qualify(&parts, attributes);
        }
        let feature = &mut self.dataset.features[index];
        (feature.geometry, feature.masks) = (geometry, masks);
        Ok(())
    }

    fn point(&mut self, position: Position) -> RecordId {
        let key = (position.point, position.depth_cm);
        *self.points.entry(key).or_insert_with(|| add(&mut self.dataset.points, position))
    }

    /// A curve or a composite curve. Its curves are added to `leaves`.
    fn line(&mut self, path: &Path, leaves: &mut Vec<SpatialRef>) -> SpatialRef {
        let curves = self.curves(path);
        leaves.extend(&curves);
        if let &[curve] = curves.as_slice() {
            return curve;
        }
        let records = &mut self.dataset.composite_curves;
        let id = self.composite_curves.entry(curves).or_insert_with_key(|curves| add(records, curves.clone()));
        forward(SpatialKind::CompositeCurve, *id)
    }

    fn curves(&mut self, path: &Path) -> Vec<SpatialRef> {
        self.network.stretches(path).into_iter().map(|stretch| self.curve(stretch)).collect()
    }

    /// `vertices` has at least two.
    fn curve(&mut self, vertices: Vec<Point>) -> SpatialRef {
        let last = vertices.len() - 1;
        let (ahead, back) = ((vertices[0], vertices[1]), (vertices[last], vertices[last - 1]));
        if let Some(&known) = self.curves.get(&ahead) {
            return known;
        }
        let [start, end] = [ahead.0, back.0].map(|point| Some(self.point(Position { point, depth_cm: None })));
        let curve = Curve { start, end, vertices: vertices.into(), joints: Vec::new() };
        let curve = forward(SpatialKind::Curve, add(&mut self.dataset.curves, curve));
        self.curves.extend([(back, SpatialRef { reversed: true, ..curve }), (ahead, curve)]);
        curve
    }

    /// The curves of `path`, which must be some of `leaves`.
    fn among(&mut self, path: &Path, leaves: &[SpatialRef]) -> Result<Vec<SpatialRef>, String> {
        let mut own: Vec<_> = leaves.iter().map(|leaf| (leaf.kind, leaf.id)).collect();
        own.sort_unstable();
        let curves = self.curves(path);
        match curves.iter().all(|curve| own.binary_search(&(curve.kind, curve.id)).is_ok()) {
            true => Ok(curves),
            false => Err("a `mask`, `limit` or `along` does not follow the feature's own line or boundary".into()),
        }
    }

    fn qualify(&mut self, parts: &[SpatialRef], attributes: Vec<Attribute>) {
        let Dataset { information, points, multipoints, curves, .. } = &mut self.dataset;
        let target = information.len() as RecordId + 1;
        information.insert(
            target,
            Information { version: 1, code: "SpatialQuality".into(), attributes, information: Vec::new() },
        );
        let link = Association {
            target,
            code: "SpatialAssociation".into(),
            role: "theQualityInformation".into(),
            attributes: Vec::new(),
        };
        for part in parts {
            let links = match part.kind {
                SpatialKind::Point => points.get_mut(&part.id).map(|record| &mut record.information),
                SpatialKind::MultiPoint => multipoints.get_mut(&part.id).map(|record| &mut record.information),
                _ => curves.get_mut(&part.id).map(|record| &mut record.information),
            };
            if let Some(links) = links {
                links.push(link.clone());
            }
        }
    }
}

fn forward(kind: SpatialKind, id: RecordId) -> SpatialRef {
    SpatialRef { kind, id, reversed: false }
}

fn add<Shape>(records: &mut Records<Spatial<Shape>>, shape: Shape) -> RecordId {
    let id = records.len() as RecordId + 1;
    records.insert(id, Spatial { version: 1, shape, information: Vec::new() });
    id
}
