//! Checks of a whole dataset: that it is complete, that its references resolve, and that following them ends soon.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::s101::limits::{EXPANSION_ALLOWANCE, MAX_COMPOSITE_DEPTH, MAX_EXPANSION};
use crate::s101::{Association, Concern, Dataset, Error, RecordId, Remarks, SpatialKind, SpatialRef};

const RECORD_KINDS: [&str; 7] =
    ["information", "point", "multi point", "curve", "composite curve", "surface", "feature"];

/// How many unused spatial records any complete file may have. Real ones have up to three.
const STRAY_RECORDS: usize = 10;

/// Some producers write counts that mean nothing. So a file is taken as cut short only if it agrees with its counts
/// up to some record, and has nothing after it.
pub fn check_counts(declared: [usize; 7], found: [usize; 7], remarks: &mut Remarks) -> Result<(), Error> {
    let Some(first) = (0..7).find(|&kind| declared[kind] != found[kind]) else { return Ok(()) };
    let problem = format!("declares {} {} records, and has {}", declared[first], RECORD_KINDS[first], found[first]);
    if found[first] < declared[first] && found[first + 1..].iter().all(|&count| count == 0) {
        return Err(Error::Truncated(format!("it {problem}")));
    }
    let short = (0..7).all(|kind| found[kind] <= declared[kind]);
    let (concern, topic) =
        if short { (Concern::Doubtful, "record-counts-short") } else { (Concern::Harmless, "record-counts") };
    remarks.add(concern, topic, || format!("The file's DSSI field {problem}."));
    Ok(())
}

/// Features come last, so a file with wrong counts that was cut short shows it by geometry that nothing uses.
pub fn check_use(dataset: &mut Dataset) -> Result<(), Error> {
    let Dataset { points, multipoints, curves, composite_curves, surfaces, features, remarks, .. } = dataset;
    let stored = points.len() + multipoints.len() + curves.len() + composite_curves.len() + surfaces.len();
    if features.is_empty() && stored > 0 {
        return Err(Error::Truncated(format!("it has {stored} spatial records and no features")));
    }
    let mut used = FxHashSet::with_capacity_and_hasher(stored, Default::default());
    let parts = features.iter().flat_map(|feature| &feature.geometry);
    let parts = parts.chain(composite_curves.values().flat_map(|record| &record.shape));
    let parts = parts.chain(surfaces.values().flat_map(|record| &record.shape).map(|ring| &ring.curve));
    used.extend(parts.map(|part| (part.kind, part.id)));
    let ends = curves.values().flat_map(|record| [record.shape.start, record.shape.end]).flatten();
    used.extend(ends.map(|id| (SpatialKind::Point, id)));
    let unused = stored.saturating_sub(used.len());
    let counts_agree = !remarks.0.iter().any(|remark| remark.topic.starts_with("record-counts"));
    if !counts_agree && unused > STRAY_RECORDS.max(stored / 100) {
        let problem =
            format!("its record counts are wrong, and no feature uses {unused} of its {stored} spatial records");
        return Err(Error::Truncated(problem));
    }
    if unused > 0 {
        let (concern, doubt) = if counts_agree {
            (Concern::Harmless, "")
        } else {
            (Concern::Doubtful, " Its record counts are wrong too, so features may be missing.")
        };
        remarks.add(concern, "unused-geometry", || {
            format!("No feature uses {unused} of the file's spatial records.{doubt}")
        });
    }
    Ok(())
}

/// Removes associations with deleted records, whose ids a later update may give to something else.
pub fn unlink(dataset: &mut Dataset, features: &FxHashSet<RecordId>, information: &FxHashSet<RecordId>) {
    if features.is_empty() && information.is_empty() {
        return;
    }
    let mut remarks = std::mem::take(&mut dataset.remarks);
    let mut prune = |list: &mut Vec<Association>, deleted: &FxHashSet<RecordId>| {
        for link in list.extract_if(.., |link| deleted.contains(&link.target)) {
            remarks.add(Concern::Harmless, "link-to-deleted", || {
                format!("An update deleted a record but not a {} with it, which was removed too.", link.code)
            });
        }
    };
    dataset.features.iter_mut().for_each(|feature| prune(&mut feature.associations, features));
    dataset.information_links_mut().for_each(|list| prune(list, information));
    dataset.remarks = remarks;
}

pub fn check_geometry(dataset: &mut Dataset) -> Result<(), Error> {
    let mut sizes = Sizes { dataset, composite_curves: FxHashMap::default(), surfaces: FxHashMap::default() };
    let mut stored =
        dataset.points.len() + dataset.multipoints.values().map(|record| record.shape.len()).sum::<usize>();
    for (&id, record) in &dataset.curves {
        stored += record.shape.vertices.len();
        for point in [record.shape.start, record.shape.end].into_iter().flatten() {
            sizes.of(SpatialRef { kind: SpatialKind::Point, id: point, reversed: false }, ("curve", id), 0)?;
        }
    }
    let mut largest = 0;
    for (&id, record) in &dataset.composite_curves {
        stored += record.shape.len();
        largest = largest.max(sizes.composite_curve(id, &record.shape, 0)?.0);
    }
    for (&id, record) in &dataset.surfaces {
        stored += record.shape.len();
        let (size, _) = sizes.sum(record.shape.iter().map(|ring| ring.curve), ("surface", id), 0)?;
        sizes.surfaces.insert(id, size);
        largest = largest.max(size);
    }
    let mut expanded = 0u64;
    for feature in &dataset.features {
        stored += feature.geometry.len() + feature.masks.len();
        let masks = feature.masks.iter().filter(|mask| dataset.has(mask.kind, mask.id));
        let masks = masks.map(|mask| SpatialRef { kind: mask.kind, id: mask.id, reversed: false });
        let (size, _) = sizes.sum(feature.geometry.iter().copied().chain(masks), ("feature", feature.id), 0)?;
        expanded = expanded.saturating_add(size);
    }
    let limit = EXPANSION_ALLOWANCE + MAX_EXPANSION * stored as u64;
    if expanded.max(largest) > limit {
        return Err(Error::Limit(format!(
            "its geometry is used so many times over that it comes to more than {limit} positions"
        )));
    }
    drop_dangling_masks(dataset);
    Ok(())
}

