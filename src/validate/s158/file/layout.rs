//! Which fields each record has, and what their subfields may hold (Product Specification B-5 and B-6).

use std::ops::RangeInclusive;

use rustc_hash::{FxHashMap, FxHashSet};

use super::raw::{DELETE, INSERT, MODIFY, Record};
use crate::iso8211::{Description, File, Format, Writer};
use crate::s101::DEFINITIONS;
use crate::validate::s158::check::*;
use crate::validate::{Check, Faults};

pub struct Kind {
    /// Its first field.
    pub tag: &'static str,
    pub number: u8,
    once: &'static [&'static str],
    repeating: &'static [&'static str],
    /// A new record has one field of each group.
    mandatory: &'static [(&'static [&'static str], Check)],
}

/// In the order of B-1.
#[rustfmt::skip]
pub const KINDS: [Kind; 9] = [
    Kind { tag: "DSID", number: 10, once: &["DSSI", "ATCS", "ITCS", "FTCS", "IACS", "FACS", "ARCS"], repeating: &[], mandatory: &[] },
    Kind { tag: "CSID", number: 15, once: &[], repeating: &["CRSH", "CSAX", "VDAT"], mandatory: &[(&["CRSH"], C100_0053)] },
    Kind { tag: "IRID", number: 150, once: &[], repeating: &["ATTR", "INAS"], mandatory: &[] },
    Kind { tag: "PRID", number: 110, once: &["C2IT", "C3IT"], repeating: &["INAS"], mandatory: &[(&["C2IT", "C3IT"], C100_0053)] },
    Kind { tag: "MRID", number: 115, once: &["COCC"], repeating: &["INAS", "C2IL", "C3IL"], mandatory: &[(&["C2IL", "C3IL"], C100_0053)] },
    Kind { tag: "CRID", number: 120, once: &["PTAS", "SECC", "SEGH", "COCC"], repeating: &["INAS", "C2IL"],
        mandatory: &[(&["PTAS"], C100_0044), (&["SEGH"], C100_0053), (&["C2IL"], C100_0053)] },
    Kind { tag: "CCID", number: 125, once: &["CCOC"], repeating: &["INAS", "CUCO"], mandatory: &[(&["CUCO"], C101_2010)] },
    Kind { tag: "SRID", number: 130, once: &[], repeating: &["INAS", "RIAS"], mandatory: &[(&["RIAS"], C100_0053)] },
    Kind { tag: "FRID", number: 100, once: &["FOID"], repeating: &["ATTR", "INAS", "SPAS", "FASC", "MASK"], mandatory: &[(&["FOID"], C101_2017)] },
];

const CURVES: &[i64] = &[120, 125];
const INSTRUCTIONS: &[i64] = &[INSERT, DELETE, MODIFY];
const IDENTIFIERS: RangeInclusive<i64> = 1..=u32::MAX as i64 - 1;

/// A field, or every field if it is empty; a subfield; the values that it may have.
const VALUES: &[(&str, &str, &[i64], Check)] = &[
    ("", "RUIN", INSTRUCTIONS, C100_0066),
    ("", "TOPI", &[1, 2, 3], C100_0066),
    ("", "MIND", &[1, 2], C100_0066),
    ("", "USAG", &[1, 2], C100_0066),
    ("", "INTP", &[4], C101_0014),
    ("", "SMIN", &[0, u32::MAX as i64], C101_0015),
    ("", "SMAX", &[0, u32::MAX as i64], C101_0015),
    ("", "AXUM", &[4], C100_0254),
    ("", "COUI", INSTRUCTIONS, C100_0066),
    ("", "SEUI", INSTRUCTIONS, C100_0066),
    ("", "CCUI", INSTRUCTIONS, C100_0066),
    ("INAS", "RRNM", &[150], C100_0066),
    ("FASC", "RRNM", &[100], C100_0066),
    ("PTAS", "RRNM", &[110], C100_0066),
    ("CUCO", "RRNM", CURVES, C100_0066),
    ("RIAS", "RRNM", CURVES, C100_0066),
    ("MASK", "RRNM", CURVES, C100_0066),
    ("SPAS", "RRNM", &[110, 115, 120, 125, 130], C100_0066),
    ("CUCO", "ORNT", &[1, 2], C100_0066),
    ("RIAS", "ORNT", &[1, 2], C100_0066),
    ("SPAS", "ORNT", &[1, 2, 255], C100_0066),
];

/// The instructions for the parts of a record, each with the check that it is 1 in a new record.
const PART_INSTRUCTIONS: [(&str, Check); 6] = [
    ("ATIN", C100_0074),
    ("IUIN", C100_0080),
    ("FAUI", C100_0153),
    ("MUIN", E100_0160),
    ("SAUI", C100_0066),
    ("RAUI", C100_0066),
];

