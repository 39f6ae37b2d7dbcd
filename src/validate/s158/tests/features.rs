//! Attributes and associations, alone and against a Feature Catalogue.

use super::set::Set;
use super::{breaks, passes};
use crate::s101::FeatureCatalogue;
use crate::validate::s158::check::*;

/// Gives the buoy and its fog signal some dates.
fn date(set: &mut Set, buoy: &str, signal: &str) {
    set.replace("colour = 3", &format!("colour = 3, {buoy}"));
    set.replace("id = \"horn\"", &format!("id = \"horn\"{}{signal}", if signal.is_empty() { "" } else { ", " }));
}

fn fixed(start: &str, end: &str) -> String {
    format!("fixedDateRange = {{ dateStart = '{start}', dateEnd = '{end}' }}")
}

fn season(start: &str, end: &str) -> String {
    format!("periodicDateRange = {{ dateStart = '----{start}', dateEnd = '----{end}' }}")
}

/// A line that runs due north.
fn route(set: &mut Set, code: &str, flow: u8, orientation: f64) {
    set.add(&[&format!("{code} line = '70 20, 70 60', trafficFlow = {flow}, orientationValue = {orientation}")]);
}

fn range(set: &mut Set, track: f64) {
    set.add(&[
        "NavigationLine id = 'line', line = '70 60, 70 90', orientation = { orientationValue = 180 }",
        &format!("RecommendedTrack id = 'track', line = '70 20, 70 60', trafficFlow = 4, orientationValue = {track}"),
        "RangeSystem links = 'RangeSystemAggregation theComponent line track'",
    ]);
}

fn qualities(set: &mut Set, zones: &str) {
    let quality = |id, range| format!("{{ type = 'SpatialQuality', id = '{id}', spatialAccuracy = {{ {range} }} }}, ");
    let records = [quality("old", fixed("", "20301231")), quality("new", fixed("20310101", ""))].concat();
    set.replace("information = [", &format!("information = [{records}"));
    let link = "QualityOfBathymetricDataComposition theQualityInformation old new";
    set.add(&[&format!(
        "QualityOfBathymetricData area = '50 0, 100 100', links = '{link}', zoneOfConfidence = [{zones}]"
    )]);
}

