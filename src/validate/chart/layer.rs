//! A set of areas, indexed to say what covers and what overlaps.

use rustc_hash::{FxHashMap, FxHashSet};
use smallvec::SmallVec;

use super::{Chart, Object};
use crate::box_index::BoxIndex;
use crate::position::{Extent, Point};
use crate::validate::plane::exact::reach;

/// What is found at one point, of the many thousands that are probed.
type Few<T> = SmallVec<[T; 4]>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Inside,
    /// Within the tolerance of the boundary.
    Boundary,
    Outside,
}

pub struct Layer<'a> {
    chart: &'a Chart<'a>,
    areas: Vec<&'a Object<'a>>,
    /// An object, and one of its rings. Holes have entries of their own, so that thousands of them cost little.
    index: BoxIndex<(usize, usize)>,
}

impl<'a> Layer<'a> {
    pub fn new(chart: &'a Chart<'a>, objects: impl Iterator<Item = &'a Object<'a>>) -> Self {
        let areas: Vec<_> = objects.filter(|object| !object.rings.is_empty()).collect();
        let rings = areas.iter().flat_map(|area| {
            area.rings.iter().enumerate().filter_map(|(number, ring)| Some((ring.extent()?, (area.id, number))))
        });
        Self { chart, index: BoxIndex::new(rings), areas }
    }

    pub fn is_empty(&self) -> bool {
        self.areas.is_empty()
    }

    /// The rings that hold or touch a point, as the object, the ring's number and the place, in order.
    pub fn rings_at(&self, point: Point) -> Few<(usize, usize, Place)> {
        self.some_rings_at(point, |_| true)
    }

    fn some_rings_at(&self, point: Point, accepts: impl Fn(&Object) -> bool) -> Few<(usize, usize, Place)> {
        let near = self.index.touching(reach(point)).filter(|&&(id, _)| accepts(&self.chart.objects[id]));
        let places = near.map(|&(id, ring)| {
            let area = &self.chart.objects[id];
            (id, ring, area.rings[ring].place(area, &self.chart.edges, point))
        });
        let mut rings: Few<_> = places.filter(|&(_, _, place)| place != Place::Outside).collect();
        rings.sort_unstable_by_key(|&(id, ring, _)| (id, ring));
        rings
    }

    /// The areas that hold or touch a point.
    pub fn at(&self, point: Point) -> Few<(&'a Object<'a>, Place)> {
        self.some_at(point, |_| true)
    }

    /// As [`Self::at`], with no time spent on the areas that are not accepted.
    pub fn some_at(&self, point: Point, accepts: impl Fn(&Object) -> bool) -> Few<(&'a Object<'a>, Place)> {
        let rings = self.some_rings_at(point, accepts);
        let areas = rings.chunk_by(|a, b| a.0 == b.0).filter_map(|rings| {
            let area = &self.chart.objects[rings[0].0];
            match rings {
                _ if rings.iter().any(|ring| ring.2 == Place::Boundary) => Some((area, Place::Boundary)),
                [(_, 0, _)] => Some((area, Place::Inside)),
                _ => None,
            }
        });
        areas.collect()
    }

    /// The areas whose extents lie within this one.
    pub fn within(&self, extent: Extent) -> impl Iterator<Item = &'a Object<'a>> {
        let chart = self.chart;
        let areas = self.index.touching(extent).filter(|ring| ring.1 == 0).map(move |ring| &chart.objects[ring.0]);
        areas.filter(move |area| area.extent().is_some_and(|own| extent.encloses(own)))
    }

    pub fn covers(&self, point: Point) -> bool {
        !self.at(point).is_empty()
    }

    /// The areas that hold a point clear of their boundaries.
    pub fn around(&self, point: Point) -> Few<&'a Object<'a>> {
        self.at(point).into_iter().filter(|&(_, place)| place == Place::Inside).map(|(area, _)| area).collect()
    }

