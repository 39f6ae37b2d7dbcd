//! Running again into one output folder, and leaving alone what the program did not write.

use std::fs;

use super::scratch::{Scratch, dataset, listed_crcs};

fn converted() -> Scratch {
    let scratch = Scratch::new();
    scratch.add_cell("in", "ALPHA", 2);
    scratch.add_cell("in", "BRAVO", 0);
    scratch.convert("in -o out").succeeds();
    scratch
}

#[test]
fn a_second_run_replaces_its_cells_and_keeps_the_rest() {
    let scratch = converted();
    scratch.add_cell("more", "ALPHA", 0);
    scratch.add_cell("more", "DELTA", 0);
    scratch
        .convert("more -o out --report json")
        .succeeds()
        .says(&["also holds 1 cell of an earlier run, unchanged: AA5BRAVO"]);
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000", "AA5BRAVO.000", "AA5DELTA.000"]);
    let reports: Vec<_> = scratch.files("out/report").into_keys().filter(|name| !name.contains("BRAVO")).collect();
    assert_eq!(reports, ["AA5ALPHA.json", "AA5DELTA.json"]);
}

#[test]
fn a_cell_that_now_fails_keeps_its_earlier_files_and_is_named() {
    let scratch = converted();
    let before = scratch.files("out/ENC_ROOT");
    scratch.write("in/101AA00ALPHA.003", "damaged");
    scratch.convert("in -o out --quiet").fails(&["101AA00ALPHA.003: ", "earlier run, unchanged: AA5ALPHA"]);
    assert_eq!(scratch.files("out/ENC_ROOT"), before);
}

#[test]
fn a_deleted_or_damaged_cell_leaves_the_catalogue() {
    let scratch = converted();
    scratch.add_cell("more", "DELTA", 0);
    fs::remove_dir_all(scratch.path("out/ENC_ROOT/AA5BRAVO")).unwrap();
    scratch.write("out/ENC_ROOT/AA5ALPHA/AA5ALPHA.001", "edited");
    scratch.convert("more -o out").succeeds().says(&["a file is missing or changed: AA5ALPHA\n"]);
    let listed = listed_crcs(&scratch.read("out/ENC_ROOT/CATALOG.031"));
    assert_eq!(listed.keys().collect::<Vec<_>>(), ["AA5DELTA/AA5DELTA.000"]);
    assert!(!scratch.path("out/report/AA5BRAVO.json").exists());
}

#[test]
fn files_that_the_program_did_not_write_are_never_touched() {
    for path in [
        "ENC_ROOT/AA5ALPHA/AA5ALPHA.001",
        "ENC_ROOT/AA5ALPHA/AA5ALPHA.007",
        "report/AA5ALPHA.json",
        "ENC_ROOT/CATALOG.031",
    ] {
        let scratch = converted();
        scratch.write(&format!("out/{path}"), "someone's own");
        let before = scratch.files("out/ENC_ROOT/AA5ALPHA");
        scratch.convert("in -o out").fails(&[&format!("out/{path} was not written by this program")]);
        assert_eq!(scratch.files("out/ENC_ROOT/AA5ALPHA"), before);
        assert_eq!(scratch.read(&format!("out/{path}")), b"someone's own");
    }
    let scratch = converted();
    scratch.write("out/ENC_ROOT/AA5ALPHA/notes.txt", "mine");
    scratch.convert("in -o out --reissue").succeeds();
    assert_eq!(scratch.files("out/ENC_ROOT/AA5ALPHA").into_keys().collect::<Vec<_>>(), ["AA5ALPHA.000", "notes.txt"]);
}

#[test]
fn an_edited_csv_report_stays() {
    let scratch = converted();
    let written = scratch.read("out/report/AA5ALPHA.csv");
    scratch.write("out/report/AA5ALPHA.csv", "a morning's review");
    for _ in 0..2 {
        scratch.convert("in -o out").succeeds().says(&["the new one is out/report/AA5ALPHA.new.csv"]);
        assert_eq!(scratch.read("out/report/AA5ALPHA.csv"), b"a morning's review");
        assert_eq!(scratch.read("out/report/AA5ALPHA.new.csv"), written);
    }
}

#[test]
fn another_source_cannot_take_a_name_from_an_earlier_run() {
    let scratch = converted();
    let before = scratch.files("out/ENC_ROOT");
    scratch.write("more/101AA00_ALPHA.000", dataset("_ALPHA", ""));
    scratch.convert("more -o out").fails(&["has AA5ALPHA already, from the dataset 101AA00ALPHA"]);
    assert_eq!(scratch.files("out/ENC_ROOT"), before);
}

