//! Positions and objects for findings that name only their source features.

use std::borrow::Cow;
use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::{Finding, Subject};
use crate::identity::Foid;
use crate::position::Point;
use crate::s57::Class;
use crate::s101::{Dataset, SpatialKind};

/// Completes findings that were raised after the conversion itself, such as those on support files.
pub fn complete<'a>(subject: Subject<'a>) -> impl Iterator<Item = Cow<'a, Finding>> {
    let objects = OnceCell::new();
    subject.findings.iter().map(move |finding| {
        if finding.position.is_some() || finding.sources.is_empty() {
            return Cow::Borrowed(finding);
        }
        let mut finding = finding.clone();
        finding.position = finding.sources.iter().find_map(|&feature| source_position(subject.source, feature));
        if finding.objects.is_empty() {
            let objects = objects.get_or_init(|| objects_by_source(subject));
            finding.objects.extend(finding.sources.iter().filter_map(|feature| objects.get(feature)).flatten());
        }
        Cow::Owned(finding)
    })
}

fn objects_by_source(subject: Subject) -> FxHashMap<usize, Vec<(Class, Foid)>> {
    let origins: FxHashMap<_, _> = subject.origins.iter().copied().collect();
    let mut objects = FxHashMap::<_, Vec<_>>::default();
    for object in &subject.cell.features {
        if let Some(&feature) = origins.get(&object.foid) {
            objects.entry(feature).or_default().push((object.class, object.foid));
        }
    }
    objects
}

/// A position on the source feature with this index.
pub fn source_position(source: &Dataset, feature: usize) -> Option<Point> {
    let mut part = *source.features.get(feature)?.geometry.first()?;
    loop {
        part = match part.kind {
            SpatialKind::Point => return Some(source.points.get(&part.id)?.shape.point),
            SpatialKind::MultiPoint => return Some(source.multipoints.get(&part.id)?.shape.first()?.point),
            SpatialKind::Curve => return source.curves.get(&part.id)?.shape.vertices.first().copied(),
            SpatialKind::CompositeCurve => *source.composite_curves.get(&part.id)?.shape.first()?,
            SpatialKind::Surface => source.surfaces.get(&part.id)?.shape.first()?.curve,
        };
    }
}
