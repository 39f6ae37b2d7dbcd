//! The last look at each object's attributes: mandatory ones are added as unknown (Annex C 2.4.3).

use super::Draft;
use crate::s57::Class;
use crate::topology::Geometry;

pub fn complete(draft: &mut Draft) {
    for object in draft.objects.iter_mut().filter(|object| !object.removed) {
        for group in object.class.mandatory() {
            if let (Some(&first), true) =
                (group.first(), group.iter().all(|&attribute| object.attributes.get(attribute).is_none()))
            {
                object.attributes.set(first, "");
            }
        }
        // Taken to cross navigable water unless it is a point: on land, an unknown clearance does no harm.
        let navigable = !matches!(object.geometry, Geometry::Point(_)) || object.class == Class::GATCON;
        for attribute in object.class.conditionally_mandatory(&object.attributes, navigable) {
            if object.attributes.get(attribute).is_none() {
                object.attributes.set(attribute, "");
            }
        }
    }
}
