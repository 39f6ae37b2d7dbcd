//! A file's name, and the subfields of DSID, DSSI and DSPM.

use super::{CellFile, Header, extension};
use crate::date::Date;
use crate::s57::Name;
use crate::s57::agency;
use crate::s57::product::Product;
use crate::s57::product::Rule;
use crate::validate::Faults;
use crate::validate::check::*;

const MAX_BYTES: usize = 5 * 1024 * 1024;
const HIGH_WATER_DATUMS: [u32; 13] = [3, 16, 17, 18, 19, 20, 21, 24, 25, 26, 28, 29, 30];
const LOW_WATER_DATUMS: [u32; 22] = [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 19, 22, 23, 24, 25, 26, 27];

pub fn check(file: &CellFile, product: &Product, faults: &mut Faults) {
    let mut fault = |check, message| _ = faults.in_file(check, file.index, message);
    for tag in ["DSID", "DSSI", "DSPM"].into_iter().filter(|tag| file.header.has(tag)) {
        check_subfields(&file.header, tag, file, product, &mut fault);
    }
    check_ranges(file, &mut fault);
    check_name(file, product, &mut fault);
    check_counts(file, &mut fault);
    if file.is_update && !product.has_updates() {
        fault(C540B, format!("it is an update, and {} has only new editions", product.title));
    }
    if product.s58 {
        check_enc(file, &mut fault);
    }
}

/// Applies the profile's rules for one field.
pub fn check_subfields(
    values: &Header,
    tag: &str,
    file: &CellFile,
    product: &Product,
    mut fault: impl FnMut(Check, String),
) {
    for (label, rule) in product.rules(tag, file.is_update) {
        let value = values.get(tag, label);
        if rule.accepts(value) {
            continue;
        }
        let other_profile = || product.rules(tag, !file.is_update).any(|(of, rule)| of == label && rule.accepts(value));
        let check = match (label, rule) {
            ("UADT", Rule::Prohibited) => C533,
            (_, Rule::Prohibited) => C540B,
            ("HDAT", _) => C523,
            ("DUNI", _) => C524,
            ("PUNI", _) => C525,
            ("COUN", _) => C526,
            ("HUNI", _) => C1513,
            ("DSTR", _) => C575,
            ("AALL", _) => E520A,
            ("NALL", _) => E520B,
            ("PROF", _) if !other_profile() => C539,
            _ if !value.is_empty() => C26A,
            ("VDAT", _) => C1504A,
            ("SDAT", _) => C1510A,
            ("CSCL", _) => C1549,
            ("AGEN", _) => C1518A,
            _ => C540A,
        };
        let wanted = match rule {
            Rule::Mandatory => "a value".into(),
            Rule::Prohibited => "none".into(),
            Rule::OneOf(values) => values.join(" or "),
        };
        let found = if value.is_empty() { "missing" } else { value };
        fault(check, format!("{tag} {label} is {found}; {} takes {wanted}", product.title));
    }
}

fn check_ranges(file: &CellFile, fault: &mut impl FnMut(Check, String)) {
    let header = &file.header;
    for (tag, kind) in [("DSID", 10), ("DSPM", 20)].into_iter().filter(|(tag, _)| header.has(tag)) {
        if header.number(tag, "RCNM") != Some(kind) {
            fault(C4, format!("{tag} RCNM is {}, not {kind}", header.get(tag, "RCNM")));
        }
        if header.number(tag, "RCID").unwrap_or(0) == 0 {
            fault(C5, format!("{tag} RCID is 0 or missing"));
        }
    }
    for (tag, label, check) in [("DSID", "AGEN", C1518A), ("DSPM", "CSCL", C1549), ("DSPM", "COMF", C26A)] {
        if header.number(tag, label) == Some(0) {
            fault(check, format!("{tag} {label} is 0"));
        }
    }
    let given = |label| Some(header.get("DSID", label)).filter(|value| !value.is_empty());
    for label in ["EDTN", "UPDN"] {
        if let Some(value) = given(label).filter(|value| value.parse::<u32>().is_err()) {
            fault(C27, format!("DSID {label} is `{value}`, not a number"));
        }
    }
    let [applied, issued] = ["UADT", "ISDT"].map(|label| {
        given(label)?.parse::<Date>().map_err(|problem| fault(C27, format!("DSID {label}: {problem}"))).ok()
    });
    match (applied, issued) {
        (Some(applied), _) if file.is_update => fault(C1522B, format!("UADT is {applied}")),
        (Some(applied), Some(issued)) if issued < applied => {
            fault(C1523B, format!("ISDT is {issued} and UADT is {applied}"));
        }
        _ => {}
    }
}

