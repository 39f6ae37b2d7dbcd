//! The fields of an S-101 file, as its data descriptive record gives them.

use crate::iso8211::{Definition, field};

const ONCE: &str = "1100;&   ";
const LIST: &str = "2100;&   ";
const CODES: &str = "2600;&   ";
const ID_LABELS: &str = "RCNM!RCID!RVER!RUIN";
const ID: &str = "(b11,b14,b12,b11)";
const TYPED_ID: &str = "(b11,b14,2b12,b11)";
const ASSOCIATION: &str = "(b11,b14,2b12,b11,3b12,b11,A)";
const CONTROL: &str = "(b11,2b12)";

#[rustfmt::skip]
pub const DEFINITIONS: &[Definition] = &[
    field("DSID", &[], "3600;&%/G", "Data Set Identification",
        r"RCNM!RCID!ENSP!ENED!PRSP!PRED!PROF!DSNM!DSTL!DSRD!DSLG!DSAB!DSED\\*DSTC", "(b11,b14,7A,A(8),3A,b11)"),
    field("DSSI", &["DSID"], "1600;&   ", "Data Set Structure Information",
        "DCOX!DCOY!DCOZ!CMFX!CMFY!CMFZ!NOIR!NOPN!NOMN!NOCN!NOXN!NOSN!NOFR", "(3b48,10b14)"),
    field("ATCS", &["DSID"], CODES, "Attribute Codes", "*ATCD!ANCD", "(A,b12)"),
    field("ITCS", &["DSID"], CODES, "Information Type Codes", "*ITCD!ITNC", "(A,b12)"),
    field("FTCS", &["DSID"], CODES, "Feature Type Codes", "*FTCD!FTNC", "(A,b12)"),
    field("IACS", &["DSID"], CODES, "Information Association Codes", "*IACD!IANC", "(A,b12)"),
    field("FACS", &["DSID"], CODES, "Feature Association Codes", "*FACD!FANC", "(A,b12)"),
    field("ARCS", &["DSID"], CODES, "Association Role Codes", "*ARCD!ARNC", "(A,b12)"),
    field("CSID", &[], ONCE, "Coordinate Reference System Record Identifier", "RCNM!RCID!NCRC", "(b11,b14,b11)"),
    field("CRSH", &["CSID"], "1600;&%/G", "Coordinate Reference System Header",
        "CRIX!CRST!CSTY!CRNM!CRSI!CRSS!SCRI", "(3b11,2A,b11,A)"),
    field("CSAX", &["CRSH"], LIST, "Coordinate System Axes", "*AXTY!AXUM", "(2b11)"),
    field("VDAT", &["CRSH"], "1600;&%/G", "Vertical Datum", "DTNM!DTID!DTSR!SCRI", "(2A,b11,A)"),
    field("IRID", &[], ONCE, "Information Type Record Identifier", "RCNM!RCID!NITC!RVER!RUIN", TYPED_ID),
    field("ATTR", &["IRID", "FRID"], "2600;&%/G", "Attribute", "*NATC!ATIX!PAIX!ATIN!ATVL", "(3b12,b11,A)"),
    field("INAS", &["IRID", "PRID", "MRID", "CRID", "CCID", "SRID", "FRID"], "3600;&%/G", "Information Association",
        r"RRNM!RRID!NIAC!NARC!IUIN\\*NATC!ATIX!PAIX!ATIN!ATVL", ASSOCIATION),
    field("PRID", &[], ONCE, "Point Record Identifier", ID_LABELS, ID),
    field("C2IT", &["PRID"], ONCE, "2-D Integer Coordinate Tuple", "YCOO!XCOO", "(2b24)"),
    field("C3IT", &["PRID"], ONCE, "3-D Integer Coordinate Tuple", "VCID!YCOO!XCOO!ZCOO", "(b11,3b24)"),
    field("MRID", &[], ONCE, "Multi Point Record Identifier", ID_LABELS, ID),
    field("COCC", &["MRID", "SEGH"], ONCE, "Coordinate Control", "COUI!COIX!NCOR", CONTROL),
    field("C2IL", &["MRID", "SEGH"], LIST, "2-D Integer Coordinate List", "*YCOO!XCOO", "(2b24)"),
    field("C3IL", &["MRID"], "3100;&   ", "3-D Integer Coordinate List", r"VCID\\*YCOO!XCOO!ZCOO", "(b11,3b24)"),
    field("CRID", &[], ONCE, "Curve Record Identifier", ID_LABELS, ID),
    field("PTAS", &["CRID"], LIST, "Point Association", "*RRNM!RRID!TOPI", "(b11,b14,b11)"),
    field("SECC", &["CRID"], ONCE, "Segment Control", "SEUI!SEIX!NSEG", CONTROL),
    field("SEGH", &["CRID"], ONCE, "Segment Header", "INTP", "(b11)"),
    field("CCID", &[], ONCE, "Composite Curve Record Identifier", ID_LABELS, ID),
    field("CCOC", &["CCID"], ONCE, "Curve Component Control", "CCUI!CCIX!NCCO", CONTROL),
    field("CUCO", &["CCID"], LIST, "Curve Component", "*RRNM!RRID!ORNT", "(b11,b14,b11)"),
    field("SRID", &[], ONCE, "Surface Record Identifier", ID_LABELS, ID),
    field("RIAS", &["SRID"], LIST, "Ring Association", "*RRNM!RRID!ORNT!USAG!RAUI", "(b11,b14,3b11)"),
    field("FRID", &[], ONCE, "Feature Type Record Identifier", "RCNM!RCID!NFTC!RVER!RUIN", TYPED_ID),
    field("FOID", &["FRID"], ONCE, "Feature Object Identifier", "AGEN!FIDN!FIDS", "(b12,b14,b12)"),
    field("SPAS", &["FRID"], LIST, "Spatial Association", "*RRNM!RRID!ORNT!SMIN!SMAX!SAUI", "(b11,b14,b11,2b14,b11)"),
    field("FASC", &["FRID"], "3600;&%/G", "Feature Association",
        r"RRNM!RRID!NFAC!NARC!FAUI\\*NATC!ATIX!PAIX!ATIN!ATVL", ASSOCIATION),
    field("MASK", &["FRID"], LIST, "Masked Spatial Type", "*RRNM!RRID!MIND!MUIN", "(b11,b14,2b11)"),
];
