//! The S-57 names under which S-101 features meet the rows of S-58, for the checks that both standards word alike.
//!
//! This converts nothing: each pair means the same in both catalogues, and no value is changed.

use crate::s57::raw::Record;
use crate::s57::{Attr, Class};
use crate::s101::{AttributeList, Feature};

const TYPES: [(&str, Class); 19] = [
    ("DeepWaterRoutePart", Class::DWRTPT),
    ("DepthArea", Class::DEPARE),
    ("DepthContour", Class::DEPCNT),
    ("DredgedArea", Class::DRGARE),
    ("Dyke", Class::DYKCON),
    ("FloatingDock", Class::FLODOC),
    ("Hulk", Class::HULKES),
    ("LandArea", Class::LNDARE),
    ("Obstruction", Class::OBSTRN),
    ("Pontoon", Class::PONTON),
    ("PylonBridgeSupport", Class::PYLONS),
    ("RecommendedTrack", Class::RECTRC),
    ("SeparationZoneOrLine", Class::TSEZNE),
    ("SweptArea", Class::SWPARE),
    ("TrafficSeparationSchemeCrossing", Class::TSSCRS),
    ("TrafficSeparationSchemeRoundabout", Class::TSSRON),
    ("UnderwaterAwashRock", Class::UWTROC),
    ("UnsurveyedArea", Class::UNSARE),
    ("Wreck", Class::WRECKS),
];

/// For every other type: a class that may have WATLEV, and that no shared row names.
const OTHER: Class = Class::CAUSWY;

const ATTRIBUTES: [(&str, Attr); 5] = [
    ("depthRangeMaximumValue", Attr::DRVAL2),
    ("depthRangeMinimumValue", Attr::DRVAL1),
    ("expositionOfSounding", Attr::EXPSOU),
    ("valueOfSounding", Attr::VALSOU),
    ("waterLevelEffect", Attr::WATLEV),
];

pub fn describe(feature: &Feature, record: &mut Record) {
    record.class = TYPES.iter().find(|(code, _)| feature.code == *code).map_or(OTHER, |pair| pair.1);
    for (code, attribute) in ATTRIBUTES {
        if let Some(value) = feature.attributes.one(code) {
            record.attributes.set(attribute, value.text());
        }
    }
}

/// A row's message in the terms of S-101.
pub fn reword(message: &str) -> String {
    let types = TYPES.iter().map(|(code, class)| (code, class.to_string()));
    let attributes = ATTRIBUTES.iter().map(|(code, attribute)| (code, attribute.to_string()));
    types.chain(attributes).fold(message.to_owned(), |text, (code, acronym)| text.replace(&acronym, code))
}
