use super::*;
use crate::convert::derive::{HeaderError, cell_name};
use crate::profile::CellSettings;
use crate::s101::describe;

fn named(name: &str, keys: &str, profile: &Profile) -> Chart {
    Chart::with(&format!("name = '{name}'"), &area("DataCoverage", "0 0, 10 10", keys), profile)
}

fn overriding(name: Option<&str>, purpose: Option<u8>) -> Profile {
    let cell = CellSettings { name: name.map(String::from), purpose, ..CellSettings::default() };
    Profile { cells: [("101AA00TEST".into(), cell)].into(), ..Profile::default() }
}

#[test]
fn the_header_follows_the_source() {
    let header = "name = '10100GB_X01NW.000'\nedition = 7\nupdate = 3\ndate = '20250304'";
    let cell = Chart::with(header, &sea(), &Profile::default()).0.cell;
    let header = &cell.header;
    assert_eq!((header.name.as_str(), header.purpose, header.agency), ("GB5X01NW.000", 5, 540));
    assert_eq!((header.edition, header.update, header.comment.as_str()), (7, 3, "STED:3.1.3;"));
    assert_eq!([&header.issue_date, &header.update_application_date], ["20250304"; 2]);
    assert_eq!(cell.parameters.compilation_scale, 12_000);
}

#[test]
fn the_purpose_is_the_drawing_index_or_else_by_scale() {
    let purpose = |keys: &str| named("101AA00TEST.000", keys, &Profile::default()).0.cell.header.purpose;
    let scales = [3_999, 4_000, 21_999, 22_000, 89_999, 90_000, 349_999, 350_000, 1_499_999, 1_500_000];
    assert_eq!(scales.map(|scale| purpose(&format!("optimumDisplayScale = {scale}"))), [6, 5, 5, 4, 4, 3, 3, 2, 2, 1]);
    assert_eq!(purpose("optimumDisplayScale = 12000, drawingIndex = 3"), 3);
    assert_eq!(purpose("optimumDisplayScale = 12000, drawingIndex = 9"), 5);
    assert_eq!(purpose("maximumDisplayScale = 90000"), 3);
}

#[test]
fn a_purpose_in_the_name_is_reported_and_not_followed() {
    let chart = named("101US005VA17M.000", "optimumDisplayScale = 45000", &Profile::default());
    assert_eq!(chart.0.cell.header.name, "US4VA17M.000");
    assert_eq!(chart.findings(&kinds::PURPOSE_IN_DOUBT).len(), 1);
}

#[test]
fn the_profile_overrides_name_purpose_and_agency() {
    let identity = |profile: Profile| {
        let chart = named("101AA00TEST.000", "optimumDisplayScale = 12000", &profile);
        let mismatches = chart.findings(&kinds::AGENCY_MISMATCH).len();
        let header = chart.0.cell.header;
        (header.name, header.purpose, header.agency, mismatches)
    };
    assert_eq!(identity(overriding(None, Some(2))), ("AA2TEST0.000".into(), 2, 1810, 0));
    assert_eq!(identity(overriding(Some("FR612345"), None)), ("FR612345.000".into(), 6, 170, 0));
    let producer = Profile { producer_code: Some("NO".into()), ..Profile::default() };
    assert_eq!(identity(producer), ("NO5TEST0.000".into(), 5, 340, 0));
    assert_eq!(identity(Profile { agency_code: Some(540), ..Profile::default() }), ("AA5TEST0.000".into(), 5, 540, 1));
}

#[test]
fn a_producer_code_of_four_letters_gives_way_to_the_features_agency() {
    assert_eq!(
        named("101CCOMTEST.000", "optimumDisplayScale = 12000", &Profile::default()).0.cell.header.name,
        "AA5TEST0.000"
    );
}

#[test]
fn a_name_that_cannot_be_made_is_an_error() {
    let name = |description, profile| cell_name(&describe(description).unwrap(), &profile);
    assert_eq!(name("name = ''", Profile::default()), Err(HeaderError::NoName));
    assert!(matches!(name("name = 'chart'", Profile::default()), Err(HeaderError::NoProducer { .. })));
    assert!(matches!(name("", overriding(Some("FR612345"), Some(5))), Err(HeaderError::BadName { .. })));
}

#[test]
fn unusable_header_values_are_replaced_and_reported() {
    let chart =
        Chart::with("edition = 0\ndate = '20261340'", &area("DataCoverage", "0 0, 1 1", ""), &Profile::default());
    let cell = &chart.0.cell;
    assert_eq!(
        (cell.header.edition, cell.header.issue_date.as_str(), cell.parameters.compilation_scale),
        (1, "20261201", 90_000)
    );
    assert_eq!([&kinds::HEADER_VALUE_REPLACED, &kinds::SCALE_UNKNOWN].map(|kind| chart.findings(kind).len()), [2, 1]);
}

#[test]
fn the_profile_sets_the_scale_and_leaves_the_name() {
    let text = b"version = 1\n[cells]\n101AA00TEST = { scale = 22000 }";
    let profile = crate::profile::Document::parse("office.toml", text).unwrap().profile;
    let chart = named("101AA00TEST.000", "maximumDisplayScale = 12000", &profile);
    assert_eq!((chart.0.cell.parameters.compilation_scale, chart.0.cell.header.purpose), (22_000, 5));
    assert!(chart.all(Class::M_CSCL).is_empty() && chart.findings(&kinds::SCALE_UNKNOWN).is_empty());
}
