//! Features that become another class, several objects, or a part of other objects.

use super::Chart;
use crate::s57::{Attr, Class};

const POINT: &str = "point = '1 1'";
const LINE: &str = "line = '0 0, 9 9'";
const AREA: &str = "area = '0 0, 9 9'";

/// The clause, a feature with its geometry and attributes, and the one object of some class that it must give.
#[rustfmt::skip]
const CASES: &[(&str, &str, &str, &str, Class, &str)] = &[
    ("3.7", "LocalDirectionOfBuoyage", AREA, "marksNavigationalSystemOf = 1, orientationValue = 90", Class::M_NSYS, "ORIENT=90"),
    ("5.8", "Rapids", POINT, "", Class::LNDMRK, "CATLMK= CONVIS=2 INFORM=Rapids"),
    ("5.10", "Lake", AREA, "status = 5, elevation = 30", Class::RIVERS, "STATUS=5"),
    ("5.12", "Vegetation", AREA, "categoryOfVegetation = 11, visualProminence = 1", Class::LNDMRK, "CATLMK= CONVIS=1 INFORM=Reed"),
    ("5.12", "Vegetation", POINT, "categoryOfVegetation = 11, visualProminence = 3", Class::LNDMRK, "CATLMK= CONVIS=2 INFORM=Reed"),
    ("5.14", "SlopingGround", AREA, "categoryOfSlope = 3", Class::LNDMRK, "CATLMK= CONVIS=2 INFORM=Dune"),
    ("5.14", "SlopingGround", AREA, "radarConspicuous = true", Class::LNDMRK, "CATLMK= CONVIS=2"),
    ("6.5", "Helipad", POINT, "", Class::RUNWAY, "CATRUN=2"),
    ("6.5", "Helipad", POINT, "", Class::LNDMRK, "CATLMK= CONVIS=2 INFORM=Helicopter landing pad"),
    ("7.2", "Landmark", POINT, "categoryOfLandmark = 22", Class::CTRPNT, "CATCTR=1"),
    ("7.2", "Landmark", POINT, "categoryOfLandmark = 23", Class::CTRPNT, "CATCTR=5"),
    ("7.2", "Landmark", POINT, "categoryOfLandmark = 26, visualProminence = 1", Class::BRIDGE, "CONVIS=1"),
    ("7.2", "Landmark", POINT, "categoryOfLandmark = 27, visualProminence = 1", Class::DAMCON, "CONVIS=1"),
    ("7.4", "WindTurbine", POINT, "", Class::LNDMRK, "CATLMK=19 CONVIS=2"),
    ("8.4", "Pile", LINE, "categoryOfPile = 5", Class::MORFAC, "CATMOR=5 INFORM=Piling"),
    ("8.4", "Pile", AREA, "categoryOfPile = 6", Class::CTNARE, "INFORM=Area of piles"),
    ("8.4", "Pile", POINT, "radarConspicuous = true", Class::BCNSPP, "BCNSHP=1 CATSPM=52 COLOUR= CONRAD=3"),
    ("8.6", "ShorelineConstruction", LINE, "categoryOfShorelineConstruction = 23", Class::MORFAC, "CATMOR=4"),
    ("8.7", "StructureOverNavigableWater", AREA, "categoryOfStructure = 2, status = 4, natureOfConstruction = 7", Class::HRBFAC, "CATHAF=11"),
    ("8.7", "StructureOverNavigableWater", AREA, "categoryOfStructure = 5", Class::HRBFAC, "CATHAF=8"),
    ("8.16", "Bollard", POINT, "", Class::MORFAC, "CATMOR=3"),
    ("11.8", "DepthNoBottomFound", "soundings = '1 1 50'", "", Class::SOUNDG, "QUASOU=5"),
    ("12.3", "Seagrass", POINT, "", Class::WEDKLP, "CATWED=3"),
    ("13.6", "Obstruction", POINT, "height = 2, waterLevelEffect = 2", Class::OBSTRN, "HEIGHT=2 VALSOU= WATLEV=2"),
    ("13.6", "Obstruction", AREA, "categoryOfObstruction = 23, waterLevelEffect = 1", Class::VEGATN, "CATVEG=7"),
    ("13.7", "FoulGround", POINT, "", Class::OBSTRN, "CATOBS=7 VALSOU= WATLEV=3"),
    ("13.8", "DiscolouredWater", POINT, "", Class::CTNARE, "INFORM=Discoloured water"),
    ("13.10", "MarineFarmCulture", POINT, "height = 2, waterLevelEffect = 2", Class::MARCUL, "VALSOU= WATLEV=2"),
    ("14.1", "OffshorePlatform", POINT, "flareStack = true", Class::LNDMRK, "CATLMK=6 CONVIS=2"),
    ("14.2", "CableSubmarine", LINE, "categoryOfCable = 9, buriedDepth = 2", Class::MORFAC, "CATMOR=6"),
    ("15.18", "TrafficSeparationSchemeLanePart", AREA, "", Class::TSSLPT, "ORIENT="),
    ("15.19", "SeparationZoneOrLine", LINE, "", Class::TSELNE, ""),
    ("15.19", "SeparationZoneOrLine", AREA, "", Class::TSEZNE, ""),
    ("15.27", "RadioCallingInPoint", LINE, "trafficFlow = 4", Class::RDOCAL, "ORIENT= TRAFIC=4"),
    ("16.12", "InformationArea", AREA, "information = { headline = 'Pilot 3', text = 'See' }", Class::M_NPUB, "INFORM=See PUBREF=Pilot 3"),
    ("16.26", "PilotageDistrict", AREA, "", Class::ADMARE,"INFORM=Pilotage district JRSDTN=3"),
    ("16.28", "MarinePollutionRegulationsArea", AREA, "", Class::ADMARE,"INFORM=Marine pollution regulations area JRSDTN=3"),
    ("20.6", "EmergencyWreckMarkingBuoy", POINT, "", Class::BOYSPP, "BOYSHP= CATSPM=27 COLOUR="),
    ("20.8", "MooringBuoy", POINT, "buoyShape = 2, visitorsMooring = false", Class::MORFAC, "BOYSHP=2 CATMOR=7"),
    ("20.8", "MooringBuoy", POINT, "buoyShape = 2, visitorsMooring = true", Class::SMCFAC, "CATSCF=29"),
    ("22.2", "VesselTrafficServiceArea", AREA, "", Class::ADMARE,"INFORM=Vessel traffic service area JRSDTN=3"),
    ("27.10", "AnchorageArea", POINT, "categoryOfAnchorage = 15", Class::ACHARE, "CATACH=1 INFORM=Reported anchorage STATUS=3"),
    ("27.15", "AnchorageArea", POINT, "categoryOfCargo = 7", Class::ACHARE, "CATACH=4"),
    ("27.25", "FerryRoute", LINE, "categoryOfFerry = 5", Class::FERYRT, "CATFRY= INFORM=High speed ferry"),
    ("27.34", "LandRegion", POINT, "categoryOfLandRegion = 21", Class::LNDRGN, "CATLND= INFORM=Wadi"),
    ("27.47", "Pile", POINT, "categoryOfPile = 8", Class::MORFAC, "CATMOR=5"),
    ("27.135", "ExclusiveEconomicZone", AREA, "nationality = ['FR', 'ES']", Class::EXEZNE, "NATION=FR"),
    ("27.174", "Sounding", "soundings = '1 1 5'", "techniqueOfVerticalMeasurement = [15, 17, 18]", Class::SOUNDG, "TECSOU=7,14,6"),
    ("27.201", "Landmark", POINT, "categoryOfLandmark = 17, visualProminence = 3", Class::LNDMRK, "CATLMK=17 CONVIS=2"),
    ("27.201", "Building", POINT, "visualProminence = 3", Class::BUISGL, ""),
    ("30.2", "Building", POINT, "inTheWater = true, scaleMinimum = 44999", Class::PILPNT, "SCAMIN=44999"),
];

