//! An S-101 cell, stepped through its updates.

use std::collections::VecDeque;

use super::{Cause, Error, File};
use crate::date::Date;
use crate::identify::identify;
use crate::s101::{self, Applied, Dataset, FileKind};

pub struct Source {
    pub dataset: Dataset,
    /// The file that brought the dataset to this state.
    pub file: String,
    /// Once the updates have ended in a cancellation, its date.
    pub cancelled_on: Option<String>,
    updates: VecDeque<File>,
    issue_dates: Vec<(String, Date)>,
}

impl Source {
    pub fn open((file, bytes): File, updates: Vec<File>, issue_dates: Vec<(String, Date)>) -> Result<Self, Error> {
        let dataset = s101::read(&bytes).map_err(|error| {
            let other_product = identify(&bytes).filter(|_| matches!(error, s101::Error::NotS101 { .. }));
            Error::new(&file, other_product.map_or(error.into(), Cause::OtherProduct))
        })?;
        let base = &dataset.header;
        let in_the_reissue = |(_, bytes): &File| {
            s101::read_header(bytes).is_ok_and(|(header, kind)| {
                kind == FileKind::Update && header.edition == base.edition && (1..=base.update).contains(&header.update)
            })
        };
        let updates = updates.into_iter().skip_while(in_the_reissue).collect();
        let mut source = Self { dataset, file, cancelled_on: None, updates, issue_dates };
        source.take_issue_date();
        Ok(source)
    }

    /// Whether no file follows this state.
    pub fn is_last(&self) -> bool {
        self.updates.is_empty()
    }

    /// Applies the next update. False if there is no further state.
    pub fn advance(&mut self) -> Result<bool, Error> {
        let Some((file, bytes)) = self.updates.pop_front() else { return Ok(false) };
        let fail = |error: s101::Error| Error::new(&file, error);
        let applied = s101::apply_update(&mut self.dataset, &bytes).map_err(fail)?;
        if applied == Applied::Cancelled {
            self.dataset.header.reference_date = s101::read_header(&bytes).map_err(fail)?.0.reference_date;
        }
        self.file = file;
        self.take_issue_date();
        if applied == Applied::Cancelled {
            self.cancelled_on = Some(self.dataset.header.reference_date.clone());
            if let Some((next, _)) = self.updates.front() {
                return Err(Error::new(next, Cause::AfterCancellation));
            }
        }
        Ok(applied == Applied::Updated)
    }

    fn take_issue_date(&mut self) {
        if let Some((_, date)) = self.issue_dates.iter().find(|(file, _)| *file == self.file) {
            self.dataset.header.reference_date = date.to_string();
        }
    }
}
