//! The numbers and tags of Annex B that reading and writing share.

use std::fmt;

use super::SpatialKind;

/// RCNM of the records that are not spatial.
pub const FEATURE: u8 = 100;
pub const INFORMATION: u8 = 150;

/// AXTY: the direction of a vertical axis.
pub const HEIGHT_AXIS: u8 = 11;
pub const DEPTH_AXIS: u8 = 12;
/// AXUM.
pub const METRE: u8 = 4;
/// INTP.
pub const LOXODROMIC: u8 = 4;

/// RUIN, and every other update instruction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Instruction {
    Insert = 1,
    Delete = 2,
    Modify = 3,
}

impl fmt::Display for Instruction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Insert => "insert",
            Self::Delete => "delete",
            Self::Modify => "modify",
        })
    }
}

/// The tables in which each file gives numbers to the Feature Catalogue's codes.
#[derive(Clone, Copy)]
pub enum CodeTable {
    Attribute,
    InformationType,
    FeatureType,
    InformationAssociation,
    FeatureAssociation,
    Role,
}

/// The tag and the two labels of each [`CodeTable`], in order.
pub const CODE_TABLES: [(&str, [&str; 2]); 6] = [
    ("ATCS", ["ATCD", "ANCD"]),
    ("ITCS", ["ITCD", "ITNC"]),
    ("FTCS", ["FTCD", "FTNC"]),
    ("IACS", ["IACD", "IANC"]),
    ("FACS", ["FACD", "FANC"]),
    ("ARCS", ["ARCD", "ARNC"]),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FileKind {
    /// A new dataset, a new edition or a re-issue.
    Base,
    Update,
    Cancellation,
}

impl fmt::Display for FileKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Base => "a base dataset",
            Self::Update => "an update",
            Self::Cancellation => "a cancellation",
        })
    }
}

impl SpatialKind {
    pub const ALL: [Self; 5] = [Self::Point, Self::MultiPoint, Self::Curve, Self::CompositeCurve, Self::Surface];

    /// RCNM.
    pub fn number(self) -> u8 {
        match self {
            Self::Point => 110,
            Self::MultiPoint => 115,
            Self::Curve => 120,
            Self::CompositeCurve => 125,
            Self::Surface => 130,
        }
    }

    /// The field that starts its record.
    pub(super) fn tag(self) -> &'static str {
        match self {
            Self::Point => "PRID",
            Self::MultiPoint => "MRID",
            Self::Curve => "CRID",
            Self::CompositeCurve => "CCID",
            Self::Surface => "SRID",
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Self::Point => "point",
            Self::MultiPoint => "multi point",
            Self::Curve => "curve",
            Self::CompositeCurve => "composite curve",
            Self::Surface => "surface",
        }
    }
}
