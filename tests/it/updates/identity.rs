//! Producer codes and agency numbers, new and issued.

use std::fs;

use super::chart::{Chart, buoy};
use super::{Office, Out, read};

/// A cell and one update.
fn states(name: &str) -> Vec<String> {
    let empty = Chart { header: format!("name = '{name}.000'"), ..Chart::default() };
    vec![empty.text(), empty.with(10, buoy(40, 30, 3)).text()]
}

fn converted_with(office: &Office, states: &[String], settings: &str) -> Out {
    let profile = office.folder().join("profile.toml");
    fs::write(&profile, format!("version = 1\n{settings}\n")).unwrap();
    office.convert(&office.source(states), &["--profile", profile.to_str().unwrap()])
}

#[test]
fn the_agency_number_comes_from_the_registers() {
    for (name, number) in [("101KR00TEST", 280), ("10100ICTEST", 2030), ("10100CZTEST", 60003), ("10100PATEST", 60005)]
    {
        let out = converted_with(&Office::new(), &states(name)[..1], "");
        assert!(read(&out.contents()).0.contains(&format!("AGEN {number}")), "{name}");
    }
}

#[test]
fn an_edition_keeps_the_agency_number_that_it_was_issued_with() {
    let (office, states) = (Office::new(), states("101KR00TEST"));
    let issued = converted_with(&office, &states[..1], "agency_code = 270");
    let expected = converted_with(&office, &states, "agency_code = 270").contents();
    let source = office.source(&states);
    let out = office.convert(&source, &["--issued", issued.path()]);
    assert_eq!(out.contents(), expected[1..]);
    assert_eq!(out.findings("issued-identity-kept").len(), 1);
    assert_eq!(out.findings("issued-cell-differs"), [""; 0]);
    assert!(
        read(&office.convert(&source, &["--issued", issued.path(), "--reissue"]).contents()).0.contains("AGEN 270")
    );

    let next = office.source(&[format!("edition = 2\n{}", states[0])]);
    assert!(read(&office.convert(&next, &["--issued", issued.path()]).contents()).0.contains("AGEN 280"));
}

#[test]
fn a_cell_keeps_the_name_that_it_was_issued_with() {
    let (office, states) = (Office::new(), states("101XYZWTEST"));
    let issued = converted_with(&office, &states[..1], "producer_code = 'XY'");
    let out = office.convert(&office.source(&states), &["--issued", issued.path()]);
    assert_eq!(out.extensions(), ["001"]);
    assert_eq!(out.files()[0].file_stem(), issued.files()[0].file_stem());
}
