//! M_COVR and M_CSCL from Data Coverage (Annex C 3.5).

use super::objects::{
    areas_of_class, areas_with_step, companion_role, data_coverage, label, merge, report_lost_text, report_tangled,
    shapes, source_attributes, source_foid,
};
use super::scale::{largest_scale, scale_of};
use crate::convert::{Draft, Object, ObjectId, Step};
use crate::finding::Finding;
use crate::finding::kinds::derive as kinds;
use crate::position::{Extent, Point};
use crate::s57::{Attr, Class};
use crate::topology::{Geometry, Polygon};

const AVAILABLE: &str = "1";
const NOT_AVAILABLE: &str = "2";

pub fn run(draft: &mut Draft) {
    let mut coverages = areas_with_step(draft, Step::Coverage);
    if coverages.is_empty() {
        guess_coverage(draft);
    } else {
        coverages.sort_by_key(|&id| (scale(draft, id).unwrap_or(u32::MAX), source_foid(draft, id)));
        keep_other_scales(draft, &coverages);
        cover_data(draft, &coverages);
    }
    cover_the_rest(draft);
}

fn scale(draft: &Draft, id: ObjectId) -> Option<u32> {
    scale_of(source_attributes(draft, id))
}

fn keep_other_scales(draft: &mut Draft, coverages: &[ObjectId]) {
    // The first is the source's own scale for the cell, for which the profile may have given another.
    let of_cell = [largest_scale(draft.source), Some(draft.parameters.compilation_scale)];
    for &id in coverages {
        match scale(draft, id).filter(|&scale| !of_cell.contains(&Some(scale))) {
            Some(scale) => draft.objects[id].attributes.set(Attr::CSCALE, scale.to_string()),
            None => {
                report_lost_text(draft, id, "3.5");
                draft.objects[id].removed = true;
            }
        }
    }
    let unknown: Vec<_> = coverages.iter().copied().filter(|&id| scale(draft, id).is_none()).collect();
    if unknown.len() < coverages.len() {
        let scale = draft.parameters.compilation_scale;
        let message = format!("A Data Coverage has no display scale, so the cell's 1:{scale} applies to it.");
        draft.raise_for_all(&unknown, Finding::new(&kinds::SCALE_UNKNOWN, "3.5", message).key("part"));
    }
}

/// One M_COVR for each group of adjoining coverages. Its source is the one of largest scale, whose FOID it inherits
/// unless that went to an M_CSCL.
fn cover_data(draft: &mut Draft, coverages: &[ObjectId]) {
    let merged = merge(draft, coverages).unwrap_or_else(|tangled| {
        report_tangled(draft, "3.5", "The union of the Data Coverages", tangled);
        coverages.iter().map(|&id| (draft.objects[id].geometry.clone(), vec![id])).collect()
    });
    for (geometry, parts) in merged {
        match parts.first() {
            Some(&id) => {
                let role = companion_role(draft, id, "coverage");
                let object = Object::new(Class::M_COVR, geometry, draft.objects[id].source, role);
                add(draft, object, AVAILABLE);
            }
            None => add_unsourced(draft, geometry, AVAILABLE),
        }
    }
}

/// The Skin of the Earth, or failing that a rectangle around everything.
fn guess_coverage(draft: &mut Draft) {
    let skin = areas_of_class(draft, &[Class::DEPARE, Class::DRGARE, Class::LNDARE, Class::UNSARE]);
    let (topology, skin) = shapes(draft, &skin);
    let mut pieces = topology.union(&skin).unwrap_or_default();
    let mut outcome = "M_COVR follows its land and depth areas";
    if pieces.is_empty() {
        let extents = draft.live().filter_map(|(_, object)| draft.topology.extent(&object.geometry));
        let extent = extents.reduce(Extent::union).map(with_room);
        pieces.extend(extent.map(|extent| draft.topology.add_area(&Polygon::rectangle(extent))));
        outcome = if extent.is_some() { "M_COVR is a rectangle around its features" } else { "the cell has no M_COVR" };
    }
    for piece in pieces {
        add_unsourced(draft, piece, AVAILABLE);
    }
    let message = format!("The dataset has no Data Coverage with a surface, so {outcome}.");
    draft.raise(Finding::new(&kinds::COVERAGE_MISSING, "3.5", message));
}

/// A lone point, or a line along a parallel or meridian, has no rectangle of its own.
fn with_room(Extent { min, max }: Extent) -> Extent {
    const MARGIN: i32 = 1_000;
    let widen = |low: i32, high: i32, limit: i32| match low == high {
        true => (low.saturating_sub(MARGIN).max(-limit), high.saturating_add(MARGIN).min(limit)),
        false => (low, high),
    };
    let ((west, east), (south, north)) = (widen(min.x, max.x, 1_800_000_000), widen(min.y, max.y, 900_000_000));
    Extent { min: Point::new(west, south), max: Point::new(east, north) }
}

fn cover_the_rest(draft: &mut Draft) {
    let data = data_coverage(draft);
    let (topology, data) = shapes(draft, &data);
    let Some(extent) = data.iter().filter_map(|area| topology.extent(area)).reduce(Extent::union) else { return };
    let rectangle = Polygon::rectangle(extent);
    let on_frame = |a: Point, b: Point| {
        a.x == b.x && [extent.min.x, extent.max.x].contains(&a.x)
            || a.y == b.y && [extent.min.y, extent.max.y].contains(&a.y)
    };
    let mut rings = data.iter().flat_map(|area| area.paths()).map(|ring| topology.path(ring));
    if rings.all(|ring| ring.windows(2).all(|ends| on_frame(ends[0], ends[1]))) {
        return;
    }
    let rectangle = topology.add_area(&rectangle);
    match topology.difference(&rectangle, &data) {
        Ok(pieces) => pieces.into_iter().for_each(|piece| add_unsourced(draft, piece, NOT_AVAILABLE)),
        Err(tangled) => report_tangled(draft, "3.5", "The area without coverage", tangled),
    }
}

fn add_unsourced(draft: &mut Draft, geometry: Geometry, category: &str) {
    let role = format!("coverage {category}/{}", label(&draft.topology, &geometry));
    add(draft, Object::new(Class::M_COVR, geometry, None, role), category);
}

fn add(draft: &mut Draft, mut object: Object, category: &str) {
    object.attributes.set(Attr::CATCOV, category);
    draft.add(object);
}
