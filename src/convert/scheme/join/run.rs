//! The steps of a join.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::append::Appender;
use super::datums::Datums;
use super::dispute::{CLAUSE, Dispute};
use super::kin::Kin;
use super::seams::Seams;
use super::{Provenance, Source, borders, datums, disagreements, merge};
use crate::finding::Finding;
use crate::finding::kinds::scheme::SOURCES_JOINED;
use crate::identity::Foid;
use crate::s101::{self, Dataset, Upgrade};
use crate::topology::Tangled;

pub struct Joined {
    /// In the Edition 2.0 model, with the first source's name.
    pub dataset: Dataset,
    pub upgrade: Upgrade,
    pub provenance: Provenance,
    pub disputes: Vec<Dispute>,
    /// How many of its features no source has.
    pub added: usize,
    /// The sources in the Edition 2.0 model, if there are several.
    pub apart: Option<Vec<Dataset>>,
    /// The FOID of each joined feature, by those that its parts no longer have.
    pub absorbed: FxHashMap<Foid, Foid>,
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("{0} has no valid Data Coverage, so it cannot be joined to other sources")]
    NoCoverage(String),
    #[error("the sources cannot be joined near latitude {lat:.7}, longitude {lon:.7}, because {0}", lat = .0.near.latitude(), lon = .0.near.longitude())]
    Tangled(#[from] Tangled),
}

pub fn join(mut sources: Vec<Dataset>, names: &[String], default_datums: Datums) -> Result<Joined, Error> {
    let mut upgrades: Vec<_> = sources.iter_mut().map(s101::upgrade).collect();
    let named =
        |coverage: Vec<_>| names.iter().cloned().zip(coverage).map(|(name, coverage)| Source { name, coverage });
    if let [only] = &mut sources[..] {
        let provenance = Provenance { sources: named(vec![Vec::new()]).collect(), of_features: Vec::new() };
        let (dataset, upgrade) = (std::mem::take(only), upgrades.remove(0));
        return Ok(Joined {
            dataset,
            upgrade,
            provenance,
            disputes: Vec::new(),
            added: 0,
            apart: None,
            absorbed: FxHashMap::default(),
        });
    }
    let apart = Some(sources.clone());
    datums::state_in_features(&mut sources);
    let (mut dataset, mut upgrade, source_of) = append(sources, upgrades, names);
    let mut seams = Seams::new(&dataset, names, source_of)?;
    if let Some(bare) = seams.coverage.iter().position(Vec::is_empty) {
        return Err(Error::NoCoverage(names[bare].clone()));
    }
    let users = seams.users();
    let kin = Kin::find(&dataset, &seams, &users, &datums::of_features(&dataset, &seams, default_datums));
    let mut disputes = borders::overlaps(&seams);
    disputes.extend(borders::gaps(&seams));
    disputes.extend(disagreements::find(&dataset, &seams, &kin, &users));
    let foids: Vec<_> = dataset.features.iter().map(|feature| feature.foid).collect();
    let indexes = merge::merge(&mut dataset, &mut seams, &kin, &users);
    let mut absorbed: FxHashMap<_, _> =
        foids.into_iter().zip(indexes.iter().map(|&at| dataset.features[at].foid)).collect();
    dataset.features.iter().for_each(|feature| _ = absorbed.remove(&feature.foid));

    for finding in upgrade.findings.iter_mut().chain(disputes.iter_mut().map(|dispute| &mut dispute.finding)) {
        finding.sources.iter_mut().for_each(|feature| *feature = indexes[*feature]);
        finding.sources.sort_unstable();
        finding.sources.dedup();
    }
    let mut of_features = vec![SmallVec::new(); dataset.features.len()];
    for (&feature, &source) in indexes.iter().zip(&seams.source_of) {
        if !of_features[feature].contains(&(source as u32)) {
            of_features[feature].push(source as u32);
        }
    }
    let joined: Vec<_> = (0..of_features.len()).filter(|&feature| of_features[feature].len() > 1).collect();
    let message = "Parts in different sources that say the same became one feature, with the lowest of their FOIDs.";
    upgrade.findings.extend(
        (!joined.is_empty()).then(|| Finding { sources: joined, ..Finding::new(&SOURCES_JOINED, CLAUSE, message) }),
    );
    let added = dataset.features.iter().filter(|feature| datums::is_added(feature)).count();
    let provenance = Provenance { sources: named(seams.coverage).collect(), of_features };
    Ok(Joined { dataset, upgrade, provenance, disputes, added, apart, absorbed })
}

/// All the records and all the upgrades' results together, and the source of each feature.
fn append(sources: Vec<Dataset>, upgrades: Vec<Upgrade>, names: &[String]) -> (Dataset, Upgrade, Vec<usize>) {
    let (mut all, mut total, mut source_of) = (Appender::default(), Upgrade::default(), Vec::new());
    all.dataset.header = sources.first().map(|source| source.header.clone()).unwrap_or_default();
    let titles = sources.iter().map(|source| source.header.title.as_str()).filter(|title| !title.is_empty());
    all.dataset.header.title = titles.collect::<Vec<_>>().join("; ");
    all.dataset.header.reference_date =
        sources.iter().map(|it| it.header.reference_date.clone()).max().unwrap_or_default();
    for (at, (source, upgrade)) in sources.into_iter().zip(upgrades).enumerate() {
        total.values_converted += upgrade.values_converted;
        total.values_dropped += upgrade.values_dropped;
        for mut finding in upgrade.findings {
            finding.sources.iter_mut().for_each(|feature| *feature += source_of.len());
            finding.message = format!("{}: {}", names[at], finding.message);
            finding.key = format!("{} {}", finding.key, names[at]).into();
            total.findings.push(finding);
        }
        source_of.extend(source.features.iter().map(|_| at));
        all.append(source);
    }
    (all.dataset, total, source_of)
}
