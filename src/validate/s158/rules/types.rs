//! Groups of feature types that several checks name, and a feature's primitive.

use crate::s101::{Dataset, Feature, SpatialKind};

pub const COVERAGE: &[&str] = &["DataCoverage"];
pub const LAND: &[&str] = &["LandArea"];
pub const WATER: &[&str] = &["DepthArea", "DredgedArea", "UnsurveyedArea"];
pub const SKIN: &[&str] = &["DepthArea", "DredgedArea", "UnsurveyedArea", "LandArea"];
/// Water whose depth is known.
pub const SURVEYED: &[&str] = &["DepthArea", "DredgedArea"];
pub const DANGERS: &[&str] = &["Obstruction", "UnderwaterAwashRock", "Wreck"];
pub const SOUNDINGS: &[&str] = &["Sounding", "DepthNoBottomFound"];

pub fn features<'a>(dataset: &'a Dataset, types: &[&str]) -> impl Iterator<Item = &'a Feature> {
    dataset.features.iter().filter(|feature| types.contains(&feature.code.as_str()))
}

/// As the Feature Catalogue names it.
pub fn primitive_of(kind: SpatialKind) -> &'static str {
    match kind {
        SpatialKind::Point => "point",
        SpatialKind::MultiPoint => "pointSet",
        SpatialKind::Curve | SpatialKind::CompositeCurve => "curve",
        SpatialKind::Surface => "surface",
    }
}

pub fn primitive(feature: &Feature) -> &'static str {
    feature.geometry.first().map_or("noGeometry", |part| primitive_of(part.kind))
}
