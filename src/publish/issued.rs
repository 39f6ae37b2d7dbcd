//! What has already been published of a cell.

use super::error::{Cause, Error};
use super::job::{Archive, File};
use super::series::Series;
use crate::s57;

#[derive(Default)]
pub struct Issued {
    /// From the latest base file or re-issue.
    pub series: Option<Series>,
    pub support: Vec<File>,
    /// Why no update can follow: a re-issue differs from the files before it, so ships hold two different cells.
    pub split: Option<Error>,
}

impl Issued {
    pub fn read(name: &str, archive: &dyn Archive) -> Result<Self, Error> {
        Self::from_files(archive.files(name).map_err(|message| Error::new(name, Cause::Unreadable(message)))?)
    }

    /// The files of one edition in any order, and support files.
    pub fn from_files(files: Vec<File>) -> Result<Self, Error> {
        let (mut data, mut issued) = (Vec::new(), Self::default());
        for file in files {
            match file.0.rsplit_once('.').and_then(|(_, extension)| extension.parse::<u32>().ok()) {
                Some(0) => {
                    let header = s57::read_header(&file.1);
                    data.push((
                        header.map_err(|error| Error::new(&file.0, Cause::Issued(error.into())))?.update,
                        true,
                        file,
                    ));
                }
                Some(number) => data.push((number, false, file)),
                None => issued.support.push(file),
            }
        }
        data.sort_by_key(|&(update, is_base, _)| (update, is_base));
        let last_base = data.iter().rposition(|&(_, is_base, _)| is_base);
        for (at, (update, is_base, file)) in data.into_iter().enumerate() {
            // An office may have cleared away some of what a re-issue replaced.
            let is_replaced = last_base.is_some_and(|last| at < last);
            match &mut issued.series {
                _ if is_base => issued.rebase(Series::read(file)?),
                Some(series) if is_replaced && series.cell.header.update.checked_add(1) != Some(update) => {}
                Some(series) => series.follow(file)?,
                None if is_replaced => {}
                None => return Err(Error::new(&file.0, Cause::NoIssuedBase)),
            }
        }
        Ok(issued)
    }

    fn rebase(&mut self, mut reissue: Series) {
        let update = reissue.cell.header.update;
        if let Some(mut chain) = self.series.take().filter(|chain| chain.cell.header.update == update)
            && let Some(record) = chain.mismatch(&mut reissue)
        {
            self.split = Some(Error::new(&reissue.files[0].0, Cause::ReissueDiffers { update, record }));
        }
        self.series = Some(reissue);
    }
}
