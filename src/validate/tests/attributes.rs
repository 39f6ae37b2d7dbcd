//! Classes, attributes and values.

use super::{LIGHT, SEA, Set, breaks, passes};
use crate::s57::{Attr, Class};
use crate::validate::check::*;
use crate::validate::rules::tables::prohibition;

const EAST: &str = "line 60 60, 80 60";
const VIRTUAL_AID: &str = "NEWOBJ CLSNAM=Virtual AtoN, Safe Water; CLSDEF=A Virtual object marking safe water; \
    INFORM=Virtual AtoN, Safe Water: A Virtual object marking safe water; \
    SYMINS=SY(BRTHNO01);SY(BOYSAW12);TX('V-AIS',3,2,2,'15110',2,0,CHMGD,11)";

fn light(set: &mut Set, attributes: &str) {
    set.add(&format!("{LIGHT}; {attributes}"), "point 20 20");
}

fn wreck(set: &mut Set, attributes: &str) {
    set.give(Class::WRECKS, attributes);
}

breaks! {
    wrong_primitive: C20A, |set| set.add("WRECKS WATLEV=3; VALSOU=7", EAST);
    prohibited_class: C504, |set| set.add("LAKSHR", EAST);
    unknown_class: C545, |set| set.add("999", EAST);
    skin_in_group_2: C518A, |set| set.cell.first(Class::LNDARE).group = 2;
    wreck_in_group_1: C518B, |set| set.cell.first(Class::WRECKS).group = 1;
    hidden_primitive: E1797, |set| set.add("RUNWAY", "point 20 20");
    unapproved_new_object: C566, |set| set.add(&VIRTUAL_AID.replace("BOYSAW12", "BOYSPP11"), "point 70 70");
    mandatory_attribute_absent: C507, |set| _ = set.cell.first(Class::WRECKS).attributes.remove(Attr::WATLEV);
    flashing_light_without_a_period: C507, |set| light(set, "LITCHR=2; SIGGRP=(1)");
    bridge_over_water_without_a_clearance: C507, |set| set.add("BRIDGE CATBRG=1", "line 40 60, 60 60");
    unknown_depth_range: E509, |set| set.give(Class::DEPARE, "DRVAL1=");
    prohibited_attribute: C511, |set| wreck(set, "SCAMAX=1000");
    unknown_attribute: C546, |set| wreck(set, "999=1");
    attribute_of_another_class: C547, |set| wreck(set, "BOYSHP=1");
    line_break: C551A, |set| wreck(set, "INFORM=one\ntwo");
    delete_character: E551B, |set| wreck(set, "INFORM=\x7f");
    accent_at_level_0: E520E, |set| {
        set.cell.set("AALL=0");
        wreck(set, "OBJNAM=Étoile");
    };
    dated_land: C553, |set| set.give(Class::LNDARE, "DATSTA=20260101");
    scale_minimum_on_land: C1554A, |set| set.give(Class::LNDARE, "SCAMIN=90000");
    scale_minimum_on_a_meta_object: C1554B, |set| set.give(Class::M_QUAL, "SCAMIN=90000");
    scale_minimum_at_the_compilation_scale: E1553, |set| wreck(set, "SCAMIN=22000");
    two_enumerated_values: C1679, |set| wreck(set, "WATLEV=3,4");
    two_depths: C1679, |set| wreck(set, "VALSOU=7,5");
    depth_in_words: C27, |set| wreck(set, "VALSOU=deep");
    padded_number: E512, |set| wreck(set, "VALSOU=07.50");
    bearing_over_360: E26B, |set| set.add("CURENT CURVEL=1; ORIENT=361", "point 70 70");
    value_that_s57_lacks: E2000, |set| wreck(set, "WATLEV=99");
    value_not_for_the_class: E2000, |set| light(set, "COLOUR=2");
    repeated_list_value: E567, |set| wreck(set, "QUASOU=1,1");
    date_with_dashes: C1515A, |set| set.give(Class::CBLSUB, "DATSTA=2026-01-01");
    source_date_in_words: E1515B, |set| wreck(set, "SORDAT=JULY2020");
    end_before_start: E46, |set| set.give(Class::CBLSUB, "DATSTA=20260201; DATEND=202601");
    season_of_one_day: E568, |set| light(set, "PERSTA=--0401; PEREND=--0401");
    season_without_an_end: E569, |set| light(set, "PERSTA=--04");
    season_without_a_start: E570, |set| light(set, "PEREND=--04");
    inverted_depth_range: E49, |set| set.give(Class::DEPARE, "DRVAL2=2");
    sector_without_an_end: E47A, |set| light(set, "SECTR1=10; SECTR2=");
    sector_of_no_width: E47B, |set| light(set, "SECTR1=0; SECTR2=360");
    colours_without_a_pattern: E508A, |set| set.add("PILPNT COLOUR=1,3", "point 70 70");
    pattern_of_one_colour: E508B, |set| set.add("PILPNT COLOUR=1; COLPAT=1", "point 70 70");
    national_name_alone: E522, |set| wreck(set, "NOBJNM=Espoir");
    national_information_alone: E572, |set| wreck(set, "NINFOM=Espoir");
    national_district_alone: E573, |set| set.add("PILBOP NPLDST=Brest", "point 70 70");
    national_file_alone: E574, |set| wreck(set, "NTXTDS=AAWRECK1.TXT");
    two_files: E1766, |set| wreck(set, "TXTDSC=AAWRECK1.TXT,AAWRECK2.TXT");
    long_information: E1798, |set| wreck(set, &format!("INFORM={}", "x".repeat(301)));
    group_without_brackets: E541B, |set| light(set, "LITCHR=2; SIGGRP=2; SIGPER=5");
    orientation_of_a_plain_light: E1751, |set| light(set, "ORIENT=90");
    fixed_light_with_a_period: E1752, |set| light(set, "SIGPER=5");
    orientation_and_a_sector: E1790A, |set| light(set, "CATLIT=1; ORIENT=90; SECTR1=89; SECTR2=91");
    datum_without_a_height: E1503, |set| light(set, "VERDAT=3");
    light_on_the_cells_datum: E1755, |set| light(set, "VERDAT=17; HEIGHT=9");
    buoyage_repeated: E513, |set| light(set, "MARSYS=1");
    vertical_datum_repeated: E1505, |set| set.add("M_VDAT VERDAT=17", SEA);
    sounding_datum_repeated: E1511, |set| set.add("M_SDAT VERDAT=23", SEA);
    scale_repeated: E1550, |set| set.add("M_CSCL CSCALE=22000", SEA);

    track_against_its_orientation: C1681, |set| set.add("RECTRC CATTRK=2; TRAFIC=3; ORIENT=270", EAST);
    deep_water_route_off_course: C1694, |set| set.add("DWRTCL CATTRK=2; TRAFIC=1; ORIENT=95.5", EAST);
    recommended_route_off_course: C1696, |set| set.add("RCRTCL CATTRK=2; TRAFIC=2; ORIENT=84", EAST);
    two_way_track_off_course: C1789A, |set| set.add("RECTRC CATTRK=2; TRAFIC=4; ORIENT=276", EAST);
    navigation_line_off_course: C1789B, |set| set.add("NAVLNE CATNAV=1; ORIENT=0", EAST);
}

