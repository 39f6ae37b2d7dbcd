//! Flags, exit codes and what the terminal shows.

use std::process::Command;

use super::scratch::{Scratch, dataset};

#[test]
fn a_wrong_call_exits_with_2_and_writes_nothing() {
    let scratch = Scratch::new();
    scratch.add_cell("in", "ALPHA", 0);
    for (arguments, message) in [
        ("in", "--output"),
        ("in -o out --date 20260230", "write it as YYYYMMDD"),
        ("in -o out --report pdf", "json, csv, html"),
        ("in -o out --fail-on note", "action, check"),
        ("in -o out --jobs 0", "--jobs"),
        ("in -o out --profile absent.toml", "absent.toml"),
        ("in -o out --decisions absent.json", "absent.json"),
        ("in -o in/101AA00ALPHA.000", "cannot write in/101AA00ALPHA.000"),
    ] {
        scratch.run(&format!("convert {arguments}")).fails(&[message]);
    }
    assert_eq!(scratch.files(".").len(), 1);
}

#[test]
fn fail_on_exits_with_1_unless_an_input_failed() {
    let scratch = Scratch::new();
    let features = "{ type = 'CautionArea', point = '2 2', information.fileReference = '101AA00ABSENT.TXT' }";
    scratch.write("in/101AA00ALPHA.000", dataset("ALPHA", features));
    let quiet = scratch.convert("in -o out --quiet").succeeds();
    assert_eq!(quiet.stdout + &quiet.stderr, "");
    for level in ["action", "check"] {
        let run = scratch.convert(&format!("in -o {level} --fail-on {level}")).says(&["open findings in AA5ALPHA"]);
        assert_eq!(run.code, Some(1));
        assert_eq!(scratch.exchange_set(level), ["AA5ALPHA.000"]);
    }
    scratch.convert("in absent -o out --fail-on action").fails(&["absent"]);
}

#[test]
fn decisions_may_be_a_folder() {
    let scratch = Scratch::new();
    scratch.add_cell("in", "ALPHA", 0);
    scratch.write("reviewed/notes.txt", "not decisions");
    scratch.write("reviewed/none.json", r#"{ "version": 1, "decisions": [] }"#);
    scratch.convert("in -o out --decisions reviewed").succeeds();
    scratch.write("reviewed/broken.JSON", "{");
    scratch.convert("in -o out --decisions reviewed").fails(&["reviewed/broken.JSON"]);
}

#[test]
fn the_reports_are_those_asked_for() {
    let scratch = Scratch::new();
    scratch.add_cell("in", "ALPHA", 0);
    let reports = |arguments| {
        scratch.convert(arguments).succeeds();
        scratch.files("out/report").into_keys().collect::<Vec<_>>()
    };
    assert_eq!(reports("in -o out"), ["AA5ALPHA.csv", "AA5ALPHA.html", "AA5ALPHA.json", "index.html"]);
    assert_eq!(reports("in -o out --report json,CSV,json"), ["AA5ALPHA.csv", "AA5ALPHA.json"]);
}

#[test]
fn a_closed_pipe_changes_nothing() {
    let scratch = Scratch::new();
    scratch.add_cell("in", "ALPHA", 0);
    scratch.add_cell("in", "BRAVO", 0);
    for (arguments, code) in
        [("convert in -o out", 0), ("convert absent -o out", 2), ("man", 0), ("completions zsh", 0), ("--help", 0)]
    {
        let (_, closed) = std::io::pipe().unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_s101-to-s57"));
        command.current_dir(scratch.path(".")).args(arguments.split(' '));
        let status = command.stdout(closed.try_clone().unwrap()).stderr(closed).status().unwrap();
        assert_eq!(status.code(), Some(code), "{arguments}");
    }
    assert_eq!(scratch.exchange_set("out").len(), 2);
}

#[test]
fn completions_and_the_manual_cover_the_flags() {
    let scratch = Scratch::new();
    for shell in ["bash", "zsh", "fish", "powershell"] {
        scratch.run(&format!("completions {shell}")).succeeds().says(&["fail-on", "explain"]);
    }
    scratch.run("man").succeeds().says(&[".TH s101-to-s57 1", "CONVERT", "reissue", "MAPPINGS EXPORT", "EXIT STATUS"]);
}
