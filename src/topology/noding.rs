//! Makes edges meet only at shared nodes, by iterated snap rounding.
//!
//! A crossing is rounded to the grid and becomes a vertex of both edges. An edge that passes within half a unit of
//! another's vertex is led through it. Either may bend a segment a little, so new segments are tested in their turn.
//! No vertex ever moves.

use rustc_hash::FxHashSet;

use super::contacts::{Contacts, Stretch};
use super::{BoxIndex, EdgeId, EdgeUse, Tangled, Topology, exact};
use crate::position::Extent;

/// Segments in one entry of the index.
const RUN_LENGTH: usize = 16;
/// Real data settles in two or three.
const MAX_ROUNDS: usize = 64;
/// Crossings grow with the square of a scribble's length, so they are capped at this many beyond one for each vertex.
const SPARE_CROSSINGS: usize = 200_000;

#[derive(Clone, Copy)]
struct Run {
    edge: EdgeId,
    first: usize,
    group: usize,
    extent: Extent,
}

impl Topology {
    /// Edges of one group are trusted not to cross each other, so the largest group should come first and costs least.
    pub(super) fn node(&mut self, groups: &[Vec<EdgeUse>]) -> Result<(), Tangled> {
        let mut seen = FxHashSet::default();
        let edges =
            groups.iter().enumerate().flat_map(|(group, edges)| edges.iter().map(move |used| (used.edge, group)));
        let edges: Vec<_> = edges.filter(|&(edge, _)| seen.insert(edge)).collect();
        let mut allowance = SPARE_CROSSINGS + edges.iter().map(|&(edge, _)| self[edge].points.len()).sum::<usize>();
        let mut contacts = Contacts::default();

        let runs = self.runs(&edges);
        let index = BoxIndex::new(runs.iter().map(|run| (run.extent, *run)));
        for run in runs.iter().filter(|run| run.group > 0) {
            for other in index.touching(run.extent).filter(|other| other.group < run.group) {
                for stretch in self.stretches(run, other.extent) {
                    self.compare(stretch, other, &mut contacts, &mut allowance)?;
                }
            }
        }
        for round in 0.. {
            let made = self.insert_vertices(&mut contacts);
            let Some(first) = made.first() else { break };
            if round == MAX_ROUNDS {
                return Err(Tangled { near: first.segment[0] });
            }
            let index = BoxIndex::new(self.runs(&edges).into_iter().map(|run| (run.extent, run)));
            for stretch in made {
                for other in index.touching(exact::bounds(stretch.segment)) {
                    self.compare(stretch, other, &mut contacts, &mut allowance)?;
                }
            }
        }
        self.join(contacts);
        Ok(())
    }

    fn runs(&self, edges: &[(EdgeId, usize)]) -> Vec<Run> {
        let mut runs = Vec::new();
        for &(edge, group) in edges {
            let points = &self[edge].points;
            runs.extend((0..points.len().saturating_sub(1)).step_by(RUN_LENGTH).filter_map(|first| {
                let extent = Extent::of(points[first..].iter().take(RUN_LENGTH + 1).copied())?;
                Some(Run { edge, first, group, extent })
            }));
        }
        runs
    }

    fn stretches(&self, &Run { edge, first, .. }: &Run, near: Extent) -> impl Iterator<Item = Stretch> + '_ {
        let segments = exact::segments(&self[edge].points[first..]).take(RUN_LENGTH).zip(first..);
        segments
            .filter(move |&(segment, _)| exact::bounds(segment).intersects(near))
            .map(move |(segment, index)| Stretch { edge, index, segment })
    }

    fn compare(&self, one: Stretch, run: &Run, contacts: &mut Contacts, allowance: &mut usize) -> Result<(), Tangled> {
        for other in self.stretches(run, exact::bounds(one.segment)).filter(|&other| other != one) {
            let mut touches = false;
            for (host, guest) in [(one, other), (other, one)] {
                for point in guest.segment.into_iter().filter(|&point| exact::rounds_to(host.segment, point)) {
                    touches = true;
                    contacts.add(point, [host, guest]);
                }
            }
            if !touches && let Some(point) = exact::crossing(one.segment, other.segment) {
                *allowance = allowance.checked_sub(1).ok_or(Tangled { near: point })?;
                contacts.add(point, [one, other]);
            }
        }
        Ok(())
    }
}
