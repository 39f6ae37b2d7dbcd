//! The parts of a bridge: its spans, and what they leave uncovered (Annex C 6.6).

use rustc_hash::FxHashSet;

use super::features::Mapped;
use super::geometry::pieces;
use super::ground::{Ground, samples};
use super::links::Links;
use super::period::Period;
use super::{Draft, ObjectId, Step};
use crate::finding::Finding;
use crate::finding::kinds::mapping::{BRIDGE_WITHOUT_SPAN, COMPANION_ADDED};
use crate::mapping::Relationship;
use crate::position::Point;
use crate::s57::Class;
use crate::topology::{EdgeUse, Geometry, Proximity, Topology, units_per_metre};

/// Shapes that differ by less, 0.1 mm at compilation scale, were meant to be the same.
const TOLERANCE: f64 = 1e-4;

/// The objects of the members of a bridge.
pub fn members<'m>(links: &'m Links, mapped: &'m Mapped, bridge: usize) -> impl Iterator<Item = ObjectId> + 'm {
    let parts = links.parts_of(bridge).iter().filter(|link| link.rule.becomes == Some(Relationship::Aggregation));
    parts.flat_map(|link| &mapped.objects[link.part]).copied()
}

/// Cuts each copy of a whole bridge down to what none of its members covers.
pub fn keep_remainders(draft: &mut Draft, links: &Links, mapped: &mut Mapped, ground: &Ground) {
    let tolerance = TOLERANCE * f64::from(draft.parameters.compilation_scale);
    let mut on_land = Vec::new();
    for id in draft.with_step(Step::OutsideSpans) {
        let Some(bridge) = draft.objects[id].source else { continue };
        let period = Period::of(&draft.objects[id].attributes).since(draft.date);
        let covers: Vec<_> = members(links, mapped, bridge)
            .map(|member| &draft.objects[member])
            .filter(|member| member.class == Class::BRIDGE || member.geometry.is_area())
            // Under a span that comes later or goes sooner, the bridge must still be shown.
            .filter(|member| period.is_empty() || Period::of(&member.attributes).covers(period))
            .map(|member| member.geometry.clone())
            .collect();
        let remainder = uncovered(&mut draft.topology, &draft.objects[id].geometry, &covers, tolerance);
        let kept = pieces::replace(draft, id, remainder);
        mapped.objects[bridge].retain(|&other| other != id);
        mapped.objects[bridge].extend(&kept);
        let (afloat, dry): (Vec<_>, Vec<_>) =
            kept.iter().partition(|&&piece| ground.meets_water(draft, &draft.objects[piece].geometry));
        on_land.extend(dry);
        let message = "Its spans leave part of it uncovered, if only on some dates. That part is a BRIDGE whose clearance is unknown.";
        draft.raise_for_all(&afloat, Finding::new(&BRIDGE_WITHOUT_SPAN, "6.6", message));
    }
    let message = "The part of a bridge that lies over land, outside its spans, is a BRIDGE of its own.";
    draft.raise_for_all(&on_land, Finding::new(&COMPANION_ADDED, "6.6", message).key("bridge"));
}

fn uncovered(topology: &mut Topology, whole: &Geometry, covers: &[Geometry], tolerance: f64) -> Vec<Geometry> {
    let shared: FxHashSet<_> = covers.iter().flat_map(|cover| topology.edges(cover)).map(|used| used.edge).collect();
    let proximity = Proximity::new(topology, covers);
    let is_covered = |topology: &Topology, point: Point| proximity.has_within(topology, point, tolerance);
    let is_open = |topology: &Topology, used: &EdgeUse| {
        !shared.contains(&used.edge) && !samples(&topology.path(&[*used])).all(|point| is_covered(topology, point))
    };
    if !whole.is_area() {
        let open: Vec<_> = topology.edges(whole).into_iter().filter(|used| is_open(topology, used)).collect();
        return topology.chains(&open);
    }
    let areas: Vec<_> = covers.iter().filter(|cover| cover.is_area()).collect();
    let is_sliver = |topology: &Topology, piece: &Geometry| {
        let Some(inside) = topology.interior_point(piece) else { return true };
        let [east, north] = units_per_metre(inside);
        let is_thin = topology.extent(piece).is_some_and(|extent| {
            let [width, height] = [(extent.min.x, extent.max.x, east), (extent.min.y, extent.max.y, north)]
                .map(|(low, high, units)| (f64::from(high) - f64::from(low)) / units);
            topology.area(piece) / east / north < width.hypot(height) * tolerance
        });
        is_thin && is_covered(topology, inside) && !topology.edges(piece).iter().any(|used| is_open(topology, used))
    };
    match topology.difference(whole, &areas) {
        Ok(pieces) => pieces.into_iter().filter(|piece| !is_sliver(topology, piece)).collect(),
        Err(_) => vec![whole.clone()],
    }
}
