//! A cell's name: from the profile, then from what is issued, then from the catalogue, then by rule.

use std::borrow::Cow;

use rustc_hash::FxHashSet;

use super::error::{Cause, Error};
use super::issued::Issued;
use super::job::Archive;
use super::series::Series;
use super::source::Source;
use super::stamp::Stamp;
use crate::convert;
use crate::convert::derive::{cell_agency, cell_name, former_producers, former_purpose};
use crate::finding::Finding;
use crate::finding::kinds::update::{ISSUED_CELL_LEFT, ISSUED_IDENTITY_KEPT};
use crate::profile::Profile;

pub struct Identity<'a> {
    pub name: String,
    pub issued: Issued,
    /// The producer's, with what the issued cell or the catalogue has fixed.
    pub profile: Cow<'a, Profile>,
    /// Whether only a stamp can lead a later run from the dataset to this name.
    pub needs_stamp: bool,
    pub findings: Vec<Finding>,
}

impl<'a> Identity<'a> {
    pub fn settle(
        source: &Source,
        profile: &'a Profile,
        archive: Option<&dyn Archive>,
        has_namesake: bool,
    ) -> Result<Self, Error> {
        let own = cell_name(&source.dataset, profile);
        let own = own.or_else(|error| {
            source.listed_name.clone().filter(|_| profile.cell(&source.dataset.header.name).is_none()).ok_or(error)
        });
        let own = own.map_err(|error| Error::new(&source.file, convert::Error::from(error)))?;
        let mut search = Search { source, profile, archive, has_namesake, findings: Vec::new() };
        let (name, issued) = search.settle(&own)?;
        let needs_stamp = source.listed_name.as_ref() == Some(&name) && name != own && !search.is_named();
        let Search { mut findings, .. } = search;
        let mut profile = Cow::Borrowed(profile);
        if cell_name(&source.dataset, &profile).ok().as_ref() != Some(&name) {
            profile.to_mut().cell_mut(&source.dataset.header.name).name = Some(name.clone());
        }
        // A stamp shows that the name was chosen, so only a new scale is news.
        let was_chosen =
            issued.series.as_ref().is_some_and(|series| series.stamp().is_some()) && name.get(3..) != own.get(3..);
        if name != own && !needs_stamp && !was_chosen && source.has_base {
            let cause = if name.get(2..) == own.get(2..) { "agency's code" } else { "source" };
            let message = format!("The cell was issued as {name}. Its {cause} would make it {own}.");
            findings.push(Finding::new(&ISSUED_IDENTITY_KEPT, "S-58 1008", message).key("DSNM"));
        }
        Ok(Self { name, issued, profile, needs_stamp, findings })
    }

    /// The FOIDs of derived objects hold the number too, so it must be fixed before the conversion (S-58 1008).
    pub fn keep_agency(&mut self, source: &Source) {
        let Some(issued) = self.issued.series.as_ref().map(|series| &series.cell.header) else { return };
        let is_new_edition = issued.edition != 0 && issued.edition != source.dataset.header.edition.max(1);
        let (kept, own) = (issued.agency, cell_agency(&source.dataset, &self.profile, &self.name));
        if !is_new_edition && kept != own {
            let message = format!("This edition was issued with agency number {kept}, and keeps it in place of {own}.");
            self.findings.push(Finding::new(&ISSUED_IDENTITY_KEPT, "S-58 1008", message).key("AGEN"));
            self.profile.to_mut().agency_code = Some(kept);
        }
    }
}

type Named = (String, Issued);

struct Search<'a> {
    source: &'a Source,
    profile: &'a Profile,
    archive: Option<&'a dyn Archive>,
    has_namesake: bool,
    findings: Vec<Finding>,
}

