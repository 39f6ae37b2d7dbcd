//! Finds which of many areas lie under a geometry, and leaves the graph alone.

use std::cell::OnceCell;

use super::exact::{self, Segment};
use super::{Geometry, Locator, Place, Polygon, Topology};
use crate::box_index::BoxIndex;
use crate::position::{Extent, Point};

pub struct Underlay {
    polygons: Vec<Polygon>,
    locator: Locator,
    /// Built on first use, since points need neither.
    sides: OnceCell<BoxIndex<(Segment, usize)>>,
    centres: OnceCell<BoxIndex<(Point, usize)>>,
}

impl Underlay {
    pub fn new<'a>(topology: &Topology, areas: impl IntoIterator<Item = &'a Geometry>) -> Self {
        let polygons: Vec<_> = areas.into_iter().map(|area| topology.polygon(area).unwrap_or_default()).collect();
        Self { locator: Locator::new(polygons.clone()), polygons, sides: OnceCell::new(), centres: OnceCell::new() }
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
            found.extend(self.around(own).chain(crossed.map(|&(_, area)| area)));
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
            found.extend(self.sides_near(own).filter(|(side, _)| meets(*side)).map(|&(_, area)| area));
        }
        let centres = self.centres.get_or_init(|| {
            let centres = self.polygons.iter().zip(0..).filter_map(|(area, at)| Some((area.interior_point()?, at)));
            BoxIndex::new(centres.map(|(centre, at)| (Extent::between(centre, centre), (centre, at))))
        });
        found.extend(centres.touching(extent).filter(|(centre, _)| is_within([*centre; 2])).map(|&(_, area)| area));
        found
    }

    fn sides_near(&self, segment: Segment) -> impl Iterator<Item = &(Segment, usize)> {
        let sides = self.sides.get_or_init(|| {
            let sides =
                self.polygons.iter().zip(0..).flat_map(|(area, at)| area.segments().map(move |side| (side, at)));
            BoxIndex::new(sides.map(|(side, at)| (exact::bounds(side), (side, at))))
        });
        sides.touching(exact::bounds(segment))
    }
}
