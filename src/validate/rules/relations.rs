//! Masters and slaves, and collections (Product Specification 3.9).

use rustc_hash::{FxHashMap, FxHashSet};

use crate::identity::Foid;
use crate::s57::{Class, Feature, NULL, Relation};
use crate::validate::Faults;
use crate::validate::chart::{Chart, Layer, Object};
use crate::validate::check::*;

/// Use of the Object Catalogue 12.1.1.
pub fn is_equipment(object: &Object) -> bool {
    use Class as C;
    [C::DAYMAR, C::FOGSIG, C::LIGHTS, C::RADSTA, C::RDOSTA, C::RETRFL, C::RTPBCN, C::SISTAT, C::SISTAW, C::TOPMAR]
        .contains(&object.class)
}

/// Use of the Object Catalogue 12.1.1.
pub fn is_structure(object: &Object) -> bool {
    use Class as C;
    (C::BCNCAR..=C::BCNSPP).contains(&object.class)
        || (C::BOYCAR..=C::BOYSPP).contains(&object.class)
        || matches!(
            object.class,
            C::BRIDGE
                | C::BUISGL
                | C::CRANES
                | C::DAYMAR
                | C::FLODOC
                | C::FORSTC
                | C::FSHFAC
                | C::HULKES
                | C::LITFLT
                | C::LITVES
                | C::LNDMRK
                | C::MORFAC
                | C::OBSTRN
                | C::OFSPLF
                | C::PILPNT
                | C::PONTON
                | C::PYLONS
                | C::SILTNK
                | C::SLCONS
                | C::WRECKS
        )
}

pub fn slaves<'a>(chart: &'a Chart, master: &'a Object) -> impl Iterator<Item = &'a Object<'a>> {
    let is_master = !master.class.is_collection();
    let relations = master.relations.iter().filter(move |relation| is_master && relation.kind == Relation::SLAVE);
    relations.filter_map(|relation| chart.find(relation.target))
}

pub fn check(chart: &Chart, faults: &mut Faults) {
    let mut masters: FxHashMap<usize, &Object> = FxHashMap::default();
    for object in &chart.objects {
        if object.class.is_collection() {
            check_collection(chart, object, faults);
            continue;
        }
        if let Some(missing) = missing_target(chart, object) {
            faults.add(E98, object, format!("it points to {missing}"));
        }
        let peers = object.relations.iter().filter(|relation| relation.kind == Relation::PEER);
        if let Some(peer) = peers.filter_map(|peer| chart.find(peer.target)).find(|peer| !peer.class.is_collection())
            && object.class.acronym().is_some()
        {
            faults.add(E96, object, format!("it points to {peer} with RIND 3"));
        }
        let area = (object.is_area() && !object.relations.is_empty()).then(|| Layer::new(chart, [object].into_iter()));
        for slave in slaves(chart, object) {
            match masters.insert(slave.id, object) {
                Some(other) if other.id == object.id => _ = faults.add(C89A, object, format!("it lists {slave} again")),
                // The parts of a feature that is split share its FOID.
                Some(other) if other.foid == object.foid => {}
                Some(other) => _ = faults.add(C89B, slave, format!("its masters are {other} and {object}")),
                None => check_position(chart, object, area.as_ref(), slave, faults),
            }
        }
    }
    for object in chart.objects.iter().filter(|object| slaves(chart, object).next().is_some()) {
        if let Some(master) = masters.get(&object.id) {
            faults.add(E72B, object, format!("it has slaves, and its master is {master}"));
        }
    }
    check_loops(chart, faults);
}

/// A search in depth from masters to slaves, and from collections to their members.
fn check_loops(chart: &Chart, faults: &mut Faults) {
    // For each object that was reached, whether it is still on the path.
    let mut is_open: FxHashMap<usize, bool> = FxHashMap::default();
    for root in chart.objects.iter().filter(|object| !object.relations.is_empty()) {
        let mut path = Vec::from_iter((!is_open.contains_key(&root.id)).then(|| (root, root.relations.iter())));
        while let Some((object, relations)) = path.last_mut() {
            let object = *object;
            let leads_down = |relation: &&Relation| relation.kind == Relation::SLAVE || object.class.is_collection();
            let next = relations.filter(leads_down).find_map(|relation| chart.find(relation.target));
            is_open.insert(object.id, next.is_some());
            match next.map(|next| (next, is_open.get(&next.id))) {
                None => _ = path.pop(),
                Some((next, None)) => path.push((next, next.relations.iter())),
                Some((next, Some(true))) => _ = faults.add(E72A, object, format!("it points back to {next}")),
                Some(_) => {}
            }
        }
    }
}

fn check_position(chart: &Chart, master: &Object, area: Option<&Layer>, slave: &Object, faults: &mut Faults) {
    let node = |object: &Object| object.pointers.first().map(|pointer| pointer.name);
    let mut fault = |check| _ = faults.add(check, slave, format!("its master is {master}"));
    match (master.primitive, area) {
        (Feature::POINT, _) if node(master) != node(slave) => {
            if is_equipment(slave) {
                fault(C1723);
            }
            fault(E516A);
        }
        (Feature::LINE, _) => {
            let on_master = |&point| chart.objects_along(point).any(|line| line.foid == master.foid);
            if slave.positions.first().is_some_and(|point| !on_master(point)) {
                fault(E516B);
            }
        }
        (_, Some(area)) if !area.is_empty() && area.holder(slave).is_none() => fault(E516C),
        _ => {}
    }
}

fn check_collection(chart: &Chart, collection: &Object, faults: &mut Faults) {
    let mut fault = |check, message: String| _ = faults.add(check, collection, message);
    let members: FxHashSet<Foid> = collection.relations.iter().map(|relation| relation.target).collect();
    if members.len() < 2 {
        fault(E517A, format!("it has {}", members.len()));
    }
    if members.contains(&collection.foid) {
        fault(E517B, "its own FOID is among its members".into());
    }
    if collection.primitive != NULL {
        fault(E517C, format!("PRIM is {}", collection.primitive));
    }
    if let Some(relation) = collection.relations.iter().find(|relation| relation.kind != Relation::PEER) {
        fault(E517E, format!("RIND is {} for {}", relation.kind, relation.target));
    }
    if members.len() < collection.relations.len() {
        fault(E517F, format!("it has {} pointers to {} members", collection.relations.len(), members.len()));
    }
    if let Some(missing) = missing_target(chart, collection) {
        fault(E1777, format!("it points to {missing}"));
    }
}

fn missing_target(chart: &Chart, object: &Object) -> Option<Foid> {
    object.relations.iter().map(|relation| relation.target).find(|&foid| chart.find(foid).is_none())
}
