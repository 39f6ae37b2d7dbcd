//! The field descriptions of an ENC's data descriptive record (Part 3, clause 7; Product Specification 6.3.1, 6.4.1).

use super::Encoding;
use crate::iso8211::{Definition, field};

/// RCNM of the records that are not vectors.
pub const DATA_SET: u8 = 10;
pub const PARAMETERS: u8 = 20;
pub const FEATURE: u8 = 100;

/// EXPP, and likewise PROF.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    Base = 1,
    Update = 2,
}

/// TOPI.
pub const BEGINNING_NODE: u8 = 1;
pub const END_NODE: u8 = 2;

const SINGLE: &str = "1600;&   ";
const REPEATING: &str = "2600;&   ";
const COORDINATES: &str = "2500;&   ";

/// In the order of the field tree.
#[rustfmt::skip]
const DATA_FIELDS: [Definition; 19] = [
    field("0001", &[], "0500;&   ", "ISO/IEC 8211 Record Identifier", "", "(b12)"),
    field("DSID", &["0001"], SINGLE, "Data set identification field",
        "RCNM!RCID!EXPP!INTU!DSNM!EDTN!UPDN!UADT!ISDT!STED!PRSP!PSDN!PRED!PROF!AGEN!COMT",
        "(b11,b14,2b11,3A,2A(8),R(4),b11,2A,b11,b12,A)"),
    field("DSSI", &["DSID"], SINGLE, "Data set structure information field",
        "DSTR!AALL!NALL!NOMR!NOCR!NOGR!NOLR!NOIN!NOCN!NOED!NOFA", "(3b11,8b14)"),
    field("DSPM", &["0001"], SINGLE, "Data set parameter field",
        "RCNM!RCID!HDAT!VDAT!SDAT!CSCL!DUNI!HUNI!PUNI!COUN!COMF!SOMF!COMT", "(b11,b14,3b11,b14,4b11,2b14,A)"),
    field("VRID", &["0001"], SINGLE, "Vector record identifier field", "RCNM!RCID!RVER!RUIN", "(b11,b14,b12,b11)"),
    field("ATTV", &["VRID"], REPEATING, "Vector record attribute field", "*ATTL!ATVL", "(b12,A)"),
    field("VRPC", &["VRID"], SINGLE, "Vector record pointer control field", "VPUI!VPIX!NVPT", "(b11,2b12)"),
    field("VRPT", &["VRID"], REPEATING, "Vector record pointer field", "*NAME!ORNT!USAG!TOPI!MASK", "(B(40),4b11)"),
    field("SGCC", &["VRID"], SINGLE, "Coordinate control field", "CCUI!CCIX!CCNC", "(b11,2b12)"),
    field("SG2D", &["VRID"], COORDINATES, "2-D coordinate field", "*YCOO!XCOO", "(2b24)"),
    field("SG3D", &["VRID"], COORDINATES, "3-D coordinate (sounding array) field", "*YCOO!XCOO!VE3D", "(3b24)"),
    field("FRID", &["0001"], SINGLE, "Feature record identifier field",
        "RCNM!RCID!PRIM!GRUP!OBJL!RVER!RUIN", "(b11,b14,2b11,2b12,b11)"),
    field("FOID", &["FRID"], SINGLE, "Feature object identifier field", "AGEN!FIDN!FIDS", "(b12,b14,b12)"),
    field("ATTF", &["FRID"], REPEATING, "Feature record attribute field", "*ATTL!ATVL", "(b12,A)"),
    field("NATF", &["FRID"], REPEATING, "Feature record national attribute field", "*ATTL!ATVL", "(b12,A)"),
    field("FFPC", &["FRID"], SINGLE, "Feature record to feature object pointer control field",
        "FFUI!FFIX!NFPT", "(b11,2b12)"),
    field("FFPT", &["FRID"], REPEATING, "Feature record to feature object pointer field",
        "*LNAM!RIND!COMT", "(B(64),b11,A)"),
    field("FSPC", &["FRID"], SINGLE, "Feature record to spatial record pointer control field",
        "FSUI!FSIX!NSPT", "(b11,2b12)"),
    field("FSPT", &["FRID"], REPEATING, "Feature record to spatial record pointer field",
        "*NAME!ORNT!USAG!MASK", "(B(40),3b11)"),
];

#[rustfmt::skip]
pub const CATALOGUE_FIELDS: [Definition; 2] = [
    field("0001", &[], "0100;&   ", "ISO/IEC 8211 Record Identifier", "", "(I(5))"),
    field("CATD", &["0001"], SINGLE, "Catalogue directory field",
        "RCNM!RCID!FILE!LFIL!VOLM!IMPL!SLAT!WLON!NLAT!ELON!CRCS!COMT", "(A(2),I(10),3A,A(3),4R,2A)"),
];

/// Only the fields that this kind of file may hold (S-58 90b, 90c).
pub fn data_fields(purpose: Purpose, encoding: Encoding) -> Vec<Definition<'static>> {
    let text = |level| match level {
        0 => REPEATING,
        1 => "2600;&-A ",
        _ => "2600;&%/A",
    };
    let adapt = |definition: Definition<'static>| match definition.tag {
        "DSPM" if purpose == Purpose::Update => None,
        "VRPC" | "SGCC" | "FFPC" | "FSPC" if purpose == Purpose::Base => None,
        "ATTF" => Some(Definition { controls: text(encoding.text_level), ..definition }),
        "NATF" => Some(Definition { controls: text(encoding.national_level), ..definition }),
        _ => Some(definition),
    };
    DATA_FIELDS.into_iter().filter_map(adapt).collect()
}
