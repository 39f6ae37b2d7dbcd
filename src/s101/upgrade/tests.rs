//! Each test converts one feature of another edition, and looks at its S-57 object.

use crate::convert::Converted;
use crate::convert::testing::converted;
use crate::s57::{Attr, Class};

/// Also checks that the ledger balances.
fn convert(edition: &str, features: &str) -> Converted {
    let cover = "{ type = 'DataCoverage', area = '0 0, 10 10', maximumDisplayScale = 22000 }";
    converted(&format!(
        "product_edition = '{edition}'\nfeature = [{cover}, {{ type = 'DepthArea', area = '0 0, 10 10' }}, {features}]"
    ))
}

/// The known values of the first object of a class.
fn values<const N: usize>(converted: &Converted, class: Class, attributes: [Attr; N]) -> [&str; N] {
    let object = converted.cell.features.iter().find(|object| object.class == class);
    let object = object.unwrap_or_else(|| panic!("no {class}: {:#?}", converted.findings));
    attributes.map(|attribute| object.attributes.known(attribute).unwrap_or_default())
}

fn edition_codes(converted: &Converted) -> Vec<&str> {
    converted.findings.iter().map(|finding| finding.kind.code).filter(|code| code.starts_with("edition-")).collect()
}

#[test]
fn categories_that_came_from_s57_go_back_to_it() {
    for category in 1..=7 {
        let geometry = if matches!(category, 4 | 6) { "line = '1 1, 2 2'" } else { "point = '1 1'" };
        let cell = convert(
            "1.1.0",
            &format!(
                "{{ type = 'MooringWarpingFacility', {geometry}, categoryOfMooringWarpingFacility = {category} }}"
            ),
        );
        assert_eq!(values(&cell, Class::MORFAC, [Attr::CATMOR]), [category.to_string()]);
    }
    for category in 1..=12 {
        let cell = convert("1.0", &format!("{{ type = 'Bridge', line = '1 1, 2 2', categoryOfBridge = {category} }}"));
        let [found] = values(&cell, Class::BRIDGE, [Attr::CATBRG]);
        let opens = matches!(category, 3 | 4 | 5 | 7);
        assert!(found == category.to_string() || opens && found == format!("2,{category}"), "{category}: {found}");
    }
}

#[test]
fn values_that_edition_2_dropped_and_s57_has_are_kept() {
    let cases = [
        ("AnchorageArea", "categoryOfAnchorage", 4, Class::ACHARE, Attr::CATACH),
        ("AnchorageArea", "categoryOfAnchorage", 8, Class::ACHARE, Attr::CATACH),
        ("CableArea", "categoryOfCable", 5, Class::CBLARE, Attr::CATCBL),
        ("SmallCraftFacility", "categoryOfSmallCraftFacility", 29, Class::SMCFAC, Attr::CATSCF),
        ("Wreck", "techniqueOfVerticalMeasurement", 6, Class::WRECKS, Attr::TECSOU),
        ("Runway", "categoryOfRunway", 2, Class::RUNWAY, Attr::CATRUN),
        ("Berth", "depthRangeMinimumValue", 7, Class::BERTHS, Attr::DRVAL1),
    ];
    for (code, attribute, value, class, s57) in cases {
        let cell = convert("1.0", &format!("{{ type = '{code}', area = '1 1, 2 2', {attribute} = {value} }}"));
        assert_eq!(values(&cell, class, [s57]), [value.to_string()], "{code}");
    }
}

#[test]
fn names_convert_without_a_usage_only_where_the_edition_has_none() {
    let names = |edition, names: &str| {
        let cell = convert(
            edition,
            &format!("{{ type = 'LandRegion', point = '1 1', categoryOfLandRegion = 2, featureName = [{names}] }}"),
        );
        values(&cell, Class::LNDRGN, [Attr::OBJNAM, Attr::NOBJNM]).join("|")
    };
    assert_eq!(names("1.0", "{ name = 'A' }"), "A|");
    assert_eq!(names("1.1", "{ name = 'A', displayName = false }"), "A|");
    assert_eq!(
        names("1.1", "{ name = 'N', language = 'nor' }, { name = 'A' }, { name = 'B', displayName = 'true' }"),
        "B|N"
    );
    assert_eq!(names("1.2", "{ name = 'A' }"), "|");
    assert_eq!(names("1.2", "{ name = 'A', nameUsage = 3 }"), "|");
    assert_eq!(names("2.0", "{ name = 'A', displayName = true }"), "A|");
}

