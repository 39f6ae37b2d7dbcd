//! The texts that Annex C gives as examples.

use super::Chart;
use crate::profile::Profile;
use crate::s57::{Attr, Class};

fn inform(code: &str, class: Class, keys: &str) -> String {
    Chart::single(code, keys).value(class, Attr::INFORM).unwrap_or("-").into()
}

#[test]
fn multiple_features_2_1_1() {
    let silos =
        |keys| inform("SiloTank", Class::SILTNK, &format!("point = '1 1', multiplicityOfFeatures = {{ {keys} }}"));
    assert_eq!(silos("multiplicityKnown = true, numberOfFeatures = 3"), "3 features");
    assert_eq!(silos("multiplicityKnown = false"), "Multiple features");
}

#[test]
fn texts_by_language_and_joined_2_4_6_and_27_177() {
    let chart = Chart::single(
        "Wreck",
        "point = '1 1', information = [{ text = 'Mast', language = 'eng' }, { text = 'Mât', language = 'fra' }, { text = 'Buoyed' }]",
    );
    assert_eq!(chart.value(Class::WRECKS, Attr::INFORM), Some("Mast; Buoyed"));
    assert_eq!(chart.value(Class::WRECKS, Attr::NINFOM), Some("Mât"));
}

#[test]
fn names_by_usage_2_5_8() {
    let names = "{ type = 'SeaAreaNamedWaterArea', point = '1 1', featureName = [
        { name = 'Unused', language = 'eng' }, { name = 'La Manche', language = 'fra', nameUsage = 2 },
        { name = 'The Channel', language = 'eng', nameUsage = 1 }, { name = 'Het Kanaal', language = 'nld', nameUsage = 2 }] }";
    assert_eq!(Chart::of(names).attributes(Class::SEAARE), ["NOBJNM=La Manche OBJNAM=The Channel"]);
    let mut dutch = Profile::default();
    dutch.text.national_language = Some("nld".into());
    assert_eq!(Chart::with("", names, &dutch).value(Class::SEAARE, Attr::NOBJNM), Some("Het Kanaal"));
}

#[test]
fn magnetic_anomalies_4_2_and_27_122() {
    let anomaly = |values| {
        Chart::single("LocalMagneticAnomaly", &format!("point = '1 1', valueOfLocalMagneticAnomaly = [{values}]"))
            .attributes(Class::LOCMAG)
    };
    assert_eq!(anomaly("{ magneticAnomalyValue = 1.5 }"), ["VALLMA=90"]);
    assert_eq!(
        anomaly("{ magneticAnomalyValue = 2, referenceDirection = 5 }"),
        ["INFORM=Anomaly is in an Easterly direction VALLMA=120"]
    );
    let both = anomaly(
        "{ magneticAnomalyValue = 2, referenceDirection = 5 }, { magneticAnomalyValue = 3, referenceDirection = 13 }",
    );
    assert_eq!(both[0].replace('°', ""), "INFORM=From 3 West to 2 East VALLMA=180");
}

#[test]
fn clearances_of_a_roof_8_7() {
    let keys = "area = '0 0, 1 1', verticalClearanceFixed = { verticalClearanceValue = 12.5 },
        horizontalClearanceFixed = { horizontalClearanceValue = 20.4 }";
    assert_eq!(
        inform("StructureOverNavigableWater", Class::BUISGL, keys),
        "Horizontal clearance = 20.4 metres; Vertical clearance = 12.5 metres"
    );
}

#[test]
fn waterway_distance_8_10_and_27_91() {
    for (unit, word) in (1..).zip(["metres", "yards", "kilometres", "statute miles", "nautical miles"]) {
        let keys = format!(
            "point = '1 1', measuredDistanceValue = {{ waterwayDistance = 300, distanceUnitOfMeasurement = {unit} }}"
        );
        assert_eq!(inform("DistanceMark", Class::DISMAR, &keys), format!("Waterway distance = 300 {word}"));
    }
}

#[test]
fn reference_location_27_149() {
    let keys = "point = '1 1', measuredDistanceValue = { waterwayDistance = 3, distanceUnitOfMeasurement = 3, referenceLocation = 'Sea lock' }";
    assert!(inform("DistanceMark", Class::DISMAR, keys).ends_with("; Reference location: Sea lock"));
}

