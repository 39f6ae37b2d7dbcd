//! Joins loose edges into areas.

use std::cmp::Reverse;

use rustc_hash::{FxHashMap, FxHashSet};

use super::{EdgeUse, Geometry, Tangled, Topology, exact};

impl Topology {
    /// The areas that lie to the right of the edges, largest first. No ring of theirs touches itself.
    pub fn areas(&self, edges: &[EdgeUse]) -> Result<Vec<Geometry>, Tangled> {
        let rings = self.rings(&without_opposites(self.resolve(edges)))?;
        let rings = rings.into_iter().map(|ring| (self.twice_area(&ring), ring)).filter(|(size, _)| *size != 0);
        let (mut exteriors, holes): (Vec<_>, Vec<_>) = rings.partition(|(size, _)| *size > 0);
        exteriors.sort_by_key(|(size, _)| Reverse(*size));

        let locator = self.locator(exteriors.iter().map(|(_, ring)| ring).filter(|_| !holes.is_empty()));
        let mut areas: Vec<_> = exteriors.into_iter().map(|(_, ring)| vec![ring]).collect();
        for (_, hole) in holes {
            let smallest_around = self.areas_around(hole[0], &locator).max();
            let near = self.first_segment(hole[0])[0];
            smallest_around.and_then(|area| areas.get_mut(area)).ok_or(Tangled { near })?.push(hole);
        }
        Ok(areas.into_iter().map(Geometry::Area).collect())
    }

    /// Whether an area's boundary comes to some node twice, so that [`areas`](Self::areas) may arrange it otherwise.
    pub fn meets_itself(&self, edges: &[EdgeUse]) -> bool {
        let mut seen = FxHashSet::with_capacity_and_hasher(edges.len(), Default::default());
        !edges.iter().all(|&used| seen.insert(self.ends(used)[0]))
    }

    /// Walks round each face, always taking the sharpest turn to the right, and pinches off a ring at each return.
    fn rings(&self, edges: &[EdgeUse]) -> Result<Vec<Vec<EdgeUse>>, Tangled> {
        let mut leaving: Vec<_> = edges.iter().enumerate().map(|(at, &used)| (self.ends(used)[0], at)).collect();
        leaving.sort_unstable();
        let direction = |used| {
            let [from, to] = self.first_segment(used);
            exact::delta(from, to)
        };
        let mut taken = vec![false; edges.len()];
        let (mut rings, mut walk, mut left_at) = (Vec::new(), Vec::new(), FxHashMap::default());
        for first in 0..edges.len() {
            let mut at = first;
            while !std::mem::replace(&mut taken[at], true) {
                let [from, to] = self.ends(edges[at]);
                left_at.insert(from, walk.len());
                walk.push(edges[at]);
                if let Some(&start) = left_at.get(&to) {
                    let ring = walk.split_off(start);
                    for &used in &ring {
                        left_at.remove(&self.ends(used)[0]);
                    }
                    rings.push(ring);
                }
                let back = direction(edges[at].flipped());
                let choices = leaving[leaving.partition_point(|&(node, _)| node < to)..].iter();
                at = choices
                    .map_while(|&(node, next)| (node == to).then_some(next))
                    .filter(|&next| !taken[next] || next == first)
                    .min_by(|&a, &b| exact::by_angle_from(back, direction(edges[a]), direction(edges[b])))
                    .ok_or(Tangled { near: self.point(to) })?;
            }
        }
        Ok(rings)
    }
}

/// Cancels uses of one edge in opposite directions, which enclose nothing.
pub fn without_opposites(mut edges: Vec<EdgeUse>) -> Vec<EdgeUse> {
    let sign = |used: &EdgeUse| if used.reversed { -1 } else { 1 };
    let mut balance = FxHashMap::with_capacity_and_hasher(edges.len(), Default::default());
    edges.iter().for_each(|used| *balance.entry(used.edge).or_insert(0i64) += sign(used));
    if balance.len() < edges.len() {
        edges.retain(|used| {
            let surplus = balance.get_mut(&used.edge).filter(|left| left.signum() == sign(used));
            surplus.map(|left| *left -= sign(used)).is_some()
        });
    }
    edges
}
