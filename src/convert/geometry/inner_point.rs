//! Turns lines and areas into points where S-57 has only a point (Annex C 22.3 to 22.6).

use rustc_hash::FxHashMap;

use crate::convert::{Draft, ObjectId, Step};
use crate::finding::Finding;
use crate::finding::kinds::geometry::REDUCED_TO_POINT;
use crate::topology::{Geometry, Locator, NodeId, Quality};

pub fn reduce(draft: &mut Draft) {
    let mut pending = draft.with_step(Step::InnerPoint);
    pending.retain(|&id| !draft.objects[id].geometry.paths().is_empty());
    if pending.is_empty() {
        return;
    }
    let mut masters = FxHashMap::default();
    for (id, object) in draft.live() {
        masters.extend(object.slaves.iter().map(|&slave| (slave, id)));
    }
    // Objects of one source on one geometry are of one family, even if none is the master of another.
    let mut families = Vec::<Vec<ObjectId>>::new();
    let (mut by_head, mut by_shape) = (FxHashMap::default(), FxHashMap::default());
    pending.sort_by_key(|id| !masters.contains_key(id) && draft.objects[*id].slaves.is_empty());
    for &id in &pending {
        let object = &draft.objects[id];
        let shape = (object.source, object.geometry.paths().iter().flatten().map(|used| used.edge).collect::<Vec<_>>());
        let head = masters.get(&id).copied().unwrap_or(id);
        let family = by_head.get(&head).or(by_shape.get(&shape)).copied().unwrap_or(families.len());
        by_head.insert(head, family);
        by_shape.insert(shape, family);
        families.resize_with(families.len().max(family + 1), Vec::new);
        families[family].push(id);
    }
    for family in families {
        let head = masters.get(&family[0]).copied().unwrap_or(family[0]);
        place(draft, head, family);
    }
    let message = "Features became points in their centre, or at the structure or equipment that they belong to.";
    draft.raise_for_all(&pending, Finding::new(&REDUCED_TO_POINT, "2.3", message));
}

/// Puts the family on as few nodes as it can, none outside its own shape: first on a relative's, then at a centre.
fn place(draft: &mut Draft, head: ObjectId, family: Vec<ObjectId>) {
    let relatives = [head].into_iter().chain(draft.objects[head].slaves.iter().copied()).map(|id| &draft.objects[id]);
    let mut nodes: Vec<NodeId> = relatives
        .filter_map(|relative| match relative.geometry {
            Geometry::Point(node) if !relative.removed => Some(node),
            _ => None,
        })
        .collect();
    // The smallest goes first, since its centre is the most likely to lie in the others.
    let mut family: Vec<_> =
        family.into_iter().map(|id| (draft.topology.area(&draft.objects[id].geometry), id)).collect();
    family.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (_, id) in family {
        let (topology, shape) = (&mut draft.topology, &draft.objects[id].geometry);
        let Some(centre) = topology.interior_point(shape) else { continue };
        let area = Locator::new(topology.polygon(shape).into_iter().collect());
        let fits = |&node: &NodeId| topology.point(node) == centre || !area.find(topology.point(node)).is_empty();
        let node = nodes.iter().copied().find(fits).unwrap_or_else(|| {
            let edges = topology.edges(shape);
            let quality = edges.iter().map(|used| topology[used.edge].quality).fold(Quality::default(), Quality::worse);
            topology.add_node(centre, quality)
        });
        nodes.push(node);
        draft.objects[id].geometry = Geometry::Point(node);
    }
}
