//! The list of checks, chains of updates, and what is made of the results.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::{env, fs};

use super::set::Set;
use super::{encoding, features, geometry, hazards, sets};
use crate::validate::s158::check::*;
use crate::validate::s158::rules::{self, catalogue};
use crate::validate::s158::twins;
use crate::validate::{Check, Outcome};

/// The checks of S-158:100 that are left out, by their numbers.
const OMITTED: &[(&str, &str)] = &[
    ("9", "An Error that needs the role types of the Feature Catalogue, which are not read."),
    (
        "13-18 20 22 25-26 31-33",
        "The ISO 8211 encoding cannot express the fault, or it shows as 100_0054, 100_0066, 101_0014 or 101_0016.",
    ),
    ("23-24", "Reported as 100_0145 and 100_0144, which say the same."),
    ("27-29 122-123 127-134", "S-101 has no arcs or splines. One shows as 101_0014 or 100_0054."),
    ("41", "S-101 4.8.1 allows a feature several surfaces."),
    ("43", "S-101 B-5.1.31 allows a spatial association an orientation."),
    ("47-50 163-251 323", "For coverages, GML and HDF5, which S-101 does not use."),
    ("51", "Reported as 100_0052, 100_0053 or 100_0054."),
    ("79 81-84 154-158", "No S-101 association has attributes. With a Feature Catalogue, one shows as 100_0004."),
    ("112-113 115-116 118", "Warnings on source notes and floating-point fields. Such a field shows as 100_0054."),
    ("141-143 146 148", "Reported as 101_2016, 101_2015, 100_0035, 100_0039 and 100_0038, which say the same."),
    ("159", "S-101 has no THAS field. One shows as 100_0054."),
    (
        "253",
        "S-101 allows any vertical datum of the Feature Catalogue, and an axis of heights shows as a failure to read.",
    ),
    ("255", "Reported as 101_0009."),
    (
        "256-260 266-267 276-277",
        "`--trust` verifies signatures and certificates, and fails the set. A missing signature shows as 100_0275.",
    ),
    ("261", "Many real ECDSA sets declare DSA, so the algorithm is taken from the key."),
    ("262-265 313", "For compression, encryption and permits. Encrypted data is not read."),
    ("270 274", "Reported as 100_0271 and 100_0268."),
    ("284 293 314", "Reported as 100_0303, 100_0287 and 101_0008."),
    ("281", "Reported as 100_0301."),
    ("283 285 288-292", "They need the producer's earlier or other datasets."),
    ("299", "It needs the register of the products that each producer may issue."),
    (
        "272-273 278-280 282 286 294-298 305-312 315-322",
        "Errors and Warnings on the catalogue's metadata, which do not bear on a dataset's structure.",
    ),
];

fn omitted() -> impl Iterator<Item = u32> {
    OMITTED.iter().flat_map(|row| row.0.split(' ')).flat_map(|range| {
        let (first, last) = range.split_once('-').unwrap_or((range, range));
        first.parse().unwrap()..=last.parse().unwrap()
    })
}

#[test]
fn every_check_has_a_test() {
    let broken = [encoding::BROKEN, features::BROKEN, geometry::BROKEN, hazards::BROKEN, sets::BROKEN].concat();
    assert_eq!(LISTED.iter().filter(|check| !broken.contains(check)).collect::<Vec<_>>(), Vec::<&Check>::new());
}

#[test]
#[ignore = "needs ../shared"]
fn the_list_accounts_for_the_standards() {
    // The number and the initial of the level, of each row that is not deleted.
    let rows = |file: &str| -> BTreeSet<(String, char)> {
        let text = fs::read_to_string(format!("{}/../shared/standards/{file}", env!("CARGO_MANIFEST_DIR"))).unwrap();
        let rows = text.lines().skip(1).map(|line| line.split('\t').collect::<Vec<_>>());
        let live = rows.filter(|row| row.len() > 2 && row.get(11).is_none_or(|deleted| deleted.trim().is_empty()));
        live.filter_map(|row| Some((row[1].to_owned(), row[2].chars().next()?))).collect()
    };
    let ours = |part| -> BTreeSet<_> {
        LISTED
            .iter()
            .map(|it| (it.number(), it.level().name().chars().next().unwrap()))
            .filter(|it| it.0.starts_with(part))
            .collect()
    };
    let specific = rows("S-158-101_Ed1.1.0.tsv");
    let critical: BTreeSet<_> = specific.iter().filter(|row| row.1 == 'C').cloned().collect();
    assert_eq!(critical.len(), 71);
    assert!(critical.is_subset(&ours("101")) && ours("101").is_subset(&specific));

    let generic = rows("S-158-100_Ed1.0.0_CollectionA.tsv");
    let mut left_out: Vec<_> = omitted().map(|number| format!("100_{number:04}")).collect();
    left_out.sort();
    assert_eq!(generic.difference(&ours("100")).map(|row| row.0.clone()).collect::<Vec<_>>(), left_out);
    assert!(ours("100").is_subset(&generic));
}

