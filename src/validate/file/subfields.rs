//! The subfields of vector and feature records that can be judged without the rest of the cell.

use super::{CellFile, DELETE_CHARACTER, INSERT, MODIFY, Record};
use crate::identity::Foid;
use crate::s57::product::Product;
use crate::s57::{NULL, Name};
use crate::validate::Faults;
use crate::validate::check::*;

const FACE: u8 = 140;

pub fn check(file: &CellFile, product: &Product, faults: &mut Faults) {
    let levels = ["AALL", "NALL"].map(|label| file.header.number("DSSI", label));
    for record in &file.records {
        let mut fault = |check, message| _ = faults.add(check, record, message);
        check_identifier(record, file.is_update, &mut fault);
        check_pointers(record, product, &mut fault);
        check_text(record, levels, &mut fault);
    }
}

fn check_identifier(record: &Record, update: bool, fault: &mut impl FnMut(Check, String)) {
    match (record.is_feature(), record.name.kind) {
        (true, Record::FEATURE) | (false, Name::ISOLATED_NODE | Name::CONNECTED_NODE | Name::EDGE) => {}
        (false, FACE) => fault(C540B, "it is a face".into()),
        (_, kind) => fault(C4, format!("RCNM is {kind}")),
    }
    if matches!(record.name.id, 0 | u32::MAX) {
        fault(C5, format!("RCID is {}", record.name.id));
    }
    if !(INSERT..=if update { MODIFY } else { INSERT }).contains(&record.instruction) {
        fault(C26A, format!("RUIN is {}", record.instruction));
    }
    if record.version == u16::MAX {
        fault(C540A, "RVER is missing".into());
    }
    if !matches!(record.primitive, 1..=3 | NULL) {
        fault(C26A, format!("PRIM is {}", record.primitive));
    }
    let Foid { agency, number, subdivision } = record.foid;
    let in_range =
        !matches!(agency, 0 | u16::MAX) && !matches!(number, 0 | u32::MAX) && !matches!(subdivision, 0 | u16::MAX);
    if record.is_feature() && record.instruction == INSERT && !in_range {
        fault(C7, format!("the FOID is {}; no part may be 0 or have all bits set", record.foid));
    }
}

fn check_pointers(record: &Record, product: &Product, fault: &mut impl FnMut(Check, String)) {
    if let Some(relation) = record.relations.iter().find(|relation| !product.relations.contains(&relation.kind)) {
        fault(C26A, format!("RIND is {}", relation.kind));
    }
    let valid = |pointer: &super::Pointer| {
        [pointer.orientation, pointer.usage, pointer.mask] == [NULL; 3] && matches!(pointer.topology, 1 | 2)
    };
    if !record.is_feature() && !record.pointers.iter().all(valid) {
        fault(C26A, "VRPT must have TOPI 1 or 2, and 255 in ORNT, USAG and MASK".into());
    }
}

/// `levels` are those of ATTF and NATF.
fn check_text(record: &Record, levels: [Option<u32>; 2], fault: &mut impl FnMut(Check, String)) {
    if let Some(attribute) = record.repeated_attribute {
        fault(C8, format!("{attribute} is repeated"));
    }
    for (attribute, value) in record.attributes.iter() {
        if value.bytes().all(|byte| (b' '..=b'~').contains(&byte)) {
            continue;
        }
        if let Some(control) = value.chars().find(|&character| character < ' ') {
            fault(C551A, format!("{attribute} holds {control:?}"));
        }
        if value.contains(DELETE_CHARACTER) && (record.instruction != MODIFY || value != DELETE_CHARACTER) {
            fault(E551B, format!("{attribute} holds the delete character"));
        }
        let (level, last) = match levels[usize::from(attribute.is_national())] {
            Some(0) => (0, '\x7f'),
            Some(1) => (1, 'ÿ'),
            _ => continue,
        };
        if let Some(character) = value.chars().find(|&character| character > last) {
            fault(E520E, format!("{attribute} holds {character:?} at lexical level {level}"));
        }
    }
}
