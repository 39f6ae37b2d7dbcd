//! Traces S-58 results on a converted cell back to faults of its S-101 source.

use std::sync::{Mutex, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::check::*;
use super::faults::{feature_name, label};
use super::rules;
use crate::s101::Dataset;
use crate::validate::{Check, Fault, Faults};

/// How many features a sentence names.
const EXAMPLES: usize = 3;

/// A check, and the S-58 checks that its fault fails once converted. For S-158:101 the standard gives them.
#[rustfmt::skip]
pub const TWINS: &[(Check, &str)] = &[
    (C101_0001, "42"), (C101_0002, "519a"), (C101_0003, "519b"), (C101_0004, "554"), (C101_0007, "1792"),
    (C101_1005, "507"), (C101_1012, "1795a"), (C101_1013, "1795b"), (C101_1014, "1795c"), (C101_1015, "1795d"),
    (C101_1016, "1795e"), (C101_1017, "1795f"), (C101_1021, "500 544"), (C101_1025, "548b"), (C101_1040, "1554a"),
    (C101_1050, "1726"), (C101_1054, "505"), (C101_1055, "1727"), (C101_1056, "505"), (C101_1140, "54a 54b"),
    (C101_1183, "1617"), (C101_1204, "75"), (C101_1205, "1651"), (C101_1209, "77"), (C101_1219, "74"),
    (C101_1239, "1804"), (C101_1279, "1789b"), (C101_1286, "1681"), (C101_1287, "1789a"), (C101_1289, "1683"),
    (C101_1293, "1696"), (C101_1294, "1789a"), (C101_1295, "1694"), (C101_1296, "1789a"), (C101_1317, "1723"),
    (C101_1318, "1775"), (C101_1409, "103"), (C101_2006, "24"),
    (E100_0002, "67a"), (C100_0021, "78"), (C100_0034, "14"), (C100_0038, "80a"), (C100_0039, "80b"),
    (C100_0040, "80c"), (C100_0056, "560a"), (C100_0057, "560b"), (C100_0059, "82"), (C100_0147, "78"),
];

/// What the source fails of the twins of some S-58 results. No other check is run.
pub struct Causes<'a> {
    source: &'a Dataset,
    faults: Vec<Fault>,
    /// Whether the faults name the records of `source`.
    has_its_records: bool,
}

/// The checks that some datasets have been put to, and their results, so that cells cut from them share the work.
#[derive(Default)]
pub struct SourceFaults(Mutex<(Vec<Check>, Vec<Fault>)>);

/// The datasets that a source was joined or excerpted from. Only these can be blamed.
pub type Delivered<'a> = (&'a [Dataset], &'a SourceFaults);

impl SourceFaults {
    fn of(&self, datasets: &[Dataset], wanted: &[Check]) -> Vec<Fault> {
        let (done, all) = &mut *self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let new: Vec<_> = wanted.iter().copied().filter(|check| !done.contains(check)).collect();
        for dataset in datasets.iter().filter(|_| !new.is_empty()) {
            let mut faults = Faults::default();
            rules::check(dataset, &|check| new.contains(&check), &mut faults);
            all.extend(faults.0.into_iter().filter(|fault| new.contains(&fault.check)));
        }
        done.extend(new);
        all.iter().filter(|fault| wanted.contains(&fault.check)).cloned().collect()
    }
}

impl<'a> Causes<'a> {
    /// `source` is in the terms of Edition 2.0.
    pub fn new(source: &'a Dataset, delivered: Option<Delivered>, results: &[Fault]) -> Self {
        let failed: FxHashSet<Check> = results.iter().map(|result| result.check).collect();
        let wanted: Vec<Check> = failed.into_iter().flat_map(twins_of).collect();
        let faults = match delivered {
            Some((datasets, known)) => known.of(datasets, &wanted),
            None => SourceFaults::default().of(std::slice::from_ref(source), &wanted),
        };
        Self { source, faults, has_its_records: delivered.is_none() }
    }

    /// A sentence on what to mend, for results of one check whose objects come from the features with these indexes.
    /// A fault counts only if it is on one of those features, names one, or is in the same place.
    pub fn of(&self, results: &[Fault], features: &[usize]) -> Option<String> {
        let twins: Vec<Check> = twins_of(results.first()?.check).collect();
        let features = || features.iter().filter_map(|&index| self.source.features.get(index));
        let mut candidates = self.faults.iter().filter(|fault| twins.contains(&fault.check)).peekable();
        candidates.peek()?;
        let names: FxHashSet<_> = features().map(feature_name).collect();
        let labels: FxHashSet<_> = features().map(label).collect();
        let places: FxHashSet<_> = results.iter().filter_map(|result| result.position).collect();
        let is_cause = |fault: &&Fault| match fault.record {
            // A message on two features ends with the other's type and FOID.
            Some(name) => {
                let other = fault.message.rmatch_indices(' ').nth(1).map(|(at, _)| &fault.message[at + 1..]);
                let is_labelled =
                    || fault.feature.as_ref().is_some_and(|(code, foid)| labels.contains(&format!("{code} {foid}")));
                (if self.has_its_records { names.contains(&name) } else { is_labelled() })
                    || other.is_some_and(|other| labels.contains(other))
                    || fault.position.is_some_and(|position| places.contains(&position))
            }
            None => results.iter().any(|result| result.message.contains(subject(fault.check))),
        };
        let mut by_check: FxHashMap<Check, Vec<String>> = FxHashMap::default();
        for fault in candidates.filter(is_cause) {
            by_check
                .entry(fault.check)
                .or_default()
                .extend(fault.feature.as_ref().map(|(code, foid)| format!("{code} {foid}")));
        }
        let sentences = twins.iter().filter_map(|check| Some(sentence(*check, by_check.remove(check)?)));
        Some(sentences.collect::<Vec<_>>().join(" ")).filter(|text| !text.is_empty())
    }
}

fn twins_of(s58: Check) -> impl Iterator<Item = Check> {
    let number = s58.number();
    TWINS.iter().filter(move |twin| twin.1.split(' ').any(|own| own == number)).map(|twin| twin.0)
}

/// The class that the S-58 twin of a check on the whole dataset names.
fn subject(check: Check) -> &'static str {
    if check == C101_1056 { "M_NSYS" } else { "M_COVR" }
}

fn sentence(check: Check, mut features: Vec<String>) -> String {
    let mut seen = FxHashSet::default();
    features.retain(|feature| seen.insert(feature.clone()));
    let more = features.len().saturating_sub(EXAMPLES);
    features.truncate(EXAMPLES);
    let what = match (features.join(", "), more) {
        (list, _) if list.is_empty() => "the dataset".into(),
        (list, 0) => list,
        (list, more) => format!("{list} and {more} more"),
    };
    format!("The source fails S-158 check {} ({}): mend {what}.", check.number(), check.title)
}
