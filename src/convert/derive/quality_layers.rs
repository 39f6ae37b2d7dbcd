//! Of quality areas that are stacked in the water column, keeps at each place the one that reaches the seabed
//! (Annex C 3.8; Use of the Object Catalogue 2.2.3.1 and 5.6).

use std::collections::BTreeMap;

use super::layers::{cut_back, keep_uppermost, take_out};
use super::objects::{areas_of_class, companion_role, report_tangled, source_attributes, source_foid, underlay};
use super::quality_fill::UNASSESSED;
use super::seabed::{GROUND, depth_range};
use crate::convert::geometry::pieces;
use crate::convert::{Draft, Object, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::derive as kinds;
use crate::s57::{Attr, Class};
use crate::s101::AttributeList;
use crate::topology::{Geometry, Tangled, Topology};

const CLAUSE: &str = "3.8";
const WHAT: &str = "The quality at the seabed";
/// A seabed at one exact depth is given this much room, so that the layers on both sides of that depth reach it.
const HAIR: f64 = 0.001;

/// On what ground a layer may have a place, the strongest first.
#[derive(Clone, Copy, PartialEq)]
enum Claim {
    /// The seabed may lie within its depths.
    Reaches,
    /// It lies in the water, and ends above the seabed. DRVAL2 says so.
    Above,
    /// It lies under the seabed, so it says nothing of the depths there.
    Buried,
}

#[derive(Clone, Copy)]
struct Layer {
    id: ObjectId,
    top: f64,
    bottom: f64,
}

impl Layer {
    /// A layer that starts at the datum takes in what dries, too.
    fn new(draft: &Draft, id: ObjectId) -> Self {
        let depth = |code| source_attributes(draft, id).number(code);
        let top = depth("depthRangeMinimumValue").filter(|&top| top > 0.0).unwrap_or(f64::NEG_INFINITY);
        Self { id, top, bottom: depth("depthRangeMaximumValue").unwrap_or(f64::INFINITY) }
    }
}

pub fn keep_at_seabed(draft: &mut Draft, ids: &[ObjectId], overlap: bool) {
    let mut layers: Vec<_> = ids.iter().map(|&id| Layer::new(draft, id)).collect();
    if !overlap {
        // With no rival, a layer can lose only the places where it is buried.
        layers.retain(|layer| layer.top.is_finite());
        layers.iter_mut().for_each(|layer| layer.bottom = f64::INFINITY);
    }
    if layers.is_empty() {
        return;
    }
    let claims = claims(draft, layers);
    let mut shapes = claimed_ground(draft, &claims);
    keep_uppermost(draft, &mut shapes, CLAUSE);

    let mut kept = BTreeMap::<ObjectId, [Vec<Vec<Geometry>>; 2]>::new();
    for ((layer, claim), shape) in claims.into_iter().zip(shapes) {
        kept.entry(layer.id).or_default()[usize::from(claim == Claim::Buried)].push(shape);
    }
    let mut unassessed = Vec::new();
    for (id, shapes) in kept {
        let [own, buried] = shapes.map(|shapes| joined(draft, shapes));
        if !buried.is_empty() {
            let role = companion_role(draft, id, "buried");
            let mut object = Object::new(Class::M_QUAL, Geometry::None, draft.objects[id].source, role);
            object.attributes.set(Attr::CATZOC, UNASSESSED);
            let object = draft.add(object);
            unassessed.extend(pieces::replace(draft, object, buried));
        }
        if cut_back(draft, id, &own, CLAUSE) && overlap {
            let outcome = if own.is_empty() { "it is left out" } else { "its M_QUAL covers only the rest" };
            let message = format!(
                "Another quality area overlaps this one, and is nearer the seabed there or no better, so {outcome}."
            );
            let finding = Finding::new(&kinds::QUALITY_OVERLAP, CLAUSE, message).key(draft.objects[id].role.clone());
            draft.raise_for_all(&[id], finding);
        }
    }
    let message = "The only quality given here is for depths below the seabed, so the M_QUAL is unassessed.";
    draft.raise_for_all(&unassessed, Finding::new(&kinds::QUALITY_ADDED, CLAUSE, message).key("buried"));
}

/// In order of precedence. Of the layers that may reach the seabed the poorest comes first, and of others the deepest.
fn claims(draft: &Draft, mut layers: Vec<Layer>) -> Vec<(Layer, Claim)> {
    let doubts = |layer: &Layer| {
        let stated = |attribute| draft.objects[layer.id].attributes.number(attribute).unwrap_or(f64::INFINITY);
        [stated(Attr::CATZOC), stated(Attr::SOUACC), stated(Attr::POSACC), layer.bottom, layer.top]
    };
    layers.sort_by(|a, b| {
        let orders = doubts(b).into_iter().zip(doubts(a)).map(|(b, a)| b.total_cmp(&a));
        let order = orders.fold(std::cmp::Ordering::Equal, std::cmp::Ordering::then);
        order.then(source_foid(draft, a.id).cmp(&source_foid(draft, b.id)))
    });
    let mut above: Vec<_> = layers.iter().copied().filter(|layer| layer.bottom.is_finite()).collect();
    above.sort_by(|a, b| b.bottom.total_cmp(&a.bottom));
    let buried = layers.iter().filter(|layer| layer.top.is_finite());
    (layers.iter().map(|&layer| (layer, Claim::Reaches)))
        .chain(above.into_iter().map(|layer| (layer, Claim::Above)))
        .chain(buried.map(|&layer| (layer, Claim::Buried)))
        .collect()
}

/// For each claim, its layer without the ground that is too shoal or too deep for it.
fn claimed_ground(draft: &mut Draft, claims: &[(Layer, Claim)]) -> Vec<Vec<Geometry>> {
    let ground = areas_of_class(draft, GROUND);
    let range = |id: ObjectId| match depth_range(&draft.objects[id]) {
        [least, greatest] if least == greatest => [least - HAIR, greatest + HAIR],
        range => range,
    };
    let ranges: Vec<_> = ground.iter().map(|&id| range(id)).collect();
    let [leasts, greatests] = [0, 1].map(|end| {
        let mut depths: Vec<_> = ranges.iter().map(|range| range[end]).collect();
        depths.sort_by(f64::total_cmp);
        depths
    });

    // Claims that exclude the same ground share one overlay, so their number does not multiply its cost.
    let mut shapes: Vec<_> = claims.iter().map(|(layer, _)| vec![draft.objects[layer.id].geometry.clone()]).collect();
    let mut groups = BTreeMap::<_, ([f64; 2], Vec<_>)>::new();
    for (&(Layer { top, bottom, .. }, claim), shape) in claims.iter().zip(&mut shapes) {
        let bottom = if claim == Claim::Reaches { bottom } else { f64::INFINITY };
        let too_shoal = greatests.partition_point(|&greatest| greatest <= top);
        let too_deep = leasts.len() - leasts.partition_point(|&least| least < bottom);
        if claim != Claim::Buried && too_shoal + too_deep > 0 {
            groups.entry([too_shoal, too_deep]).or_insert(([top, bottom], Vec::new())).1.push(shape);
        }
    }
    let mut tangles = Vec::new();
    let ground: Vec<_> = ground.iter().map(|&id| &draft.objects[id].geometry).zip(ranges).collect();
    let mut groups: Vec<_> = groups.into_values().collect();
    exclude(&mut draft.topology, &mut groups, &ground, &mut tangles);
    tangles.into_iter().for_each(|tangled| report_tangled(draft, CLAUSE, WHAT, tangled));
    shapes
}

/// The top and bottom of some claims, and their shapes.
type Group<'s> = ([f64; 2], Vec<&'s mut Vec<Geometry>>);