impl Search<'_> {
    /// `own` is the name that the profile and the rule give.
    fn settle(&mut self, own: &str) -> Result<Named, Error> {
        let stamped = self.archive.map(|archive| archive.made_from(&self.key())).unwrap_or_default();
        let mut stamped = self.live(stamped)?;
        if !self.is_named() {
            let allowed: Vec<_> = stamped.extract_if(.., |(name, _)| self.allows(name)).collect();
            let found = match self.only(allowed)? {
                Some(found) => Some(found),
                None => self.unstamped(own)?,
            };
            if let Some(found) = found {
                return Ok(found);
            }
        }
        let listed = self.source.listed_name.as_deref().filter(|name| !self.is_named() && self.allows(name));
        let (name, issued) = self.read(listed.unwrap_or(own))?;
        if let Some(other) = issued.series.as_ref().and_then(|series| self.other_source(series))
            && !self.is_named()
            && listed.is_none()
        {
            return Err(Error::new(&self.source.file, Cause::NameIssued { cell: name, dataset: other }));
        }
        if stamped.is_empty()
            && issued.series.is_none()
            && self.profile.cell(&self.source.dataset.header.name).is_some()
        {
            let mut plain = self.profile.clone();
            *plain.cell_mut(&self.source.dataset.header.name) = Default::default();
            stamped = self.live(cell_name(&self.source.dataset, &plain).ok().filter(|_| !self.has_namesake))?;
        }
        stamped.iter().filter(|(old, _)| *old != name).for_each(|(old, _)| self.left(old, &name));
        Ok((name, issued))
    }

    /// An issued cell that does not say what it was made from, but whose name and content show that it is this one.
    fn unstamped(&mut self, own: &str) -> Result<Option<Named>, Error> {
        let dataset = &self.source.dataset;
        let former = former_purpose(&dataset.header.name);
        let producers = own.get(..2).map(String::from).into_iter().chain(former_producers(dataset, self.profile));
        let mut producers: Vec<_> = producers.collect();
        producers.dedup();
        let (purpose, code) = (own.get(2..3).unwrap_or_default(), own.get(3..).unwrap_or_default());
        let same = self.live(producers.iter().map(|producer| format!("{producer}{purpose}{code}")))?.into_iter().next();
        let is_certain = |(_, issued): &Named| former.is_none() || self.shares_features(issued);
        if (self.source.has_base && same.as_ref().is_some_and(is_certain)) || self.archive.is_none() {
            return Ok(same);
        }
        if let Some(listed) = self.live(self.source.listed_name.clone().filter(|name| self.allows(name)))?.pop() {
            return Ok(Some(listed));
        }
        // The rule takes the purpose from the scale, which may have changed.
        let purposes = (1..=6).filter(|&other| former == Some(other) || !self.has_namesake);
        let names =
            purposes.flat_map(|purpose| producers.iter().map(move |producer| format!("{producer}{purpose}{code}")));
        let mut others = self.live(names.filter(|name| self.allows(name)).collect::<Vec<_>>())?;
        let is_this = |(name, issued): &mut Named| {
            let has_its_name = former.is_none_or(|former| name.get(2..3) == Some(&former.to_string()));
            match self.source.has_base {
                true => (has_its_name || self.follows(issued)) && self.shares_features(issued),
                false => has_its_name,
            }
        };
        let found: Vec<_> = others.extract_if(.., is_this).collect();
        if found.is_empty() && same.is_none() {
            others.retain(|(_, issued)| self.follows(issued));
            others.iter().for_each(|(old, _)| self.left(old, own));
        }
        Ok(self.only(found)?.or(same.filter(|_| self.source.has_base)))
    }

    fn key(&self) -> String {
        Stamp::key(&self.source.dataset.header.name)
    }

    fn is_named(&self) -> bool {
        self.profile.cell(&self.source.dataset.header.name).is_some_and(|cell| cell.name.is_some())
    }

    /// Whether a name has the purpose that the profile sets, if it sets one.
    fn allows(&self, name: &str) -> bool {
        let purpose = self.profile.cell(&self.source.dataset.header.name).and_then(|cell| cell.purpose);
        purpose.is_none_or(|purpose| name.get(2..3) == Some(&purpose.to_string()))
    }

    fn read(&self, name: &str) -> Result<Named, Error> {
        let issued = self.archive.map(|archive| Issued::read(name, archive)).transpose()?;
        Ok((name.into(), issued.unwrap_or_default()))
    }

    /// The cells of these names that are issued, are not another dataset's, and are cancelled only if this one is.
    fn live(&self, names: impl IntoIterator<Item = String>) -> Result<Vec<Named>, Error> {
        let mut cells = names.into_iter().map(|name| self.read(&name)).collect::<Result<Vec<_>, _>>()?;
        let is_live = |series: &Series| self.source.ends_cancelled || !series.is_cancelled();
        cells.retain(|(_, issued)| {
            issued.series.as_ref().is_some_and(|it| is_live(it) && self.other_source(it).is_none())
        });
        Ok(cells)
    }

    fn only(&self, mut cells: Vec<Named>) -> Result<Option<Named>, Error> {
        let is_cancelled = |(_, issued): &Named| issued.series.as_ref().is_some_and(Series::is_cancelled);
        cells.sort_by_key(is_cancelled);
        match &cells[..] {
            [first, second, ..] if !is_cancelled(second) => {
                Err(Error::new(&self.source.file, Cause::SeveralIssued(first.0.clone(), second.0.clone())))
            }
            _ => Ok(cells.into_iter().next()),
        }
    }

    fn other_source(&self, series: &Series) -> Option<String> {
        series.stamp().filter(|stamp| !stamp.0.contains_key(&self.key()))?.0.into_keys().next()
    }

    /// Whether the source has moved on from a cell that this program numbered after its source.
    fn follows(&self, issued: &Issued) -> bool {
        issued.series.as_ref().is_some_and(|series| series.is_ours() && series.version() < self.source.last_version)
    }

    /// Whether half the features of the smaller of the two are in both.
    fn shares_features(&self, issued: &Issued) -> bool {
        let Some(objects) = issued.series.as_ref().map(|series| &series.cell.features) else { return false };
        let (features, foids) =
            (&self.source.dataset.features, objects.iter().map(|it| it.foid).collect::<FxHashSet<_>>());
        let shared = features.iter().filter(|feature| foids.contains(&feature.foid)).count();
        shared > 0 && 2 * shared >= features.len().min(objects.len())
    }

    fn left(&mut self, old: &str, new: &str) {
        let message = format!("The cell is now {new}, but ships hold {old}, which seems to be of the same dataset.");
        self.findings.push(Finding::new(&ISSUED_CELL_LEFT, "S-57 B.1 5.7", message).key(old));
    }
}
