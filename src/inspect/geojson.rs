//! A file's features as GeoJSON (RFC 7946).

use std::io::{self, Write};

use serde_json::{Map, Value, json};

use super::json::write_array;
use super::names::meaning;
use super::record::Record;
use super::shapes::{Part, Position, Shapes, positions};
use super::{Inspection, s57, s100};
use crate::identify::Encoding;

impl Inspection<'_> {
    pub fn write_geojson(&self, out: &mut dyn Write) -> io::Result<()> {
        write!(out, "{{\"type\":\"FeatureCollection\",\"features\":")?;
        match self.encoding {
            Encoding::S57 => {
                let cell = s57::cell(self);
                write_array(out, self.features(&s57::Geometry::new(&cell, &self.names)))?;
            }
            _ => write_array(out, self.features(&s100::Geometry::new(self)))?,
        }
        writeln!(out, "}}")
    }

    /// Features; the limits in a catalogue; and the coordinates that an update changes, whose features are elsewhere.
    fn features(&self, shapes: &impl Shapes) -> impl Iterator<Item = Value> {
        let is_update = self.header.get("DSID", "EXPP") == "2" || self.header.get("DSID", "PROF") == "2";
        self.records().filter_map(move |record| {
            let parts = match (record.kind(), record.identifier("RUIN")) {
                ("feature", Some(2 | 3)) => Vec::new(),
                ("feature", _) => shapes.of(&record),
                ("catalogue entry", _) => vec![limits(&record)?],
                _ if is_update => vec![Part::Points(Some(positions(&record)).filter(|points| !points.is_empty())?)],
                _ => return None,
            };
            Some(
                json!({ "type": "Feature", "properties": properties(&record, is_update), "geometry": geometry(parts) }),
            )
        })
    }
}

fn limits(entry: &Record) -> Option<Part> {
    let row = entry.rows("CATD").next()?;
    let (south, west, north, east) = (row.real("SLAT")?, row.real("WLON")?, row.real("NLAT")?, row.real("ELON")?);
    let corners = [(west, south), (east, south), (east, north), (west, north), (west, south)];
    Some(Part::Polygon(vec![corners.map(|(x, y)| Position(x, y, None)).into()]))
}

fn properties(record: &Record, is_update: bool) -> Map<String, Value> {
    let mut properties = Map::new();
    let mut set = |name: &str, value: Option<Value>| properties.extend(value.map(|value| (name.to_owned(), value)));
    for field in record.fields.iter().filter(|field| matches!(field.tag, "ATTF" | "NATF" | "ATTV" | "ATTR")) {
        for attribute in field.attributes() {
            set(&attribute.name, attribute.value.map(typed));
        }
    }
    set("class", Some(record.class().unwrap_or_else(|| record.kind().into()).into()));
    set("rcid", record.identifier("RCID").map(Value::from));
    let foid = |row: &super::record::Row| {
        Some(format!("{}:{}:{}", row.integer("AGEN")?, row.integer("FIDN")?, row.integer("FIDS")?))
    };
    set("foid", record.rows("FOID").find_map(foid).map(Value::from));
    set("file", record.rows("CATD").find_map(|row| row.any(&["FILE"]).cloned()));
    let instruction = record.identifier("RUIN").filter(|_| is_update).and_then(|code| meaning("RUIN", code));
    set("instruction", instruction.map(Value::from));
    properties
}

/// A number where nothing is lost by that, so that a GIS can sort and style by it. Unknown is null.
fn typed(text: String) -> Value {
    match text.parse::<serde_json::Number>() {
        Ok(number) if number.to_string() == text => number.into(),
        _ if text.is_empty() => Value::Null,
        _ if text == "\x7f" => "(deleted)".into(),
        _ => text.into(),
    }
}

fn geometry(parts: Vec<Part>) -> Value {
    let mut parts: Vec<(&str, Value)> = parts.into_iter().map(Part::into_geojson).collect();
    let object = |(kind, coordinates): (&str, Value)| json!({ "type": kind, "coordinates": coordinates });
    match parts[..] {
        [] | [_] => parts.pop().map_or(Value::Null, object),
        [(kind, _), ..] if kind != "MultiPoint" && parts.iter().all(|part| part.0 == kind) => {
            object((&format!("Multi{kind}"), parts.into_iter().map(|part| part.1).collect()))
        }
        _ => json!({ "type": "GeometryCollection", "geometries": parts.into_iter().map(object).collect::<Value>() }),
    }
}

impl Part {
    fn into_geojson(self) -> (&'static str, Value) {
        let one = |Position(x, y, z)| [x, y].into_iter().chain(z).collect::<Value>();
        let many = |positions: Vec<Position>| positions.into_iter().map(one).collect::<Value>();
        match self {
            Self::Point(position) => ("Point", one(position)),
            Self::Points(positions) => ("MultiPoint", many(positions)),
            Self::Line(positions) => ("LineString", many(positions)),
            Self::Polygon(rings) => {
                ("Polygon", rings.into_iter().enumerate().map(|(index, ring)| many(wound(ring, index == 0))).collect())
            }
        }
    }
}

/// Closed, and running the way GeoJSON wants: anticlockwise for an outer ring.
fn wound(mut ring: Vec<Position>, outer: bool) -> Vec<Position> {
    let Some(&origin) = ring.first() else { return ring };
    ring.extend(Some(origin).filter(|origin| ring.last() != Some(origin)));
    let turn = |pair: &[Position]| {
        (pair[0].0 - origin.0) * (pair[1].1 - origin.1) - (pair[1].0 - origin.0) * (pair[0].1 - origin.1)
    };
    if (ring.windows(2).map(turn).sum::<f64>() > 0.0) != outer {
        ring.reverse();
    }
    ring
}
