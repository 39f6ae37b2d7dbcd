//! One thing that matters is changed, in a source or in its cell, and the cell is then disguised.

use super::disguises::{disguise, shake};
use super::*;

/// What to replace in the harbour, with what, what then differs, and its verdict when the changed harbour is the cell
/// and when it is the source.
const OF_SOURCE: &[(&str, &str, &str, &str)] = &[
    ("0 0, 100 100\", optimum", "0 0, 100 100 / 60 2, 70 6\", optimum", "coverage: presence", "unsafe unsafe"),
    ("\"LandArea\", area", "\"UnsurveyedArea\", area", "least depth", "unsafe cautious"),
    ("{ type = \"Pontoon\", area = \"10 84, 14 86\" },", "", "least depth", "unsafe cautious"),
    ("{ type = \"LandArea\", point = \"30 85\" },", "", "islet: presence", "unsafe cautious"),
    ("MinimumValue = 5,", "MinimumValue = 5.1,", "depth area: least depth", "unsafe cautious"),
    ("MinimumValue = 12.5", "MinimumValue = 13", "dredged area: least depth", "unsafe cautious"),
    ("MinimumValue = 14.5", "MinimumValue = 15", "swept area: least depth", "unsafe cautious"),
    ("valueOfDepthContour = 10", "valueOfDepthContour = 11", "depth contour: depth", "unsafe cautious"),
    ("21.5", "21.6", "sounding: depth", "unsafe cautious"),
    (", 30 10 8.5", "", "sounding: presence", "unsafe cautious"),
    (", qualityOfVerticalMeasurement = 3", "", "sounding: quality of depth", "unsafe cautious"),
    ("verticalDatum = 23", "verticalDatum = 3", "sounding datum: datum", "unsafe unsafe"),
    ("verticalDatum = 16", "verticalDatum = 3", "vertical datum: datum", "unsafe unsafe"),
    ("InData = 3", "InData = 2", "zone of confidence: category", "unsafe cautious"),
    ("Fixed = 700", "Fixed = 600", "zone of confidence: accuracy of position", "unsafe cautious"),
    ("Fixed = 25", "Fixed = 10", "area of stated accuracy: accuracy of position", "unsafe cautious"),
    ("9.4", "94", "wreck: depth", "unsafe cautious"),
    (", quality.qualityOfHorizontalMeasurement = 4", "", "wreck: quality of position", "unsafe cautious"),
    ("point = \"10 30\"", "point = \"10.1 30\"", "wreck: position", "unsafe unsafe"),
    ("waterLevelEffect = 4", "waterLevelEffect = 3", "rock: water level", "unsafe cautious"),
    (
        "valueOfSounding = \"\", waterLevelEffect = 4",
        "valueOfSounding = 3, waterLevelEffect = 4",
        "rock: safety contour at which an ECDIS warns",
        "unsafe cautious",
    ),
    ("6.1, water", "6.2, water", "obstruction: depth", "unsafe cautious"),
    ("46 31", "45.8 31", "obstruction: presence", "unsafe cautious"),
    ("21.3", "21.4", "bridge: vertical clearance", "unsafe cautious"),
    ("Value = 48", "Value = 50", "bridge: horizontal clearance", "unsafe cautious"),
    ("Value = 4.2", "Value = 5", "bridge: closed clearance", "unsafe cautious"),
    ("false, verticalClearanceValue = 38", "true", "bridge: open clearance", "unsafe cautious"),
    ("Value = 27", "Value = 29", "overhead cable: safe clearance", "unsafe cautious"),
    ("11.2", "11.5", "limit of draught: value", "unsafe cautious"),
    ("maximumPermittedDraught = 8.7, ", "", "limit of draught: presence", "unsafe cautious"),
    ("speedLimit = 9, speedUnits = 4", "speedLimit = 17, speedUnits = 2", "speed limit: value", "unsafe cautious"),
    ("SystemOf = 1", "SystemOf = 2", "system of marks: system", "unsafe unsafe"),
    ("point = \"20 50\"", "point = \"20 50.2\"", "lateral buoy: position", "unsafe unsafe"),
    ("\"LateralBuoy\"", "\"LateralBeacon\"", "kind", "unsafe unsafe"),
    ("CardinalMark = 1", "CardinalMark = 3", "cardinal buoy: quadrant", "unsafe unsafe"),
    ("[2, 6]", "[6, 2]", "cardinal buoy: colour", "unsafe unsafe"),
    ("colourPattern = 1", "colourPattern = 2", "cardinal buoy: pattern", "other other"),
    ("Shape = 13", "Shape = 14", "topmark: shape", "unsafe unsafe"),
    ("lightCharacteristic = 2", "lightCharacteristic = 8", "light: character", "unsafe unsafe"),
    ("\"(3)\"", "\"(2)\"", "light: signal group", "unsafe unsafe"),
    ("signalPeriod = 12", "signalPeriod = 10", "light: period", "unsafe unsafe"),
    ("Range = 7", "Range = 9", "light: range", "unsafe cautious"),
    ("Bearing = 355", "Bearing = 356", "light: second sector limit", "unsafe unsafe"),
    ("{ colour = 4,", "{ colour = 1,", "light: colour", "unsafe unsafe"),
    ("Type = 3", "Type = 1", "virtual AIS aid: type", "unsafe unsafe"),
    ("orientationValue = 15 ", "orientationValue = 195 ", "traffic lane: direction", "unsafe unsafe"),
    ("trafficFlow = 3", "trafficFlow = 4", "recommended track: traffic flow", "unsafe unsafe"),
    ("72 30, 78 65", "72 30, 75 47.5", "recommended track: presence", "unsafe unsafe"),
    ("[1, 7]", "[1]", "restriction: presence", "unsafe cautious"),
    ("92 30, 98 60", "92 30, 98 60 / 94 40, 94.2 40.2", "caution area: presence", "unsafe cautious"),
    ("20500630", "20500629", "fixed structure: period of display", "unsafe cautious"),
    ("20400101", "20400102", "period of display", "unsafe cautious"),
    ("----1015", "----1014", "lateral buoy: period of display", "unsafe unsafe"),
    ("89999", "59999", "rock: smallest scale of display", "unsafe cautious"),
    ("44999", "29999", "sounding: smallest scale of display", "unsafe cautious"),
];

