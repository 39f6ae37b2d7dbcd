//! Finding cells in files, folders and zips.

use std::fs;

use super::scratch::{Scratch, dataset, sequence, zip};

#[test]
fn a_base_brings_its_updates_and_an_update_what_precedes_it() {
    let scratch = Scratch::new();
    scratch.add_cell("in", "ALPHA", 2);
    scratch.add_cell("in", "BRAVO", 0);
    let run = scratch.convert("in/101AA00ALPHA.000 -o all").succeeds();
    assert_eq!(run.stderr, "");
    run.says(&["to AA5ALPHA.", "Wrote 1 base cell, 2 updates and the catalogue to all/ENC_ROOT", " action"]);
    assert_eq!(scratch.exchange_set("all"), ["AA5ALPHA.000", "AA5ALPHA.001", "AA5ALPHA.002"]);
    scratch.convert("in/101AA00ALPHA.001 -o some").succeeds();
    assert_eq!(scratch.exchange_set("some"), ["AA5ALPHA.000", "AA5ALPHA.001"]);
}

#[test]
fn folders_and_zips_in_any_letter_case_give_the_same_exchange_set() {
    let scratch = Scratch::new();
    scratch.add_cell("plain", "ALPHA", 2);
    scratch.add_cell("plain/deeper", "BRAVO", 0);
    scratch.convert("plain -o expected").succeeds();

    let alpha = sequence("ALPHA", 2);
    scratch.write("mixed/101aa00alpha.000", &alpha[0].1);
    scratch.write("mixed/._101AA00ALPHA.000", "left by macOS");
    scratch.write("mixed/week 1/UPDATE.ZIP", zip([("Set\\101Aa00Alpha.001", &alpha[1].1)]));
    scratch.write("week2.zip", zip(alpha.clone().into_iter().chain(sequence("BRAVO", 0))));
    scratch.convert("week2.zip mixed mixed/101aa00alpha.000 -o out --jobs 3").succeeds();
    assert_eq!(scratch.exchange_set("out").len(), 4);
    assert_eq!(scratch.files("out/ENC_ROOT"), scratch.files("expected/ENC_ROOT"));
}

#[test]
fn corrupt_cells_among_good_ones_fail_alone() {
    let scratch = Scratch::new();
    scratch.add_cell("in", "ALPHA", 0);
    scratch.add_cell("in", "GAPPY", 2);
    scratch.add_cell("in", "ZULU0", 0);
    fs::remove_file(scratch.path("in/101AA00GAPPY.001")).unwrap();
    let whole = dataset("SHORT", "");
    scratch.write("in/101AA00SHORT.000", &whole[..whole.len() - 9]);
    scratch.write("in/101AA00EMPTY.000", "");
    scratch.write("in/broken.zip", "PK");
    let run = scratch.convert("in absent.000 -o out").fails(&[
        "Converted 2 cells; 5 inputs failed.",
        "error: absent.000: ",
        "error: in/broken.zip: the zip cannot be read",
        "error: in/101AA00EMPTY.000: ",
        "error: in/101AA00GAPPY.002: the file is update 2, but the dataset needs update 1",
    ]);
    let truncated = run.stderr.lines().find(|line| line.starts_with("error") && line.contains("SHORT")).unwrap();
    assert!(truncated.contains("record") && truncated.contains("truncated"), "{truncated}");
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000", "AA5ZULU0.000"]);
}

#[test]
fn a_file_of_another_kind_is_refused_by_name() {
    let scratch = Scratch::new();
    scratch.add_cell("in", "ALPHA", 0);
    scratch.convert("in -o first").succeeds();
    scratch.convert("first/ENC_ROOT/AA5ALPHA/AA5ALPHA.000 -o out").fails(&["AA5ALPHA.000: not an S-101", "S-57"]);
    scratch.write("chart.pdf", "%PDF-1.7 and so on, for longer than a leader");
    scratch.convert("chart.pdf -o out").fails(&["error: chart.pdf: "]);
    scratch.write("empty/notes.md", "");
    scratch.convert("empty -o out").fails(&["empty: it holds no S-101 dataset"]);
    assert!(!scratch.path("out/ENC_ROOT").exists());
}

