//! The producer profile and its mapping overrides.

use super::scratch::{Scratch, dataset};

const FEATURES: &str = "{ type = 'AnchorageArea', point = '2 2', categoryOfAnchorage = 14 },
    { type = 'Crane', point = '3 3', categoryOfCrane = 6 }";

fn approach() -> Scratch {
    let scratch = Scratch::new();
    scratch.write("in/101AA00APPROACH.000", dataset("APPROACH", FEATURES));
    scratch
}

#[test]
fn the_example_profile_names_words_and_overrides() {
    let scratch = approach();
    let example = include_str!("../../../samples/profile.toml");
    scratch.write("clean.toml", example);
    scratch.convert("in -o out --profile clean.toml").succeeds();
    let dump = scratch.dump("out", "AA4APP01");
    assert!(dump.contains("Mouillage d'attente") && dump.contains("Goliath gantry crane"), "{dump}");

    let saved = format!("\u{feff}{}", example.replace('\n', "\r\n"));
    scratch.write("notepad.toml", saved.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    scratch.convert("in -o again --profile notepad.toml").succeeds();
    assert_eq!(scratch.files("again"), scratch.files("out"));
}

#[test]
fn exported_tables_change_nothing_until_they_are_edited() {
    let scratch = approach();
    scratch.convert("in -o plain").succeeds();
    scratch.run("mappings export office/rules").succeeds();
    scratch.write("office/profile.toml", "version = 1\nmapping_files = ['rules']");
    scratch.convert("in -o out --profile office/profile.toml").succeeds();
    assert_eq!(scratch.files("out"), scratch.files("plain"));

    let table = "office/rules/27-geo-attributes.toml";
    let edited = String::from_utf8(scratch.read(table)).unwrap().replace("Waiting anchorage", "Wait here");
    scratch.write(table, &edited);
    scratch.convert("in -o out --profile office/profile.toml").succeeds();
    let cell = &scratch.exchange_set("out")[0][..8];
    assert!(scratch.dump("out", cell).contains("Wait here"));
    scratch.run("mappings explain categoryOfAnchorage --profile office/profile.toml").succeeds().says(&["Wait here"]);

    scratch.run("mappings export office/rules").fails(&["27-geo-attributes.toml exists and differs"]);
    assert_eq!(scratch.read(table), edited.as_bytes());
}

#[test]
fn a_faulty_profile_stops_the_run_before_anything_is_written() {
    let scratch = approach();
    for (lines, message) in [
        ("[text]\nseperator = ';'", "p.toml, line 3: unknown key `seperator`; the nearest is `separator`"),
        (
            "text.optional.categoryOfCrain = false",
            "line 2: unknown key `categoryOfCrain`; the nearest is `categoryOfCrane`",
        ),
        (
            "text.national_wording.'Ferry Cable' = 'x'",
            "line 2: unknown key `Ferry Cable`; the nearest is `Ferry cable`",
        ),
        ("[mappings.feature.Landmark]\nobject = 'LNDMRX'", "p.toml, line 3: "),
        ("mapping_files = ['absent.toml']", "p.toml: mapping_files: absent.toml: "),
    ] {
        scratch.write("p.toml", format!("version = 1\n{lines}"));
        scratch.convert("in -o out --profile p.toml").fails(&[message]);
    }
    assert!(!scratch.path("out").exists());
}
