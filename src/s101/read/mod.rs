//! Reading base datasets and applying updates (Product Specification B-5 to B-7).
//!
//! Both go the same way: a base dataset is a list of insertions into an empty one.

mod associations;
mod attributes;
mod completeness;
mod context;
mod crs;
mod descriptions;
mod header;
mod identifier;
mod integrity;
mod records;
mod references;
mod spatial;
mod splice;

use self::header::Preamble;
pub use self::header::is_product;
use self::records::Editor;
use super::definitions::DEFINITIONS;
use super::{Dataset, Edition, Error, FileKind, Header};
use crate::decode::looks_encrypted;
use crate::iso8211::{self, File};

/// Reads a base dataset or a re-issue.
pub fn read(bytes: &[u8]) -> Result<Dataset, Error> {
    let file = open(bytes)?;
    let preamble = Preamble::read(&file)?;
    if preamble.kind != FileKind::Base {
        return Err(Error::WrongKind { found: preamble.kind, expected: FileKind::Base });
    }
    let mut dataset = Dataset { header: preamble.header.clone(), ..Dataset::default() };
    Editor::run(&file, &preamble, &mut dataset)?;
    Ok(dataset)
}

/// Reads the first record alone, so the header has no datums.
pub fn read_header(bytes: &[u8]) -> Result<(Header, FileKind), Error> {
    let Preamble { header, kind, .. } = Preamble::read(&open(bytes)?)?;
    Ok((header, kind))
}

/// As [`read_header`], but reads nothing after DSID.
pub fn read_identity(bytes: &[u8]) -> Result<(Header, FileKind), Error> {
    header::identity(&open(bytes)?)
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Applied {
    Updated,
    /// The dataset keeps its content and edition, and takes the number and date of the cancellation.
    Cancelled,
}

/// Applies the next update. After an error the dataset may be half changed, and must not be used.
pub fn apply_update(dataset: &mut Dataset, bytes: &[u8]) -> Result<Applied, Error> {
    let file = open(bytes)?;
    let preamble = Preamble::read(&file)?;
    check_sequence(&dataset.header, &preamble)?;
    dataset.header.update = dataset.header.update.saturating_add(1);
    dataset.header.reference_date.clone_from(&preamble.header.reference_date);
    if preamble.kind == FileKind::Cancellation {
        // A damaged file must not take a chart away.
        for record in file.records() {
            record?.fields().try_for_each(|field| field?.check())?;
        }
        return Ok(Applied::Cancelled);
    }
    Editor::run(&file, &preamble, dataset)?;
    Ok(Applied::Updated)
}

/// Product Specification 11.3.2 and 11.3.3.
fn check_sequence(current: &Header, Preamble { header, kind, .. }: &Preamble) -> Result<(), Error> {
    let stem = |header: &Header| header.name.split('.').next().unwrap_or_default().to_ascii_uppercase();
    let expected = current.update.saturating_add(1);
    if *kind == FileKind::Base {
        Err(Error::WrongKind { found: *kind, expected: FileKind::Update })
    } else if stem(header) != stem(current) {
        Err(Error::WrongDataset { found: stem(header), expected: stem(current) })
    } else if *kind == FileKind::Update && header.edition != current.edition {
        Err(Error::WrongEdition { found: header.edition, expected: current.edition })
    } else if header.update != expected && (*kind == FileKind::Update || header.update != 0) {
        Err(Error::OutOfSequence { found: header.update, expected })
    } else if *kind == FileKind::Update && Edition::of(header) != Edition::of(current) {
        let (found, expected) = (header.product_edition.clone(), current.product_edition.clone());
        Err(Error::WrongProductEdition { found, expected })
    } else {
        Ok(())
    }
}

/// Reads the data descriptive record, and adds what real files leave out of it.
pub fn open(bytes: &[u8]) -> Result<File<'_>, Error> {
    let mut file = File::parse(bytes).map_err(|error| match error {
        iso8211::Error::NotIso8211 { .. } if looks_encrypted(bytes) => Error::Encrypted,
        error => error.into(),
    })?;
    // Real updates use fields that their DDR does not describe.
    if file.description("DSID").is_some_and(|dsid| dsid.subfields.iter().any(|(label, _)| label == "ENSP")) {
        DEFINITIONS.iter().for_each(|definition| file.assume(definition));
    }
    file.repeat_as(DEFINITIONS);
    Ok(file)
}
