//! M_QUAL where S-57 needs one and S-101 does not (Annex C 3.8).

use super::objects::{DEPTH_AREAS, areas_of_class, companion_role, data_coverage, label, report_tangled, shapes};
use super::outline::{Outline, is_sliver};
use crate::convert::geometry::pieces;
use crate::convert::{Draft, Object, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::derive as kinds;
use crate::s57::{Attr, Class};
use crate::topology::{Geometry, Locator, Polygon, Tangled};

/// S-101 needs no quality areas at scales smaller than this.
const SMALL_SCALE: u32 = 700_000;
const ZONE_C: &str = "4";
const ZONE_D: &str = "5";
pub const UNASSESSED: &str = "6";

pub fn water(draft: &Draft) -> Vec<ObjectId> {
    areas_of_class(draft, &[Class::DEPARE, Class::DRGARE, Class::UNSARE])
}

pub fn run(draft: &mut Draft) {
    if water(draft).is_empty() {
        return fill_dry_cell(draft);
    }
    let mut bare = bare_water(draft);
    if bare.is_empty() {
        return;
    }
    let count = draft.objects.len();
    if let Err(tangled) = fill_unsurveyed(draft, bare.clone()).and_then(|()| fill_small_scale(draft)) {
        report_tangled(draft, "3.8", "The area without quality information", tangled);
    }
    if draft.objects.len() > count {
        bare = bare_water(draft);
    }
    report_bare(draft, bare);
}

/// What lies within some limits may be all land. It has bare water only if the whole chart has.
pub fn of_part(draft: &mut Draft, whole_has_bare_water: bool) {
    if water(draft).is_empty() {
        fill_dry_cell(draft);
    } else if whole_has_bare_water {
        report_bare(draft, bare_water(draft));
    }
}

fn report_bare(draft: &mut Draft, mut bare: Vec<Polygon>) {
    bare.retain(|polygon| !is_sliver(polygon));
    if let Some(largest) = bare.iter().max_by(|a, b| a.area().total_cmp(&b.area())) {
        let places = if bare.len() == 1 { "one place".into() } else { format!("{} places", bare.len()) };
        let message = format!("Depth areas have no Quality of Bathymetric Data, and so no M_QUAL, in {places}.");
        let mut finding = Finding::new(&kinds::QUALITY_MISSING, "3.8", message);
        finding.position = largest.interior_point();
        draft.raise(finding);
    }
}

fn rated(draft: &Draft) -> Vec<ObjectId> {
    areas_of_class(draft, &[Class::M_QUAL])
}

fn bare_water(draft: &Draft) -> Vec<Polygon> {
    Outline::of(draft, &water(draft)).beyond(&Outline::of(draft, &rated(draft)), &draft.topology)
}

/// The unsurveyed areas that make up the bare water exactly, as they usually do. Then nothing needs cutting.
fn wholly_bare(draft: &Draft, unsurveyed: &[ObjectId], bare: Vec<Polygon>) -> Option<Vec<ObjectId>> {
    let bare = Locator::new(bare);
    let centre = |id: ObjectId| draft.topology.interior_point(&draft.objects[id].geometry);
    let mut whole = unsurveyed.to_vec();
    whole.retain(|&id| centre(id).is_some_and(|centre| !bare.find(centre).is_empty()));
    let filled = Outline::of(draft, &[whole.clone(), rated(draft)].concat());
    filled.is(&Outline::of(draft, &water(draft))).then_some(whole)
}

fn fill_unsurveyed(draft: &mut Draft, bare: Vec<Polygon>) -> Result<(), Tangled> {
    let mut unsurveyed = areas_of_class(draft, &[Class::UNSARE]);
    let results = if let Some(whole) = wholly_bare(draft, &unsurveyed, bare) {
        unsurveyed = whole;
        vec![None; unsurveyed.len()]
    } else {
        let (topology, areas) = shapes(draft, &[unsurveyed.clone(), rated(draft)].concat());
        let (subjects, rated) = areas.split_at(unsurveyed.len());
        topology.difference_each(subjects, rated)?
    };
    let mut added = Vec::new();
    for (id, pieces) in unsurveyed.into_iter().zip(results) {
        let pieces = pieces.unwrap_or_else(|| vec![draft.objects[id].geometry.clone()]);
        if !pieces.is_empty() {
            let fill =
                add(draft, Geometry::None, draft.objects[id].source, &companion_role(draft, id, "quality"), ZONE_D);
            added.extend(pieces::replace(draft, fill, pieces));
        }
    }
    let message = "Unsurveyed areas had no quality information, and now have zone of confidence D.";
    draft.raise_for_all(&added, Finding::new(&kinds::QUALITY_OF_UNSURVEYED, "3.8", message).key("unsurveyed"));
    Ok(())
}

fn fill_small_scale(draft: &mut Draft) -> Result<(), Tangled> {
    let everywhere = draft.parameters.compilation_scale > SMALL_SCALE;
    let mut regions = areas_of_class(draft, &[Class::M_CSCL]);
    regions.retain(|&id| draft.objects[id].attributes.number(Attr::CSCALE) > Some(SMALL_SCALE.into()));
    if !everywhere && regions.is_empty() {
        return Ok(());
    }
    let (depths, rated) = (areas_of_class(draft, DEPTH_AREAS), rated(draft));
    let (topology, areas) = shapes(draft, &[&depths[..], &rated, &regions].concat());
    let (depths, others) = areas.split_at(depths.len());
    let (rated, regions) = others.split_at(rated.len());
    let mut pieces = topology.union(depths)?;
    for (clips, inside) in [(rated, false), (regions, true)].into_iter().take(if everywhere { 1 } else { 2 }) {
        let results = topology.clip(&pieces.iter().collect::<Vec<_>>(), clips, inside)?;
        let results = pieces.into_iter().zip(results).map(|(whole, result)| Ok(result?.unwrap_or_else(|| vec![whole])));
        pieces = results.collect::<Result<Vec<_>, _>>()?.concat();
    }
    let added = add_unsourced(draft, pieces, ZONE_C);
    let message =
        "Depths at a scale smaller than 1:700,000 had no quality information, and now have zone of confidence C.";
    report(draft, &added, "small scale", message);
    Ok(())
}

/// Every ENC has an M_QUAL (S-58 505). Over land it is unassessed (Use of the Object Catalogue 2.2.3.1).
fn fill_dry_cell(draft: &mut Draft) {
    if rated(draft).is_empty() {
        let pieces = data_coverage(draft).into_iter().map(|id| draft.objects[id].geometry.clone()).collect();
        let added = add_unsourced(draft, pieces, UNASSESSED);
        report(
            draft,
            &added,
            "no water",
            "The cell has no depth areas. It has one M_QUAL, unassessed, as every ENC must.",
        );
    }
}

fn add_unsourced(draft: &mut Draft, pieces: Vec<Geometry>, zone: &str) -> Vec<ObjectId> {
    let add_piece = |piece| {
        let role = format!("quality {zone}/{}", label(&draft.topology, &piece));
        add(draft, piece, None, &role, zone)
    };
    pieces.into_iter().map(add_piece).collect()
}

fn add(draft: &mut Draft, geometry: Geometry, source: Option<usize>, role: &str, zone: &str) -> ObjectId {
    let mut object = Object::new(Class::M_QUAL, geometry, source, role);
    object.attributes.set(Attr::CATZOC, zone);
    draft.add(object)
}

fn report(draft: &mut Draft, added: &[ObjectId], key: &str, message: &str) {
    draft.raise_for_all(added, Finding::new(&kinds::QUALITY_ADDED, "3.8", message).key(key));
}
