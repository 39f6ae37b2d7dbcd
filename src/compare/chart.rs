//! What a chart of either format tells a ship.

use std::hash::BuildHasher;
use std::ops::Range;

use rustc_hash::{FxBuildHasher, FxHashMap};

use super::period::Period;
use super::plane::{Plane, tolerance};
use super::table::{COVERAGE, GROUND, Grouping, Kind, Nature, Property, Sense};
use super::value::Value;
use crate::identity::Foid;
use crate::position::{Extent, Point};

/// As a multiple of the tolerance: how far from a place a comparison may look.
const MARGIN: f64 = 8.0;

pub struct Chart {
    pub name: String,
    /// What sentences call it, such as `the S-57`.
    pub label: &'static str,
    /// The denominator of its largest compilation scale.
    pub scale: Option<u32>,
    pub(super) things: Vec<Thing>,
    pub(super) soundings: Vec<Sounding>,
    points: Vec<Point>,
    edges: Vec<Edge>,
    uses: Vec<usize>,
    values: Vec<Value>,
}

/// One statement about a place. A feature may make several: a fairway, its speed limit and each restriction.
pub(super) struct Thing {
    pub kind: &'static Kind,
    pub row: usize,
    pub role: Role,
    pub outline: Outline,
    pub showing: Showing,
    /// The same for things that say the same, wherever they are.
    pub meaning: u64,
    values: usize,
}

/// What all the things of one feature share.
#[derive(Clone, Default)]
pub(super) struct Showing {
    pub foid: Foid,
    /// Its index among the chart's features. The header has none.
    pub feature: Option<usize>,
    pub period: Period,
    pub dates_in_words: bool,
    pub least_scale: Option<u32>,
}

#[derive(Clone, Copy, Default)]
pub(super) struct Role {
    /// It can answer a thing of the other chart, but needs no answer.
    pub optional: bool,
    /// It has no values of its own.
    pub bare: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Form {
    Point,
    Line,
    Area,
}

/// Edges in no order: a place is in an area if a ray from it crosses an odd number.
#[derive(Clone)]
pub(super) struct Outline {
    pub form: Form,
    pub extent: Extent,
    uses: Range<usize>,
}

pub(super) struct Edge {
    points: Range<usize>,
    pub extent: Extent,
    /// The same in either direction.
    pub hash: u64,
}

pub(super) struct Sounding {
    pub point: Point,
    /// In thousandths of a metre.
    pub depth: i64,
    /// The index of the thing that holds what its group shares.
    pub group: usize,
    /// An ECDIS warns of it whatever the depth area around it says.
    pub warns: bool,
}

pub(super) fn point_hash(point: Point) -> u64 {
    let mixed = (u64::from(point.x as u32) << 32 | u64::from(point.y as u32)).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 29).wrapping_mul(0xbf58_476d_1ce4_e5b9).rotate_left(31) | 1
}

/// One bit for each side of the window that a point lies beyond.
fn sides_beyond(Point { x, y }: Point, Extent { min, max }: Extent) -> u8 {
    u8::from(x < min.x) | u8::from(x > max.x) << 1 | u8::from(y < min.y) << 2 | u8::from(y > max.y) << 3
}

/// Makes each stretch that stays beyond one side of the window straight, which changes nothing within it.
fn cut_short(line: &[Point], window: Extent) -> Vec<Point> {
    let mut kept = Vec::with_capacity(line.len());
    for &point in line {
        if let [.., before, last] = kept[..]
            && sides_beyond(point, window) & sides_beyond(last, window) & sides_beyond(before, window) != 0
        {
            kept.pop();
        }
        kept.push(point);
    }
    kept
}

impl Chart {
    pub(super) fn new(name: &str, label: &'static str) -> Self {
        let (things, soundings, points, edges, uses, values) = Default::default();
        Self { name: name.into(), label, scale: None, things, soundings, points, edges, uses, values }
    }

    /// `None` if there are no points.
    pub(super) fn add_edge(&mut self, points: impl IntoIterator<Item = Point>) -> Option<usize> {
        let start = self.points.len();
        self.points.extend(points);
        let (&first, rest) = self.points[start..].split_first()?;
        let (mut extent, mut before, mut hash) = (Extent::between(first, first), point_hash(first), 0u64);
        for &point in rest {
            let own = point_hash(point);
            hash = hash.wrapping_add(if own == before { 0 } else { own.wrapping_mul(before) });
            (extent, before) = (extent.union(Extent { min: point, max: point }), own);
        }
        let hash = if hash == 0 { before } else { hash };
        self.edges.push(Edge { points: start..self.points.len(), extent, hash });
        Some(self.edges.len() - 1)
    }

    pub(super) fn add_outline(&mut self, form: Form, edges: &[usize]) -> Option<Outline> {
        let extent = edges.iter().map(|&edge| self.edges[edge].extent).reduce(Extent::union)?;
        let start = self.uses.len();
        self.uses.extend(edges);
        if form == Form::Area {
            self.close_gaps(edges);
        }
        Some(Outline { form, extent, uses: start..self.uses.len() })
    }

