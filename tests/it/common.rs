//! Running the binary and finding reference data.

use std::ffi::OsStr;
use std::fs;
use std::path::{Path, PathBuf};

use assert_cmd::Command;

/// The date of conversion in every test.
pub const DATE: &str = "20261201";

pub fn program() -> Command {
    Command::new(env!("CARGO_BIN_EXE_s101-to-s57"))
}

/// `convert INPUT -o OUT --date DATE`, ready for more arguments.
pub fn convert(input: impl AsRef<OsStr>, out: &Path) -> Command {
    let mut command = program();
    command.arg("convert").arg(input).arg("-o").arg(out).args(["--date", DATE]);
    command
}

/// A path under `../shared`, which must exist.
pub fn shared(path: &str) -> PathBuf {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared").join(path);
    assert!(path.exists(), "the reference data {} is missing", path.display());
    path
}

/// Every file below `folder` with this extension, in order.
pub fn files(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|e| e == extension) {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// The one base cell in an output folder.
pub fn only_cell(out: &Path) -> PathBuf {
    let mut cells = files(&out.join("ENC_ROOT"), "000");
    assert_eq!(cells.len(), 1, "{cells:?}");
    cells.remove(0)
}

/// The JSON report of a converted cell.
pub fn report(out: &Path, cell: &Path) -> serde_json::Value {
    let path = out.join("report").join(cell.file_stem().unwrap()).with_extension("json");
    serde_json::from_slice(&fs::read(path).unwrap()).unwrap()
}

/// What one of the independent checker's scripts prints.
pub fn checker(script: &str, arguments: &[&Path]) -> String {
    let output = Command::new("/usr/bin/python3").arg(shared("check").join(script)).args(arguments).output().unwrap();
    assert!(output.stderr.is_empty(), "{}", String::from_utf8_lossy(&output.stderr));
    String::from_utf8(output.stdout).unwrap()
}

/// Each cell converts with a balanced ledger and no fault, but those that its source makes unavoidable: the cell, the
/// checker's rule, how many, and the code of the finding that reports them.
pub fn assert_cells_pass(sources: &[PathBuf], unavoidable: &[(&str, &str, usize, &str)]) {
    let mut failures = Vec::new();
    for source in sources {
        let out = tempfile::tempdir().unwrap();
        convert(source, out.path()).args(["--report", "json"]).assert().success();
        let cell = only_cell(out.path());
        let report = report(out.path(), &cell);
        let name = source.file_stem().unwrap().to_str().unwrap();
        assert_eq!(report["ledger"]["unaccounted"], 0, "{name}");

        let expected: Vec<_> = unavoidable.iter().filter(|fault| fault.0 == name).collect();
        for (_, rule, _, code) in &expected {
            assert!(
                report["findings"].as_array().unwrap().iter().any(|finding| finding["code"] == *code),
                "{name}: {rule}"
            );
        }
        let counts: Vec<_> = expected.iter().map(|(_, rule, count, _)| format!("'{rule}': {count}")).collect();
        let ending = if counts.is_empty() { " 0 faults".into() } else { format!("{{{}}}", counts.join(", ")) };
        let verdict = checker("check-cell", &[&cell, source]);
        if !verdict.trim_end().ends_with(&ending) {
            failures.push(format!("{name}:\n{verdict}"));
        }
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}
