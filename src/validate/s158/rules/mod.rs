//! The checks of a whole dataset, one file for each family.

mod attributes;
mod bearings;
pub mod catalogue;
mod coverage;
mod curves;
mod depths;
mod equipment;
mod identity;
mod links;
mod placement;
mod rings;
mod shared;
mod types;

pub use coverage::limits;

use super::shapes::{Records, Shapes};
use crate::s101::Dataset;
use crate::validate::{Check, Faults};

/// Some checks, and the function that runs them.
struct Family<Run>(&'static [Check], Run);

type OnRecords = Family<fn(&Dataset, &mut Faults)>;
type OnShapes = Family<fn(&Shapes, &mut Faults)>;

const ON_RECORDS: [OnRecords; 7] = [
    attributes::FAMILY,
    bearings::FAMILY,
    coverage::SCALES,
    curves::FAMILY,
    equipment::FAMILY,
    identity::FAMILY,
    links::FAMILY,
];

const ON_SHAPES: [OnShapes; 9] = [
    coverage::EXTENT,
    coverage::SKIN,
    coverage::MARKS,
    depths::CONTOURS,
    depths::WATER,
    placement::FAMILY,
    placement::CLEARANCES,
    rings::FAMILY,
    shared::FAMILY,
];

/// The checks that are run in full along with the `wanted` ones. Some are spread over several families.
pub fn run_with(wanted: &[Check]) -> impl Iterator<Item = Check> {
    let families = ON_RECORDS.iter().map(|family| family.0).chain(ON_SHAPES.iter().map(|family| family.0));
    let (run, idle): (Vec<_>, Vec<_>) = families.partition(|checks| checks.iter().any(|check| wanted.contains(check)));
    run.into_iter().flatten().copied().filter(move |check| !idle.iter().any(|checks| checks.contains(check)))
}

/// Runs the families that have a `wanted` check. The geometry is only put together if one of them needs it.
pub fn check(dataset: &Dataset, wanted: &dyn Fn(Check) -> bool, faults: &mut Faults) {
    let is_needed = |checks: &[Check]| checks.iter().any(|&check| wanted(check));
    ON_RECORDS.iter().filter(|family| is_needed(family.0)).for_each(|family| family.1(dataset, faults));
    let mut on_shapes = ON_SHAPES.iter().filter(|family| is_needed(family.0)).peekable();
    if on_shapes.peek().is_some() {
        let records = Records::new(dataset);
        let shapes = records.shapes();
        on_shapes.for_each(|family| family.1(&shapes, faults));
    }
}
