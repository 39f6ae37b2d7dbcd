//! VERDAT on lights and clearances, which S-57 wants only where it says something new (S-58 513, 1503, 1754, 1755).

use super::objects::{areas_of_class, locator, underlay};
use crate::convert::Draft;
use crate::s57::{Attr, Class};
use crate::topology::{Geometry, Place};

const HEIGHTS: [Attr; 6] = [Attr::ELEVAT, Attr::HEIGHT, Attr::VERCCL, Attr::VERCLR, Attr::VERCOP, Attr::VERCSA];

/// `header` is the cell's vertical datum, unless the header only stands in for it.
pub fn remove_redundant(draft: &mut Draft, header: Option<u8>) {
    let areas = areas_of_class(draft, &[Class::M_VDAT]);
    let datums: Vec<_> = areas.iter().map(|&id| draft.objects[id].attributes.list(Attr::VERDAT).next()).collect();
    let (marked, locator) = (underlay(draft, &areas), locator(draft, &areas));
    let (header, topology) = (header.map(u16::from), &draft.topology);

    // On the boundary of a meta object, the header may apply as well.
    let is_inside = |point| locator.find(point).iter().any(|&(_, place)| place == Place::Inside);
    let applies_throughout = |geometry: &Geometry, datum| {
        *geometry != Geometry::None
            && marked.under(topology, geometry).into_iter().all(|area| datums[area] == datum)
            && (header == datum || topology.vertices(geometry).into_iter().all(is_inside))
    };
    for object in draft.objects.iter_mut().filter(|object| !object.class.is_meta()) {
        let Some(datum) = object.attributes.list(Attr::VERDAT).next() else { continue };
        let has_height = HEIGHTS.iter().any(|&height| object.attributes.known(height).is_some());
        if !has_height || applies_throughout(&object.geometry, Some(datum)) {
            object.attributes.remove(Attr::VERDAT);
        }
    }
}
