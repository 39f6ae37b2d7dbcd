//! Telling a file that was cut short between two records from one whose record counts mean nothing.

use rustc_hash::FxHashSet;

use super::header::Preamble;
use super::references::Usage;
use crate::s101::{Concern, Dataset, Error, Remarks, SpatialKind};

const RECORD_KINDS: [&str; 7] =
    ["information", "point", "multi point", "curve", "composite curve", "surface", "feature"];

/// How many unused spatial records real, complete files have, and how many are taken alone as the sign of a cut.
const USUAL_STRAYS: usize = 3;
const MOST_STRAYS: usize = 10;
/// A table of this many feature types is the whole Feature Catalogue, and says nothing of the file.
const WHOLE_CATALOGUE: usize = 150;

/// Whether the counts are right. A file is cut short if it agrees with them up to some record, and has nothing after.
pub fn check_counts(declared: [usize; 7], found: [usize; 7], remarks: &mut Remarks) -> Result<bool, Error> {
    let Some(first) = (0..7).find(|&kind| declared[kind] != found[kind]) else { return Ok(true) };
    let problem = format!("declares {} {} records, and has {}", declared[first], RECORD_KINDS[first], found[first]);
    if found[first] < declared[first] && found[first + 1..].iter().all(|&count| count == 0) {
        return Err(Error::Truncated(format!("it {problem}")));
    }
    let short = (0..7).all(|kind| found[kind] <= declared[kind]);
    let (concern, topic) =
        if short { (Concern::Doubtful, "record-counts-short") } else { (Concern::Harmless, "record-counts") };
    remarks.add(concern, topic, || format!("The file's DSSI field {problem}."));
    Ok(false)
}

/// Features come last, so a cut shows in what was there for them: geometry, feature types and associations.
pub fn check_base(dataset: &mut Dataset, preamble: &Preamble, usage: &Usage, counts_agree: bool) -> Result<(), Error> {
    let (stored, unused) = (usage.stored, usage.unused.len());
    if dataset.features.is_empty() && (stored > 0 || !counts_agree && preamble.counts[6] > 0) {
        return Err(Error::Truncated(format!("it has {stored} spatial records and no features")));
    }
    let types = if counts_agree { Vec::new() } else { unused_types(dataset, preamble) };
    if !counts_agree && let Some(sign) = sign_of_a_cut(dataset, usage, types.len()) {
        return Err(Error::Truncated(format!("its record counts are wrong, and {sign}")));
    }
    let doubt = if counts_agree { "" } else { " Its record counts are wrong too, so features may be missing." };
    if unused > 0 {
        let concern = match unused {
            _ if counts_agree => Concern::Harmless,
            ..=MOST_STRAYS => Concern::Doubtful,
            _ => Concern::Lost,
        };
        let message = || format!("No feature uses {unused} of the file's spatial records.{doubt}");
        dataset.remarks.add(concern, "unused-geometry", message);
    }
    if !types.is_empty() {
        let concern = if types.len() == 1 && unused == 0 { Concern::Doubtful } else { Concern::Lost };
        let message = || format!("The file lists feature types that it does not have: {}.{doubt}", types.join(", "));
        dataset.remarks.add(concern, "unused-types", message);
    }
    Ok(())
}

/// For an update with wrong counts, which inserts `unused` spatial records that nothing refers to.
pub fn check_update(dataset: &mut Dataset, unused: usize, features: usize) -> Result<(), Error> {
    let problem =
        format!("its record counts are wrong, and nothing uses {unused} of the spatial records that it inserts");
    if unused > MOST_STRAYS || unused > 0 && features == 0 {
        return Err(Error::Truncated(problem));
    }
    if unused > 0 {
        let update = dataset.header.update;
        let message = || format!("Update {update} may be cut short: {problem}.");
        dataset.remarks.add(Concern::Doubtful, &format!("unused-geometry {update}"), message);
    }
    Ok(())
}

fn sign_of_a_cut(dataset: &Dataset, Usage { stored, unused }: &Usage, unused_types: usize) -> Option<String> {
    let last = dataset.features.iter().map(|feature| feature.id).max()?;
    let mut links = dataset.features.iter().flat_map(|feature| &feature.associations);
    if unused.len() > USUAL_STRAYS
        && let Some(link) = links.find(|link| link.target > last)
    {
        return Some(format!("it refers to feature {}, which would come after its last", link.target));
    }
    // A tool that leaves out some point features leaves their points here and there, and lists no type for them.
    let last_point = dataset.points.keys().max();
    let is_left_out = |(kind, id): &(SpatialKind, _)| *kind == SpatialKind::Point && Some(id) != last_point;
    let allowed = match unused_types {
        0 if unused.iter().all(is_left_out) => return None,
        0 | 1 => MOST_STRAYS.max(stored / 100),
        _ => USUAL_STRAYS,
    };
    (unused.len() > allowed).then(|| format!("no feature uses {} of its {stored} spatial records", unused.len()))
}

fn unused_types<'a>(dataset: &Dataset, preamble: &'a Preamble) -> Vec<&'a str> {
    if preamble.feature_types().len() >= WHOLE_CATALOGUE {
        return Vec::new();
    }
    let used: FxHashSet<&str> = dataset.features.iter().map(|feature| feature.code.as_str()).collect();
    let mut unused: Vec<&str> = preamble.feature_types().filter(|code| !used.contains(code)).collect();
    unused.sort_unstable();
    unused
}
