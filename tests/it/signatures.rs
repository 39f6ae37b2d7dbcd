//! `--trust`.

use std::fs;
use std::path::{Path, PathBuf};

use s101_to_s57::testing::s101_sequence;
use s101_to_s57::testing::signing::{Holder, Terms};
use tempfile::{TempDir, tempdir};

use crate::common::{program, shared};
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

    /// A line end at the end, which every reader passes over.
    fn alter(&self, path: &str) {
        fs::write(self.file(path), [fs::read(self.file(path)).unwrap(), b"\n".into()].concat()).unwrap();
    }
}

/// Ways to spoil a set, each with what the error says.
type Spoil = (fn(&Signed), &'static str);

const SPOILS: [Spoil; 8] = [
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
    }
}

#[test]
#[ignore = "needs ../shared"]
fn the_real_sets_verify_only_under_their_own_root() {
    let root = shared("data/signed/root_S164_test_DSA2048.crt");
    assert_eq!(verified(&shared("data/signed/dsa-update"), Some(&root)).1, [true, true]);
    assert_eq!(verified(&shared("data/signed/dsa-update"), Some(&Signed::new().root())), (2, vec![]));
    assert_eq!(verified(&shared("data/signed/ecdsa-base"), Some(&root)), (2, vec![]));
}
