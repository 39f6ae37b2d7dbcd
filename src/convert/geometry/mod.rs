//! Passes that move geometry from S-101 to S-57, and reshape what S-57 cannot hold.

mod antimeridian;
mod assemble;
mod basins;
mod dangers;
mod import;
mod inner_point;
mod limits;
pub mod pieces;
mod quality;
mod reader;
pub mod rings;
mod skin;
#[cfg(test)]
mod tests;
mod tidy;
mod tiling;
mod vectors;
mod widen;

pub use antimeridian::{AcrossAntimeridian as Error, check as check_antimeridian};
pub use assemble::assemble;
pub use import::{Importer, Part};
pub use limits::fit_records;
pub use quality::PLACES as SPATIAL_ACCURACY_PLACES;

use super::Draft;
use crate::s57::{Attr, Class};
use crate::topology::Geometry;

/// Does the steps that change an object's shape. Coverage and compilation scale must be settled, and FOIDs not given.
pub fn reshape(draft: &mut Draft) {
    inner_point::reduce(draft);
    widen::widen(draft);
    tidy::report_masked_lines(draft);
    tidy::tidy(draft);
    basins::fill(draft);
    skin::cut(draft);
    dangers::move_off_the_edge(draft);
    tiling::report_faults(draft);
}

/// The areas that hold data.
fn coverage(draft: &Draft) -> Vec<Geometry> {
    let covers = draft.live().map(|(_, object)| object).filter(|object| object.class == Class::M_COVR);
    covers.filter(|cover| cover.attributes.get(Attr::CATCOV) == Some("1")).map(|cover| cover.geometry.clone()).collect()
}
