//! One file of the cache: the length and CRC of its head, the head as JSON, and then each file and report.

use std::io::Read;

use serde::{Deserialize, Serialize};

use super::questions::Question;
use crate::batch::disk::read_limited;
use crate::batch::product::Product;
use crate::position::{Extent, Point};
use crate::publish::Output;
use crate::report::Summary;

/// When a product holds good.
#[derive(Serialize, Deserialize)]
pub struct Conditions {
    /// It covers the program, and so the version of this format.
    pub key: String,
    pub answers: Vec<(Question, String)>,
    /// Dates, months and years. Each has whether the date of conversion was before (-1), within or after it.
    pub dates: Vec<(String, i8)>,
    pub reissue: bool,
    pub new_edition: bool,
}

#[derive(Serialize, Deserialize)]
pub struct Head {
    pub conditions: Conditions,
    pub summary: Summary,
    /// Each with its name, and its limits as west, south, east and north.
    files: Vec<(String, Option<[i32; 4]>, Part)>,
    reports: Vec<Part>,
}

/// A length and a CRC.
#[derive(Serialize, Deserialize)]
struct Part(u32, u32);

impl Part {
    fn of(bytes: &[u8]) -> Self {
        Self(bytes.len() as u32, crc32fast::hash(bytes))
    }

    fn read(&self, file: &mut impl Read) -> Option<Vec<u8>> {
        let bytes = read_limited(file.take(self.0.into()), self.0.into()).ok()?;
        (bytes.len() == self.0 as usize && crc32fast::hash(&bytes) == self.1).then_some(bytes)
    }
}

pub fn encode(conditions: Conditions, product: &Product) -> Vec<u8> {
    let limits = |Extent { min, max }| [min.x, min.y, max.x, max.y];
    let files =
        product.files.iter().map(|file| (file.name.clone(), file.extent.map(limits), Part::of(&file.bytes))).collect();
    let reports = product.reports.iter().map(|report| Part::of(report)).collect();
    let head =
        serde_json::to_vec(&Head { conditions, summary: product.summary.clone(), files, reports }).unwrap_or_default();
    let Part(length, crc) = Part::of(&head);
    let mut bytes = [&length.to_le_bytes()[..], &crc.to_le_bytes(), &head].concat();
    product.files.iter().map(|file| &file.bytes).chain(&product.reports).for_each(|part| bytes.extend_from_slice(part));
    bytes
}

impl Head {
    pub fn read(file: &mut impl Read) -> Option<Self> {
        let mut number = || {
            let mut bytes = [0; 4];
            file.read_exact(&mut bytes).ok().map(|()| u32::from_le_bytes(bytes))
        };
        let head = Part(number()?, number()?);
        serde_json::from_slice(&head.read(file)?).ok()
    }

    /// Reads the rest of the file.
    pub fn product(self, file: &mut impl Read) -> Option<Product> {
        let extent = |[west, south, east, north]: [i32; 4]| Extent {
            min: Point::new(west, south),
            max: Point::new(east, north),
        };
        let files = self
            .files
            .into_iter()
            .map(|(name, limits, part)| Some(Output { name, bytes: part.read(file)?, extent: limits.map(extent) }));
        let files = files.collect::<Option<_>>()?;
        let reports = self.reports.iter().map(|part| part.read(file)).collect::<Option<_>>()?;
        Some(Product { summary: self.summary, files, reports, is_of_the_day: false })
    }
}
