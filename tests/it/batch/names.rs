//! Where a cell's name comes from, and the settings of one cell.

use super::scratch::{Scratch, catalogue};
use super::weeks::{CELL, OWN, buoyed, chart, files};
use crate::updates::chart::{buoy, names};

fn rescaled(office: &Scratch, name: &str, edition: u32, scale: u32) {
    let text =
        chart(&format!("edition = {edition}")).text().replace("ALPHA", name).replace("= 12000", &format!("= {scale}"));
    let (name, bytes) = s101_to_s57::testing::s101_sequence(&[&text]).remove(0);
    office.write(&format!("in/{name}"), bytes);
}

fn describe(office: &Scratch, description: &str) {
    let element = format!("<description><gco:CharacterString>{description}</gco:CharacterString></description>");
    office.write("in/CATALOG.XML", catalogue(&[("101AA00ALPHA.000", &element)]));
}

#[test]
fn a_new_scale_does_not_rename_a_cell() {
    for (settings, name) in [("", "ALPHA"), (OWN, "ALPHA"), ("", "5ALPHA")] {
        let office = Scratch::office(settings);
        rescaled(&office, name, 1, 12_000);
        office.night("");
        rescaled(&office, name, 2, 45_000);
        assert_eq!(office.night(""), ["AA5ALPHA.000"]);
        office.assert_finds(CELL, "issued-identity-kept", "would make it AA4ALPHA");
        assert_eq!(office.night(""), [""; 0]);
    }
}

#[test]
fn a_cell_of_another_purpose_with_the_same_code_is_not_taken_for_it() {
    for settings in ["", OWN] {
        let office = Scratch::office(settings);
        rescaled(&office, "5ALPHA", 1, 12_000);
        office.night("");
        rescaled(&office, "4ALPHA", 3, 45_000);
        assert_eq!(office.night(""), ["AA4ALPHA.000"]);
    }
}

#[test]
fn the_profile_comes_first_then_what_is_issued_then_the_catalogue() {
    for settings in ["", OWN] {
        let (office, plain) = (Scratch::office(settings), chart(""));
        office.source(&[&plain]);
        describe(&office, "Alpha harbour;AA5TWIN1;");
        assert_eq!(office.night(""), ["AA5TWIN1.000"]);
        office.source(&[&plain, &buoyed(&plain, 40)]);
        assert_eq!(office.night(""), ["AA5TWIN1.001"]);
        describe(&office, ";AA5TWIN2;");
        assert_eq!(office.night(""), [""; 0]);

        office.set(&format!("{settings}\ncells.101AA00ALPHA.name = 'AA5CHOSE'"));
        office.try_night("").succeeds().says(&["which ships still hold: AA5TWIN1"]);
        assert_eq!(office.exchange_set("out")[0], "AA5CHOSE.000");
        office.assert_finds(
            "AA5CHOSE",
            "issued-cell-left",
            "action: The cell is now AA5CHOSE, but ships hold AA5TWIN1",
        );
    }
}

#[test]
fn only_one_whole_twin_gives_a_name() {
    for (description, doubts) in [(";AA5TWIN1p;", 1), (";AA4TWIN1;AA5TWIN2;", 1), (";n;", 0), ("AA5TWIN1", 0)] {
        let office = Scratch::office("");
        office.source(&[&chart("")]);
        describe(&office, description);
        assert_eq!(office.night(""), ["AA5ALPHA.000"]);
        assert_eq!(office.findings("out", CELL, "catalogue-names-unused").len(), doubts);
    }
}

#[test]
fn a_dataset_cannot_take_the_issued_cell_of_another_by_rule() {
    let office = Scratch::office(OWN);
    office.source(&[&chart("")]);
    office.night("");
    std::fs::remove_dir_all(office.path("in")).unwrap();
    rescaled(&office, "_ALPHA", 1, 12_000);
    office.try_night("").fails(&["which was issued from the dataset 101AA00ALPHA"]);
}

#[test]
fn the_profile_sets_the_datums_and_lexical_level_of_one_cell() {
    let office = Scratch::office("sounding_datum = 23\n[cells.101AA00ALPHA]\nsounding_datum = 10\nlexical_level = 2");
    let plain = chart("sounding_datum = 0");
    let named = plain.with(10, buoy(40, 30, 3) + &names("Rock", "Βράχος"));
    office.source(&[&plain, &named]);
    office.try_night("").succeeds();
    assert!(office.header(CELL).contains("SDAT 10"));
    office.assert_finds(CELL, "datum-assumed", "check: The source gives no usable sounding datum");
    assert_eq!(office.findings("out", CELL, "datum-assumed").len(), 1);
    assert_eq!(office.findings("out", CELL, "new-edition-needed"), [""; 0]);

    office.set("cells.101AA00ALPHA.lexical_level = 1");
    std::fs::remove_dir_all(office.path("in")).unwrap();
    office.write("in/101AA00ALPHA.000", &files(&[&named])[0].1);
    office.try_night("").succeeds();
    assert!(office.dump("out", CELL).contains("Brakhos") || office.dump("out", CELL).contains("Vrachos"));
}
