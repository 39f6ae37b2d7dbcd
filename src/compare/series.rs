//! The latest state of a chart of either format, from its files.

use std::collections::BTreeMap;

use super::chart::Chart;
use crate::date::Date;
use crate::{s57, s101};

/// A file, and why it could not be read.
pub type Failure = (String, String);

/// What differs between the two formats in reading a series of files.
pub trait Format: Sized {
    const NAME: &str;

    /// `None` if it is plainly of some other format.
    fn numbering(bytes: &[u8]) -> Option<Result<Numbering, String>>;
    fn read(bytes: &[u8]) -> Result<Self, String>;
    /// False for a cancellation.
    fn update(&mut self, bytes: &[u8]) -> Result<bool, String>;
    fn chart(&mut self, date: Date) -> Chart;
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Numbering {
    edition: u32,
    update: u32,
    is_base: bool,
}

impl Format for s101::Dataset {
    const NAME: &str = "S-101";

    fn numbering(bytes: &[u8]) -> Option<Result<Numbering, String>> {
        match s101::read_header(bytes) {
            Ok((s101::Header { edition, update, .. }, kind)) => Some(Ok(Numbering {
                edition: if kind == s101::FileKind::Cancellation { 0 } else { edition },
                update,
                is_base: kind == s101::FileKind::Base,
            })),
            Err(s101::Error::NotS101 { .. }) => None,
            Err(error) => s57::read_header(bytes).is_err().then(|| Err(error.to_string())),
        }
    }

    fn read(bytes: &[u8]) -> Result<Self, String> {
        s101::read(bytes).map_err(|error| error.to_string())
    }

    fn update(&mut self, bytes: &[u8]) -> Result<bool, String> {
        Ok(s101::apply_update(self, bytes).map_err(|error| error.to_string())? == s101::Applied::Updated)
    }

    fn chart(&mut self, date: Date) -> Chart {
        s101::upgrade(self);
        Chart::from_s101(self, date)
    }
}

impl Format for s57::Cell {
    const NAME: &str = "S-57";

    fn numbering(bytes: &[u8]) -> Option<Result<Numbering, String>> {
        match s57::read_header(bytes) {
            Ok(s57::Header { edition, update, name, .. }) => {
                Some(Ok(Numbering { edition, update, is_base: name.ends_with(".000") }))
            }
            Err(error) => {
                let is_s100 = matches!(s101::read_header(bytes), Ok(_) | Err(s101::Error::NotS101 { .. }));
                (!is_s100).then(|| Err(error.to_string()))
            }
        }
    }

    fn read(bytes: &[u8]) -> Result<Self, String> {
        s57::read(bytes).map_err(|error| error.to_string())
    }

    fn update(&mut self, bytes: &[u8]) -> Result<bool, String> {
        s57::apply_update(self, bytes).map_err(|error| error.to_string())?;
        Ok(self.header.edition != 0)
    }

    fn chart(&mut self, _: Date) -> Chart {
        Chart::from_s57(self)
    }
}

/// The newest base of one name, with the updates that follow it.
pub fn latest<T: Format>(files: impl Iterator<Item = (String, Result<Vec<u8>, String>)>) -> Result<Option<T>, Failure> {
    let mut found = BTreeMap::<Numbering, (String, Vec<u8>)>::new();
    for (name, bytes) in files {
        let bytes = bytes.map_err(|cause| (name.clone(), cause))?;
        let Some(numbering) = T::numbering(&bytes).transpose().map_err(|cause| (name.clone(), cause))? else {
            continue;
        };
        match found.get(&numbering) {
            Some((twin, other)) if *other != bytes => {
                return Err((name, format!("{twin} has the same numbers, and differs")));
            }
            _ => found.insert(numbering, (name, bytes)),
        };
    }
    let Some((&base, (name, bytes))) = found.iter().rfind(|(numbering, _)| numbering.is_base) else {
        return found.into_values().next().map_or(Ok(None), |(name, _)| Err((name, "its base cell is missing".into())));
    };
    let mut chart = T::read(bytes).map_err(|cause| (name.clone(), cause))?;
    let updates = found.iter().filter(|(numbering, _)| **numbering > base);
    let cancellations =
        found.iter().filter(|(it, _)| it.edition == 0 && !it.is_base && (it.update == 0 || it.update > base.update));
    for (_, (name, bytes)) in updates.chain(cancellations) {
        if !chart.update(bytes).map_err(|cause| (name.clone(), cause))? {
            return Ok(None);
        }
    }
    Ok(Some(chart))
}
