//! The fields that tie a record to others: INAS, FASC, SPAS, MASK and RIAS.

use super::attributes;
use super::context::{Context, reference, spatial_kind};
use crate::iso8211::{Error, Field, Subfield};
use crate::s101::encoding::{CodeTable, FEATURE, INFORMATION, Instruction};
use crate::s101::{Association, Mask, RecordId, Ring, SpatialKind, SpatialRef};

pub const CURVES: &[SpatialKind] = &[SpatialKind::Curve, SpatialKind::CompositeCurve];

/// INAS or FASC.
pub fn edit_associations(list: &mut Vec<Association>, field: Field, context: &mut Context) -> Result<(), Error> {
    let ((head, rows), table, expected) = match field.tag() {
        "INAS" => (&context.layout.inas, CodeTable::InformationAssociation, INFORMATION),
        _ => (&context.layout.fasc, CodeTable::FeatureAssociation, FEATURE),
    };
    let [name, target, code, role, instruction] = field.row(head)?;
    if name.int::<u8>()? != expected {
        return Err(name.unexpected(expected));
    }
    let (code, role) = (context.preamble.code(table, code)?, context.preamble.code(CodeTable::Role, role)?);
    let mut new = Association { target: target.int()?, code, role, attributes: Vec::new() };
    let instruction = context.instruction(instruction)?;
    if instruction == Instruction::Insert {
        attributes::edit(&mut new.attributes, field, rows, context)?;
        push(list, new);
        return Ok(());
    }
    let same = |old: &Association| (old.target, &old.code, &old.role) == (new.target, &new.code, &new.role);
    let place = list.iter().rposition(same).ok_or_else(|| {
        field.error(format!("cannot {instruction} the {} with record {}, since there is none", new.code, new.target))
    })?;
    if instruction == Instruction::Delete {
        list.remove(place);
        return Ok(());
    }
    attributes::edit(&mut list[place].attributes, field, rows, context)
}

pub fn edit_geometry(list: &mut Vec<SpatialRef>, field: Field, context: &Context) -> Result<(), Error> {
    for row in field.rows(&context.layout.spas) {
        let [name, id, orientation, instruction] = row?;
        let part = reference([name, id, orientation], &SpatialKind::ALL)?;
        edit_list(list, part, |part| (part.kind, part.id), instruction, field, context)?;
    }
    Ok(())
}

pub fn edit_masks(list: &mut Vec<Mask>, field: Field, context: &Context) -> Result<(), Error> {
    for row in field.rows(&context.layout.mask) {
        let [name, id, indicator, instruction] = row?;
        let mask = Mask {
            kind: spatial_kind(name, &SpatialKind::ALL)?,
            id: id.int()?,
            data_limit: indicator.int::<u8>()? == 1,
        };
        edit_list(list, mask, |mask| (mask.kind, mask.id), instruction, field, context)?;
    }
    Ok(())
}

pub fn edit_rings(list: &mut Vec<Ring>, field: Field, context: &Context) -> Result<(), Error> {
    for row in field.rows(&context.layout.rias) {
        let [name, id, orientation, usage, instruction] = row?;
        let interior = match usage.int::<u8>()? {
            1 => false,
            2 => true,
            _ if context.instruction(instruction)? == Instruction::Delete => false,
            _ => return Err(usage.unexpected("1 (exterior) or 2 (interior)")),
        };
        let ring = Ring { curve: reference([name, id, orientation], CURVES)?, interior };
        edit_list(list, ring, |ring| (ring.curve.kind, ring.curve.id), instruction, field, context)?;
    }
    Ok(())
}

/// Entries are told apart by the spatial record that they refer to.
#[inline(always)]
fn edit_list<T>(
    list: &mut Vec<T>,
    entry: T,
    target: impl Fn(&T) -> (SpatialKind, RecordId),
    instruction: Subfield,
    field: Field,
    context: &Context,
) -> Result<(), Error> {
    let instruction = context.instruction(instruction)?;
    if instruction == Instruction::Insert {
        push(list, entry);
        return Ok(());
    }
    let (kind, id) = target(&entry);
    let place = list.iter().rposition(|old| target(old) == (kind, id)).ok_or_else(|| {
        field.error(format!("cannot {instruction} the reference to {} {id}, since there is none", kind.name()))
    })?;
    match instruction {
        Instruction::Delete => drop(list.remove(place)),
        _ => list[place] = entry,
    }
    Ok(())
}

/// Most of these lists stay at one entry, so they get no room for more.
fn push<T>(list: &mut Vec<T>, entry: T) {
    list.reserve_exact(usize::from(list.is_empty()));
    list.push(entry);
}