#[test]
fn measured_distance_15_4() {
    let keys = "line = '0 0, 1 1', measuredDistance = 1852";
    assert_eq!(inform("NavigationLine", Class::NAVLNE, keys), "Measured distance = 1852 metres");
}

#[test]
fn fishery_zone_takes_its_first_name_as_text_16_17() {
    let keys = "area = '0 0, 1 1', featureName = [{ name = '6 M limit', language = 'eng', nameUsage = 1 }, { name = 'Other', language = 'eng' }]";
    assert_eq!(inform("FisheryZone", Class::FSHZNE, keys), "6 M limit");
}

#[test]
fn collision_regulations_limit_16_27() {
    let limit = |keys| inform("CollisionRegulationsLimit", Class::CTNARE, &format!("line = '0 0, 9 9', {keys}"));
    let name = "featureName = { name = 'Demarcation line', language = 'eng', nameUsage = 1 }";
    assert_eq!(limit(format!("{name}, information = {{ text = 'Inland rules apply' }}")), "Inland rules apply");
    assert_eq!(limit(name.into()), "Demarcation line");
    assert_eq!(limit(String::new()), "Collision regulations limit");
}

#[test]
fn speed_limits_17_4_and_27_165() {
    for (unit, word) in (2..).zip(["kilometres per hour", "miles per hour", "knots"]) {
        let keys = format!(
            "area = '0 0, 1 1', restriction = 27, vesselSpeedLimit = [{{ speedLimit = 5.0, speedUnits = {unit} }}, {{ speedLimit = 8, speedUnits = 4 }}]"
        );
        assert_eq!(
            inform("RestrictedArea", Class::RESARE, &keys),
            format!("Speed limit is 5 {word}; Speed limit is 8 knots")
        );
    }
}

#[test]
fn restricted_area_categories_27_57() {
    let keys = "area = '0 0, 1 1', categoryOfRestrictedArea = [30, 31]";
    assert_eq!(inform("RestrictedArea", Class::RESARE, keys), "Port security area; Coral sanctuary");
}

#[test]
fn contact_details_24_1_and_27_79() {
    let header = "information = [{ type = 'ContactDetails', id = 'port', communicationChannel = '[VHF0007]', contactInstructions = 'Call ahead' }]";
    let link = "links = 'AdditionalInformation theInformation port'";
    let features = format!(
        "{{ type = 'Berth', point = '1 1', {link} }}, {{ type = 'PilotBoardingPlace', point = '2 2', {link} }}"
    );
    let chart = Chart::with(header, &features, &Profile::default());
    assert_eq!(
        chart.value(Class::BERTHS, Attr::INFORM),
        Some("Communication channel = [VHF0007]; Contact instructions: Call ahead")
    );
    assert_eq!(chart.value(Class::PILBOP, Attr::COMCHA), Some("[07]"));
}

#[test]
fn rescue_coordination_centre_27_115() {
    let station = |flag| inform("CoastGuardStation", Class::CGUSTA, &format!("point = '1 1', isMRCC = {flag}"));
    assert_eq!([station(true), station(false)], ["Maritime Rescue and Coordination Centre", "-"]);
}

#[test]
fn greatest_draught_and_length_27_125_and_27_126() {
    assert_eq!(
        inform(
            "MooringArea",
            Class::ACHARE,
            "point = '1 1', maximumPermittedDraught = 12.0, maximumPermittedVesselLength = 80.5"
        ),
        "Mooring area; Maximum draught permitted = 12 metres; Maximum vessel length permitted = 80.5 metres"
    );
}

#[test]
fn mmsi_follows_the_name_27_129() {
    let name = |keys| {
        let keys = format!("point = '1 1', virtualAISAidToNavigationType = 9, mMSICode = '995031014', {keys}");
        Chart::single("VirtualAISAidToNavigation", &keys).value(Class::NEWOBJ, Attr::OBJNAM).map(String::from)
    };
    assert_eq!(
        name("featureName = { name = 'Nab Rock', language = 'eng', nameUsage = 1 }").unwrap(),
        "Nab Rock; MMSI 995031014"
    );
    assert_eq!(name("").unwrap(), "MMSI 995031014");
}