fn drop_dangling_masks(dataset: &mut Dataset) {
    let mut features = std::mem::take(&mut dataset.features);
    for feature in features.iter_mut().filter(|feature| !feature.masks.is_empty()) {
        let count = feature.masks.len();
        feature.masks.retain(|mask| dataset.has(mask.kind, mask.id));
        if feature.masks.len() < count {
            dataset.remarks.add(Concern::Harmless, "mask-of-nothing", || {
                format!("The {} {} masks a curve that does not exist.", feature.code, feature.foid)
            });
        }
    }
    dataset.features = features;
}

/// How many positions a reference comes to, and how many levels of composite curve it goes through.
type Size = (u64, usize);

struct Sizes<'a> {
    dataset: &'a Dataset,
    /// `None` while its components are being followed.
    composite_curves: FxHashMap<RecordId, Option<Size>>,
    surfaces: FxHashMap<RecordId, u64>,
}

impl Sizes<'_> {
    fn of(&mut self, part: SpatialRef, (kind, id): (&'static str, RecordId), depth: usize) -> Result<Size, Error> {
        let dataset = self.dataset;
        let flat = |length: usize| Ok((length.max(1) as u64, 0));
        let size = match part.kind {
            SpatialKind::Point => dataset.points.get(&part.id).map(|_| flat(1)),
            SpatialKind::MultiPoint => dataset.multipoints.get(&part.id).map(|record| flat(record.shape.len())),
            SpatialKind::Curve => dataset.curves.get(&part.id).map(|record| flat(record.shape.vertices.len())),
            SpatialKind::CompositeCurve => {
                dataset.composite_curves.get(&part.id).map(|record| self.composite_curve(part.id, &record.shape, depth))
            }
            SpatialKind::Surface => self.surfaces.get(&part.id).map(|&size| Ok((size, 0))),
        };
        size.unwrap_or_else(|| {
            let problem = format!("refers to {} {}, which the dataset does not have", part.kind.name(), part.id);
            Err(Error::Reference { kind, id, problem })
        })
    }

    fn sum(
        &mut self,
        parts: impl Iterator<Item = SpatialRef>,
        owner: (&'static str, RecordId),
        depth: usize,
    ) -> Result<Size, Error> {
        let (mut total, mut levels) = (1u64, 0);
        for part in parts {
            let size = self.of(part, owner, depth)?;
            (total, levels) = (total.saturating_add(size.0), levels.max(size.1));
        }
        Ok((total, levels))
    }

    fn composite_curve(&mut self, id: RecordId, components: &[SpatialRef], depth: usize) -> Result<Size, Error> {
        let kind = SpatialKind::CompositeCurve.name();
        let too_deep = || Error::Limit(format!("{kind} {id} is in a nest more than {MAX_COMPOSITE_DEPTH} deep"));
        match self.composite_curves.get(&id) {
            Some(&Some(size)) => return Ok(size),
            Some(None) => return Err(Error::Reference { kind, id, problem: "is a component of itself".into() }),
            None if depth == MAX_COMPOSITE_DEPTH => return Err(too_deep()),
            None => self.composite_curves.insert(id, None),
        };
        let (positions, levels) = self.sum(components.iter().copied(), (kind, id), depth + 1)?;
        self.composite_curves.insert(id, Some((positions, levels + 1)));
        if levels < MAX_COMPOSITE_DEPTH { Ok((positions, levels + 1)) } else { Err(too_deep()) }
    }
}

impl Dataset {
    fn has(&self, kind: SpatialKind, id: RecordId) -> bool {
        match kind {
            SpatialKind::Point => self.points.contains_key(&id),
            SpatialKind::MultiPoint => self.multipoints.contains_key(&id),
            SpatialKind::Curve => self.curves.contains_key(&id),
            SpatialKind::CompositeCurve => self.composite_curves.contains_key(&id),
            SpatialKind::Surface => self.surfaces.contains_key(&id),
        }
    }

    /// The information associations of every record.
    pub(in crate::s101) fn information_links_mut(&mut self) -> impl Iterator<Item = &mut Vec<Association>> {
        (self.features.iter_mut().map(|feature| &mut feature.information))
            .chain(self.information.values_mut().map(|record| &mut record.information))
            .chain(self.points.values_mut().map(|record| &mut record.information))
            .chain(self.multipoints.values_mut().map(|record| &mut record.information))
            .chain(self.curves.values_mut().map(|record| &mut record.information))
            .chain(self.composite_curves.values_mut().map(|record| &mut record.information))
            .chain(self.surfaces.values_mut().map(|record| &mut record.information))
    }
}
