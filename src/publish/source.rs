//! An S-101 cell, stepped through its updates.

use std::collections::{BTreeSet, VecDeque};

use super::error::{Cause, Error};
use super::job::Delivery;
use super::listing;
use super::stamp::Version;
use crate::date::Date;
use crate::finding::Finding;
use crate::finding::kinds::update::SOURCE_REISSUE_DIFFERS;
use crate::identify::identify;
use crate::s101::exchange::Entry;
use crate::s101::{self, Applied, Dataset, FileKind};

pub struct Source {
    /// Only a name, if all there is of the source is its cancellation.
    pub dataset: Dataset,
    /// The file that brought the dataset to this state.
    pub file: String,
    /// The catalogue's update application date, while the state is that of a base file.
    pub applied_on: Option<Date>,
    /// Once the updates have ended in a cancellation, its date.
    pub cancelled_on: Option<String>,
    pub has_base: bool,
    /// The S-57 name that the latest catalogue to give one gives.
    pub listed_name: Option<String>,
    /// Of the last file that is not a cancellation.
    pub last_version: Version,
    pub ends_cancelled: bool,
    /// What the catalogues say that a person must see.
    pub findings: Vec<Finding>,
    updates: VecDeque<Delivery>,
    /// The state by way of the updates before a re-issue, if that numbered its records otherwise.
    chain: Option<Dataset>,
}

impl Source {
    pub fn open(base: Delivery, updates: Vec<Delivery>) -> Result<Self, Error> {
        let all = || [&base].into_iter().chain(&updates);
        let has_base = !cancels(&base);
        let dataset = if has_base { read(&base)? } else { named_only(&base) };
        let version = |header: &s101::Header| (header.edition, header.update);
        let later = updates.iter().rev().filter_map(|file| s101::read_header(&file.bytes).ok());
        let last = later.filter(|(_, kind)| *kind != FileKind::Cancellation).map(|(header, _)| version(&header)).next();
        let (listed_name, mut findings) = listing::cell_name(all());
        findings.extend(listing::findings(all()));
        let mut source = Self {
            last_version: last.unwrap_or(version(&dataset.header)),
            ends_cancelled: !has_base || updates.last().is_some_and(cancels),
            dataset,
            file: String::new(),
            applied_on: None,
            cancelled_on: None,
            has_base,
            listed_name,
            findings,
            updates: updates.into(),
            chain: None,
        };
        source.arrive(base, true);
        source.cancelled_on = (!has_base).then(|| source.dataset.header.reference_date.clone());
        Ok(source)
    }

    /// Whether no file follows this state.
    pub fn is_last(&self) -> bool {
        self.updates.is_empty()
    }

    /// Takes the next update or re-issue. False if there is no further state.
    pub fn advance(&mut self) -> Result<bool, Error> {
        let Some(file) = self.updates.pop_front() else { return Ok(false) };
        let is_reissue = s101::read_header(&file.bytes).is_ok_and(|(_, kind)| kind == FileKind::Base);
        let applied = if file.is_fileless_cancellation() {
            self.dataset.header.reference_date.clear();
            Applied::Cancelled
        } else if is_reissue {
            let chain = std::mem::replace(&mut self.dataset, read(&file)?);
            let is_rival =
                chain.header.update == self.dataset.header.update && !is_numbered_alike(&chain, &self.dataset);
            self.chain = is_rival.then_some(chain);
            Applied::Updated
        } else {
            self.apply(&file).map_err(|error| Error::new(&file.name, error))?
        };
        self.arrive(file, is_reissue);
        if applied == Applied::Cancelled {
            self.cancelled_on = Some(self.dataset.header.reference_date.clone());
            if let Some(next) = self.updates.front() {
                return Err(Error::new(&next.name, Cause::AfterCancellation));
            }
        }
        Ok(applied == Applied::Updated)
    }

    /// An update should fit a re-issue and the files before it alike (S-101 11.3.3). Where it cannot, it shows which is meant.
    fn apply(&mut self, update: &Delivery) -> Result<Applied, s101::Error> {
        let applied = s101::apply_update(&mut self.dataset, &update.bytes);
        let Some(mut chain) = self.chain.take() else { return applied };
        if s101::apply_update(&mut chain, &update.bytes).ok() != Some(Applied::Updated) {
            return applied;
        }
        let used = if applied.is_ok() {
            "fit both, and were applied to the re-issue"
        } else {
            "fit only those files, so the re-issue was not used"
        };
        let message =
            format!("The source's re-issue has other records than the files before it. The later updates {used}.");
        self.findings.retain(|finding| finding.kind != &SOURCE_REISSUE_DIFFERS);
        self.findings.push(Finding::new(&SOURCE_REISSUE_DIFFERS, "S-101 11.3.3", message));
        match applied {
            Ok(_) => self.chain = Some(chain),
            Err(_) => self.dataset = chain,
        }
        Ok(Applied::Updated)
    }

    fn arrive(&mut self, file: Delivery, is_base: bool) {
        let Entry { issue_date, applied_on, .. } = file.listed.unwrap_or_default();
        if let Some(date) = issue_date {
            self.dataset.header.reference_date = date.to_string();
        }
        (self.file, self.applied_on) = (file.name, applied_on.filter(|_| is_base));
    }
}

fn is_numbered_alike(one: &Dataset, other: &Dataset) -> bool {
    let features =
        |dataset: &Dataset| dataset.features.iter().map(|feature| (feature.id, feature.foid)).collect::<BTreeSet<_>>();
    features(one) == features(other)
        && one.points.keys().eq(other.points.keys())
        && one.curves.keys().eq(other.curves.keys())
}

fn read(file: &Delivery) -> Result<Dataset, Error> {
    s101::read(&file.bytes).map_err(|error| {
        let other_product = identify(&file.bytes).filter(|_| matches!(error, s101::Error::NotS101 { .. }));
        Error::new(&file.name, other_product.map_or(error.into(), Cause::OtherProduct))
    })
}

/// A damaged file must not take a chart away.
fn cancels(file: &Delivery) -> bool {
    let is_whole = |file: crate::iso8211::File| {
        file.records()
            .all(|record| record.is_ok_and(|it| it.fields().all(|field| field.and_then(|it| it.check()).is_ok())))
    };
    file.is_fileless_cancellation()
        || (s101::read_header(&file.bytes).is_ok_and(|(_, kind)| kind == FileKind::Cancellation)
            && s101::open(&file.bytes).is_ok_and(is_whole))
}

fn named_only(cancellation: &Delivery) -> Dataset {
    let listed = || s101::Header { name: cancellation.name.clone(), ..s101::Header::default() };
    let header = s101::read_header(&cancellation.bytes).map_or_else(|_| listed(), |(header, _)| header);
    Dataset { header, ..Dataset::default() }
}
