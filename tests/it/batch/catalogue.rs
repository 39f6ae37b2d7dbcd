//! What CATALOG.XML says, and what follows from it.

use sha2::{Digest, Sha256};

use super::scratch::{Scratch, catalogue, dataset, zip};

const FOLDER: &str = "set/S-101/DATASET_FILES";
const ALPHA: &str = "S-101/DATASET_FILES/101AA00ALPHA.000";
const BRAVO: &str = "S-101/DATASET_FILES/101AA00BRAVO.000";

fn set(entries: &[(&str, &str)]) -> Scratch {
    let scratch = Scratch::new();
    scratch.add_cell(FOLDER, "ALPHA", 0);
    scratch.add_cell(FOLDER, "BRAVO", 0);
    scratch.write("set/Catalog.xml", catalogue(entries));
    scratch
}

fn hash_of(bytes: &[u8]) -> String {
    let hash: String = Sha256::digest(bytes).iter().map(|byte| format!("{byte:02X}")).collect();
    format!("<datasetID>urn:mrn:iho:hash:sha256:{hash}</datasetID>")
}

#[test]
fn a_wrong_hash_fails_its_cell_however_the_set_is_named() {
    let scratch = set(&[]);
    let hash = hash_of(&scratch.read(&format!("set/{ALPHA}")));
    let text = catalogue(&[(ALPHA, &hash), (&BRAVO.to_lowercase(), &hash)]);
    scratch.write("set/Catalog.xml", text.encode_utf16().flat_map(u16::to_le_bytes).collect::<Vec<_>>());
    for input in ["set", "set/Catalog.xml", "set/S-101", FOLDER, &format!("set/{ALPHA} set/{BRAVO}")] {
        scratch.convert(&format!("{input} -o out")).fails(&["BRAVO.000: it is damaged or was changed: its SHA-256"]);
        assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000"]);
    }
}

#[test]
fn an_encrypted_dataset_is_refused_by_name() {
    let scratch = set(&[(ALPHA, "<dataProtection>true</dataProtection>"), (BRAVO, "")]);
    scratch.convert("set -o out").fails(&["101AA00ALPHA.000: it is encrypted"]);
    assert_eq!(scratch.exchange_set("out"), ["AA5BRAVO.000"]);
}

#[test]
fn a_compressed_dataset_is_unzipped() {
    let plain = dataset("ALPHA", "");
    let scratch = set(&[(ALPHA, &format!("<compressionFlag>true</compressionFlag>{}", hash_of(&plain)))]);
    scratch.write(&format!("set/{ALPHA}"), zip([("101AA00ALPHA.000", plain)]));
    scratch.convert("set -o out").succeeds();
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000", "AA5BRAVO.000"]);
}

#[test]
fn an_absent_update_fails_its_cell() {
    let scratch = set(&[(ALPHA, ""), (&ALPHA.replace(".000", ".001"), ""), (BRAVO, "")]);
    for input in ["set", &format!("set/{ALPHA} set/{BRAVO}")] {
        scratch.convert(&format!("{input} -o out")).fails(&["101AA00ALPHA.001, which is not in the exchange set"]);
        assert_eq!(scratch.exchange_set("out"), ["AA5BRAVO.000"]);
    }
    scratch.convert(&format!("set/{BRAVO} -o out")).succeeds();
}

#[test]
fn a_listed_path_may_not_lead_outside() {
    let scratch = set(&[("../101AA00OUTER.000", ""), ("%2e%2e%2f101AA00OUTER.001", "")]);
    scratch.add_cell(".", "OUTER", 1);
    scratch.convert("set -o out").fails(&["../101AA00OUTER.000, which leads outside the exchange set"]);
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000", "AA5BRAVO.000"]);
}

#[test]
fn other_products_are_skipped_with_a_note() {
    let product = "<productSpecification><productIdentifier>S-401</productIdentifier></productSpecification>";
    let scratch = set(&[(ALPHA, ""), (BRAVO, product)]);
    scratch.convert("set -o out").succeeds().says(&["note: set/Catalog.xml: skipped 1 dataset of S-401"]);
    assert_eq!(scratch.exchange_set("out"), ["AA5ALPHA.000"]);
    scratch.write("set/Catalog.xml", catalogue(&[(ALPHA, product), (BRAVO, product)]));
    scratch.convert("set -o none --quiet").fails(&["skipped 2 datasets of S-401", "set: it holds no S-101 dataset"]);
    assert!(!scratch.path("none").exists());
}

#[test]
fn the_issue_date_is_used_and_the_edition_compared() {
    let scratch = set(&[(ALPHA, "<editionNumber>2</editionNumber><issueDate>2026-03-04</issueDate>"), (BRAVO, "")]);
    scratch.convert("set -o out").succeeds();
    assert!(scratch.dump("out", "AA5ALPHA").contains("20260304"));
    assert!(scratch.dump("out", "AA5BRAVO").contains("20260101"));
    let findings = scratch.findings("out", "AA5ALPHA", "exchange-catalogue-disagrees");
    assert!(findings[0].contains("as edition 2, update 0, but the file says edition 1"), "{findings:?}");
    assert!(scratch.findings("out", "AA5BRAVO", "exchange-catalogue-disagrees").is_empty());
}

#[test]
fn a_broken_catalogue_fails_only_its_own_set() {
    let scratch = set(&[(ALPHA, "<unclosed>")]);
    scratch.add_cell("loose", "LOOSE", 0);
    scratch.convert("set loose -o out").fails(&["set/Catalog.xml: line 2: "]);
    assert_eq!(scratch.exchange_set("out"), ["AA5LOOSE.000"]);
}
