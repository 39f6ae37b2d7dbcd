//! The objects of a chart by class and by place, and how one lies among the others (S-58 2.4).

use std::collections::BTreeMap;
use std::sync::OnceLock;

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Chart, Layer, Object, Place};
use crate::position::Point;
use crate::s57::{Class, Feature};

/// More objects than this at one point are not compared with each other.
const MAX_AT_POINT: usize = 256;

/// Another object, and a place where it was found.
pub type Find<'a> = (&'a Object<'a>, Point);

/// The objects that a question is about.
#[derive(Clone, Copy)]
pub struct Among<'f> {
    /// The classes whose areas are searched.
    pub areas: &'f [Class],
    pub accepts: &'f dyn Fn(&Object) -> bool,
}

impl<'f> Among<'f> {
    pub fn all(areas: &'f [Class]) -> Self {
        Self { areas, accepts: &|_| true }
    }
}

#[derive(Default)]
struct Members<'a> {
    objects: Vec<&'a Object<'a>>,
    has_areas: bool,
    areas: OnceLock<Layer<'a>>,
}

pub struct Index<'a> {
    pub chart: &'a Chart<'a>,
    classes: BTreeMap<Class, Members<'a>>,
    /// Point objects other than soundings.
    points: FxHashMap<Point, SmallVec<[&'a Object<'a>; 2]>>,
    /// Edges that run along each other, which check 1 reports.
    twins: FxHashMap<usize, Vec<usize>>,
}

impl<'a> Index<'a> {
    pub fn new(chart: &'a Chart<'a>) -> Self {
        let mut index =
            Self { chart, classes: BTreeMap::new(), points: FxHashMap::default(), twins: FxHashMap::default() };
        for object in &chart.objects {
            let members = index.classes.entry(object.class).or_default();
            members.objects.push(object);
            members.has_areas |= object.is_area();
            if let Some(&point) = object.positions.first().filter(|_| object.class != Class::SOUNDG) {
                index.points.entry(point).or_default().push(object);
            }
        }
        for [first, second] in chart.contacts.overlaps.iter().map(|contact| contact.edges).filter(|[a, b]| a != b) {
            index.twins.entry(first).or_default().push(second);
            index.twins.entry(second).or_default().push(first);
        }
        index
    }

    pub fn classes(&self) -> impl Iterator<Item = Class> {
        self.classes.keys().copied()
    }

    pub fn of(&self, class: Class) -> &[&'a Object<'a>] {
        self.classes.get(&class).map_or(&[], |members| &members.objects)
    }

    pub fn has_areas(&self, class: Class) -> bool {
        self.classes.get(&class).is_some_and(|members| members.has_areas)
    }

