//! An S-57 object in the making.

use smol_str::{SmolStr, format_smolstr};

use crate::identity::Foid;
use crate::mapping::Step;
use crate::s57::{Attr, Attributes, Class};
use crate::topology::Geometry;

/// An index into the draft's objects. Objects are never moved, only marked as removed.
pub type ObjectId = usize;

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

    /// Whether it is an M_COVR with this CATCOV.
    pub fn is_coverage(&self, category: &str) -> bool {
        self.class == Class::M_COVR && self.attributes.get(Attr::CATCOV) == Some(category)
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
