//! Keeps zones of confidence off the land (Use of the Object Catalogue 2.2.3.1; S-58 1808).

use super::objects::{areas_of_class, data_coverage, shapes};
use super::outline::{Outline, has_overlap};
use super::quality_fill::{UNASSESSED, water};
use crate::convert::Draft;
use crate::convert::geometry::pieces;
use crate::finding::Finding;
use crate::finding::kinds::derive as kinds;
use crate::s57::{Attr, Class};

pub fn run(draft: &mut Draft) {
    let (mut zones, land) = (areas_of_class(draft, &[Class::M_QUAL]), areas_of_class(draft, &[Class::LNDARE]));
    zones.retain(|&id| draft.objects[id].attributes.get(Attr::CATZOC) != Some(UNASSESSED));
    if land.is_empty() || zones.is_empty() {
        return;
    }
    // Where the source has land over water, the water must keep its zone.
    let skin =
        [&land[..], &water(draft), &areas_of_class(draft, &[Class::FLODOC, Class::HULKES, Class::PONTON])].concat();
    if has_overlap(draft, &skin, &Outline::of(draft, &data_coverage(draft))) {
        return;
    }
    let (topology, all) = shapes(draft, &[&zones[..], &land].concat());
    let (subjects, clips) = all.split_at(zones.len());
    // An area that cannot be cut stays as it is, which misleads nobody.
    let results = topology.clip(subjects, clips, false).unwrap_or_default();
    let mut changed = Vec::new();
    for (id, wet) in zones.into_iter().zip(results).filter_map(|(id, result)| Some((id, result.ok()??))) {
        if wet.is_empty() {
            draft.objects[id].attributes.set(Attr::CATZOC, UNASSESSED);
            changed.push(id);
        } else {
            changed.extend(pieces::replace(draft, id, wet));
        }
    }
    let message = "The land was cut out of M_QUAL. One that lies wholly on land is unassessed.";
    draft.raise_for_all(&changed, Finding::new(&kinds::QUALITY_OFF_LAND, "UOC 2.2.3.1", message));
}
