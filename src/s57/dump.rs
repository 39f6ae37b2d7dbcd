//! A whole cell as readable text.

use std::fmt::{self, Write};

use rustc_hash::FxHashMap;

use super::{Attr, AttrKind, Attributes, Cell, Decimal, Feature, Name, Relation, Shapes, SpatialPointer};
use crate::position::Point;

/// The header, then each object in file order with its attributes, relations and coordinates (longitude first).
///
/// Record ids are left out, so that the text changes only with the chart.
pub fn dump(cell: &Cell) -> String {
    let mut text = String::new();
    // Writing to a string cannot fail.
    let _ = write_cell(&mut text, cell);
    text
}

fn write_cell(out: &mut String, cell: &Cell) -> fmt::Result {
    let Cell { header, parameters, .. } = cell;
    writeln!(out, "{} EDTN {} UPDN {}", header.name, header.edition, header.update)?;
    writeln!(out, "  INTU {} AGEN {}", header.purpose, header.agency)?;
    writeln!(out, "  UADT {} ISDT {}", header.update_application_date, header.issue_date)?;
    writeln!(out, "  COMT {}", header.comment)?;
    writeln!(out, "  CSCL {}", parameters.compilation_scale)?;
    for (label, datum) in [("VDAT", parameters.vertical_datum), ("SDAT", parameters.sounding_datum)] {
        writeln!(out, "  {label} {datum} ({})", Attr::VERDAT.meaning(datum.into()).unwrap_or("unknown"))?;
    }
    let shapes = Shapes::new(cell);
    let classes: FxHashMap<_, _> = cell.features.iter().map(|feature| (feature.foid, feature.class)).collect();
    for feature in &cell.features {
        let primitive = match feature.primitive {
            Feature::POINT => " point",
            Feature::LINE => " line",
            Feature::AREA => " area",
            _ => "",
        };
        let group = if feature.group == 1 { ", group 1" } else { "" };
        writeln!(out, "\n{} {}{primitive}{group}", feature.class, feature.foid)?;
        write_attributes(out, "  ", &feature.attributes)?;
        for relation in &feature.relations {
            let kind = if relation.kind == Relation::SLAVE { "slave" } else { "member" };
            let class = classes.get(&relation.target).map_or("missing".into(), ToString::to_string);
            writeln!(out, "  {kind} {class} {}", relation.target)?;
        }
        for pointer in &feature.spatial {
            write_pointer(out, &shapes, feature, pointer)?;
        }
    }
    Ok(())
}

fn write_attributes(out: &mut String, indent: &str, attributes: &Attributes) -> fmt::Result {
    attributes.iter().try_for_each(|(attribute, value)| match attribute.kind() {
        _ if value.is_empty() => writeln!(out, "{indent}{attribute} unknown"),
        Some(AttrKind::Enumerated | AttrKind::List) => {
            writeln!(out, "{indent}{attribute} = {value} ({})", attribute.describe(value))
        }
        _ => writeln!(out, "{indent}{attribute} = {value}"),
    })
}

fn write_pointer(out: &mut String, shapes: &Shapes, feature: &Feature, pointer: &SpatialPointer) -> fmt::Result {
    let Some(vector) = shapes.vector(pointer.name) else { return writeln!(out, "  missing {}", pointer.name) };
    let position = |point: Point| format!("{} {}", Decimal::degrees(point.x), Decimal::degrees(point.y));
    if let Some(edge) = shapes.edge(pointer.name) {
        let mut vertices: Vec<String> = edge.map(position).collect();
        if pointer.orientation == SpatialPointer::REVERSE {
            vertices.reverse();
        }
        let usage = match pointer.usage {
            SpatialPointer::INTERIOR => "interior edge",
            SpatialPointer::DATA_LIMIT => "data limit edge",
            _ if feature.primitive == Feature::AREA => "exterior edge",
            _ => "edge",
        };
        let mask = if pointer.mask == SpatialPointer::MASKED { ", masked" } else { "" };
        writeln!(out, "  {usage}{mask}: {}", vertices.join(", "))?;
    } else {
        let node = if pointer.name.kind == Name::CONNECTED_NODE { "connected node" } else { "node" };
        vector.points.iter().try_for_each(|&point| writeln!(out, "  {node}: {}", position(point)))?;
    }
    for sounding in &vector.soundings {
        writeln!(out, "  sounding {}: {}", Decimal::metres(sounding.depth_dm), position(sounding.point))?;
    }
    write_attributes(out, "    ", &vector.attributes)
}
