//! The checks of a whole cell, one file for each family.

mod areas;
mod attributes;
mod bearings;
mod catalogue;
mod contours;
mod coverage;
mod dates;
mod duplicates;
mod meta;
mod placement;
mod pointers;
mod relations;
mod siblings;
pub mod tables;
mod vectors;

use super::chart::Chart;
use super::{Faults, Product};

pub fn check(chart: &Chart, product: &Product, faults: &mut Faults) {
    vectors::check(chart, faults);
    pointers::check(chart, faults);
    areas::check(chart, faults);
    relations::check(chart, faults);
    duplicates::check(chart, faults);
    coverage::check(chart, product, faults);
    if !product.s58 {
        return siblings::check(chart, product, faults);
    }
    coverage::check_layers(chart, faults);
    catalogue::check(chart, faults);
    attributes::check(chart, faults);
    dates::check(chart, faults);
    meta::check(chart, faults);
    contours::check(chart, faults);
    placement::check(chart, faults);
    bearings::check(chart, faults);
}
