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

use super::Faults;
use super::chart::Chart;
use crate::s57::product::Product;
use crate::spare_core;

pub fn check(chart: &Chart, product: &Product, faults: &mut Faults) {
    let ((), others) = spare_core::join(|| check_layers(chart, product, faults), || check_objects(chart, product));
    faults.0.extend(others.0);
}

/// The checks that ask what covers what. They take about as long as all the others.
fn check_layers(chart: &Chart, product: &Product, faults: &mut Faults) {
    coverage::check(chart, product, faults);
    if product.s58 {
        coverage::check_layers(chart, faults);
    }
}

fn check_objects(chart: &Chart, product: &Product) -> Faults {
    let mut found = Faults::default();
    let faults = &mut found;
    vectors::check(chart, faults);
    pointers::check(chart, faults);
    areas::check(chart, faults);
    relations::check(chart, faults);
    duplicates::check(chart, faults);
    if product.s58 {
        catalogue::check(chart, faults);
        attributes::check(chart, faults);
        dates::check(chart, faults);
        meta::check(chart, faults);
        contours::check(chart, faults);
        placement::check(chart, faults);
        bearings::check(chart, faults);
    } else {
        siblings::check(chart, product, faults);
    }
    found
}
