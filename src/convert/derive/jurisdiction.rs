//! Areas of jurisdiction that lie on top of each other: disputes (Annex C 16.2) and pilotage districts (16.26).

use super::objects::{areas_of_class, areas_with_step, merge, report_lost_text, report_tangled, source_foid};
use super::outline::Outline;
use crate::box_index::BoxIndex;
use crate::convert::{Draft, ObjectId, Step};
use crate::finding::Finding;
use crate::finding::kinds::derive as kinds;
use crate::s57::{Attr, Class};

/// Makes one caution area of those that overlap or adjoin.
pub fn merge_disputes(draft: &mut Draft) {
    let mut cautions = areas_with_step(draft, Step::Disputed);
    if cautions.len() < 2 {
        return;
    }
    cautions.sort_by_key(|&id| source_foid(draft, id));
    let merged = match merge(draft, &cautions) {
        Ok(merged) => merged,
        Err(tangled) => return report_tangled(draft, "16.2", "The whole of the disputed area", tangled),
    };
    for (geometry, parts) in merged {
        let Some((&kept, others)) = parts.split_first().filter(|(_, others)| !others.is_empty()) else { continue };
        draft.objects[kept].geometry = geometry;
        others.iter().for_each(|&other| absorb(draft, kept, other));
        let message = format!("{} areas in dispute meet here, and share one caution area.", parts.len());
        let finding = Finding::new(&kinds::DISPUTES_MERGED, "16.2", message);
        draft.raise_for_all(&parts, finding.key(source_foid(draft, kept).to_string()));
    }
}

/// The caution must show whenever any of its parts would, so only the dates and scales that all share are kept.
fn absorb(draft: &mut Draft, kept: ObjectId, other: ObjectId) {
    draft.objects[other].removed = true;
    let theirs = draft.objects[other].attributes.clone();
    let (ours, separator) = (&mut draft.objects[kept].attributes, &draft.profile.text.separator);
    for limits in [&[Attr::SCAMIN][..], &[Attr::DATSTA], &[Attr::DATEND], &[Attr::PERSTA, Attr::PEREND]] {
        if limits.iter().any(|&limit| ours.get(limit) != theirs.get(limit)) {
            limits.iter().for_each(|&limit| drop(ours.remove(limit)));
        }
    }
    for note in [Attr::INFORM, Attr::NINFOM] {
        if let Some(text) = theirs.known(note) {
            ours.append_text(separator, note, text);
        }
    }
}

/// Leaves out each pilotage district that has the shape of a harbour area.
pub fn remove_harbour_districts(draft: &mut Draft) {
    let districts = areas_with_step(draft, Step::PilotageDistrict);
    if districts.is_empty() {
        return;
    }
    let extent = |draft: &Draft, id: ObjectId| draft.topology.extent(&draft.objects[id].geometry);
    let harbours = areas_of_class(draft, &[Class::HRBARE]);
    let harbours = BoxIndex::new(harbours.into_iter().filter_map(|id| Some((extent(draft, id)?, id))));
    for id in districts {
        let Some(own) = extent(draft, id) else { continue };
        let outline = Outline::of(draft, &[id]);
        let mut alike = harbours.touching(own).filter(|&&harbour| extent(draft, harbour) == Some(own));
        if alike.any(|&harbour| outline.coincides_with(&Outline::of(draft, &[harbour]), &draft.topology)) {
            report_lost_text(draft, id, "16.26");
            draft.objects[id].removed = true;
            let message = "The pilotage district coincides with a harbour area, so it is left out.";
            let finding = Finding::new(&kinds::DISTRICT_IS_HARBOUR, "16.26", message);
            draft.raise_for_all(&[id], finding.key(draft.objects[id].role.clone()));
        }
    }
}
