//! An S-101 dataset in memory (Product Specification Annex B), with numeric codes resolved to names.

use indexmap::IndexMap;
use rustc_hash::FxBuildHasher;
use smol_str::SmolStr;

use super::{Attribute, Remarks};
use crate::identity::Foid;
use crate::position::Point;
use crate::shared_slice::SharedSlice;

/// RCID: unique among the records of one kind.
pub type RecordId = u32;

/// The records of one kind. The reader leaves them in order of id.
pub type Records<T> = IndexMap<RecordId, T, FxBuildHasher>;

/// The reader guarantees that every spatial reference resolves and that composite curves have no cycle.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Dataset {
    pub header: Header,
    pub information: Records<Information>,
    pub points: Records<Spatial<Position>>,
    pub multipoints: Records<Spatial<Vec<Position>>>,
    pub curves: Records<Spatial<Curve>>,
    pub composite_curves: Records<Spatial<Vec<SpatialRef>>>,
    pub surfaces: Records<Spatial<Vec<Ring>>>,
    /// In file order.
    pub features: Vec<Feature>,
    pub remarks: Remarks,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Header {
    /// DSNM.
    pub name: String,
    /// DSTL.
    pub title: String,
    /// PRED as written, such as `2.0` or `2.0.0`.
    pub product_edition: String,
    /// The two parts of DSED.
    pub edition: u32,
    pub update: u32,
    /// DSRD, `YYYYMMDD`.
    pub reference_date: String,
    /// The sounding datum and the height datum that the CRS record gives, as `verticalDatum` values.
    pub sounding_datum: Option<u16>,
    pub vertical_datum: Option<u16>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Feature {
    pub id: RecordId,
    pub version: u16,
    /// The Feature Catalogue's code, such as `DepthArea`.
    pub code: SmolStr,
    pub foid: Foid,
    pub attributes: Vec<Attribute>,
    pub geometry: Vec<SpatialRef>,
    pub masks: Vec<Mask>,
    /// FASC. An association may be stored at either end or at both.
    pub associations: Vec<Association>,
    /// INAS.
    pub information: Vec<Association>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Information {
    pub version: u16,
    pub code: SmolStr,
    pub attributes: Vec<Attribute>,
    pub information: Vec<Association>,
}

/// A link to a feature or an information record. The target may be missing from a faulty dataset.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Association {
    pub target: RecordId,
    pub code: SmolStr,
    /// The role that the target plays.
    pub role: SmolStr,
    pub attributes: Vec<Attribute>,
}

/// What every spatial record has, around its own shape.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Spatial<Shape> {
    pub version: u16,
    pub shape: Shape,
    /// INAS: its Spatial Quality.
    pub information: Vec<Association>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Position {
    pub point: Point,
    /// Positive down, and rounded to the shoaler side if the file is finer.
    pub depth_cm: Option<i32>,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Curve {
    /// PTAS: the point records at its ends.
    pub start: Option<RecordId>,
    pub end: Option<RecordId>,
    /// Every vertex of every segment, both ends included.
    pub vertices: SharedSlice<Point>,
    /// Where in `vertices` each segment after the first begins. S-101 has one segment to a curve, and so none.
    pub joints: Vec<usize>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum SpatialKind {
    Point,
    MultiPoint,
    Curve,
    CompositeCurve,
    Surface,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct SpatialRef {
    pub kind: SpatialKind,
    pub id: RecordId,
    pub reversed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Ring {
    pub curve: SpatialRef,
    pub interior: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mask {
    pub kind: SpatialKind,
    pub id: RecordId,
    /// MIND 1, truncated by the dataset limit; otherwise MIND 2, portrayal suppressed.
    pub data_limit: bool,
}

impl Dataset {
    /// The first position of the feature with this index.
    pub fn position(&self, feature: usize) -> Option<Point> {
        let mut part = *self.features.get(feature)?.geometry.first()?;
        loop {
            part = match part.kind {
                SpatialKind::Point => return Some(self.points.get(&part.id)?.shape.point),
                SpatialKind::MultiPoint => return Some(self.multipoints.get(&part.id)?.shape.first()?.point),
                SpatialKind::Curve => return self.curves.get(&part.id)?.shape.vertices.first().copied(),
                SpatialKind::CompositeCurve => *self.composite_curves.get(&part.id)?.shape.first()?,
                SpatialKind::Surface => self.surfaces.get(&part.id)?.shape.first()?.curve,
            };
        }
    }
}
