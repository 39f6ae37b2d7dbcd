//! What several passes do with objects.

use smol_str::{SmolStr, format_smolstr};

use crate::convert::{Draft, ObjectId, Step};
use crate::finding::Finding;
use crate::finding::kinds::derive as kinds;
use crate::identity::Foid;
use crate::s57::{Attr, Class};
use crate::s101::{Attribute, Dataset};
use crate::topology::{Geometry, Locator, Place, Tangled, Topology, Underlay};

pub const DEPTH_AREAS: &[Class] = &[Class::DEPARE, Class::DRGARE];

pub fn areas_with_step(draft: &Draft, step: Step) -> Vec<ObjectId> {
    only_areas(draft, draft.with_step(step))
}

pub fn areas_of_class(draft: &Draft, classes: &[Class]) -> Vec<ObjectId> {
    only_areas(draft, draft.of_class(classes))
}

fn only_areas(draft: &Draft, mut ids: Vec<ObjectId>) -> Vec<ObjectId> {
    ids.retain(|&id| draft.objects[id].geometry.is_area());
    ids
}

/// The M_COVR objects that say there is data.
pub fn data_coverage(draft: &Draft) -> Vec<ObjectId> {
    let mut ids = areas_of_class(draft, &[Class::M_COVR]);
    ids.retain(|&id| draft.objects[id].attributes.get(Attr::CATCOV) == Some("1"));
    ids
}

/// The attributes of the feature that an object comes from.
pub fn source_attributes<'a>(draft: &Draft<'a>, id: ObjectId) -> &'a [Attribute] {
    let source: &'a Dataset = draft.source;
    draft.objects[id].source.map_or(&[], |feature| &source.features[feature].attributes)
}

/// Breaks ties the same way in every edition, which the order of records would not.
pub fn source_foid(draft: &Draft, id: ObjectId) -> Foid {
    draft.objects[id].source.map(|feature| draft.source.features[feature].foid).unwrap_or_default()
}

/// The shapes of some objects, together with the graph that an overlay of them changes.
pub fn shapes<'a>(draft: &'a mut Draft, ids: &[ObjectId]) -> (&'a mut Topology, Vec<&'a Geometry>) {
    (&mut draft.topology, ids.iter().map(|&id| &draft.objects[id].geometry).collect())
}

pub fn locator(draft: &Draft, areas: &[ObjectId]) -> Locator {
    let edges: Vec<_> = areas.iter().map(|&id| draft.topology.edges(&draft.objects[id].geometry)).collect();
    draft.topology.locator(&edges)
}

pub fn underlay(draft: &Draft, areas: &[ObjectId]) -> Underlay {
    Underlay::new(&draft.topology, areas.iter().map(|&id| &draft.objects[id].geometry))
}

/// The union of some areas, each piece with those of them that lie in it, in the order given.
pub fn merge(draft: &mut Draft, areas: &[ObjectId]) -> Result<Vec<(Geometry, Vec<ObjectId>)>, Tangled> {
    if let &[only] = areas {
        return Ok(vec![(draft.objects[only].geometry.clone(), vec![only])]);
    }
    let (topology, parts) = shapes(draft, areas);
    let pieces = topology.union(&parts)?;
    let edges: Vec<_> = pieces.iter().map(|piece| topology.edges(piece)).collect();
    let locator = topology.locator(&edges);
    let mut merged: Vec<_> = pieces.into_iter().map(|piece| (piece, Vec::new())).collect();
    for (&id, part) in areas.iter().zip(parts) {
        let around = topology.interior_point(part).map(|point| locator.find(point)).unwrap_or_default();
        if let Some(&(piece, _)) = around.iter().min_by_key(|&&(_, place)| place == Place::Boundary) {
            merged[piece].1.push(id);
        }
    }
    Ok(merged)
}

/// Tells a piece from the others of its source by its westernmost node, which edits elsewhere leave alone.
pub fn label(topology: &Topology, piece: &Geometry) -> SmolStr {
    let nodes = piece.paths().iter().flatten().flat_map(|&used| topology.ends(used));
    let node = nodes.map(|node| topology.point(node)).min().unwrap_or_default();
    let size = topology.extent(piece).map(|extent| extent.max).unwrap_or_default();
    // Two pieces can meet at that node, but then hardly end at one corner too.
    format_smolstr!("{},{},{},{}", node.x, node.y, size.x, size.y)
}

/// The role of an object that accompanies another.
pub fn companion_role(draft: &Draft, id: ObjectId, name: &str) -> SmolStr {
    format_smolstr!("{}/{name}", draft.objects[id].role)
}

/// Reports the notes for the mariner that go when an object does.
pub fn report_lost_text(draft: &mut Draft, id: ObjectId, clause: &str) {
    let object = &draft.objects[id];
    let notes = [Attr::INFORM, Attr::NINFOM, Attr::TXTDSC, Attr::NTXTDS, Attr::PICREP];
    let notes: Vec<_> = notes.into_iter().filter_map(|note| object.attributes.known(note)).collect();
    if !notes.is_empty() {
        let message = format!("S-57 needs no {} here, so its note is left out: {}.", object.class, notes.join("; "));
        let mut finding = Finding::new(&kinds::NOTE_LEFT_OUT, clause, message).key(object.role.clone());
        finding.sources.extend(object.source);
        draft.raise(finding);
    }
}

/// Reports that a step failed because an area of the source is invalid.
pub fn report_tangled(draft: &mut Draft, clause: &str, what: &'static str, tangled: Tangled) {
    let message = format!("{what} could not be worked out, because {tangled}.");
    draft.raise(Finding::new(&kinds::NOT_DERIVED, clause, message).key(format!("{clause} {what}")).at(tangled.near));
}