#[test]
fn older_roles_tie_a_light_to_its_buoy_from_either_end() {
    for (buoy, light) in
        [("links = 'StructureEquipment supports light',", ""), ("", "links = 'StructureEquipment supportedBy buoy',")]
    {
        let cell = convert(
            "1.1",
            &format!(
                "{{ type = 'BuoyLateral', id = 'buoy', {buoy} point = '1 1' }}, {{ type = 'LightAllAround', id = 'light', {light} point = '1 1' }}"
            ),
        );
        let of = |class| cell.cell.features.iter().find(|object| object.class == class).unwrap();
        assert_eq!(
            of(Class::BOYLAT).relations.iter().map(|relation| relation.target).collect::<Vec<_>>(),
            [of(Class::LIGHTS).foid]
        );
    }
}

#[test]
fn the_maximum_scale_of_edition_1_1_is_the_compilation_scale() {
    assert_eq!(convert("1.1", "").cell.parameters.compilation_scale, 22_000);
}

#[test]
fn a_speed_limit_of_edition_1_1_is_in_knots() {
    let cell = convert(
        "1.1",
        "{ type = 'RestrictedAreaNavigational', area = '1 1, 2 2', restriction = 27, vesselSpeedLimit.speedLimit = 5 }",
    );
    assert_eq!(values(&cell, Class::RESARE, [Attr::INFORM]), ["Speed limit is 5 knots"]);
}

#[test]
fn a_magnetic_anomaly_is_in_the_unit_that_its_size_allows() {
    let anomaly = |edition, parts: &str| {
        let cell = convert(
            edition,
            &format!("{{ type = 'LocalMagneticAnomaly', point = '1 1', valueOfLocalMagneticAnomaly = {{ {parts} }} }}"),
        );
        assert_eq!(edition_codes(&cell), ["edition-upgraded", "edition-change"]);
        values(&cell, Class::LOCMAG, [Attr::VALLMA, Attr::INFORM]).join("|")
    };
    assert_eq!(anomaly("1.0", "magneticAnomalyValueMaximum = 6"), "360|");
    assert_eq!(anomaly("1.0", "magneticAnomalyValueMaximum = 130.7"), "130.7|");
    assert_eq!(
        anomaly("1.0", "magneticAnomalyValueMaximum = 120, magneticAnomalyValueMinimum = 30"),
        "120|From 0.5 West to 2 East"
    );
    assert_eq!(anomaly("1.2", "magneticAnomalyValue = 360"), "360|");
}

#[test]
fn a_preferred_channel_mark_does_not_become_a_lateral_mark_of_the_other_side() {
    let mark = "{ type = 'VirtualAISAidToNavigation', point = '1 1', virtualAISAidToNavigationType = 7 }";
    let (old, new) = (convert("1.1", mark), convert("1.2", mark));
    let [name, text] = values(&old, Class::NEWOBJ, [Attr::CLSNAM, Attr::INFORM]);
    assert!(name.contains("Special") && text.contains("Preferred channel to port"), "{name}: {text}");
    assert_eq!(edition_codes(&old), ["edition-upgraded", "edition-meaning"]);
    assert!(values(&new, Class::NEWOBJ, [Attr::CLSNAM])[0].contains("Port"));
}

#[test]
fn the_clearance_under_a_building_is_kept() {
    let cell =
        convert("1.2", "{ type = 'Building', area = '1 1, 2 2', verticalClearanceFixed.verticalClearanceValue = 4.5 }");
    assert_eq!(values(&cell, Class::BUISGL, [Attr::INFORM]), ["Vertical clearance = 4.5 metres"]);
}

