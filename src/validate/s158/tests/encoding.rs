//! The encoding of a base dataset and of its updates.

use super::set::{BASE, Set, parse};
use super::{breaks, passes};
use crate::validate::s158::check::*;

/// Gives a code table another row, with the code or the number of its first.
fn relist(set: &mut Set, tag: &str, same_code: bool) {
    let rows = set.values(tag);
    rows.extend(if same_code { [rows[0].clone(), "99".into()] } else { ["other".into(), rows[1].clone()] });
}

fn define(set: &mut Set, tag: &str, change: impl FnOnce(&mut crate::iso8211::Definition<'static>)) {
    change(set.definitions.iter_mut().find(|definition| definition.tag == tag).unwrap());
}

fn cancel(set: &mut Set) {
    set.update(&[]);
    set.put("DSID", "DSED", "0");
}

/// Feature 4 is the DepthArea, whose type is the fourth to get a number.
const DEPTH_AREA: &str = "FRID 100|4|4|2|3";

breaks! {
    eleven_megabytes: C101_0009, |set| set.put("DSID", "DSAB", &"x".repeat(11 << 20));
    a_geodesic: C101_0014, |set| set.put("SEGH", "INTP", "3");
    an_arc_that_the_reader_refuses: C101_0014, |set| set.put("SEGH", "INTP", "7");
    a_least_scale: C101_0015, |set| set.put("SPAS", "SMIN", "45000");
    a_greatest_scale: C101_0015, |set| set.put("SPAS", "SMAX", "1000");
    a_base_named_as_an_update: C101_0021, |set| set.datasets[0].0 = BASE.replace(".000", ".002");
    an_update_with_another_number: C101_0021, |set| { set.update(&[]); set.datasets[1].0 = BASE.replace(".000", ".002") };
    an_update_from_the_past: C101_2005, |set| { set.update(&[]); set.put("DSID", "DSRD", "20251231") };
    coordinates_after_a_deletion: C101_2008, |set| set.update(&["MRID 115|1|2|3; COCC 2|1|1; C2IL 5|5"]);
    no_components: C101_2010, |set| set.update(&["CCID 125|90|1|1"]);
    components_in_a_deletion: C101_2011, |set| set.update(&["CCID 125|1|2|2; CUCO 120|1|1"]);
    components_without_control: C101_2012, |set| set.update(&["CCID 125|1|2|3; CUCO 120|1|1"]);
    control_in_an_insertion: C101_2013, |set| set.update(&["CCID 125|90|1|1; CCOC 1|1|1; CUCO 120|1|1"]);
    components_after_a_deletion: C101_2014, |set| set.update(&["CCID 125|1|2|3; CCOC 2|1|1; CUCO 120|1|1"]);
    too_few_components: C101_2015, |set| set.update(&["CCID 125|1|2|3; CCOC 1|1|2; CUCO 120|1|1"]);
    a_component_past_the_end: C101_2016, |set| set.update(&["CCID 125|1|2|3; CCOC 3|9|1; CUCO 120|1|1"]);
    no_foid: C101_2017, |set| set.remove("FOID");
    a_foid_in_a_modification: C101_2018, |set| set.update(&[&format!("{DEPTH_AREA}; FOID 1810|4|1")]);
    a_cancellation_with_more: C101_2019, cancel;
    a_cancellation_with_an_edition: C101_2019, |set| { set.update(&[]); set.records()[0].truncate(1) };
    a_feature_before_the_points: C101_2020, |set| set.records()[2..].rotate_right(1);

    no_ends: C100_0044, |set| set.remove("PTAS");
    two_foids: C100_0052, |set| set.repeat("FOID");
    no_segment_header: C100_0053, |set| set.remove("SEGH");
    no_coordinate_systems: C100_0053, |set| set.records().remove(1);
    a_mask_on_a_point: C100_0054, |set| set.record("PRID").push(parse("MASK 120|1|1|1"));
    a_modification_of_nothing: C100_0055, |set| set.update(&[DEPTH_AREA]);
    a_structure_before_its_equipment: C100_0060, |set| set.edit(|it| it.features.swap(5, 6));
    a_new_record_of_version_two: C100_0061, |set| set.put("PRID", "RVER", "2");
    a_version_skipped: C100_0062, |set| set.update(&["PRID 110|1|3|3; C2IT 0|0"]);
    a_name_twice: C100_0063, |set| { let point = set.record("PRID").clone(); set.records().insert(3, point) };
    an_insertion_over_a_record: C100_0063, |set| set.update(&["PRID 110|1|1|1; C2IT 0|0"]);
    a_deletion_of_nothing: C100_0064, |set| set.update(&["PRID 110|90|2|2"]);
    two_system_records: C100_0065, |set| { let systems = set.record("CSID").clone(); set.records().insert(1, systems) };
    a_ring_of_no_usage: C100_0066, |set| set.put("RIAS", "USAG", "3");
    depths_in_centimetres: C100_0066, |set| set.put("DSSI", "CMFZ", "100");
    a_thirteenth_month: C100_0066, |set| set.put("DSID", "DSRD", "20261301");
    a_narrow_foid: C100_0067, |set| define(set, "FOID", |it| it.formats = "(3b12)");
    rings_that_do_not_repeat: C100_0067, |set| define(set, "RIAS", |it| it.labels = "RRNM!RRID!ORNT!USAG!RAUI");
    an_emoji: C100_0068, |set| set.replace("Seasonal", "\u{1f6a2}");
    latin_attributes: C100_0069, |set| define(set, "ATTR", |it| it.controls = "2600;&-A ");
    an_unlisted_attribute: C100_0070, |set| set.put("ATTR", "NATC", "99");
    an_index_from_two: C100_0071, |set| set.put("ATTR", "ATIX", "2");
    a_change_to_a_second_value: C100_0072, |set| set.update(&[&format!("{DEPTH_AREA}; ATTR 1|5|0|3|7")]);
    a_parent_that_comes_later: C100_0073, |set| set.put("ATTR", "PAIX", "2");
    a_modified_attribute_in_a_base: C100_0074, |set| set.put("ATTR", "ATIN", "3");
    record_zero: C100_0075, |set| set.put("FRID", "RCID", "0");
    the_same_information_twice: C100_0076, |set| set.repeat("INAS");
    an_unlisted_information_association: C100_0077, |set| set.put("INAS", "NIAC", "99");
    an_unlisted_information_role: C100_0078, |set| set.put("INAS", "NARC", "99");
    modified_information_in_a_base: C100_0080, |set| set.put("INAS", "IUIN", "3");
    information_miscounted: E100_0085, |set| set.put("DSSI", "NOIR", "0");
    points_miscounted: E100_0086, |set| set.put("DSSI", "NOPN", "0");
    multipoints_miscounted: E100_0087, |set| set.put("DSSI", "NOMN", "0");
    curves_miscounted: E100_0088, |set| set.put("DSSI", "NOCN", "0");
    composite_curves_miscounted: E100_0089, |set| set.put("DSSI", "NOXN", "0");
    surfaces_miscounted: E100_0090, |set| set.put("DSSI", "NOSN", "0");
    features_miscounted: E100_0091, |set| set.put("DSSI", "NOFR", "0");
    an_attribute_code_twice: C100_0092, |set| relist(set, "ATCS", true);
    an_attribute_number_twice: C100_0093, |set| relist(set, "ATCS", false);
    an_information_code_twice: C100_0095, |set| relist(set, "ITCS", true);
    an_information_number_twice: C100_0096, |set| relist(set, "ITCS", false);
    a_feature_code_twice: C100_0098, |set| relist(set, "FTCS", true);
    a_feature_number_twice: C100_0099, |set| relist(set, "FTCS", false);
    an_information_association_code_twice: C100_0101, |set| relist(set, "IACS", true);
    an_information_association_number_twice: C100_0102, |set| relist(set, "IACS", false);
    a_feature_association_code_twice: C100_0104, |set| relist(set, "FACS", true);
    a_feature_association_number_twice: C100_0105, |set| relist(set, "FACS", false);
    a_role_twice: C100_0107, |set| relist(set, "ARCS", true);
    a_role_number_twice: C100_0108, |set| relist(set, "ARCS", false);
    systems_miscounted: C100_0110, |set| set.put("CSID", "NCRC", "1");
    a_system_index_twice: C100_0111, |set| set.put("CRSH", "CRIX", "2");
    an_axis_twice: C100_0114, |set| set.values("CSAX").extend(["12".into(), "4".into()]);
    an_unlisted_information_type: C100_0117, |set| set.put("IRID", "NITC", "99");
    a_sounding_past_the_end: C100_0119, |set| set.update(&["MRID 115|1|2|3; COCC 2|2|2"]);
    too_few_soundings: C100_0120, |set| set.update(&["MRID 115|1|2|3; COCC 1|1|2; C3IL 2|5|5|5"]);
    depths_in_the_horizontal_system: C100_0121, |set| set.put("C3IL", "VCID", "1");
    a_point_that_gains_a_depth: C100_0124, |set| set.update(&["PRID 110|1|2|3; C3IT 2|0|0|5"]);
    soundings_with_and_without_depth: C100_0125, |set| set.record("MRID").push(parse("C2IL 5|5"));
    soundings_on_two_datums: C100_0126, |set| set.record("MRID").push(parse("C3IL 3|5|5|5"));
    a_second_segment_changed: C100_0137, |set| set.update(&["CRID 120|1|2|3; SECC 2|2|1"]);
    too_few_segments: C100_0138, |set| set.update(&["CRID 120|1|2|3; SECC 3|1|1"]);
    two_beginnings: C100_0139, |set| set.values("PTAS").extend(["110", "1", "1"].map(String::from));
    two_ends: C100_0140, |set| set.values("PTAS").extend(["110", "1", "2"].map(String::from));
    an_unlisted_feature_type: C100_0149, |set| set.put("FRID", "NFTC", "99");
    a_changed_foid: C100_0150, |set| set.update(&[&format!("{DEPTH_AREA}; FOID 1810|44|1")]);
    an_unlisted_feature_association: C100_0151, |set| set.put("FASC", "NFAC", "99");
    an_unlisted_feature_role: C100_0152, |set| set.put("FASC", "NARC", "99");
    a_modified_association_in_a_base: C100_0153, |set| set.put("FASC", "FAUI", "3");
    a_modified_mask_in_a_base: E100_0160, |set| set.put("MASK", "MUIN", "3");
    a_deletion_with_coordinates: C100_0162, |set| set.update(&["PRID 110|1|2|2; C2IT 0|0"]);
    another_datum: C100_0252, |set| set.put("CRSH", "CRSI", "4258");
    depths_in_feet: C100_0254, |set| set.put("CSAX", "AXUM", "5");
    an_update_skipped: C100_0287, |set| { set.update(&[]); set.update(&[]); set.datasets.remove(1) };
    an_update_of_another_edition: C100_0287, |set| { set.update(&[]); set.put("DSID", "DSED", "2.1") };
    a_name_in_lower_case: C100_0303, |set| set.datasets[0].0 = BASE.replace("TEST", "test");
}

passes! {
    a_sounding_added: |set| set.update(&["MRID 115|1|2|3; COCC 1|3|1; C3IL 2|200000|600000|55"]);
    a_cancellation: |set| { cancel(set); set.records()[0].truncate(1) };
    a_reissue_keeps_its_versions: |set| {
        set.put("DSID", "DSED", "1.3");
        set.put("PRID", "RVER", "2");
        set.datasets[0].0 = BASE.replace(".000", ".003");
    };
    either_null_scale: |set| { set.put("SPAS", "SMIN", "0"); set.put("SPAS", "SMAX", "4294967295") };
    an_association_at_both_ends: |set| {
        set.replace("colour = 3,", "colour = 3, id = 'buoy',");
        set.replace("id = \"horn\",", "id = \"horn\", links = 'StructureEquipment theStructure buoy',");
    };
}
