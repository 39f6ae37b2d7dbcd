//! Whether some files may follow those that are issued (Product Specification 5.5 and 5.7).

use super::error::{Cause, Error};
use super::issued::Issued;
use super::job::File;
use crate::s57;

/// `held` is what is issued of a cell's latest edition, and `set` is the cell's part of an exchange set, in order.
pub fn admit(held: Vec<File>, set: &[File]) -> Result<(), Error> {
    let is_data = |(name, _): &&File| name.ends_with(|character: char| character.is_ascii_digit());
    let new: Vec<File> = set.iter().filter(is_data).filter(|file| !held.contains(file)).cloned().collect();
    let issued = Issued::from_files(held.clone())?;
    let (Some(series), Some((name, bytes))) = (&issued.series, new.first()) else {
        return Issued::from_files(new).map(drop);
    };
    let refuse = |cause| Err(Error::new(name, cause));
    let header = s57::read_header(bytes).map_err(|error| Error::new(name, Cause::Issued(error.into())))?;
    let (is_base, (edition, update)) = (name.ends_with(".000"), series.version());
    let is_reissue = is_base && header.edition == edition;
    let is_taken =
        |(other, bytes): &File| other == name && s57::read_header(bytes).is_ok_and(|it| it.update == header.update);
    let follows = match () {
        () if series.is_cancelled() => return refuse(Cause::IssuedCancelled(series.cell.header.name.clone())),
        () if is_reissue => header.update == update && !held.iter().any(is_taken),
        () if is_base => header.edition > edition,
        () => (header.edition == edition || header.edition == 0) && Some(header.update) == update.checked_add(1),
    };
    if !follows {
        return refuse(Cause::OutOfTurn { own: (header.edition, header.update), issued: (edition, update) });
    }
    if header.issue_date < series.latest_date {
        return refuse(Cause::Backdated(header.issue_date, series.latest_date.clone()));
    }
    let before = if is_base && !is_reissue { Vec::new() } else { held };
    let after = Issued::from_files([before, new.clone()].concat())?;
    after.split.filter(|_| header.edition != 0).map_or(Ok(()), Err)
}
