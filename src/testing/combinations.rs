//! Valid cells made of random combinations of features, dates, languages and associations.

use std::fmt::Write;

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::charts::{ground, published};
use crate::convert::Converted;
use crate::profile::Profile;
use crate::s57::{Attr, Class, Feature};
use crate::s101::{self, AttributeList};

const POINT_STRUCTURES: [&str; 11] = [
    "type = 'LateralBuoy'\nbuoyShape = 2\ncategoryOfLateralMark = 1\ncolour = 3\ntopmark.topmarkDaymarkShape = 5",
    "type = 'CardinalBeacon'\nbeaconShape = 1\ncategoryOfCardinalMark = 1\ncolour = [2, 6]\ncolourPattern = 1",
    "type = 'MooringBuoy'\nbuoyShape = 3",
    "type = 'MooringBuoy'\nbuoyShape = 3\nvisitorsMooring = true",
    "type = 'Pile'\nradarConspicuous = true",
    "type = 'Pile'",
    "type = 'Dolphin'\ncategoryOfDolphin = 1",
    "type = 'OffshorePlatform'\nflareStack = true",
    "type = 'WindTurbine'\ninTheWater = true",
    "type = 'Landmark'\ncategoryOfLandmark = 17\nvisualProminence = 1\ninTheWater = true",
    "type = 'LightVessel'\ncolour = 3",
];
const EQUIPMENT: [&str; 8] = [
    "type = 'LightAllAround'\ncolour = 1\nvalueOfNominalRange = 12\nrhythmOfLight = { lightCharacteristic = 1, signalGroup = '()' }",
    "type = 'LightSectored'\nsectorCharacteristics = { lightCharacteristic = 2, signalGroup = '(1)', signalPeriod = 5, lightSector = [{ colour = 1, sectorLimit = { sectorLimitOne.sectorBearing = 10, sectorLimitTwo.sectorBearing = 20 }, directionalCharacter.orientation.orientationValue = 15 }, { colour = 3, sectorLimit = { sectorLimitOne.sectorBearing = 20, sectorLimitTwo.sectorBearing = 30 } }] }",
    "type = 'FogSignal'\ncategoryOfFogSignal = 7",
    "type = 'RadarTransponderBeacon'\ncategoryOfRadarTransponderBeacon = 2",
    "type = 'Daymark'\ncolour = 3\ntopmarkDaymarkShape = 19",
    "type = 'Retroreflector'",
    "type = 'SignalStationWarning'\ncategoryOfSignalStationWarning = 1",
    "type = 'DistanceMark'\ndistanceMarkVisible = false",
];
const AREAS: [&str; 10] = [
    "type = 'RestrictedArea'\nrestriction = 42",
    "type = 'FishingGround'\nrestriction = [1, 5]",
    "type = 'CableArea'\nrestriction = 14",
    "type = 'Vegetation'\ncategoryOfVegetation = 11",
    "type = 'SiloTank'\ninTheWater = true",
    "type = 'StructureOverNavigableWater'\nverticalClearanceFixed.verticalClearanceValue = 4.25",
    "type = 'Pile'\ncategoryOfPile = 6",
    "type = 'Pontoon'",
    "type = 'CautionArea'\ncondition = 1",
    "type = 'AnchorageArea'\nvesselSpeedLimit = [{ speedLimit = 5, speedUnits = 4 }, { speedLimit = 8, speedUnits = 2, vesselClass = 'Ferries' }]",
];
/// Each list runs from no limit to the narrowest, and each entry lies within those before it.
const RANGES: [&str; 4] = [
    "",
    "fixedDateRange.dateStart = '2025----'",
    "fixedDateRange = { dateStart = '20260601', dateEnd = '202803--' }",
    "fixedDateRange = { dateStart = '20270301', dateEnd = '20270930' }",
];
const SEASONS: [&str; 4] = [
    "",
    "periodicDateRange = { dateStart = '----09--', dateEnd = '----04--' }",
    "periodicDateRange = { dateStart = '----1115', dateEnd = '----02--' }",
    "periodicDateRange = { dateStart = '----12--', dateEnd = '----12--' }",
];
const TEXTS: [&str; 5] = [
    "",
    "information.text = 'Take care'",
    "information = [{ text = 'Take care', language = 'eng' }, { text = 'Vorsicht' }]",
    "information = [{ text = '주의', language = 'kor' }, { text = 'Take care', language = 'en' }]\nfeatureName = { name = '등대', language = 'kor', nameUsage = 2 }",
    "featureName = [{ name = 'Möwe', nameUsage = 1 }, { name = 'Gull', language = 'eng' }]",
];

