//! Care for the associations of a whole dataset.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::s101::limits::{INFORMATION_ALLOWANCE, MAX_INFORMATION_PER_LINK};
use crate::s101::{Association, Concern, Dataset, Error, Information, RecordId};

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
