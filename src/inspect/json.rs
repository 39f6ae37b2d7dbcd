//! A file as JSON, with one record on each line.

use std::io::{self, Write};

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use serde_json::json;

use super::Inspection;
use super::record::{Field, Record, Row};

const SCHEMA_VERSION: u32 = 1;

impl Inspection<'_> {
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        let summary = json!({
            "description": self.description(),
            "records": self.kinds,
            "classes": self.classes,
            "problem": self.problem().map(ToString::to_string),
        });
        write!(out, "{{\"schema_version\":{SCHEMA_VERSION},\"summary\":{summary},\"records\":")?;
        write_array(out, self.records())?;
        writeln!(out, "}}")
    }
}

/// Writes items as they come, so that a large file is never held whole.
pub fn write_array(out: &mut dyn Write, items: impl Iterator<Item = impl Serialize>) -> io::Result<()> {
    out.write_all(b"[")?;
    for (index, item) in items.enumerate() {
        out.write_all(if index == 0 { b"\n" } else { b",\n" })?;
        out.write_all(&serde_json::to_vec(&item)?)?;
    }
    out.write_all(b"\n]")
}

impl Serialize for Record<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("number", &self.number)?;
        map.serialize_entry("kind", self.kind())?;
        map.serialize_entry("fields", &self.fields)?;
        if let Some(problem) = &self.problem {
            map.serialize_entry("problem", &problem.to_string())?;
        }
        map.end()
    }
}

impl Serialize for Field<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut map = serializer.serialize_map(None)?;
        map.serialize_entry("tag", self.tag)?;
        map.serialize_entry("values", &self.head)?;
        map.serialize_entry("rows", &self.rows)?;
        map.end()
    }
}

impl Serialize for Row<'_> {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_map(self.0.iter().map(|(label, value)| (label, value)))
    }
}
