//! Balances the ledger. Totals are counted from the source and outcomes from what was done, so that a feature or a
//! value that nothing handled shows up as the difference, with a finding.

use rustc_hash::{FxHashMap, FxHashSet};

use super::features::Mapped;
use super::{Draft, Step, losses};
use crate::finding::kinds::mapping as kinds;
use crate::finding::{Finding, Ledger, Outcome, Severity};
use crate::mapping::{Entry, Journal, Loss, Reason, Tables};
use crate::s101::{Association, Attribute, Dataset, Upgrade};

pub fn open(source: &Dataset) -> Ledger {
    let mut ledger = Ledger::default();
    ledger.features.total = source.features.len();
    for_each_value(source, &mut |value, _| ledger.values.total += usize::from(!value.implied));
    ledger
}

pub fn enter_upgrade(draft: &mut Draft, ledger: &mut Ledger, upgrade: Upgrade) {
    ledger.values.add(Outcome::Converted, upgrade.values_converted);
    ledger.values.add(Outcome::Dropped, upgrade.values_dropped);
    upgrade.findings.into_iter().for_each(|finding| draft.raise(finding));
}

/// `noted` holds the features that became a text on another's object.
pub fn close<'a>(
    draft: &mut Draft<'a>,
    ledger: &mut Ledger,
    tables: &Tables,
    mapped: Mapped<'a>,
    noted: &FxHashSet<usize>,
) {
    let mut journal = mapped.journal;
    enter_information(draft, tables, &mut journal);
    let written = written(draft);
    withdraw(draft, tables, &mut journal, &written);
    let best = losses::report(draft, &mut journal);

    let mut represented = vec![false; draft.source.features.len()];
    for entry in journal.entries.iter().filter(|entry| entry.outcome != Outcome::Dropped) {
        entry.feature.and_then(|feature| represented.get_mut(feature)).into_iter().for_each(|flag| *flag = true);
    }
    for (id, object) in draft.objects.iter().enumerate() {
        let stands =
            written[id] || is_merged(&object.steps) || (object.class.is_collection() && object.members.len() == 1);
        object.source.into_iter().for_each(|source| represented[source] |= stands);
    }
    for mut group in std::mem::take(&mut journal.groups) {
        group.sources.sort_unstable();
        group.sources.dedup();
        draft.raise(group);
    }
    count_features(draft, ledger, &represented, noted);
    count_values(draft, ledger, &journal.entries, &best);
}

/// A pass removes these objects when it has put what they say elsewhere: in the header, or in a neighbour.
fn is_merged(steps: &[Step]) -> bool {
    steps.iter().any(|step| matches!(step, Step::Coverage | Step::Datum | Step::Disputed))
}

/// For each object, whether it or a piece of it is in the cell.
fn written(draft: &Draft) -> Vec<bool> {
    let mut written = vec![false; draft.objects.len()];
    for (id, object) in draft.live() {
        written[id] = true;
        written[object.piece_of.unwrap_or(id)] = true;
    }
    written
}

/// What went into an object that was then removed has not been converted after all. Nor has a text that is only on a
/// collection, which most ECDIS cannot show (Use of the Object Catalogue 15).
fn withdraw<'a>(draft: &Draft, tables: &Tables, journal: &mut Journal<'a>, written: &[bool]) {
    for entry in journal.entries.iter_mut().filter(|entry| entry.outcome != Outcome::Dropped && entry.feature.is_some())
    {
        let object = &draft.objects[entry.index];
        // Of a merged object only the scale or datum lives on.
        let merged = is_merged(&object.steps) && object.removed;
        let is_text = entry.outcome == Outcome::Text || entry.value.code == "fileReference";
        let is_hidden = is_text && object.class.is_collection();
        let has_heir = object.class.is_collection() && object.members.len() == 1;
        let lost = if merged { is_text } else { is_hidden || !(written[entry.index] || has_heir) };
        if lost {
            // The pass that removes any other object says so itself.
            let reason = match object.class.is_collection() {
                true if is_hidden && written[entry.index] => Reason::Hidden,
                true => Reason::WithObject,
                false => Reason::WithFeature,
            };
            let severity = match entry.value.code.as_str() {
                "language" | "nameUsage" => Severity::Note,
                code => tables.attributes.get(code).and_then(|rule| rule.loss).unwrap_or(Severity::Check),
            };
            journal.losses.push(Loss { subject: entry.value, reason, clause: "25", severity });
            *entry = Entry { outcome: Outcome::Dropped, index: journal.losses.len() - 1, ..*entry };
        }
    }
}

