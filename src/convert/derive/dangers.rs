//! Keeps the warning of a danger of unknown depth (Annex C 30.1).
//!
//! S-101 states the depth that an ECDIS assumes, and a producer may lower it. An S-57 ECDIS works it out from the
//! category and the water around, so those must not say more. No sounding is made up.

use std::cell::OnceCell;

use super::objects::{DEPTH_AREAS, areas_of_class, source_attributes, underlay};
use crate::convert::Draft;
use crate::finding::Finding;
use crate::finding::kinds::derive::DANGER_MARKED;
use crate::s57::{Attr, Class};
use crate::s101::AttributeList;

/// In metres: what S-52 takes a wreck that is not dangerous to clear.
const HARMLESS_WRECK: f64 = 20.0;

pub fn run(draft: &mut Draft) {
    let (water, mut wrecks, mut shoals) = (OnceCell::new(), Vec::new(), Vec::new());
    for id in draft.of_class(&[Class::WRECKS, Class::OBSTRN, Class::UWTROC]) {
        let (object, assumed) = (&draft.objects[id], source_attributes(draft, id).number("defaultClearanceDepth"));
        let Some(assumed) = assumed.filter(|_| object.attributes.known(Attr::VALSOU).is_none()) else { continue };
        let is = |attribute, values: &[u16]| object.attributes.list(attribute).any(|value| values.contains(&value));
        if is(Attr::CATWRK, &[1]) && assumed < HARMLESS_WRECK {
            wrecks.push(id);
        }
        if is(Attr::WATLEV, &[3]) && is(Attr::EXPSOU, &[1, 3]) {
            let (areas, ground) = water.get_or_init(|| {
                let areas = areas_of_class(draft, DEPTH_AREAS);
                (areas.clone(), underlay(draft, &areas))
            });
            let under = ground.under(&draft.topology, &object.geometry).into_iter();
            let least =
                under.filter_map(|at| draft.objects[areas[at]].attributes.number(Attr::DRVAL1)).reduce(f64::min);
            shoals.extend(least.is_some_and(|least| assumed.max(0.1) < least).then_some(id));
        }
    }
    for (ids, attribute, message) in [
        (
            wrecks,
            Attr::CATWRK,
            "The source calls a wreck non-dangerous, but lets no ship pass with 20 m. It has CATWRK 2, dangerous.",
        ),
        (
            shoals,
            Attr::EXPSOU,
            "The source puts a danger within its depth area, but clears it by less. It has EXPSOU 2, shoaler.",
        ),
    ] {
        ids.iter().for_each(|&id| draft.objects[id].attributes.set(attribute, "2"));
        draft.raise_for_all(&ids, Finding::new(&DANGER_MARKED, "30.1", message).key(attribute.to_string()));
    }
}
