//! Splitting a field into rows of subfields.

use super::{Description, Error, FIELD_TERMINATOR, Format, Subfield, UNIT_TERMINATOR};

/// Where some labels stand in one field's description.
#[derive(Clone, Debug)]
pub struct Selection<const N: usize> {
    /// For each subfield of the description, its place in a row; `N` if it is not wanted.
    slots: Vec<usize>,
    missing: Option<&'static str>,
    /// Whether any of the labels is among those that repeat.
    repeats: bool,
    /// The labels are exactly the repeating subfields, in order, and all are `b24`.
    packed: bool,
}

impl<const N: usize> Selection<N> {
    pub(super) fn new(description: Option<&Description>, labels: [&'static str; N]) -> Self {
        let (subfields, head) = description.map_or((&[][..], 0), |found| (&found.subfields, found.head));
        let slots: Vec<usize> =
            subfields.iter().map(|(label, _)| labels.iter().position(|wanted| wanted == label).unwrap_or(N)).collect();
        Self {
            missing: labels.into_iter().enumerate().find(|(slot, _)| !slots.contains(slot)).map(|(_, label)| label),
            repeats: slots.iter().skip(head).any(|&slot| slot < N),
            packed: N > 0
                && slots.iter().skip(head).copied().eq(0..N)
                && subfields.iter().skip(head).all(|&(_, format)| format == Format::Signed(4)),
            slots,
        }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Field<'a> {
    description: &'a Description,
    /// What is still to be read, without the field terminator.
    data: &'a [u8],
    record: u32,
    wide: bool,
    wide_terminator: bool,
}

impl<'a> Field<'a> {
    pub(super) fn new(description: &'a Description, data: &'a [u8], record: u32) -> Result<Self, Error> {
        let field = Self { description, data, record, wide: false, wide_terminator: false };
        match data {
            [data @ .., FIELD_TERMINATOR] => Ok(Self { data, wide: description.is_wide(), ..field }),
            // Updates sometimes hold UCS-2 in a text field that their DDR describes otherwise.
            [data @ .., FIELD_TERMINATOR, 0] if description.is_wide() || data.ends_with(&[UNIT_TERMINATOR, 0]) => {
                Ok(Self { data, wide: true, wide_terminator: true, ..field })
            }
            _ => Err(field.error("it does not end with a field terminator")),
        }
    }

    pub fn tag(&self) -> &'a str {
        &self.description.tag
    }

    /// Whether its text is read as two bytes to a character.
    pub fn is_wide(&self) -> bool {
        self.wide
    }

    pub fn has_wide_terminator(&self) -> bool {
        self.wide_terminator
    }

    pub fn description(&self) -> &'a Description {
        self.description
    }

    /// The selected subfields of a field that has them once. Only repeats of other subfields may follow, for
    /// [`Self::rows`] to read.
    #[inline]
    pub fn row<const N: usize>(mut self, selection: &Selection<N>) -> Result<[Subfield<'a>; N], Error> {
        let (head, end) = (self.description.head, self.description.subfields.len());
        let mut row = self.head(selection)?;
        if selection.repeats {
            self.fill(selection, head..end, &mut row)?;
        }
        if selection.repeats || head == end {
            self.end()?;
        }
        Ok(row)
    }

    /// The selected subfields of each repeat, or the one row of a field that does not repeat. Ends after an error.
    #[inline]
    pub fn rows<const N: usize>(
        mut self,
        selection: &Selection<N>,
    ) -> impl Iterator<Item = Result<[Subfield<'a>; N], Error>> {
        let (head, end) = (self.description.head, self.description.subfields.len());
        let (mut row, mut only) = match self.head(selection) {
            Ok(row) if head < end => (Some(row), None),
            result => (None, Some(result.and_then(|row| self.end().map(|()| row)))),
        };
        std::iter::from_fn(move || {
            let Some(current) = row.as_mut() else { return only.take() };
            if self.data.is_empty() {
                return None;
            }
            let result = self.fill(selection, head..end, current).map(|()| *current);
            if result.is_err() {
                row = None;
            }
            Some(result)
        })
    }