#[test]
fn the_spacing_of_soundings_rounds_up_to_whole_metres() {
    let cell = convert("1.2", "{ type = 'QualityOfSurvey', area = '1 1, 2 2', measurementDistanceMaximum = 2.1 }");
    assert_eq!(values(&cell, Class::M_SREL, [Attr::SDISMX]), ["3"]);
}

#[test]
fn a_point_pontoon_stays_on_the_chart() {
    assert_eq!(
        values(&convert("1.2", "{ type = 'Pontoon', point = '1 1' }"), Class::SLCONS, [Attr::INFORM]),
        ["Pontoon"]
    );
}

#[test]
fn the_additions_of_edition_2_1_convert() {
    let cell = convert(
        "2.1",
        "{ type = 'AnchorageArea', point = '1 1', maximumAnchorageTime = 12 },
         { type = 'HighConfidenceDepthArea', area = '2 2, 3 3', depthRangeMinimumValue = 9 },
         { type = 'SiloTank', point = '4 4', numberOfFeatures = 3 },
         { type = 'LightAllAround', point = '5 5', datumDifferenceInformation = { datumSeparationValue = 2, stationName = 'A' } }",
    );
    assert_eq!(values(&cell, Class::ACHARE, [Attr::INFORM]), ["Maximum anchorage time = 12 hours"]);
    assert_eq!(values(&cell, Class::SWPARE, [Attr::DRVAL1]), ["9"]);
    assert_eq!(values(&cell, Class::SILTNK, [Attr::INFORM]), ["3 features"]);
    assert_eq!(edition_codes(&cell), ["edition-upgraded", "edition-change", "edition-change"]);
}

#[test]
fn the_report_says_which_edition_was_read() {
    let buoy = |code| format!("{{ type = '{code}', point = '1 1' }}");
    assert_eq!(edition_codes(&convert("2.0.0", &buoy("CardinalBuoy"))), [""; 0]);
    let old_code = convert("2.0", &buoy("BuoyCardinal"));
    assert_eq!((edition_codes(&old_code), values(&old_code, Class::BOYCAR, [])), (vec!["edition-upgraded"], []));
    for edition in ["2.5", "3", "next"] {
        assert_eq!(edition_codes(&convert(edition, &buoy("CardinalBuoy"))), ["edition-unknown"]);
    }
}

#[test]
fn the_codes_of_the_first_catalogue_convert() {
    let cases = [
        ("Landmark", "point = '1 1', visuallyConspicuous = 1", Class::LNDMRK, Attr::CONVIS, "1"),
        ("Building", "point = '1 1', visuallyConspicuous = 'false'", Class::BUISGL, Attr::CONVIS, "2"),
        ("RecommendedTrack", "line = '1 1, 2 2', categoryOfRecommendedTrack = 1", Class::RECTRC, Attr::CATTRK, "1"),
        (
            "RecommendedRouteCenterline",
            "line = '1 1, 2 2', categoryOfRecommendedTrack = 2",
            Class::RCRTCL,
            Attr::CATTRK,
            "2",
        ),
        ("DistanceMark", "point = '1 1', categoryOfDistanceMark = 1", Class::DISMAR, Attr::CATDIS, "1"),
        ("DistanceMark", "point = '1 1', categoryOfDistanceMark = 3", Class::DISMAR, Attr::INFORM, "Board"),
        ("CoastguardStation", "point = '1 1', status = 1", Class::CGUSTA, Attr::STATUS, "1"),
        (
            "TrafficSeparationZone",
            "area = '1 1, 2 2', categoryOfTrafficSeparationScheme = 2",
            Class::TSEZNE,
            Attr::CATTSS,
            "2",
        ),
        (
            "LightSectored",
            "point = '1 1', sectorCharacteristic = { lightCharacteristic = 2, lightSector.colour = 3 }",
            Class::LIGHTS,
            Attr::COLOUR,
            "3",
        ),
    ];
    for (code, rest, class, attribute, expected) in cases {
        let cell = convert("1.0", &format!("{{ type = '{code}', {rest} }}"));
        assert_eq!(values(&cell, class, [attribute]), [expected], "{code}");
        assert!(cell.findings.iter().all(|finding| !finding.kind.code.starts_with("unknown-")), "{code}");
    }
}
