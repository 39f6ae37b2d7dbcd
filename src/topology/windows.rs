//! Divides a whole chart among many windows at once, at about the cost of one overlay.

use std::collections::BTreeMap;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{EdgeId, EdgeUse, Geometry, Locator, Place, Polygon, Tangled, Topology, exact, without_opposites};
use crate::box_index::BoxIndex;
use crate::position::Point;

/// Areas whose borders meet the chart's edges, and each other, only at shared nodes.
pub struct Windows {
    borders: Vec<Vec<EdgeUse>>,
    /// All the rings of each window, as noding has left them.
    outlines: Vec<Polygon>,
    sides: FxHashSet<(usize, EdgeId, bool)>,
    locator: Locator,
    segments: BoxIndex<()>,
}

/// What lies of one area in each window that it reaches, largest piece first.
pub type Shares = Vec<(usize, Result<Vec<Geometry>, Tangled>)>;

impl Windows {
    /// The polygons of one window must not overlap. A crossing becomes one node, which both neighbours use.
    pub fn new(topology: &mut Topology, chart: Vec<EdgeUse>, windows: &[&[Polygon]]) -> Result<Self, Tangled> {
        let mut rings_of = |polygons: &[Polygon]| -> Vec<EdgeUse> {
            polygons.iter().flat_map(|polygon| topology.add_area(polygon).paths().concat()).collect()
        };
        let rings: Vec<_> = windows.iter().map(|polygons| rings_of(polygons)).collect();
        topology.node(&[chart].into_iter().chain(rings.iter().cloned()).collect::<Vec<_>>())?;

        let borders: Vec<_> = rings.iter().map(|rings| without_opposites(topology.resolve(rings))).collect();
        let outline =
            |rings: &Vec<EdgeUse>| Polygon { rings: rings.iter().map(|&ring| topology.path(&[ring])).collect() };
        let outlines: Vec<_> = rings.iter().map(outline).collect();
        let sides = borders.iter().enumerate();
        let sides = sides.flat_map(|(window, edges)| edges.iter().map(move |used| (window, used.edge, used.reversed)));
        let segments = outlines.iter().flat_map(Polygon::segments).map(|segment| (exact::bounds(segment), ()));
        Ok(Self {
            sides: sides.collect(),
            locator: topology.locator(&borders),
            segments: BoxIndex::new(segments),
            outlines,
            borders,
        })
    }

    pub fn outline(&self, window: usize) -> &Polygon {
        &self.outlines[window]
    }

    /// The windows that cover the middle of a segment, which may have no length.
    pub fn at_middle(&self, segment: [Point; 2]) -> impl Iterator<Item = (usize, Place)> + '_ {
        self.locator.at_middle(segment)
    }

    /// Cuts each area. Where a border cuts it short, that edge is masked.
    pub fn cut(&self, topology: &Topology, areas: &[&Geometry]) -> Vec<Shares> {
        let is_near =
            |area: &Geometry| topology.extent(area).is_some_and(|it| self.segments.touching(it).next().is_some());
        let own: Vec<_> = areas
            .iter()
            .map(|area| if is_near(area) { without_opposites(topology.edges(area)) } else { Vec::new() })
            .collect();
        let locator = topology.locator(&own);
        let mut borrowed = vec![Vec::new(); areas.len()];
        // Most edges of a border are a neighbour's too.
        let mut around = FxHashMap::<EdgeId, Vec<usize>>::default();
        for (window, border) in self.borders.iter().enumerate() {
            for &used in border {
                let areas = around.entry(used.edge).or_insert_with(|| topology.areas_around(used, &locator).collect());
                areas.iter().for_each(|&area| borrowed[area].push((window, EdgeUse { masked: true, ..used })));
            }
        }
        let cuts = areas.iter().zip(own).zip(borrowed);
        cuts.map(|((area, own), borrowed)| self.cut_one(topology, area, &own, borrowed)).collect()
    }

    /// `own` is empty for an area that is clear of every border.
    fn cut_one(
        &self,
        topology: &Topology,
        area: &Geometry,
        own: &[EdgeUse],
        borrowed: Vec<(usize, EdgeUse)>,
    ) -> Shares {
        if own.is_empty() {
            let corner = area.paths().iter().flatten().next().map(|&used| topology.point(topology.ends(used)[0]));
            let around = corner.into_iter().flat_map(|corner| self.at_middle([corner; 2]));
            return around.map(|(window, _)| (window, Ok(vec![area.clone()]))).collect();
        }
        let mut shares = BTreeMap::<usize, Vec<EdgeUse>>::new();
        for &used in own {
            for (window, place) in self.at_middle(topology.first_segment(used)) {
                if place == Place::Inside || self.sides.contains(&(window, used.edge, used.reversed)) {
                    shares.entry(window).or_default().push(used);
                }
            }
        }
        borrowed.into_iter().for_each(|(window, used)| shares.entry(window).or_default().push(used));
        let pieces = |edges: Vec<EdgeUse>| match edges == topology.edges(area) && !topology.meets_itself(&edges) {
            true => Ok(vec![area.clone()]),
            false => topology.areas(&edges),
        };
        shares.into_iter().map(|(window, edges)| (window, pieces(edges))).collect()
    }
}

impl Topology {
    /// The segment of an edge that has the least ends, which is the same whichever way the edge runs.
    pub fn least_segment(&self, edge: EdgeId) -> Option<[Point; 2]> {
        exact::segments(&self[edge].points).map(|[a, b]| [a.min(b), a.max(b)]).min()
    }
}

impl Polygon {
    /// Whether the area holds the middle of a segment once that is nudged: a little east or west, and far less north or
    /// south. Nothing is then on the boundary.
    pub fn holds_nudged(&self, [from, to]: [Point; 2], east: bool, north: bool) -> bool {
        let middle = [i64::from(from.x) + i64::from(to.x), i64::from(from.y) + i64::from(to.y)];
        let passes_east = |segment: &exact::Segment| {
            let [a, b] = segment.map(|end| [2 * i64::from(end.x) - middle[0], 2 * i64::from(end.y) - middle[1]]);
            let is_above = |y: i64| y > 0 || y == 0 && !north;
            let side = exact::cross(a, b);
            is_above(a[1]) != is_above(b[1]) && if side == 0 { !east } else { (side > 0) == is_above(b[1]) }
        };
        self.segments().filter(passes_east).count() % 2 == 1
    }

    /// A position of the line that is in the area, or where the line crosses its boundary.
    pub fn meets(&self, line: &[Point]) -> Option<Point> {
        let middles = exact::segments(line).map(|[a, b]| Point::new(a.x.midpoint(b.x), a.y.midpoint(b.y)));
        let is_within = |&point: &Point| [false, true].into_iter().any(|way| self.holds_nudged([point; 2], way, way));
        let crossing = |part| self.segments().find_map(|side| exact::crossing(part, side));
        middles.chain(line.iter().copied()).find(is_within).or_else(|| exact::segments(line).find_map(crossing))
    }
}
