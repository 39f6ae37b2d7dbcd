//! Puts the records of several datasets in one, under ids that do not clash.

use rustc_hash::FxHashMap;

use super::likeness::Likeness;
use crate::s101::{Association, Dataset, RecordId, Records, Spatial, SpatialKind, SpatialRef};

/// The id of no record, for what pointed to nothing already.
const NOTHING: RecordId = 0;

/// Records are numbered from 1 in the order in which they come.
#[derive(Default)]
pub struct Appender {
    pub dataset: Dataset,
    /// Sources repeat the information that the parts of a feature share.
    information: FxHashMap<Likeness, RecordId>,
}

type Ids = FxHashMap<RecordId, RecordId>;

fn following(count: usize, old: impl Iterator<Item = RecordId>) -> Ids {
    old.zip(count as RecordId + 1..).collect()
}

fn new_id(ids: &Ids, old: RecordId) -> RecordId {
    ids.get(&old).copied().unwrap_or(NOTHING)
}

fn relink(links: &mut [Association], ids: &Ids) {
    links.iter_mut().for_each(|link| link.target = new_id(ids, link.target));
}

impl Appender {
    pub fn append(&mut self, source: Dataset) {
        let information = self.append_information(&source);
        let all = &mut self.dataset;
        let points = following(all.points.len(), source.points.keys().copied());
        let multipoints = following(all.multipoints.len(), source.multipoints.keys().copied());
        let curves = following(all.curves.len(), source.curves.keys().copied());
        let composites = following(all.composite_curves.len(), source.composite_curves.keys().copied());
        let surfaces = following(all.surfaces.len(), source.surfaces.keys().copied());
        let features = following(all.features.len(), source.features.iter().map(|feature| feature.id));
        let of_kind = |kind| match kind {
            SpatialKind::Point => &points,
            SpatialKind::MultiPoint => &multipoints,
            SpatialKind::Curve => &curves,
            SpatialKind::CompositeCurve => &composites,
            SpatialKind::Surface => &surfaces,
        };
        let repoint = |part: &mut SpatialRef| part.id = new_id(of_kind(part.kind), part.id);

        extend(&mut all.points, source.points, &information, |_| {});
        extend(&mut all.multipoints, source.multipoints, &information, |_| {});
        extend(&mut all.curves, source.curves, &information, |curve| {
            [&mut curve.start, &mut curve.end].into_iter().flatten().for_each(|end| *end = new_id(&points, *end));
        });
        extend(&mut all.composite_curves, source.composite_curves, &information, |it| it.iter_mut().for_each(repoint));
        extend(&mut all.surfaces, source.surfaces, &information, |rings| {
            rings.iter_mut().for_each(|ring| repoint(&mut ring.curve));
        });
        for mut feature in source.features {
            feature.id = all.features.len() as RecordId + 1;
            feature.geometry.iter_mut().for_each(repoint);
            feature.masks.iter_mut().for_each(|mask| mask.id = new_id(of_kind(mask.kind), mask.id));
            relink(&mut feature.associations, &features);
            relink(&mut feature.information, &information);
            all.features.push(feature);
        }
    }

    /// Records that link to others come after those that do not, so that their likeness has the new ids in it.
    fn append_information(&mut self, source: &Dataset) -> Ids {
        let (mut ids, mut added) = (Ids::default(), Vec::new());
        let mut records: Vec<_> = source.information.iter().collect();
        records.sort_by_key(|(_, record)| !record.information.is_empty());
        for (&old, record) in records {
            let mut links = record.information.clone();
            let is_comparable = links.iter().all(|link| ids.contains_key(&link.target));
            relink(&mut links, &ids);
            let next = self.dataset.information.len() as RecordId + 1;
            let likeness = Likeness::new(&record.code, &record.attributes, &links);
            let id = if is_comparable { *self.information.entry(likeness).or_insert(next) } else { next };
            if id == next {
                self.dataset.information.insert(id, record.clone());
                added.push(id);
            }
            ids.insert(old, id);
        }
        added.iter().for_each(|id| relink(&mut self.dataset.information[id].information, &ids));
        ids
    }
}

fn extend<T>(all: &mut Records<Spatial<T>>, more: Records<Spatial<T>>, information: &Ids, repoint: impl Fn(&mut T)) {
    for (_, mut record) in more {
        repoint(&mut record.shape);
        relink(&mut record.information, information);
        all.insert(all.len() as RecordId + 1, record);
    }
}

/// Adds a record to those of an appended dataset, or of one whose ids are in order.
pub fn add<T>(
    records: &mut Records<Spatial<T>>,
    kind: SpatialKind,
    shape: T,
    information: Vec<Association>,
) -> SpatialRef {
    let id = records.last().map_or(1, |(last, _)| last + 1);
    records.insert(id, Spatial { version: 1, shape, information });
    SpatialRef { kind, id, reversed: false }
}
