//! Turns lines into narrow areas where S-57 has no line (Annex C 16.9, 16.13, 16.14, 16.16, 16.24, 16.27).

use super::{coverage, pieces};
use crate::box_index::BoxIndex;
use crate::convert::{Draft, ObjectId, Step};
use crate::finding::Finding;
use crate::finding::kinds::geometry::{GEOMETRY_UNUSABLE, LINE_WIDENED, OUTSIDE_COVERAGE};
use crate::position::{Extent, Point};
use crate::topology::{
    EdgeUse, Excerpts, Geometry, Locator, Polygon, Quality, Rule, Topology, distance, overlay, strip, units_per_metre,
};

/// 0.3 mm on the chart, in metres.
const WIDTH_ON_CHART: f64 = 0.0003;

pub fn widen(draft: &mut Draft) {
    let mut lines = draft.with_step(Step::Widen);
    lines.retain(|&id| matches!(draft.objects[id].geometry, Geometry::Line(_)));
    if lines.is_empty() {
        return;
    }
    let width = WIDTH_ON_CHART * f64::from(draft.parameters.compilation_scale);
    let coverage = Coverage::new(coverage(draft).iter().filter_map(|area| draft.topology.polygon(area)).collect());
    let (outlines, lines): (Vec<_>, Vec<_>) = lines.into_iter().partition(|&id| widen_one(draft, id, width, &coverage));
    let message = "Closed lines that trace a narrow area became that area, as drawn.";
    draft.raise_for_all(&outlines, Finding::new(&LINE_WIDENED, "2.3", message).key("outline"));
    let message =
        format!("Lines became areas centred on them and 0.3 mm wide at the compilation scale, which is {width:.1} m.");
    draft.raise_for_all(&lines, Finding::new(&LINE_WIDENED, "2.3", message));
}

/// True if the line was the outline of a narrow area already.
fn widen_one(draft: &mut Draft, id: ObjectId, width: f64, coverage: &Coverage) -> bool {
    let edges = draft.topology.edges(&draft.objects[id].geometry);
    let line = draft.topology.path(&edges);
    let Some(&start) = line.first() else { return false };
    let [east, north] = units_per_metre(start).map(|units| units * width);
    // What is left where the strip only just misses itself, or the coverage, is too small to see or to pick.
    let speck = east.min(north * 100.0) * north / 16.0;
    let outlined = narrow_area(&line, width, speck);
    let is_outline = outlined.is_some();
    let mut whole = outlined.map_or_else(|| strip(&line, width), |area| vec![area]);
    for polygon in &mut whole {
        let holes = polygon.rings.split_off(1).into_iter().map(|hole| Polygon { rings: vec![hole] });
        polygon.rings.extend(holes.filter(|hole| -hole.area() > speck).flat_map(|hole| hole.rings));
    }
    let mut polygons = coverage.clip(&whole);
    polygons.sort_by(|a, b| b.area().total_cmp(&a.area()));
    polygons.truncate(polygons.partition_point(|polygon| polygon.area() > speck).max(1));
    if polygons.is_empty() {
        let finding = if whole.is_empty() {
            Finding::new(&GEOMETRY_UNUSABLE, "2.3", "Its line is too short to be made into an area, and was left out.")
        } else {
            Finding::new(&OUTSIDE_COVERAGE, "S-58 500", "Its line lies wholly outside the Data Coverage.")
        };
        draft.raise_on(&[id], finding.key(draft.objects[id].role.clone()).at(start));
        polygons = whole;
    }
    let traits = Traits::new(&draft.topology, &edges, width);
    let areas = polygons.iter().map(|polygon| traits.add_area(&mut draft.topology, polygon)).collect();
    pieces::divide(draft, id, areas, "S-58 500", "its line leaves the Data Coverage and comes back");
    is_outline
}

/// The area inside a closed line that does not touch itself, if it is nowhere more than twice `width` across.
fn narrow_area(line: &[Point], width: f64, speck: f64) -> Option<Polygon> {
    let ring = (line.first() == line.last()).then(|| Polygon { rings: vec![line.to_vec()] })?;
    let [area] = <[Polygon; 1]>::try_from(overlay(&[ring], &[], Rule::Union)).ok()?;
    let is_simple = matches!(&area.rings[..], [ring] if ring.len() == line.len());
    let is_narrow = || {
        let core = overlay(std::slice::from_ref(&area), &strip(line, 2.0 * width), Rule::Difference);
        core.iter().all(|part| part.area() <= speck)
    };
    (is_simple && area.area() > speck && is_narrow()).then_some(area)
}

struct Coverage {
    excerpts: Excerpts,
    sides: BoxIndex<[Point; 2]>,
    locator: Locator,
}

