//! What an exchange catalogue says of a dataset's files (S-101 12.1.2).

use super::job::Delivery;
use crate::date::Date;
use crate::finding::Finding;
use crate::finding::kinds::files::{CATALOGUE_DISAGREES, CATALOGUE_NAMES_UNUSED, CLASSIFIED, NOT_FOR_NAVIGATION};
use crate::s57::Header;
use crate::s101::exchange::{Entry, Purpose};
use crate::s101::{self, FileKind};

const CLAUSE: &str = "S-101 12.1.2";

/// The name of the dataset's one S-57 twin, or a finding if it has several or only part of one (note 1).
pub fn cell_name<'a>(files: impl DoubleEndedIterator<Item = &'a Delivery>) -> (Option<String>, Vec<Finding>) {
    let twins = files.rev().filter_map(|file| file.listed.as_ref()).map(Entry::twins).find(|twins| !twins.is_empty());
    match twins.as_deref() {
        None => (None, Vec::new()),
        Some([name]) if name.len() == 8 => (Some(name.clone()), Vec::new()),
        Some(names) => {
            let message = format!("CATALOG.XML gives the dataset no single S-57 twin, but {}.", names.join(" and "));
            (None, vec![Finding::new(&CATALOGUE_NAMES_UNUSED, CLAUSE, message)])
        }
    }
}

/// Where the catalogues restrict the use of the files, or disagree with them.
pub fn findings<'a>(files: impl Iterator<Item = &'a Delivery>) -> Vec<Finding> {
    let mut findings = Vec::<Finding>::new();
    for (file, listed) in files.filter_map(|file| Some((file, file.listed.as_ref()?))) {
        let name = &file.name;
        // One finding of each kind, so that an acceptance outlasts the next update.
        let mut restricted = |kind, message: String| {
            if findings.iter().all(|finding| finding.kind != kind) {
                findings.push(Finding::new(kind, CLAUSE, message));
            }
        };
        if listed.not_for_navigation {
            restricted(
                &NOT_FOR_NAVIGATION,
                format!("CATALOG.XML marks {name} as not for navigation, and S-57 cannot say so."),
            );
        }
        if let Some(class) = &listed.classification {
            restricted(&CLASSIFIED, format!("CATALOG.XML classifies {name} as {class}, and S-57 cannot say so."));
        }
        let Ok((header, kind)) = s101::read_header(&file.bytes) else { continue };
        let disagreements = [
            ("", numbers(listed, &header, kind)),
            (" purpose", purpose(listed, kind)),
            (" date", dates(listed, &header, kind)),
        ];
        for (key, text) in disagreements.into_iter().filter_map(|(key, text)| Some((key, text?))) {
            let finding = Finding::new(&CATALOGUE_DISAGREES, CLAUSE, format!("CATALOG.XML lists {name} {text}."));
            findings.push(finding.key(format!("{name}{key}")));
        }
    }
    findings
}

fn numbers(listed: &Entry, header: &s101::Header, kind: FileKind) -> Option<String> {
    let own = (header.edition, header.update);
    let listed = (listed.edition.unwrap_or(own.0), listed.update.unwrap_or(own.1));
    (listed != own && kind != FileKind::Cancellation).then(|| {
        format!(
            "as edition {}, update {}, but the file says edition {}, update {}, which was used",
            listed.0, listed.1, own.0, own.1
        )
    })
}

fn purpose(listed: &Entry, kind: FileKind) -> Option<String> {
    let listed = match (listed.purpose.as_ref()?, kind) {
        (Purpose::Base, FileKind::Base) | (Purpose::Update, FileKind::Update) => return None,
        (Purpose::Cancellation | Purpose::Update, FileKind::Cancellation) => return None,
        (Purpose::Base, _) => "a base dataset",
        (Purpose::Update, _) => "an update",
        (Purpose::Cancellation, _) => "a cancellation",
        (Purpose::Other(word), _) => word,
    };
    let own = match kind {
        FileKind::Base => "a base dataset",
        FileKind::Update => "an update",
        FileKind::Cancellation => "a cancellation",
    };
    Some(format!("as {listed}, but the file is {own}, and was used as that"))
}

fn dates(listed: &Entry, header: &s101::Header, kind: FileKind) -> Option<String> {
    let (applied, issued) = (listed.applied_on?, listed.issue_date.or(header.reference_date.parse().ok())?);
    (kind == FileKind::Base && applied > issued)
        .then(|| format!("with updates applied up to {applied}, after its issue on {issued}, which was used for both"))
}

/// Gives a base file the catalogue's update application date. It may not follow the issue date (S-58 1523b).
pub fn apply_date(header: &mut Header, applied_on: Option<Date>) {
    if let Some(date) = applied_on.map(|date| date.to_string()).filter(|date| *date <= header.issue_date) {
        header.update_application_date = date;
    }
}
