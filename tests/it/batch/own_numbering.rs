//! `numbering = "own"`, and taking over what is issued.

use super::scratch::Scratch;
use super::weeks::{CELL, OWN, buoyed, chart, disguised, noted};
use crate::updates::chart::{buoy, names};

const NOTHING: [&str; 0] = [];
const BASE: [&str; 1] = ["AA5ALPHA.000"];
const FIRST: [&str; 1] = ["AA5ALPHA.001"];

#[test]
fn each_run_issues_nothing_or_one_update_whatever_the_numbers_of_the_source() {
    let (office, seventh) = (Scratch::office(OWN), chart("edition = 7"));
    office.source(&[&seventh, &buoyed(&seventh, 40)]);
    assert_eq!(office.night(""), BASE);
    assert!(office.header(CELL).contains("EDTN 1 UPDN 0"));
    assert_eq!(office.night(""), NOTHING);

    office.source(&[&seventh, &buoyed(&seventh, 40), &buoyed(&seventh, 41), &buoyed(&seventh, 42)]);
    assert_eq!(office.night(""), FIRST);
    office.source(&[&buoyed(&chart("edition = 8"), 43)]);
    assert_eq!(office.night(""), ["AA5ALPHA.002"]);
    office.source(&[&buoyed(&chart("edition = 9"), 43)]);
    assert_eq!(office.night(""), NOTHING);

    office.source(&[&seventh]);
    for flags in ["", "--new-edition AA5ALPHA"] {
        office.try_night(flags).fails(&["edition 7, update 0, older than edition 8, update 0"]);
    }
    office.set("");
    office.source(&[&chart("")]);
    office.try_night("").fails(&["numbers of its own"]);
}

#[test]
fn a_new_profile_or_a_changed_text_needs_no_source_update() {
    let office = Scratch::office(OWN);
    office
        .source(&[&noted(&chart("")).with(10, buoy(40, 30, 3) + "featureName = { name = 'Ledge', language = 'eng' }")]);
    office.write("in/101AA00NOTE01.TXT", "Keep clear");
    office.night("");
    office.set(&format!("{OWN}\ntext.names_without_usage = true"));
    assert_eq!(office.night(""), FIRST);
    office.write("in/101AA00NOTE01.TXT", "Keep well clear");
    assert_eq!(office.night(""), ["AA5ALPHA.002", "AANOTE01.TXT"]);
    office.run("validate out").succeeds();
    assert_eq!(office.night(""), NOTHING);
}

#[test]
fn a_new_edition_is_made_where_an_update_cannot_do_the_job() {
    let (plain, cell) = (chart(""), "[cells.101AA00ALPHA]");
    let many = plain.edited(|chart| chart.soundings = (0..4500).map(|n| ((21 + n % 78, n / 78), 101)).collect());
    let foreign = plain.text() + "\n[[feature]]\nfoid = '540:1:1'\n" + &buoy(40, 30, 3);
    for (text, settings, flags, reason) in [
        (plain.edited(|chart| chart.width = 110).text(), String::new(), "", "the limit of its data moves"),
        (plain.with(10, buoy(40, 30, 3) + &names("Rock", "Βράχος")).text(), String::new(), "", "lexical level"),
        (many.text(), String::new(), "", "an update would take"),
        (foreign, String::new(), "", "agency number 540"),
        (plain.text(), format!("{cell}\nscale = 8000"), "", "from 1:12000 to 1:8000"),
        (plain.text(), format!("{cell}\nsounding_datum = 10"), "", "its sounding datum changes"),
        (plain.text(), String::new(), "--new-edition aa5alpha.000", "it was asked for"),
        (plain.text(), String::new(), "--new-edition 101AA00ALPHA", "it was asked for"),
    ] {
        let office = Scratch::office(OWN);
        office.source(&[&plain]);
        office.night("--no-validate");
        let (name, bytes) = s101_to_s57::testing::s101_sequence(&[&plain.text(), &text]).remove(1);
        office.write(&format!("in/{name}"), bytes);
        office.set(&format!("{OWN}\n{settings}"));
        assert_eq!(office.night(&format!("--no-validate {flags}")), BASE, "{reason}");
        assert!(office.header(CELL).contains("EDTN 2 UPDN 0"));
        office.assert_finds(CELL, "new-edition", reason);
        assert_eq!(office.night("--no-validate"), NOTHING, "{reason}");
    }
}

