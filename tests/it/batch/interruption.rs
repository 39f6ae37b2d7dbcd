//! Runs that are killed, cannot write, or meet another run.

use std::io::{BufRead, BufReader};
use std::process::{Child, Command, Stdio};

use super::scratch::{Files, Scratch};
use crate::common::DATE;

const PROGRAM: &str = env!("CARGO_BIN_EXE_s101-to-s57");

fn start(scratch: &Scratch, arguments: &str) -> Child {
    let mut command = Command::new(PROGRAM);
    command.current_dir(scratch.path(".")).args(["convert", "--date", DATE]).args(arguments.split(' '));
    command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap()
}

/// Each cell has just the first few files of one of the two sets, and a catalogue is that of the set that is there.
#[track_caller]
fn assert_sound(files: &Files, sets: [&Files; 2]) {
    if files.contains_key("CATALOG.031") {
        return assert!(sets.contains(&files), "the catalogue lies");
    }
    let of_cell = |files: &Files, cell: &str| -> Vec<_> {
        files
            .iter()
            .filter(|(path, _)| path.starts_with(cell))
            .map(|(path, bytes)| (path.clone(), bytes.clone()))
            .collect()
    };
    for cell in files.keys().map(|path| &path[..8]) {
        assert!(sets.iter().any(|set| of_cell(set, cell).starts_with(&of_cell(files, cell))), "{cell} is a mixture");
    }
}

#[test]
fn a_killed_run_leaves_nothing_false_and_running_again_completes_it() {
    let scratch = Scratch::new();
    (0..20).for_each(|number| scratch.add_cell("in", &format!("C{number:04}"), 2));
    scratch.convert("in -o expected --reissue").succeeds();
    let new = scratch.files("expected/ENC_ROOT");
    for moment in ["converting", "moving"] {
        scratch.convert(&format!("in -o {moment}")).succeeds();
        let old = scratch.files(&format!("{moment}/ENC_ROOT"));
        let catalogue = scratch.path(&format!("{moment}/ENC_ROOT/CATALOG.031"));
        let mut child = start(&scratch, &format!("in -o {moment} --reissue --jobs 1"));
        let mut progress = BufReader::new(child.stderr.take().unwrap()).lines();
        assert!(progress.next().unwrap().unwrap().starts_with("[1/20] 101AA00C0000.000: AA5C0000"));
        while moment == "moving" && catalogue.exists() && child.try_wait().unwrap().is_none() {}
        child.kill().unwrap();
        child.wait().unwrap();
        assert_sound(&scratch.files(&format!("{moment}/ENC_ROOT")), [&old, &new]);

        scratch.convert(&format!("in -o {moment} --reissue")).succeeds();
        assert_eq!(scratch.files(moment), scratch.files("expected"));
    }
}

#[cfg(unix)]
#[test]
fn a_failed_write_fails_its_cell_and_running_again_completes_it() {
    let scratch = Scratch::new();
    scratch.add_cell("in", "ALPHA", 0);
    let features = "{ type = 'CautionArea', point = '2 2', information.fileReference = '101AA00NOTE01.TXT' }";
    scratch.write("in/101AA00LARGE.000", super::scratch::dataset("LARGE", features));
    scratch.write("in/101AA00NOTE01.TXT", "A long note. ".repeat(20_000));
    // A limit on file size fails a write partway, as a full disk does.
    let limited = |blocks: u32| {
        let script =
            format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" convert in -o out --report json --date {DATE}");
        let output = Command::new("sh").args(["-c", &script, PROGRAM]).current_dir(scratch.path(".")).output().unwrap();
        assert_eq!(output.status.code(), Some(2));
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(limited(100).contains("LARGE.000: cannot write out/ENC_ROOT/AA5LARGE/AANOTE01.TXT"));
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000"]);
    let before = scratch.files("out");
    assert!(limited(0).contains("cannot write"));
    assert_eq!(scratch.files("out"), before);

    scratch.convert("in -o out").succeeds();
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000", "AA5LARGE.000", "AANOTE01.TXT"]);
}

#[test]
fn two_runs_at_once_take_turns() {
    let scratch = Scratch::new();
    scratch.add_cell("one", "ALPHA", 0);
    scratch.add_cell("two", "BRAVO", 0);
    scratch.write("out/.s101-to-s57/lock", "");
    let lock = std::fs::File::open(scratch.path("out/.s101-to-s57/lock")).unwrap();
    lock.lock().unwrap();
    let mut children = [start(&scratch, "one -o out"), start(&scratch, "two -o out --quiet")];
    for child in &mut children {
        let first = BufReader::new(child.stderr.as_mut().unwrap()).lines().next().unwrap().unwrap();
        assert!(first.contains("waiting for another run"), "{first}");
    }
    lock.unlock().unwrap();
    children.iter_mut().for_each(|child| assert!(child.wait().unwrap().success()));
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000", "AA5BRAVO.000"]);
}
