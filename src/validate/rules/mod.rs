//! The checks of a whole cell, one file for each family.

pub mod areas;
mod attributes;
pub mod bearings;
mod buoyage;
mod catalogue;
mod coded;
mod contours;
mod coverage;
mod dates;
mod depths;
mod duplicates;
mod meta;
mod placement;
mod pointers;
mod quality;
mod relations;
pub mod rows;
mod siblings;
pub mod tables;
mod vectors;

use super::Faults;
use super::chart::{Chart, Index};
use crate::s57::product::Product;
use crate::spare_core;

pub fn check(chart: &Chart, product: &Product, faults: &mut Faults) {
    let index = &Index::new(chart);
    let ((), others) = spare_core::join(|| check_layers(index, product, faults), || check_objects(index, product));
    faults.0.extend(others.0);
}

/// The checks that ask what covers what. They take about as long as all the others.
fn check_layers(index: &Index, product: &Product, faults: &mut Faults) {
    coverage::check(index.chart, product, faults);
    if product.s58 {
        coverage::check_layers(index.chart, faults);
        depths::check(index, faults);
        quality::check(index, faults);
    }
}

fn check_objects(index: &Index, product: &Product) -> Faults {
    let mut found = Faults::default();
    let (chart, faults) = (index.chart, &mut found);
    vectors::check(chart, faults);
    pointers::check(chart, faults);
    areas::check(chart, faults);
    relations::check(chart, faults);
    duplicates::check(chart, faults);
    if product.s58 {
        catalogue::check(index, faults);
        attributes::check(chart, faults);
        dates::check(chart, faults);
        meta::check(chart, faults);
        contours::check(chart, faults);
        placement::check(chart, faults);
        bearings::check(chart, faults);
        buoyage::check(index, faults);
        duplicates::check_places(index, faults);
        rows::check(index, faults);
    } else {
        siblings::check(chart, product, faults);
    }
    found
}
