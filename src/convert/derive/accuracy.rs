//! Completes POSACC and SOUACC where the uncertainty grows with a depth that the feature does not state
//! (Annex C 28.27; Use of the Object Catalogue 2.2.3.1).

use std::cell::OnceCell;

use rustc_hash::FxHashSet;

use super::objects::source_attributes;
use super::seabed::{Seabed, stated_depth};
use crate::convert::geometry::SPATIAL_ACCURACY_PLACES;
use crate::convert::{Draft, Object, ObjectId};
use crate::finding::Finding;
use crate::finding::kinds::derive as kinds;
use crate::mapping::{Uncertainty, accuracies_in_force, zone_in_force};
use crate::s57::{Attr, Class};
use crate::s101::AttributeList;

/// For CATZOC 1 to 4, the fixed part and the factor of the position's uncertainty, then of the depth's
/// (S-57 Supplement 3, CATZOC).
const ZONES: [[[f64; 2]; 2]; 4] =
    [[[5.0, 0.05], [0.5, 0.01]], [[20.0, 0.0], [1.0, 0.02]], [[50.0, 0.0], [1.0, 0.02]], [[500.0, 0.0], [2.0, 0.05]]];

/// What the zone of confidence of an M_QUAL says in place of POSACC or SOUACC.
pub fn of_zone(quality: &Object, attribute: Attr) -> Option<Uncertainty> {
    let zone = ZONES.get(usize::from(quality.attributes.list(Attr::CATZOC).next()?).checked_sub(1)?)?;
    let [fixed, factor] = zone[usize::from(attribute == Attr::SOUACC)];
    Some(Uncertainty { fixed, factor })
}

/// The uncertainty that the source gives for an object's POSACC or SOUACC.
pub fn of_source(draft: &Draft, id: ObjectId, attribute: Attr) -> Option<Uncertainty> {
    let (is_vertical, code) = (attribute == Attr::SOUACC, code(attribute));
    let own = source_attributes(draft, id);
    let zone = zone_in_force(&own.all("zoneOfConfidence").collect::<Vec<_>>(), draft.date);
    let stated = own.all(code).chain(zone.and_then(|zone| zone.children().one(code))).filter_map(Uncertainty::read);
    let spatial = draft.objects[id].source.filter(|_| is_vertical).and_then(|at| draft.depth_uncertainties.get(&at));
    stated.chain(spatial.copied()).chain(beyond_zone(draft, id, attribute)).reduce(Uncertainty::worse)
}

/// Annex C 24.5 leaves out the Spatial Quality of a quality area. Where that is poorer than the area's zone, the zone
/// alone would claim too much.
fn beyond_zone(draft: &Draft, id: ObjectId, attribute: Attr) -> Option<Uncertainty> {
    let object = &draft.objects[id];
    let zone = (object.class == Class::M_QUAL).then(|| of_zone(object, attribute))??;
    let links = draft.source.features[object.source?].information.iter();
    let records = links.filter_map(|link| draft.source.information.get(&link.target));
    let accuracies = records.flat_map(|record| accuracies_in_force(&record.attributes, draft.date));
    let stated = accuracies.filter_map(|accuracy| Uncertainty::read(accuracy.children().one(code(attribute))?));
    stated.reduce(Uncertainty::worse).filter(|&stated| zone.worse(stated) != zone)
}

fn code(attribute: Attr) -> &'static str {
    if attribute == Attr::SOUACC { "verticalUncertainty" } else { "horizontalPositionUncertainty" }
}

pub fn run(draft: &mut Draft) {
    // Most cells never ask for it.
    let seabed = OnceCell::new();
    let mut unknown = complete_positions(draft, &seabed);
    let (mut as_zone, mut below_zone) = (Vec::new(), Vec::new());
    for id in 0..draft.objects.len() {
        for attribute in [Attr::POSACC, Attr::SOUACC] {
            let is_stated = draft.objects[id].attributes.get(attribute).is_some();
            if draft.objects[id].removed || !is_stated && beyond_zone(draft, id, attribute).is_none() {
                continue;
            }
            match complete(draft, id, attribute, &seabed) {
                Outcome::Stated => {}
                Outcome::AsZone => as_zone.push(id),
                Outcome::BelowZone => below_zone.push(id),
                Outcome::Unknown => unknown.push(id),
            }
        }
    }
    for (mut ids, kind, key, message) in [
        (
            as_zone,
            &kinds::QUALITY_VALUE_LEFT_OUT,
            "zone",
            "POSACC or SOUACC was left off M_QUAL, whose CATZOC stands for it.",
        ),
        (
            below_zone,
            &kinds::ACCURACY_BELOW_ZONE,
            "",
            "The source gives an uncertainty greater than its zone of confidence allows. M_QUAL has it in INFORM.",
        ),
        (
            unknown,
            &kinds::ACCURACY_UNKNOWN,
            "",
            "An uncertainty grows with depth, and the greatest depth of the water there is unknown. Its fixed part alone \
             would claim too much, so POSACC or SOUACC has no value.",
        ),
    ] {
        ids.sort_unstable();
        ids.dedup();
        draft.raise_for_all(&ids, Finding::new(kind, "28.27", message).key(key));
    }
}

