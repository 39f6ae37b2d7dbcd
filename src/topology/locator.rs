//! Finds which of many areas a point is in.

use std::cell::{Cell, OnceCell};

use smallvec::SmallVec;

use super::exact::{self, Segment};
use super::{EdgeUse, Polygon, Topology};
use crate::box_index::BoxIndex;
use crate::position::{Extent, Point};
use crate::shared_slice::SharedSlice;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Place {
    Inside,
    Boundary,
}

pub struct Locator {
    areas: Vec<Boundary>,
    index: BoxIndex<usize>,
}

impl Locator {
    pub fn new(polygons: Vec<Polygon>) -> Self {
        Self::of_lines(polygons.into_iter().map(|polygon| {
            let extent = Extent::of(polygon.rings.iter().flatten().copied());
            (extent, polygon.rings.into_iter().map(SharedSlice::from).collect())
        }))
    }

    /// Each area is given by its extent and the lines of its boundary.
    fn of_lines(areas: impl Iterator<Item = (Option<Extent>, Vec<SharedSlice<Point>>)>) -> Self {
        let (extents, areas): (Vec<_>, _) =
            areas.map(|(extent, lines)| (extent, Boundary { lines, ..Boundary::default() })).unzip();
        Self {
            index: BoxIndex::new(extents.into_iter().zip(0..).filter_map(|(extent, at)| Some((extent?, at)))),
            areas,
        }
    }

    /// The areas that cover `point`, by rising index.
    pub fn find(&self, point: Point) -> SmallVec<[(usize, Place); 2]> {
        let mut found: SmallVec<_> = self.at_middle([point, point]).collect();
        found.sort_unstable_by_key(|&(area, _)| area);
        found
    }

    pub fn covers(&self, point: Point) -> bool {
        self.at_middle([point, point]).next().is_some()
    }

    pub(super) fn at_middle(&self, [a, b]: Segment) -> impl Iterator<Item = (usize, Place)> + '_ {
        let doubled = [i64::from(a.x) + i64::from(b.x), i64::from(a.y) + i64::from(b.y)];
        let near = Point::new(doubled[0].div_euclid(2) as i32, doubled[1].div_euclid(2) as i32);
        let candidates = self.index.around(near);
        candidates.filter_map(move |&area| Some((area, self.areas[area].place(doubled)?)))
    }
}

impl Topology {
    /// A locator of areas given by their edges, in any order.
    pub fn locator<'a>(&self, areas: impl IntoIterator<Item = &'a Vec<EdgeUse>>) -> Locator {
        Locator::of_lines(areas.into_iter().map(|edges| {
            let edges = edges.iter().map(|used| &self[used.edge]).filter(|edge| !edge.points.is_empty());
            (
                edges.clone().map(|edge| edge.extent).reduce(Extent::union),
                edges.map(|edge| edge.points.clone()).collect(),
            )
        }))
    }

    /// The areas that have the beginning of an edge strictly inside them. After noding, that goes for all of it.
    pub fn areas_around<'a>(&self, used: EdgeUse, locator: &'a Locator) -> impl Iterator<Item = usize> + use<'a> {
        locator.at_middle(self.first_segment(used)).filter(|&(_, place)| place == Place::Inside).map(|(area, _)| area)
    }
}

#[derive(Default)]
struct Boundary {
    lines: Vec<SharedSlice<Point>>,
    /// Built on first use, since most areas are never asked about.
    bands: OnceCell<Bands>,
    /// For points in a crowded band, such as one along the limit of a cell. Built once those have cost as much.
    crosswise: OnceCell<Box<Bands>>,
    spent: Cell<usize>,
}

impl Boundary {
    /// Takes twice the coordinates, so that the middle of a segment is exact.
    fn place(&self, doubled: [i64; 2]) -> Option<Place> {
        let bands = self.bands_for(doubled);
        let ([x, y], mut inside) = (bands.axis.order(doubled), false);
        let from_point = |end: Point| {
            let end = bands.axis.coordinates(end);
            [2 * end[0] - x, 2 * end[1] - y]
        };
        for &at in bands.at(doubled) {
            let [a, b] = bands.segments[at as usize];
            let (a, b) = (from_point(a), from_point(b));
            if a[1].min(b[1]) > 0 || a[1].max(b[1]) < 0 || a[0].max(b[0]) < 0 {
                continue;
            }
            let side = exact::cross(a, b);
            if side == 0 && a[0].min(b[0]) <= 0 {
                return Some(Place::Boundary);
            }
            inside ^= (a[1] > 0) != (b[1] > 0) && (side > 0) == (b[1] > 0);
        }
        inside.then_some(Place::Inside)
    }

