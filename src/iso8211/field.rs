//! Splitting a field into rows of subfields.

use super::selection::{Part, Place};
use super::{Description, Error, FIELD_TERMINATOR, Format, Selection, Subfield, UNIT_TERMINATOR};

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
    #[inline(always)]
    pub(super) fn new(description: &'a Description, data: &'a [u8], record: u32) -> Result<Self, Error> {
        let field = Self { description, data, record, wide: false, wide_terminator: false };
        match data {
            [data @ .., FIELD_TERMINATOR] => Ok(Self { data, wide: description.wide, ..field }),
            // Updates sometimes hold UCS-2 in a text field that their DDR describes otherwise.
            [data @ .., FIELD_TERMINATOR, 0] if description.wide || data.ends_with(&[UNIT_TERMINATOR, 0]) => {
                Ok(Self { data, wide: true, wide_terminator: true, ..field })
            }
            _ => Err(field.error("it does not end with a field terminator")),
        }
    }

    #[inline]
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
    #[inline(always)]
    pub fn row<const N: usize>(mut self, selection: &Selection<N>) -> Result<[Subfield<'a>; N], Error> {
        let mut row = self.head(selection)?;
        if selection.repeats {
            self.cut(selection, &selection.repeat, &mut row)?;
        }
        if selection.repeats || selection.repeat.indexes.is_empty() {
            self.end()?;
        }
        Ok(self.labelled(selection, row))
    }

    /// The selected subfields of each repeat, or the one row of a field that does not repeat. Ends after an error.
    #[inline(always)]
    pub fn rows<const N: usize>(
        self,
        selection: &Selection<N>,
    ) -> impl Iterator<Item = Result<[Subfield<'a>; N], Error>> {
        Rows { field: self, selection, row: [&[]; N], has_begun: false }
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
    pub fn error(self, problem: impl Into<String>) -> Error {
        Error::Field { record: self.record, tag: self.description.tag.clone(), problem: problem.into() }
    }

    #[inline(always)]
    fn head<const N: usize>(&mut self, selection: &Selection<N>) -> Result<[&'a [u8]; N], Error> {
        if let Some(label) = selection.missing {
            return Err(self.error(format!("the data descriptive record gives it no subfield {label}")));
        }
        let mut row = [&[][..]; N];
        if !selection.head.indexes.is_empty() {
            self.cut(selection, &selection.head, &mut row)?;
        }
        Ok(row)
    }

    /// Takes one part off the front, and puts its selected subfields in the row.
    #[inline(always)]
    fn cut<const N: usize>(
        &mut self,
        selection: &Selection<N>,
        part: &Part<N>,
        row: &mut [&'a [u8]; N],
    ) -> Result<(), Error> {
        let Some((fixed, rest)) = part.width.and_then(|width| self.data.split_at_checked(width)) else {
            (self.data, *row) = self.walk(selection, part, *row)?;
            return Ok(());
        };
        self.data = rest;
        let mut text = &[][..];
        if part.ends_in_text {
            (text, self.data) = self.split_at_terminator();
        }
        for (bytes, place) in row.iter_mut().zip(&part.places) {
            match *place {
                Place::Between(start, end) => *bytes = &fixed[start as usize..end as usize],
                Place::LastText => *bytes = text,
                Place::Elsewhere => {}
            }
        }
        Ok(())
    }

    /// The same a subfield at a time, where their places are not known or the field is too short. Returns the rest too.
    #[cold]
    fn walk<const N: usize>(
        mut self,
        selection: &Selection<N>,
        part: &Part<N>,
        mut row: [&'a [u8]; N],
    ) -> Result<(&'a [u8], [&'a [u8]; N]), Error> {
        for index in part.indexes.clone() {
            let bytes = self.next(index)?.bytes;
            if let Some(slot) = selection.columns.iter().position(|&(own, _)| usize::from(own) == index) {
                row[slot] = bytes;
            }
        }
        Ok((self.data, row))
    }

    #[inline(always)]
    fn labelled<const N: usize>(&self, selection: &Selection<N>, row: [&'a [u8]; N]) -> [Subfield<'a>; N] {
        let mut subfields = [self.subfield(0, Format::Text(None), &[]); N];
        for slot in 0..N {
            let (index, format) = selection.columns[slot];
            subfields[slot] = self.subfield(index.into(), format, row[slot]);
        }
        subfields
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
    #[inline]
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

struct Rows<'a, 's, const N: usize> {
    field: Field<'a>,
    selection: &'s Selection<N>,
    row: [&'a [u8]; N],
    has_begun: bool,
}

impl<const N: usize> Rows<'_, '_, N> {
    /// False at the end of the field.
    #[inline(always)]
    fn advance(&mut self) -> Result<bool, Error> {
        let Self { field, selection, row, has_begun } = self;
        if !std::mem::replace(has_begun, true) {
            *row = field.head(selection)?;
            if selection.repeat.indexes.is_empty() {
                field.end()?;
                field.data = &[];
                return Ok(true);
            }
        }
        if field.data.is_empty() {
            return Ok(false);
        }
        field.cut(selection, &selection.repeat, row)?;
        Ok(true)
    }
}

impl<'a, const N: usize> Iterator for Rows<'a, '_, N> {
    type Item = Result<[Subfield<'a>; N], Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        match self.advance() {
            Ok(true) => Some(Ok(self.field.labelled(self.selection, self.row))),
            Ok(false) => None,
            Err(error) => {
                self.field.data = &[];
                Some(Err(error))
            }
        }
    }
}
