//! The one check across cells: data must not overlap within a navigational purpose. S-58 has no number for it.

use std::collections::BTreeMap;

use super::check::Check;
use super::{Faults, Verdict};

const OVERLAP: Check = Check {
    id: "EOVERLAP",
    title: "Data overlaps within one navigational purpose (Use of the Object Catalogue 2.1.8)",
};

/// Adds the results to the latest edition of each cell.
pub fn check_overlaps(verdicts: &mut [Verdict]) {
    let mut latest = BTreeMap::new();
    for (at, presence) in verdicts.iter().enumerate().filter_map(|(at, verdict)| Some((at, verdict.presence.as_ref()?)))
    {
        let known = latest.entry(&presence.footprint.name).or_insert((at, presence));
        if presence.edition >= known.1.edition {
            *known = (at, presence);
        }
    }
    let footprints = || latest.values().map(|(_, presence)| &presence.footprint);
    let found: Vec<_> =
        latest.values().map(|&(at, presence)| (at, presence.footprint.overlaps(footprints()))).collect();
    for (at, overlaps) in found.into_iter().filter(|(_, overlaps)| !overlaps.is_empty()) {
        let mut faults = Faults::default();
        overlaps.iter().for_each(|it| faults.in_file(OVERLAP, 0, format!("its {}", it.describe())).at(it.position()));
        verdicts[at].add(faults);
    }
}
