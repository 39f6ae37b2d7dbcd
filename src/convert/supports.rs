//! What S-57 wants an object to stand on, where S-101 asks for nothing (S-58 54a, 67a, 1775, 1810).

use rustc_hash::FxHashSet;

use super::equipment::{is_equipment, rank};
use super::ground::Ground;
use super::{Draft, Object, ObjectId, Step};
use crate::finding::kinds::mapping::{CHECK_OBJECT, COMPANION_ADDED};
use crate::finding::{Finding, spelled_out};
use crate::position::Point;
use crate::s57::{Attr, Attributes, Class};
use crate::topology::{Geometry, NodeId, Proximity};

/// From this range, in miles, ECDIS draws an all-round light as a circle with no centre (UOC 12.1.2).
const MAJOR_RANGE: f64 = 10.0;
/// CATLIT: aero and air obstruction lights.
const AIR_LIGHTS: [u16; 2] = [5, 6];

pub fn settle(draft: &mut Draft, ground: &Ground) {
    float_landmarks(draft, ground);
    remove_second_piles(draft);
    add_piles(draft, ground);
}

/// A landmark that only stands in for an object that ECDIS does not show cannot be in the water.
fn float_landmarks(draft: &mut Draft, ground: &Ground) {
    let mut afloat = draft.with_step(Step::OnLand);
    afloat.retain(|&id| ground.meets_water(draft, &draft.objects[id].geometry));
    for &id in &afloat {
        let object = &mut draft.objects[id];
        let mut attributes = Attributes::default();
        for (attribute, value) in object.attributes.iter().filter(|(attribute, _)| Class::CTNARE.allows(*attribute)) {
            attributes.set(attribute, value);
        }
        if attributes.known(Attr::INFORM).is_none() {
            let code = object.source.map_or("", |source| &draft.source.features[source].code);
            attributes.set(Attr::INFORM, spelled_out(code));
        }
        (object.class, object.attributes) = (Class::CTNARE, attributes);
    }
    let message = "A LNDMRK may not stand in the water, so the object that shows this feature there is a CTNARE.";
    draft.raise_for_all(&afloat, Finding::new(&COMPANION_ADDED, "S-58 54a", message).key("afloat"));
}

fn node(object: &Object) -> Option<NodeId> {
    if let Geometry::Point(node) = object.geometry { Some(node) } else { None }
}

/// An added pile is not needed where the same one stands already.
fn remove_second_piles(draft: &mut Draft) {
    let mut piles = draft.of_class(&[Class::PILPNT]);
    let is_added = |object: &Object| object.role.contains('+');
    piles.sort_by_key(|&id| is_added(&draft.objects[id]));
    let mut seen = FxHashSet::default();
    for id in piles {
        let pile = &mut draft.objects[id];
        pile.removed = !seen.insert((node(pile), pile.attributes.clone())) && is_added(pile);
    }
}

fn add_piles(draft: &mut Draft, ground: &Ground) {
    let slaves: FxHashSet<ObjectId> = draft.objects.iter().flat_map(|object| &object.slaves).copied().collect();
    let is_loose = |(id, object): &(ObjectId, &Object)| is_equipment(object.class) && !slaves.contains(id);
    let loose: Vec<_> = draft.live().filter(is_loose).map(|(id, _)| id).collect();
    let mut taken = None;
    let (mut afloat, mut ashore) = (Vec::new(), Vec::new());
    for id in loose {
        let aid: Vec<_> = std::iter::once(id).chain(draft.objects[id].slaves.iter().copied()).collect();
        let stands_alone = aid.iter().all(|&id| draft.objects[id].steps.contains(&Step::OwnSupport));
        let is_major = aid.iter().all(|&id| draft.objects[id].class == Class::LIGHTS)
            && aid.iter().any(|&id| is_major_light(&draft.objects[id].attributes));
        let Some(node) = node(&draft.objects[id]).filter(|_| stands_alone || is_major) else { continue };
        let point = draft.topology.point(node);
        let taken = taken.get_or_insert_with(|| Supports::new(draft));
        let added = match () {
            () if stands_alone && ground.is_water(draft, point) && !taken.is_under(draft, point) => &mut afloat,
            () if is_major && ground.is_land(draft, point) && !taken.structures.contains(&node) => &mut ashore,
            () => continue,
        };
        let equipment = &mut draft.objects[id];
        equipment.slaves.clear();
        let role = format!("{}+support", equipment.role);
        let mut pile =
            Object { slaves: aid, ..Object::new(Class::PILPNT, Geometry::Point(node), equipment.source, role) };
        for attribute in [Attr::DATSTA, Attr::DATEND, Attr::SCAMIN] {
            let shared = draft.objects[id].attributes.known(attribute);
            let is_shared = |&slave: &ObjectId| {
                attribute != Attr::SCAMIN || draft.objects[slave].attributes.known(attribute) == shared
            };
            shared
                .filter(|_| pile.slaves.iter().all(is_shared))
                .into_iter()
                .for_each(|value| pile.attributes.set(attribute, value));
        }
        added.push(draft.add(pile));
    }
    let message = "It stands in the water with no structure, so a PILPNT was added as its master.";
    draft.raise_for_all(&afloat, Finding::new(&CHECK_OBJECT, "UOC 12.1.2", message).key("support"));
    let message = "A light of 10 miles or more has no structure, so a PILPNT was added to mark its position.";
    draft.raise_for_all(&ashore, Finding::new(&COMPANION_ADDED, "UOC 12.1.2", message).key("support"));
}

fn is_major_light(light: &Attributes) -> bool {
    light.number(Attr::VALNMR).is_some_and(|range| range >= MAJOR_RANGE)
        && light.known(Attr::SECTR1).or(light.get(Attr::ORIENT)).is_none()
        && !light.list(Attr::CATLIT).any(|category| AIR_LIGHTS.contains(&category))
}

/// What equipment may stand on with no master.
struct Supports {
    structures: FxHashSet<NodeId>,
    carriers: Proximity,
}

impl Supports {
    fn new(draft: &Draft) -> Self {
        use Class as C;
        let carriers = draft.of_class(&[
            C::BRIDGE,
            C::CBLOHD,
            C::COALNE,
            C::CONVYR,
            C::DAMCON,
            C::LNDARE,
            C::PIPOHD,
            C::PONTON,
            C::SLCONS,
        ]);
        let carriers = carriers
            .into_iter()
            .filter(|&id| !(draft.objects[id].class == C::LNDARE && draft.objects[id].geometry.is_area()))
            .map(|id| &draft.objects[id].geometry);
        let structures = draft.live().filter(|(_, object)| rank(object).is_some());
        let structures = structures.filter_map(|(_, object)| node(object)).collect();
        Self { structures, carriers: Proximity::new(&draft.topology, carriers) }
    }

    fn is_under(&self, draft: &Draft, point: Point) -> bool {
        /// Half a coordinate unit, within S-58's tolerance.
        const METRES: f64 = 0.005;
        self.carriers.has_within(&draft.topology, point, METRES)
    }
}
