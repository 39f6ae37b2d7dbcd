//! A file in the making. Its first records are written last, once the codes and counts are known.

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use crate::iso8211::Writer;
use crate::position::UNITS_PER_DEGREE;
use crate::s101::definitions::DEFINITIONS;
use crate::s101::encoding::{CODE_TABLES, CodeTable, DEPTH_AXIS, HEIGHT_AXIS, METRE};
use crate::s101::{Dataset, FileKind, Header};

/// CRIX of the system that soundings refer to.
pub const DEPTH_SYSTEM: u8 = 2;

pub struct Encoder {
    pub body: Writer,
    /// In the order of DSSI.
    pub counts: [u32; 7],
    /// Centimetres in a unit of depth.
    pub depth_unit: i32,
    codes: [FxHashMap<SmolStr, u16>; 6],
}

impl Encoder {
    pub fn new(dataset: &Dataset) -> Self {
        let points = dataset.points.values().map(|record| &record.shape);
        let positions = points.chain(dataset.multipoints.values().flat_map(|record| &record.shape));
        let decimetres = positions.filter_map(|position| position.depth_cm).all(|depth| depth % 10 == 0);
        Self {
            body: Writer::default(),
            counts: [0; 7],
            depth_unit: if decimetres { 10 } else { 1 },
            codes: Default::default(),
        }
    }

    pub fn code(&mut self, table: CodeTable, code: &SmolStr) -> u16 {
        let codes = &mut self.codes[table as usize];
        let next = u16::try_from(codes.len() + 1).unwrap_or(0);
        *codes.entry(code.clone()).or_insert(next)
    }

    pub fn finish(self, header: &Header, kind: FileKind) -> Vec<u8> {
        let mut writer = Writer::new(&header.name, DEFINITIONS);
        let (profile, edition) = match kind {
            FileKind::Base => ("1", format!("{}.{}", header.edition, header.update)),
            FileKind::Update => ("2", format!("{}.{}", header.edition, header.update)),
            FileKind::Cancellation => ("2", "0".into()),
        };
        writer.field("DSID").u8(10).u32(1).text("S-100 Part 10a").text("5.2");
        writer.text(&format!("INT.IHO.S-101.{}", header.product_edition)).text(&header.product_edition).text(profile);
        writer.text(&header.name).text(&header.title).fixed(&header.reference_date, 8);
        writer.text("EN").text("").text(&edition).u8(14).u8(18);
        if kind != FileKind::Cancellation {
            self.write_structure(&mut writer);
        }
        writer.end_record();
        if kind == FileKind::Base {
            write_systems(&mut writer, header);
        }
        let mut file = writer.finish();
        file.extend(self.body.finish());
        file
    }

    fn write_structure(&self, writer: &mut Writer) {
        writer.field("DSSI").bytes(&[0; 24]).i32(UNITS_PER_DEGREE).i32(UNITS_PER_DEGREE).i32(100 / self.depth_unit);
        for count in self.counts {
            writer.u32(count);
        }
        for (codes, (tag, _)) in self.codes.iter().zip(CODE_TABLES).filter(|(codes, _)| !codes.is_empty()) {
            let mut codes: Vec<_> = codes.iter().map(|(code, &number)| (number, code)).collect();
            codes.sort();
            writer.field(tag);
            for (number, code) in codes {
                writer.text(code).u16(number);
            }
        }
    }
}

fn write_systems(writer: &mut Writer, header: &Header) {
    let systems = [
        (DEPTH_SYSTEM, "Depth", DEPTH_AXIS, header.sounding_datum),
        (DEPTH_SYSTEM + 1, "Height", HEIGHT_AXIS, header.vertical_datum),
    ];
    let systems = systems.iter().filter(|&&(index, .., datum)| index == DEPTH_SYSTEM || datum.is_some());
    writer.field("CSID").u8(15).u32(1).u8(1 + systems.clone().count() as u8);
    writer.field("CRSH").u8(1).u8(1).u8(1).text("WGS84").text("4326").u8(2).text("");
    for &(index, name, axis, datum) in systems {
        writer.field("CRSH").u8(index).u8(5).u8(3).text(name).text("").u8(255).text("");
        writer.field("CSAX").u8(axis).u8(METRE);
        if let Some(datum) = datum {
            writer.field("VDAT").text(name).text(&datum.to_string()).u8(2).text("");
        }
    }
    writer.end_record();
}
