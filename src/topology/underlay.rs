//! Finds which of many areas lie under a geometry, and leaves the graph alone.

use std::cell::OnceCell;
use std::ops::Range;

use super::exact::{self, Segment};
use super::{Geometry, Locator, Place, Polygon, Topology};
use crate::box_index::BoxIndex;
use crate::position::{Extent, Point};

/// Segments in one entry of the index.
const RUN_LENGTH: usize = 16;

pub struct Underlay {
    polygons: Vec<Polygon>,
    locator: Locator,
    /// Built on first use, since points need neither.
    runs: OnceCell<BoxIndex<Run>>,
    centres: OnceCell<BoxIndex<(usize, OnceCell<Option<Point>>)>>,
}

/// Some vertices of one ring.
struct Run {
    area: usize,
    ring: usize,
    vertices: Range<usize>,
}

impl Underlay {
    pub fn new<'a>(topology: &Topology, areas: impl IntoIterator<Item = &'a Geometry>) -> Self {
        let (polygons, edges): (Vec<_>, Vec<_>) = (areas.into_iter())
            .map(|area| topology.polygon(area).map(|polygon| (polygon, topology.edges(area))).unwrap_or_default())
            .unzip();
        Self { locator: topology.locator(&edges), polygons, runs: OnceCell::new(), centres: OnceCell::new() }
    }

    /// By rising index. An area that borders a point or a line counts; one that only borders an area does not.
    pub fn under(&self, topology: &Topology, geometry: &Geometry) -> Vec<usize> {
        let mut found: Vec<_> = match (geometry, topology.polygon(geometry)) {
            (_, Some(polygon)) => self.under_area(polygon),
            (Geometry::Line(line), _) => self.under_line(&topology.path(line)),
            _ => topology.vertices(geometry).into_iter().flat_map(|point| self.around([point; 2])).collect(),
        };
        found.sort_unstable();
        found.dedup();
        found
    }

    /// Whether every vertex, and the middle of every segment, lies in or on one of the areas.
    pub fn holds(&self, topology: &Topology, geometry: &Geometry) -> bool {
        let is_held = |segment| self.around(segment).next().is_some();
        topology.vertices(geometry).into_iter().all(|point| is_held([point; 2]))
            && geometry.paths().iter().all(|path| exact::segments(&topology.path(path)).all(is_held))
    }

    fn around(&self, segment: Segment) -> impl Iterator<Item = usize> {
        self.locator.at_middle(segment).map(|(area, _)| area)
    }

    fn under_line(&self, line: &[Point]) -> Vec<usize> {
        let mut found = Vec::new();
        for own in exact::segments(line) {
            let crossed = self.sides_near(own).filter(|(side, _)| exact::crossing(own, *side).is_some());
            found.extend(self.around(own).chain(crossed.map(|(_, area)| area)));
        }
        found
    }

    fn under_area(&self, polygon: Polygon) -> Vec<usize> {
        let segments: Vec<_> = polygon.segments().collect();
        let Some(extent) = Extent::of(segments.iter().flatten().copied()) else { return Vec::new() };
        let within = Locator::new(vec![polygon]);
        let is_within = |segment| within.at_middle(segment).any(|(_, place)| place == Place::Inside);
        let mut found = Vec::new();
        for own in segments {
            found
                .extend(self.locator.at_middle(own).filter(|&(_, place)| place == Place::Inside).map(|(area, _)| area));
            // Every area lies to the right of its sides, so the same side in the same direction is common ground.
            let meets = |side: Segment| side == own || exact::crossing(own, side).is_some() || is_within(side);
            found.extend(self.sides_near(own).filter(|(side, _)| meets(*side)).map(|(_, area)| area));
        }
        let centres = self.centres.get_or_init(|| {
            let extents = self.polygons.iter().map(|area| Extent::of(area.rings.first()?.iter().copied()));
            BoxIndex::new(extents.enumerate().filter_map(|(area, extent)| Some((extent?, (area, OnceCell::new())))))
        });
        for (area, centre) in centres.touching(extent) {
            let centre = centre.get_or_init(|| self.polygons[*area].interior_point());
            found.extend(centre.filter(|&centre| is_within([centre; 2])).map(|_| area));
        }
        found
    }

    /// The sides whose extents meet that of a segment, each with its area.
    fn sides_near(&self, segment: Segment) -> impl Iterator<Item = (Segment, usize)> {
        let (window, runs) = (exact::bounds(segment), self.runs.get_or_init(|| self.index_runs()));
        runs.touching(window).flat_map(move |run| {
            let sides = exact::segments(&self.polygons[run.area].rings[run.ring][run.vertices.clone()]);
            sides.filter(move |&side| exact::bounds(side).intersects(window)).map(|side| (side, run.area))
        })
    }

    fn index_runs(&self) -> BoxIndex<Run> {
        let mut runs = Vec::new();
        for (area, polygon) in self.polygons.iter().enumerate() {
            for (ring, points) in polygon.rings.iter().enumerate() {
                let own = Extent::of_runs(points, RUN_LENGTH);
                runs.extend(own.map(|(vertices, extent)| (extent, Run { area, ring, vertices })));
            }
        }
        BoxIndex::new(runs)
    }
}
