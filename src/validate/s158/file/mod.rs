//! The checks of how one S-101 file is encoded. They read it without the reader, which mends or refuses what they find.

mod codes;
mod general;
mod layout;
mod lists;
mod raw;
mod versions;

use rustc_hash::{FxHashMap, FxHashSet};

use self::codes::Codes;
use self::layout::{KINDS, Kind};
use self::raw::{Field, INSERT, Record};
use self::versions::Versions;
use super::check::*;
use super::faults::FEATURE;
use crate::iso8211;
use crate::s57::Name;
use crate::s101::{self, Dataset, FeatureCatalogue, FileKind, Header};
use crate::validate::Faults;
use crate::validate::file::extension;

/// Product Specification 4.5.4.
const LARGEST: usize = 10 << 20;

pub struct File<'a> {
    pub name: &'a str,
    pub bytes: &'a [u8],
    pub header: Header,
    pub kind: FileKind,
}

/// The indexes of a base dataset's vertical coordinate systems, which its updates use too.
pub type VerticalSystems = Option<FxHashSet<i64>>;

impl File<'_> {
    /// `before` is the dataset that an update applies to, if it is known. Only broken framing is an error.
    pub fn check(
        &self,
        before: Option<&Dataset>,
        vertical: &mut VerticalSystems,
        catalogue: Option<&FeatureCatalogue>,
        faults: &mut Faults,
    ) -> Result<(), s101::Error> {
        self.check_name(faults);
        let source = s101::open(self.bytes)?;
        let (is_base, empty) = (self.kind == FileKind::Base, Dataset::default());
        let mut versions =
            Versions::new(if is_base { Some(&empty) } else { before }, is_base && self.header.update > 0);
        let (mut codes, mut information) = (Codes::default(), None);
        let (mut counts, mut latest) = ([0; KINDS.len()], 0);
        let (mut used, mut links) = (FxHashMap::default(), FxHashSet::default());
        for record in source.records() {
            let Some((place, record)) = read(record?, faults)? else { continue };
            let (kind, earlier_faults) = (&KINDS[place], faults.0.len());
            counts[place] += 1;
            if place < std::mem::replace(&mut latest, place) {
                faults.on_record(C101_2020, record.name, format!("{} follows a later kind of record", kind.tag));
            }
            record.fields().for_each(|field| *used.entry(field.tag).or_default() |= field.has_text());
            layout::check_fields(&record, kind, is_base, faults);
            layout::check_values(&record, kind, is_base, faults);
            match kind.tag {
                "DSID" if information.is_none() => {
                    codes = Codes::read(&record, catalogue, faults);
                    information = Some(record);
                }
                "DSID" => {}
                "CSID" => *vertical = Some(general::check_systems(&record, faults)),
                _ => {
                    codes.check_uses(&record, faults);
                    lists::check(&record, vertical.as_ref(), faults);
                    lists::check_controls(&record, versions.current(record.name), faults);
                    versions.take(&record, faults);
                    links.extend(record.all("FASC").flat_map(Field::targets).map(|target| (record.name, target)));
                    for fault in faults.0[earlier_faults..].iter_mut().filter(|_| record.name.kind == FEATURE) {
                        let known = || versions.feature(record.name).map(|feature| feature.foid);
                        let code = codes.get("FTCS", record.first.number("NFTC"));
                        fault.feature = code.map(Into::into).zip(versions::foid(&record).or_else(known));
                    }
                }
            }
        }
        versions.check_order(&links, faults);
        if let Some(record) = &information {
            general::check_information(record, &self.header, self.kind, counts, faults);
        }
        layout::check_descriptions(&iso8211::File::parse(self.bytes)?, &used, faults);
        Ok(())
    }

    /// Product Specification 4.5.4 and 11.3.
    fn check_name(&self, faults: &mut Faults) {
        if self.bytes.len() > LARGEST {
            faults.in_dataset(C101_0009, format!("it has {} bytes", self.bytes.len()));
        }
        if !has_valid_stem(self.name) || extension(self.name).is_none() {
            faults.in_dataset(C100_0303, format!("{} does not have the form {STEM}.EEE", self.name));
        }
        let update = self.header.update;
        let is_reissue = self.kind == FileKind::Base && update > 0;
        if extension(self.name).is_some_and(|number| number != update) && !is_reissue {
            faults.in_dataset(C101_0021, format!("{} holds update {update}", self.name));
        }
    }
}

/// The form of a name before its extension, in words.
pub const STEM: &str = "101, a producer code of 4 characters, and 1 to 10 more of A-Z, 0-9 and _, then ";

pub fn has_valid_stem(name: &str) -> bool {
    let stem = name.rsplit_once('.').map_or(name, |(stem, _)| stem);
    let is_allowed = |byte: u8| byte.is_ascii_uppercase() || byte.is_ascii_digit() || byte == b'_';
    stem.starts_with("101") && (8..=17).contains(&stem.len()) && stem.bytes().all(is_allowed)
}

/// A record with its place in `KINDS`. A field that cannot be read is a result, and is left out.
fn read<'a>(record: iso8211::Record<'a>, faults: &mut Faults) -> Result<Option<(usize, Record<'a>)>, iso8211::Error> {
    let mut fields = Vec::new();
    for field in record.fields() {
        match field.and_then(Field::read) {
            Ok(field) => fields.push(field),
            Err(error @ iso8211::Error::Record { .. }) => return Err(error),
            Err(error) => _ = faults.in_dataset(C100_0066, error.to_string()),
        }
    }
    let mut fields = fields.into_iter();
    let Some(first) = fields.next() else { return Ok(None) };
    let Some((place, Kind { number, .. })) = KINDS.iter().enumerate().find(|(_, kind)| kind.tag == first.tag) else {
        faults.in_dataset(C100_0054, format!("record {} begins with {}", record.number(), first.tag));
        return Ok(None);
    };
    let name = Name { kind: *number, id: first.number("RCID") as u32 };
    let instruction = first.numbers("RUIN").next().unwrap_or(INSERT);
    Ok(Some((place, Record { name, instruction, first, rest: fields.collect() })))
}