pub fn check_fields(record: &Record, kind: &Kind, is_base: bool, faults: &mut Faults) {
    let mut fault = |check, message: String| _ = faults.on_record(check, record.name, message);
    let mut seen = FxHashSet::default();
    for tag in record.rest.iter().map(|field| field.tag) {
        let is_control = matches!(tag, "COCC" | "SECC" | "CCOC");
        if !kind.once.contains(&tag) && !kind.repeating.contains(&tag) || is_base && is_control {
            fault(C100_0054, format!("it has a {tag} field"));
        } else if kind.once.contains(&tag) && !seen.insert(tag) {
            fault(C100_0052, format!("it has {tag} again"));
        }
    }
    match (record.instruction, record.rest.first()) {
        (DELETE, Some(field)) => fault(C100_0162, format!("it has a {} field", field.tag)),
        (INSERT | MODIFY, None) if record.first.number("RUIN") > 0 => {
            fault(C100_0055, format!("it has only {}", kind.tag))
        }
        _ => {}
    }
    for (tags, check) in kind.mandatory.iter().filter(|_| record.instruction == INSERT) {
        if !tags.iter().any(|tag| record.has(tag)) {
            fault(*check, format!("it has no {} field", tags.join(" or ")));
        }
    }
    if record.instruction != INSERT && record.has("FOID") {
        fault(C101_2018, format!("RUIN is {}", record.instruction));
    }
}

pub fn check_values(record: &Record, kind: &Kind, is_base: bool, faults: &mut Faults) {
    let mut fault = |check, message: String| _ = faults.on_record(check, record.name, message);
    let found = record.first.number("RCNM");
    if found != i64::from(kind.number) {
        fault(C100_0066, format!("RCNM is {found}, not {}", kind.number));
    }
    if !IDENTIFIERS.contains(&record.first.number("RCID")) {
        fault(C100_0075, format!("RCID is {}", record.first.number("RCID")));
    }
    if is_base && matches!(record.instruction, DELETE | MODIFY) {
        fault(C100_0066, format!("RUIN is {} in a base dataset", record.instruction));
    }
    for field in record.fields() {
        let values =
            VALUES.iter().filter(|row| row.0.is_empty() || row.0 == field.tag).map(|row| (row.1, row.2, row.3));
        let parts = PART_INSTRUCTIONS.iter().map(|&(label, check)| match record.instruction {
            INSERT => (label, &[INSERT][..], check),
            _ => (label, INSTRUCTIONS, C100_0066),
        });
        for (label, allowed, check) in values.chain(parts) {
            if let Some(found) = field.numbers(label).find(|value| !allowed.contains(value)) {
                let allowed: Vec<String> = allowed.iter().map(i64::to_string).collect();
                fault(check, format!("{} {label} is {found}, not {}", field.tag, allowed.join(" or ")));
            }
        }
        for (label, range) in [("FIDN", IDENTIFIERS), ("FIDS", 1..=i64::from(u16::MAX) - 1)] {
            if let Some(found) = field.numbers(label).find(|value| !range.contains(value)) {
                fault(C100_0066, format!("FOID {label} is {found}, not from 1 to {}", range.end()));
            }
        }
        for subfield in field.subfields.iter().filter(|it| matches!(it.label(), "ATVL" | "DSTL" | "DSAB")) {
            if !str::from_utf8(subfield.bytes()).is_ok_and(|text| text.chars().all(|it| it.len_utf16() == 1)) {
                fault(C100_0068, format!("{} is \"{}\"", subfield.label(), subfield.text()));
            }
        }
    }
}

/// Compares the descriptions of the fields that are `used` with the standard's. Each comes with whether it holds text.
pub fn check_descriptions(file: &File, used: &FxHashMap<&str, bool>, faults: &mut Faults) {
    let model = Writer::new("", DEFINITIONS).finish();
    let Ok(model) = File::parse(&model) else { return };
    for tag in DEFINITIONS.iter().map(|definition| definition.tag).filter(|tag| used.contains_key(tag)) {
        match (file.description(tag), model.description(tag)) {
            (Some(own), Some(standard)) => {
                if let Some(difference) = difference(own, standard) {
                    faults.in_dataset(C100_0067, format!("{tag} {difference}"));
                }
                if used[tag] && !standard.escape.is_empty() && own.escape != standard.escape {
                    faults.in_dataset(C100_0069, format!("{tag} has the escape sequence \"{}\"", own.escape));
                }
            }
            _ => _ = faults.in_dataset(C100_0067, format!("{tag} is used, but not described")),
        }
    }
}

fn difference(own: &Description, standard: &Description) -> Option<String> {
    let labels = |of: &Description| of.subfields.iter().map(|it| it.0.as_str()).collect::<Vec<_>>().join("!");
    if labels(own) != labels(standard) {
        return Some(format!("has the subfields {}, not {}", labels(own), labels(standard)));
    }
    let differs = |(own, standard): &(&(_, Format), &(_, Format))| own.1 != standard.1;
    if let Some(((label, _), _)) = own.subfields.iter().zip(&standard.subfields).find(differs) {
        return Some(format!("has another format for {label}"));
    }
    (own.head != standard.head).then(|| "differs in which subfields repeat".into())
}