fn check_name(file: &CellFile, product: &Product, fault: &mut impl FnMut(Check, String)) {
    let declared = file.header.get("DSID", "DSNM");
    if !product.cell_name.matches(file.name) {
        fault(C531, format!("{} does not have the form {}", file.name, product.cell_name.text));
    } else if declared != file.name && !declared.is_empty() {
        fault(C531, format!("the file is {}, but DSNM is {declared}", file.name));
    }
    if let (true, Some(extension), Some(number)) =
        (file.is_update, extension(file.name), file.header.number("DSID", "UPDN"))
        && extension != number
    {
        fault(C1021A, format!("UPDN is {number} in a file with the extension {extension:03}"));
    }
}

fn check_counts(file: &CellFile, fault: &mut impl FnMut(Check, String)) {
    const LABELS: [&str; 6] = ["NOMR", "NOGR", "NOLR", "NOIN", "NOCN", "NOED"];
    let mut found = [0u64; 6];
    let mut unknown_classes = false;
    for record in &file.records {
        unknown_classes |= record.is_feature() && record.class.acronym().is_none();
        found[match record.name.kind {
            _ if record.is_feature() && record.class.is_meta() => 0,
            _ if record.is_feature() => 1 + usize::from(record.class.is_collection()),
            Name::ISOLATED_NODE => 3,
            Name::CONNECTED_NODE => 4,
            _ => 5,
        }] += 1;
    }
    if !file.header.has("DSSI") {
        return;
    }
    let declared = LABELS.map(|label| u64::from(file.header.number("DSSI", label).unwrap_or(0)));
    // A class from another catalogue may be of any of the three kinds.
    let features_agree = unknown_classes && declared[..3].iter().sum::<u64>() == found[..3].iter().sum::<u64>();
    for ((label, declared), found) in LABELS.iter().zip(declared).zip(found).skip(if features_agree { 3 } else { 0 }) {
        if declared != found {
            fault(E28, format!("DSSI {label} is {declared}, and the file has {found}"));
        }
    }
}

fn check_enc(file: &CellFile, fault: &mut impl FnMut(Check, String)) {
    let header = &file.header;
    if let (Some(purpose @ 1..=6), Some(named)) = (header.number("DSID", "INTU"), file.name.get(2..3))
        && named.parse().is_ok_and(|named: u32| named != purpose)
    {
        fault(C531, format!("the name gives navigational purpose {named}, and INTU is {purpose}"));
    }
    if let Some(number) = header.get("DSID", "AGEN").parse().ok().filter(|&it| it > 0 && agency::letters(it).is_none())
    {
        fault(C1518A, format!("AGEN {number} is not in the built-in copy of S-62"));
    }
    for tag in ["DSID", "DSPM"] {
        if let Some(character) = header.get(tag, "COMT").chars().find(|character| !character.is_ascii()) {
            fault(E95, format!("{tag} COMT holds {character:?}"));
        }
    }
    if let (Some(letters), Ok(number)) = (file.name.get(..2), header.get("DSID", "AGEN").parse::<u16>()) {
        match (agency::number(letters), agency::letters(number)) {
            (Some(own), _) if own != number => {
                fault(C1518B, format!("{letters} is agency {own}, and AGEN is {number}"))
            }
            (None, Some(own)) => fault(C1518B, format!("AGEN {number} is {own}, and the name begins with {letters}")),
            _ => {}
        }
    }
    for (label, datums, check) in [("VDAT", &HIGH_WATER_DATUMS[..], E1504B), ("SDAT", &LOW_WATER_DATUMS, E1510B)] {
        if let Some(datum) = header.number("DSPM", label).filter(|datum| !datums.contains(datum)) {
            fault(check, format!("DSPM {label} is {datum}"));
        }
    }
    if file.size > MAX_BYTES {
        fault(E502, format!("it has {} bytes", file.size));
    }
}
