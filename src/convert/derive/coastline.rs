//! The apparent coastline along the seaward edge of mangroves (Annex C 13.6) and of buildings in the water (6.1).

use rustc_hash::FxHashSet;

use super::objects::{areas_of_class, areas_with_step, companion_role, data_coverage, report_tangled, shapes};
use crate::convert::geometry::pieces;
use crate::convert::{Draft, Object, ObjectId, Step};
use crate::finding::Finding;
use crate::finding::kinds::derive as kinds;
use crate::s57::{Attr, Class};
use crate::topology::{EdgeId, EdgeUse, Geometry, Topology};

const APPROXIMATE: u8 = 4;
const MANGROVE: &str = "7";

pub fn run(draft: &mut Draft) {
    let areas = areas_with_step(draft, Step::SeawardCoastline);
    if areas.is_empty() {
        return;
    }
    let land = areas_of_class(draft, &[Class::LNDARE, Class::FLODOC, Class::HULKES, Class::PONTON]);
    let (topology, all) = shapes(draft, &[&areas[..], &land].concat());
    let (subjects, clips) = all.split_at(areas.len());
    let afloat = match topology.difference_each(subjects, clips) {
        Ok(afloat) => afloat,
        Err(tangled) => return report_tangled(draft, "13.6", "The seaward coastline", tangled),
    };
    let mut shore = Shore::new(draft, &areas, &land);
    let (mut added, mut enclosed) = (Vec::new(), Vec::new());
    for (id, afloat) in areas.into_iter().zip(afloat) {
        let edges = shore.seaward_edges(&draft.topology, &draft.objects[id].geometry, afloat.as_deref());
        if edges.is_empty() {
            enclosed.push(id);
        }
        added.extend(draw(draft, id, edges, &mut shore.drawn));
    }
    let message = "An approximate coastline was added along the seaward edge of mangroves or a built-up area.";
    let mangroves = added.iter().any(|&id| draft.objects[id].attributes.get(Attr::CATCOA).is_some());
    draft.raise_for_all(&added, Finding::new(&kinds::COASTLINE_ADDED, if mangroves { "13.6" } else { "6.1" }, message));
    let message = "Mangroves, or a built-up area in the water, have no edge towards open water, and so no coastline.";
    draft.raise_for_all(&enclosed, Finding::new(&kinds::NO_SEAWARD_EDGE, "13.6", message));
}

/// An edge, and whether it is taken backwards. What a side belongs to lies on its right.
type Side = (EdgeId, bool);

struct Shore {
    land: FxHashSet<Side>,
    /// The sides of all mangroves and built-up areas in the water.
    fringes: FxHashSet<Side>,
    data_limit: FxHashSet<EdgeId>,
    /// Edges that already carry a shoreline.
    drawn: FxHashSet<EdgeId>,
}

impl Shore {
    fn new(draft: &Draft, fringes: &[ObjectId], land: &[ObjectId]) -> Self {
        let uses = |ids: &[ObjectId]| -> Vec<_> {
            ids.iter().flat_map(|&id| draft.topology.edges(&draft.objects[id].geometry)).collect()
        };
        let sides = |ids| uses(ids).into_iter().map(side).collect();
        let edges = |ids: Vec<_>| uses(&ids).into_iter().map(|used| used.edge).collect();
        Self {
            land: sides(land),
            fringes: sides(fringes),
            data_limit: edges(data_coverage(draft)),
            drawn: edges(draft.of_class(&[Class::COALNE, Class::SLCONS])),
        }
    }

    /// The area's own edges that have open water beyond them. `afloat` is its part off the land, unless that is all.
    fn seaward_edges(&self, topology: &Topology, area: &Geometry, afloat: Option<&[Geometry]>) -> Vec<EdgeUse> {
        let afloat: Option<FxHashSet<_>> =
            afloat.map(|pieces| pieces.iter().flat_map(|piece| topology.edges(piece)).map(side).collect());
        let is_seaward = |&used: &EdgeUse| {
            let (inner, outer) = (side(used), side(used.flipped()));
            (afloat.as_ref().is_none_or(|afloat| afloat.contains(&inner)) || self.land.contains(&inner))
                && !(self.land.contains(&outer)
                    || self.fringes.contains(&outer)
                    || self.data_limit.contains(&used.edge))
        };
        let mut edges = Vec::new();
        for ring in area.paths() {
            let mut ring = topology.resolve(ring);
            // Start at a break, so that a stretch across the ring's first node stays one line.
            let start = ring.iter().position(|used| !is_seaward(used) || self.drawn.contains(&used.edge));
            ring.rotate_left(start.unwrap_or(0));
            edges.extend(ring.into_iter().filter(is_seaward).map(|used| EdgeUse { masked: false, ..used }));
        }
        edges
    }
}

fn side(used: EdgeUse) -> Side {
    (used.edge, used.reversed)
}

/// Adds a coastline on those of the edges that have none.
fn draw(draft: &mut Draft, id: ObjectId, mut edges: Vec<EdgeUse>, drawn: &mut FxHashSet<EdgeId>) -> Vec<ObjectId> {
    edges.retain(|used| drawn.insert(used.edge));
    if edges.is_empty() {
        return Vec::new();
    }
    for used in &edges {
        let quality = &mut draft.topology.edge_mut(used.edge).quality;
        quality.position = quality.position.or(Some(APPROXIMATE));
    }
    let area = &draft.objects[id];
    let mut coastline = Object::new(Class::COALNE, Geometry::None, area.source, companion_role(draft, id, "coastline"));
    if area.class == Class::VEGATN {
        coastline.attributes.set(Attr::CATCOA, MANGROVE);
    }
    let (coastline, lines) = (draft.add(coastline), draft.topology.chains(&edges));
    pieces::replace(draft, coastline, lines)
}
