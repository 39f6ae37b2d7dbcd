//! Makes edges meet only at shared nodes, by iterated snap rounding.
//!
//! A crossing is rounded to the grid and becomes a vertex of both edges. An edge that passes within half a unit of
//! another's vertex is led through it. Either may bend a segment a little, so new segments are tested in their turn.
//! No vertex ever moves.

use rustc_hash::FxHashSet;

use super::contacts::{Contacts, Stretch};
use super::{EdgeId, EdgeUse, Tangled, Topology, exact};
use crate::box_index::BoxIndex;
use crate::position::Extent;

/// Segments in one entry of the index.
const RUN_LENGTH: usize = 16;
/// Real data settles in two or three.
const MAX_ROUNDS: usize = 64;
/// Crossings grow with the square of a scribble's length, so they are capped at this many beyond one a vertex.
const SPARE_CROSSINGS: usize = 1_000_000;

#[derive(Clone, Copy)]
struct Run {
    edge: EdgeId,
    first: usize,
    group: usize,
    extent: Extent,
}

impl Topology {
    /// Edges of one group are trusted not to cross each other, so the largest group should come first and costs least.
    pub fn node(&mut self, groups: &[Vec<EdgeUse>]) -> Result<(), Tangled> {
        let mut seen = FxHashSet::default();
        let edges =
            groups.iter().enumerate().flat_map(|(group, edges)| edges.iter().map(move |used| (used.edge, group)));
        let edges: Vec<_> = edges.filter(|&(edge, _)| seen.insert(edge)).collect();
        let allowance = SPARE_CROSSINGS + edges.iter().map(|&(edge, _)| self[edge].points.len()).sum::<usize>();
        let mut found = Found { contacts: Contacts::default(), allowance };

        Round::new(self, &edges).compare_groups(&mut found)?;
        for round in 1.. {
            let made = self.insert_vertices(&mut found.contacts);
            let Some(first) = made.first() else { break };
            self.has_new_shapes = true;
            if round == MAX_ROUNDS {
                return Err(Tangled { near: first.segment[0] });
            }
            Round::new(self, &edges).compare_new(&made, &mut found)?;
        }
        self.join(found.contacts);
        Ok(())
    }
}

struct Found {
    contacts: Contacts,
    /// How many more crossings there may be.
    allowance: usize,
}

/// The edges as they stand before some of them get new vertices.
struct Round<'a> {
    topology: &'a Topology,
    runs: Vec<Run>,
    index: BoxIndex<usize>,
}

impl<'a> Round<'a> {
    fn new(topology: &'a Topology, edges: &[(EdgeId, usize)]) -> Self {
        let mut runs = Vec::new();
        for &(edge, group) in edges {
            let own = Extent::of_runs(&topology[edge].points, RUN_LENGTH);
            runs.extend(own.map(|(vertices, extent)| Run { edge, first: vertices.start, group, extent }));
        }
        Self { topology, index: BoxIndex::new(runs.iter().map(|run| run.extent).zip(0..)), runs }
    }

    fn compare_groups(&self, found: &mut Found) -> Result<(), Tangled> {
        for run in self.runs.iter().filter(|run| run.group > 0) {
            for other in self.runs_near(run.extent).filter(|other| other.group < run.group) {
                self.stretches(run, other.extent).try_for_each(|stretch| self.compare(stretch, other, found))?;
            }
        }
        self.spread(found)
    }

    fn compare_new(&self, stretches: &[Stretch], found: &mut Found) -> Result<(), Tangled> {
        stretches.iter().try_for_each(|&stretch| self.compare_with_all(stretch, found))?;
        self.spread(found)
    }

    /// A segment that will bend is led through every vertex that it grazes, and a new vertex draws in every segment
    /// that grazes it, whatever their groups. Done before anything bends, this keeps edges from changing sides.
    fn spread(&self, found: &mut Found) -> Result<(), Tangled> {
        let (mut bent, mut drawing) = (FxHashSet::default(), FxHashSet::default());
        for next in 0.. {
            let Some(&(stretch, point)) = found.contacts.new_vertices.get(next) else { break };
            if bent.insert(stretch) {
                self.compare_with_all(stretch, found)?;
            }
            if drawing.insert(point) {
                let spot = exact::bounds([point, point]);
                let near = self.runs_near(spot).flat_map(|run| self.stretches(run, spot));
                found.contacts.add(point, near.filter(|other| exact::rounds_to(other.segment, point)));
            }
        }
        Ok(())
    }

    fn runs_near(&self, extent: Extent) -> impl Iterator<Item = &Run> {
        self.index.touching(extent).map(|&run| &self.runs[run])
    }

    fn stretches(&self, &Run { edge, first, .. }: &Run, near: Extent) -> impl Iterator<Item = Stretch> + use<'a> {
        let segments = exact::segments(&self.topology[edge].points[first..]).take(RUN_LENGTH).zip(first..);
        segments
            .filter(move |&(segment, _)| exact::bounds(segment).intersects(near))
            .map(move |(segment, index)| Stretch { edge, index, segment })
    }

    fn compare_with_all(&self, stretch: Stretch, found: &mut Found) -> Result<(), Tangled> {
        self.runs_near(exact::bounds(stretch.segment)).try_for_each(|run| self.compare(stretch, run, found))
    }

    fn compare(&self, one: Stretch, run: &Run, found: &mut Found) -> Result<(), Tangled> {
        for other in self.stretches(run, exact::bounds(one.segment)).filter(|&other| other != one) {
            let mut touches = false;
            for (host, guest) in [(one, other), (other, one)] {
                for point in guest.segment.into_iter().filter(|&point| exact::rounds_to(host.segment, point)) {
                    touches = true;
                    found.contacts.add(point, [host, guest]);
                }
            }
            if !touches && let Some(point) = exact::crossing(one.segment, other.segment) {
                found.allowance = found.allowance.checked_sub(1).ok_or(Tangled { near: point })?;
                found.contacts.add(point, [one, other]);
            }
        }
        Ok(())
    }
}
