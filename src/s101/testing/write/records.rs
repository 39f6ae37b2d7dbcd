//! The records that turn one dataset into another, and the fields of features and information types.

use std::collections::BTreeMap;

use super::attributes::write_rows;
use super::{Encoder, spatial};
use crate::s101::encoding::{CodeTable, FEATURE, INFORMATION, Instruction};
use crate::s101::{Association, Attribute, Dataset, Feature, Information, RecordId, Records, SpatialKind, SpatialRef};

pub trait Record: Default {
    /// Its place among the counts of DSSI.
    const SLOT: usize;

    fn version(&self) -> u16;

    /// Starts a record.
    fn identify(&self, encoder: &mut Encoder, id: RecordId, version: u16, instruction: Instruction);

    /// Whether only the version differs.
    fn same(&self, new: &Self) -> bool;

    /// Whether one modifying record can turn it into `new`.
    fn can_become(&self, new: &Self) -> bool;

    /// A state on the way to `new`, for a change that takes two records.
    fn halfway(&self, _new: &Self) -> Option<Self> {
        None
    }

    /// The fields that turn it into `new`. A record is inserted as the change from the default one.
    fn write_change(&self, new: &Self, encoder: &mut Encoder, instruction: Instruction);
}

pub fn write_all(encoder: &mut Encoder, old: &Dataset, new: &Dataset) {
    write_map(encoder, &old.information, &new.information);
    write_map(encoder, &old.points, &new.points);
    write_map(encoder, &old.multipoints, &new.multipoints);
    write_map(encoder, &old.curves, &new.curves);
    write_map(encoder, &old.composite_curves, &new.composite_curves);
    write_map(encoder, &old.surfaces, &new.surfaces);
    let old = old.features.iter().map(|feature| (feature.id, feature)).collect();
    write_records(encoder, old, new.features.iter().map(|feature| (feature.id, feature)));
}

fn write_map<R: Record>(encoder: &mut Encoder, old: &Records<R>, new: &Records<R>) {
    let old = old.iter().map(|(&id, record)| (id, record)).collect();
    write_records(encoder, old, new.iter().map(|(&id, record)| (id, record)));
}

