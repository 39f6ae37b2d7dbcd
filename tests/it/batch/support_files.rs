//! Text and picture files.

use super::scratch::{Scratch, dataset, zip};

const TIFF: &[u8] = b"II*\0\x08\0\0\0\0\0\0\0\0\0";
const CELL: &str = "AA5ALPHA";

fn refers_to(text: &str) -> Vec<u8> {
    dataset("ALPHA", &format!("{{ type = 'CautionArea', point = '2 2', information.fileReference = '{text}' }}"))
}

#[test]
fn files_are_renamed_converted_and_listed() {
    let scratch = Scratch::new();
    let features = "{ type = 'Landmark', point = '2 2', pictorialRepresentation = '101AA00SKETCH.TI', information = [
        { fileReference = '10100AAENNOTE.TXT', language = 'eng' },
        { fileReference = '101AA00FRNOTE.TXT', language = 'fra' } ] }";
    scratch.write("set/S-101/DATASET_FILES/101AA00ALPHA.000", dataset("ALPHA", features));
    scratch.write("set/S-101/Support_Files/101aa00ennote.txt", "Keep clear\n");
    scratch.write("set/S-101/Support_Files/101AA00FRNOTE.TXT", "\u{feff}Éviter l’épave\n");
    scratch.write("set/S-101/Support_Files/101AA00SKETCH.TIF", TIFF);
    scratch.write("set/S-101/Support_Files/101AA00UNUSED.TXT", "Nothing refers to this");
    scratch.convert("set/S-101/DATASET_FILES/101AA00ALPHA.000 -o out").succeeds().says(&["3 support files"]);

    let names = ["AAENNOTE.TXT", "AAFRNOTE.TXT", "AASKETCH.TIF"];
    assert_eq!(scratch.exchange_set("out")[1..], names);
    let dump = scratch.dump("out", CELL);
    assert!(names.iter().all(|name| dump.contains(name)), "{dump}");
    assert_eq!(scratch.read("out/ENC_ROOT/AA5ALPHA/AAFRNOTE.TXT"), b"\xc9viter l'\xe9pave\r\n");
    assert_eq!(scratch.read("out/ENC_ROOT/AA5ALPHA/AASKETCH.TIF"), TIFF);
    let near_misses = scratch.findings("out", CELL, "support-file-near-miss");
    let is_told = |name| near_misses[0].contains(&format!("{name} was used"));
    assert!(near_misses.len() == 1 && is_told("101aa00ennote.txt") && is_told("101AA00SKETCH.TIF"), "{near_misses:?}");
}

#[test]
fn a_missing_or_unusable_file_needs_action() {
    let scratch = Scratch::new();
    scratch.write("in/101AA00ALPHA.000", refers_to("101AA00NOTE01.TXT"));
    let criticals = || {
        scratch.convert("in -o out").succeeds();
        scratch.report("out", CELL)["state"]["critical"].as_u64().unwrap()
    };
    let missing = criticals();
    assert!(scratch.findings("out", CELL, "support-file-missing")[0].starts_with("action: 101AA00NOTE01.TXT was not"));
    scratch.write("in/101AA00NOTE01.TXT", "%PDF-1.7");
    let unusable = criticals();
    let finding = &scratch.findings("out", CELL, "support-file-unusable")[0];
    assert!(finding.starts_with("action: ") && finding.contains("it is PDF, not plain text"), "{finding}");
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000"]);

    // S-58 1011 is Critical.
    scratch.write("in/101AA00NOTE01.TXT", "Keep clear.");
    assert_eq!([missing, unusable], [criticals() + 1; 2]);
}

#[test]
fn the_latest_edition_of_a_file_is_used() {
    let scratch = Scratch::new();
    scratch.write("base/101AA00ALPHA.000", refers_to("101AA00NOTE01.TXT"));
    scratch.write("base/101AA00NOTE01.TXT", "old");
    let catalogue = "<S100_ExchangeCatalogue><S100_SupportFileDiscoveryMetadata><fileName>101AA00NOTE01.TXT</fileName>\
        <editionNumber>2</editionNumber></S100_SupportFileDiscoveryMetadata></S100_ExchangeCatalogue>";
    scratch.write("week2.zip", zip([("CATALOG.XML", catalogue), ("101AA00NOTE01.TXT", "new")]));
    scratch.convert("base week2.zip -o out").succeeds();
    assert_eq!(scratch.read("out/ENC_ROOT/AA5ALPHA/AANOTE01.TXT"), b"new");
}

#[test]
fn a_reference_reads_nothing_outside_its_folder() {
    let scratch = Scratch::new();
    scratch.write("in/private.txt", "not for ships");
    for reference in ["../private.txt", "..\\private.txt", scratch.path("in/private.txt").to_str().unwrap()] {
        scratch.write("in/cells/101AA00ALPHA.000", refers_to(reference));
        scratch.convert("in -o out").succeeds();
        assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000"]);
        assert_eq!(scratch.findings("out", CELL, "support-file-missing").len(), 1);
    }
}

#[cfg(unix)]
#[test]
fn a_link_to_a_file_elsewhere_is_not_issued() {
    let scratch = Scratch::new();
    scratch.write("private.txt", "not for ships");
    scratch.write("in/101AA00ALPHA.000", refers_to("101AA00NOTE01.TXT"));
    std::os::unix::fs::symlink("../private.txt", scratch.path("in/101AA00NOTE01.TXT")).unwrap();
    scratch.convert("in -o out").succeeds();
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000"]);
    assert!(scratch.findings("out", CELL, "support-file-unusable")[0].contains("link that leads out"));
}

#[test]
fn long_text_is_kept_whole_or_moved_to_a_file() {
    let scratch = Scratch::new();
    let text = format!("{}End", "Depths may be 1.25 metres less. ".repeat(12));
    let features = format!("{{ type = 'CautionArea', point = '2 2', information.text = '{text}' }}");
    scratch.write("in/101AA00ALPHA.000", dataset("ALPHA", &features));
    scratch.convert("in -o whole").succeeds();
    assert!(scratch.dump("whole", CELL).contains(&text));
    assert!(scratch.findings("whole", CELL, "text-long")[0].contains("INFORM has 387 characters"));

    scratch.write("profile.toml", "version = 1\ntext.long_text_to_file = true");
    scratch.convert("in -o moved --profile profile.toml").succeeds();
    let file = scratch.exchange_set("moved").into_iter().find(|name| name.ends_with(".TXT")).unwrap();
    assert_eq!(scratch.read(&format!("moved/ENC_ROOT/{CELL}/{file}")), text.as_bytes());
    let dump = scratch.dump("moved", CELL);
    assert!(dump.contains(&file) && dump.contains("less. Depths ...") && !dump.contains("End"), "{dump}");
}
