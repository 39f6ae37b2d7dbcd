//! Compares whole layers of areas cheaply: shared edges cancel, and only what is left needs an overlay.

use rustc_hash::FxHashMap;

use crate::convert::{Draft, ObjectId};
use crate::position::{Extent, Point};
use crate::topology::{EdgeUse, NodeId, Polygon, Rule, Topology, overlay, without_opposites};

/// The boundary of some areas, without the edges that lie between two of them. It goes stale when edges are split.
pub struct Outline(Vec<EdgeUse>);

impl Outline {
    pub fn of(draft: &Draft, areas: &[ObjectId]) -> Self {
        Self(without_opposites(
            areas.iter().flat_map(|&id| draft.topology.edges(&draft.objects[id].geometry)).collect(),
        ))
    }

    fn minus(&self, other: &Self) -> Self {
        let flipped = other.0.iter().map(|used| used.flipped());
        Self(without_opposites(self.0.iter().copied().chain(flipped).collect()))
    }

    /// Whether both are made of the very same edges.
    pub fn is(&self, other: &Self) -> bool {
        self.0.len() == other.0.len() && self.minus(other).0.is_empty()
    }

    /// Whether both cover the same ground, whatever their edges.
    pub fn coincides_with(&self, other: &Self, topology: &Topology) -> bool {
        overlay(&[self.minus(other).rings(topology)], &[], Rule::Union).iter().all(is_sliver)
    }

    /// Whether the winding number is 0 or 1 everywhere, in which case the ground covered has the size of the sum.
    fn is_one_layer(&self, topology: &Topology) -> bool {
        let sum = topology.twice_area(&self.0) as f64 / 2.0;
        let covered: f64 = overlay(&[self.rings(topology)], &[], Rule::Union).iter().map(Polygon::area).sum();
        (sum - covered).abs() <= 1.0 + covered * 1e-14
    }

    /// The ground that these areas, which must not overlap, cover and `other` does not.
    pub fn beyond(&self, other: &Self, topology: &Topology) -> Vec<Polygon> {
        let balance = other.minus(self).rings(topology);
        let Some(extent) = Extent::of(balance.rings.iter().flatten().copied()) else { return Vec::new() };
        // That ground has a winding number of -1, so with a frame around everything it alone is left unfilled.
        let frame = Polygon::rectangle(extent);
        overlay(std::slice::from_ref(&frame), &[frame.clone(), balance], Rule::Difference)
    }

    /// Closed walks in no particular nesting, which is all that a winding number needs.
    fn rings(&self, topology: &Topology) -> Polygon {
        let mut leaving = FxHashMap::<NodeId, Vec<EdgeUse>>::default();
        for &used in &self.0 {
            leaving.entry(topology.ends(used)[0]).or_default().push(used);
        }
        let mut rings = Vec::new();
        for &first in &self.0 {
            let (mut walk, mut node) = (Vec::new(), topology.ends(first)[0]);
            while let Some(used) = leaving.get_mut(&node).and_then(Vec::pop) {
                walk.push(used);
                node = topology.ends(used)[1];
            }
            if !walk.is_empty() {
                rings.push(topology.path(&walk));
            }
        }
        Polygon { rings }
    }
}

/// Whether any ground is covered twice. The answer is quick if the areas fit within a like layer with no overlap.
pub fn has_overlap(draft: &Draft, areas: &[ObjectId], like: &Outline) -> bool {
    // A pile shows in any few of its areas, long before all of their crossings are worked out.
    const FEW: usize = 4;
    let (topology, all) = (&draft.topology, Outline::of(draft, areas));
    let room = like.minus(&all);
    if areas.len() < 2 || room.0.len() < all.0.len() && room.is_one_layer(topology) {
        return false;
    }
    let is_pile = areas.len() > 4 * FEW && areas.chunks(FEW).any(|few| !Outline::of(draft, few).is_one_layer(topology));
    is_pile || !all.is_one_layer(topology)
}

/// No wider than rounding to the coordinate grid can make it.
pub fn is_sliver(polygon: &Polygon) -> bool {
    let length = |a: Point, b: Point| (f64::from(a.x) - f64::from(b.x)).hypot(f64::from(a.y) - f64::from(b.y));
    let perimeter: f64 =
        polygon.rings.iter().flat_map(|ring| ring.windows(2)).map(|ends| length(ends[0], ends[1])).sum();
    polygon.area() < perimeter
}
