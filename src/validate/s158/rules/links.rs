//! Associations between records.

use rustc_hash::{FxHashMap, FxHashSet};

use super::types::features;
use super::{Family, OnRecords};
use crate::s57::Name;
use crate::s101::{Association, Attribute, AttributeList, Dataset, Feature, Records, Spatial, SpatialKind};
use crate::validate::Faults;
use crate::validate::s158::check::*;
use crate::validate::s158::faults::{INFORMATION, spatial_name};

pub const FAMILY: OnRecords = Family(&[C101_1376, C100_0007, C100_0008, C100_0010, C100_0011], check);

/// The pairs of one kind of feature association, each once, at whichever end it is stored: the whole and the part.
pub struct Links<'a>(pub Vec<(&'a Feature, &'a Feature)>);

impl<'a> Links<'a> {
    pub fn new(dataset: &'a Dataset, code: &str, role_of_part: &str) -> Self {
        let by_id: FxHashMap<u32, &Feature> = dataset.features.iter().map(|feature| (feature.id, feature)).collect();
        let mut pairs = Vec::new();
        for feature in &dataset.features {
            for link in feature.associations.iter().filter(|link| link.code == code) {
                let Some(&target) = by_id.get(&link.target) else { continue };
                pairs.push(if link.role == role_of_part { (feature, target) } else { (target, feature) });
            }
        }
        pairs.sort_by_key(|(whole, part)| (whole.id, part.id));
        pairs.dedup_by_key(|(whole, part)| (whole.id, part.id));
        Self(pairs)
    }
}

fn check(dataset: &Dataset, faults: &mut Faults) {
    let ids: FxHashSet<u32> = dataset.features.iter().map(|feature| feature.id).collect();
    for feature in &dataset.features {
        let mut seen = FxHashSet::default();
        for Association { target, code, role, .. } in &feature.associations {
            let check = match () {
                () if *target == feature.id => C100_0007,
                () if !ids.contains(target) => C100_0010,
                () if !seen.insert((target, code, role)) => C100_0008,
                () => continue,
            };
            faults.on_feature(check, feature, format!("it has a {code} with feature record {target}"));
        }
        if let Some(message) = dangling(dataset, &feature.information) {
            faults.on_feature(C100_0010, feature, message);
        }
    }
    for (&id, record) in &dataset.information {
        let name = Name { kind: INFORMATION, id };
        if let Some(link) = record.information.iter().find(|link| link.target == id) {
            faults.on_record(C100_0011, name, format!("it has a {} with itself", link.code));
        }
        if let Some(message) = dangling(dataset, &record.information) {
            faults.on_record(C100_0010, name, message);
        }
    }
    check_spatial(dataset, SpatialKind::Point, &dataset.points, faults);
    check_spatial(dataset, SpatialKind::MultiPoint, &dataset.multipoints, faults);
    check_spatial(dataset, SpatialKind::Curve, &dataset.curves, faults);
    check_spatial(dataset, SpatialKind::CompositeCurve, &dataset.composite_curves, faults);
    check_spatial(dataset, SpatialKind::Surface, &dataset.surfaces, faults);
    features(dataset, &["QualityOfBathymetricData"]).for_each(|area| check_qualities(dataset, area, faults));
}

fn dangling(dataset: &Dataset, links: &[Association]) -> Option<String> {
    let link = links.iter().find(|link| !dataset.information.contains_key(&link.target))?;
    Some(format!("it has a {} with information record {}", link.code, link.target))
}

fn check_spatial<Shape>(dataset: &Dataset, kind: SpatialKind, records: &Records<Spatial<Shape>>, faults: &mut Faults) {
    for (&id, record) in records {
        if let Some(message) = dangling(dataset, &record.information) {
            faults.on_record(C100_0010, spatial_name(kind, id), message);
        }
    }
}

/// Several spatial qualities stand for the zones of confidence one by one, and the dates say which for which.
fn check_qualities(dataset: &Dataset, area: &Feature, faults: &mut Faults) {
    fn dates(holder: Option<&Attribute>) -> [&str; 2] {
        let range = holder.and_then(|holder| holder.children().one("fixedDateRange"));
        ["dateStart", "dateEnd"].map(|code| range.map_or("", |range| range.children().text(code)))
    }
    let records = area.information.iter().filter_map(|link| dataset.information.get(&link.target));
    let records = records.filter(|record| record.code == "SpatialQuality");
    let mut qualities: Vec<_> = records.map(|record| dates(record.attributes.one("spatialAccuracy"))).collect();
    let mut zones: Vec<_> = area.attributes.all("zoneOfConfidence").map(|zone| dates(Some(zone))).collect();
    qualities.sort_unstable();
    zones.sort_unstable();
    if qualities.len() > 1 && qualities != zones {
        let dated = if qualities.len() == zones.len() { ", with other dates" } else { "" };
        let message =
            format!("it has {} of SpatialQuality and {} of zoneOfConfidence{dated}", qualities.len(), zones.len());
        faults.on_feature(C101_1376, area, message);
    }
}
