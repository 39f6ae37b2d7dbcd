//! The part of a dataset that one cell's report is about.

use rustc_hash::FxHashSet;

use crate::s101::{Association, Dataset, Records, Spatial, SpatialKind, SpatialRef};

/// The features with these indexes, in that order and whole, with all that they refer to.
pub fn excerpt(source: &Dataset, features: &[usize]) -> Dataset {
    let features: Vec<_> = features.iter().map(|&index| source.features[index].clone()).collect();
    let mut parts: Vec<SpatialRef> = features.iter().flat_map(|feature| &feature.geometry).copied().collect();
    let mut links: Vec<_> = features.iter().flat_map(|feature| &feature.information).map(|link| link.target).collect();
    let mut copy = Dataset { header: source.header.clone(), features, ..Dataset::default() };
    while let Some(SpatialRef { kind, id, .. }) = parts.pop() {
        let information = match kind {
            SpatialKind::Point => take(&source.points, &mut copy.points, id).map(|it| &it.information),
            SpatialKind::MultiPoint => take(&source.multipoints, &mut copy.multipoints, id).map(|it| &it.information),
            SpatialKind::Curve => take(&source.curves, &mut copy.curves, id).map(|it| &it.information),
            SpatialKind::CompositeCurve => take(&source.composite_curves, &mut copy.composite_curves, id).map(|it| {
                parts.extend(&it.shape);
                &it.information
            }),
            SpatialKind::Surface => take(&source.surfaces, &mut copy.surfaces, id).map(|it| {
                parts.extend(it.shape.iter().map(|ring| ring.curve));
                &it.information
            }),
        };
        links.extend(information.into_iter().flatten().map(|link: &Association| link.target));
    }
    let mut seen = FxHashSet::default();
    while let Some(id) = links.pop() {
        if let Some(record) = source.information.get(&id).filter(|_| seen.insert(id)) {
            links.extend(record.information.iter().map(|link| link.target));
            copy.information.insert(id, record.clone());
        }
    }
    copy
}

/// Copies a record, and gives it if it was not there before.
fn take<'a, T: Clone>(from: &'a Records<Spatial<T>>, to: &mut Records<Spatial<T>>, id: u32) -> Option<&'a Spatial<T>> {
    let record = from.get(&id).filter(|_| !to.contains_key(&id))?;
    to.insert(id, record.clone());
    Some(record)
}