    /// An open ring would turn the inside out, all the way across the chart.
    fn close_gaps(&mut self, edges: &[usize]) {
        let ends =
            |&edge: &usize| [self.edges[edge].points.start, self.edges[edge].points.end - 1].map(|at| self.points[at]);
        if edges.iter().flat_map(ends).fold(0, |sum, end| sum ^ point_hash(end)) == 0 {
            return;
        }
        let mut loose = indexmap::IndexSet::<Point>::new();
        for end in edges.iter().flat_map(ends) {
            if !loose.swap_remove(&end) {
                loose.insert(end);
            }
        }
        for pair in Vec::from_iter(loose).chunks(2) {
            let edge = self.add_edge(pair.iter().copied());
            self.uses.extend(edge);
        }
    }

    pub(super) fn add_thing(
        &mut self,
        (kind, row, role): (&'static Kind, usize, Role),
        outline: &Outline,
        showing: &Showing,
        mut value: impl FnMut(&Property) -> Value,
    ) {
        let start = self.values.len();
        self.values.extend(kind.properties.iter().map(|property| match value(property) {
            // Only a limit that is unknown differs from one that is not given.
            Value::Unknown
                if !matches!(property.sense, Sense::RoomIfLimited | Sense::PositionAccuracy | Sense::DepthAccuracy) =>
            {
                Value::Absent
            }
            value => value,
        }));
        let mut showing = showing.clone();
        if kind.nature == Nature::Field {
            showing = Showing { foid: showing.foid, feature: showing.feature, ..Showing::default() };
        }
        let sort = if kind.grouping == Grouping::Same && !kind.is(&GROUND) { 0 } else { row };
        let said = (sort, outline.form, role.bare, &self.values[start..], &showing.period, showing.least_scale);
        let meaning = FxBuildHasher.hash_one(said);
        self.things.push(Thing { kind, row, role, outline: outline.clone(), showing, meaning, values: start });
    }

    pub(super) fn add_limit(
        &mut self,
        kind: &'static Kind,
        value: &Value,
        optional: bool,
        outline: &Outline,
        showing: &Showing,
    ) {
        self.add_thing((kind, 0, Role { optional, bare: false }), outline, showing, |_| value.clone());
    }

    /// Gives the header's datum to all the coverage. A datum of an area's own prevails over it.
    pub(super) fn add_header_datum(&mut self, kind: &'static Kind, datum: Option<u16>) {
        let value = datum.map_or(Value::Absent, |datum| Value::Text(datum.to_string().into()));
        let coverage = self.things.iter().filter(|thing| thing.kind.is(&COVERAGE));
        for outline in coverage.map(|thing| thing.outline.clone()).collect::<Vec<_>>() {
            self.add_limit(kind, &value, false, &outline, &Showing::default());
        }
    }

    /// A chart that states no coverage is taken to cover the rectangle around its data.
    pub(super) fn assume_coverage(&mut self) {
        if self.things.iter().any(|thing| thing.kind.is(&COVERAGE)) {
            return;
        }
        let corners = self.things.iter().flat_map(|thing| [thing.outline.extent.min, thing.outline.extent.max]);
        let Some(Extent { min, max }) = Extent::of(corners.chain(self.soundings.iter().map(|it| it.point))) else {
            return;
        };
        let edge = self.add_edge([min, Point::new(min.x, max.y), max, Point::new(max.x, min.y), min]);
        if let Some(outline) = self.add_outline(Form::Area, edge.as_slice()) {
            self.add_limit(&COVERAGE, &Value::Absent, true, &outline, &Showing::default());
        }
    }

    /// A chart that says the same in and around a rectangle, and little elsewhere.
    pub(super) fn near(&self, extent: Extent) -> Self {
        let window = Plane::at(extent.min, MARGIN * tolerance(self.scale)).around(extent);
        let mut part = Self { scale: self.scale, ..Self::new(&self.name, self.label) };
        let (mut edges, mut indexes) = (FxHashMap::default(), vec![None; self.things.len()]);
        for (index, thing) in self.things.iter().enumerate().filter(|(_, it)| it.outline.extent.intersects(window)) {
            let start = part.uses.len();
            for &edge in &self.uses[thing.outline.uses.clone()] {
                let own = &self.edges[edge];
                let copy = *edges.entry(edge).or_insert_with(|| part.add_edge(cut_short(self.points(own), window)));
                part.uses.extend(copy.filter(|_| thing.outline.form != Form::Line || own.extent.intersects(window)));
            }
            let outline = Outline { uses: start..part.uses.len(), ..thing.outline };
            indexes[index] = Some(part.things.len());
            part.things.push(Thing { outline, showing: thing.showing.clone(), values: part.values.len(), ..*thing });
            part.values.extend_from_slice(self.values(thing));
        }
        let soundings = self.soundings.iter().filter(|it| sides_beyond(it.point, window) == 0);
        part.soundings.extend(soundings.filter_map(|it| Some(Sounding { group: indexes[it.group]?, ..*it })));
        part
    }

    pub(super) fn edges(&self, outline: &Outline) -> impl Iterator<Item = &Edge> + use<'_> {
        self.uses[outline.uses.clone()].iter().map(|&edge| &self.edges[edge])
    }

    pub(super) fn points(&self, edge: &Edge) -> &[Point] {
        &self.points[edge.points.clone()]
    }

    /// One for each property of its kind.
    pub(super) fn values(&self, thing: &Thing) -> &[Value] {
        &self.values[thing.values..][..thing.kind.properties.len()]
    }
}
