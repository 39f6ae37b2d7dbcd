use super::*;

fn soundings(place: &str, datum: &str) -> String {
    area("SoundingDatum", place, &format!("verticalDatum = '{datum}'"))
}

fn heights(place: &str, datum: &str) -> String {
    area("VerticalDatumOfData", place, &format!("verticalDatum = '{datum}'"))
}

/// The header's SDAT, and each M_SDAT. Unless a test says otherwise, the source's header has 23.
fn sounding_datums(chart: &Chart) -> (u8, Vec<(&str, i64)>) {
    (chart.0.cell.parameters.sounding_datum, chart.areas(Class::M_SDAT, Attr::VERDAT))
}

#[test]
fn a_single_datum_goes_to_the_header() {
    let chart = Chart::of(&(sea() + &soundings("0 0, 10 10", "12") + &heights("0 0, 10 10", "17")));
    assert_eq!(sounding_datums(&chart), (12, vec![]));
    assert_eq!((chart.0.cell.parameters.vertical_datum, chart.all(Class::M_VDAT).len()), (17, 0));
    assert_eq!(chart.findings(&kinds::DATUM_CONFLICT).len(), 2);
}

#[test]
fn the_datum_with_most_area_wins() {
    let parts = [soundings("0 0, 3 10", "12"), soundings("3 0, 7 10", "23"), soundings("7 0, 10 10", "12")];
    assert_eq!(sounding_datums(&Chart::of(&(sea() + &parts.concat()))), (12, vec![("23", 40)]));
}

#[test]
fn water_without_a_datum_feature_keeps_the_headers_datum() {
    assert_eq!(sounding_datums(&Chart::of(&(sea() + &soundings("1 1, 3 3", "24")))), (23, vec![("24", 4)]));
    assert_eq!(sounding_datums(&Chart::of(&(sea() + &soundings("0 0, 8 10", "24")))), (24, vec![("23", 20)]));
}

#[test]
fn of_two_datums_for_one_place_the_smaller_area_wins() {
    let parts = [soundings("0 0, 4 10", "12"), soundings("4 0, 10 10", "23"), soundings("1 1, 3 3", "23")];
    let chart = Chart::of(&(sea() + &parts.concat()));
    assert_eq!((sounding_datums(&chart), chart.findings(&kinds::DATUM_OVERLAP).len()), ((23, vec![("12", 36)]), 1));
}

#[test]
fn land_needs_no_sounding_datum() {
    let skin = area("LandArea", "0 0, 8 10", "") + &depths("8 0, 10 10", 0.0, 5.0);
    let chart = Chart::of(&(coverage("0 0, 10 10", 12_000) + &skin + &soundings("7 0, 10 10", "12")));
    assert_eq!(sounding_datums(&chart), (12, vec![]));
}

#[test]
fn the_profiles_default_does_not_restate_an_area() {
    let profile = Profile { sounding_datum: Some(10), ..Profile::default() };
    assert_eq!(
        sounding_datums(&Chart::with("", &(sea() + &soundings("0 0, 10 10", "12")), &profile)),
        (10, vec![("12", 100)])
    );
    assert_eq!(sounding_datums(&Chart::with("", &sea(), &profile)), (10, vec![("23", 100)]));
    assert_eq!(sounding_datums(&Chart::with("sounding_datum = 0", &sea(), &profile)), (10, vec![]));
    let chart = Chart::with("sounding_datum = 21", &sea(), &profile);
    assert_eq!((sounding_datums(&chart), chart.findings(&kinds::DATUM_OVERRULED).len()), ((10, vec![]), 1));
}

#[test]
fn a_datum_that_s57_lacks_is_named_in_a_meta_object() {
    for (header, features) in [("", soundings("0 0, 10 10", "44")), ("sounding_datum = 44", String::new())] {
        let chart = Chart::with(header, &(sea() + &features), &Profile::default());
        assert_eq!(chart.0.cell.parameters.sounding_datum, 24);
        assert_eq!(chart.attributes(Class::M_SDAT), ["INFORM=Vertical Datum = Baltic Sea chart datum 2000 VERDAT="]);
        assert_eq!(chart.findings(&kinds::DATUM_NOT_IN_S57).len(), 1);
    }
}

#[test]
fn unknown_and_unlikely_datums_need_action() {
    let unknown = Chart::with("vertical_datum = 0", &sea(), &Profile::default());
    assert_eq!((unknown.0.cell.parameters.vertical_datum, unknown.findings(&kinds::DATUM_UNKNOWN).len()), (24, 1));
    let partly = Chart::with("sounding_datum = 0", &(sea() + &soundings("1 1, 3 3", "12")), &Profile::default());
    assert_eq!((sounding_datums(&partly), partly.findings(&kinds::DATUM_UNKNOWN).len()), ((12, vec![("", 96)]), 1));
    let blank = Chart::of(&(sea() + &soundings("0 0, 10 10", "")));
    assert_eq!((sounding_datums(&blank), blank.findings(&kinds::DATUM_UNKNOWN).len()), ((23, vec![]), 1));
    let high_water = Chart::with("sounding_datum = 21", &sea(), &Profile::default());
    assert_eq!((sounding_datums(&high_water).0, high_water.findings(&kinds::DATUM_UNUSUAL).len()), (21, 1));
}

#[test]
fn an_object_keeps_its_datum_only_where_another_would_apply() {
    let areas = sea() + &heights("0 0, 7 10", "3") + &heights("7 0, 10 10", "17");
    let light = |at, datum| {
        let light = format!("{{ type = 'LightAllAround', point = '{at}', height = 9, verticalDatum = {datum} }}");
        Chart::of(&(areas.clone() + &light)).value(Class::LIGHTS, Attr::VERDAT).is_some()
    };
    assert_eq!([light("1 1", 3), light("8 1", 17)], [false; 2]);
    assert_eq!([light("1 1", 17), light("8 1", 3), light("7 1", 3), light("7 1", 17)], [true; 4]);
    let cable = |line| {
        let keys = "verticalDatum = 3, verticalClearanceFixed = { verticalClearanceValue = 9 }";
        let cable = format!("{{ type = 'CableOverhead', line = '{line}', {keys} }}");
        Chart::of(&(areas.clone() + &cable)).value(Class::CBLOHD, Attr::VERDAT).is_some()
    };
    assert_eq!([cable("1 1, 5 5"), cable("1 1, 9 5")], [false, true]);
}

#[test]
fn two_unknown_datums_are_not_called_one_where_ground_dries() {
    let chart = |features: &str| Chart::with("sounding_datum = 0\nvertical_datum = 0", features, &Profile::default());
    let drying = chart(&(coverage("0 0, 10 10", 12_000) + &depths("0 0, 10 10", -2.0, 0.0)));
    assert_eq!(drying.attributes(Class::M_VDAT), ["INFORM=Vertical Datum = unknown VERDAT="]);
    assert!(chart(&sea()).all(Class::M_VDAT).is_empty());
}
