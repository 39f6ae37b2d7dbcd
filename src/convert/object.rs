//! An S-57 object in the making.

use serde::Deserialize;
use smol_str::{SmolStr, format_smolstr};

use crate::identity::Foid;
use crate::s57::{Attributes, Class};
use crate::topology::Geometry;

/// An index into the draft's objects. Objects are never moved, only marked as removed.
pub type ObjectId = usize;

/// Work that needs an algorithm, which a mapping table asks a later pass to do on an object.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "snake_case")]
pub enum Step {
    /// Cut the area into the Skin of the Earth.
    CutIntoSkin,
    /// Turn the line into an area 0.3 mm wide.
    Widen,
    /// Turn the line or area into a point within it.
    InnerPoint,
    /// Merge into the cell's M_COVR, and keep as M_CSCL if its scale is not the cell's.
    Coverage,
    /// Remove if its datum is the header's.
    Datum,
    /// Keep only where it is the bottom layer of quality.
    BottomQuality,
    /// Merge overlapping disputed areas into one caution area.
    Disputed,
    /// Add a coastline along its seaward edge.
    SeawardCoastline,
    /// Merge into a harbour area of the same shape.
    PilotageDistrict,
    /// Set EXPSOU from the covering depth area.
    Exposition,
    /// Keep only the part of the bridge that none of its spans covers.
    OutsideSpans,
    /// Turn the landmark into a caution area if it lies in the water.
    OnLand,
    /// Add a pile as its master if it stands in the water with no structure.
    OwnSupport,
    /// Make the dredged depth visible.
    DredgedDepth,
}

#[derive(Clone, Debug)]
pub struct Object {
    pub class: Class,
    pub attributes: Attributes,
    pub geometry: Geometry,
    /// The index of the source feature that it comes from, if there is one.
    pub source: Option<usize>,
    /// Empty for its source's principal object. Otherwise its FOID is computed from this, so it must be the same in
    /// every edition, and differ among the objects of one source.
    pub role: SmolStr,
    pub steps: Vec<Step>,
    pub slaves: Vec<ObjectId>,
    /// A collection's members.
    pub members: Vec<ObjectId>,
    /// The object of which this is a further piece. It joins that one's collections.
    pub piece_of: Option<ObjectId>,
    /// Given once every object exists.
    pub foid: Foid,
    pub removed: bool,
}

impl Object {
    pub fn new(class: Class, geometry: Geometry, source: Option<usize>, role: impl Into<SmolStr>) -> Self {
        Self {
            class,
            attributes: Attributes::default(),
            geometry,
            source,
            role: role.into(),
            steps: Vec::new(),
            slaves: Vec::new(),
            members: Vec::new(),
            piece_of: None,
            foid: Foid::default(),
            removed: false,
        }
    }

    /// A further piece of this object, whose id is `id`. `label` tells it from the other pieces.
    pub fn piece(&self, id: ObjectId, label: impl std::fmt::Display, geometry: Geometry) -> Self {
        Self {
            attributes: self.attributes.clone(),
            steps: self.steps.clone(),
            piece_of: Some(self.piece_of.unwrap_or(id)),
            ..Self::new(self.class, geometry, self.source, format_smolstr!("{}/{label}", self.role))
        }
    }
}
