//! Results that name S-101 records.

use std::fmt;

use crate::s57::Name;
use crate::s101::{Feature, SpatialKind};
use crate::validate::{Check, Fault, Faults};

pub use crate::s101::{FEATURE, INFORMATION};

pub fn feature_name(feature: &Feature) -> Name {
    Name { kind: FEATURE, id: feature.id }
}

pub fn spatial_name(kind: SpatialKind, id: u32) -> Name {
    Name { kind: kind.number(), id }
}

/// Shows an S-101 record's name.
pub struct Named(pub Name);

impl fmt::Display for Named {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Name { kind, id } = self.0;
        match SpatialKind::ALL.into_iter().find(|spatial| spatial.number() == kind) {
            Some(spatial) => write!(f, "{} {id}", spatial.name()),
            None if kind == FEATURE => write!(f, "feature record {id}"),
            None if kind == INFORMATION => write!(f, "information record {id}"),
            None => write!(f, "record {id} of kind {kind}"),
        }
    }
}

/// A feature as messages name it.
pub fn label(feature: &Feature) -> String {
    format!("{} {}", feature.code, feature.foid)
}

// The caller of the checks says afterwards which file the results belong to.
impl Faults {
    pub(super) fn in_dataset(&mut self, check: Check, message: impl Into<String>) -> &mut Fault {
        self.in_file(check, 0, message)
    }

    pub(super) fn on_record(&mut self, check: Check, name: Name, message: impl Into<String>) -> &mut Fault {
        let fault = self.in_dataset(check, message);
        fault.record = Some(name);
        fault
    }

    pub(super) fn on_feature(&mut self, check: Check, feature: &Feature, message: impl Into<String>) -> &mut Fault {
        let fault = self.on_record(check, feature_name(feature), message);
        fault.feature = Some((feature.code.clone(), feature.foid));
        fault
    }
}