/// Takes out of each group the ground that lies outside its depths. Of many groups, ground that all exclude is taken
/// out at once and the rest by halves, so that a large area takes part in few overlays.
fn exclude(
    topology: &mut Topology,
    groups: &mut [Group],
    ground: &[(&Geometry, [f64; 2])],
    tangles: &mut Vec<Tangled>,
) {
    const FEW: usize = 8;
    let excludes = |[top, bottom]: [f64; 2], [least, greatest]: [f64; 2]| greatest <= top || least >= bottom;
    let excluded =
        |depths| ground.iter().filter(|area| excludes(depths, area.1)).map(|area| area.0).collect::<Vec<_>>();
    if groups.len() <= FEW {
        return groups.iter_mut().for_each(|(depths, shapes)| take_out(topology, shapes, &excluded(*depths), tangles));
    }
    let [tops, bottoms] = [0, 1].map(|end| {
        let mut depths: Vec<_> = groups.iter().map(|group| group.0[end]).collect();
        depths.sort_by(f64::total_cmp);
        depths.dedup();
        depths
    });
    let (widest, narrowest) = ([tops[0], bottoms[bottoms.len() - 1]], [tops[tops.len() - 1], bottoms[0]]);
    let mut all: Vec<_> = groups.iter_mut().flat_map(|group| &mut group.1).map(|shape| &mut **shape).collect();
    take_out(topology, &mut all, &excluded(widest), tangles);

    let rest: Vec<_> =
        ground.iter().copied().filter(|area| excludes(narrowest, area.1) && !excludes(widest, area.1)).collect();
    let end = usize::from(bottoms.len() > tops.len());
    groups.sort_by(|a, b| a.0[end].total_cmp(&b.0[end]));
    for half in groups.chunks_mut(groups.len().div_ceil(2)) {
        exclude(topology, half, &rest, tangles);
    }
}

