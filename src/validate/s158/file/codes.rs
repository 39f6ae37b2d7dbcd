//! The tables in which a file gives numbers to the Feature Catalogue's codes, and the fields that use the numbers.

use rustc_hash::{FxHashMap, FxHashSet};

use super::raw::{Field, INSERT, Record};
use crate::s101::{CODE_TABLES, FeatureCatalogue};
use crate::validate::s158::check::*;
use crate::validate::{Check, Faults};

type Defines = fn(&FeatureCatalogue, &str) -> bool;

/// For each of `CODE_TABLES`: the checks for a repeated code, a repeated number and an undefined code.
const TABLES: [([Check; 3], Defines); 6] = [
    ([C100_0092, C100_0093, C100_0094], |catalogue, code| catalogue.attributes.contains_key(code)),
    ([C100_0095, C100_0096, C100_0097], |catalogue, code| catalogue.information_types.contains_key(code)),
    ([C100_0098, C100_0099, C100_0100], |catalogue, code| catalogue.feature_types.contains_key(code)),
    ([C100_0101, C100_0102, C100_0103], |catalogue, code| catalogue.information_associations.contains(code)),
    ([C100_0104, C100_0105, C100_0106], |catalogue, code| catalogue.feature_associations.contains(code)),
    ([C100_0107, C100_0108, C100_0109], |catalogue, code| catalogue.roles.contains(code)),
];

/// A field, its subfield, and the table that gives the numbers.
const USES: [(&str, &str, &str, Check); 7] = [
    ("ATTR", "NATC", "ATCS", C100_0070),
    ("IRID", "NITC", "ITCS", C100_0117),
    ("FRID", "NFTC", "FTCS", C100_0149),
    ("INAS", "NIAC", "IACS", C100_0077),
    ("INAS", "NARC", "ARCS", C100_0078),
    ("FASC", "NFAC", "FACS", C100_0151),
    ("FASC", "NARC", "ARCS", C100_0152),
];

#[derive(Default)]
pub struct Codes(FxHashMap<(&'static str, i64), String>);

impl Codes {
    pub fn read(record: &Record, catalogue: Option<&FeatureCatalogue>, faults: &mut Faults) -> Self {
        let mut codes = Self::default();
        for ((tag, labels), ([same_code, same_number, undefined], defines)) in CODE_TABLES.into_iter().zip(TABLES) {
            let mut seen = FxHashSet::default();
            for (code, number) in record.all(tag).flat_map(|field| field.texts(labels[0]).zip(field.numbers(labels[1])))
            {
                if !seen.insert(code.clone()) {
                    faults.in_dataset(same_code, format!("{code} is listed again"));
                } else if catalogue.is_some_and(|catalogue| !defines(catalogue, &code)) {
                    faults.in_dataset(undefined, format!("it lists {code}"));
                }
                if let Some(earlier) = codes.0.insert((tag, number), code) {
                    faults.in_dataset(same_number, format!("{number} is already the number of {earlier}"));
                }
            }
        }
        codes
    }

    pub fn get(&self, table: &'static str, number: i64) -> Option<&str> {
        self.0.get(&(table, number)).map(String::as_str)
    }

    pub fn check_uses(&self, record: &Record, faults: &mut Faults) {
        for (tag, label, table, check) in USES {
            let mut numbers = record.all(tag).flat_map(|field| field.numbers(label));
            if let Some(number) = numbers.find(|&number| self.get(table, number).is_none()) {
                faults.on_record(check, record.name, format!("{label} is {number}"));
            }
        }
        for field in record.all("ATTR") {
            self.check_attributes(record, field, faults);
        }
        let mut links = FxHashSet::default();
        for field in record.all("INAS").filter(|field| field.number("IUIN") == INSERT) {
            if !links.insert(["RRID", "NIAC", "NARC"].map(|label| field.number(label))) {
                let message = format!("it refers to information record {} again", field.number("RRID"));
                faults.on_record(C100_0076, record.name, message);
            }
        }
    }

    fn check_attributes(&self, record: &Record, field: &Field, faults: &mut Faults) {
        let name = |number| self.get("ATCS", number).unwrap_or("an attribute");
        let values: Vec<String> = field.texts("ATVL").collect();
        let mut rows = Vec::new();
        for (row, ((code, index), parent)) in
            (1..).zip(field.numbers("NATC").zip(field.numbers("ATIX")).zip(field.numbers("PAIX")))
        {
            let is_complex =
                || usize::try_from(parent - 1).ok().and_then(|at| values.get(at)).is_some_and(String::is_empty);
            if parent != 0 && !(parent < row && is_complex()) {
                let message =
                    format!("PAIX of {} is {parent}, which is not an earlier row without a value", name(code));
                faults.on_record(C100_0073, record.name, message);
            }
            rows.push((parent, code, index));
        }
        rows.sort_unstable();
        for repeats in rows.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).filter(|_| record.instruction == INSERT) {
            if let Some((row, expected)) = repeats.iter().zip(1..).find(|(row, expected)| row.2 != *expected) {
                faults.on_record(
                    C100_0071,
                    record.name,
                    format!("ATIX of {} is {}, not {expected}", name(row.1), row.2),
                );
            }
        }
    }
}
