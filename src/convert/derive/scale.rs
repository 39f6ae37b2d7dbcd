//! The compilation scale, and the doubts about it (Annex C 3.5).

use std::ops::RangeInclusive;

use crate::convert::Draft;
use crate::finding::Finding;
use crate::finding::kinds::derive as kinds;
use crate::s101::{Attribute, AttributeList, Dataset};

/// The scales of purposes 1 to 6, for a dataset that states none.
const USUAL_SCALES: [u32; 6] = [1_500_000, 350_000, 90_000, 22_000, 8_000, 3_000];
/// S-101, table 3-1.
const OPTIMUM_SCALES: RangeInclusive<u32> = 1_000..=10_000_000;

/// Each Data Coverage's index and attributes.
pub fn coverages(dataset: &Dataset) -> impl Iterator<Item = (usize, &[Attribute])> {
    let coverages = dataset.features.iter().enumerate().filter(|(_, feature)| feature.code == "DataCoverage");
    coverages.map(|(index, feature)| (index, &feature.attributes[..]))
}

fn stated(coverage: &[Attribute], code: &str) -> Option<u32> {
    coverage.number(code).filter(|&scale| scale >= 1.0).map(|scale| scale as u32)
}

/// The optimum scale, or for want of it the maximum.
pub fn scale_of(coverage: &[Attribute]) -> Option<u32> {
    stated(coverage, "optimumDisplayScale").or_else(|| stated(coverage, "maximumDisplayScale"))
}

pub fn largest_scale(dataset: &Dataset) -> Option<u32> {
    coverages(dataset).filter_map(|(_, coverage)| scale_of(coverage)).min()
}

/// `chosen` is the profile's scale, which stands in for the source's largest and so settles any doubt about that.
pub fn compilation_scale(draft: &mut Draft, purpose: u8, chosen: Option<u32>) -> u32 {
    let largest = largest_scale(draft.source);
    for (index, coverage) in coverages(draft.source) {
        if chosen.is_none() || scale_of(coverage) != largest {
            doubt(coverage).into_iter().for_each(|finding| draft.raise(finding.source(index)));
        }
    }
    chosen.or(largest).unwrap_or_else(|| {
        let scale = USUAL_SCALES[usize::from(purpose) - 1];
        let message = format!("No Data Coverage gives a display scale. The cell has purpose {purpose} and 1:{scale}.");
        draft.raise(Finding::new(&kinds::SCALE_UNKNOWN, "3.5", message));
        scale
    })
}

fn doubt(coverage: &[Attribute]) -> Option<Finding> {
    let scale = scale_of(coverage)?;
    if stated(coverage, "optimumDisplayScale").is_none() {
        let message = format!(
            "This Data Coverage has no optimumDisplayScale. Its maximumDisplayScale, 1:{scale}, was used, so an ECDIS \
             may warn of overscale too late."
        );
        return Some(Finding::new(&kinds::SCALE_UNKNOWN, "3.5", message).key("optimum"));
    }
    let cause = match ["maximumDisplayScale", "minimumDisplayScale"].map(|code| stated(coverage, code)) {
        _ if !OPTIMUM_SCALES.contains(&scale) => "outside the range that S-101 allows".into(),
        [Some(maximum), _] if maximum > scale => format!("larger than its maximum display scale, 1:{maximum}"),
        [_, Some(minimum)] if minimum < scale => format!("smaller than its minimum display scale, 1:{minimum}"),
        _ => return None,
    };
    let message = format!("The scale of this Data Coverage, 1:{scale}, is {cause}. It was used as it is.");
    Some(Finding::new(&kinds::SCALE_IN_DOUBT, "3.5", message))
}
