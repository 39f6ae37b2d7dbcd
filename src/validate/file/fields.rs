//! Which records a file has, and which fields each record has (Product Specification 6.3.1 and 6.4.1).

use super::identification::check_subfields;
use super::{CellFile, DELETE, Header, INSERT, Record};
use crate::iso8211::Field;
use crate::s57::product::Product;
use crate::validate::Faults;
use crate::validate::check::*;

const FEATURE_FIELDS: [&str; 8] = ["FRID", "FOID", "ATTF", "NATF", "FFPC", "FFPT", "FSPC", "FSPT"];
const VECTOR_FIELDS: [&str; 11] =
    ["VRID", "ATTV", "VRPC", "VRPT", "SGCC", "SG2D", "SG3D", "ARCC", "AR2D", "EL2D", "CT2D"];

/// What has been seen of a file so far.
#[derive(Default)]
pub struct Tally {
    records: usize,
    identifications: usize,
    parameters: usize,
    beyond_dsid: bool,
}

impl Tally {
    pub fn check(
        &mut self,
        file: &CellFile,
        fields: &[Field],
        record: Option<&Record>,
        product: &Product,
        faults: &mut Faults,
    ) {
        self.records += 1;
        self.beyond_dsid = self.beyond_dsid || tags(fields).any(|tag| tag != "DSID");
        match record {
            Some(record) => check_record(file, fields, record, product, faults),
            None => self.check_header(file, fields, faults),
        }
    }

    fn check_header(&mut self, file: &CellFile, fields: &[Field], faults: &mut Faults) {
        let mut fault = |check, message: String| _ = faults.in_file(check, file.index, message);
        let (allowed, seen, place): (&[&str], _, _) = match tags(fields).next() {
            Some("DSID") => (&["DSID", "DSSI"], &mut self.identifications, 1),
            Some("DSPM") if !file.is_update => (&["DSPM"], &mut self.parameters, 2),
            other => return fault(C540B, format!("record {} is a {} record", self.records, other.unwrap_or("blank"))),
        };
        *seen += 1;
        if *seen > 1 {
            fault(C536, format!("there is a second {} record", allowed[0]));
        } else if self.records != place {
            fault(C555A, format!("{} is in record {}, not record {place}", allowed[0], self.records));
        }
        if let Some(tag) = tags(fields).find(|tag| !allowed.contains(tag)) {
            fault(C540B, format!("the {} record has a field {tag}", allowed[0]));
        }
        if let Some(tag) = allowed.iter().find(|&&tag| count(fields, tag) > 1) {
            fault(C536, format!("field {tag} is repeated"));
        }
    }

    pub fn finish(&self, file: &CellFile, faults: &mut Faults) {
        if file.is_update && file.header.is_cancellation() && self.beyond_dsid {
            faults.in_file(C534, file.index, "EDTN is 0, but the file has more than a DSID field");
        }
        // A cancellation, and the notice of a new edition, have DSID alone (5.7).
        if !file.header.has("DSSI") && (!file.is_update || self.beyond_dsid) {
            faults.in_file(C540A, file.index, "there is no DSSI field");
        }
        if !file.is_update && self.parameters == 0 {
            faults.in_file(C540A, file.index, "there is no DSPM record");
        }
    }
}

fn check_record(file: &CellFile, fields: &[Field], record: &Record, product: &Product, faults: &mut Faults) {
    let possible: &[&str] = if record.is_feature() { &FEATURE_FIELDS } else { &VECTOR_FIELDS };
    let mut counts = [0usize; VECTOR_FIELDS.len()];
    for field in fields.iter().filter(|field| field.tag() != "0001") {
        let tag = field.tag();
        let Some(place) = possible.iter().position(|known| same_tag(known, tag)) else {
            faults.add(C540B, record, format!("it has a field {tag}"));
            continue;
        };
        counts[place] += 1;
        match tag {
            "ATTF" | "ATTV" if field.is_wide() => _ = faults.add(E520D, record, format!("{tag} has two-byte text")),
            "NATF" if field.has_wide_terminator() != (file.header.get("DSSI", "NALL") == "2") => {
                let width = if field.has_wide_terminator() { "two bytes" } else { "one byte" };
                faults.add(
                    E520F,
                    record,
                    format!("NATF ends in {width}, and NALL is {}", file.header.get("DSSI", "NALL")),
                );
            }
            _ => {}
        }
        let control = matches!(tag, "FFPC" | "FSPC" | "VRPC" | "SGCC");
        let permitted = place == 0
            || if control { file.is_update } else { product.fields.iter().any(|known| same_tag(known, tag)) };
        match (counts[place], tag) {
            (1, "AR2D" | "EL2D" | "CT2D") if !permitted => _ = faults.add(C23, record, format!("it has {tag}")),
            (1, _) if !permitted => _ = faults.add(C540B, record, format!("it has a field {tag}")),
            (2, _) if control => _ = faults.add(C38, record, format!("it repeats {tag}")),
            (2, "FRID" | "FOID" | "VRID") => _ = faults.add(C536, record, format!("it repeats {tag}")),
            (_, "ARCC") => check_subfields(&Header::of(*field), tag, file, product, |check, message| {
                faults.add(check, record, message);
            }),
            _ => {}
        }
    }
    let has = |tag: &str| possible.iter().zip(counts).any(|(&known, count)| count > 0 && same_tag(known, tag));
    let further = counts[1..].iter().any(|&count| count > 0);
    if file.is_update && record.instruction == DELETE && further {
        let tags: Vec<_> = possible[1..].iter().copied().filter(|tag| has(tag)).collect();
        faults.add(C36A, record, format!("it is deleted, but has {}", tags.join(" and ")));
    } else if file.is_update && record.instruction != DELETE && !further {
        faults.add(C36B, record, format!("it has nothing but {}", possible[0]));
    }
    if record.is_feature() {
        if record.instruction == INSERT && !has("FOID") {
            faults.add(C540A, record, "it has no FOID field");
        }
    } else if [has("SG2D"), has("SG3D"), record.arc.is_some()].into_iter().filter(|&has| has).count() > 1 {
        faults.add(C540B, record, "it has two kinds of coordinate field");
    }
}

/// A tag has four bytes, and so needs no call to compare texts of any length.
fn same_tag(a: &str, b: &str) -> bool {
    a.len() == b.len() && a.as_bytes().first_chunk::<4>() == b.as_bytes().first_chunk()
}

fn tags<'a>(fields: &[Field<'a>]) -> impl Iterator<Item = &'a str> {
    fields.iter().map(Field::tag).filter(|&tag| tag != "0001")
}

fn count(fields: &[Field], tag: &str) -> usize {
    tags(fields).filter(|&other| other == tag).count()
}
