//! The general information record and the coordinate system record.

use rustc_hash::FxHashSet;

use super::raw::Record;
use crate::date::Date;
use crate::s101::{Edition, FileKind, Header};
use crate::validate::s158::check::*;
use crate::validate::{Check, Faults};

/// The counts of DSSI, in the order of the records that follow the first two.
const COUNTS: [(&str, Check); 7] = [
    ("NOIR", E100_0085),
    ("NOPN", E100_0086),
    ("NOMN", E100_0087),
    ("NOCN", E100_0088),
    ("NOXN", E100_0089),
    ("NOSN", E100_0090),
    ("NOFR", E100_0091),
];

/// The edition whose Annex B gives [`CONSTANTS`].
const CURRENT: Edition = Edition(2, 0);
/// The subfields that say how to read the rest of the file (B-5.1.1 and B-5.1.2).
const CONSTANTS: [(&str, &str, &str); 3] =
    [("DSSI", "CMFX", "10000000"), ("DSSI", "CMFY", "10000000"), ("DSSI", "CMFZ", "10")];

/// CRST.
const VERTICAL: i64 = 5;

/// `counts` has the number of records of each kind, the first two included.
pub fn check_information(record: &Record, header: &Header, kind: FileKind, counts: [usize; 9], faults: &mut Faults) {
    let mut fault = |check, message: String| _ = faults.in_dataset(check, message);
    let others = counts.iter().sum::<usize>() - 1;
    match (kind, record.rest.is_empty() && others == 0) {
        (FileKind::Cancellation, false) => fault(C101_2019, "DSED is 0, and the file has more than DSID".into()),
        (FileKind::Cancellation, true) => {}
        (FileKind::Update, true) => {
            fault(C101_2019, format!("the file is DSID alone, and the edition is {}", header.edition))
        }
        _ if !record.has("DSSI") => fault(C100_0053, "the file has no DSSI field".into()),
        (FileKind::Base, _) if counts[1] == 0 => fault(C100_0053, "the file has no coordinate system record".into()),
        _ => {}
    }
    if kind == FileKind::Update && counts[1] > 0 {
        fault(C100_0054, "an update has a coordinate system record".into());
    }
    if counts[0] > 1 || counts[1] > 1 {
        fault(C100_0065, format!("the file has {} DSID and {} CSID fields", counts[0], counts[1]));
    }
    if header.name.is_empty() {
        fault(C100_0053, "DSNM is empty".into());
    }
    if header.reference_date.parse::<Date>().is_err() {
        fault(C100_0066, format!("DSRD is \"{}\", not a date as YYYYMMDD", header.reference_date));
    }
    for (tag, label, expected) in CONSTANTS.into_iter().filter(|_| Edition::of(header) == Some(CURRENT)) {
        if let Some(found) = record.field(tag).map(|field| field.number(label).to_string())
            && found != expected
        {
            fault(C100_0066, format!("{tag} {label} is {found}, not {expected}"));
        }
    }
    let Some(structure) = record.field("DSSI") else { return };
    for origin in structure.subfields.iter().filter(|subfield| subfield.label().starts_with("DCO")) {
        if origin.float() != Ok(0.0) {
            fault(C100_0066, format!("DSSI {} is not 0", origin.label()));
        }
    }
    for ((label, check), &found) in COUNTS.into_iter().zip(&counts[2..]) {
        if structure.number(label) != found as i64 {
            fault(check, format!("it is {}, and the file has {found}", structure.number(label)));
        }
    }
}

/// Returns the indexes of the vertical systems.
pub fn check_systems(record: &Record, faults: &mut Faults) -> FxHashSet<i64> {
    let mut fault = |check, message: String| _ = faults.in_dataset(check, message);
    let (declared, found) = (record.first.number("NCRC"), record.all("CRSH").count());
    if declared != found as i64 {
        fault(C100_0110, format!("it is {declared}, and the file has {found}"));
    }
    let (mut indexes, mut vertical) = (FxHashSet::default(), FxHashSet::default());
    for system in record.all("CRSH") {
        let index = system.number("CRIX");
        if !indexes.insert(index) {
            fault(C100_0111, format!("CRIX {index} is used again"));
        }
        if system.number("CRST") == VERTICAL {
            vertical.insert(index);
        } else if !system.text("CRSI").ends_with("4326") {
            fault(C100_0252, format!("CRSI is \"{}\", not 4326", system.text("CRSI")));
        }
    }
    for axes in record.all("CSAX") {
        let mut seen = FxHashSet::default();
        if let Some(axis) = axes.numbers("AXTY").find(|&axis| !seen.insert(axis)) {
            fault(C100_0114, format!("AXTY {axis} is used again"));
        }
    }
    vertical
}
