//! What matters to a ship, and where each format says it.
//!
//! A row lists S-101 features and S-57 classes, with commas between. After a name may stand `point`, `line` or `area`;
//! conditions such as `CATMOR=7` or `CATMOR!=3/7`; `maybe`, for what can answer the other chart but needs no answer
//! itself; and `bare`, for what has no values of its own.

use super::difference::Verdict::{self, Cautious, Other, Unsafe};
use crate::s57::Attr;

pub struct Kind {
    /// As the output names it.
    pub topic: &'static str,
    pub nature: Nature,
    pub grouping: Grouping,
    pub rows: &'static [Row],
    pub properties: &'static [Property],
    /// Nested S-101 attributes, each instance of which is an object of its own in S-57.
    pub each: &'static [&'static str],
}

/// Its name, its S-101 features and its S-57 classes.
pub struct Row(pub &'static str, pub &'static str, pub &'static str);

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Nature {
    /// A ship keeps clear of it, or obeys it.
    Warning,
    /// A ship steers by it, so one too many is as bad as one too few.
    Guide,
    /// It tells a ship that there is room.
    Assurance,
    /// Every place has one.
    Field,
}

impl Nature {
    pub fn when_missing(self) -> Verdict {
        if self == Self::Assurance { Cautious } else { Unsafe }
    }

    pub fn when_added(self) -> Verdict {
        if self == Self::Warning { Cautious } else { Unsafe }
    }
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Grouping {
    /// One row cannot answer another.
    Apart,
    /// It can, and that is a difference of this kind.
    Alike(Verdict),
    Same,
    /// Each value of the first property stands by itself, whatever carries it.
    ByValue,
}

pub struct Property {
    pub name: &'static str,
    /// Paths of attribute codes, with `|` between alternatives.
    pub s101: &'static str,
    pub s57: Option<Attr>,
    pub sense: Sense,
    /// The verdict if only the reference has a value.
    pub lost: Verdict,
    pub unit: &'static str,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sense {
    /// Listed values, any change of which has this verdict.
    Listed(Verdict),
    /// A number, likewise.
    Exact(Verdict),
    /// More is a promise: a depth, clearance, range or limit.
    Room,
    /// The same, but with no value there is no limit.
    RoomIfLimited,
    Bearing,
    SignalGroup,
    /// Any of these listed values is a caution.
    Doubt(&'static [u16]),
    WaterLevel,
    DangerDepth,
    Ground,
    Zone,
    PositionAccuracy,
    DepthAccuracy,
    Datum,
    /// Not compared, but used in judging other values.
    Context,
}

const fn property(name: &'static str, s101: &'static str, s57: Attr, sense: Sense) -> Property {
    let lost = match sense {
        Sense::Listed(verdict) | Sense::Exact(verdict) => verdict,
        _ => Unsafe,
    };
    Property { name, s101, s57: Some(s57), sense, lost, unit: "" }
}

const fn metres(name: &'static str, s101: &'static str, s57: Attr, sense: Sense) -> Property {
    Property { unit: " m", ..property(name, s101, s57, sense) }
}

const fn bearing(name: &'static str, s101: &'static str, s57: Attr) -> Property {
    Property { unit: "°", ..property(name, s101, s57, Sense::Bearing) }
}

const fn context(s101: &'static str) -> Property {
    Property { name: "", s101, s57: None, sense: Sense::Context, lost: Other, unit: "" }
}

const fn kind(
    topic: &'static str,
    nature: Nature,
    grouping: Grouping,
    rows: &'static [Row],
    properties: &'static [Property],
) -> Kind {
    Kind { topic, nature, grouping, rows, properties, each: &[] }
}

const IDENTITY: Sense = Sense::Listed(Unsafe);
const DETAIL: Sense = Sense::Listed(Other);

const LEAST_DEPTH: Property =
    metres("least depth", "depthRangeMinimumValue|minimumBerthDepth", Attr::DRVAL1, Sense::Room);
const GREATEST_DEPTH: Property = metres("", "depthRangeMaximumValue", Attr::DRVAL2, Sense::Context);
const DATUM: Property = property("datum", "verticalDatum", Attr::VERDAT, Sense::Datum);
const POSITION_ACCURACY: Property =
    metres("accuracy of position", "horizontalPositionUncertainty", Attr::POSACC, Sense::PositionAccuracy);
const DEPTH_ACCURACY: Property = metres("accuracy of depth", "verticalUncertainty", Attr::SOUACC, Sense::DepthAccuracy);
const DOUBTFUL_POSITION: Property = property(
    "quality of position",
    "qualityOfHorizontalMeasurement",
    Attr::QUAPOS,
    Sense::Doubt(&[2, 3, 4, 5, 6, 7, 8, 9]),
);
const DOUBTFUL_DEPTH: Property =
    property("quality of depth", "qualityOfVerticalMeasurement", Attr::QUASOU, Sense::Doubt(&[3, 4, 8, 9]));
const WIDTH: Property = metres(
    "horizontal clearance",
    "horizontalClearanceFixed.horizontalClearanceValue|horizontalClearanceOpen.horizontalClearanceValue",
    Attr::HORCLR,
    Sense::Room,
);
const COLOUR: Property = property("colour", "colour", Attr::COLOUR, IDENTITY);
const GROUP: Property =
    property("signal group", "rhythmOfLight.signalGroup|signalGroup", Attr::SIGGRP, Sense::SignalGroup);
const PERIOD: Property = Property {
    unit: " s",
    ..property("period", "rhythmOfLight.signalPeriod|signalPeriod", Attr::SIGPER, Sense::Exact(Unsafe))
};
const OUT_OF_USE: Property = property("status", "status", Attr::STATUS, Sense::Doubt(&[4, 11, 18]));

pub static COVERAGE: Kind = kind(
    "coverage",
    Nature::Field,
    Grouping::Same,
    &[Row("coverage", "DataCoverage area", "M_COVR area CATCOV=1")],
    &[],
);

/// The rows of [`GROUND`] that hold no water come first.
pub const DRY_ROWS: usize = 2;

pub static GROUND: Kind = kind(
    "depth",
    Nature::Field,
    Grouping::Same,
    &[
        Row("land", "LandArea area", "LNDARE area"),
        Row(
            "floating structure",
            "Pontoon area, Hulk area, FloatingDock area",
            "PONTON area, HULKES area, FLODOC area",
        ),
        Row("unsurveyed area", "UnsurveyedArea area", "UNSARE area maybe"),
        Row("depth area", "DepthArea area", "DEPARE area"),
        Row("dredged area", "DredgedArea area", "DRGARE area"),
    ],
    &[Property { sense: Sense::Ground, ..LEAST_DEPTH }, GREATEST_DEPTH],
);

pub static ZONES: Kind = kind(
    "quality",
    Nature::Field,
    Grouping::Same,
    &[Row(
        "zone of confidence",
        "QualityOfBathymetricData area",
        "M_QUAL area CATZOC=1/2/3, M_QUAL area CATZOC!=1/2/3 maybe",
    )],
    &[
        property("category", "categoryOfZoneOfConfidenceInData", Attr::CATZOC, Sense::Zone),
        POSITION_ACCURACY,
        DEPTH_ACCURACY,
        context("depthRangeMinimumValue"),
        context("depthRangeMaximumValue"),
    ],
);

pub static SOUNDING_DATUM: Kind = kind(
    "datum",
    Nature::Field,
    Grouping::Same,
    &[Row("sounding datum", "SoundingDatum area", "M_SDAT area")],
    &[DATUM],
);

pub static HEIGHT_DATUM: Kind = kind(
    "datum",
    Nature::Field,
    Grouping::Same,
    &[Row("vertical datum", "VerticalDatumOfData area", "M_VDAT area")],
    &[DATUM],
);

pub static SOUNDINGS: Kind = kind(
    "sounding",
    Nature::Warning,
    Grouping::Alike(Unsafe),
    &[
        Row("sounding", "Sounding", "SOUNDG QUASOU!=5"),
        Row("sounding with no bottom found", "DepthNoBottomFound", "SOUNDG QUASOU=5"),
    ],
    &[DOUBTFUL_POSITION, DOUBTFUL_DEPTH, POSITION_ACCURACY, DEPTH_ACCURACY],
);

pub static DANGERS: Kind = kind(
    "danger",
    Nature::Warning,
    Grouping::Alike(Other),
    &[
        Row("rock", "UnderwaterAwashRock", "UWTROC"),
        Row("wreck", "Wreck", "WRECKS"),
        Row(
            "obstruction",
            "Obstruction categoryOfObstruction!=23, Obstruction point line categoryOfObstruction=23, \
             Pile area categoryOfPile=6 bare, Dam waterLevelEffect=3 bare",
            "OBSTRN CATOBS!=7",
        ),
        Row("foul ground", "FoulGround", "OBSTRN CATOBS=7"),
        Row("marine farm", "MarineFarmCulture", "MARCUL"),
    ],
    &[
        metres("depth", "valueOfSounding", Attr::VALSOU, Sense::DangerDepth),
        property("water level", "waterLevelEffect", Attr::WATLEV, Sense::WaterLevel),
        property("category", "categoryOfWreck", Attr::CATWRK, DETAIL),
        property("", "categoryOfObstruction", Attr::CATOBS, Sense::Context),
        property("", "expositionOfSounding", Attr::EXPSOU, Sense::Context),
        context("defaultClearanceDepth"),
        context("surroundingDepth"),
        DOUBTFUL_POSITION,
        DOUBTFUL_DEPTH,
        POSITION_ACCURACY,
        DEPTH_ACCURACY,
    ],
);

pub static RESTRICTIONS: Kind = kind(
    "restriction",
    Nature::Warning,
    Grouping::ByValue,
    &[Row("restriction", "", "")],
    &[property("", "restriction", Attr::RESTRN, Sense::Context)],
);

pub static DRAUGHTS: Kind = kind(
    "limit",
    Nature::Warning,
    Grouping::Same,
    &[Row("limit of draught", "", "")],
    &[Property { name: "value", sense: Sense::Room, lost: Unsafe, unit: " m", ..context("maximumPermittedDraught") }],
);

pub static SPEEDS: Kind = kind(
    "limit",
    Nature::Warning,
    Grouping::Same,
    &[Row("speed limit", "", "")],
    &[Property { name: "value", sense: Sense::Room, lost: Unsafe, unit: " knots", ..context("vesselSpeedLimit") }],
);

/// S-57 has no attribute for the clearances under a roof or blades, so they are read from its texts.
pub static ROOFS: Kind = kind(
    "clearance",
    Nature::Warning,
    Grouping::Same,
    &[Row(
        "clearance under a structure",
        "StructureOverNavigableWater verticalClearanceFixed.verticalClearanceValue=*, \
         WindTurbine verticalClearanceFixed.verticalClearanceValue=*",
        "",
    )],
    &[Property {
        name: "value",
        sense: Sense::Room,
        lost: Unsafe,
        unit: " m",
        ..context("verticalClearanceFixed.verticalClearanceValue")
    }],
);

static ACCURACIES: Kind = kind(
    "quality",
    Nature::Warning,
    Grouping::Same,
    &[Row("area of stated accuracy", "QualityOfNonBathymetricData area", "M_ACCY area")],
    &[POSITION_ACCURACY],
);

static CONTOURS: Kind = kind(
    "contour",
    Nature::Warning,
    Grouping::Same,
    &[Row("depth contour", "DepthContour", "DEPCNT")],
    &[metres("depth", "valueOfDepthContour", Attr::VALDCO, Sense::Room)],
);

static SWEPT_AREAS: Kind = kind(
    "depth",
    Nature::Assurance,
    Grouping::Same,
    &[Row("swept area", "SweptArea", "SWPARE")],
    &[Property { lost: Cautious, ..LEAST_DEPTH }],
);

/// What the S-101 Alert Catalogue counts as a hazard or as part of the safety contour, and has no depth.
static STRUCTURES: Kind = kind(
    "danger",
    Nature::Warning,
    Grouping::Apart,
    &[
        Row("islet", "LandArea point line", "LNDARE point line"),
        Row(
            "floating structure",
            "Pontoon line, Hulk point, FloatingDock point line",
            "PONTON line, HULKES point, FLODOC line",
        ),
        Row(
            "fixed structure",
            "Pile categoryOfPile!=6, Pile point line categoryOfPile=6, Dolphin, Bollard, ShorelineConstruction, \
             CableSubmarine categoryOfCable=9, BuiltUpArea point inTheWater=true, Building inTheWater=true, \
             Landmark inTheWater=true, SiloTank inTheWater=true, WindTurbine inTheWater=true, \
             FortifiedStructure inTheWater=true, Crane inTheWater=true",
            "PILPNT, MORFAC CATMOR!=7, SLCONS, BCNSPP maybe",
        ),
        Row("platform", "OffshorePlatform", "OFSPLF"),
        Row("pylon", "PylonBridgeSupport", "PYLONS"),
        Row("causeway", "Causeway", "CAUSWY"),
        Row("dam", "Dam", "DAMCON line area, DAMCON point maybe"),
        Row("fishing facility", "FishingFacility", "FSHFAC"),
        Row("ice area", "IceArea", "ICEARE"),
        Row("log pond", "LogPond", "LOGPON"),
        Row("oil barrier", "OilBarrier", "OILBAR"),
        Row("mangrove", "Obstruction area categoryOfObstruction=23", "VEGATN CATVEG=7/21 maybe, OBSTRN area maybe"),
        Row("sandwaves", "Sandwave", "SNDWAV"),
        Row("turbulence", "WaterTurbulence", "WATTUR"),
        Row("submarine cable", "CableSubmarine categoryOfCable!=9", "CBLSUB"),
        Row("pipeline", "PipelineSubmarineOnLand", "PIPSOL"),
    ],
    &[],
);

static OVERHEADS: Kind = kind(
    "clearance",
    Nature::Warning,
    Grouping::Apart,
    &[
        Row("bridge", "SpanFixed, SpanOpening, Bridge, Landmark categoryOfLandmark=26 maybe", "BRIDGE"),
        Row("overhead cable", "CableOverhead", "CBLOHD"),
        Row("overhead pipeline", "PipelineOverhead", "PIPOHD"),
        Row("conveyor", "Conveyor", "CONVYR"),
        Row("tunnel", "Tunnel", "TUNNEL"),
        Row("crane", "Crane point area, Crane line maybe", "CRANES"),
    ],
    &[
        metres("vertical clearance", "verticalClearanceFixed.verticalClearanceValue", Attr::VERCLR, Sense::Room),
        metres("closed clearance", "verticalClearanceClosed.verticalClearanceValue", Attr::VERCCL, Sense::Room),
        metres("open clearance", "verticalClearanceOpen", Attr::VERCOP, Sense::RoomIfLimited),
        metres("safe clearance", "verticalClearanceSafe.verticalClearanceValue", Attr::VERCSA, Sense::Room),
        WIDTH,
        DATUM,
    ],
);

static GATES: Kind = kind(
    "clearance",
    Nature::Warning,
    Grouping::Apart,
    &[Row("gate", "Gate", "GATCON")],
    &[metres("open clearance", "verticalClearanceOpen", Attr::VERCLR, Sense::RoomIfLimited), WIDTH, LEAST_DEPTH, DATUM],
);

static BASINS: Kind = kind(
    "clearance",
    Nature::Warning,
    Grouping::Apart,
    &[
        Row("canal", "Canal", "CANALS"),
        Row("dock", "DockArea", "DOCARE"),
        Row("lock", "LockBasin", "LOKBSN"),
        Row("dry dock", "DryDock", "DRYDOC"),
        Row("berth", "Berth", "BERTHS"),
    ],
    &[WIDTH, LEAST_DEPTH],
);

static BUOYAGE: Kind = kind(
    "aid",
    Nature::Guide,
    Grouping::Apart,
    &[
        Row("system of marks", "NavigationalSystemOfMarks", "M_NSYS ORIENT!=*"),
        Row("direction of buoyage", "LocalDirectionOfBuoyage orientationValue=* bare", "M_NSYS ORIENT=*"),
    ],
    &[property("system", "marksNavigationalSystemOf", Attr::MARSYS, IDENTITY)],
);

static MARKS: Kind = kind(
    "aid",
    Nature::Guide,
    Grouping::Alike(Unsafe),
    &[
        Row("lateral buoy", "LateralBuoy", "BOYLAT"),
        Row("cardinal buoy", "CardinalBuoy", "BOYCAR"),
        Row("isolated danger buoy", "IsolatedDangerBuoy", "BOYISD"),
        Row("safe water buoy", "SafeWaterBuoy", "BOYSAW"),
        Row("special buoy", "SpecialPurposeGeneralBuoy, EmergencyWreckMarkingBuoy", "BOYSPP"),
        Row("installation buoy", "InstallationBuoy", "BOYINB"),
        Row("mooring buoy", "MooringBuoy", "MORFAC CATMOR=7"),
        Row("lateral beacon", "LateralBeacon", "BCNLAT"),
        Row("cardinal beacon", "CardinalBeacon", "BCNCAR"),
        Row("isolated danger beacon", "IsolatedDangerBeacon", "BCNISD"),
        Row("safe water beacon", "SafeWaterBeacon", "BCNSAW"),
        Row("special beacon", "SpecialPurposeGeneralBeacon, Pile point maybe bare", "BCNSPP"),
        Row("light float", "LightFloat", "LITFLT"),
        Row("light vessel", "LightVessel", "LITVES"),
    ],
    &[
        property("side", "categoryOfLateralMark", Attr::CATLAM, IDENTITY),
        property("quadrant", "categoryOfCardinalMark", Attr::CATCAM, IDENTITY),
        property("shape", "buoyShape", Attr::BOYSHP, IDENTITY),
        property("shape", "beaconShape", Attr::BCNSHP, DETAIL),
        COLOUR,
        property("pattern", "colourPattern", Attr::COLPAT, DETAIL),
    ],
);

const SIGN: &[Property] = &[property("shape", "topmarkDaymarkShape", Attr::TOPSHP, IDENTITY), COLOUR];

/// In S-101 a topmark is an attribute, of any feature.
pub static TOPMARKS: Kind =
    Kind { each: &["topmark"], ..kind("aid", Nature::Guide, Grouping::Same, &[Row("topmark", "", "TOPMAR")], SIGN) };

static DAYMARKS: Kind = kind("aid", Nature::Guide, Grouping::Same, &[Row("daymark", "Daymark", "DAYMAR")], SIGN);

static LIGHTS: Kind = Kind {
    each: &["sectorCharacteristics", "lightSector"],
    ..kind(
        "aid",
        Nature::Guide,
        Grouping::Same,
        &[Row("light", "LightAllAround, LightSectored, LightFogDetector, LightAirObstruction", "LIGHTS")],
        &[
            COLOUR,
            property("character", "rhythmOfLight.lightCharacteristic|lightCharacteristic", Attr::LITCHR, IDENTITY),
            GROUP,
            PERIOD,
            bearing("first sector limit", "sectorLimit.sectorLimitOne.sectorBearing", Attr::SECTR1),
            bearing("second sector limit", "sectorLimit.sectorLimitTwo.sectorBearing", Attr::SECTR2),
            // UOC 12.8.6.5 leaves it out where the sector or a track shows it.
            Property {
                lost: Other,
                ..bearing("direction", "directionalCharacter.orientation.orientationValue", Attr::ORIENT)
            },
            Property {
                lost: Cautious,
                unit: " M",
                ..property("range", "valueOfNominalRange", Attr::VALNMR, Sense::Room)
            },
            property("visibility", "lightVisibility", Attr::LITVIS, Sense::Doubt(&[3, 5, 6, 7, 8])),
            OUT_OF_USE,
        ],
    )
};

static SIGNALS: Kind = kind(
    "aid",
    Nature::Guide,
    Grouping::Apart,
    &[Row("fog signal", "FogSignal", "FOGSIG"), Row("radar beacon", "RadarTransponderBeacon", "RTPBCN")],
    &[
        property("category", "categoryOfFogSignal", Attr::CATFOG, IDENTITY),
        property("category", "categoryOfRadarTransponderBeacon", Attr::CATRTB, IDENTITY),
        GROUP,
        PERIOD,
        bearing("first sector limit", "sectorLimit.sectorLimitOne.sectorBearing", Attr::SECTR1),
        bearing("second sector limit", "sectorLimit.sectorLimitTwo.sectorBearing", Attr::SECTR2),
    ],
);

/// S-57 has only a name for the type, so both sides are read as words.
pub static VIRTUAL_AIDS: Kind = kind(
    "aid",
    Nature::Guide,
    Grouping::Same,
    &[Row("virtual AIS aid", "VirtualAISAidToNavigation", "NEWOBJ point")],
    &[property("type", "virtualAISAidToNavigationType", Attr::CLSNAM, IDENTITY)],
);

static ROUTES: Kind = kind(
    "routeing",
    Nature::Guide,
    Grouping::Apart,
    &[
        Row("traffic lane", "TrafficSeparationSchemeLanePart", "TSSLPT"),
        Row("separation zone or line", "SeparationZoneOrLine", "TSEZNE, TSELNE"),
        Row("boundary of a traffic scheme", "TrafficSeparationSchemeBoundary", "TSSBND"),
        Row("traffic crossing", "TrafficSeparationSchemeCrossing", "TSSCRS"),
        Row("roundabout", "TrafficSeparationSchemeRoundabout", "TSSRON"),
        Row("deep water route", "DeepWaterRoutePart", "DWRTPT"),
        Row("centreline of a deep water route", "DeepWaterRouteCentreline", "DWRTCL"),
        Row("two-way route", "TwoWayRoutePart", "TWRTPT"),
        Row("recommended traffic lane", "RecommendedTrafficLanePart", "RCTLPT"),
        Row("recommended route", "RecommendedRouteCentreline", "RCRTCL"),
        Row("recommended track", "RecommendedTrack", "RECTRC"),
        Row("navigation line", "NavigationLine", "NAVLNE"),
        Row("fairway", "Fairway", "FAIRWY"),
        Row("archipelagic sea lane", "ArchipelagicSeaLaneArea", "ARCSLN"),
        Row("axis of an archipelagic sea lane", "ArchipelagicSeaLaneAxis", "ASLXIS"),
        Row("anchorage", "AnchorageArea, MooringArea", "ACHARE"),
    ],
    &[
        bearing("direction", "orientationValue|orientation.orientationValue", Attr::ORIENT),
        property("traffic flow", "trafficFlow", Attr::TRAFIC, IDENTITY),
        LEAST_DEPTH,
    ],
);

static TRAFFIC_AREAS: Kind = kind(
    "routeing",
    Nature::Warning,
    Grouping::Apart,
    &[
        Row("inshore traffic zone", "InshoreTrafficZone", "ISTZNE"),
        Row("precautionary area", "PrecautionaryArea", "PRCARE"),
        Row("calling-in point", "RadioCallingInPoint", "RDOCAL"),
        Row("ferry route", "FerryRoute", "FERYRT"),
    ],
    &[],
);

static SPECIAL_AREAS: Kind = kind(
    "area",
    Nature::Warning,
    Grouping::Apart,
    &[
        Row("restricted area", "RestrictedArea", "RESARE"),
        Row(
            "caution area",
            "CautionArea, DiscolouredWater, StructureOverNavigableWater, CollisionRegulationsLimit maybe, \
             Pile area categoryOfPile=6 maybe",
            "CTNARE",
        ),
        Row("military practice area", "MilitaryPracticeArea", "MIPARE"),
        Row("seaplane landing area", "SeaplaneLandingArea", "SPLARE"),
        Row("submarine transit lane", "SubmarineTransitLane", "SUBTLN"),
        Row("offshore production area", "OffshoreProductionArea", "OSPARE"),
        Row("cable area", "CableArea", "CBLARE"),
        Row("pipeline area", "SubmarinePipelineArea", "PIPARE"),
        Row("dumping ground", "DumpingGround", "DMPGRD"),
    ],
    // A safety zone, a minefield and the two kinds of sensitive sea area, of which an ECDIS gives its own warning.
    &[property("category", "categoryOfRestrictedArea", Attr::CATREA, Sense::Doubt(&[1, 14, 27, 28]))],
);

pub static KINDS: [&Kind; 28] = [
    &COVERAGE,
    &GROUND,
    &SWEPT_AREAS,
    &CONTOURS,
    &SOUNDINGS,
    &SOUNDING_DATUM,
    &HEIGHT_DATUM,
    &ZONES,
    &ACCURACIES,
    &DANGERS,
    &STRUCTURES,
    &OVERHEADS,
    &GATES,
    &BASINS,
    &ROOFS,
    &DRAUGHTS,
    &SPEEDS,
    &BUOYAGE,
    &MARKS,
    &TOPMARKS,
    &DAYMARKS,
    &LIGHTS,
    &SIGNALS,
    &VIRTUAL_AIDS,
    &ROUTES,
    &TRAFFIC_AREAS,
    &SPECIAL_AREAS,
    &RESTRICTIONS,
];

impl Kind {
    pub fn is(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }

    /// Its place in [`KINDS`].
    pub fn number(&self) -> usize {
        KINDS.iter().position(|kind| kind.is(self)).unwrap_or_default()
    }
}