    fn bands_for(&self, doubled: [i64; 2]) -> &Bands {
        const CROWD: usize = 16;
        const COST_OF_BUILDING: usize = 4;
        let bands = self.bands.get_or_init(|| Bands::new(&self.lines));
        let crowd = bands.at(doubled).len();
        if crowd < CROWD {
            return bands;
        }
        self.spent.set(self.spent.get().saturating_add(crowd));
        if self.spent.get() < COST_OF_BUILDING * bands.segments.len() {
            return bands;
        }
        let crosswise = self.crosswise.get_or_init(|| Box::new(bands.crosswise()));
        if crosswise.at(doubled).len() < crowd { crosswise } else { bands }
    }
}

/// The coordinate that is divided into bands.
#[derive(Clone, Copy)]
enum Axis {
    Latitude,
    Longitude,
}

impl Axis {
    /// Puts that coordinate second.
    fn order(self, [x, y]: [i64; 2]) -> [i64; 2] {
        match self {
            Self::Latitude => [x, y],
            Self::Longitude => [y, x],
        }
    }

    fn coordinates(self, point: Point) -> [i64; 2] {
        self.order([point.x.into(), point.y.into()])
    }

    fn span(self, segment: &Segment) -> [i64; 2] {
        let [a, b] = segment.map(|end| self.coordinates(end)[1]);
        [a.min(b), a.max(b)]
    }

    /// The least and greatest value, and how far all the segments climb together.
    fn reach(self, segments: &[Segment]) -> [i64; 3] {
        let spans = segments.iter().map(|segment| self.span(segment)).map(|[low, high]| [low, high, high - low]);
        spans.reduce(|a, b| [a[0].min(b[0]), a[1].max(b[1]), a[2] + b[2]]).unwrap_or_default()
    }
}

/// The two as one, if they follow each other along a meridian or a parallel.
fn run_on([a, b]: Segment, [c, d]: Segment) -> Option<Segment> {
    if !(a.x == b.x && b.x == c.x && c.x == d.x || a.y == b.y && b.y == c.y && c.y == d.y) {
        return None;
    }
    let (one, other) = ([a.min(b), a.max(b)], [c.min(d), c.max(d)]);
    [(one, other), (other, one)].into_iter().find(|(low, high)| low[1] == high[0]).map(|(low, high)| [low[0], high[1]])
}

/// The segments that reach into each band.
struct Bands {
    axis: Axis,
    least: i64,
    /// A band is two to this power high.
    shift: u32,
    starts: Vec<usize>,
    members: Vec<u32>,
    segments: Vec<Segment>,
}

impl Bands {
    fn new(lines: &[SharedSlice<Point>]) -> Self {
        let mut segments = Vec::with_capacity(lines.iter().map(|line| line.len()).sum());
        lines.iter().for_each(|line| segments.extend(exact::segments(line)));
        // A cell's limit has a vertex for all that meets it, and one band would hold a whole side of them.
        segments.dedup_by(|next, last| run_on(*last, *next).map(|both| *last = both).is_some());
        // A band along a ragged shore would hold all of it, so they run the way that crosses fewer segments.
        let crossings = |&(_, [least, greatest, climb]): &(Axis, [i64; 3])| climb / (greatest - least).max(1);
        let [first, second] = [Axis::Latitude, Axis::Longitude].map(|axis| (axis, axis.reach(&segments)));
        let (axis, reach) = std::cmp::min_by_key(first, second, crossings);
        Self::along(axis, reach, segments)
    }

    fn crosswise(&self) -> Self {
        let axis = match self.axis {
            Axis::Latitude => Axis::Longitude,
            Axis::Longitude => Axis::Latitude,
        };
        Self::along(axis, axis.reach(&self.segments), self.segments.clone())
    }

    fn along(axis: Axis, [least, greatest, climb]: [i64; 3], segments: Vec<Segment>) -> Self {
        // Bands as high as the mean segment hold each segment about twice.
        let shift = (climb.max(greatest - least) / segments.len().max(1) as i64).max(1).ilog2() + 1;
        let band = |y: i64| ((y - least) >> shift) as usize;
        let bands = |segment| band(axis.span(segment)[0])..band(axis.span(segment)[1]) + 1;

        let mut starts = vec![0; band(greatest) + 2];
        segments.iter().flat_map(bands).for_each(|band| starts[band] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut members = vec![0; total];
        for (at, segment) in segments.iter().enumerate() {
            for band in bands(segment) {
                starts[band] -= 1;
                members[starts[band]] = at as u32;
            }
        }
        Self { axis, least, shift, starts, members, segments }
    }

    fn at(&self, doubled: [i64; 2]) -> &[u32] {
        let y = self.axis.order(doubled)[1].div_euclid(2);
        match usize::try_from((y - self.least) >> self.shift).ok().and_then(|band| self.starts.get(band..band + 2)) {
            Some(&[start, end]) => &self.members[start..end],
            _ => &[],
        }
    }
}
