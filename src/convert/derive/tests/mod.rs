mod coastline;
mod coverage;
mod datum;
mod depth;
mod header;
mod jurisdiction;
mod quality;

use crate::convert::testing::Chart;
use crate::finding::kinds::derive as kinds;
use crate::profile::Profile;
use crate::s57::{Attr, Class};

fn coverage(area: &str, scale: u32) -> String {
    format!("{{ type = 'DataCoverage', area = '{area}', optimumDisplayScale = {scale} }},")
}

fn depths(area: &str, least: f64, greatest: f64) -> String {
    format!(
        "{{ type = 'DepthArea', area = '{area}', depthRangeMinimumValue = {least}, depthRangeMaximumValue = {greatest} }},"
    )
}

fn area(code: &str, area: &str, keys: &str) -> String {
    format!("{{ type = '{code}', area = '{area}', {keys} }},")
}

/// A cell of ten units square, all of it water.
fn sea() -> String {
    coverage("0 0, 10 10", 12_000) + &depths("0 0, 10 10", 5.0, 10.0)
}

/// The same cell, with land west of x = 4.
fn coast() -> String {
    coverage("0 0, 4 0, 10 0, 10 10, 4 10, 0 10", 12_000)
        + &area("LandArea", "0 0, 4 10", "")
        + &depths("4 0, 10 10", 0.0, 5.0)
}
