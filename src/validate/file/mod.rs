//! One S-57 file, read without trusting it, and the checks that need no other file.

mod fields;
mod identification;
mod layout;
mod order;
mod subfields;

use super::Faults;
use super::check::*;
use crate::identity::Foid;
use crate::iso8211;
use crate::s57::Name;
use crate::s57::product::Product;
pub use crate::s57::raw::{Control, DELETE, DELETE_CHARACTER, Decoder, Header, INSERT, MODIFY, Pointer, Record};

pub struct CellFile<'a> {
    pub name: &'a str,
    /// Its place among the files of the cell.
    pub index: usize,
    pub size: usize,
    pub header: Header,
    pub is_update: bool,
    /// The vector and feature records.
    pub records: Vec<Record>,
}

impl<'a> CellFile<'a> {
    /// A record with a bad field is a fault, and is left out. Only a file whose framing is broken is an error.
    /// `held` gives the FOID of a record that the earlier files left.
    pub fn read(
        (name, index): (&'a str, usize),
        bytes: &[u8],
        product: &Product,
        held: &dyn Fn(Name) -> Option<Foid>,
        faults: &mut Faults,
    ) -> Result<Self, iso8211::Error> {
        let mut source = iso8211::File::parse(bytes)?;
        source.repeat_as(crate::s57::raw::FIELDS);
        let header = Header::read(&source);
        let is_update = extension(name).map_or(header.get("DSID", "EXPP") == "2", |number| number > 0);
        let mut file = Self { name, index, size: bytes.len(), header, is_update, records: Vec::new() };
        layout::check(&source, index, faults);

        let decoder = Decoder::new(&source);
        let mut tally = fields::Tally::default();
        let mut fields = Vec::new();
        for record in source.records() {
            fields.clear();
            let read = record?.fields().try_for_each(|field| field.map(|field| fields.push(field)));
            // The decoder reads every other field to its end.
            for field in fields.iter().filter(|field| matches!(field.tag(), "0001" | "DSID" | "DSSI" | "DSPM" | "ARCC"))
            {
                if let Err(error) = field.check() {
                    faults.in_file(C27, index, error.to_string());
                }
            }
            match read.and_then(|()| decoder.record(&fields, index)) {
                Ok(record) => {
                    tally.check(&file, &fields, record.as_ref(), product, faults);
                    file.records.extend(record);
                }
                Err(error @ iso8211::Error::Record { .. }) => return Err(error),
                Err(error) => _ = faults.in_file(C27, index, error.to_string()),
            }
        }
        tally.finish(&file, faults);
        identification::check(&file, product, faults);
        order::check(&file, held, faults);
        subfields::check(&file, product, faults);
        Ok(file)
    }
}

/// The number in an extension of three digits.
pub fn extension(name: &str) -> Option<u32> {
    let (_, digits) = name.rsplit_once('.')?;
    digits.parse().ok().filter(|_| digits.len() == 3 && !digits.starts_with('+'))
}
