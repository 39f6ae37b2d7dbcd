//! The objects of a structure that can be a master.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::{is_equipment, rank};
use crate::convert::features::Mapped;
use crate::convert::links::Links;
use crate::convert::period::Period;
use crate::convert::{Draft, ObjectId, bridges};
use crate::position::Point;
use crate::s57::Class;
use crate::topology::Proximity;

/// The structure that the source gives each piece of equipment.
pub struct Structures {
    of_equipment: FxHashMap<usize, usize>,
    parts: FxHashMap<usize, Parts>,
}

impl Structures {
    pub fn new(draft: &Draft, links: &Links, mapped: &Mapped, of_equipment: FxHashMap<usize, usize>) -> Self {
        let mut parts = FxHashMap::default();
        for &structure in of_equipment.values() {
            parts.entry(structure).or_insert_with(|| Parts::new(draft, links, mapped, structure));
        }
        Self { of_equipment, parts }
    }

    /// `None` if the feature has no structure, or one with no object.
    pub fn under(&self, feature: usize) -> Option<&Parts> {
        self.parts.get(self.of_equipment.get(&feature)?).filter(|parts| !parts.ids.is_empty())
    }
}

pub struct Parts {
    ids: Vec<ObjectId>,
    /// What stands on a light or another piece of equipment looks for a true structure with it.
    pub can_carry: bool,
    proximity: OnceCell<Proximity>,
}

impl Parts {
    /// A collection cannot be a master, so a bridge is stood for by its spans.
    fn new(draft: &Draft, links: &Links, mapped: &Mapped, structure: usize) -> Self {
        let class = |id: ObjectId| draft.objects[id].class;
        let spans = bridges::members(links, mapped, structure).filter(|&id| class(id) == Class::BRIDGE);
        let mut ids: Vec<_> = spans.chain(mapped.objects[structure].iter().copied()).collect();
        ids.retain(|&id| !class(id).is_collection());
        if ids.iter().any(|&id| rank(&draft.objects[id]).is_some()) {
            ids.retain(|&id| rank(&draft.objects[id]).is_some());
        }
        let can_carry = ids.iter().any(|&id| class(id) == Class::DAYMAR || !is_equipment(class(id)));
        Self { ids, can_carry, proximity: OnceCell::new() }
    }

    /// The part that a position stands on. Where parts meet, one that is there for all of `period`.
    pub fn nearest(&self, draft: &Draft, point: Point, period: Period) -> Option<ObjectId> {
        if let [only] = self.ids[..] {
            return Some(only);
        }
        let shapes = self.ids.iter().map(|&id| &draft.objects[id].geometry);
        let proximity = self.proximity.get_or_init(|| Proximity::new(&draft.topology, shapes));
        let nearest = proximity.nearest(&draft.topology, point).into_iter().map(|at| self.ids[at]);
        let nearest = nearest.min_by_key(|&id| !Period::of(&draft.objects[id].attributes).covers(period));
        nearest.or(self.ids.first().copied())
    }
}
