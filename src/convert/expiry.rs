//! A finding for each feature and each text whose end date has passed (Annex C 2.4.8).

use rustc_hash::FxHashSet;

use super::Draft;
use super::features::Mapped;
use crate::finding::kinds::mapping::EXPIRED;
use crate::finding::{Finding, spelled_out};
use crate::mapping::expiry;
use crate::s57::Attr;

/// `noted` holds the features that became a text on another's object.
pub fn report(draft: &mut Draft, mapped: &Mapped, noted: &FxHashSet<usize>) {
    let source = draft.source;
    for (index, feature) in source.features.iter().enumerate() {
        let principal = mapped.objects[index].first().map(|&id| &draft.objects[id]);
        let has_end = |end| principal.is_some_and(|object| object.attributes.known(end).is_some());
        let outcome = match principal {
            None if noted.contains(&index) => "Its text was left out.",
            None => continue,
            Some(_) if has_end(Attr::DATEND) || has_end(Attr::PEREND) => "It was converted all the same.",
            Some(object) if object.class.is_collection() => "Its members are shown by their own dates.",
            Some(_) => "Its S-57 object cannot have that date, so ECDIS still shows it.",
        };
        if let Some(end) = expiry(&feature.attributes, draft.date) {
            let message = format!("Its end date, {end}, is before the date of conversion. {outcome}");
            draft.raise(Finding::new(&EXPIRED, "2.4.8", message).source(index));
        }
        for information in feature.information.iter().filter_map(|link| source.information.get(&link.target)) {
            if let Some(end) = expiry(&information.attributes, draft.date) {
                let name = spelled_out(&information.code);
                let message = format!("{name} that it refers to ended on {end}, and is not charted as in force.");
                draft.raise(
                    Finding::new(&EXPIRED, "2.4.8", message).source(index).key(format!("{} {end}", information.code)),
                );
            }
        }
    }
}
