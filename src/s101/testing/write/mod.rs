//! Writing S-101 files, for tests, samples and benchmarks.
//!
//! Every file is the difference between two datasets; for a base dataset, the first is empty.

mod attributes;
mod encoder;
mod records;
mod spatial;

pub(in crate::s101) use self::encoder::Encoder;
use crate::s101::{Dataset, FileKind, Header};

/// A base dataset; a re-issue if its header has an update number.
pub fn write(dataset: &Dataset) -> Vec<u8> {
    let mut encoder = Encoder::new(dataset);
    records::write_all(&mut encoder, &Dataset::default(), dataset);
    encoder.finish(&dataset.header, FileKind::Base)
}

/// The update that follows `old` and turns it into `new`, matching records by id.
///
/// `old` must have had its earlier updates applied, since that gives the update number and the record versions.
/// Of the header of `new`, only the date is used.
pub fn write_update(old: &Dataset, new: &Dataset) -> Vec<u8> {
    let mut encoder = Encoder::new(new);
    records::write_all(&mut encoder, old, new);
    let header = Header { reference_date: new.header.reference_date.clone(), ..next_header(&old.header) };
    encoder.finish(&header, FileKind::Update)
}

/// The update that follows `dataset` and cancels it.
pub fn write_cancellation(dataset: &Dataset) -> Vec<u8> {
    Encoder::new(dataset).finish(&next_header(&dataset.header), FileKind::Cancellation)
}

fn next_header(header: &Header) -> Header {
    let update = header.update.saturating_add(1);
    let stem = header.name.split('.').next().unwrap_or_default();
    Header { name: format!("{stem}.{update:03}"), update, ..header.clone() }
}
