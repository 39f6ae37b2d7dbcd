//! The things of one side that can answer each other, and where they lie.

use std::cell::{Cell, OnceCell};

use smallvec::SmallVec;

use super::chart::{Chart, Form, Thing};
use super::plane::{Plane, Segment};
use super::value::Value;
use crate::box_index::BoxIndex;
use crate::position::{Extent, Point};
use crate::topology::{Locator, Polygon};

/// Segments in one box of an item's index.
const RUN: usize = 16;

pub type Items<'l, 'a> = SmallVec<[&'l Item<'a>; 4]>;

/// Its indexes are built on first use: most layers are settled without any.
#[derive(Default)]
pub struct Layer<'a> {
    pub items: Vec<Item<'a>>,
    index: OnceCell<BoxIndex<usize>>,
}

/// The areas that reach into a window, each with whether it fills it. They answer for many places there.
pub struct Nearby<'l, 'a>(SmallVec<[(&'l Item<'a>, bool); 8]>);

impl<'l, 'a> Nearby<'l, 'a> {
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// As [`Layer::at`], for a place in the window.
    pub fn at(&self, point: Point) -> Items<'l, 'a> {
        self.0.iter().filter(|(area, fills)| *fills || area.covers(point)).map(|&(area, _)| area).collect()
    }
}

pub struct Item<'a> {
    pub chart: &'a Chart,
    pub thing: &'a Thing,
    /// Its place in its layer.
    pub index: usize,
    /// Its own meaning, or that of its twin.
    pub stands_for: Cell<u64>,
    /// What `Side::depths_under` found.
    pub seabed: OnceCell<Option<[i64; 2]>>,
    locator: OnceCell<Box<Locator>>,
    runs: OnceCell<Box<BoxIndex<&'a [Point]>>>,
}

impl<'a> Layer<'a> {
    pub fn push(&mut self, chart: &'a Chart, thing: &'a Thing) {
        self.items.push(Item::new(chart, thing, self.items.len()));
    }

    pub fn touching(&self, extent: Extent) -> impl Iterator<Item = &Item<'a>> {
        let index = || BoxIndex::new(self.items.iter().map(|item| (item.thing.outline.extent, item.index)));
        self.index.get_or_init(index).touching(extent).map(|&at| &self.items[at])
    }

    /// The areas that cover a place, if only with their boundary.
    pub fn at(&self, point: Point) -> Items<'_, 'a> {
        self.touching(Extent::between(point, point)).filter(|item| item.covers(point)).collect()
    }

    /// Without the areas that do not `matter`.
    pub fn nearby(&self, window: Extent, matter: impl Fn(&Item) -> bool) -> Nearby<'_, 'a> {
        let areas = self.touching(window).filter(|item| item.form() == Form::Area && matter(item));
        let areas = areas.map(|area| (area, area.segments_in(window).next().is_none()));
        Nearby(areas.filter(|(area, is_clear)| !is_clear || area.covers(window.min)).collect())
    }

    /// All that come within the tolerance of a place, with their distances in metres.
    pub fn near<'l>(&'l self, point: Point, plane: &Plane) -> impl Iterator<Item = (&'l Item<'a>, f64)> {
        let window = plane.around(Extent::between(point, point));
        self.touching(window).filter_map(move |item| {
            let distance = match item.covers(point) {
                true => 0.0,
                false => item.segments_in(window).map(|it| plane.distance(point, it)).reduce(f64::min)?,
            };
            (distance <= plane.tolerance).then_some((item, distance))
        })
    }
}

impl<'a> Item<'a> {
    pub fn new(chart: &'a Chart, thing: &'a Thing, index: usize) -> Self {
        let stands_for = Cell::new(thing.meaning);
        Self {
            chart,
            thing,
            index,
            stands_for,
            seabed: OnceCell::new(),
            locator: OnceCell::new(),
            runs: OnceCell::new(),
        }
    }

    pub fn form(&self) -> Form {
        self.thing.outline.form
    }

    pub fn noun(&self) -> &'static str {
        self.thing.kind.rows[self.thing.row].0
    }

    pub fn values(&self) -> &'a [Value] {
        self.chart.values(self.thing)
    }

    /// The value of the property that has this S-101 code.
    pub fn value(&self, code: &str) -> &'a Value {
        let at = self.thing.kind.properties.iter().position(|property| property.s101 == code);
        at.map_or(&Value::Absent, |at| &self.values()[at])
    }

    pub fn paths(&self) -> impl Iterator<Item = &'a [Point]> + use<'a> {
        let chart = self.chart;
        chart.edges(&self.thing.outline).map(|edge| chart.points(edge))
    }

    pub fn covers(&self, point: Point) -> bool {
        let locator = || Box::new(Locator::new(vec![Polygon { rings: self.paths().map(<[_]>::to_vec).collect() }]));
        self.form() == Form::Area && self.locator.get_or_init(locator).covers(point)
    }

    /// At least the segments that reach into a window. A point is a segment of no length.
    pub fn segments_in(&self, window: Extent) -> impl Iterator<Item = Segment> {
        let runs = || {
            let of_path = |path: &'a [Point]| Extent::of_runs(path, RUN).map(move |(run, extent)| (extent, &path[run]));
            Box::new(BoxIndex::new(self.paths().flat_map(of_path)))
        };
        let is_point = self.form() == Form::Point;
        let runs = (!is_point).then(|| self.runs.get_or_init(runs).touching(window)).into_iter().flatten();
        let segments = runs.flat_map(|run| run.windows(2).map(|ends| [ends[0], ends[1]]));
        let point = is_point.then_some([self.thing.outline.extent.min; 2]);
        segments.filter(move |&[a, b]| Extent::between(a, b).intersects(window)).chain(point)
    }
}