    /// An area that covers the whole of a point object, a line, or the boundary of an area.
    pub fn holder(&self, object: &Object) -> Option<&'a Object<'a>> {
        let mut samples = self.chart.samples(object);
        let mut holders = self.at(samples.next()?);
        for point in samples {
            let here = self.at(point);
            holders.retain(|holder| here.iter().any(|other| other.0.id == holder.0.id));
            holders.first()?;
        }
        holders.first().map(|holder| holder.0)
    }

    /// The areas of this layer that reach outside `cover`, each with a point where it does.
    pub fn outside(&self, cover: &Self) -> Vec<(&'a Object<'a>, Point)> {
        let cover_first = cover.index.items().len() < self.index.items().len();
        let found = self.search(cover, |point| {
            let areas = if cover_first && cover.covers(point) { Few::new() } else { self.around(point) };
            let bare = !areas.is_empty() && (cover_first || !cover.covers(point));
            areas.into_iter().filter(|_| bare).map(|area| [area; 2]).collect()
        });
        found.into_iter().map(|([area, _], point)| (area, point)).collect()
    }

    /// Areas of this layer and of `other` that overlap, with a point where they do. `other` may be this layer.
    pub fn overlaps(&self, other: &Self) -> Vec<([&'a Object<'a>; 2], Point)> {
        if other.is_empty() {
            return Vec::new();
        }
        self.search(other, |point| {
            let areas = self.around(point);
            let (areas, partner) = match std::ptr::eq(self, other) {
                true => (areas.get(1..).unwrap_or_default(), areas.first().copied()),
                false if areas.is_empty() => return Vec::new(),
                false => (&areas[..], other.around(point).first().map(|area| &self.chart.objects[area.id])),
            };
            areas.iter().filter_map(|&area| Some([area, partner?])).collect()
        })
    }

    /// Tests a point in every patch that the two layers make, and keeps the first find of each pair.
    fn search(
        &self,
        other: &Self,
        test: impl Fn(Point) -> Vec<[&'a Object<'a>; 2]>,
    ) -> Vec<([&'a Object<'a>; 2], Point)> {
        if self.is_empty() {
            return Vec::new();
        }
        let probes = |outline_only| {
            let mut edges = [self.edges(outline_only), other.edges(outline_only)].concat();
            // Two sorted runs, which a stable sort only merges.
            edges.sort();
            edges.dedup();
            self.probes_beside(edges)
        };
        // Most layers pass, and their outlines are enough to show it. The inner edges only serve to name every area.
        if probes(true).all(|point| test(point).is_empty()) {
            return Vec::new();
        }
        let mut seen = FxHashSet::default();
        let finds = probes(false).flat_map(|point| test(point).into_iter().map(move |pair| (pair, point)));
        finds.filter(|(pair, _)| seen.insert(pair.map(|area| area.id))).collect()
    }

    /// Points just inside and just outside every straight stretch of the layer's outline.
    pub fn probes(&self) -> impl Iterator<Item = Point> {
        let edges = self.edges(true).into_iter().map(|edge| &self.chart.edges[edge]);
        edges
            .flat_map(|edge| edge.straight_pieces().chain(edge.pieces().iter().copied()))
            .flat_map(|piece| piece.probes)
    }

    fn probes_beside(&self, edges: Vec<usize>) -> impl Iterator<Item = Point> {
        edges.into_iter().flat_map(|edge| self.chart.edges[edge].pieces()).flat_map(|piece| piece.probes)
    }

    /// The layer's edges. Its outline is those that have more areas on one side than on the other.
    fn edges(&self, outline_only: bool) -> Vec<usize> {
        let uses: usize = self.areas.iter().map(|area| area.uses.len()).sum();
        let mut excess = FxHashMap::<usize, i64>::default();
        excess.reserve(uses.min(self.chart.edges.len()));
        for (edge, is_on_left) in self.areas.iter().flat_map(|area| area.sides()) {
            *excess.entry(edge).or_default() += if is_on_left { 1 } else { -1 };
        }
        let mut edges: Vec<_> =
            excess.into_iter().filter(|&(_, excess)| !outline_only || excess != 0).map(|(edge, _)| edge).collect();
        edges.sort_unstable();
        edges
    }
}
