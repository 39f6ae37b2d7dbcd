//! What has already been published of a cell.

use super::series::Series;
use super::{Cause, Error, File, FindIssued};

#[derive(Default)]
pub struct Issued {
    pub series: Option<Series>,
    pub support: Vec<File>,
}

impl Issued {
    pub fn read(name: &str, find: FindIssued) -> Result<Self, Error> {
        let found = find(name).map_err(|message| Error::new(name, Cause::Unreadable(message)))?;
        let (mut data, support): (Vec<File>, Vec<File>) = found.into_iter().partition(|file| number(file).is_some());
        data.sort_by_key(number);
        let mut data = data.into_iter();
        let series = match data.next() {
            Some(base) if number(&base) == Some(0) => Some(Series::read(base, data.collect())?),
            Some((update, _)) => return Err(Error::new(&update, Cause::NoIssuedBase)),
            None => None,
        };
        Ok(Self { series, support })
    }
}

fn number((name, _): &File) -> Option<u32> {
    name.rsplit_once('.')?.1.parse().ok()
}
