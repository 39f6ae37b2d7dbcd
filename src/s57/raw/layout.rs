//! The binary formats of S-57 Part 3, clause 7.

use crate::iso8211::Definition;

const fn field(tag: &'static str, labels: &'static str, formats: &'static str) -> Definition<'static> {
    Definition { tag, parents: &[], controls: "1600;&   ", name: tag, labels, formats }
}

pub const FIELDS: &[Definition] = &[
    field(
        "DSID",
        "RCNM!RCID!EXPP!INTU!DSNM!EDTN!UPDN!UADT!ISDT!STED!PRSP!PSDN!PRED!PROF!AGEN!COMT",
        "(b11,b14,2b11,3A,2A(8),R(4),b11,2A,b11,b12,A)",
    ),
    field("DSSI", "DSTR!AALL!NALL!NOMR!NOCR!NOGR!NOLR!NOIN!NOCN!NOED!NOFA", "(3b11,8b14)"),
    field("DSPM", "RCNM!RCID!HDAT!VDAT!SDAT!CSCL!DUNI!HUNI!PUNI!COUN!COMF!SOMF!COMT", "(b11,b14,3b11,b14,4b11,2b14,A)"),
    field("VRID", "RCNM!RCID!RVER!RUIN", "(b11,b14,b12,b11)"),
    field("ATTV", "*ATTL!ATVL", "(b12,A)"),
    field("VRPC", "VPUI!VPIX!NVPT", "(b11,2b12)"),
    field("VRPT", "*NAME!ORNT!USAG!TOPI!MASK", "(B(40),4b11)"),
    field("SGCC", "CCUI!CCIX!CCNC", "(b11,2b12)"),
    field("SG2D", "*YCOO!XCOO", "(2b24)"),
    field("SG3D", "*YCOO!XCOO!VE3D", "(3b24)"),
    field("ARCC", "ATYP!SURF!ORDR!RESO!FPMF", "(3b11,2b14)"),
    field("AR2D", "STPT!CTPT!ENPT*YCOO!XCOO", "(2b24)"),
    field("FRID", "RCNM!RCID!PRIM!GRUP!OBJL!RVER!RUIN", "(b11,b14,2b11,2b12,b11)"),
    field("FOID", "AGEN!FIDN!FIDS", "(b12,b14,b12)"),
    field("ATTF", "*ATTL!ATVL", "(b12,A)"),
    field("NATF", "*ATTL!ATVL", "(b12,A)"),
    field("FFPC", "FFUI!FFIX!NFPT", "(b11,2b12)"),
    field("FFPT", "*LNAM!RIND!COMT", "(B(64),b11,A)"),
    field("FSPC", "FSUI!FSIX!NSPT", "(b11,2b12)"),
    field("FSPT", "*NAME!ORNT!USAG!MASK", "(B(40),3b11)"),
];
