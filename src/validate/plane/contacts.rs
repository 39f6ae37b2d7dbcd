//! Finds every place where edges meet other than at their ends.

use super::Edge;
use super::edge::{Cut, RUN, along, difference};
use super::exact::{is_near, reach, touches, turn};
use crate::box_index::BoxIndex;
use crate::position::{Extent, Point};
use crate::spare_core;

/// Real cells have fewer than one contact for each vertex. Past this many, the search would be quadratic.
const MAX_CUTS_PER_VERTEX: usize = 16;
const MAX_CUTS_IN_ANY_CELL: usize = 500_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Contact {
    /// The lower first. Both are the same where an edge meets itself.
    pub edges: [usize; 2],
    pub at: Point,
}

pub struct Contacts {
    index: BoxIndex<Run>,
    /// Where two segments cross, clear of their vertices.
    pub crossings: Vec<Contact>,
    /// One place for each two edges that share a stretch.
    pub overlaps: Vec<Contact>,
    /// Whether the edges were too tangled for the search to finish.
    pub abandoned: bool,
}

/// A few consecutive segments of an edge.
#[derive(Clone, Copy)]
struct Run {
    edge: usize,
    number: usize,
    extent: Extent,
}

/// A segment of an edge.
#[derive(Clone, Copy)]
struct Segment {
    edge: usize,
    number: usize,
    from: Point,
    to: Point,
}

#[derive(Default)]
struct Found {
    cuts: Vec<(usize, Cut)>,
    crossings: Vec<Contact>,
    overlaps: Vec<Contact>,
    abandoned: bool,
}

impl Contacts {
    /// Also gives each edge its cuts.
    pub fn find(edges: &mut [Edge]) -> Self {
        let runs = edges.iter().enumerate().flat_map(|(id, edge)| {
            (0..edge.runs()).map(move |number| Run { edge: id, number, extent: edge.run_span(number).extent })
        });
        let index = BoxIndex::new(runs.map(|run| (run.extent, run)));
        let (early, late) = index.items().split_at(index.items().len() / 2);
        let (Found { mut cuts, mut crossings, mut overlaps, abandoned }, rest) =
            spare_core::join(|| Found::search(edges, &index, early), || Found::search(edges, &index, late));
        cuts.extend(rest.cuts);
        crossings.extend(rest.crossings);
        overlaps.extend(rest.overlaps);

        cuts.sort_unstable_by(|(_, a), (_, b)| {
            a.segment.cmp(&b.segment).then(a.fraction.total_cmp(&b.fraction)).then(a.vertex.cmp(&b.vertex))
        });
        for (edge, cut) in cuts {
            if edges[edge].cuts.last() != Some(&cut) {
                edges[edge].cuts.push(cut);
            }
        }
        crossings.sort_unstable();
        overlaps.sort_unstable();
        overlaps.dedup_by_key(|contact| contact.edges);
        Self { index, crossings, overlaps, abandoned: abandoned || rest.abandoned }
    }

    /// The edges that pass within the tolerance of a point. One may come twice.
    pub fn edges_at(&self, edges: &[Edge], point: Point) -> impl Iterator<Item = usize> {
        let near = move |run: &&Run| run.segments(edges).any(|segment| is_near(point, segment.from, segment.to));
        self.index.touching(reach(point)).filter(near).map(|run| run.edge)
    }

    /// The edges that may pass through an extent. One may come many times.
    pub fn edges_near(&self, extent: Extent) -> impl Iterator<Item = usize> {
        self.index.touching(extent).map(|run| run.edge)
    }

    /// The edges that have a point in common with this one, which is among them. One may come many times.
    pub fn edges_meeting(&self, edges: &[Edge], edge: usize) -> impl Iterator<Item = (usize, Point)> {
        let own =
            edges[edge].points.windows(2).map(move |pair| Segment { edge, number: 0, from: pair[0], to: pair[1] });
        own.flat_map(move |own| {
            let runs = self.index.touching(reach(own.from).union(reach(own.to)));
            runs.filter_map(move |run| Some((run.edge, run.segments(edges).find_map(|other| own.meets(other))?)))
        })
    }
}

impl Run {
    fn segments(self, edges: &[Edge]) -> impl Iterator<Item = Segment> {
        let pairs = edges[self.edge].run(self.number).windows(2).zip(self.number * RUN..);
        pairs.map(move |(pair, number)| Segment { edge: self.edge, number, from: pair[0], to: pair[1] })
    }
}

impl Found {
    /// Compares each of `runs` with itself and with the later runs near it.
    fn search(edges: &[Edge], index: &BoxIndex<Run>, runs: &[Run]) -> Self {
        let limit = MAX_CUTS_IN_ANY_CELL + MAX_CUTS_PER_VERTEX * RUN * index.items().len();
        let mut found = Self::default();
        let mut own = Vec::with_capacity(RUN);
        found.abandoned = runs.iter().any(|&a| {
            own.clear();
            own.extend(a.segments(edges).map(|segment| (segment.extent(), segment)));
            index.touching(a.extent).filter(|b| (a.edge, a.number) <= (b.edge, b.number)).any(|&b| {
                found.between_runs(edges, a, &own, b);
                found.cuts.len() + found.overlaps.len() > limit
            })
        });
        found
    }

