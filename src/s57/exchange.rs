//! The catalogue file of an exchange set (Product Specification 6.2).

use super::fields::CATALOGUE_FIELDS;
use super::{Decimal, Error};
use crate::iso8211::{File, Writer};
use crate::position::{Extent, Point, UNITS_PER_DEGREE};

pub const FILE_NAME: &str = "CATALOG.031";
const ONLY_VOLUME: &str = "V01X01";

/// One file of an exchange set.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    /// The path from ENC_ROOT, with `/` between its parts.
    pub file: String,
    pub crc: Option<u32>,
    /// The cell's limits, for a base or update file.
    pub extent: Option<Extent>,
}

/// A catalogue of itself and then these files, on one volume.
pub fn write(entries: &[Entry]) -> Vec<u8> {
    let itself = Entry { file: FILE_NAME.into(), crc: None, extent: None };
    let mut out = Writer::new("", &CATALOGUE_FIELDS);
    for (entry, id) in [&itself].into_iter().chain(entries).zip(1u32..) {
        let implementation = match entry.file.rsplit('.').next().unwrap_or_default() {
            _ if id == 1 => "ASC",
            extension if extension.bytes().all(|byte| byte.is_ascii_digit()) => "BIN",
            extension => extension,
        };
        out.field("0001").fixed(&format!("{:05}", id % 100_000), 5);
        out.field("CATD").fixed("CD", 2).fixed(&format!("{id:010}"), 10);
        out.text(&entry.file.replace('/', "\\")).text("").text(ONLY_VOLUME).fixed(implementation, 3);
        let limits = entry.extent.map(|Extent { min, max }| [min.y, min.x, max.y, max.x].map(Some));
        for limit in limits.unwrap_or_default() {
            // The format is R, which must have its decimal point.
            out.text(&limit.map(|limit| format!("{:#}", Decimal::degrees(limit))).unwrap_or_default());
        }
        // The Product Specification asks for the least significant byte first, but the IHO's own catalogues do this.
        out.text(&entry.crc.map(|crc| format!("{crc:08X}")).unwrap_or_default()).text("");
        out.end_record();
    }
    out.finish()
}

/// The files that a catalogue lists, itself apart. A checksum or limits that cannot be read are left out.
pub fn read(bytes: &[u8]) -> Result<Vec<Entry>, Error> {
    let file = File::parse(bytes)?;
    file.description("CATD").ok_or(Error::WrongKind("catalogue"))?;
    let labels = file.select("CATD", ["FILE", "CRCS", "SLAT", "WLON", "NLAT", "ELON"]);
    let mut entries = Vec::new();
    for record in file.records() {
        let Some(field) = record?.field("CATD")? else { continue };
        let [path, crc, limits @ ..] = field.row(&labels)?;
        let extent = match limits.map(|limit| limit.float().map(|it| (it * f64::from(UNITS_PER_DEGREE)).round() as i32))
        {
            [Ok(south), Ok(west), Ok(north), Ok(east)] => {
                Some(Extent { min: Point::new(west, south), max: Point::new(east, north) })
            }
            _ => None,
        };
        let entry =
            Entry { file: path.text().replace('\\', "/"), crc: u32::from_str_radix(&crc.text(), 16).ok(), extent };
        if !entry.file.eq_ignore_ascii_case(FILE_NAME) {
            entries.push(entry);
        }
    }
    Ok(entries)
}
