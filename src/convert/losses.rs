//! Raises a finding for each source value that no object holds.

use std::collections::hash_map::Entry as Slot;

use rustc_hash::{FxHashMap, FxHashSet};

use super::Draft;
use crate::finding::kinds::mapping as kinds;
use crate::finding::{Finding, Kind, Outcome, Severity, in_words, labelled, spelled_out};
use crate::mapping::{Journal, Loss, Reason};
use crate::s101::Attribute;

/// The source does not move while it is converted, so its address names a value.
pub fn address(value: &Attribute) -> usize {
    std::ptr::from_ref(value).addr()
}

pub fn is_about_a_value(kind: &Kind) -> bool {
    use kinds::*;
    [
        &VALUE_DROPPED,
        &VALUE_NOT_CONVERTED,
        &SAFETY_VALUE_LOST,
        &EXTRA_VALUE,
        &NAME_WITHOUT_USAGE,
        &UNKNOWN_ATTRIBUTE,
        &BAD_VALUE,
        &VALUE_AS_TEXT,
        &DATES_AS_TEXT,
        &VALUES_ROUNDED,
        &CHECK_VALUE,
        &STANDARD_TEXT,
    ]
    .into_iter()
    .any(|of_a_value| std::ptr::eq(of_a_value, kind))
}

/// Returns, by address, the entry that gives each value's best outcome.
pub fn report<'a>(draft: &mut Draft<'a>, journal: &mut Journal<'a>) -> FxHashMap<usize, u32> {
    let rank = |at: u32| {
        let entry = &journal.entries[at as usize];
        (entry.outcome, entry.outcome == Outcome::Dropped && journal.losses[entry.index].reason == Reason::NotTaken)
    };
    let offer = |slot: Slot<'_, _, u32>, at: u32| {
        let best = slot.or_insert(at);
        if rank(at) < rank(*best) {
            *best = at;
        }
    };
    // Information that several features share can reach one of them and be lost on another.
    let mut shared = FxHashSet::default();
    for attribute in draft.source.information.values().flat_map(|information| &information.attributes) {
        attribute.for_each_value(&mut |value| shared.extend([address(value)]));
    }
    let mut best = FxHashMap::with_capacity_and_hasher(journal.entries.len(), Default::default());
    let mut best_for_feature: FxHashMap<(usize, Option<usize>), u32> = FxHashMap::default();
    for (at, entry) in (0..).zip(&journal.entries) {
        offer(best.entry(address(entry.value)), at);
        if shared.contains(&address(entry.value)) && !rank(at).1 {
            let earlier = best_for_feature.entry((address(entry.value), entry.feature)).or_insert(at);
            *earlier = std::cmp::min_by_key(*earlier, at, |&at| rank(at));
        }
    }
    let mut lost: Vec<(usize, Option<usize>)> = (0..)
        .zip(&journal.entries)
        .filter(|(_, entry)| entry.outcome == Outcome::Dropped)
        .filter(|(at, entry)| {
            best.get(&address(entry.value)) == Some(at)
                || best_for_feature.get(&(address(entry.value), entry.feature)) == Some(at)
        })
        .map(|(_, entry)| (entry.index, entry.feature))
        .collect();
    lost.dedup();
    raise_all(draft, journal, &lost);
    best
}