enum Outcome {
    Stated,
    AsZone,
    BelowZone,
    Unknown,
}

fn complete(draft: &mut Draft, id: ObjectId, attribute: Attr, seabed: &OnceCell<Seabed>) -> Outcome {
    let Some(source) = of_source(draft, id, attribute) else { return Outcome::Stated };
    let object = &draft.objects[id];
    let zone = of_zone(object, attribute);
    // The first edition of the table of zones gave every position a fixed accuracy.
    let is_fixed_position = attribute == Attr::POSACC && source.factor == 0.0;
    if zone.is_some_and(|zone| zone == source || is_fixed_position && zone.fixed == source.fixed) {
        draft.objects[id].attributes.remove(attribute);
        return Outcome::AsZone;
    }
    let covers_depth =
        |value| stated_depth(object).is_some_and(|depth| value >= source.at(depth, SPATIAL_ACCURACY_PLACES));
    let is_complete =
        object.attributes.number(attribute).is_some_and(|value| source.factor == 0.0 || covers_depth(value));
    if is_complete && zone.is_none_or(|zone| source.fixed <= zone.fixed) {
        return Outcome::Stated;
    }
    let depth = stated_depth(object).unwrap_or_else(|| {
        let seabed = seabed.get_or_init(|| Seabed::new(draft));
        if object.class != Class::M_QUAL {
            return seabed.greatest_depth(&draft.topology, &object.geometry);
        }
        // A zone of confidence holds only down to DRVAL2.
        let limit = object.attributes.number(Attr::DRVAL2).unwrap_or(f64::INFINITY);
        seabed.greatest_charted_depth(&draft.topology, &object.geometry).min(limit)
    });
    let attributes = &mut draft.objects[id].attributes;
    match depth.is_finite() {
        _ if is_complete => {}
        true => {
            attributes.set(attribute, source.at(depth, 1).max(attributes.number(attribute).unwrap_or(0.0)).to_string())
        }
        false if zone.is_some_and(|zone| zone.worse(source) == zone) => {
            attributes.remove(attribute);
            return Outcome::AsZone;
        }
        false => {
            attributes.set(attribute, "");
            return Outcome::Unknown;
        }
    }
    zone.map_or(Outcome::Stated, |zone| keep_if_better(draft, id, attribute, zone, depth))
}

/// On M_QUAL the attribute may only improve on the zone (S-58 1531), so a poorer figure becomes text.
fn keep_if_better(draft: &mut Draft, id: ObjectId, attribute: Attr, zone: Uncertainty, depth: f64) -> Outcome {
    let depth = if zone.factor == 0.0 { 0.0 } else { depth };
    let value = draft.objects[id].attributes.number(attribute).filter(|_| depth.is_finite());
    let Some(value) = value.filter(|value| value + 0.01 >= zone.at(depth, 2)) else { return Outcome::Stated };
    draft.objects[id].attributes.remove(attribute);
    if value <= zone.at(depth, 1) {
        return Outcome::AsZone;
    }
    let name = if attribute == Attr::SOUACC { "Vertical uncertainty" } else { "Horizontal position uncertainty" };
    draft.inform(id, &format!("{name} {value} metres"));
    Outcome::BelowZone
}

/// POSACC of nodes and edges. Returns the objects that stand on one whose accuracy proves to be unknown.
fn complete_positions(draft: &mut Draft, seabed: &OnceCell<Seabed>) -> Vec<ObjectId> {
    let (mut objects, mut unknown) = (Vec::new(), FxHashSet::default());
    if !draft.topology.has_quality(|quality| quality.depth_factor > 0.0) {
        return objects;
    }
    for id in draft.live().map(|(id, _)| id).collect::<Vec<_>>() {
        for element in draft.topology.elements(&draft.objects[id].geometry) {
            let factor = std::mem::take(&mut draft.topology.quality_mut(element).depth_factor);
            if factor > 0.0 {
                let depth =
                    seabed.get_or_init(|| Seabed::new(draft)).greatest_depth(&draft.topology, &element.geometry());
                let accuracy = &mut draft.topology.quality_mut(element).accuracy;
                let at_depth = |fixed| Uncertainty { fixed, factor }.at(depth, SPATIAL_ACCURACY_PLACES);
                *accuracy = accuracy.filter(|_| depth.is_finite()).map(at_depth);
                unknown.extend(accuracy.is_none().then_some(element));
            }
            objects.extend(unknown.contains(&element).then_some(id));
        }
    }
    objects
}
