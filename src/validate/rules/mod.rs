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

use super::chart::{Chart, Index};
use super::{Faults, Level};
use crate::s57::product::Product;
use crate::spare_core;

/// Leaves out the families that have no check as grave as `least`.
pub fn check(chart: &Chart, product: &Product, least: Level, faults: &mut Faults) {
    let index = &Index::new(chart);
    let is_full = product.s58 && least != Level::Critical;
    let layers = || {
        check_layers(chart, product, faults);
        if is_full {
            depths::check(index, faults);
            quality::check(index, faults);
        }
    };
    let objects = || {
        let mut faults = check_objects(index, product);
        if is_full {
            buoyage::check(index, &mut faults);
            duplicates::check_places(index, &mut faults);
            rows::check(index, &mut faults);
        }
        faults
    };
    let ((), others) = spare_core::join(layers, objects);
    faults.0.extend(others.0);
}

/// The checks that ask what covers what. They take about as long as all the others.
fn check_layers(chart: &Chart, product: &Product, faults: &mut Faults) {
    coverage::check(chart, product, faults);
    if product.s58 {
        coverage::check_layers(chart, faults);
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
    } else {
        siblings::check(chart, product, faults);
    }
    found
}