    /// `own` holds the segments of `a`.
    fn between_runs(&mut self, edges: &[Edge], a: Run, own: &[(Extent, Segment)], b: Run) {
        let same = (a.edge, a.number) == (b.edge, b.number);
        if same && never_turns_back(edges[a.edge].run(a.number)) {
            return;
        }
        for (place, second) in b.segments(edges).enumerate() {
            let reach = second.extent();
            if !reach.intersects(a.extent) {
                continue;
            }
            for &(extent, first) in if same { &own[..place] } else { own } {
                if reach.intersects(extent) && !first.only_continues_as(second) {
                    self.between_segments(edges, first, second);
                }
            }
        }
    }

    fn between_segments(&mut self, edges: &[Edge], a: Segment, b: Segment) {
        let consecutive = a.edge == b.edge && a.number + 1 == b.number;
        let mut touching = [a.from; 4];
        let mut count = 0;
        for (vertex, other) in [(a.from, b), (a.to, b), (b.from, a), (b.to, a)] {
            let on_other = vertex == other.from || vertex == other.to || touches(vertex, other.from, other.to);
            if on_other && !touching[..count].contains(&vertex) {
                touching[count] = vertex;
                count += 1;
            }
        }
        for &vertex in touching[..count].iter().filter(|&&vertex| !(consecutive && vertex == a.to)) {
            for segment in [a, b].into_iter().filter(|segment| !segment.ends_edge_at(edges, vertex)) {
                self.cut(segment, segment.fraction_at(vertex), Some(vertex));
            }
        }
        let contact = |at| Contact { edges: [a.edge, b.edge], at };
        if count > 1 {
            self.overlaps.push(contact(along(touching[0], touching[1], 0.5, 0.0)));
        } else if count == 0
            && let (Some(on_a), Some(on_b)) = (a.crossed_by_line_of(b), b.crossed_by_line_of(a))
        {
            self.cut(a, on_a, None);
            self.cut(b, on_b, None);
            self.crossings.push(contact(along(a.from, a.to, on_a, 0.0)));
        }
    }

    fn cut(&mut self, segment: Segment, fraction: f64, vertex: Option<Point>) {
        self.cuts.push((segment.edge, Cut { segment: segment.number, fraction, vertex }));
    }
}

/// Whether a line gains in one direction at every step, so that it cannot meet itself.
fn never_turns_back(points: &[Point]) -> bool {
    let gains = |[a, b]: [Point; 2]| [a.x < b.x, a.x > b.x, a.y < b.y, a.y > b.y];
    let steps = points.windows(2).map(|pair| gains([pair[0], pair[1]]));
    steps.fold([true; 4], |all, step| std::array::from_fn(|way| all[way] & step[way])).contains(&true)
}

impl Segment {
    fn extent(self) -> Extent {
        Extent::between(self.from, self.to)
    }

    /// Whether `next` follows in the same edge and leads away. Most segments that meet are like this.
    fn only_continues_as(self, next: Self) -> bool {
        (self.edge, self.number + 1) == (next.edge, next.number)
            && !self.extent().contains(next.to)
            && !next.extent().contains(self.from)
    }

    fn meets(self, other: Self) -> Option<Point> {
        let ends = [(self.from, other), (self.to, other), (other.from, self), (other.to, self)];
        let touching = ends.into_iter().find(|&(vertex, segment)| is_near(vertex, segment.from, segment.to));
        let crossing = || other.crossed_by_line_of(self).and(self.crossed_by_line_of(other));
        touching.map(|(vertex, _)| vertex).or_else(|| Some(along(self.from, self.to, crossing()?, 0.0)))
    }

    fn ends_edge_at(self, edges: &[Edge], vertex: Point) -> bool {
        (vertex == self.from && self.number == 0)
            || (vertex == self.to && self.number + 2 == edges[self.edge].points.len())
    }

    fn fraction_at(self, point: Point) -> f64 {
        let ((dx, dy), (px, py)) = (difference(self.from, self.to), difference(self.from, point));
        ((dx * px + dy * py) / (dx * dx + dy * dy)).clamp(0.0, 1.0)
    }

    /// The fraction at which the segment passes from one side of the other's line to the other side.
    fn crossed_by_line_of(self, other: Self) -> Option<f64> {
        let (start, end) = (turn(other.from, other.to, self.from), turn(other.from, other.to, self.to));
        (start.signum() * end.signum() < 0).then(|| start as f64 / (start - end) as f64)
    }
}
