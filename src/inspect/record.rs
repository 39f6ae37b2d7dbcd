//! Any record as labelled values.

use serde_json::Value;

use super::names::{Names, s100_kind};
use crate::iso8211::{self, Error};
use crate::s57::Name;

/// Deeper than any real attribute; a longer path is cut short.
const MAX_PATH: usize = 400;
const REFERENCE_SYSTEM: u64 = 15;

pub struct Record<'a> {
    pub number: u32,
    /// Without the ISO 8211 record identifier.
    pub fields: Vec<Field<'a>>,
    /// Why some of it is missing.
    pub problem: Option<Error>,
}

pub struct Field<'a> {
    pub tag: &'a str,
    /// The subfields that come once, and each repeat of the rest.
    pub head: Row<'a>,
    pub rows: Vec<Row<'a>>,
}

#[derive(Default)]
pub struct Row<'a>(pub Vec<(&'a str, Value)>);

impl Row<'_> {
    /// The first of these labels that the row has; the drafts of S-100 had other labels for the same things.
    pub fn any(&self, labels: &[&str]) -> Option<&Value> {
        self.0.iter().find(|(own, _)| labels.contains(own)).map(|(_, value)| value)
    }

    pub fn integer(&self, label: &str) -> Option<u64> {
        self.any(&[label])?.as_u64()
    }

    pub fn real(&self, label: &str) -> Option<f64> {
        self.any(&[label])?.as_f64()
    }
}

/// A value without the quotes of JSON.
pub fn plain(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), str::to_owned)
}

impl<'a> Record<'a> {
    pub fn read(record: iso8211::Record<'a>, names: &Names) -> Self {
        let mut read = Self { number: record.number(), fields: Vec::new(), problem: None };
        for field in record.fields() {
            let result = field.and_then(|field| read.add(field, names));
            read.problem = read.problem.take().or(result.err());
        }
        read
    }

    fn add(&mut self, field: iso8211::Field<'a>, names: &Names) -> Result<(), Error> {
        if field.tag() == "0001" {
            return field.check();
        }
        let (once, all) = (field.description().head, field.description().subfields.len());
        let mut read = Field { tag: field.tag(), head: Row::default(), rows: Vec::new() };
        let result = field.subfields().enumerate().try_for_each(|(index, subfield)| {
            let subfield = subfield?;
            if index >= once && (index - once) % (all - once) == 0 {
                read.rows.push(Row(Vec::with_capacity(all - once)));
            }
            read.rows.last_mut().unwrap_or(&mut read.head).0.push((subfield.label(), names.value(subfield)));
            Ok(())
        });
        // The Marine Protected Area draft gives the tag of a curve to the shorter field of the reference system too.
        let shares_tag = read.tag == "CRID" && read.head.integer("RCNM") == Some(REFERENCE_SYSTEM);
        self.fields.push(read);
        if shares_tag { Ok(()) } else { result }
    }

    /// A subfield of the field that identifies the record.
    pub fn identifier(&self, label: &str) -> Option<u64> {
        self.fields.first()?.head.integer(label)
    }

    pub fn kind(&self) -> &'a str {
        let name = self.identifier("RCNM");
        match self.fields.first().map_or("empty", |field| field.tag) {
            "DSID" => "identification",
            "DSPM" => "parameters",
            "CATD" => "catalogue entry",
            "VRID" => match name.and_then(|name| u8::try_from(name).ok()) {
                Some(Name::ISOLATED_NODE) => "isolated node",
                Some(Name::CONNECTED_NODE) => "connected node",
                Some(Name::EDGE) => "edge",
                _ => "vector",
            },
            tag => name.and_then(s100_kind).unwrap_or(tag),
        }
    }

    /// Of a feature or an information type.
    pub fn class(&self) -> Option<String> {
        self.fields.first()?.head.any(&["OBJL", "NFTC", "NITC", "OBJC"]).map(plain)
    }

    /// The rows of every field with this tag.
    pub fn rows(&self, tag: &str) -> impl Iterator<Item = &Row<'a>> {
        self.fields.iter().filter(move |field| field.tag == tag).flat_map(Field::all_rows)
    }
}

/// One attribute of either encoding.
pub struct Attribute {
    /// With those of its parents, as in `featureName[2].name`.
    pub name: String,
    /// Empty if it is unknown. A complex attribute has none.
    pub value: Option<String>,
    /// ATIN.
    pub instruction: Option<u64>,
}

impl<'a> Field<'a> {
    /// The repeats, or the one row of a field that has none.
    pub fn all_rows(&self) -> &[Row<'a>] {
        if self.rows.is_empty() { std::slice::from_ref(&self.head) } else { &self.rows }
    }

    /// The rows as attributes; none if they are something else.
    pub fn attributes(&self) -> Vec<Attribute> {
        let mut attributes: Vec<Attribute> = Vec::new();
        for row in &self.rows {
            let (Some(code), Some(value)) = (row.any(&["ATTL", "NATC", "ATLB"]), row.any(&["ATVL"])) else { break };
            let mut name = String::new();
            let parent = row.integer("PAIX").and_then(|index| usize::try_from(index).ok()?.checked_sub(1));
            if let Some(parent) = parent.and_then(|parent| attributes.get_mut(parent)) {
                parent.value = None;
                name.extend(parent.name.chars().take(MAX_PATH).chain(['.']));
            }
            name.push_str(&plain(code));
            if let Some(index @ 2..) = row.integer("ATIX") {
                name.push_str(&format!("[{index}]"));
            }
            attributes.push(Attribute { name, value: Some(plain(value)), instruction: row.integer("ATIN") });
        }
        attributes
    }
}
