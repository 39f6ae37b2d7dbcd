//! Fields whose subfields are looked up by label: DSID, DSSI and DSPM, and the like.

use smol_str::SmolStr;

use crate::iso8211::{Field, File, Value};

/// How far into a file its header is looked for.
const HEADER_RECORDS: usize = 3;

/// Subfields as text, by tag and label. A missing value (Part 3, 2.1) is empty.
#[derive(Clone, Debug, Default)]
pub struct Header(Vec<(SmolStr, SmolStr, String)>);

impl Header {
    /// The first of each header field, as far as it can be read.
    pub fn read(file: &File) -> Self {
        let mut header = Self::default();
        for field in file.records().take(HEADER_RECORDS).flatten().flat_map(|record| record.fields()).flatten() {
            if matches!(field.tag(), "DSID" | "DSSI" | "DSPM") {
                header.add(field);
            }
        }
        header
    }

    pub fn of(field: Field) -> Self {
        let mut header = Self::default();
        header.add(field);
        header
    }

    fn add(&mut self, field: Field) {
        if self.has(field.tag()) {
            return;
        }
        for subfield in field.subfields().take(field.description().subfields.len()).flatten() {
            let text = match subfield.value() {
                _ if subfield.bytes().iter().all(|&byte| byte == u8::MAX) => String::new(),
                Value::Integer(integer) => integer.to_string(),
                // A real in digits stays as it is written, as STED must.
                Value::Real(real) if !subfield.bytes().iter().all(|byte| byte.is_ascii_graphic()) => real.to_string(),
                _ => subfield.text().trim().into(),
            };
            self.0.push((field.tag().into(), subfield.label().into(), text));
        }
    }

    pub fn has(&self, tag: &str) -> bool {
        self.0.iter().any(|entry| entry.0 == tag)
    }

    pub fn get(&self, tag: &str, label: &str) -> &str {
        self.0.iter().find(|entry| entry.0 == tag && entry.1 == label).map_or("", |entry| &entry.2)
    }

    pub fn number(&self, tag: &str, label: &str) -> Option<u32> {
        self.get(tag, label).parse().ok()
    }

    pub fn is_cancellation(&self) -> bool {
        self.number("DSID", "EDTN") == Some(0)
    }

    /// Coordinate units in a degree. An update has none of its own, and is taken to have the usual number.
    pub fn units_per_degree(&self) -> f64 {
        self.number("DSPM", "COMF").filter(|&factor| factor > 0).map_or(1e7, f64::from)
    }
}
