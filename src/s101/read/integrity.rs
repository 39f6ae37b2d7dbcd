//! Checks that a file is complete, and care for the associations of a whole dataset.

use rustc_hash::{FxHashMap, FxHashSet};

use super::references::Usage;
use crate::s101::limits::{INFORMATION_ALLOWANCE, MAX_INFORMATION_PER_LINK};
use crate::s101::{Association, Concern, Dataset, Error, Information, RecordId, Remarks};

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
pub fn check_use(dataset: &mut Dataset, Usage { stored, unused }: Usage) -> Result<(), Error> {
    if dataset.features.is_empty() && stored > 0 {
        return Err(Error::Truncated(format!("it has {stored} spatial records and no features")));
    }
    let remarks = &mut dataset.remarks;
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

/// Each feature gets its own copy of the information that it is associated with.
pub fn check_information(dataset: &Dataset) -> Result<(), Error> {
    const BYTES_PER_VALUE: usize = 16;
    let size = |record: &Information| {
        let mut size = 0;
        record
            .attributes
            .iter()
            .for_each(|one| one.for_each_value(&mut |value| size += BYTES_PER_VALUE + value.text().len()));
        size as u64
    };
    let sizes: FxHashMap<RecordId, u64> = dataset.information.iter().map(|(&id, record)| (id, size(record))).collect();
    let links = dataset.features.iter().flat_map(|feature| &feature.information);
    let limit = INFORMATION_ALLOWANCE + MAX_INFORMATION_PER_LINK * links.clone().count() as u64;
    if links.filter_map(|link| sizes.get(&link.target)).sum::<u64>() > limit {
        return Err(Error::Limit(format!(
            "its information is used so many times over that it comes to more than {limit} bytes"
        )));
    }
    Ok(())
}

impl Dataset {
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