#[test]
fn two_sources_of_one_name_both_fail_whatever_the_threads() {
    let scratch = Scratch::new();
    scratch.add_cell("in", "ALPHA", 0);
    scratch.add_cell("in", "BRAVO", 0);
    scratch.write("in/101AA00_ALPHA.000", dataset("_ALPHA", ""));
    scratch.add_cell("in", "TWICE", 0);
    scratch.write("in/other/101AA00TWICE.000", dataset("TWICE", ""));
    let one = scratch.convert("in -o one --quiet --jobs 1").fails(&[
        "in/101AA00ALPHA.000: it and in/101AA00_ALPHA.000 both give the cell name AA5ALPHA",
        "in/101AA00TWICE.000: in/other/101AA00TWICE.000 has the same name and differs",
    ]);
    assert_eq!(scratch.convert("in -o four --quiet --jobs 4").stderr, one.stderr);
    assert_eq!(scratch.exchange_set("one"), ["AA5BRAVO.000"]);
    assert_eq!(scratch.files("one"), scratch.files("four"));
}

#[test]
fn output_inside_the_input_is_not_read_back() {
    let scratch = Scratch::new();
    scratch.add_cell(".", "ALPHA", 0);
    scratch.convert(". -o out").succeeds();
    scratch.convert(". -o .").succeeds();
    scratch.convert(". -o out").succeeds().says(&["Converted 101AA00ALPHA.000 to"]);
}

#[test]
fn a_zip_entry_may_not_lead_outside() {
    let scratch = Scratch::new();
    for name in ["../101AA00ALPHA.000", "a\\..\\..\\101AA00ALPHA.000", "C:\\101AA00ALPHA.000"] {
        scratch.write("in/set.zip", zip([(name, dataset("ALPHA", ""))]));
        scratch.convert("in/set.zip -o out").fails(&["set.zip: its entry", "leads outside the zip"]);
        assert_eq!(scratch.files(".").len(), 1);
    }
}

#[test]
fn inputs_past_a_limit_are_refused() {
    let scratch = Scratch::new();
    fs::File::create(scratch.path("101AA00LARGE.000")).unwrap().set_len(257 << 20).unwrap();
    scratch.convert("101AA00LARGE.000 -o out").fails(&["LARGE.000: it is larger than the limit of 256 MB"]);

    // The unzipped size stands 24 bytes into an entry of the central directory.
    let mut claims_much = zip([("101AA00ALPHA.000", dataset("ALPHA", ""))]);
    let entry = claims_much.windows(4).rposition(|bytes| bytes == b"PK\x01\x02").unwrap();
    for (size, cause) in [(3u32 << 30, "unzips to more than the limit of 1024 MB"), (100, "ALPHA.000: ")] {
        claims_much[entry + 24..entry + 28].copy_from_slice(&size.to_le_bytes());
        scratch.write("set.zip", &claims_much);
        scratch.convert("set.zip -o out").fails(&[cause, "zip"]);
    }

    scratch.add_cell(&["d"; 34].join("/"), "ALPHA", 0);
    scratch.convert("d -o out").fails(&["folders nest more than the limit of 32 deep"]);
}

#[cfg(unix)]
#[test]
fn a_link_is_followed_out_of_its_folder_only_if_it_is_named() {
    use std::os::unix::fs::symlink;
    let scratch = Scratch::new();
    scratch.add_cell("elsewhere", "ALPHA", 0);
    scratch.add_cell("in", "BRAVO", 0);
    symlink("../elsewhere/101AA00ALPHA.000", scratch.path("in/101AA00ALPHA.000")).unwrap();
    symlink(".", scratch.path("in/loop")).unwrap();
    scratch.convert("in -o out").fails(&["ALPHA.000: it is a link that leads out of its folder", "1 input failed"]);
    assert_eq!(scratch.exchange_set("out"), ["AA5BRAVO.000"]);
    scratch.convert("in/101AA00ALPHA.000 in -o out").succeeds();
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000", "AA5BRAVO.000"]);
}
