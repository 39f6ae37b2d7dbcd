//! Bringing a dataset of any edition to the Edition 2.0 model.
//!
//! No feature is added or removed. What no rule covers is left for the conversion to report as unknown.

mod magnetic;
mod names;
mod rules;
mod tables;
#[cfg(test)]
mod tests;

use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;
use smol_str::SmolStr;

use self::rules::{Subject, rename_roles};
use self::tables::{Fate, TABLES};
use super::{Attribute, Concern, Dataset, Edition, Owner, Remark};
use crate::finding::kinds::edition as kinds;
use crate::finding::{Finding, Kind};

/// The edition that Annex C is written for.
const CURRENT: Edition = Edition(2, 0);
/// The last that the tables know of.
const LATEST: Edition = Edition(2, 1);

const CLAUSE: &str = "S-101 Feature Catalogue";

/// What an upgrade took out of a dataset, for the ledger, and what it has to report.
#[derive(Clone, Debug, Default)]
pub struct Upgrade {
    pub findings: Vec<Finding>,
    pub values_converted: usize,
    pub values_dropped: usize,
}

/// Also reports the reader's remarks.
pub fn upgrade(dataset: &mut Dataset) -> Upgrade {
    let declared = Edition::of(&dataset.header);
    let (tables, edition) = (&*TABLES, declared.unwrap_or(CURRENT));
    let mut log = Log::default();
    for (index, feature) in dataset.features.iter_mut().enumerate() {
        log.feature = Some(index);
        names::upgrade(&mut feature.attributes, edition, &mut log);
        magnetic::upgrade(&mut feature.attributes, edition, &mut log);
        Subject::new(tables, edition, &feature.geometry, &mut log).upgrade(&mut feature.code, &mut feature.attributes);
        rename_roles(tables, &mut feature.associations, &mut log);
    }
    log.feature = None;
    for record in dataset.information.values_mut() {
        names::upgrade(&mut record.attributes, edition, &mut log);
        Subject::new(tables, edition, &[], &mut log).upgrade(&mut record.code, &mut record.attributes);
    }
    dataset.information_links_mut().for_each(|links| rename_roles(tables, links, &mut log));

    let Log { mut upgrade, groups, codes, .. } = log;
    upgrade.findings.extend(edition_finding(declared, &dataset.header.product_edition, &codes));
    upgrade.findings.extend(dataset.remarks.0.iter().map(|remark| remark_finding(remark, dataset)));
    upgrade.findings.extend(groups.into_values());
    upgrade
}

#[derive(Default)]
struct Log {
    upgrade: Upgrade,
    /// The index of the feature in hand.
    feature: Option<usize>,
    /// By message.
    groups: BTreeMap<&'static str, Finding>,
    /// Of what was changed.
    codes: BTreeSet<SmolStr>,
}

impl Log {
    fn changed(&mut self, code: &str) {
        if !self.codes.contains(code) {
            self.codes.insert(code.into());
        }
    }

    fn removed(&mut self, attribute: &Attribute, fate: Fate) {
        let mut count = 0;
        attribute.for_each_value(&mut |value| count += usize::from(!value.implied));
        match fate {
            Fate::Dropped => self.upgrade.values_dropped += count,
            // The text stands for one value.
            Fate::Text => self.upgrade.values_converted += count.saturating_sub(1),
            Fate::Chose | Fate::Kept => self.upgrade.values_converted += count,
        }
    }

    fn raise(&mut self, kind: &'static Kind, code: &str, message: &'static str) {
        let finding = self.groups.entry(message).or_insert_with(|| Finding::new(kind, CLAUSE, message).key(code));
        finding.sources.extend(self.feature.filter(|feature| finding.sources.last() != Some(feature)));
    }
}

fn edition_finding(declared: Option<Edition>, written: &str, codes: &BTreeSet<SmolStr>) -> Option<Finding> {
    let (kind, message) = match declared {
        Some(CURRENT) if codes.is_empty() => return None,
        Some(CURRENT) => {
            let codes = codes.iter().map(SmolStr::as_str).collect::<Vec<_>>().join(", ");
            (
                &kinds::EDITION_UPGRADED,
                format!("The cell declares Edition 2.0, but these were read as in other editions: {codes}."),
            )
        }
        Some(edition) if edition <= LATEST => (
            &kinds::EDITION_UPGRADED,
            format!("The cell follows S-101 Edition {edition}, and was brought to Edition 2.0 first."),
        ),
        _ => {
            let written = written.escape_debug();
            (
                &kinds::EDITION_UNKNOWN,
                format!(
                    "The cell declares S-101 Edition \"{written}\", which this program does not know. It was read as Edition 2."
                ),
            )
        }
    };
    Some(Finding::new(kind, CLAUSE, message))
}

fn remark_finding(Remark { concern, topic, message, cases, owners }: &Remark, dataset: &Dataset) -> Finding {
    let kind = match concern {
        Concern::Harmless => &kinds::SOURCE_IRREGULARITY,
        Concern::Doubtful => &kinds::SOURCE_DOUBT,
        Concern::Lost => &kinds::SOURCE_UNREAD,
    };
    let message = if *cases > 1 { format!("{message} There are {cases} such cases.") } else { message.clone() };
    let mut finding = Finding::new(kind, "S-101 Annex B", message).key(topic.clone());
    if !owners.is_empty() {
        let owners: FxHashSet<&Owner> = owners.iter().collect();
        let concerned = dataset.features.iter().enumerate().filter(|(_, feature)| {
            owners.contains(&Owner::Feature(feature.id))
                || feature.information.iter().any(|link| owners.contains(&Owner::Information(link.target)))
        });
        finding.sources.extend(concerned.map(|(index, _)| index));
    }
    finding
}
