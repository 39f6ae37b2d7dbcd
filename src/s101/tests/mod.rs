//! Tests of reading, writing and updating, which go through the bytes of a file.

mod bent;
mod reading;
mod real_data;
mod round_trips;
mod updates;

pub use real_data::data;

use super::encoding::CodeTable;
use super::testing::write::Encoder;
use super::{Dataset, FileKind, Header, describe};
use crate::iso8211::Writer;

/// One record of every kind. Features 1 to 3; information 1; points 1 to 3; multi point 1; curves 1 and 2, which
/// make composite curve 1 and so surface 1.
fn harbour() -> Dataset {
    describe(
        r#"
        information = [{ type = "NauticalInformation", id = "note", information.text = "Grüße" }]
        [[feature]]
        type = "DepthArea"
        area = "0 0, 4 4"
        mask = "0 0, 0 4"
        [[feature]]
        type = "Sounding"
        id = "soundings"
        soundings = "1 1 4.5, 2 2 -0.3, 3 3 7"
        [[feature]]
        type = "Pile"
        point = "1 2"
        colour = [3, 1, 4]
        featureName = [{ name = "A", language = "eng" }, { name = "B" }]
        links = ["AdditionalInformation theInformation note", "StructureEquipment theEquipment soundings"]
        "#,
    )
    .unwrap()
}

/// The numbers that a file from [`file`] gives to some codes.
const COLOUR: u16 = 1;
const FEATURE_NAME: u16 = 2;
const NAME: u16 = 3;
const PILE: u16 = 1;
const DEPTH_AREA: u16 = 2;

/// A file whose records, after the first two, are written field by field. Every association and role in
/// [`harbour`] has the number 1, but for `theEquipment`, which has 2.
fn file(header: &Header, kind: FileKind, records: impl FnOnce(&mut Writer)) -> Vec<u8> {
    let mut encoder = Encoder::new(&Dataset::default());
    let tables: [(CodeTable, &[&str]); 6] = [
        (CodeTable::Attribute, &["colour", "featureName", "name"]),
        (CodeTable::FeatureType, &["Pile", "DepthArea"]),
        (CodeTable::InformationType, &["NauticalInformation"]),
        (CodeTable::InformationAssociation, &["AdditionalInformation"]),
        (CodeTable::FeatureAssociation, &["StructureEquipment"]),
        (CodeTable::Role, &["theInformation", "theEquipment"]),
    ];
    for (table, codes) in tables {
        codes.iter().for_each(|&code| _ = encoder.code(table, &code.into()));
    }
    records(&mut encoder.body);
    encoder.body.end_record();
    encoder.finish(header, kind)
}

const INSERT: u8 = 1;
const DELETE: u8 = 2;
const MODIFY: u8 = 3;

/// Shorthands for fields. An inserted record has version 1, and any other version 2.
trait Shorthand {
    fn spatial(&mut self, tag: &str, id: u32, instruction: u8) -> &mut Self;
    fn feature(&mut self, id: u32, code: u16, instruction: u8) -> &mut Self;
    /// NATC, ATIX, PAIX, ATIN and ATVL.
    fn rows(&mut self, rows: &[(u16, u16, u16, u8, &str)]) -> &mut Self;
    fn control(&mut self, tag: &str, instruction: u8, index: u16, count: u16) -> &mut Self;
    /// `x y`, in the units of a description.
    fn vertices(&mut self, vertices: &[(i32, i32)]) -> &mut Self;
}

impl Shorthand for Writer {
    fn spatial(&mut self, tag: &str, id: u32, instruction: u8) -> &mut Self {
        self.field(tag).u8(0).u32(id).u16(if instruction == INSERT { 1 } else { 2 }).u8(instruction)
    }

    fn feature(&mut self, id: u32, code: u16, instruction: u8) -> &mut Self {
        self.field("FRID").u8(100).u32(id).u16(code).u16(if instruction == INSERT { 1 } else { 2 }).u8(instruction)
    }

    fn rows(&mut self, rows: &[(u16, u16, u16, u8, &str)]) -> &mut Self {
        rows.iter().fold(self, |writer, &(code, index, parent, instruction, value)| {
            writer.u16(code).u16(index).u16(parent).u8(instruction).text(value)
        })
    }

    fn control(&mut self, tag: &str, instruction: u8, index: u16, count: u16) -> &mut Self {
        self.field(tag).u8(instruction).u16(index).u16(count)
    }

    fn vertices(&mut self, vertices: &[(i32, i32)]) -> &mut Self {
        vertices.iter().fold(self.field("C2IL"), |writer, &(x, y)| writer.i32(y * 10_000).i32(x * 10_000))
    }
}

/// Attributes as `code=value` and `code(...)`.
fn show(attributes: &[super::Attribute]) -> String {
    let one = |attribute: &super::Attribute| match attribute.children() {
        [] => format!("{}={}", attribute.code, attribute.text()),
        children => format!("{}({})", attribute.code, show(children)),
    };
    attributes.iter().map(one).collect::<Vec<_>>().join(" ")
}

fn topics(dataset: &Dataset) -> Vec<&str> {
    dataset
        .remarks
        .0
        .iter()
        .map(|remark| remark.topic.as_str())
        .filter(|&topic| !matches!(topic, "record-counts" | "unused-types"))
        .collect()
}