#[test]
fn the_issued_folder_is_never_written_to() {
    let scratch = converted();
    let before = scratch.files("out");
    for (issued, out) in
        [("out", "out"), ("out/ENC_ROOT", "out"), ("out/ENC_ROOT/AA5ALPHA", "in/../out"), ("out", "new/../out/next")]
    {
        scratch.convert(&format!("in --issued {issued} -o {out}")).fails(&["would alter the issued files"]);
    }
    scratch.convert("in --issued absent -o next").fails(&["cannot read the issued files: absent"]);
    scratch.convert("in --issued out -o next").succeeds().says(&["Nothing new to issue."]);
    assert!(!scratch.path("next/ENC_ROOT").exists());
    assert_eq!(scratch.files("out"), before);
}

#[test]
fn the_issued_folder_may_hold_each_week_in_a_folder_or_zip_of_its_own() {
    let scratch = Scratch::new();
    scratch.add_cell("in", "ALPHA", 3);
    scratch.convert("in -o whole").succeeds();
    scratch.convert("in/101AA00ALPHA.001 -o issued/week1").succeeds();
    scratch.convert("in/101AA00ALPHA.002 --issued issued -o week2").succeeds();
    scratch.convert("in --issued week2 -o out").fails(&["the base cell that it updates is not"]);
    scratch.write("issued/week2.zip", super::scratch::zip(scratch.files("week2")));
    scratch.convert("in --issued issued --issued week2 -o out").succeeds();
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.003"]);
    let update = "ENC_ROOT/AA5ALPHA/AA5ALPHA.003";
    assert_eq!(scratch.read(&format!("out/{update}")), scratch.read(&format!("whole/{update}")));
}

#[test]
fn an_issued_file_that_fails_its_crc_fails_its_cell() {
    let scratch = converted();
    let path = "out/ENC_ROOT/AA5ALPHA/AA5ALPHA.000";
    let mut bytes = scratch.read(path);
    let comment = bytes.windows(10).position(|bytes| bytes == b"STED:3.1.3").unwrap();
    bytes[comment] = b'X';
    scratch.write(path, bytes);
    scratch.convert("in --issued out -o next").fails(&[&format!("{path} is damaged or was changed"), "1 input failed"]);
}

/// Never edit the record: output folders of every release must stay usable.
#[test]
fn a_version_1_record_of_written_files_is_understood() {
    let scratch = Scratch::new();
    let record = r#"{"version":1,"cells":{"AA5EARLY":{"source":"101AA00EARLY","files":[
        {"path":"ENC_ROOT/AA5EARLY/AA5EARLY.000","size":9,"crc":3421780262,"limits":[0,0,10,10]}],"reports":[]}},
        "shared":[],"superseded":[{"path":"report/AA5STALE.json","size":9,"crc":3421780262},
        {"path":"ENC_ROOT/AA5EARLY/AA5EARLY.000","size":9,"crc":3421780262}]}"#;
    scratch.add_cell("in", "ALPHA", 0);
    scratch.write("out/ENC_ROOT/AA5EARLY/AA5EARLY.000", "123456789");
    scratch.write("out/report/AA5STALE.json", "123456789");
    scratch.write("out/.s101-to-s57/written.json", record.replace("report/", "report/../../"));
    scratch.convert("in -o out").fails(&["is not a path that this program writes"]);
    scratch.write("out/.s101-to-s57/written.json", record);
    scratch.convert("in -o out").succeeds();
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000", "AA5EARLY.000"]);
    assert!(!scratch.path("out/report/AA5STALE.json").exists());
}

#[cfg(unix)]
#[test]
fn nothing_is_written_through_a_link() {
    for link in ["out/ENC_ROOT", "out/report", "out/ENC_ROOT/AA5ALPHA"] {
        let scratch = Scratch::new();
        scratch.add_cell("in", "ALPHA", 0);
        fs::create_dir(scratch.path("elsewhere")).unwrap();
        fs::create_dir_all(scratch.path(link).parent().unwrap()).unwrap();
        std::os::unix::fs::symlink(scratch.path("elsewhere"), scratch.path(link)).unwrap();
        scratch.convert("in -o out").fails(&[link]);
        assert!(scratch.files("elsewhere").is_empty());
    }
}
