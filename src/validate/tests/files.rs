//! Headers, records and fields, and the exchange set.

use super::encode::field;
use super::{breaks, passes, record_with};
use crate::s57::raw::Arc;
use crate::s57::{Class, Name};
use crate::validate::check::*;

/// Places in CATD.
const VOLM: usize = 4;
const IMPL: usize = 5;
const NLAT: usize = 8;
const CRCS: usize = 10;

breaks! {
    repeated_record_name: C3, |set| set.cell.first(Class::WRECKS).name = set.cell.first(Class::CBLSUB).name;
    unknown_record_name: C4, |set| set.cell.first(Class::WRECKS).name.kind = 99;
    record_id_of_zero: C5, |set| set.cell.first(Class::WRECKS).name.id = 0;
    foid_of_zero: C7, |set| set.cell.first(Class::WRECKS).foid.subdivision = 0;
    repeated_attribute: C8, |set| set.cell.tamper = |records| record_with(records, "ATTF").push(field("ATTF", "18|1"));
    arc_in_an_enc: C23, |set| set.cell.vector_of(Class::CBLSUB).arc = Some(Arc::Circular);
    wrong_sounding_factor: C26A, |set| set.cell.set("SOMF=100");
    deletion_in_a_base_cell: C26A, |set| set.cell.first(Class::WRECKS).instruction = 2;
    short_field: C27, |set| set.cell.tamper = |records| _ = record_with(records, "FOID")[1].1.pop();
    impossible_issue_date: C27, |set| set.cell.set("ISDT=20261301");
    wrong_count: E28, |set| set.cell.set("NOED=3");
    oversized_file: E502, |set| set.cell.set(&format!("COMT={}", "x".repeat(5 << 20)));
    other_horizontal_datum: C523, |set| set.cell.set("HDAT=1");
    depths_in_fathoms: C524, |set| set.cell.set("DUNI=2");
    accuracy_in_degrees: C525, |set| set.cell.set("PUNI=2");
    projected_coordinates: C526, |set| set.cell.set("COUN=2");
    heights_in_feet: C1513, |set| set.cell.set("HUNI=2");
    name_in_lower_case: C531, |set| set.cell.rename("AA5tests.000");
    name_of_another_purpose: C531, |set| set.cell.set("INTU=4");
    header_with_another_name: C531, |set| set.cell.set("DSNM=AA5OTHER.000");
    repeated_foid_field: C536, |set| set.cell.tamper = |records| record_with(records, "FOID").push(field("FOID", "1810|9|9"));
    unknown_profile: C539, |set| set.cell.set("PROF=3");
    no_parameters: C540A, |set| set.cell.tamper = |records| _ = records.remove(1);
    no_issue_date: C540A, |set| set.cell.set("ISDT=");
    product_description: C540B, |set| set.cell.set("PSDN=ENC");
    control_field_in_a_base_cell: C540B, |set| set.cell.tamper = |records| record_with(records, "FSPT").push(field("FSPC", "1|1|1"));
    face: C540B, |set| _ = set.cell.push(140);
    feature_before_the_edges: C555A, |set| set.cell.tamper = |records| records[2..].rotate_right(1);
    master_before_its_slave: C555A, |set| {
        set.lit_buoy("", "");
        set.cell.tamper = |records| records.last_chunk_mut::<2>().unwrap().reverse();
    };
    node_before_the_soundings: E555B, |set| set.cell.tamper = |records| records.swap(2, 3);
    planar_graph: C575, |set| set.cell.set("DSTR=3");
    wide_attribute_text: E520A, |set| set.cell.set("AALL=2");
    unknown_lexical_level: E520B, |set| set.cell.set("NALL=3");
    no_vertical_datum: C1504A, |set| set.cell.set("VDAT=");
    heights_above_low_water: E1504B, |set| set.cell.set("VDAT=23");
    no_sounding_datum: C1510A, |set| set.cell.set("SDAT=");
    depths_below_high_water: E1510B, |set| set.cell.set("SDAT=17");
    no_agency: C1518A, |set| set.cell.set("AGEN=");
    agency_that_is_not_registered: C1518A, |set| set.cell.set("AGEN=64000");
    accent_in_a_comment: E95, |set| set.cell.set("COMT=Été");
    national_text_of_one_byte_at_level_2: E520F, |set| {
        set.cell.set("NALL=2");
        set.give(Class::WRECKS, "OBJNAM=Hope; NOBJNM=Espoir");
    };
    attribute_text_of_two_bytes: E520D, |set| {
        set.cell.wide = Some("ATTF");
    };
    name_of_another_agency: C1518B, |set| set.cell.set("AGEN=540");
    issued_too_early: C1523B, |set| set.cell.set("ISDT=20251231");
    no_scale: C1549, |set| set.cell.set("CSCL=");
    connected_node_on_no_edge: C84A, |set| _ = set.cell.node(Name::CONNECTED_NODE, super::sketch::point("5 5"));

    absent_text_file: C1011, |set| set.give(Class::WRECKS, "TXTDSC=AAWRECK1.TXT");
    badly_named_reference: C1011, |set| set.give(Class::WRECKS, "TXTDSC=wreck.txt");
    no_catalogue: C1012, |set| set.tamper = Vec::clear;
    bad_volume_name: C1013, |set| set.tamper = |records| records[1][0].1[VOLM] = "DISK1".into();
    second_volume_of_one: C1013, |set| set.tamper = |records| records[1][0].1[VOLM] = "V02X01".into();
    volumes_counted_differently: C1013, |set| set.tamper = |records| records[1][0].1[VOLM] = "V01X02".into();
    text_file_on_a_volume_that_cannot_be: C1011, |set| {
        set.give(Class::WRECKS, "TXTDSC=AAWRECK1.TXT");
        set.tamper = |records| records.push(vec![field("CATD", "CD|9|AAWRECK1.TXT||V02X01|TXT|||||0|")]);
    };
    text_file_of_no_producer: C1015, |set| set.others.push(("00WRECK1.TXT", b"A note"));
    drawing: C1023, |set| set.others.push(("AAWRECK1.SVG", b"<svg/>"));
    picture_of_an_unknown_format: C1023, |set| set.give(Class::WRECKS, "PICREP=AAWRECK1.XYZ");
    other_root_folder: C1014, |set| set.folder = "CHARTS";
    listed_file_outside_the_set: C1014, |set| set.tamper = |records| records.push(vec![field("CATD", "CD|9|..\\AASECRET.TXT||V01X01|TXT|||||0|")]);
    badly_named_text_file: C1015, |set| set.others.push(("NOTE.TXT", b"A note"));
    wrong_checksum: C1016, |set| set.tamper = |records| records[1][0].1[CRCS] = "00000000".into();
    cell_without_limits: C1017, |set| set.tamper = |records| records[1][0].1[NLAT].clear();
    unlisted_file: C1017, |set| {
        set.others.push(("AAWRECK1.TXT", b"A note"));
        set.tamper = |records| _ = records.pop();
    };
    cell_listed_as_text: E1018, |set| set.tamper = |records| records[1][0].1[IMPL] = "ASC".into();
    picture_that_is_no_tiff: C1023, |set| set.others.push(("AAWRECK1.TIF", b"\x89PNG"));
    wrong_limits: C1024A, |set| set.tamper = |records| records[1][0].1[NLAT] = "0.1000002".into();
    update_with_other_limits: C1024B, |set| {
        set.update();
        set.tamper = |records| records[2][0].1[NLAT] = "0.2".into();
    };
}

passes! {
    support_files: |set| {
        set.give(Class::WRECKS, "TXTDSC=AAWRECK1.TXT; PICREP=AAWRECK1.TIF");
        set.others.extend([("AAWRECK1.TXT", &b"A note"[..]), ("PICTURES/AAWRECK1.TIF", b"II*\0")]);
    };
    checksum_with_the_least_significant_byte_first: |set| set.tamper = |records| {
        let crc = &mut records[1][0].1[CRCS];
        *crc = format!("{:08X}", u32::from_str_radix(crc, 16).unwrap().swap_bytes());
    };
    file_on_a_second_volume: |set| {
        set.give(Class::WRECKS, "TXTDSC=AAWRECK1.TXT");
        set.tamper = |records| {
            records.iter_mut().for_each(|record| record[0].1[VOLM] = "V01X02".into());
            records.push(vec![field("CATD", "CD|9|AAWRECK1.TXT||V02X02|TXT|||||0|")]);
        };
    };
}