passes! {
    virtual_aid: |set| set.add(VIRTUAL_AID, "point 70 70");
    unknown_mandatory_value: |set| wreck(set, "VALSOU=; WATLEV=");
    bridge_over_land: |set| set.add("BRIDGE", "line 20 60, 40 60");
    two_way_track_on_the_reciprocal: |set| set.add("RECTRC CATTRK=2; TRAFIC=4; ORIENT=275", EAST);
    track_across_north: |set| set.add("RECTRC CATTRK=2; TRAFIC=3; ORIENT=358", "line 60 20, 61 60");
    information_of_300_characters: |set| wreck(set, &format!("INFORM={}", "x".repeat(300)));
}

#[test]
fn every_prohibited_attribute_fires_its_own_check() {
    let mut numbers = std::collections::BTreeSet::new();
    for (class, attribute) in Class::all().flat_map(|class| Attr::all().map(move |attribute| (class, attribute))) {
        let Some(check) = prohibition(class, attribute) else { continue };
        Set::enc().assert_fires(check, |set| set.add(&format!("{class} {attribute}="), "point 70 70"));
        numbers.insert(check.number());
    }
    // Two from the text of S-58.
    assert_eq!(prohibition(Class::BERTHS, Attr::VERDAT).unwrap().number(), "1571");
    assert_eq!(prohibition(Class::TUNNEL, Attr::BURDEP).unwrap().number(), "1611");
    assert_eq!(numbers.len(), 75);
}

#[test]
fn only_the_values_that_annex_c_names_are_expected() {
    let expected = |object| {
        let faults = Set::enc().faults_after(|set| set.add(object, "line 10 10, 20 20"));
        faults.iter().map(|fault| (fault.check, fault.expected)).collect::<Vec<_>>()
    };
    // Annex C 6.14 names the condition of a railway, and 6.15 not that of a road.
    assert_eq!(expected("RAILWY CONDTN=2"), [(E2000, true)]);
    assert_eq!(expected("ROADWY CONDTN=3"), [(E2000, false)]);
    assert_eq!(expected("RAILWY CONDTN=9"), [(E2000, false)]);
}
