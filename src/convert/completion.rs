//! The last look at each object's attributes: mandatory ones left empty (Annex C 2.4.3), and expired dates (2.4.8).

use super::Draft;
use crate::mapping::has_passed;
use crate::report::Finding;
use crate::report::kinds::mapping as kinds;
use crate::s57::Attr;
use crate::topology::Geometry;

pub fn complete(draft: &mut Draft) {
    let mut expired = Vec::new();
    for object in draft.objects.iter_mut().filter(|object| !object.removed) {
        for group in object.class.mandatory() {
            if let (Some(&first), true) =
                (group.first(), group.iter().all(|&attribute| object.attributes.get(attribute).is_none()))
            {
                object.attributes.set(first, "");
            }
        }
        // Taken to cross navigable water unless it is a point: on land, an unknown clearance does no harm.
        let navigable = !matches!(object.geometry, Geometry::Point(_)) || object.class == crate::s57::Class::GATCON;
        for attribute in object.class.conditionally_mandatory(&object.attributes, navigable) {
            if object.attributes.get(attribute).is_none() {
                object.attributes.set(attribute, "");
            }
        }
        if let (Some(source), Some(end)) = (object.source, object.attributes.known(Attr::DATEND))
            && has_passed(end, draft.date)
        {
            let message =
                format!("Its end date, {end}, is before the date of conversion. It was converted all the same.");
            expired.push(Finding::new(&kinds::EXPIRED, "2.4.8", message).source(source));
        }
    }
    expired.into_iter().for_each(|finding| draft.raise(finding));
}
