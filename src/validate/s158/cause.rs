//! Traces S-58 results on a converted cell back to faults of its S-101 source.

use std::sync::{Mutex, PoisonError};

use rustc_hash::{FxHashMap, FxHashSet};

use super::check::*;
use super::faults::{feature_name, label};
use super::{rules, twins};
use crate::s101::Dataset;
use crate::validate::{Check, Fault, Faults};

/// How many features a sentence names.
const EXAMPLES: usize = 3;

/// What the source fails of the twins of some S-58 results. No other check is run.
pub struct Causes<'a> {
    source: &'a Dataset,
    /// The S-58 checks whose twins were run.
    traced: FxHashSet<Check>,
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
        let asked: Vec<_> = wanted.iter().copied().filter(|check| !done.contains(check)).collect();
        let new: Vec<_> = rules::run_with(&asked).filter(|check| !done.contains(check)).collect();
        for dataset in datasets.iter().filter(|_| !new.is_empty()) {
            let mut faults = Faults::default();
            rules::check(dataset, &|check| asked.contains(&check), &mut faults);
            all.extend(faults.0.into_iter().filter(|fault| new.contains(&fault.check)));
        }
        done.extend(new);
        all.iter().filter(|fault| wanted.contains(&fault.check)).cloned().collect()
    }
}

impl<'a> Causes<'a> {
    /// Runs the twins of the `failed` checks. `source` is in the terms of Edition 2.0.
    pub fn new(source: &'a Dataset, delivered: Option<Delivered>, mut failed: FxHashSet<Check>) -> Self {
        failed.retain(|&check| !twins::implemented(check).is_empty());
        let wanted: Vec<Check> = failed.iter().copied().flat_map(twins::implemented).collect();
        let faults = match delivered {
            Some((datasets, known)) => known.of(datasets, &wanted),
            None => SourceFaults::default().of(std::slice::from_ref(source), &wanted),
        };
        Self { source, traced: failed, faults, has_its_records: delivered.is_none() }
    }

    /// A sentence on what to mend, for results of one check whose objects come from the features with these indexes.
    /// A fault counts only if it is on one of those features, names one, or is in the same place.
    pub fn of(&self, results: &[Fault], features: &[usize]) -> Option<String> {
        let failed = results.first()?.check;
        let features = || features.iter().filter_map(|&index| self.source.features.get(index));
        if !self.traced.contains(&failed) {
            // An object that the conversion added has no like in the source.
            let own: FxHashSet<_> = results.iter().filter_map(|result| Some(result.object?.1)).collect();
            return where_to_look(failed, features().filter(|it| own.contains(&it.foid)).map(label).collect());
        }
        let twins = twins::implemented(failed);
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

/// The class that the S-58 twin of a check on the whole dataset names.
fn subject(check: Check) -> &'static str {
    if check == C101_1056 { "M_NSYS" } else { "M_COVR" }
}

fn sentence(check: Check, features: Vec<String>) -> String {
    let what = some_of(features).unwrap_or_else(|| "the dataset".into());
    format!("The source fails S-158 check {} ({}): mend {what}.", check.number(), check.title)
}

/// Names a twin that was not run, and so blames nobody.
fn where_to_look(s58: Check, features: Vec<String>) -> Option<String> {
    let number = s58.number();
    let twins = twins::lesser().filter(|pair| pair.1 == number).map(|pair| format!("101_{}", pair.0));
    let twins = Some(twins.collect::<Vec<_>>().join(" or ")).filter(|twins| !twins.is_empty())?;
    Some(format!("In the source, see {} under S-158 check {twins}, which was not run.", some_of(features)?))
}

fn some_of(mut features: Vec<String>) -> Option<String> {
    let mut seen = FxHashSet::default();
    features.retain(|feature| seen.insert(feature.clone()));
    let more = features.len().saturating_sub(EXAMPLES);
    features.truncate(EXAMPLES);
    let list = Some(features.join(", ")).filter(|list| !list.is_empty())?;
    Some(if more == 0 { list } else { format!("{list} and {more} more") })
}
