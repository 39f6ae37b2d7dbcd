//! The cell's identity, scale and dates. Its datums are chosen with the datum objects.

use super::name::{HeaderError, SourceName, cell_name, commonest_agency, purpose_in};
use super::purpose::USUAL_PURPOSE;
use super::scale::compilation_scale;
use crate::convert::Draft;
use crate::date::Date;
use crate::finding::Finding;
use crate::finding::kinds::derive as kinds;
use crate::profile::Profile;
use crate::s57::Header;
use crate::s57::agency;
use crate::s101::Dataset;

/// Fills the draft's header and compilation scale.
pub fn header(draft: &mut Draft) -> Result<(), HeaderError> {
    let name = cell_name(draft.source, draft.profile)?;
    let purpose = purpose_in(&name).unwrap_or(USUAL_PURPOSE);
    check_former_purpose(draft, &name, purpose);
    let chosen = SourceName::new(&draft.source.header.name).settings(draft.profile).and_then(|cell| cell.scale);
    draft.parameters.compilation_scale = compilation_scale(draft, purpose, chosen);
    let date = issue_date(draft).to_string();
    draft.header = Header {
        agency: agency_of(draft, name.get(..2).unwrap_or_default()),
        name: format!("{name}.000"),
        purpose,
        edition: edition(draft),
        update: draft.source.header.update,
        update_application_date: date.clone(),
        issue_date: date,
        comment: "STED:3.1.3;".into(),
    };
    Ok(())
}

/// A name such as `101US005VA17M` hints at a purpose, but only the profile or the data may set it.
fn check_former_purpose(draft: &mut Draft, name: &str, purpose: u8) {
    let source = SourceName::new(&draft.source.header.name);
    let chosen = source.settings(draft.profile).is_some_and(|cell| cell.name.is_some() || cell.purpose.is_some());
    if let Some((former, _)) = source.former_name().filter(|&(former, _)| former != purpose && !chosen) {
        let message = format!(
            "The dataset's name suggests navigational purpose {former}, but its Data Coverage gives {purpose}, so \
             the cell is named {name}."
        );
        draft.raise(Finding::new(&kinds::PURPOSE_IN_DOUBT, "3.5", message));
    }
}

/// AGEN, for a cell whose name starts as `name` does.
pub fn cell_agency(dataset: &Dataset, profile: &Profile, name: &str) -> u16 {
    let producer = name.get(..2).unwrap_or_default();
    let (registered, commonest) = (agency::number(producer), commonest_agency(dataset));
    // The registers give a few letters to different bodies: 00PA is not Panama, unless its features say so.
    let of_s100 = SourceName::new(&dataset.header.name).s100_number(producer);
    let of_s100 = of_s100.filter(|_| registered.is_none() || registered != commonest);
    profile.agency_code.or(of_s100).or(registered).or(commonest).unwrap_or(0)
}

fn agency_of(draft: &mut Draft, producer: &str) -> u16 {
    let (registered, agency) = (agency::number(producer), cell_agency(draft.source, draft.profile, producer));
    let agrees = match agency::letters(agency) {
        Some(letters) => letters == producer,
        None => registered.is_none() && agency != 0,
    };
    if !agrees {
        let message = format!("The cell's name starts with {producer}, which is not the code of agency {agency}.");
        draft.raise(Finding::new(&kinds::AGENCY_MISMATCH, "S-58 1518b", message));
    }
    agency
}

fn edition(draft: &mut Draft) -> u32 {
    if draft.source.header.edition == 0 {
        let message = "The dataset's edition number is 0, which in S-57 cancels a cell. The cell is edition 1.";
        draft.raise(Finding::new(&kinds::HEADER_VALUE_REPLACED, "S-57 B.1 5.7", message).key("EDTN"));
    }
    draft.source.header.edition.max(1)
}

fn issue_date(draft: &mut Draft) -> Date {
    let written = draft.source.header.reference_date.trim();
    written.parse().unwrap_or_else(|_| {
        let message = format!("The dataset's reference date `{written}` is not a date. The cell has {}.", draft.date);
        draft.raise(Finding::new(&kinds::HEADER_VALUE_REPLACED, "S-57 B.1 5.7", message).key("ISDT"));
        draft.date
    })
}
