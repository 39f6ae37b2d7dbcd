//! Merges edges that run exactly along each other, which chain-node topology forbids (S-57 Part 2, 2.2.1.2).

use std::hash::BuildHasher;

use rustc_hash::FxBuildHasher;

use super::contacts::{Contacts, Stretch};
use super::exact::{self, Segment};
use super::{EdgeId, Geometry, Topology};

impl Topology {
    /// Makes the geometries use one edge wherever they coincide. It adds no position and changes no shape.
    /// False if no shape has been added or bent since the last time, so that there was nothing to do.
    pub fn share_coincident<'a>(&mut self, geometries: impl Iterator<Item = &'a Geometry>) -> bool {
        if !std::mem::take(&mut self.has_new_shapes) {
            return false;
        }
        let mut used = vec![false; self.edge_count()];
        geometries.flat_map(|geometry| self.edges(geometry)).for_each(|edge| used[edge.edge.0 as usize] = true);
        let edges: Vec<_> = (0..).zip(used).filter(|&(_, used)| used).map(|(id, _)| EdgeId(id)).collect();

        let mut suspects = self.on_shared_lines(&edges);
        suspects.sort_unstable_by(|a, b| a.0.cmp(&b.0).then_with(|| ordered(a.1.segment).cmp(&ordered(b.1.segment))));
        let mut contacts = Contacts::default();
        for on_line in suspects.chunk_by(|a, b| a.0 == b.0).filter(|on_line| on_line.len() > 1) {
            find_overlaps(on_line, &mut contacts);
        }
        self.insert_vertices(&mut contacts);
        self.join(contacts);
        true
    }

    /// The segments that may have another on their line, each with the line's hash. A sieve spares sorting the rest.
    fn on_shared_lines(&self, edges: &[EdgeId]) -> Vec<(u32, Stretch)> {
        let mut lines = Vec::with_capacity(edges.iter().map(|&edge| self[edge].points.len()).sum());
        edges.iter().for_each(|&edge| lines.extend(exact::segments(&self[edge].points).map(line_hash)));
        let words = (lines.len() / 4).next_power_of_two();
        let slot = |line: u32| ((line as usize / 64) & (words - 1), 1u64 << (line % 64));
        let mut sieve = vec![[0; 2]; words];
        for (word, bit) in lines.iter().map(|&line| slot(line)) {
            let [once, twice] = &mut sieve[word];
            *twice |= *once & bit;
            *once |= bit;
        }
        let (mut lines, mut suspects) = (lines.into_iter(), Vec::new());
        for &edge in edges {
            for (index, (segment, line)) in exact::segments(&self[edge].points).zip(&mut lines).enumerate() {
                let (word, bit) = slot(line);
                if sieve[word][1] & bit != 0 {
                    suspects.push((line, Stretch { edge, index, segment }));
                }
            }
        }
        suspects
    }
}

/// Sweeps along a line, taking equal segments together so that a pile of copies is not compared pairwise.
fn find_overlaps(on_line: &[(u32, Stretch)], contacts: &mut Contacts) {
    let mut open: Vec<&[(u32, Stretch)]> = Vec::new();
    for copies in on_line.chunk_by(|a, b| ordered(a.1.segment) == ordered(b.1.segment)) {
        let [from, to] = ordered(copies[0].1.segment);
        open.retain(|others| ordered(others[0].1.segment)[1] > from);
        open.push(copies);
        for others in &open {
            let other = others[0].1;
            let is_alone = other == copies[0].1 && copies.len() == 1;
            if !is_alone && [from, to].iter().all(|&end| exact::side(other.segment, end) == 0) {
                for &(_, stretch) in copies.iter().chain(*others) {
                    contacts.add(from, [stretch]);
                    contacts.add(to.min(ordered(other.segment)[1]), [stretch]);
                }
            }
        }
    }
}

fn ordered([a, b]: Segment) -> Segment {
    [a.min(b), a.max(b)]
}

/// The same for all segments of one straight line: equal ratios of integers give equal floats.
fn line_hash(segment: Segment) -> u32 {
    let [a, b] = ordered(segment);
    let [dx, dy] = exact::delta(a, b);
    let line = if dx == 0 {
        (u64::MAX, i64::from(a.x))
    } else {
        let intercept = (i64::from(a.y) * dx).wrapping_sub(i64::from(a.x) * dy).div_euclid(dx);
        ((dy as f64 / dx as f64).to_bits(), intercept)
    };
    let hash = FxBuildHasher.hash_one(line);
    (hash ^ hash >> 32) as u32
}
