//! What one feature's attributes must and must not hold.

use super::types::{DANGERS, SOUNDINGS, features, primitive, primitive_of};
use super::{Family, OnRecords};
use crate::s57::Name;
use crate::s101::{Attribute, AttributeList, Dataset, Feature, SpatialKind};
use crate::validate::s158::check::*;
use crate::validate::s158::faults::INFORMATION;
use crate::validate::{Check, Faults};

#[rustfmt::skip]
pub const FAMILY: OnRecords = Family(
    &[C101_0016, C101_1005, C101_1040, C101_1182, C101_1229, C101_1240, C101_1251, C101_1254, C101_1268, C101_1408, C101_2006, E101_1389],
    check,
);

const MANGROVE: f64 = 23.0;
const FIXED_LIGHT: f64 = 1.0;
/// The types that have both ends of a depth range.
const RANGES: &[&str] =
    &["DepthArea", "DredgedArea", "PipelineSubmarineOnLand", "QualityOfBathymetricData", "QualityOfSurvey"];

/// A check, the types that it is for, when it fires, and what was found.
type Rule = (Check, &'static [&'static str], fn(&Feature) -> bool, &'static str);

#[rustfmt::skip]
const RULES: &[Rule] = &[
    (C101_1040, &["LandArea"], |it| primitive(it) == "surface" && has(it, "scaleMinimum"), "it has scaleMinimum"),
    (C101_1182, &["Gate"], |it| it.attributes.all("verticalClearanceOpen").any(lacks_limit), "verticalClearanceUnlimited is false"),
    (C101_1229, DANGERS, |it| knows(it, "valueOfSounding") && knows(it, "defaultClearanceDepth"),
        "valueOfSounding and defaultClearanceDepth are both known"),
    (C101_1240, DANGERS, |it| has(it, "valueOfSounding") && !knows(it, "valueOfSounding") && !knows(it, "defaultClearanceDepth") && !knows(it, "height"),
        "valueOfSounding is unknown, and defaultClearanceDepth has no value"),
    (C101_1251, &["Wreck"], |it| has(it, "valueOfSounding") && has(it, "categoryOfWreck"), "it has valueOfSounding and categoryOfWreck"),
    (C101_1254, &["Obstruction"], |it| primitive(it) == "curve" && it.attributes.number("categoryOfObstruction") == Some(MANGROVE),
        "categoryOfObstruction is 23"),
    (C101_1268, &["Obstruction", "Wreck", "MarineFarmCulture"], |it| has(it, "valueOfSounding") && has(it, "height"),
        "it has valueOfSounding and height"),
    (E101_1389, RANGES, is_inverted, "depthRangeMaximumValue is less than depthRangeMinimumValue"),
    (C101_1408, &["Chart1Feature"], |_| true, "this type is only for the ECDIS Chart 1"),
    (C101_1005, &["Bridge"], |it| it.attributes.one("openingBridge").and_then(Attribute::boolean) == Some(true) && !has(it, "categoryOfOpeningBridge"),
        "it opens, and has no categoryOfOpeningBridge"),
    (C101_1005, &["LightAllAround", "LightSectored"], |it| ["rhythmOfLight", "sectorCharacteristics"].iter().any(|code| it.attributes.all(code).any(lacks_rhythm)),
        "it is not a fixed light, and lacks signalGroup or signalPeriod"),
];

/// The types that must have at least one of some attributes.
const ONE_OF: &[(&[&str], &[&str])] = &[
    (&["Wreck"], &["categoryOfWreck", "valueOfSounding"]),
    (&["Obstruction", "MarineFarmCulture"], &["valueOfSounding", "height"]),
    (&["LandRegion"], &["categoryOfLandRegion", "featureName"]),
    (&["SeaAreaNamedWaterArea"], &["categoryOfSeaArea", "featureName"]),
    (&["CautionArea", "InformationArea", "NauticalInformation"], &["information", "pictorialRepresentation"]),
    (&["NonStandardWorkingDay"], &["dateFixed", "dateVariable"]),
];

/// Present, if only as unknown.
pub fn has(feature: &Feature, code: &str) -> bool {
    feature.attributes.one(code).is_some()
}

fn knows(feature: &Feature, code: &str) -> bool {
    !feature.attributes.text(code).is_empty()
}

fn is_inverted(feature: &Feature) -> bool {
    let [least, greatest] =
        ["depthRangeMinimumValue", "depthRangeMaximumValue"].map(|it| feature.attributes.number(it));
    least.zip(greatest).is_some_and(|(least, greatest)| greatest < least)
}

fn lacks_limit(clearance: &Attribute) -> bool {
    let parts = clearance.children();
    parts.one("verticalClearanceUnlimited").and_then(Attribute::boolean) == Some(false)
        && parts.one("verticalClearanceValue").is_none()
}

fn lacks_rhythm(rhythm: &Attribute) -> bool {
    let parts = rhythm.children();
    parts.number("lightCharacteristic").is_some_and(|character| character != FIXED_LIGHT)
        && (parts.one("signalGroup").is_none() || parts.one("signalPeriod").is_none())
}

fn lacks_all(code: &str, attributes: &[Attribute]) -> Option<&'static [&'static str]> {
    let (_, wanted) = ONE_OF.iter().find(|(types, _)| types.contains(&code))?;
    wanted.iter().all(|code| attributes.one(code).is_none()).then_some(*wanted)
}

fn check(dataset: &Dataset, faults: &mut Faults) {
    for &(check, types, fires, message) in RULES {
        for feature in features(dataset, types).filter(|feature| fires(feature)) {
            faults.on_feature(check, feature, message);
        }
    }
    for feature in &dataset.features {
        // An area's words may stand in an information type instead.
        let is_elsewhere = |wanted: &[&str]| wanted.contains(&"information") && !feature.information.is_empty();
        if let Some(wanted) = lacks_all(&feature.code, &feature.attributes).filter(|wanted| !is_elsewhere(wanted)) {
            faults.on_feature(C101_1005, feature, format!("it has neither {}", wanted.join(" nor ")));
        }
        if let Some(other) =
            feature.geometry.iter().map(|it| primitive_of(it.kind)).find(|it| *it != primitive(feature))
        {
            faults.on_feature(C101_0016, feature, format!("it has a {} and a {other}", primitive(feature)));
        }
    }
    for (&id, record) in &dataset.information {
        if let Some(wanted) = lacks_all(&record.code, &record.attributes) {
            let message = format!("the {} has neither {}", record.code, wanted.join(" nor "));
            faults.on_record(C101_1005, Name { kind: INFORMATION, id }, message);
        }
    }
    for feature in features(dataset, SOUNDINGS) {
        let has_depths = feature.geometry.iter().all(|part| match part.kind {
            SpatialKind::Point => dataset.points.get(&part.id).is_some_and(|it| it.shape.depth_cm.is_some()),
            SpatialKind::MultiPoint => {
                dataset.multipoints.get(&part.id).is_some_and(|it| it.shape.iter().all(|it| it.depth_cm.is_some()))
            }
            _ => false,
        });
        if !has_depths || feature.geometry.is_empty() {
            faults.on_feature(C101_2006, feature, "its geometry is not 3-D points");
        }
    }
}
