//! Matching a record of a file with the one in the dataset: by id and version, and by type and FOID.

use indexmap::map::Entry;
use smol_str::SmolStr;

use super::context::Context;
use crate::identity::Foid;
use crate::iso8211::{Error, Field, Subfield};
use crate::s101::encoding::{CodeTable, Instruction};
use crate::s101::{Concern, RecordId, Records, Spatial};

/// What the first field of a record says.
#[derive(Clone, Copy)]
pub struct Identifier<'a> {
    pub id: RecordId,
    pub version: u16,
    pub instruction: Instruction,
    pub field: Field<'a>,
}

impl Identifier<'_> {
    /// `current` is the version of the record, if there is one.
    pub fn check(&self, current: Option<u16>, context: &mut Context) -> Result<(), Error> {
        let Self { version, instruction, field, .. } = *self;
        match (instruction, current) {
            (Instruction::Insert, None) => Ok(()),
            (Instruction::Insert, Some(_)) => Err(field.error("cannot insert it, since its id is in use")),
            (_, None) => Err(field.error(format!("cannot {instruction} it, since the dataset has no such record"))),
            (_, Some(current)) if current.checked_add(1) == Some(version) => Ok(()),
            // The IHO's own test updates do this.
            (Instruction::Delete, Some(_)) if version == 0 => {
                context.remarks.add(Concern::Harmless, "no-version", || {
                    format!("Update {} deletes a record without giving its version.", context.preamble.header.update)
                });
                Ok(())
            }
            (_, Some(current)) => {
                Err(field.error(format!("version {version} does not follow the dataset's version {current}")))
            }
        }
    }

    /// The record to fill in or change; `None` once it is deleted.
    pub fn open<'r, T: Default>(
        &self,
        records: &'r mut Records<T>,
        version: impl Fn(&mut T) -> &mut u16,
        context: &mut Context,
    ) -> Result<Option<&'r mut T>, Error> {
        let record = match records.entry(self.id) {
            Entry::Vacant(entry) => {
                self.check(None, context)?;
                entry.insert(T::default())
            }
            Entry::Occupied(mut entry) => {
                self.check(Some(*version(entry.get_mut())), context)?;
                if self.instruction == Instruction::Delete {
                    entry.swap_remove();
                    return Ok(None);
                }
                entry.into_mut()
            }
        };
        *version(record) = self.version;
        Ok(Some(record))
    }

    pub fn open_spatial<'r, Shape: Default>(
        &self,
        records: &'r mut Records<Spatial<Shape>>,
        context: &mut Context,
    ) -> Result<Option<&'r mut Spatial<Shape>>, Error> {
        self.open(records, |record| &mut record.version, context)
    }
}

/// A new record takes its type. An update that names another type is meant for another record.
pub fn settle_code(own: &mut SmolStr, table: CodeTable, number: Subfield, context: &Context) -> Result<(), Error> {
    let code = context.preamble.code(table, number)?;
    if context.inserting {
        *own = code;
    } else if code != *own && !code.starts_with('#') {
        return Err(number.unexpected(format_args!("the number of {own}, not that of {code}")));
    }
    Ok(())
}

pub fn settle_foid(own: &mut Foid, field: Field, context: &Context) -> Result<(), Error> {
    let [agency, number, subdivision] = field.row(&context.layout.foid)?;
    let foid = Foid { agency: agency.int()?, number: number.int()?, subdivision: subdivision.int()? };
    if context.inserting && *own == Foid::default() {
        *own = foid;
    } else if foid != *own && foid != Foid::default() {
        return Err(field.error(format!("found {foid}, but the feature's FOID is {own}")));
    }
    Ok(())
}