/// Indexes into the lists above.
#[derive(Clone, Debug)]
struct Thing {
    kind: usize,
    range: usize,
    season: usize,
    text: usize,
    is_linked: bool,
}

fn thing() -> impl Strategy<Value = Thing> {
    let limit = || prop_oneof![Just(0usize), 0..4usize];
    (0..1320usize, limit(), limit(), 0..TEXTS.len(), any::<bool>())
        .prop_map(|(kind, range, season, text, is_linked)| Thing { kind, range, season, text, is_linked })
}

impl Thing {
    fn describe(&self, kinds: &[&str], keys: &str) -> String {
        let parts = [kinds[self.kind % kinds.len()], keys, RANGES[self.range], SEASONS[self.season], TEXTS[self.text]];
        format!("\n[[feature]]\n{}\n", parts.join("\n"))
    }

    /// A valid part does not outlast its whole.
    fn within(&self, whole: &Self) -> Self {
        Self { range: self.range.max(whole.range), season: self.season.max(whole.season), ..self.clone() }
    }

    fn link(&self, link: &str) -> String {
        if self.is_linked { format!("links = '{link}'") } else { String::new() }
    }
}

/// One group of features in the column that starts at `x`.
fn site(x: usize, head: &Thing, parts: &[Thing]) -> String {
    let id = format!("id = 'h{x}'");
    let carried = format!("StructureEquipment theStructure h{x}");
    let (point, right) = (format!("point = '{x} 50'"), x + 8);
    let mut text = String::new();
    match head.kind % 7 {
        0 | 1 => {
            text += &head.describe(&POINT_STRUCTURES, &format!("{id}\n{point}"));
            for part in parts {
                text += &part.within(head).describe(&EQUIPMENT, &format!("{point}\n{}", part.link(&carried)));
            }
        }
        // Equipment on an islet, with no structure and any dates.
        2 => {
            write!(text, "\n[[feature]]\ntype = 'LandArea'\n{point}\n").unwrap();
            text += &head.describe(&EQUIPMENT[..2], &format!("{id}\n{point}"));
            parts
                .iter()
                .for_each(|part| text += &part.describe(&EQUIPMENT[..4], &format!("{point}\n{}", part.link(&carried))));
        }
        3 => {
            let line = (x..=right).map(|x| format!("{x} 50")).collect::<Vec<_>>().join(", ");
            let head = Thing { season: 0, ..head.clone() };
            text += &head.describe(&["type = 'Bridge'\nopeningBridge = true"], &format!("{id}\nline = '{line}'"));
            for (at, part) in parts.iter().enumerate() {
                let (from, span) = (x + 2 * at, Thing { season: 0, ..part.within(&head) });
                let keys = format!(
                    "line = '{from} 50, {} 50, {} 50'\nlinks = 'BridgeAggregation theCollection h{x}'",
                    from + 1,
                    from + 2
                );
                text += &span.describe(&["type = 'SpanFixed'", "type = 'SpanOpening'"], &keys);
                let light = if part.is_linked { part.clone() } else { part.within(&head) };
                text +=
                    &light.describe(&EQUIPMENT[..3], &format!("point = '{} 50'\n{}", from + 1, part.link(&carried)));
            }
        }
        4 => {
            text +=
                &head.describe(&["type = 'TrafficSeparationScheme'"], &format!("{id}\nmaximumPermittedDraught = 9"));
            let keys = format!(
                "id = 'r{x}'\narea = '{x} 10, {right} 90'\nlinks = 'TrafficSeparationSchemeAggregation theCollection h{x}'"
            );
            text += &head.describe(&["type = 'TwoWayRoute'"], &keys);
            for (at, part) in parts.iter().enumerate() {
                let keys = format!(
                    "area = '{x} {}, {right} {}'\nlinks = 'TwoWayRouteAggregation theCollection r{x}'",
                    10 + 20 * at,
                    30 + 20 * at
                );
                text += &part.describe(&["type = 'TwoWayRoutePart'\norientationValue = 0\ntrafficFlow = 4"], &keys);
            }
        }
        _ => {
            for (at, part) in parts.iter().enumerate() {
                text += &part.describe(&AREAS, &format!("area = '{x} {}, {right} {}'", 10 + 20 * at, 20 + 20 * at));
            }
        }
    }
    text
}