fn raise_all<'a>(draft: &mut Draft<'a>, journal: &mut Journal<'a>, lost: &[(usize, Option<usize>)]) {
    let mut singles: Vec<(&'static Kind, Option<usize>, Loss<'a>, Vec<&Attribute>)> = Vec::new();
    let mut index = FxHashMap::default();
    for &(loss, feature) in lost {
        let loss = journal.losses[loss];
        let code = loss.subject.code.as_str();
        let kind = match (loss.reason, loss.severity) {
            (Reason::WithFeature, _) => continue,
            (Reason::NameWithoutUsage, _) => {
                let message = "Names that have no nameUsage were not converted, so these objects have no name.";
                journal.group(&kinds::NAME_WITHOUT_USAGE, ["", ""], "2.5.8", feature, || message.into());
                continue;
            }
            (Reason::UnknownAttribute, _) => {
                journal.group(&kinds::UNKNOWN_ATTRIBUTE, [code, ""], loss.clause, feature, || {
                    format!("No rule converts the attribute {code}.")
                });
                continue;
            }
            (Reason::BadValue, _) => &kinds::BAD_VALUE,
            (_, Severity::Action) => &kinds::SAFETY_VALUE_LOST,
            (Reason::Surplus, _) => &kinds::EXTRA_VALUE,
            (_, Severity::Check) => &kinds::VALUE_NOT_CONVERTED,
            _ => {
                journal.group(
                    &kinds::VALUE_DROPPED,
                    [code, if loss.reason == Reason::Empty { "empty" } else { loss.clause }],
                    loss.clause,
                    feature,
                    || format!("{} was not converted: {}.", spelled_out(code), why(loss)),
                );
                continue;
            }
        };
        let at = *index.entry((kind.code, feature, code)).or_insert_with(|| {
            singles.push((kind, feature, loss, Vec::new()));
            singles.len() - 1
        });
        singles[at].3.push(loss.subject);
    }
    for (kind, feature, loss, values) in singles {
        let code = &loss.subject.code;
        let listed =
            |words: fn(&Attribute) -> String| values.iter().map(|value| words(value)).collect::<Vec<_>>().join("; ");
        let finding = Finding::new(kind, loss.clause, format!("{} was not converted: {}.", listed(shown), why(loss)));
        let is_worth_saying = kind != &kinds::BAD_VALUE && !matches!(loss.reason, Reason::NotCurrent | Reason::Hidden);
        let fix = is_worth_saying.then(|| listed(for_a_mariner)).filter(|text| !text.is_empty());
        draft.raise(Finding { sources: feature.into_iter().collect(), fix, ..finding.key(code.clone()) });
    }
}

/// Names the attribute by its code, which `mappings explain` and the profile take.
fn why(loss: Loss) -> String {
    let code = &loss.subject.code;
    match loss.reason {
        Reason::Surplus => format!("S-57 holds only one {code}, and another came first"),
        Reason::SwitchedOff => format!("the profile switches off the INFORM text for {code}"),
        Reason::NotCurrent => format!("this {code} does not hold at the date of conversion"),
        Reason::BadValue => format!("neither S-57 nor a rule knows this value of {code}"),
        Reason::WithObject => format!("the object that would have held this {code} is not needed"),
        Reason::Hidden => format!("only a collection holds this {code}, and most ECDIS cannot show one"),
        Reason::NoPlace => format!("the S-57 object has no place for {code}"),
        Reason::NothingToMultiply => {
            format!("the feature has no clearance for {code} to multiply, so the accuracy is only its fixed part")
        }
        Reason::Empty => format!("{code} has no value"),
        _ => format!("Annex C leaves {code} out here"),
    }
}

fn shown(attribute: &Attribute) -> String {
    match attribute.children() {
        [] => labelled(&attribute.code, attribute.text()),
        parts => {
            let known = parts.iter().filter(|part| !part.children().is_empty() || !part.text().is_empty());
            format!("{} ({})", spelled_out(&attribute.code), known.map(shown).collect::<Vec<_>>().join(", "))
        }
    }
}

/// As [`shown`], without the codes and the parts that only a program reads.
fn for_a_mariner(attribute: &Attribute) -> String {
    let is_said = |part: &&Attribute| {
        !matches!(part.code.as_str(), "language" | "nameUsage")
            && (!part.children().is_empty() || !part.text().is_empty())
    };
    match attribute.children() {
        [] => in_words(&attribute.code, attribute.text()),
        parts => {
            let said: Vec<_> = parts.iter().filter(is_said).map(for_a_mariner).collect();
            if attribute.code == "featureName" {
                said.join(", ")
            } else {
                format!("{} ({})", spelled_out(&attribute.code), said.join(", "))
            }
        }
    }
}