/// The information that no feature's conversion has seen: the quality of geometry, and records that nothing uses.
fn enter_information<'a>(draft: &Draft<'a>, tables: &Tables, journal: &mut Journal<'a>) {
    let source = draft.source;
    let of_geometry: FxHashSet<_> = spatial_links(source).map(|link| link.target).collect();
    let of_features: FxHashSet<_> =
        source.features.iter().flat_map(|feature| &feature.information).map(|link| link.target).collect();
    let lose = |journal: &mut Journal<'a>, subject, reason| {
        journal.lose(Loss { subject, reason, clause: "24.5", severity: Severity::Note }, None)
    };
    for (id, information) in &source.information {
        let code = information.code.as_str();
        let known = tables.information.contains_key(code);
        if code == "SpatialQuality" && of_geometry.contains(id) {
            let in_force: Vec<_> = crate::mapping::accuracies_in_force(&information.attributes, draft.date).collect();
            for accuracy in information.attributes.iter().filter(|attribute| attribute.code == "spatialAccuracy") {
                let is_in_force = in_force.iter().any(|other| std::ptr::eq(*other, accuracy));
                for part in accuracy.children() {
                    match part.code.as_str() {
                        _ if !is_in_force => lose(journal, part, Reason::NotCurrent),
                        "horizontalPositionUncertainty" | "verticalUncertainty" => {
                            journal.keep(part, Outcome::Converted, None, 0)
                        }
                        _ => lose(journal, part, Reason::NoPlace),
                    }
                }
            }
            for attribute in &information.attributes {
                match attribute.code.as_str() {
                    "qualityOfHorizontalMeasurement" => journal.keep(attribute, Outcome::Converted, None, 0),
                    "spatialAccuracy" if !attribute.children().is_empty() => {}
                    "spatialAccuracy" => lose(journal, attribute, Reason::NoPlace),
                    _ => lose(journal, attribute, Reason::UnknownAttribute),
                }
            }
        } else if !known || !of_features.contains(id) {
            information.attributes.iter().for_each(|attribute| lose(journal, attribute, Reason::WithFeature));
            let (kind, message) = match known {
                true => (
                    &kinds::UNUSED_INFORMATION,
                    format!("The cell has {code} that belongs to no feature. It was not converted."),
                ),
                false => (&kinds::UNKNOWN_FEATURE, format!("No rule converts the information type {code}.")),
            };
            journal.group(kind, [code, ""], "24", None, || message);
        }
    }
    let links =
        spatial_links(source).chain(source.information.values().flat_map(|information| &information.information));
    links.flat_map(|link| &link.attributes).for_each(|attribute| lose(journal, attribute, Reason::UnknownAttribute));
}

fn count_features(draft: &mut Draft, ledger: &mut Ledger, represented: &[bool], noted: &FxHashSet<usize>) {
    let mut explained = vec![false; represented.len()];
    for (finding, objects) in &draft.findings {
        let sources = finding.sources.iter().copied().chain(objects.iter().filter_map(|&id| draft.objects[id].source));
        // A finding about one value does not explain why the whole feature is gone.
        sources.filter(|_| !losses::is_about_a_value(finding.kind)).for_each(|source| explained[source] = true);
    }
    for (index, feature) in draft.source.features.iter().enumerate() {
        let outcome = match (represented[index], noted.contains(&index), explained[index]) {
            (true, ..) => Outcome::Converted,
            (_, true, _) => Outcome::Text,
            (.., true) => Outcome::Dropped,
            _ => {
                let message = format!("This {} has no object, and no rule says why.", feature.code);
                draft.raise(Finding::new(&kinds::UNACCOUNTED, "2.1", message).source(index));
                continue;
            }
        };
        ledger.features.add(outcome, 1);
    }
}

fn count_values(draft: &mut Draft, ledger: &mut Ledger, entries: &[Entry], best: &FxHashMap<usize, u32>) {
    for_each_value(draft.source, &mut |value, feature| match best.get(&losses::address(value)) {
        Some(&entry) => ledger.values.add(entries[entry as usize].outcome, usize::from(!value.implied)),
        None => {
            let message = format!("No rule converted or dropped {} = {}.", value.code, value.text());
            let finding = Finding::new(&kinds::UNACCOUNTED, "2.4", message).key(value.code.clone());
            draft.raise(Finding { sources: feature.into_iter().collect(), ..finding });
        }
    });
}

/// Visits every simple value in the dataset, with the index of its feature if it has one.
fn for_each_value<'a>(source: &'a Dataset, visit: &mut impl FnMut(&'a Attribute, Option<usize>)) {
    let mut visit_all = |attributes: &'a [Attribute], feature| {
        attributes.iter().for_each(|attribute| attribute.for_each_value(&mut |value| visit(value, feature)));
    };
    for (index, feature) in source.features.iter().enumerate() {
        visit_all(&feature.attributes, Some(index));
        feature
            .associations
            .iter()
            .chain(&feature.information)
            .for_each(|link| visit_all(&link.attributes, Some(index)));
    }
    for information in source.information.values() {
        visit_all(&information.attributes, None);
        information.information.iter().for_each(|link| visit_all(&link.attributes, None));
    }
    spatial_links(source).for_each(|link| visit_all(&link.attributes, None));
}

fn spatial_links(source: &Dataset) -> impl Iterator<Item = &Association> {
    (source.points.values().flat_map(|record| &record.information))
        .chain(source.multipoints.values().flat_map(|record| &record.information))
        .chain(source.curves.values().flat_map(|record| &record.information))
        .chain(source.composite_curves.values().flat_map(|record| &record.information))
        .chain(source.surfaces.values().flat_map(|record| &record.information))
}
