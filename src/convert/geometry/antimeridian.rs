//! An S-57 cell may not cross the 180th meridian (S-58 check 1792).

use super::coverage;
use crate::convert::Draft;
use crate::finding::Finding;
use crate::finding::kinds::geometry::ACROSS_180;
use crate::position::{Extent, UNITS_PER_DEGREE};

const MERIDIAN: u32 = 180 * UNITS_PER_DEGREE.unsigned_abs();

#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error(
    "its Data Coverage crosses 180 degrees of longitude near latitude {latitude:.4}, which an S-57 cell may not do \
     (S-58 check 1792): divide the dataset at that meridian and convert each half"
)]
pub struct AcrossAntimeridian {
    latitude: f64,
}

/// Refuses coverage whose outline crosses, since its coordinates would describe the other side of the Earth.
pub fn check(draft: &mut Draft) -> Result<(), AcrossAntimeridian> {
    let coverage = coverage(draft);
    for ring in coverage.iter().flat_map(|area| area.paths()) {
        // A side from one edge of the world to the other belongs to a polar cap, and does not cross.
        let jumps = |from: i32, to: i32| (MERIDIAN + 1..2 * MERIDIAN).contains(&from.abs_diff(to));
        let points = draft.topology.path(ring);
        let crossing =
            points.windows(2).find(|side| side[0].x.unsigned_abs() > MERIDIAN || jumps(side[0].x, side[1].x));
        if let Some(side) = crossing {
            return Err(AcrossAntimeridian { latitude: side[0].latitude() });
        }
    }
    let extent = coverage.iter().filter_map(|area| draft.topology.extent(area)).reduce(Extent::union);
    if let Some(Extent { min, max }) = extent.filter(|extent| extent.min.x.abs_diff(extent.max.x) > MERIDIAN) {
        let message = format!(
            "The Data Coverage reaches from longitude {:.4} to {:.4}. An S-57 cell may not cross 180 degrees, so this \
             one stretches the long way round, over more than half of the Earth.",
            min.longitude(),
            max.longitude()
        );
        draft.raise(Finding::new(&ACROSS_180, "S-58 1792", message).at(max));
    }
    Ok(())
}
