//! Writing base and update files (Product Specification 6.3 and 6.4). Records go out in the order given.

use super::fields::{self, BEGINNING_NODE, END_NODE, Purpose};
use super::update::{Control, Controls, Instruction, Update};
use super::{Attr, Attributes, Cell, Encoding, Error, Feature, Header, NULL, Name, Parameters, Vector};
use crate::identity::Foid;
use crate::iso8211::Writer;

/// The most that a record's leader can state. Older ECDIS fail on more.
const MAX_RECORD_LENGTH: usize = 99_999;

/// A base file. Its coordinates are in 1e-7 degrees and decimetres, whatever the cell was read from.
pub fn write(cell: &Cell) -> Result<Vec<u8>, Error> {
    let attributes = cell.features.iter().flat_map(|feature| feature.attributes.iter());
    let national = attributes.filter(|(attribute, _)| attribute.is_national()).map(|(_, value)| lexical_level(value));
    let encoding = Encoding {
        text_level: cell.encoding.text_level,
        national_level: national.fold(cell.encoding.national_level, u8::max),
        ..Encoding::default()
    };
    let mut file = File::start(&cell.header, Purpose::Base, encoding);
    file.structure(cell.vectors.iter(), cell.features.iter());
    file.parameters(&cell.parameters);
    for vector in &cell.vectors {
        file.vector(vector, Instruction::Insert, vector.ends.as_ref().map_or(&[], |ends| ends), Controls::default())?;
    }
    for feature in &cell.features {
        file.feature(feature, Instruction::Insert, Controls::default())?;
    }
    Ok(file.writer.finish())
}

/// An update file, with the lexical levels of its base.
pub fn write_update(update: &Update, encoding: Encoding) -> Result<Vec<u8>, Error> {
    let mut file = File::start(&update.header, Purpose::Update, encoding);
    file.structure(update.vectors.iter().map(|edit| &edit.record), update.features.iter().map(|edit| &edit.record));
    for edit in &update.vectors {
        file.vector(&edit.record, edit.instruction, &edit.nodes, edit.controls)?;
    }
    for edit in &update.features {
        file.feature(&edit.record, edit.instruction, edit.controls)?;
    }
    Ok(file.writer.finish())
}

/// An update file that cancels its cell: DSID alone, with edition 0 (Product Specification 5.7).
pub fn write_cancellation(header: &Header, encoding: Encoding) -> Vec<u8> {
    let mut file = File::start(&Header { edition: 0, ..header.clone() }, Purpose::Update, encoding);
    file.writer.end_record();
    file.writer.finish()
}

/// The lowest level that holds a text: 0 for ASCII, 1 for Latin-1 and 2 for UCS-2 (Part 3, 2.4).
pub fn lexical_level(text: &str) -> u8 {
    match text.is_ascii() {
        true => 0,
        false if encoding_rs::mem::is_str_latin1(text) => 1,
        false => 2,
    }
}

struct File {
    writer: Writer,
    encoding: Encoding,
    records: u16,
}

impl File {
    /// Leaves the first record open after its DSID.
    fn start(header: &Header, purpose: Purpose, encoding: Encoding) -> Self {
        let mut file = Self { writer: Writer::new("", &fields::data_fields(purpose, encoding)), encoding, records: 0 };
        let applied = if purpose == Purpose::Base { header.update_application_date.as_str() } else { "" };
        let out = file.record("DSID", fields::DATA_SET, 1);
        out.u8(purpose as u8).u8(header.purpose).text(&header.name);
        out.text(&header.edition.to_string()).text(&header.update.to_string());
        out.fixed(applied, 8).fixed(&header.issue_date, 8);
        // STED, then PRSP, PSDN and PRED for an ENC.
        out.fixed("03.1", 4).u8(1).text("").text("2.0");
        out.u8(purpose as u8).u16(header.agency).text(&header.comment);
        file
    }

    fn record(&mut self, tag: &str, kind: u8, id: u32) -> &mut Writer {
        // The 0001 field has two bytes, and nothing refers to it.
        self.records = self.records.wrapping_add(1);
        self.writer.field("0001").u16(self.records).field(tag).u8(kind).u32(id)
    }

    fn end_record(&mut self, name: impl FnOnce() -> String) -> Result<(), Error> {
        match self.writer.end_record() {
            length if length > MAX_RECORD_LENGTH => Err(Error::TooLong { record: name(), length }),
            _ => Ok(()),
        }
    }

