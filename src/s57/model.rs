//! An S-57 chain-node cell in memory (Part 3, clause 7). Subfields keep their raw values, valid or not.

use std::fmt;

use smol_str::SmolStr;

use super::{Attr, Class};
use crate::identity::Foid;
pub use crate::position::Sounding;
use crate::position::{Point, UNITS_PER_DEGREE};
use crate::shared_slice::SharedSlice;

/// Records stand in file order. DSSI's counts are worked out on writing.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Cell {
    pub header: Header,
    pub parameters: Parameters,
    pub encoding: Encoding,
    pub vectors: Vec<Vector>,
    pub features: Vec<Feature>,
}

/// The subfields of DSID that differ between ENC cells.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    /// DSNM, with its extension.
    pub name: String,
    /// INTU.
    pub purpose: u8,
    /// EDTN and UPDN.
    pub edition: u32,
    pub update: u32,
    /// UADT and ISDT, `YYYYMMDD`.
    pub update_application_date: String,
    pub issue_date: String,
    /// AGEN.
    pub agency: u16,
    /// COMT.
    pub comment: String,
}

/// The subfields of DSPM that differ between ENC cells.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Parameters {
    pub vertical_datum: u8,
    pub sounding_datum: u8,
    pub compilation_scale: u32,
}

/// How a base file holds its values, which its updates must follow. The model is the same whatever this says.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Encoding {
    /// COMF and SOMF.
    pub coordinate_factor: u32,
    pub sounding_factor: u32,
    /// The lexical levels AALL and NALL. Writing a base file raises NALL if the text needs that.
    pub text_level: u8,
    pub national_level: u8,
}

impl Default for Encoding {
    fn default() -> Self {
        Self {
            coordinate_factor: UNITS_PER_DEGREE.unsigned_abs(),
            sounding_factor: 10,
            text_level: 1,
            national_level: 1,
        }
    }
}

/// The NAME of a vector record: RCNM and RCID.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Name {
    pub kind: u8,
    pub id: u32,
}

impl Name {
    pub const ISOLATED_NODE: u8 = 110;
    pub const CONNECTED_NODE: u8 = 120;
    pub const EDGE: u8 = 130;
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.kind {
            Self::ISOLATED_NODE => write!(f, "isolated node {}", self.id),
            Self::CONNECTED_NODE => write!(f, "connected node {}", self.id),
            Self::EDGE => write!(f, "edge {}", self.id),
            kind => write!(f, "vector record {} of kind {kind}", self.id),
        }
    }
}

/// The value of a one-byte subfield that does not apply.
pub const NULL: u8 = 255;

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Vector {
    pub name: Name,
    pub version: u16,
    /// ATTV.
    pub attributes: Attributes,
    /// VRPT: an edge's beginning and end node.
    pub ends: Option<[Name; 2]>,
    /// SG2D, in 1e-7 degrees: a node's position, or the vertices between an edge's nodes.
    pub points: SharedSlice<Point>,
    /// SG3D.
    pub soundings: SharedSlice<Sounding>,
}

impl Vector {
    /// The positions in this record, which for an edge leaves out its nodes.
    pub fn positions(&self) -> impl Iterator<Item = Point> {
        self.points.iter().copied().chain(self.soundings.iter().map(|sounding| sounding.point))
    }
}

#[derive(Clone, Debug, PartialEq)]
pub struct Feature {
    pub id: u32,
    pub version: u16,
    /// PRIM: 1 point, 2 line, 3 area, [`NULL`] none.
    pub primitive: u8,
    pub group: u8,
    pub class: Class,
    pub foid: Foid,
    /// ATTF and NATF together; the catalogue says which are national.
    pub attributes: Attributes,
    /// FFPT.
    pub relations: Vec<Relation>,
    /// FSPT.
    pub spatial: Vec<SpatialPointer>,
}

impl Feature {
    pub const POINT: u8 = 1;
    pub const LINE: u8 = 2;
    pub const AREA: u8 = 3;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Relation {
    pub target: Foid,
    /// RIND.
    pub kind: u8,
}

impl Relation {
    pub const SLAVE: u8 = 2;
    pub const PEER: u8 = 3;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SpatialPointer {
    pub name: Name,
    /// ORNT: 1 forward, 2 reverse.
    pub orientation: u8,
    /// USAG: 1 exterior, 2 interior, 3 exterior truncated by the data limit.
    pub usage: u8,
    /// MASK: 1 mask, 2 show.
    pub mask: u8,
}

impl SpatialPointer {
    pub const REVERSE: u8 = 2;
    pub const INTERIOR: u8 = 2;
    pub const DATA_LIMIT: u8 = 3;
    pub const MASKED: u8 = 1;
}

/// Attribute values as text, in code order. An empty value means unknown.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Attributes(Vec<(Attr, SmolStr)>);

impl Attributes {
    pub fn get(&self, attribute: Attr) -> Option<&str> {
        self.position(attribute).ok().map(|at| self.0[at].1.as_str())
    }

    /// The value if it is present and not empty.
    pub fn known(&self, attribute: Attr) -> Option<&str> {
        self.get(attribute).filter(|value| !value.is_empty())
    }

    pub fn number(&self, attribute: Attr) -> Option<f64> {
        self.get(attribute)?.parse().ok().filter(|number: &f64| number.is_finite())
    }

    /// The items of an enumerated or list value.
    pub fn list(&self, attribute: Attr) -> impl Iterator<Item = u16> {
        self.get(attribute).unwrap_or("").split([',', '/']).filter_map(|item| item.trim().parse().ok())
    }

    pub fn set(&mut self, attribute: Attr, value: impl Into<SmolStr>) {
        match self.position(attribute) {
            Ok(at) => self.0[at].1 = value.into(),
            Err(at) => self.0.insert(at, (attribute, value.into())),
        }
    }

    /// Adds to a text attribute, unless it is there already.
    pub fn append_text(&mut self, separator: &str, attribute: Attr, text: &str) {
        match self.known(attribute) {
            Some(old) if old == text || old.split(separator).any(|part| part == text) => {}
            Some(old) => self.set(attribute, format!("{old}{separator}{text}")),
            None => self.set(attribute, text),
        }
    }

    pub fn remove(&mut self, attribute: Attr) -> Option<SmolStr> {
        self.position(attribute).ok().map(|at| self.0.remove(at).1)
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = (Attr, &str)> {
        self.0.iter().map(|(attribute, value)| (*attribute, value.as_str()))
    }

    /// Each attribute that differs in `other`, with its value here and its value there.
    pub fn differences<'a>(
        &'a self,
        other: &'a Self,
    ) -> impl Iterator<Item = (Attr, Option<&'a str>, Option<&'a str>)> {
        let here = self.iter().map(|(attribute, value)| (attribute, Some(value), other.get(attribute)));
        let only_there = other.iter().filter(|&(attribute, _)| self.get(attribute).is_none());
        here.filter(|(_, here, there)| here != there)
            .chain(only_there.map(|(attribute, value)| (attribute, None, Some(value))))
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    fn position(&self, attribute: Attr) -> Result<usize, usize> {
        self.0.binary_search_by_key(&attribute, |entry| entry.0)
    }
}