/// Turns on a Feature Catalogue that defines what the cell has, with one change to its text.
fn catalogue(set: &mut Set, old: &str, new: &str) {
    let coded = |group: &str, codes: &str| {
        format!(
            "<{group}>{}</{group}>",
            codes.split(' ').map(|code| format!("<it><code>{code}</code></it>")).collect::<String>()
        )
    };
    let once = "<multiplicity><lower>1</lower><upper>1</upper></multiplicity>";
    let bind = |element: &str, codes: &str| -> String {
        codes.split_whitespace().map(|code| format!("<{element}>{once}<attribute ref='{code}'/></{element}>")).collect()
    };
    let link = |kind: &str, association: &str, role: &str, target: &str| {
        format!(
            "<{kind}Binding>{once}<association ref='{association}'/><role ref='{role}'/><{kind}Type ref='{target}'/></{kind}Binding>"
        )
    };
    let object = |code: &str, primitive: &str, attributes: &str, links: &str| {
        let attributes = bind("attributeBinding", attributes);
        format!("<it><code>{code}</code>{attributes}{links}<permittedPrimitives>{primitive}</permittedPrimitives></it>")
    };
    let scales = "optimumDisplayScale maximumDisplayScale minimumDisplayScale";
    let depths = "depthRangeMinimumValue depthRangeMaximumValue";
    let simple = |codes: &str, kind: &str| -> String {
        let values = "<listedValues><it><code>3</code></it><it><code>4</code></it></listedValues>";
        codes
            .split(' ')
            .map(|code| format!("<it><code>{code}</code><valueType>{kind}</valueType>{values}</it>"))
            .collect()
    };
    let carries = link("feature", "StructureEquipment", "theEquipment", "FogSignal")
        + &link("information", "AdditionalInformation", "theInformation", "NauticalInformation");
    let text = [
        "<S100_FC_FeatureCatalogue><versionNumber>2.0.0</versionNumber><S100_FC_SimpleAttributes>".into(),
        simple(scales, "integer")
            + &simple(depths, "real")
            + &simple("colour", "enumeration")
            + &simple("text", "text"),
        "</S100_FC_SimpleAttributes><S100_FC_ComplexAttributes>".into(),
        format!("<it><code>information</code>{}</it></S100_FC_ComplexAttributes>", bind("subAttributeBinding", "text")),
        coded("S100_FC_Roles", "theEquipment theStructure theInformation"),
        coded("S100_FC_InformationAssociations", "AdditionalInformation"),
        coded("S100_FC_FeatureAssociations", "StructureEquipment"),
        format!(
            "<S100_FC_InformationTypes>{}</S100_FC_InformationTypes>",
            object("NauticalInformation", "", "information", "")
        ),
        "<S100_FC_FeatureTypes>".into(),
        object("DataCoverage", "surface", scales, ""),
        object("NavigationalSystemOfMarks", "surface", "", ""),
        object("LandArea", "surface", "", ""),
        object("DepthArea", "surface", depths, ""),
        object("Sounding", "pointSet", "", ""),
        object("FogSignal", "point", "", &link("feature", "StructureEquipment", "theStructure", "LateralBuoy")),
        object("LateralBuoy", "point", "colour", &carries),
        "</S100_FC_FeatureTypes></S100_FC_FeatureCatalogue>".into(),
    ];
    set.catalogues.push(FeatureCatalogue::parse(text.concat().replace(old, new).as_bytes()).unwrap());
}

fn catalogued(set: &mut Set, old: &str, new: &str) {
    set.replace(old, new);
    catalogue(set, "", "");
}