/// Whether S-101 shows a thing on a day. Dashes stand for any digit.
fn source_shows(attributes: &[s101::Attribute], day: &str) -> bool {
    let limits = |code| {
        let range = attributes.one(code).map_or(&[][..], s101::Attribute::children);
        (range.text("dateStart").replace('-', "0"), format!("{:9<8}", range.text("dateEnd").replace('-', "9")))
    };
    let ((start, end), (opens, closes)) = (limits("fixedDateRange"), limits("periodicDateRange"));
    *start <= *day && *day <= *end && (opens.is_empty() || in_season(&opens[4..], &closes[4..], day))
}

/// Whether S-57 does, where a month alone ends a season on its first day (UOC 2.1.5.1).
fn cell_shows(object: &Feature, day: &str) -> bool {
    let date = |attribute| object.attributes.known(attribute).unwrap_or("");
    let [opens, closes] = [Attr::PERSTA, Attr::PEREND].map(|limit| format!("{}01", date(limit)));
    date(Attr::DATSTA) <= day
        && *day <= *format!("{:9<8}", date(Attr::DATEND))
        && (opens.len() < 6 || in_season(&opens[2..6], &closes[2..6], day))
}

fn in_season(opens: &str, closes: &str, day: &str) -> bool {
    let day = &day[4..];
    if opens <= closes { opens <= day && day <= closes } else { opens <= day || day <= closes }
}

fn check(result: &Converted) -> Result<(), TestCaseError> {
    let critical: Vec<_> = result
        .findings
        .iter()
        .filter(|finding| ["s58-critical", "unsafe-difference"].contains(&finding.kind.code))
        .collect();
    prop_assert!(critical.is_empty(), "{critical:?}");
    prop_assert_eq!(result.ledger.features.unaccounted() + result.ledger.values.unaccounted(), 0);
    let days = (2024..2030)
        .flat_map(|year| (1..=12).flat_map(move |month| [1, 15, 28].map(|day| format!("{year}{month:02}{day:02}"))));
    let days: Vec<_> = days.collect();
    for (index, feature) in result.source.features.iter().enumerate() {
        let is_its = |object: &&Feature| result.origins.contains(&(object.foid, index));
        let objects: Vec<_> =
            result.cell.features.iter().filter(is_its).filter(|it| !it.class.is_collection()).collect();
        let is_whole = ["Bridge", "TwoWayRoute", "TrafficSeparationScheme"].contains(&feature.code.as_str());
        let may_merge = feature.code.ends_with("Datum") || feature.code.ends_with("OfData");
        prop_assert!(!objects.is_empty() || is_whole || may_merge, "{} is lost", feature.code);
        for object in &objects {
            let says_dates = object.attributes.known(Attr::INFORM).is_some_and(|text| text.contains(" from "));
            let is_told = says_dates || object.group == 1 || object.class == Class::PILPNT;
            for day in &days {
                let (wanted, shown) = (source_shows(&feature.attributes, day), cell_shows(object, day));
                prop_assert!(shown || !wanted, "{} of {} is hidden on {day}", object.class, feature.code);
                prop_assert!(wanted || !shown || is_told, "{} outlives its {} on {day}", object.class, feature.code);
            }
        }
        let says = |object: &&Feature| object.attributes.known(Attr::INFORM).is_some_and(|it| it.contains("Take care"));
        prop_assert!(is_whole || feature.attributes.one("information").is_none() || objects.iter().any(says));
        if feature.code == "TwoWayRoutePart" {
            prop_assert!(objects[0].attributes.known(Attr::INFORM).is_some_and(|text| text.contains("= 9 metres")));
        }
    }
    Ok(())
}

proptest! {
    #![proptest_config(Config { cases: 200, rng_seed: RngSeed::Fixed(11), failure_persistence: None, ..Config::default() })]

    #[test]
    fn valid_cells_have_no_critical_result_and_keep_their_dates(
        sites in prop::collection::vec((thing(), prop::collection::vec(thing(), 1..5)), 1..9),
    ) {
        let features: String = sites.iter().enumerate().map(|(at, (head, parts))| site(5 + 11 * at, head, parts)).collect();
        check(&published(&(features + &ground("water")), &Profile::default()).unwrap())?;
    }
}
