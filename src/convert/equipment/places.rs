//! The structure at a position, for equipment that the source associates with none.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use crate::convert::features::Mapped;
use crate::convert::period::Period;
use crate::convert::{Draft, Object, ObjectId};
use crate::position::Point;
use crate::s57::{Attr, Class};
use crate::topology::{Geometry, Locator};

const ALWAYS_UNDER_WATER: &str = "3";

/// Use of the Object Catalogue 12.1.1.
pub fn is_equipment(class: Class) -> bool {
    use Class as C;
    [C::DAYMAR, C::FOGSIG, C::LIGHTS, C::RADSTA, C::RDOSTA, C::RETRFL, C::RTPBCN, C::SISTAT, C::SISTAW].contains(&class)
}

/// For the structures of that clause, which comes first where several share a position: a beacon before its pile.
pub fn rank(object: &Object) -> Option<u8> {
    use Class as C;
    match object.class {
        C::BCNCAR | C::BCNISD | C::BCNLAT | C::BCNSAW | C::BCNSPP | C::LITFLT | C::LITVES => Some(0),
        C::BOYCAR | C::BOYINB | C::BOYISD | C::BOYLAT | C::BOYSAW | C::BOYSPP => Some(0),
        C::LNDMRK => Some(1),
        C::BUISGL | C::CRANES | C::FORSTC | C::MORFAC | C::OFSPLF | C::SILTNK => Some(2),
        C::BRIDGE | C::FLODOC | C::FSHFAC | C::HULKES | C::PILPNT | C::PONTON | C::PYLONS | C::SLCONS => Some(3),
        // A light over a sunken wreck is on a buoy that is missing, and a link would hide that.
        C::OBSTRN | C::WRECKS if object.attributes.get(Attr::WATLEV) != Some(ALWAYS_UNDER_WATER) => Some(4),
        C::DAYMAR => Some(5),
        _ => None,
    }
}

pub enum Found {
    None,
    One(ObjectId),
    Several,
}

pub struct Places {
    /// The point structures at each position, by rank.
    points: FxHashMap<Point, Vec<(u8, ObjectId)>>,
    /// Structures that stand in the water as areas, so that no land is under their equipment.
    areas: Vec<ObjectId>,
    locator: OnceCell<Locator>,
}

impl Places {
    pub fn new(draft: &Draft, mapped: &Mapped) -> Self {
        let mut places = Self { points: FxHashMap::default(), areas: Vec::new(), locator: OnceCell::new() };
        for &id in mapped.objects.iter().flatten() {
            let object = &draft.objects[id];
            match (&object.geometry, rank(object)) {
                (Geometry::Point(node), Some(rank)) => {
                    places.points.entry(draft.topology.point(*node)).or_default().push((rank, id));
                }
                (Geometry::Area(_), _) if matches!(object.class, Class::OFSPLF | Class::MORFAC | Class::PYLONS) => {
                    places.areas.push(id);
                }
                _ => {}
            }
        }
        places.points.values_mut().for_each(|structures| structures.sort_unstable());
        places
    }

    pub fn best_at(&self, point: Point) -> Option<ObjectId> {
        Some(self.points.get(&point)?.first()?.1)
    }

    /// Of structures that replace each other, the one whose dates suit the equipment's `period`.
    pub fn structure_at(&self, draft: &Draft, point: Point, period: Period, equipment: Class) -> Found {
        let mut found = self.points.get(&point).cloned().unwrap_or_default();
        found.retain(|&(_, id)| draft.objects[id].class != equipment);
        if found.is_empty() && !self.areas.is_empty() {
            let polygon = |&id: &ObjectId| draft.topology.polygon(&draft.objects[id].geometry).unwrap_or_default();
            let locator = self.locator.get_or_init(|| Locator::new(self.areas.iter().map(polygon).collect()));
            found.extend(locator.find(point).into_iter().map(|(at, _)| (0, self.areas[at])));
        }
        let order = |&(rank, id): &(u8, ObjectId)| (!Period::of(&draft.objects[id].attributes).covers(period), rank);
        found.sort_by_key(order);
        match found[..] {
            [] => Found::None,
            [first, second, ..] if order(&first) == order(&second) => Found::Several,
            [(_, id), ..] => Found::One(id),
        }
    }
}
