//! A cell's name and agency number. What has been issued outranks the list of producers, which can change.

use std::borrow::Cow;

use super::issued::Issued;
use super::source::Source;
use super::{Error, FindIssued};
use crate::convert;
use crate::convert::derive::{cell_agency, cell_name, former_producers};
use crate::finding::Finding;
use crate::finding::kinds::update::ISSUED_IDENTITY_KEPT;
use crate::profile::Profile;

pub struct Identity<'a> {
    pub name: String,
    pub issued: Issued,
    /// The producer's, with what the issued cell has fixed.
    pub profile: Cow<'a, Profile>,
    pub findings: Vec<Finding>,
}

impl<'a> Identity<'a> {
    pub fn settle(source: &Source, profile: &'a Profile, find: Option<FindIssued>) -> Result<Self, Error> {
        let name = cell_name(&source.dataset, profile);
        let name = name.map_err(|error| Error::new(&source.file, convert::Error::from(error)))?;
        let mut identity =
            Self { name, issued: Issued::default(), profile: Cow::Borrowed(profile), findings: Vec::new() };
        if let Some(find) = find {
            identity.issued = Issued::read(&identity.name, find)?;
            identity.keep_name(source, find)?;
            identity.keep_agency(source);
        }
        Ok(identity)
    }

    fn keep_name(&mut self, source: &Source, find: FindIssued) -> Result<(), Error> {
        for producer in former_producers(&source.dataset, &self.profile) {
            let name = format!("{producer}{}", self.name.get(2..).unwrap_or_default());
            if self.issued.series.is_some() || name == self.name {
                continue;
            }
            let issued = Issued::read(&name, find)?;
            if issued.series.is_some() {
                self.report(
                    "DSNM",
                    format!("The cell was issued as {name}. Its agency's code would make it {}.", self.name),
                );
                self.profile.to_mut().producer_code = Some(producer);
                (self.name, self.issued) = (name, issued);
            }
        }
        Ok(())
    }

    /// The FOIDs of derived objects hold the number too, so it must be fixed before the conversion (S-58 1008).
    fn keep_agency(&mut self, source: &Source) {
        let Some(issued) = self.issued.series.as_ref().map(|series| &series.cell.header) else { return };
        let is_new_edition = issued.edition != 0 && issued.edition != source.dataset.header.edition.max(1);
        let (kept, own) = (issued.agency, cell_agency(&source.dataset, &self.profile, &self.name));
        if !is_new_edition && kept != own {
            self.report(
                "AGEN",
                format!("This edition was issued with agency number {kept}, and keeps it in place of {own}."),
            );
            self.profile.to_mut().agency_code = Some(kept);
        }
    }

    fn report(&mut self, subfield: &str, message: String) {
        self.findings.push(Finding::new(&ISSUED_IDENTITY_KEPT, "S-58 1008", message).key(subfield));
    }
}
