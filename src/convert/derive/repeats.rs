//! Removes values that only repeat those of the meta object around them (S-57 Appendix B.1 3.5.6).

use rustc_hash::FxHashMap;

use super::accuracy;
use super::objects::{areas_of_class, underlay};
use crate::convert::{Draft, Object, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::derive as kinds;
use crate::s57::{Attr, Class};
use crate::topology::{Geometry, Underlay};

/// With S-58 513, checks 1529, 1530, 1535, 1537, 1539, 1541, 1649, 1653 and 1735. VERDAT goes with the datums.
const INHERITED: [(Class, Attr); 7] = [
    (Class::M_NSYS, Attr::MARSYS),
    (Class::M_QUAL, Attr::SOUACC),
    (Class::M_QUAL, Attr::TECSOU),
    (Class::M_SREL, Attr::QUASOU),
    (Class::M_SREL, Attr::TECSOU),
    (Class::M_ACCY, Attr::HORACC),
    (Class::M_ACCY, Attr::VERACC),
];
/// The values of QUASOU for which an ECDIS marks a depth as doubtful. It does not look for them on M_SREL.
const DOUBTFUL: [u16; 5] = [3, 4, 5, 8, 9];
/// The classes whose positions M_QUAL speaks for. M_ACCY speaks for the rest (Use of the Object Catalogue 2.2.4.1).
const BATHYMETRY: [Class; 8] = [
    Class::DEPARE,
    Class::DEPCNT,
    Class::DRGARE,
    Class::OBSTRN,
    Class::SOUNDG,
    Class::SWPARE,
    Class::UWTROC,
    Class::WRECKS,
];

/// The meta objects of one class.
struct Metas {
    ids: Vec<ObjectId>,
    areas: Underlay,
}

impl Metas {
    /// `None` if none of them has anything to say of the attribute.
    fn new(draft: &Draft, class: Class, attribute: Attr) -> Option<Self> {
        let speaks = |&id: &ObjectId| draft.objects[id].attributes.known(attribute).is_some();
        let mut ids = areas_of_class(draft, &[class]);
        // A local direction of buoyage lies on top of the system of marks.
        ids.retain(|id| class != Class::M_NSYS || speaks(id));
        (attribute == Attr::SOUACC || ids.iter().any(speaks)).then(|| Self { areas: underlay(draft, &ids), ids })
    }

    /// Whether the geometry lies wholly in meta objects that pass the test.
    fn all_agree(&self, draft: &Draft, geometry: &Geometry, agrees: impl Fn(&Object) -> bool) -> bool {
        let under = self.areas.under(&draft.topology, geometry);
        !under.is_empty()
            && under.into_iter().all(|at| agrees(&draft.objects[self.ids[at]]))
            && self.areas.holds(&draft.topology, geometry)
    }
}

pub fn remove(draft: &mut Draft) {
    for (class, attribute) in INHERITED {
        let has_it = |object: &Object| !object.class.is_meta() && object.attributes.known(attribute).is_some();
        let mut ids: Vec<_> = draft.live().filter(|(_, object)| has_it(object)).map(|(id, _)| id).collect();
        let Some(metas) = ids.first().and_then(|_| Metas::new(draft, class, attribute)) else { continue };
        ids.retain(|&id| {
            metas.all_agree(draft, &draft.objects[id].geometry, |meta| repeats(draft, id, meta, attribute))
        });
        for &id in &ids {
            draft.objects[id].attributes.remove(attribute);
        }
        report(draft, &ids, class, attribute);
    }
    remove_position_accuracies(draft);
}

fn repeats(draft: &Draft, id: ObjectId, meta: &Object, attribute: Attr) -> bool {
    let object = &draft.objects[id];
    let listed = |object: &Object| object.attributes.list(attribute).collect::<std::collections::BTreeSet<_>>();
    match attribute {
        Attr::QUASOU if object.attributes.list(attribute).any(|value| DOUBTFUL.contains(&value)) => false,
        Attr::QUASOU | Attr::TECSOU => listed(object) == listed(meta),
        Attr::SOUACC if meta.attributes.get(attribute).is_none() => {
            accuracy::of_zone(meta, attribute).is_some_and(|zone| {
                let at_own_depth = object.attributes.number(Attr::VALSOU).map(|depth| zone.at(depth, 2));
                accuracy::of_source(draft, id, attribute) == Some(zone)
                    || at_own_depth == object.attributes.number(attribute)
            })
        }
        _ => object.attributes.number(attribute) == meta.attributes.number(attribute),
    }
}

/// S-58 1542. A node or edge keeps its POSACC unless it is a repeat for every geo object that stands on it.
fn remove_position_accuracies(draft: &mut Draft) {
    let classes = [Class::M_ACCY, Class::M_QUAL];
    let metas = classes.map(|class| Metas::new(draft, class, Attr::POSACC));
    if metas.iter().all(Option::is_none) {
        return;
    }
    let (mut users, mut changed) = (FxHashMap::<_, Option<Vec<_>>>::default(), [Vec::new(), Vec::new()]);
    for id in draft.live().filter(|(_, object)| !object.class.is_meta()).map(|(id, _)| id).collect::<Vec<_>>() {
        let kind = usize::from(BATHYMETRY.contains(&draft.objects[id].class));
        let repeats = |draft: &Draft, geometry: &Geometry, accuracy: Option<f64>| {
            let agrees = |meta: &Object| meta.attributes.number(Attr::POSACC) == accuracy;
            accuracy.is_some() && metas[kind].as_ref().is_some_and(|metas| metas.all_agree(draft, geometry, agrees))
        };
        let geometry = &draft.objects[id].geometry;
        if matches!(geometry, Geometry::Soundings(_, quality) if repeats(draft, geometry, quality.accuracy))
            && let Geometry::Soundings(_, quality) = &mut draft.objects[id].geometry
        {
            quality.accuracy = None;
            changed[kind].push(id);
        }
        for element in draft.topology.elements(&draft.objects[id].geometry) {
            let Some(accuracy) = draft.topology.quality_mut(element).accuracy else { continue };
            match users.entry(element).or_insert(Some(Vec::new())) {
                Some(users) if repeats(draft, &element.geometry(), Some(accuracy)) => users.push((kind, id)),
                needed => *needed = None,
            }
        }
    }
    for (element, users) in users.into_iter().filter_map(|(element, users)| Some((element, users?))) {
        draft.topology.quality_mut(element).accuracy = None;
        users.into_iter().for_each(|(kind, id)| changed[kind].push(id));
    }
    for (mut ids, class) in changed.into_iter().zip(classes) {
        ids.sort_unstable();
        ids.dedup();
        report(draft, &ids, class, Attr::POSACC);
    }
}

fn report(draft: &mut Draft, ids: &[ObjectId], class: Class, attribute: Attr) {
    let message = format!("{attribute} was left off objects for which the {class} around them says the same.");
    let finding = Finding::new(&kinds::VALUE_INHERITED, "S-57 Appendix B.1 3.5.6", message);
    draft.raise_for_all(ids, finding.key(format!("{class} {attribute}")));
}