breaks! {
    a_point_and_a_line: C101_0016, |set| set.add(&["LandElevation point = '10 10', line = '20 20, 30 30'"]);
    a_wreck_of_no_kind_or_depth: C101_1005, |set| set.add(&["Wreck point = '70 70'"]);
    an_obstruction_of_no_depth_or_height: C101_1005, |set| set.add(&["Obstruction point = '70 70'"]);
    an_opening_bridge_of_no_kind: C101_1005, |set| set.add(&["Bridge line = '40 40, 60 40', openingBridge = true"]);
    a_flashing_light_of_no_period: C101_1005,
        |set| set.add(&["LightAllAround point = '10 10', rhythmOfLight = { lightCharacteristic = 2, signalGroup = '(1)' }"]);
    a_cable_over_water_of_no_clearance: C101_1005, |set| set.add(&["CableOverhead line = '40 40, 60 40'"]);
    a_note_that_says_nothing: C101_1005, |set| set.replace("information = { text = \"Seasonal\" }", &fixed("20260101", ""));
    equipment_before_its_structure: C101_1012, |set| date(set, &fixed("202602--", ""), &fixed("20260131", ""));
    equipment_earlier_in_the_season: C101_1012, |set| date(set, &season("1101", "0331"), &season("1001", "0331"));
    equipment_after_its_structure: C101_1013, |set| date(set, &fixed("", "20260101"), &fixed("", "20260102"));
    equipment_later_in_the_season: C101_1013, |set| date(set, &season("1101", "0331"), &season("1101", "0430"));
    equipment_with_no_start: C101_1014, |set| date(set, &fixed("20260101", ""), &fixed("", ""));
    equipment_with_no_opening: C101_1015, |set| date(set, &season("0401", "0930"), "");
    equipment_with_no_end: C101_1016, |set| date(set, &fixed("", "20260101"), "");
    equipment_with_no_closing: C101_1017, |set| date(set, &season("0401", "0930"), "");
    a_maximum_scale_below_the_optimum: C101_1023, |set| set.replace("= 4000", "= 12000");
    an_odd_optimum_scale: C101_1024, |set| set.replace("= 8000", "= 10000");
    an_odd_minimum_scale: C101_1024, |set| set.replace("= 45000", "= 50000");
    land_that_vanishes: C101_1040, |set| set.replace("\"LandArea\"", "'LandArea', scaleMinimum = 21999");
    no_coverage: C101_1054, |set| set.replace("DataCoverage", "QualityOfSurvey");
    no_buoyage_system: C101_1056, |set| set.replace("NavigationalSystemOfMarks", "QualityOfSurvey");
    a_limited_gate_of_no_clearance: C101_1182,
        |set| set.add(&["Gate point = '10 10', verticalClearanceOpen = { verticalClearanceUnlimited = false }"]);
    a_depth_and_a_default: C101_1229, |set| set.add(&["UnderwaterAwashRock point = '70 70', valueOfSounding = 2, defaultClearanceDepth = 0"]);
    an_unknown_depth_and_default: C101_1240, |set| set.add(&["Wreck point = '70 70', valueOfSounding = '', defaultClearanceDepth = ''"]);
    an_unknown_depth_and_no_default: C101_1240, |set| set.add(&["UnderwaterAwashRock point = '70 70', valueOfSounding = ''"]);
    a_wreck_of_a_depth_and_a_kind: C101_1251, |set| set.add(&["Wreck point = '70 70', valueOfSounding = 2, categoryOfWreck = ''"]);
    a_line_of_mangrove: C101_1254, |set| set.add(&["Obstruction line = '60 60, 70 70', categoryOfObstruction = 23, height = 2"]);
    a_depth_and_a_height: C101_1268, |set| set.add(&["MarineFarmCulture point = '70 70', valueOfSounding = 2, height = 1"]);
    a_leading_line_askew: C101_1279, |set| set.add(&["NavigationLine line = '70 20, 70 60', orientation = { orientationValue = 186 }"]);
    a_track_four_degrees_off: C101_1286, |set| route(set, "RecommendedTrack", 3, 4.0);
    a_two_way_track_askew: C101_1287, |set| route(set, "RecommendedTrack", 4, 174.0);
    a_track_off_its_leading_line: C101_1289, |set| range(set, 3.5);
    a_route_backwards: C101_1293, |set| route(set, "RecommendedRouteCentreline", 1, 180.0);
    a_two_way_route_askew: C101_1294, |set| route(set, "RecommendedRouteCentreline", 4, 6.0);
    a_deep_route_backwards: C101_1295, |set| route(set, "DeepWaterRouteCentreline", 2, 180.0);
    a_two_way_deep_route_askew: C101_1296, |set| route(set, "DeepWaterRouteCentreline", 4, 354.0);
    equipment_beside_its_structure: C101_1317, |set| set.replace("80 80", "80 81");
    two_qualities_for_one_zone: C101_1376, |set| qualities(set, &format!("{{ {} }}", fixed("", "20301231")));
    qualities_of_other_dates: C101_1376, |set| qualities(set, &format!("{{ {} }}, {{ {} }}", fixed("", "20291231"), fixed("20300101", "")));
    a_symbol_of_chart_one: C101_1408, |set| set.add(&["Chart1Feature point = '10 10'"]);
    a_sounding_of_no_depth: C101_2006, |set| set.add(&["Sounding point = '70 70'"]);

    a_feature_twice: E100_0002, |set| set.add(&["Pile point = '10 10', height = 2, colour = 1", "Pile point = '10 10', colour = 1, height = 2"]);
    a_feature_that_carries_itself: C100_0007, |set| set.edit(|it| it.features[6].associations[0].target = 7);
    an_association_twice: C100_0008, |set| set.repeat("FASC");
    missing_equipment: C100_0010, |set| set.put("FASC", "RRID", "90");
    missing_information: C100_0010, |set| set.put("INAS", "RRID", "90");
    missing_geometry: C100_0010, |set| set.put("SPAS", "RRID", "90");
    equipment_deleted_from_under_its_link: C100_0010, |set| set.update(&["FRID 100|6|6|2|2"]);
    a_note_on_itself: C100_0011, |set| set.replace("id = \"note\"", "id = 'note', links = 'AdditionalInformation theInformation note'");
    one_foid_for_two_things: C100_0056, |set| set.add(&["Road foid = 90, line = '10 10, 20 10'", "Railway foid = 90, line = '10 20, 20 20'"]);
    one_foid_for_two_points: C100_0057, |set| set.add(&["Pile foid = 90, point = '10 10'", "Pile foid = 90, point = '20 20'"]);

    an_undefined_type: C100_0001, |set| catalogued(set, "\"Sounding\"", "'Soundings'");
    an_undefined_attribute: C100_0001, |set| catalogued(set, "colour = 3", "colour = 3, color = 3");
    a_buoy_as_a_line: C100_0003, |set| catalogued(set, "point = \"80 80\", colour", "line = '80 80, 90 90', colour");
    a_buoy_of_no_colour: C100_0004, |set| catalogued(set, "colour = 3, ", "");
    a_buoy_of_two_colours: C100_0004, |set| catalogued(set, "colour = 3", "colour = [3, 4]");
    a_buoy_with_a_depth: C100_0004, |set| catalogued(set, "colour = 3", "colour = 3, depthRangeMinimumValue = 1");
    an_unlisted_colour: C100_0005, |set| catalogued(set, "colour = 3", "colour = 5");
    a_depth_with_a_comma: C100_0006, |set| catalogued(set, "Value = 5", "Value = '5,5'");
    equipment_in_the_wrong_role: C100_0012, |set| catalogued(set, "theEquipment", "theStructure");
    equipment_without_its_mandatory_structure: C100_0012, |set| { set.add(&["FogSignal point = '10 10'"]); catalogue(set, "", "") };
    an_undefined_attribute_code: C100_0094, |set| catalogue(set, "colour", "color");
    an_undefined_information_code: C100_0097, |set| catalogue(set, "NauticalInformation", "Note");
    an_undefined_feature_code: C100_0100, |set| catalogue(set, "LandArea", "Land");
    an_undefined_information_association: C100_0103, |set| catalogue(set, "AdditionalInformation", "More");
    an_undefined_feature_association: C100_0106, |set| catalogue(set, "StructureEquipment", "Carries");
    an_undefined_role: C100_0109, |set| catalogue(set, "theEquipment", "part");
}

passes! {
    the_cell_under_its_catalogue: |set| catalogue(set, "", "");
    an_unknown_mandatory_value: |set| catalogued(set, "colour = 3", "colour = ''");
    a_catalogue_of_another_edition_is_not_used: |set| { catalogue(set, "2.0.0", "1.2.0"); set.add(&["Pile point = '10 10'"]) };
    a_winter_within_a_winter: |set| date(set, &season("1101", "0331"), &season("0101", "02--"));
    a_track_three_degrees_off: |set| route(set, "RecommendedTrack", 3, 357.0);
    a_two_way_track_backwards: |set| route(set, "RecommendedTrack", 4, 184.0);
    a_track_along_its_leading_line: |set| range(set, 3.0);
    a_quality_for_each_zone: |set| qualities(set, &format!("{{ {} }}, {{ {} }}", fixed("20310101", ""), fixed("", "20301231")));
    an_unlimited_minimum_scale: |set| set.replace("= 45000", "= ''");
    a_cable_over_land: |set| set.add(&["CableOverhead line = '10 40, 50 40'"]);
    a_line_in_two_parts: |set| set.add(&["Road foid = 90, line = '10 10, 20 10'", "Road foid = 90, line = '10 20, 20 20'"]);
}