/// A class, an attribute, its new value or `-` for none, and what then differs. With no attribute, the object goes.
const OF_CELL: &[(&str, &str, &str, &str)] = &[
    ("DRGARE", "DRVAL1", "", "cautious dredged area: least depth"),
    ("DRGARE", "INFORM", "-", "unsafe limit of draught: presence"),
    ("DRGARE", "", "", "unsafe dredged area: presence"),
    ("DEPCNT", "", "", "unsafe depth contour: presence"),
    ("SWPARE", "", "", "cautious swept area: presence"),
    ("OBSTRN", "", "", "unsafe obstruction: presence"),
    ("OBSTRN", "VALSOU", "", "cautious obstruction: safety contour at which an ECDIS warns"),
    ("OBSTRN", "SCAMIN", "17999", "unsafe obstruction: smallest scale of display"),
    ("UWTROC", "WATLEV", "2", "unsafe rock: water level"),
    ("WRECKS", "CATWRK", "1", "unsafe wreck: safety contour at which an ECDIS warns"),
    ("SOUNDG", "EXPSOU", "-", "unsafe sounding: safety contour at which an ECDIS warns"),
    ("M_QUAL", "POSACC", "5", "unsafe zone of confidence: accuracy of position"),
    ("CBLOHD", "VERCSA", "-", "unsafe overhead cable: safe clearance"),
    ("CBLOHD", "VERDAT", "3", "unsafe overhead cable: datum"),
    ("TOPMAR", "", "", "unsafe topmark: presence"),
    ("BOYCAR", "DATEND", "20451231", "unsafe cardinal buoy: period of display"),
    ("BOYCAR", "DATSTA", "20010101", "other cardinal buoy: period of display"),
    ("LIGHTS", "SECTR1", "-", "unsafe light: first sector limit"),
    ("RESARE", "RESTRN", "1,3,7", "cautious restriction: presence"),
    ("TSSLPT", "", "", "unsafe traffic lane: presence"),
];

/// Half the cells are shaken as well, so that no position is the same on both sides.
fn found_in_disguise(description: &str, mut cell: Cell, seed: usize) -> Vec<String> {
    disguise(&mut cell, seed as u64);
    if seed % 2 == 1 {
        shake(&mut cell, seed as u64);
    }
    found(description, &cell)
}

#[test]
fn each_change_to_a_source_is_reported_as_what_it_is() {
    let (original, mut wrong) = (converted(HARBOUR).cell, Vec::new());
    for (seed, &(old, new, what, verdicts)) in OF_SOURCE.iter().enumerate() {
        let description = changed(old, new);
        let as_cell = found_in_disguise(HARBOUR, converted(&description).cell, seed);
        let as_source = found_in_disguise(&description, original.clone(), seed + 1);
        for (found, verdict) in [as_cell, as_source].into_iter().zip(verdicts.split(' ')) {
            let is_expected = |it: &String| it.starts_with(verdict) && it.ends_with(what);
            let is_false_alarm = |it: &String| verdict != "unsafe" && it.starts_with("unsafe");
            if !found.iter().any(is_expected) || found.iter().any(is_false_alarm) {
                wrong.push(format!("{old} -> {new}: wanted {verdict} {what}, found {found:?}"));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

#[test]
fn each_change_to_a_cell_is_reported_as_what_it_is() {
    let (original, mut wrong) = (converted(HARBOUR).cell, Vec::new());
    for (seed, &(class, attribute, value, what)) in OF_CELL.iter().enumerate() {
        let (mut cell, class) = (original.clone(), Class::from_acronym(class).unwrap());
        match Attr::from_acronym(attribute) {
            None => cell.features.retain(|feature| feature.class != class),
            Some(attribute) => {
                for attributes in cell.features.iter_mut().filter(|it| it.class == class).map(|it| &mut it.attributes) {
                    if value == "-" { drop(attributes.remove(attribute)) } else { attributes.set(attribute, value) }
                }
            }
        }
        let found = found_in_disguise(HARBOUR, cell, seed);
        if !found.iter().any(|it| it == what)
            || !what.starts_with("unsafe") && found.iter().any(|it| it.starts_with("unsafe"))
        {
            wrong.push(format!("{class} {attribute} = {value}: wanted {what}, found {found:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
