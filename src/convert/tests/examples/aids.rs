//! Lights, marks and their equipment (sections 18 to 21).

use super::Chart;
use crate::s57::{Attr, Class};

#[test]
fn topmark_is_a_slave_with_its_structures_dates_18_1() {
    let chart = Chart::of(
        "{ type = 'CardinalBuoy', point = '1 1', fixedDateRange = { dateStart = '20260101' }, links = 'StructureEquipment theEquipment light',
           topmark = { topmarkDaymarkShape = 13, colour = 2, shapeInformation = { text = 'Cones' } } },
         { type = 'LightAllAround', id = 'light', point = '1 1', colour = 1, rhythmOfLight = { lightCharacteristic = 4 } }",
    );
    assert_eq!(chart.attributes(Class::TOPMAR), ["COLOUR=2 DATSTA=20260101 INFORM=Cones TOPSHP=13"]);
    assert_eq!(chart.related(chart.one(Class::BOYCAR)), ["LIGHTS", "TOPMAR"]);
}

#[test]
fn height_of_a_light_19_2() {
    for (length, text) in [("4.5", "Height of light 4.5 metres"), ("4.0", "Height of light 4 metres")] {
        let chart = Chart::single("LightAllAround", &format!("point = '1 1', verticalLength = {length}"));
        assert_eq!(chart.value(Class::LIGHTS, Attr::INFORM), Some(text));
    }
}

#[test]
fn a_light_for_each_sector_19_3() {
    let limits = |one, two| {
        format!(
            "sectorLimit = {{ sectorLimitOne = {{ sectorBearing = {one} }}, sectorLimitTwo = {{ sectorBearing = {two} }} }}"
        )
    };
    let keys = format!(
        "point = '1 1', height = 12, information = {{ text = 'General' }}, sectorCharacteristics = [
            {{ lightCharacteristic = 1, lightSector = [{{ colour = 3, {} }}, {{ colour = 4, {}, sectorInformation = {{ text = 'Own' }} }}] }},
            {{ lightCharacteristic = 7, signalGroup = '(1)', signalPeriod = 4, lightSector = {{ colour = 1,
               directionalCharacter = {{ moireEffect = true, orientation = {{ orientationValue = 45 }} }} }} }}]",
        limits(10, 40),
        limits(50, 80),
    );
    assert_eq!(
        Chart::single("LightSectored", &keys).attributes(Class::LIGHTS),
        [
            "CATLIT=1,16 COLOUR=1 HEIGHT=12 INFORM=General LITCHR=7 ORIENT=45 SIGGRP=(1) SIGPER=4",
            "COLOUR=3 HEIGHT=12 INFORM=General LITCHR=1 SECTR1=10 SECTR2=40",
            "COLOUR=4 HEIGHT=12 INFORM=Own LITCHR=1 SECTR1=50 SECTR2=80",
        ]
    );
}

#[test]
fn signal_groups_join_in_order_27_162() {
    let keys = "point = '1 1', rhythmOfLight = { lightCharacteristic = 25, signalGroup = ['(6)', '(1)'] }";
    assert_eq!(Chart::single("LightAllAround", keys).value(Class::LIGHTS, Attr::SIGGRP), Some("(6)(1)"));
}

#[test]
fn a_general_warning_mark_only_where_the_category_is_mandatory_27_67() {
    let keys = "point = '1 1', categoryOfSpecialPurposeMark = 57";
    assert_eq!(
        Chart::single("SpecialPurposeGeneralBuoy", keys).attributes(Class::BOYSPP),
        ["BOYSHP= CATSPM=27 COLOUR= INFORM=Ice mark"]
    );
    assert_eq!(Chart::single("Daymark", keys).attributes(Class::DAYMAR), ["COLOUR= INFORM=Ice mark TOPSHP="]);
}

#[test]
fn physical_ais_is_a_text_on_its_structure_21_2() {
    let chart = Chart::of(
        "{ type = 'SafeWaterBuoy', point = '1 1', links = 'StructureEquipment theEquipment ais' },
         { type = 'PhysicalAISAidToNavigation', id = 'ais', point = '1 1', mMSICode = '995031014' }",
    );
    assert_eq!(
        chart.attributes(Class::BOYSAW),
        ["BOYSHP= COLOUR= INFORM=Automatic Identification System (AIS) aid to navigation"]
    );
}

#[test]
fn virtual_aids_27_199() {
    let aids = [
        ("North Cardinal", "which indicates navigable water lies northwards", "BCNCAR01"),
        ("East Cardinal", "which indicates navigable water lies eastwards", "BCNCAR02"),
        ("South Cardinal", "which indicates navigable water lies southwards", "BCNCAR03"),
        ("West Cardinal", "which indicates navigable water lies westwards", "BCNCAR04"),
        ("Port Lateral", "marking the port side of a channel", "BOYLAT24"),
        ("Starboard Lateral", "marking the starboard side of a channel", "BOYLAT13"),
        ("Port Lateral", "marking the port side of a channel", "BOYLAT23"),
        ("Starboard Lateral", "marking the starboard side of a channel", "BOYLAT14"),
        ("Isolated Danger", "marking an isolated danger", "BCNISD21"),
        ("Safe Water", "marking safe water", "BOYSAW12"),
        ("Special Purpose", "used to mark an area or feature referred to in nautical documents", "BOYSPP11"),
        ("Emergency Wreck Marking", "marking a wreck", "BOYSPP11"),
    ];
    for (kind, (name, purpose, symbol)) in (1..).zip(aids) {
        let chart = Chart::single(
            "VirtualAISAidToNavigation",
            &format!("point = '1 1', virtualAISAidToNavigationType = {kind}"),
        );
        let (name, definition) = (format!("Virtual AtoN, {name}"), format!("A Virtual object {purpose}"));
        let symbols = format!("SY(BRTHNO01);SY({symbol});TX('V-AIS',3,2,2,'15110',2,0,CHMGD,11)");
        // S-58 566 and 562 know the class by a shorter name than Annex C does.
        let (class, rest) = (name.replace("Emergency ", ""), if kind == 12 { " Emergency wreck marking." } else { "" });
        let expected =
            format!("CLSDEF={definition} CLSNAM={class} INFORM={class}; {definition}.{rest} SYMINS={symbols}");
        assert_eq!(chart.attributes(Class::NEWOBJ), [expected]);
    }
}
