//! One dataset, to the files to issue for its cell.

use super::error::{Cause, Error};
use super::identity::Identity;
use super::job::Job;
use super::own::{self, Latest};
use super::published::Published;
use super::source::Source;
use super::stamp::Stamp;
use super::{listing, mirror};
use crate::convert::{Settings, convert};
use crate::finding::kinds::derive::AGENCY_MISMATCH;
use crate::finding::kinds::files::{CLASSIFIED, NOT_FOR_NAVIGATION};
use crate::finding::kinds::update::ISSUED_IDENTITY_KEPT;
use crate::profile::Numbering;
use crate::review::dataset_name;

/// Converts one cell. After an error nothing of it may be published.
pub fn run(job: Job, settings: &Settings) -> Result<Published, Error> {
    let mut source = Source::open(job.base, job.updates)?;
    let is_own = settings.profile.numbering == Numbering::Own;
    while is_own && source.advance()? {}
    let mut identity = Identity::settle(&source, settings.profile, job.issued, job.has_namesake)?;
    if !is_own && source.has_base {
        identity.keep_agency(&source);
    }
    let Identity { name, issued, profile, needs_stamp, mut findings } = identity;
    let settings = &Settings { profile: &profile, ..*settings };
    let new_edition = job.request.wants_new_edition(&name, &dataset_name(&source.dataset.header.name));

    let mut published = if !is_own && new_edition {
        return Err(Error::new(&source.file, Cause::NeedsOwnNumbering));
    } else if !source.has_base && issued.series.is_none() {
        return Err(Error::new(&source.file, Cause::NothingToCancel));
    } else if let Some(date) = &source.cancelled_on {
        own::cancel(name, issued, source.dataset, source.file, date.parse().ok(), settings.date)?
    } else if is_own {
        let stamp = Stamp::of([&source.dataset.header]);
        let mut converted = convert(source.dataset, settings).map_err(|error| Error::new(&source.file, error))?;
        listing::apply_date(&mut converted.cell.header, source.applied_on);
        let latest = Latest { name, converted, stamp, source_file: source.file };
        let order = own::Order { reissue: job.request.reissue, new_edition, date: settings.date };
        own::issue(latest, issued, job.support, order)?
    } else {
        let order = mirror::Order { reissue: job.request.reissue, needs_stamp };
        let (release, converted) = mirror::issue(&mut source, issued, job.support, order, settings)?;
        Published::new(name, release, converted, source.file, settings.date)
    };
    if published.only_cancels() {
        // No data goes out, and ships must not keep a withdrawn chart while someone decides.
        source.findings.retain(|finding| ![&NOT_FOR_NAVIGATION, &CLASSIFIED].contains(&finding.kind));
    }
    let all = &mut published.converted.findings;
    if findings.iter().any(|finding| finding.kind == &ISSUED_IDENTITY_KEPT) {
        // Its advice, to change the profile, does not hold for an issued cell.
        all.retain(|finding| finding.kind != &AGENCY_MISMATCH);
    }
    all.append(&mut findings);
    all.append(&mut source.findings);
    published.check_size(settings.profile);
    Ok(published)
}
