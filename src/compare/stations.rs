//! The places along a segment at which two charts are asked what they say.
//!
//! Wherever they differ, the difference is bounded by a segment that only one of them has. Between the places where the
//! other chart's boundaries meet such a segment, neither answer changes, so the ends and middle of each piece will do.

use smallvec::SmallVec;

use super::layer::{Item, Layer};
use super::plane::{Plane, Segment};
use crate::position::{Extent, Point};

/// As a share of the tolerance: how far from a boundary a place is surely clear of it.
const CLEAR: f64 = 1.1;

/// As shares of the segment, the middles first.
pub fn along(segment: Segment, plane: &Plane, others: &[&Layer]) -> SmallVec<[f64; 8]> {
    along_some(segment, plane, others, |_| true)
}

/// As [`along`], heeding only the boundaries of the things that `matter`.
pub fn along_some(
    segment: Segment,
    plane: &Plane,
    others: &[&Layer],
    matter: impl Fn(&Item) -> bool,
) -> SmallVec<[f64; 8]> {
    let (window, length) = (plane.around(Extent::between(segment[0], segment[1])), plane.length(segment));
    let mut cuts: SmallVec<[f64; 8]> = [0.0, 1.0].into_iter().collect();
    if length > plane.tolerance {
        let items = others.iter().flat_map(|layer| layer.touching(window));
        for other in items.filter(|item| matter(item)).flat_map(|item| item.segments_in(window)) {
            cuts.extend(plane.crossing(segment, other));
            let ends = other.map(|end| plane.nearest(end, segment));
            cuts.extend(ends.into_iter().filter(|&(_, distance)| distance <= plane.tolerance).map(|(share, _)| share));
        }
        cuts.sort_unstable_by(f64::total_cmp);
        cuts.dedup_by(|next, last| (*next - *last) * length < plane.hair());
    }
    let mut stations: SmallVec<_> = cuts.windows(2).map(|piece| (piece[0] + piece[1]) / 2.0).collect();
    let inset = (plane.tolerance / 4.0).max(plane.hair()) / length;
    for piece in cuts.windows(2).filter(|piece| piece[1] - piece[0] > 4.0 * inset) {
        stations.extend([piece[0] + inset, piece[1] - inset]);
    }
    stations
}

/// On both sides of a station: clear of the boundary, and just off it for the sake of narrow areas.
pub fn across(segment: Segment, share: f64, plane: &Plane) -> [Point; 4] {
    let clear = CLEAR * plane.tolerance + plane.hair();
    [clear, -clear, plane.hair(), -plane.hair()].map(|metres| plane.beside(segment, share, metres))
}
