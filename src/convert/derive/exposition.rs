//! EXPSOU for dangers whose S-101 feature cannot state it (Use of the Object Catalogue 6.2.2; S-58 1665).

use super::objects::{DEPTH_AREAS, areas_of_class, underlay};
use crate::convert::{Draft, Step};
use crate::s57::{Attr, Class};

const SHOALER: &str = "2";
const DEEPER: &str = "3";

/// A danger over several depth areas is shoaler if it is so in any of them.
pub fn of_dangers(draft: &mut Draft) {
    let mut dangers = draft.with_step(Step::Exposition);
    dangers.retain(|&id| {
        let object = &draft.objects[id];
        object.class != Class::SOUNDG && object.attributes.known(Attr::VALSOU).is_some()
    });
    if dangers.is_empty() {
        return;
    }
    let areas = areas_of_class(draft, DEPTH_AREAS);
    let ground = underlay(draft, &areas);
    for id in dangers {
        let danger = &draft.objects[id];
        let (depth, under) = (danger.attributes.number(Attr::VALSOU), ground.under(&draft.topology, &danger.geometry));
        let limits = |limit| {
            let (objects, areas) = (&draft.objects, &areas);
            under.iter().map(move |&area| objects[areas[area]].attributes.number(limit))
        };
        let exposition = if limits(Attr::DRVAL1).any(|least| depth <= least) {
            SHOALER
        } else if !under.is_empty() && limits(Attr::DRVAL2).all(|greatest| greatest.is_some() && depth > greatest) {
            DEEPER
        } else {
            continue;
        };
        draft.objects[id].attributes.set(Attr::EXPSOU, exposition);
    }
}