impl Coverage {
    fn new(polygons: Vec<Polygon>) -> Self {
        let sides = BoxIndex::new(sides(&polygons).map(|[from, to]| (Extent::between(from, to), [from, to])));
        Self { sides, excerpts: Excerpts::new(&polygons), locator: Locator::new(polygons) }
    }

    fn covers(&self, point: Point) -> bool {
        !self.locator.find(point).is_empty()
    }

    /// Exactly on the limit, or inside and a whole unit from it. S-58 takes anything nearer to lie on it.
    fn is_unambiguous(&self, point: Point) -> bool {
        let offsets = self.sides.around(point).map(|&[from, to]| {
            let [[x, y], [dx, dy]] =
                [point, to].map(|end| [f64::from(end.x) - f64::from(from.x), f64::from(end.y) - f64::from(from.y)]);
            (dx * y - dy * x).abs() / dx.hypot(dy)
        });
        self.covers(point) && offsets.reduce(f64::min).is_none_or(|offset| offset == 0.0 || offset >= 1.0)
    }

    /// Crossings are rounded inwards, so that a skewed limit and the Skin of the Earth on it need not bend for a strip.
    fn clip(&self, strip: &[Polygon]) -> Vec<Polygon> {
        let is_clear =
            side_extents(strip).all(|side| self.sides.touching(side).next().is_none() && self.covers(side.min));
        let window = side_extents(strip).reduce(Extent::union);
        let Some(window) = window.filter(|_| !is_clear && !self.sides.items().is_empty()) else {
            return strip.to_vec();
        };
        let mut clipped = overlay(strip, &[self.excerpts.within(window)], Rule::Intersection);
        for point in clipped.iter_mut().flat_map(|polygon| &mut polygon.rings).flatten() {
            let steps = [(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1), (1, 1), (1, -1), (-1, 1), (-1, -1)];
            let around = [1, 2].map(|reach| {
                steps.map(|(x, y)| Point::new(point.x.saturating_add(reach * x), point.y.saturating_add(reach * y)))
            });
            let mut around = around.into_iter().flatten();
            let clear = around.clone().find(|&near| self.is_unambiguous(near));
            *point = clear.or_else(|| around.find(|&near| self.covers(near))).unwrap_or(*point);
        }
        overlay(&clipped, &[], Rule::Union)
    }
}

fn sides(polygons: &[Polygon]) -> impl Iterator<Item = [Point; 2]> + '_ {
    polygons.iter().flat_map(|polygon| &polygon.rings).flat_map(|ring| ring.windows(2)).map(|side| [side[0], side[1]])
}

fn side_extents(polygons: &[Polygon]) -> impl Iterator<Item = Extent> + '_ {
    sides(polygons).map(|[from, to]| Extent::between(from, to))
}

/// Whether a stretch of a line is masked, and its quality.
type Trait = (bool, Quality);

/// Hands the masks and quality of a line's segments to the sides of the strip beside them.
struct Traits(BoxIndex<([Point; 2], Trait)>);

impl Traits {
    fn new(topology: &Topology, line: &[EdgeUse], width: f64) -> Self {
        let mut segments = Vec::new();
        for &used in line {
            let own = (used.masked, topology[used.edge].quality);
            for side in topology.path(&[used]).windows(2) {
                let corners = side.iter().flat_map(|&end| {
                    let [x, y] = units_per_metre(end).map(|units| (units * width + 4.0) as i32);
                    [-1, 1].map(|way| Point::new(end.x.saturating_add(way * x), end.y.saturating_add(way * y)))
                });
                segments.extend(Extent::of(corners).map(|reach| (reach, ([side[0], side[1]], own))));
            }
        }
        Self(BoxIndex::new(segments))
    }

    fn beside(&self, side: &[Point]) -> Trait {
        let middle = Point::new(side[0].x.midpoint(side[1].x), side[0].y.midpoint(side[1].y));
        let near = self.0.around(middle);
        let nearest = near.min_by(|a, b| distance(middle, a.0).total_cmp(&distance(middle, b.0)));
        nearest.map(|&(_, own)| own).unwrap_or_default()
    }

    fn add_area(&self, topology: &mut Topology, polygon: &Polygon) -> Geometry {
        let rings = polygon.rings.iter().map(|ring| {
            let sides: Vec<_> = ring.windows(2).map(|side| (side, self.beside(side))).collect();
            let edges = sides.chunk_by(|a, b| a.1 == b.1).filter_map(|alike| {
                let (first, (masked, quality)) = alike[0];
                let points: Vec<_> = [first[0]].into_iter().chain(alike.iter().map(|(side, _)| side[1])).collect();
                Some(EdgeUse { masked, ..EdgeUse::forward(topology.add_edge(points, quality)?) })
            });
            edges.collect()
        });
        Geometry::Area(rings.collect())
    }
}