    fn layer(&self, class: Class) -> Option<&Layer<'a>> {
        let members = self.classes.get(&class).filter(|members| members.has_areas)?;
        Some(members.areas.get_or_init(|| Layer::new(self.chart, members.objects.iter().copied())))
    }

    /// The areas that hold or touch a point.
    pub fn areas_at(&self, point: Point, among: Among) -> impl Iterator<Item = (&'a Object<'a>, Place)> {
        let layers = among.areas.iter().filter_map(|&class| self.layer(class));
        layers.flat_map(move |layer| layer.some_at(point, among.accepts))
    }

    pub fn points_at(&self, point: Point) -> &[&'a Object<'a>] {
        self.points.get(&point).map_or(&[], |objects| &objects[..objects.len().min(MAX_AT_POINT)])
    }

    /// The lines and boundaries that run along all or part of an edge.
    pub fn along(&self, edge: usize) -> impl Iterator<Item = &'a Object<'a>> {
        let (chart, twins) = (self.chart, self.twins.get(&edge).into_iter().flatten().copied());
        std::iter::once(edge).chain(twins).flat_map(move |edge| chart.users(edge)).map(|(object, _)| object)
    }

    /// Whether a point is in an area, clear of its boundary.
    fn holds(&self, area: &Object, point: Point) -> bool {
        let among = Among { areas: &[area.class], accepts: &|other| other.id == area.id };
        self.areas_at(point, among).any(|(_, place)| place == Place::Inside)
    }

    /// The other areas whose interior an object reaches: WITHIN, OVERLAPS, CROSSES or CONTAINS. Each comes once.
    pub fn entered(&self, object: &Object, among: Among) -> impl Iterator<Item = Find<'a>> {
        let chart = self.chart;
        // The Skin of the Earth does not overlap (519b), so a line on its edges is inside none of it.
        let on_skin_only = !object.is_area() && among.areas.iter().all(|class| class.is_group_1(Feature::AREA));
        let is_clear = move |edge| on_skin_only && chart.users(edge).any(|(user, _)| user.is_group_1());
        let samples = chart.inner_samples(object, move |edge| !among.areas.is_empty() && !is_clear(edge));
        let crossed = samples.flat_map(move |point| {
            let inside = self.areas_at(point, among).filter(|&(_, place)| place == Place::Inside);
            inside.map(move |(area, _)| (area, point))
        });
        // An area that the boundary does not enter lies wholly inside or wholly outside.
        let layers = among.areas.iter().filter_map(|&class| Some((self.layer(class)?, object.extent()?)));
        let enclosed =
            layers.flat_map(|(layer, extent)| layer.within(extent)).filter(move |area| (among.accepts)(area));
        let enclosed = enclosed.filter_map(move |area| Some((area, chart.inner_samples(area, |_| true).next()?)));
        let mut seen = FxHashSet::default();
        crossed.chain(enclosed).filter(move |&(area, point)| {
            let is_new = area.id != object.id && !seen.contains(&area.id);
            is_new && (!object.is_area() || self.holds(object, point)) && seen.insert(area.id)
        })
    }

    /// The other objects that a point, a line or a boundary has a point in common with. One may come twice.
    pub fn touched(&self, object: &Object) -> impl Iterator<Item = Find<'a>> {
        let chart = self.chart;
        let at_points = object.positions.iter().flat_map(move |&point| {
            self.points_at(point).iter().copied().chain(chart.objects_along(point)).map(move |other| (other, point))
        });
        let edges = object.uses.iter().flat_map(move |used| chart.contacts.edges_meeting(&chart.edges, used.edge));
        let on_edges = edges.flat_map(move |(edge, point)| chart.users(edge).map(move |(other, _)| (other, point)));
        at_points.chain(on_edges).filter(|(other, _)| other.id != object.id)
    }

    /// A place where an object is not COVERED_BY the others together.
    pub fn gap(&self, object: &Object, among: Among) -> Option<Point> {
        let chart = self.chart;
        let accepts = |other: &Object| other.id != object.id && (among.accepts)(other);
        let has_area = |point| self.areas_at(point, Among { accepts: &accepts, ..among }).next().is_some();
        let Some(extent) = object.extent() else {
            let is_bare = |edge| !object.is_area() && !chart.users(edge).any(|(user, _)| accepts(user));
            return chart.inner_samples(object, is_bare).find(|&point| {
                !has_area(point)
                    && !self.points_at(point).iter().any(|other| accepts(other))
                    && !chart.objects_along(point).any(accepts)
            });
        };
        // A gap lies beside the object's own boundary, or beside that of an area that covers the rest.
        let is_limit = |&edge: &usize| {
            chart.users(edge).any(|(user, _)| user.is_area() && among.areas.contains(&user.class) && accepts(user))
        };
        let mut seen = FxHashSet::default();
        let limits = chart.contacts.edges_near(extent).filter(|edge| is_limit(edge) && seen.insert(*edge));
        let beside = limits.flat_map(|edge| chart.edges[edge].pieces()).flat_map(|piece| piece.probes);
        let mut probes = chart.inner_samples(object, |_| true).chain(beside.filter(|&point| extent.contains(point)));
        probes.find(|&point| !has_area(point) && self.holds(object, point))
    }

    /// Whether an object is COVERED_BY this one area.
    pub fn lies_in(&self, object: &Object, area: &Object) -> bool {
        self.gap(object, Among { areas: &[area.class], accepts: &|other| other.id == area.id }).is_none()
    }

    /// The other objects with the same geometry.
    pub fn equals(&self, object: &Object) -> impl Iterator<Item = &'a Object<'a>> {
        let chart = self.chart;
        let points = object.positions.first().into_iter().flat_map(|&point| self.points_at(point)).copied();
        let others = object.uses.first().into_iter().flat_map(move |used| chart.users(used.edge));
        let others = others.map(|(other, _)| other).filter(move |other| {
            (other.primitive, other.uses.len()) == (object.primitive, object.uses.len())
                && object.uses.iter().all(|used| chart.is_used_by(used.edge, other))
        });
        points.chain(others).filter(|other| other.id != object.id)
    }
}
