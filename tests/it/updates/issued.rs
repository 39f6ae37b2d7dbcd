//! `--issued` and `--reissue`.

use std::fs;

use super::chart::{Chart, buoy, texts};
use super::{Office, assert_same_objects, entries, read};

/// A buoy is laid, lifted, and another laid in its place.
fn states() -> Vec<String> {
    let empty = Chart::default();
    texts(&[&empty, &empty.with(10, buoy(40, 30, 3)), &empty, &empty.with(11, buoy(40, 30, 3))])
}

fn with_header(header: &str, state: &str) -> String {
    format!("{header}\n{state}")
}

#[test]
fn only_what_follows_the_issued_files_is_written() {
    let (office, states) = (Office::new(), states());
    let source = office.source(&states);
    let at_once = office.convert(&source, &[]);
    let issued = office.convert(&office.source(&states[..2]), &[]);
    let before = issued.contents();
    let out = office.convert(&source, &["--issued", issued.path()]);
    assert_eq!(out.extensions(), ["002", "003"]);
    assert_eq!([before.clone(), out.contents()].concat(), at_once.contents());
    assert_eq!(issued.contents(), before);
    assert_eq!(out.findings("issued-cell-differs"), [""; 0]);
    assert_eq!(office.convert(&source, &["--issued", at_once.path()]).extensions(), [""; 0]);
}

#[test]
fn the_same_update_follows_a_reissue_and_the_files_it_replaces() {
    let (office, states) = (Office::new(), states());
    let reissue = office.convert(&office.source(&states[..3]), &["--reissue"]);
    assert_eq!(reissue.extensions(), ["000"]);
    assert!(read(&reissue.contents()).0.contains("EDTN 1 UPDN 2"));

    // The re-issue no longer shows the ids of the lifted buoy, which must not be used again.
    let source = office.source(&states);
    let (next, at_once) = (office.convert(&source, &["--issued", reissue.path()]), office.convert(&source, &[]));
    assert_eq!(next.contents(), at_once.contents()[3..]);
    assert_same_objects(&read(&[reissue.contents(), next.contents()].concat()).1, &read(&at_once.contents()).1);

    let ahead = office.convert(&source, &["--issued", reissue.path(), "--reissue"]);
    assert!(ahead.findings("reissue-ahead")[0].contains(".003"));
}

#[test]
fn a_change_of_profile_goes_into_the_next_update_and_is_reported() {
    let office = Office::new();
    let chart = Chart::default().with(10, buoy(40, 30, 3) + "featureName = { name = 'Ledge', language = 'eng' }");
    let (base, updated) = (office.source(&[chart.text()]), office.source(&texts(&[&chart, &chart])));
    let issued = office.convert(&base, &[]);
    let profile = office.folder().join("profile.toml");
    fs::write(&profile, "version = 1\n[text]\nnames_without_usage = true\n").unwrap();
    let options = ["--issued", issued.path(), "--profile", profile.to_str().unwrap()];

    let waiting = office.convert(&base, &options);
    assert_eq!(waiting.extensions(), [""; 0]);
    assert!(waiting.findings("issued-cell-differs")[0].contains("update 1: Buoy, lateral \"Ledge\""));
    assert_eq!(office.convert(&base, &[&options[..], &["--reissue"]].concat()).contents(), issued.contents());

    let out = office.convert(&updated, &options);
    assert_eq!(out.changes(), ["Buoy, lateral \"Ledge\": object name set to \"Ledge\"."]);
    assert_eq!(out.findings("issued-cell-differs").len(), 1);
}

#[test]
fn a_source_that_is_a_reissue_continues_the_issued_sequence() {
    let (office, states) = (Office::new(), states());
    let source = office.source(&[with_header("update = 3", &states[3])]);
    let alone = office.convert(&source, &[]);
    assert!(read(&alone.contents()).0.contains("UPDN 3"));
    assert_eq!(alone.findings("reissue-unmatched").len(), 1);

    let issued = office.convert(&office.source(&states[..2]), &[]);
    let out = office.convert(&source, &["--issued", issued.path()]);
    assert_eq!(out.extensions(), ["002", "003"]);
    assert_eq!(out.findings("updates-merged").len(), 1);
    assert_same_objects(&read(&[issued.contents(), out.contents()].concat()).1, &read(&alone.contents()).1);
}

#[test]
fn a_new_edition_starts_again_and_an_old_source_is_refused() {
    let (office, states) = (Office::new(), states());
    let (base, issued) = (office.source(&states[..1]), office.convert(&office.source(&states), &[]));
    assert!(
        office.refusal(&base, &["--issued", issued.path()]).contains("behind the issued cell at edition 1, update 3")
    );

    let out = office.convert(&office.source(&[with_header("edition = 2", &states[3])]), &["--issued", issued.path()]);
    assert_eq!(out.extensions(), ["000"]);
    assert!(read(&out.contents()).0.contains("EDTN 2 UPDN 0"));
    assert!(office.refusal(&base, &["--issued", out.path()]).contains("behind the issued cell at edition 2"));
}

#[test]
fn a_gap_or_a_damaged_file_on_either_side_publishes_nothing() {
    let (office, states) = (Office::new(), states());
    let source = office.source(&states);
    let files = entries(&source);
    assert!(office.refusal(&office.copy(&[files[0].clone(), files[2].clone()]), &[]).contains("101AA00TEST.002"));

    // Copied without their catalogue, whose checksums would catch the damage first.
    let issued = office.copy(&office.convert(&office.source(&states[..3]), &[]).files());
    let (first, options) = (entries(&issued).remove(1), ["--issued", issued.to_str().unwrap()]);
    let bytes = fs::read(&first).unwrap();
    fs::write(&first, &bytes[..bytes.len() - 9]).unwrap();
    assert!(office.refusal(&source, &options).contains(".001: the issued file cannot be used"));
    fs::remove_file(&first).unwrap();
    assert!(office.refusal(&source, &options).contains("the cell needs update 1 next"));
}

#[test]
fn a_support_file_goes_out_when_it_is_new_or_has_changed() {
    let office = Office::new();
    let note = Chart::default()
        .with(10, buoy(40, 30, 3) + "information = { fileReference = '101AA00NOTE.TXT', language = 'eng' }");
    let states = texts(&[&Chart::default(), &note, &note]);
    let source = |count: usize, text: Option<&str>| {
        let folder = office.source(&states[..count]);
        text.inspect(|text| fs::write(folder.join("101AA00NOTE.TXT"), text).unwrap());
        folder
    };
    let base = office.convert(&source(1, Some("Keep clear")), &[]);
    assert_eq!(base.extensions(), ["000"]);
    assert_eq!(office.convert(&source(2, Some("Keep clear")), &["--issued", base.path()]).extensions(), ["001", "TXT"]);

    let issued = office.convert(&source(2, Some("Keep clear")), &[]);
    let options = ["--issued", issued.path()];
    assert_eq!(office.convert(&source(3, Some("Keep clear")), &options).extensions(), ["002"]);
    assert_eq!(office.convert(&source(3, None), &options).findings("support-file-missing"), [""; 0]);
    let changed = office.convert(&source(2, Some("Keep well clear")), &options);
    assert_eq!(changed.extensions(), ["001", "TXT"]);
    assert_eq!(changed.contents()[0], issued.contents()[1]);
    assert_eq!(changed.failed_checks(), [].into());
    assert_eq!(changed.findings("support-file-changed").len(), 1);
}