#[test]
fn a_new_edition_that_cannot_be_made_is_an_error() {
    let office = Scratch::office("");
    office.source(&[&chart("")]);
    office.try_night("--new-edition AA5ALPHA").fails(&["--new-edition needs `numbering = \"own\"`"]);
    office.set(OWN);
    office.try_night("--new-edition AA5ALPHO").fails(&["AA5ALPHO: --new-edition names it"]);
}

pub fn office_with_a_second_update_due() -> Scratch {
    let (office, plain) = (Scratch::office(OWN), chart(""));
    let states = [&plain, &buoyed(&plain, 40), &buoyed(&plain, 41)];
    for count in 1..=2 {
        office.source(&states[..count]);
        office.night("");
    }
    office.source(&states);
    office
}

#[test]
fn a_reissue_holds_only_what_is_issued_and_the_change_follows_it() {
    let office = office_with_a_second_update_due();
    assert_eq!(office.night("--reissue"), ["AA5ALPHA.000", "AA5ALPHA.002"]);
    assert!(office.dump("out", CELL).contains("EDTN 1 UPDN 1"));
    assert_eq!(office.night(""), NOTHING);
}

/// An office whose ships hold edition 4 from another tool, with a rock that the S-101 lacks.
pub fn office_with_a_cell_at_sea(settings: &str) -> Scratch {
    let office = Scratch::office("");
    let rock = "type = 'UnderwaterAwashRock'\npoint = '70 20'\nvalueOfSounding = 2\nwaterLevelEffect = 3";
    office.source(&[&chart("edition = 4").with(12, rock)]);
    office.try_night("").succeeds();
    office.write("issued/before/AA5ALPHA.000", disguised(office.read("out/ENC_ROOT/AA5ALPHA/AA5ALPHA.000")));
    office.set(settings);
    office
}

#[test]
fn the_cell_of_another_tool_is_taken_over_as_its_next_edition() {
    let (office, plain) = (office_with_a_cell_at_sea(OWN), chart(""));
    office.source(&[&plain]);
    assert_eq!(office.night(""), BASE);
    assert!(office.header(CELL).contains("EDTN 5 UPDN 0"));
    office.assert_finds(CELL, "cell-taken-over", "1 less safe, 0 more cautious");
    office.assert_finds(CELL, "take-over-less-safe", "rock");
    office.source(&[&plain, &buoyed(&plain, 40)]);
    assert_eq!(office.night(""), FIRST);
}

#[test]
fn a_cell_that_the_first_release_issued_is_continued_by_an_update() {
    let office = Scratch::office(&format!("{OWN}\ntext.separator = ' / '\ndredged_depth = 'none'"));
    office.write("in/101AA00HARBR.000", include_bytes!("../../../samples/101AA00HARBR.000"));
    office.write("first/ENC_ROOT/AA5HARBR/AA5HARBR.000", include_bytes!("released/AA5HARBR.000"));
    office.write("first/ENC_ROOT/CATALOG.031", include_bytes!("released/CATALOG.031"));
    office.write("first/.s101-to-s57/written.json", include_bytes!("released/written.json"));
    office.run("issue first --to issued").succeeds().says(&["Issued 1 cell"]);
    assert_eq!(office.night(""), ["AA5HARBR.001"]);
}

#[test]
fn the_default_numbering_says_when_own_numbering_is_needed() {
    let office = office_with_a_cell_at_sea("");
    office.source(&[&chart("")]);
    office.try_night("").fails(&["behind the issued cell", "numbering = \"own\""]);
    office.source(&[&chart("edition = 7")]);
    office.try_night("").succeeds();
    office.assert_finds(CELL, "edition-skipped", "numbering = \"own\"");
    office.assert_finds(CELL, "take-over-less-safe", "rock");
    office.source(&[&buoyed(&chart("edition = 4"), 40)]);
    assert_eq!(office.night(""), NOTHING);
    office.assert_finds(CELL, "issued-cell-unsafe", "numbering = \"own\"");
    assert_eq!(office.findings("out", CELL, "issued-cell-unsafe").len(), 1);
}
