//! Finds which of many shapes lie near a position.

use std::cell::OnceCell;

use super::exact::{self, Segment};
use super::{Geometry, Locator, Topology, units_per_metre};
use crate::box_index::BoxIndex;
use crate::position::{Extent, Point};

const CENTIMETRE: f64 = 0.01;
/// In metres: round the Earth.
const FURTHEST: f64 = 4e7;

pub struct Proximity(BoxIndex<Shape>);

struct Shape {
    index: usize,
    geometry: Geometry,
    /// Its segments, and its inside if it has one. Built on first use, since most shapes are never asked about.
    detail: OnceCell<(BoxIndex<Segment>, Locator)>,
}

impl Proximity {
    pub fn new<'a>(topology: &Topology, geometries: impl IntoIterator<Item = &'a Geometry>) -> Self {
        let shapes = geometries.into_iter().enumerate().filter_map(|(index, geometry)| {
            Some((topology.extent(geometry)?, Shape { index, geometry: geometry.clone(), detail: OnceCell::new() }))
        });
        Self(BoxIndex::new(shapes))
    }

    pub fn has_within(&self, topology: &Topology, point: Point, metres: f64) -> bool {
        self.within(topology, point, metres).next().is_some()
    }

    /// The shapes that are nearest to the centimetre, by rising index.
    pub fn nearest(&self, topology: &Topology, point: Point) -> Vec<usize> {
        let radii = std::iter::successors(Some(CENTIMETRE), |radius| (*radius < FURTHEST).then(|| radius * 2.0));
        let reach = { radii }.find(|&radius| self.has_within(topology, point, radius)).unwrap_or(FURTHEST);
        let near = self.within(topology, point, reach + CENTIMETRE);
        let mut near: Vec<_> = near.map(|(index, metres)| ((metres * 100.0) as u64, index)).collect();
        near.sort_unstable();
        near.iter().take_while(|(centimetres, _)| *centimetres == near[0].0).map(|&(_, index)| index).collect()
    }

    /// Each with its distance, which is zero within an area.
    fn within(&self, topology: &Topology, point: Point, metres: f64) -> impl Iterator<Item = (usize, f64)> {
        let [x, y] = units_per_metre(point).map(|units| (units * metres).ceil());
        let corner =
            |way: f64| Point::new((f64::from(point.x) + way * x) as i32, (f64::from(point.y) + way * y) as i32);
        let window = Extent { min: corner(-1.0), max: corner(1.0) };
        self.0.touching(window).filter_map(move |shape| {
            let (segments, inside) = shape.detail.get_or_init(|| detail(topology, &shape.geometry));
            let distances = segments.touching(window).map(|&segment| distance(point, segment));
            let least = if inside.find(point).is_empty() { distances.reduce(f64::min)? } else { 0.0 };
            (least <= metres).then_some((shape.index, least))
        })
    }
}

fn detail(topology: &Topology, geometry: &Geometry) -> (BoxIndex<Segment>, Locator) {
    let mut segments = Vec::new();
    if let Geometry::Point(node) = geometry {
        segments.push([topology.point(*node); 2]);
    }
    geometry.paths().iter().for_each(|path| segments.extend(exact::segments(&topology.path(path))));
    let segments = BoxIndex::new(segments.into_iter().map(|segment| (exact::bounds(segment), segment)));
    (segments, Locator::new(topology.polygon(geometry).into_iter().collect()))
}

/// From a position to a segment, in metres.
pub fn distance(point: Point, segment: [Point; 2]) -> f64 {
    let [east, north] = units_per_metre(point);
    let [[ax, ay], [bx, by]] = segment
        .map(|end| [(f64::from(end.x) - f64::from(point.x)) / east, (f64::from(end.y) - f64::from(point.y)) / north]);
    let [dx, dy] = [bx - ax, by - ay];
    let share = (-(ax * dx + ay * dy) / (dx * dx + dy * dy).max(f64::MIN_POSITIVE)).clamp(0.0, 1.0);
    (ax + share * dx).hypot(ay + share * dy)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::topology::{EdgeUse, Polygon, Quality};

    /// On the equator, a unit is 1.1 cm each way.
    #[test]
    fn finds_points_lines_and_the_inside_of_areas() {
        let (mut topology, at) = (Topology::default(), Point::new);
        let line = topology.add_edge(vec![at(0, 0), at(1000, 0), at(1000, 1000)], Quality::default()).unwrap();
        let shapes = [
            Geometry::None,
            Geometry::Line(vec![EdgeUse::forward(line)]),
            Geometry::Point(topology.add_node(at(1000, 1000), Quality::default())),
            topology.add_area(&Polygon::rectangle(Extent::between(at(5000, 0), at(9000, 9000)))),
        ];
        let proximity = Proximity::new(&topology, &shapes);
        let within = |point, metres| proximity.has_within(&topology, point, metres);
        assert_eq!(
            [within(at(500, 90), 1.0), within(at(500, 91), 1.0), within(at(7000, 5000), 0.0)],
            [true, false, true]
        );
        let nearest =
            [at(500, 400), at(1000, 2000), at(3100, 0), at(900_000_000, 0)].map(|at| proximity.nearest(&topology, at));
        assert_eq!(nearest, [vec![1], vec![1, 2], vec![3], vec![3]]);
    }
}