/// What one layer keeps by several claims, without the edges between them.
fn joined(draft: &mut Draft, mut shapes: Vec<Vec<Geometry>>) -> Vec<Geometry> {
    shapes.retain(|shape| !shape.is_empty());
    let pieces = shapes.concat();
    if shapes.len() < 2 {
        return pieces;
    }
    let edges: Vec<_> = pieces.iter().flat_map(|piece| draft.topology.edges(piece)).collect();
    draft.topology.areas(&edges).unwrap_or(pieces)
}

/// DRVAL1 on an M_QUAL says that all of it was swept to that depth, and then it has no POSACC (S-58 1524, 1525).
pub fn remove_false_sweeps(draft: &mut Draft) {
    let mut layers = areas_of_class(draft, &[Class::M_QUAL]);
    layers.retain(|&id| draft.objects[id].attributes.get(Attr::DRVAL1).is_some());
    if layers.is_empty() {
        return;
    }
    let swept = areas_of_class(draft, &[Class::SWPARE]);
    let sweeps = underlay(draft, &swept);
    let sizes: Vec<_> = swept.iter().map(|&id| draft.topology.area(&draft.objects[id].geometry)).collect();
    let mut changed = Vec::new();
    for id in layers {
        let depth = |id: ObjectId| draft.objects[id].attributes.number(Attr::DRVAL1);
        let (area, has_depth) = (&draft.objects[id].geometry, depth(id).is_some());
        let is_swept = sweeps.holds(&draft.topology, area)
            && matches!(sweeps.under(&draft.topology, area)[..], [only] if depth(swept[only]) == depth(id)
                && sizes[only] == draft.topology.area(area));
        let removed = if is_swept && has_depth { Attr::POSACC } else { Attr::DRVAL1 };
        if draft.objects[id].attributes.remove(removed).is_some() && has_depth {
            changed.push((id, removed));
        }
    }
    for (attribute, message) in [
        (Attr::DRVAL1, "DRVAL1 was left off M_QUAL: it would mean a swept depth, and no Swept Area there gives one."),
        (Attr::POSACC, "POSACC was left off M_QUAL, which may not have it beside a swept depth."),
    ] {
        let ids: Vec<_> = changed.iter().filter(|(_, removed)| *removed == attribute).map(|&(id, _)| id).collect();
        let finding = Finding::new(&kinds::QUALITY_VALUE_LEFT_OUT, "UOC 2.2.3.1", message);
        draft.raise_for_all(&ids, finding.key(attribute.to_string()));
    }
}
