//! `--trust`.

use std::fs;
use std::path::{Path, PathBuf};

use s101_to_s57::testing::s101_sequence;
use s101_to_s57::testing::signing::{Holder, Terms};
use tempfile::{TempDir, tempdir};

use crate::common::{convert, files, only_cell, program, report, shared};
use crate::source_checks::{cell, validate};

const BASE: &str = "S-101/DATASET_FILES/101AA00TEST.000";
const UPDATE: &str = "S-101/DATASET_FILES/101AA00TEST.001";
const NOTE: &str = "S-101/SUPPORT_FILES/101AA00NOTE.TXT";

/// A signed set of a base, an update and a text file, and the root beside it.
struct Signed(TempDir);

impl Signed {
    fn new() -> Self {
        let area = "{ type = 'CautionArea', area = '2 2, 4 4', information = { fileReference = '101AA00NOTE.TXT' } }";
        let mut files = s101_sequence(&[&cell(area), &cell(&format!("{area}, {{ type = 'Pile', point = '5 5' }}"))]);
        files.push(("101AA00NOTE.TXT".into(), b"Keep clear.".into()));
        let (root, set) = (Holder::root("Root", "", Terms::AUTHORITY), Self(tempdir().unwrap()));
        for (path, bytes) in root.issue("Office", Terms::PRODUCER).sign_set(&files, "2026-01-05") {
            fs::create_dir_all(set.file(&path).parent().unwrap()).unwrap();
            fs::write(set.file(&path), bytes).unwrap();
        }
        fs::write(set.root(), root.pem()).unwrap();
        set
    }

    fn file(&self, path: &str) -> PathBuf {
        self.0.path().join("S100_ROOT").join(path)
    }

    fn root(&self) -> PathBuf {
        self.0.path().join("root.pem")
    }

    /// Converts the set through one cache. Gives whether both reports say that it was verified, or else the errors.
    fn convert(&self, trust: bool) -> Result<bool, String> {
        let out = tempdir().unwrap();
        let mut command = convert(self.file(""), out.path());
        command.arg("--cache").arg(self.0.path().join("cache"));
        if trust {
            command.arg("--trust").arg(self.root());
        }
        let output = command.output().unwrap();
        if !output.status.success() {
            assert_eq!((output.status.code(), files(out.path(), "000")), (Some(2), Vec::new()));
            return Err(String::from_utf8(output.stderr).unwrap());
        }
        let cell = only_cell(out.path());
        let verified = report(out.path(), &cell)["source"]["verified"].as_bool().unwrap();
        let page = fs::read_to_string(out.path().join("report").join(cell.file_stem().unwrap()).with_extension("html"));
        assert_eq!(page.unwrap().contains("The source was not verified."), !verified);
        Ok(verified)
    }

    /// A line end at the end, which every reader passes over.
    fn alter(&self, path: &str) {
        fs::write(self.file(path), [fs::read(self.file(path)).unwrap(), b"\n".into()].concat()).unwrap();
    }
}

