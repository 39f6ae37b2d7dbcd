//! Puts Group 1 under dock areas and lock basins, which early editions of S-101 count as Skin of the Earth.

use super::{pieces, skin, tiling};
use crate::convert::{Draft, Object};
use crate::finding::Finding;
use crate::finding::kinds::geometry::BASIN_FILLED;
use crate::s57::Class;
use crate::topology::Locator;

/// S-57 wants land or an unsurveyed area beneath (Use of the Object Catalogue 4.6.6.3). The latter claims less.
pub fn fill(draft: &mut Draft) {
    let mut basins = draft.of_class(&[Class::DOCARE, Class::LOKBSN]);
    if basins.is_empty() || tiling::is_exact(draft) {
        return;
    }
    let skin: Vec<_> = skin::group_1(draft).into_iter().map(|id| &draft.objects[id].geometry).collect();
    let ground = Locator::new(skin.iter().filter_map(|area| draft.topology.polygon(area)).collect());
    basins.retain(|&id| {
        let shape = &draft.objects[id].geometry;
        shape.is_area() && draft.topology.interior_point(shape).is_some_and(|centre| ground.find(centre).is_empty())
    });
    let shapes: Vec<_> = basins.iter().map(|&id| &draft.objects[id].geometry).collect();
    // If invalid areas make this fail, the holes stay and are reported as gaps.
    let bare = draft.topology.difference_each(&shapes, &skin).unwrap_or_default();
    for (id, pieces) in basins.into_iter().zip(bare) {
        let Object { class, source, role, geometry, .. } = draft.objects[id].clone();
        let filling = draft.add(Object::new(Class::UNSARE, geometry.clone(), source, format!("{role}+ground")));
        let objects = pieces::replace(draft, filling, pieces.unwrap_or_else(|| vec![geometry]));
        let message = format!("The source has no Skin of the Earth under this {class}, so an UNSARE was put there.");
        draft.raise_on(&objects, Finding::new(&BASIN_FILLED, "S-58 519", message).key(role));
    }
}