#[test]
fn each_feature_gives_the_object_of_its_clause() {
    let wrong = CASES.iter().filter_map(|&(clause, code, geometry, keys, class, expected)| {
        let found = Chart::single(code, &format!("{geometry}, {keys}")).attributes(class);
        (found != [expected]).then(|| format!("{clause}: {code} with {keys} gives {class} {found:?}, not {expected}"))
    });
    assert_eq!(wrong.collect::<Vec<_>>(), [""; 0]);
}

const NAME: &str = "featureName = { name = 'North', language = 'eng', nameUsage = 1 }";

/// A feature with a name and a surface, and two members. The second has `own` attributes.
fn system(code: &str, keys: &str, association: &str, member: &str, own: &str) -> Chart {
    Chart::of(&format!(
        "{{ type = '{code}', {AREA}, {NAME}, links = '{association} theComponent a b', {keys} }},
         {{ type = '{member}', id = 'a', area = '0 0, 4 9' }}, {{ type = '{member}', id = 'b', area = '4 0, 9 9', {own} }}"
    ))
}

#[test]
fn island_group_5_5() {
    let chart = system("IslandGroup", "", "IslandAggregation", "LandArea", "");
    assert_eq!(chart.related(chart.one(Class::C_AGGR)), ["LNDARE", "LNDARE"]);
    assert_eq!(chart.attributes(Class::LNDRGN), ["OBJNAM=North"]);
}