fn write_records<'a, R: Record + 'a>(
    encoder: &mut Encoder,
    mut old: BTreeMap<RecordId, &R>,
    new: impl Iterator<Item = (RecordId, &'a R)>,
) {
    let mut write = |id, from: &R, to: &R, version, instruction| {
        to.identify(encoder, id, version, instruction);
        if instruction != Instruction::Delete {
            from.write_change(to, encoder, instruction);
        }
        encoder.body.end_record();
        encoder.counts[R::SLOT] += 1;
    };
    for (id, new) in new {
        match old.remove(&id) {
            Some(old) if old.same(new) => {}
            Some(old) if old.can_become(new) => {
                let (halfway, mut version) = (old.halfway(new), old.version().wrapping_add(1));
                if let Some(halfway) = &halfway {
                    write(id, old, halfway, version, Instruction::Modify);
                    version = version.wrapping_add(1);
                }
                write(id, halfway.as_ref().unwrap_or(old), new, version, Instruction::Modify);
            }
            replaced => {
                if let Some(old) = replaced {
                    write(id, old, old, old.version().wrapping_add(1), Instruction::Delete);
                }
                write(id, &R::default(), new, new.version(), Instruction::Insert);
            }
        }
    }
    for (id, old) in old {
        write(id, old, old, old.version().wrapping_add(1), Instruction::Delete);
    }
}

impl Record for Information {
    const SLOT: usize = 0;

    fn version(&self) -> u16 {
        self.version
    }

    fn identify(&self, encoder: &mut Encoder, id: RecordId, version: u16, instruction: Instruction) {
        let code = encoder.code(CodeTable::InformationType, &self.code);
        encoder.body.field("IRID").u8(INFORMATION).u32(id).u16(code).u16(version).u8(instruction as u8);
    }

    fn same(&self, new: &Self) -> bool {
        *self == Self { version: self.version, ..new.clone() }
    }

    fn can_become(&self, new: &Self) -> bool {
        self.code == new.code
    }

    fn write_change(&self, new: &Self, encoder: &mut Encoder, _: Instruction) {
        write_attributes(encoder, &self.attributes, &new.attributes);
        write_associations(encoder, "INAS", &self.information, &new.information);
    }
}

impl Record for Feature {
    const SLOT: usize = 6;

    fn version(&self) -> u16 {
        self.version
    }

    fn identify(&self, encoder: &mut Encoder, id: RecordId, version: u16, instruction: Instruction) {
        let code = encoder.code(CodeTable::FeatureType, &self.code);
        encoder.body.field("FRID").u8(FEATURE).u32(id).u16(code).u16(version).u8(instruction as u8);
        if instruction == Instruction::Insert {
            encoder.body.field("FOID").u16(self.foid.agency).u32(self.foid.number).u16(self.foid.subdivision);
        }
    }

    fn same(&self, new: &Self) -> bool {
        *self == Self { version: self.version, ..new.clone() }
    }

    fn can_become(&self, new: &Self) -> bool {
        self.code == new.code && self.foid == new.foid
    }

    fn write_change(&self, new: &Self, encoder: &mut Encoder, _: Instruction) {
        write_attributes(encoder, &self.attributes, &new.attributes);
        write_associations(encoder, "INAS", &self.information, &new.information);
        write_list(encoder, "SPAS", &self.geometry, &new.geometry, |encoder, &SpatialRef { kind, id, reversed }| {
            let directed = matches!(kind, SpatialKind::Curve | SpatialKind::CompositeCurve) || reversed;
            let orientation = if directed { spatial::orientation(reversed) } else { 255 };
            encoder.body.u8(kind.number()).u32(id).u8(orientation).u32(u32::MAX).u32(0);
        });
        write_associations(encoder, "FASC", &self.associations, &new.associations);
        write_list(encoder, "MASK", &self.masks, &new.masks, |encoder, mask| {
            encoder.body.u8(mask.kind.number()).u32(mask.id).u8(if mask.data_limit { 1 } else { 2 });
        });
    }
}

fn write_attributes(encoder: &mut Encoder, old: &[Attribute], new: &[Attribute]) {
    if old != new {
        encoder.body.field("ATTR");
        write_rows(encoder, old, new);
    }
}

/// `tag` is INAS or FASC.
pub fn write_associations(encoder: &mut Encoder, tag: &str, old: &[Association], new: &[Association]) {
    let (name, table) = match tag {
        "INAS" => (INFORMATION, CodeTable::InformationAssociation),
        _ => (FEATURE, CodeTable::FeatureAssociation),
    };
    for (link, instruction) in changes(old, new) {
        let (code, role) = (encoder.code(table, &link.code), encoder.code(CodeTable::Role, &link.role));
        encoder.body.field(tag).u8(name).u32(link.target).u16(code).u16(role).u8(instruction as u8);
        if instruction == Instruction::Insert {
            write_rows(encoder, &[], &link.attributes);
        }
    }
}

/// A field whose rows each end in an instruction.
pub fn write_list<T: PartialEq>(
    encoder: &mut Encoder,
    tag: &str,
    old: &[T],
    new: &[T],
    row: impl Fn(&mut Encoder, &T),
) {
    if old != new {
        encoder.body.field(tag);
    }
    for (entry, instruction) in changes(old, new) {
        row(encoder, entry);
        encoder.body.u8(instruction as u8);
    }
}

/// An insertion goes at the end of a list, so whatever follows the first difference is replaced.
fn changes<'a, T: PartialEq>(old: &'a [T], new: &'a [T]) -> impl Iterator<Item = (&'a T, Instruction)> {
    let kept = old.iter().zip(new).take_while(|(old, new)| old == new).count();
    let deleted = old[kept..].iter().rev().map(|entry| (entry, Instruction::Delete));
    deleted.chain(new[kept..].iter().map(|entry| (entry, Instruction::Insert)))
}