/// Ways to spoil a set, each with what the error says.
type Spoil = (fn(&Signed), &'static str);

const SPOILS: [Spoil; 9] = [
    (|set| fs::remove_file(set.file(NOTE)).unwrap(), "101AA00NOTE.TXT: it is signed for, but is not in the set"),
    (|set| set.alter(BASE), "101AA00TEST.000: its signature in CATALOG.XML is not valid: the file has changed"),
    (|set| set.alter(UPDATE), "101AA00TEST.001: its signature in CATALOG.XML is not valid: the file has changed"),
    (|set| set.alter(NOTE), "101AA00NOTE.TXT: its signature in CATALOG.XML is not valid: the file has changed"),
    (|set| set.alter("CATALOG.XML"), "CATALOG.XML: its signature in CATALOG.SIGN is not valid: the file has changed"),
    (|set| fs::remove_file(set.file("CATALOG.SIGN")).unwrap(), "CATALOG.XML: it is not signed"),
    (|set| fs::remove_file(set.file("CATALOG.XML")).unwrap(), "no signature covers"),
    (
        |set| _ = fs::copy(set.file(UPDATE), set.file(UPDATE).with_extension("002")),
        "101AA00TEST.002: no signature covers it",
    ),
    (
        |set| fs::write(set.root(), Holder::root("Other", "", Terms::AUTHORITY).pem()).unwrap(),
        "which is not a trusted root",
    ),
];

/// The exit code, and whether each verdict says that it was verified.
fn verified(path: &Path, root: Option<&Path>) -> (i32, Vec<bool>) {
    let (code, outcome) = root.map_or_else(|| validate(&[&path]), |root| validate(&[&path, &"--trust", &root]));
    (code, outcome["checked"].as_array().unwrap().iter().map(|verdict| verdict["verified"] == true).collect())
}

#[test]
fn validate_says_whether_a_set_was_verified() {
    let set = Signed::new();
    assert_eq!(verified(&set.file(""), Some(&set.root())), (0, vec![true, true]));
    assert_eq!(verified(&set.file(""), None), (0, vec![false, false]));
    for part in [BASE, "S-101"] {
        assert_eq!(verified(&set.file(part), Some(&set.root())), (0, vec![true]));
    }
    let alone = set.0.path().join("101AA00TEST.000");
    fs::copy(set.file(BASE), &alone).unwrap();
    assert_eq!(verified(&alone, Some(&set.root())), (2, vec![]));
}

#[test]
fn validate_fails_a_spoilt_set() {
    for (spoil, expected) in SPOILS {
        let set = Signed::new();
        spoil(&set);
        let output = program().arg("validate").arg(set.file("")).arg("--trust").arg(set.root()).assert().code(2);
        let (text, errors) = (
            String::from_utf8_lossy(&output.get_output().stdout),
            String::from_utf8_lossy(&output.get_output().stderr),
        );
        assert!(errors.contains(expected), "{expected}: {errors}");
        assert!(!text.contains("were verified"), "{expected}: {text}");
        assert_eq!(verified(&set.file(BASE), Some(&set.root())), (2, vec![]), "{expected}");
    }
}

#[test]
fn convert_says_whether_a_set_was_verified_whatever_is_cached() {
    let set = Signed::new();
    assert_eq!([false, true, false].map(|trust| set.convert(trust)), [Ok(false), Ok(true), Ok(false)]);
    let out = set.0.path().join("out");
    convert(set.file(BASE), &out).arg("--trust").arg(set.root()).assert().success();
    assert_eq!(files(&out, "TXT").len(), 1);
    set.alter(NOTE);
    assert_eq!(set.convert(false), Ok(false));
}

#[test]
fn convert_fails_a_spoilt_set_whatever_is_cached() {
    for (spoil, expected) in SPOILS {
        let set = Signed::new();
        assert_eq!(set.convert(true), Ok(true));
        spoil(&set);
        let errors = set.convert(true).unwrap_err();
        assert!(errors.contains(expected), "{expected}: {errors}");
    }
}

#[test]
fn an_unsigned_support_file_cannot_stand_in_for_a_signed_one() {
    let set = Signed::new();
    fs::write(set.file("S-101/DATASET_FILES/101AA00NOTE.TXT"), "All clear.").unwrap();
    let out = set.0.path().join("out");
    let output = convert(set.file(""), &out).arg("--trust").arg(set.root()).output().unwrap();
    let notes: Vec<_> = files(&out, "TXT").iter().map(|file| fs::read_to_string(file).unwrap()).collect();
    assert_eq!(notes.len(), usize::from(output.status.success()));
    assert!(notes.iter().all(|note| note.starts_with("Keep clear.")), "{notes:?}");
}

#[test]
#[ignore = "needs ../shared"]
fn the_real_sets_verify_only_under_their_own_root() {
    let root = shared("data/signed/root_S164_test_DSA2048.crt");
    assert_eq!(verified(&shared("data/signed/dsa-update"), Some(&root)).1, [true, true]);
    assert_eq!(verified(&shared("data/signed/dsa-update"), Some(&Signed::new().root())), (2, vec![]));
    assert_eq!(verified(&shared("data/signed/ecdsa-base"), Some(&root)), (2, vec![]));
}