    /// As [`Self::rows`] for rows of integers such as coordinates, and much faster when they are plain `b24`.
    pub fn extend_with_integers<const N: usize, T>(
        mut self,
        selection: &Selection<N>,
        list: &mut Vec<T>,
        mut make: impl FnMut([i32; N]) -> T,
    ) -> Result<(), Error> {
        if selection.packed {
            self.head(selection)?;
            if !self.data.len().is_multiple_of(4 * N) {
                return Err(self.error(format!("its {} bytes are not whole rows of {}", self.data.len(), 4 * N)));
            }
            let (rows, _) = self.data.as_chunks::<4>().0.as_chunks::<N>();
            list.extend(rows.iter().map(|row| make(row.map(i32::from_le_bytes))));
            return Ok(());
        }
        for row in self.rows(selection) {
            let mut integers = [0; N];
            for (integer, subfield) in integers.iter_mut().zip(row?) {
                *integer = subfield.int()?;
            }
            list.push(make(integers));
        }
        Ok(())
    }

    /// Every subfield in order, for a reader that knows no labels. Ends after an error.
    pub fn subfields(mut self) -> impl Iterator<Item = Result<Subfield<'a>, Error>> {
        let (head, end) = (self.description.head, self.description.subfields.len());
        let mut indexes = (0..head).chain((head..end).cycle());
        let mut failed = false;
        std::iter::from_fn(move || {
            let subfield = match indexes.next() {
                _ if failed => return None,
                Some(index) if index == head && self.data.is_empty() => return None,
                Some(index) => self.next(index),
                None => Err(self.end().err()?),
            };
            failed = subfield.is_err();
            Some(subfield)
        })
    }

    /// Checks that the field is as its description says, for a reader that has no use for its values.
    pub fn check(self) -> Result<(), Error> {
        self.subfields().try_for_each(|subfield| subfield.map(drop))
    }

    /// Nothing may follow the last subfield but a unit terminator, which holds no data.
    #[inline]
    fn end(&self) -> Result<(), Error> {
        match self.data {
            [] | [UNIT_TERMINATOR] => Ok(()),
            rest => Err(self.error(format!("{} bytes are left over after its last subfield", rest.len()))),
        }
    }

    /// An error that names this record and field.
    #[cold]
    pub fn error(&self, problem: impl Into<String>) -> Error {
        Error::Field { record: self.record, tag: self.description.tag.clone(), problem: problem.into() }
    }

    #[inline]
    fn head<const N: usize>(&mut self, selection: &Selection<N>) -> Result<[Subfield<'a>; N], Error> {
        if let Some(label) = selection.missing {
            return Err(self.error(format!("the data descriptive record gives it no subfield {label}")));
        }
        let mut row = [self.subfield(0, Format::Text(None), &[]); N];
        self.fill(selection, 0..self.description.head, &mut row)?;
        Ok(row)
    }

    #[inline]
    fn fill<const N: usize>(
        &mut self,
        selection: &Selection<N>,
        indexes: std::ops::Range<usize>,
        row: &mut [Subfield<'a>; N],
    ) -> Result<(), Error> {
        for index in indexes {
            let subfield = self.next(index)?;
            if let Some(slot) = selection.slots.get(index).and_then(|&slot| row.get_mut(slot)) {
                *slot = subfield;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn next(&mut self, index: usize) -> Result<Subfield<'a>, Error> {
        let format = self.description.subfields.get(index).map_or(Format::Text(None), |&(_, format)| format);
        let (bytes, rest) = match format.width() {
            Some(width) => self.data.split_at_checked(width).ok_or_else(|| self.too_short(index, format, width))?,
            None => self.split_at_terminator(),
        };
        self.data = rest;
        Ok(self.subfield(index, format, bytes))
    }

    /// The last unit terminator of a field may be left out.
    fn split_at_terminator(&self) -> (&'a [u8], &'a [u8]) {
        let (end, step) = match self.wide {
            true => (self.data.chunks(2).position(|unit| unit == [UNIT_TERMINATOR, 0]).map(|units| units * 2), 2),
            false => (self.data.iter().position(|&byte| byte == UNIT_TERMINATOR), 1),
        };
        let (bytes, rest) = self.data.split_at(end.unwrap_or(self.data.len()));
        (bytes, rest.get(step..).unwrap_or_default())
    }

    #[cold]
    fn too_short(&self, index: usize, format: Format, width: usize) -> Error {
        let found = format!("{} bytes before the end of the field", self.data.len());
        self.subfield(index, format, &[]).error(found, width.to_string())
    }

    #[inline(always)]
    fn subfield(&self, index: usize, format: Format, bytes: &'a [u8]) -> Subfield<'a> {
        Subfield {
            bytes,
            description: self.description,
            index: index as u8,
            format,
            record: self.record,
            wide: self.wide,
        }
    }
}