#[test]
fn each_span_is_a_bridge_6_6_to_6_8() {
    let clearance = |value, doubt| {
        format!("{{ verticalClearanceValue = {value}, verticalUncertainty = {{ uncertaintyFixed = {doubt} }} }}")
    };
    let chart = Chart::of(&format!(
        "{{ type = 'Bridge', {LINE}, {NAME}, openingBridge = true, categoryOfOpeningBridge = 4, links = 'BridgeAggregation theComponent a b' }},
         {{ type = 'SpanFixed', id = 'a', line = '0 0, 4 4', verticalClearanceFixed = {{ verticalClearanceValue = 7 }} }},
         {{ type = 'SpanOpening', id = 'b', line = '4 4, 9 9', verticalClearanceOpen = {}, verticalClearanceClosed = {} }}",
        clearance(30, 0.5),
        clearance(6, 0.2),
    ));
    assert_eq!(
        chart.attributes(Class::BRIDGE),
        ["CATBRG=1 OBJNAM=North VERCLR=7", "CATBRG=2,4 OBJNAM=North VERACC=0.2 VERCCL=6 VERCOP=30"]
    );
    assert_eq!(chart.related(chart.one(Class::C_AGGR)), ["BRIDGE", "BRIDGE"]);
}

#[test]
fn a_fairway_system_hands_down_its_draught_15_8() {
    let chart = system(
        "FairwaySystem",
        "maximumPermittedDraught = 9",
        "FairwayAggregation",
        "Fairway",
        "maximumPermittedDraught = 7.5",
    );
    assert_eq!(
        chart.attributes(Class::FAIRWY),
        ["INFORM=Maximum draught permitted = 7.5 metres", "INFORM=Maximum draught permitted = 9 metres"]
    );
    assert_eq!(chart.attributes(Class::SEAARE), ["OBJNAM=North"]);
    assert_eq!(chart.related(chart.one(Class::C_AGGR)), ["FAIRWY", "FAIRWY"]);
}

#[test]
fn a_traffic_scheme_hands_down_its_adoption_15_23() {
    let chart = system(
        "TrafficSeparationScheme",
        "iMOAdopted = true",
        "TrafficSeparationSchemeAggregation",
        "SeparationZoneOrLine",
        "",
    );
    assert_eq!(chart.attributes(Class::TSEZNE), ["CATTSS=1", "CATTSS=1"]);
}

#[test]
fn a_sea_lane_hands_down_its_nation_15_24() {
    let chart = system(
        "ArchipelagicSeaLane",
        "nationality = 'ID'",
        "ASLAggregation",
        "ArchipelagicSeaLaneArea",
        "nationality = 'PH'",
    );
    assert_eq!(chart.attributes(Class::ARCSLN), ["NATION=ID", "NATION=PH"]);
}

#[test]
fn a_calling_in_point_for_each_direction_15_27() {
    let chart = Chart::single("RadioCallingInPoint", "point = '1 1', trafficFlow = 4, orientationValue = [10, 150]");
    let [first, second] = chart.all(Class::RDOCAL)[..] else { panic!("{:?}", chart.attributes(Class::RDOCAL)) };
    assert_eq!(first.spatial, second.spatial);
    assert_eq!([first, second].map(|point| point.attributes.get(Attr::ORIENT)), [Some("10"), Some("150")]);
}

#[test]
fn a_pilotage_district_names_its_boarding_places_16_26_and_25_11() {
    let chart = system("PilotageDistrict", "", "PilotageDistrictAssociation", "PilotBoardingPlace", "");
    assert_eq!(chart.attributes(Class::PILBOP), ["PILDST=North", "PILDST=North"]);
    assert_eq!(chart.related(chart.one(Class::C_AGGR)), ["ADMARE", "PILBOP", "PILBOP"]);
}

#[test]
fn spatial_quality_goes_to_the_node_24_5() {
    let chart = Chart::single(
        "Wreck",
        "point = '1 1', quality = { qualityOfHorizontalMeasurement = 4, spatialAccuracy = [
            { horizontalPositionUncertainty = { uncertaintyFixed = 20 } }, { horizontalPositionUncertainty = { uncertaintyFixed = 50 } }] }",
    );
    let name = chart.one(Class::WRECKS).spatial[0].name;
    let node = chart.0.cell.vectors.iter().find(|vector| vector.name == name).unwrap();
    assert_eq!([Attr::QUAPOS, Attr::POSACC].map(|attribute| node.attributes.get(attribute)), [Some("4"), Some("50")]);
}