    fn structure<'a>(
        &mut self,
        vectors: impl Iterator<Item = &'a Vector>,
        features: impl Iterator<Item = &'a Feature>,
    ) {
        let [mut meta, mut geo, mut collections, mut isolated, mut connected, mut edges] = [0; 6];
        for feature in features {
            match feature.class {
                class if class.is_meta() => meta += 1,
                class if class.is_collection() => collections += 1,
                _ => geo += 1,
            }
        }
        for vector in vectors {
            match vector.name.kind {
                Name::ISOLATED_NODE => isolated += 1,
                Name::CONNECTED_NODE => connected += 1,
                _ => edges += 1,
            }
        }
        let (chain_node, cartographic, faces) = (2, 0, 0);
        let out =
            self.writer.field("DSSI").u8(chain_node).u8(self.encoding.text_level).u8(self.encoding.national_level);
        out.u32(meta).u32(cartographic).u32(geo).u32(collections).u32(isolated).u32(connected).u32(edges).u32(faces);
        out.end_record();
    }

    fn parameters(&mut self, parameters: &Parameters) {
        let (wgs_84, metres, degrees) = (2, 1, 1);
        let Encoding { coordinate_factor, sounding_factor, .. } = self.encoding;
        let out = self.record("DSPM", fields::PARAMETERS, 1);
        out.u8(wgs_84).u8(parameters.vertical_datum).u8(parameters.sounding_datum).u32(parameters.compilation_scale);
        out.u8(metres).u8(metres).u8(metres).u8(degrees).u32(coordinate_factor).u32(sounding_factor).text("");
        out.end_record();
    }

    fn vector(
        &mut self,
        vector: &Vector,
        instruction: Instruction,
        nodes: &[Name],
        controls: Controls,
    ) -> Result<(), Error> {
        let name = || vector.name.to_string();
        self.record("VRID", vector.name.kind, vector.name.id).u16(vector.version).u8(instruction as u8);
        self.attributes("ATTV", &vector.attributes, |_| true, 0, name)?;
        let out = &mut self.writer;
        control(out, "VRPC", controls.pointers);
        let ends = nodes.iter().zip([BEGINNING_NODE, END_NODE]);
        rows(out, "VRPT", ends, |out, (node, end)| out.u8(node.kind).u32(node.id).u8(NULL).u8(NULL).u8(end).u8(NULL));
        control(out, "SGCC", controls.geometry);
        if !vector.points.is_empty() {
            out.field("SG2D").integers(&vector.points, |point| [point.y, point.x]);
        }
        if !vector.soundings.is_empty() {
            out.field("SG3D").integers(&vector.soundings, |it| [it.point.y, it.point.x, it.depth_dm]);
        }
        self.end_record(name)
    }

    fn feature(&mut self, feature: &Feature, instruction: Instruction, controls: Controls) -> Result<(), Error> {
        let name = || format!("{} {}", feature.class, feature.foid);
        let out = self.record("FRID", fields::FEATURE, feature.id);
        out.u8(feature.primitive).u8(feature.group).u16(feature.class.0).u16(feature.version).u8(instruction as u8);
        if instruction != Instruction::Delete {
            long_name(out.field("FOID"), feature.foid);
        }
        let Encoding { text_level, national_level, .. } = self.encoding;
        self.attributes("ATTF", &feature.attributes, |attribute| !attribute.is_national(), text_level, name)?;
        self.attributes("NATF", &feature.attributes, Attr::is_national, national_level, name)?;
        let out = &mut self.writer;
        control(out, "FFPC", controls.pointers);
        rows(out, "FFPT", &feature.relations, |out, relation| {
            long_name(out, relation.target).u8(relation.kind).text("")
        });
        control(out, "FSPC", controls.geometry);
        rows(out, "FSPT", &feature.spatial, |out, it| {
            out.u8(it.name.kind).u32(it.name.id).u8(it.orientation).u8(it.usage).u8(it.mask)
        });
        self.end_record(name)
    }

    fn attributes(
        &mut self,
        tag: &str,
        attributes: &Attributes,
        belongs: impl Fn(Attr) -> bool,
        level: u8,
        record: impl Fn() -> String,
    ) -> Result<(), Error> {
        let values = || attributes.iter().filter(|&(attribute, _)| belongs(attribute));
        if let Some((attribute, _)) = values().find(|(_, value)| lexical_level(value) > level) {
            return Err(Error::Text { record: record(), attribute, level });
        }
        rows(&mut self.writer, tag, values(), |out, (attribute, value)| match level {
            1 if !value.is_ascii() => out.u16(attribute.0).encoded_text(&encoding_rs::mem::encode_latin1_lossy(value)),
            _ => out.u16(attribute.0).text(value),
        });
        Ok(())
    }
}

/// A repeating field, which is left out if it has no rows.
#[inline]
fn rows<T>(
    out: &mut Writer,
    tag: &str,
    rows: impl IntoIterator<Item = T>,
    row: impl Fn(&mut Writer, T) -> &mut Writer,
) {
    for (index, item) in rows.into_iter().enumerate() {
        row(if index == 0 { out.field(tag) } else { out }, item);
    }
}

#[inline]
fn control(out: &mut Writer, tag: &str, control: Option<Control>) {
    rows(out, tag, control, |out, control| out.u8(control.instruction as u8).u16(control.index).u16(control.count));
}

fn long_name(out: &mut Writer, foid: Foid) -> &mut Writer {
    out.u16(foid.agency).u32(foid.number).u16(foid.subdivision)
}