#[test]
#[ignore = "needs ../shared"]
fn the_twins_are_those_of_the_standard() {
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/../shared/standards/S-158-101_Ed1.1.0.tsv");
    let text = fs::read_to_string(path).unwrap();
    for (number, twin) in twins::lesser() {
        let mut rows = text.lines().map(|line| line.split('\t').collect::<Vec<_>>());
        assert!(rows.any(|row| row[1] == format!("101_{number}") && row[12].trim() == twin), "{number}");
    }
}

#[test]
fn the_reference_lists_the_checks() {
    let mut page = String::from(
        "# S-158 checks\n\n<!-- Generated: UPDATE_DOCS=1 cargo test reference -->\n\n\
         What `validate` checks in S-101 data, and what it leaves out. [Checking the source](source-checks.md) says how \
         to run it.\n\n## Implemented\n\n| Check | Level | It fires when | S-58 twin | Needs |\n|---|---|---|---|---|\n",
    );
    for check in LISTED {
        let needs = if catalogue::CHECKS.contains(check) { "Feature Catalogue " } else { "" };
        let twins = twins::in_s58(*check).join(", ");
        let twins = if twins.is_empty() { twins } else { twins + " " };
        writeln!(page, "| {} | {} | {} | {twins}| {needs}|", check.number(), check.level().name(), check.title)
            .unwrap();
    }
    page += "\n## Not implemented\n\nOf S-158:101, the other Errors and the Warnings. They do not stop a centre from \
             accepting a dataset, and `convert`\nruns the S-58 twins of many on its output.\n\nOf S-158:100:\n\n| Checks | Reason |\n|---|---|\n";
    for (numbers, reason) in OMITTED {
        let range =
            |range: &str| range.split('-').map(|number| format!("{number:0>4}")).collect::<Vec<_>>().join(" to ");
        writeln!(page, "| 100_{} | {reason} |", numbers.split(' ').map(range).collect::<Vec<_>>().join(", ")).unwrap();
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/s158-checks.md");
    if env::var_os("UPDATE_DOCS").is_some() {
        fs::write(path, &page).unwrap();
    }
    assert!(fs::read_to_string(path).unwrap().replace('\r', "") == page, "run UPDATE_DOCS=1 cargo test reference");
}

#[test]
fn only_the_families_that_are_wanted_run() {
    let mut set = Set::new();
    set.add(&["SiloTank point = '70 70'", "Chart1Feature point = '10 10'"]);
    let found = |wanted: Check| {
        let mut faults = Default::default();
        rules::check(&set.dataset(), &|check| check == wanted, &mut faults);
        faults.0.iter().map(|fault| fault.check).collect::<Vec<_>>()
    };
    assert_eq!([C101_1140, C101_1408, C101_0009].map(found), [vec![C101_1140], vec![C101_1408], vec![]]);
}

#[test]
fn a_result_belongs_to_the_file_that_brings_it() {
    let brought = Set::faults_after(|set| set.update_to(|set| set.add(&["SiloTank point = '70 70'"])));
    assert_eq!(brought.iter().map(|fault| (fault.check, fault.file)).collect::<Vec<_>>(), [(C101_1140, 1)]);

    let mended = Set::faults_after(|set| {
        set.add(&["SiloTank point = '70 70'"]);
        set.update_to(|set| set.replace("'70 70'", "'70 70', inTheWater = true"));
    });
    assert_eq!(mended.iter().map(|fault| (fault.check, fault.file)).collect::<Vec<_>>(), [(C101_1140, 0)]);
    assert!(mended[0].message.ends_with("until 101AA00TEST.001"), "{}", mended[0].message);
}

#[test]
fn an_update_without_its_base_is_checked_alone() {
    let mut set = Set::new();
    set.update(&["CCID 125|90|1|1"]);
    set.datasets.remove(0);
    let verdict = set.check().pop().unwrap().unwrap();
    assert!(verdict.lacks_base && verdict.faults.iter().any(|fault| fault.check == C101_2010), "{verdict:?}");
}

#[test]
fn a_file_that_is_cut_short_is_a_failure() {
    let mut set = Set::new();
    set.records().pop();
    let error = set.check().pop().unwrap().unwrap_err().to_string();
    assert!(error.contains("101AA00TEST.000: the file is truncated"), "{error}");
}

#[test]
fn results_are_printed_with_check_feature_and_position() {
    let mut set = Set::new();
    set.add(&["SiloTank point = '70 60'"]);
    let mut outcome = Outcome::default();
    outcome.extend(set.check().split_off(1));
    let mut text = Vec::new();
    outcome.write_text(&mut text, false).unwrap();
    assert_eq!(
        String::from_utf8(text).unwrap(),
        "S-101/DATASET_FILES/101AA00TEST.000 (S-101 2.0): 1 Critical, 0 Error, 0 Warning\n  \
         The source was not verified.\n  \
         12 checks were skipped: they need --feature-catalogue, of Edition 2.0.\n  \
         Critical 101_1140: A structure in the water lacks inTheWater\n    \
         SiloTank 1810:8:1 at 0.0600000 0.0700000: it stands in DepthArea 1810:4:1\n"
    );
    let cell = &outcome.json()["checked"][0];
    assert_eq!((&cell["verified"], &cell["skipped"][0]), (&false.into(), &"100_0001".into()));
    assert_eq!(cell["results"][0]["object"], serde_json::json!({ "class": "SiloTank", "foid": "1810:8:1" }));
}
