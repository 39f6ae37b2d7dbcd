//! Passes that move geometry from S-101 to S-57, and reshape what S-57 cannot hold.

mod antimeridian;
mod assemble;
mod import;
mod pieces;
mod quality;
mod relations;
mod rings;
mod tidy;
mod vectors;

pub use antimeridian::AcrossAntimeridian as Error;
pub use assemble::assemble;
pub use import::{Importer, Part};

use super::Draft;
use crate::s57::{Attr, Class};
use crate::topology::Geometry;

/// Does the steps that change an object's shape. Coverage and compilation scale must be settled, and FOIDs not given.
pub fn reshape(draft: &mut Draft) {
    tidy::tidy(draft);
}

/// The areas that hold data.
fn coverage(draft: &Draft) -> Vec<Geometry> {
    let covers = draft.live().map(|(_, object)| object).filter(|object| object.class == Class::M_COVR);
    covers.filter(|cover| cover.attributes.get(Attr::CATCOV) == Some("1")).map(|cover| cover.geometry.clone()).collect()
}
