//! The navigational purpose that a dataset's Data Coverage gives.

use std::cmp::Reverse;

use super::scale::{coverages, scale_of};
use crate::s101::{AttributeList, Dataset};

/// The scale at which each navigational purpose from 6 down to 2 gives way to the next.
const PURPOSE_LIMITS: [u32; 5] = [4_000, 22_000, 90_000, 350_000, 1_500_000];
pub(super) const USUAL_PURPOSE: u8 = 3;

/// By the drawing index of the largest-scale coverage that has one (Annex C 3.5), or else by scale.
pub(super) fn purpose_of(dataset: &Dataset, scale: Option<u32>) -> u8 {
    let indexed = coverages(dataset).filter_map(|(_, coverage)| {
        let index = coverage.text("drawingIndex").parse().ok().filter(|index| (1..=6).contains(index))?;
        Some((scale_of(coverage).unwrap_or(u32::MAX), Reverse(index)))
    });
    let by_scale = |scale| 1 + PURPOSE_LIMITS.iter().filter(|&&limit| scale < limit).count() as u8;
    indexed.min().map(|(_, index)| index.0).or(scale.map(by_scale)).unwrap_or(USUAL_PURPOSE)
}
