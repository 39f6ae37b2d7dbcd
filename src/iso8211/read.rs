//! Splitting a file into records, and a record into fields.

use rustc_hash::FxHashMap;

use super::error::excerpt;
use super::{Definition, Description, Error, FIELD_TERMINATOR, Field, LEADER_LENGTH, Selection};

const MAX_DESCRIPTIONS: usize = 250;

/// A file whose data descriptive record has been read.
#[derive(Debug)]
pub struct File<'a> {
    bytes: &'a [u8],
    /// Where the data records begin.
    start: usize,
    descriptions: Vec<Description>,
    /// The index of each tag's first description.
    tags: FxHashMap<u32, usize>,
}

impl<'a> File<'a> {
    pub fn parse(bytes: &'a [u8]) -> Result<Self, Error> {
        if bytes.is_empty() {
            return Err(Error::Empty);
        }
        if !bytes.iter().take(5).all(u8::is_ascii_digit) || bytes.get(6).is_some_and(|&id| id != b'L') {
            return Err(Error::NotIso8211 { start: excerpt(bytes) });
        }
        let frame = Frame::parse(bytes, 0, 0)?;
        let controls = bytes.get(10..12).and_then(digits).ok_or_else(|| frame.corrupt("no field control length"))?;
        let mut file = Self { bytes, start: frame.length, descriptions: Vec::new(), tags: FxHashMap::default() };
        for entry in frame.entries() {
            let (tag, text) = entry?;
            if file.descriptions.len() == MAX_DESCRIPTIONS {
                return Err(frame.corrupt(format!("it describes more than {MAX_DESCRIPTIONS} fields")));
            }
            if &tag != b"0000" {
                let name = excerpt(&tag);
                let text = text.strip_suffix(&[FIELD_TERMINATOR]).unwrap_or(text);
                let description = Description::parse(&name, text, controls);
                file.add(tag, description.map_err(|problem| Error::Field { record: 0, tag: name.into(), problem })?);
            }
        }
        Ok(file)
    }

    fn add(&mut self, tag: [u8; 4], description: Description) {
        self.tags.entry(u32::from_ne_bytes(tag)).or_insert(self.descriptions.len());
        self.descriptions.push(description);
    }

    /// No more data records than this can fit in the file.
    pub fn most_records(&self) -> usize {
        self.bytes.len() / LEADER_LENGTH
    }

    pub fn description(&self, tag: &str) -> Option<&Description> {
        self.descriptions.iter().find(|description| description.tag == tag)
    }

    /// Finds some subfields of a field. A label that the file lacks is an error only when such a field is read.
    pub fn select<const N: usize>(&self, tag: &str, labels: [&'static str; N]) -> Selection<N> {
        Selection::new(self.description(tag), labels)
    }

    /// Describes a field, unless the file does so itself.
    pub fn assume(&mut self, &Definition { tag, controls, labels, formats, .. }: &Definition) {
        if let (None, Some(&packed)) = (self.description(tag), tag.as_bytes().first_chunk()) {
            let text = format!("{controls}\x1f{labels}\x1f{formats}");
            if let Ok(description) = Description::parse(tag, text.as_bytes(), controls.len()) {
                self.add(packed, description);
            }
        }
    }

    /// Lets the subfields repeat that a standard says repeat, whether or not the file marks them so.
    pub fn repeat_as(&mut self, standard: &[Definition]) {
        for Definition { tag, labels, .. } in standard {
            let Some(first) = labels.rsplit_once('*').and_then(|(_, rest)| rest.split('!').next()) else { continue };
            let Some(own) = self.descriptions.iter_mut().find(|own| own.tag == *tag) else { continue };
            if let Some(head) = own.subfields.iter().take(own.head).position(|(label, _)| label == first) {
                (own.head, own.unmarked) = (head, true);
            }
        }
    }

    /// The data records. Ends after the first error.
    pub fn records(&self) -> impl Iterator<Item = Result<Record<'_>, Error>> {
        let (mut offset, mut number) = (self.start, 0u32);
        std::iter::from_fn(move || {
            let rest = self.bytes.get(offset..)?;
            // Some transfers leave a line end after the last record.
            if matches!(rest, b"" | b"\n" | b"\r\n") {
                return None;
            }
            number = number.saturating_add(1);
            let frame = Frame::parse(rest, number, offset);
            offset = frame.as_ref().map_or(usize::MAX, |frame| offset + frame.length);
            Some(frame.map(|frame| Record { file: self, frame }))
        })
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Record<'a> {
    file: &'a File<'a>,
    frame: Frame<'a>,
}

impl<'a> Record<'a> {
    /// Counted from 1, after the data descriptive record.
    pub fn number(&self) -> u32 {
        self.frame.number
    }

    /// In bytes, with the leader and the directory.
    #[cfg(test)]
    pub fn length(&self) -> usize {
        self.frame.length
    }

    /// The tag of its first field, unchecked: enough to pass over a record.
    pub fn first_tag(&self) -> &'a [u8] {
        self.frame.directory.get(..4).unwrap_or_default()
    }

    #[inline]
    pub fn fields(&self) -> impl Iterator<Item = Result<Field<'a>, Error>> + use<'a> {
        Fields { file: self.file, entries: self.frame.entries() }
    }

    /// The first field with this tag.
    pub fn field(&self, tag: &str) -> Result<Option<Field<'a>>, Error> {
        self.fields().find(|field| field.as_ref().map_or(true, |field| field.tag() == tag)).transpose()
    }
}

struct Fields<'a> {
    file: &'a File<'a>,
    entries: Entries<'a>,
}

impl<'a> Iterator for Fields<'a> {
    type Item = Result<Field<'a>, Error>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let record = self.entries.frame.number;
        Some(self.entries.next()?.and_then(|(tag, data)| match self.file.tags.get(&u32::from_ne_bytes(tag)) {
            Some(&index) => Field::new(&self.file.descriptions[index], data, record),
            None => Err(undescribed(record, tag)),
        }))
    }
}

#[cold]
fn undescribed(record: u32, tag: [u8; 4]) -> Error {
    Error::Field {
        record,
        tag: excerpt(&tag).into(),
        problem: "the data descriptive record does not describe it".into(),
    }
}

/// The leader, directory and field area that every record has.
#[derive(Clone, Copy, Debug)]
struct Frame<'a> {
    number: u32,
    offset: usize,
    length: usize,
    length_digits: usize,
    position_digits: usize,
    directory: &'a [u8],
    area: &'a [u8],
}

impl<'a> Frame<'a> {
    /// `bytes` runs from the record to the end of the file.
    #[inline]
    fn parse(bytes: &'a [u8], number: u32, offset: usize) -> Result<Self, Error> {
        let truncated = |needed| Error::Truncated { record: number, offset, needed, left: bytes.len() };
        let corrupt = |problem: String| Error::Record { record: number, offset, problem };
        let leader: &[u8; LEADER_LENGTH] = bytes.first_chunk().ok_or_else(|| truncated(LEADER_LENGTH))?;
        let identifier = if number == 0 { b'L' } else { b'D' };
        let (Some(length), Some(base), &[length_digits @ b'1'..=b'9', position_digits @ b'1'..=b'9', _, b'4'], true) =
            (digits(&leader[..5]), digits(&leader[12..17]), &leader[20..], leader[6] == identifier)
        else {
            return Err(corrupt(format!("found \"{}\", expected a record leader", excerpt(leader))));
        };
        if length > bytes.len() {
            return Err(truncated(length));
        }
        let base = match base {
            0 => memchr::memchr(FIELD_TERMINATOR, bytes).ok_or_else(|| truncated(bytes.len() + 1))? + 1,
            base => base,
        };
        let Some((&FIELD_TERMINATOR, directory)) = bytes.get(LEADER_LENGTH..base).and_then(<[u8]>::split_last) else {
            return Err(match length == 0 && base > bytes.len() {
                true => truncated(base),
                false => corrupt(format!("its directory does not end at byte {base}, where its leader says")),
            });
        };
        let (length_digits, position_digits) = (usize::from(length_digits - b'0'), usize::from(position_digits - b'0'));
        let mut frame = Self { number, offset, length, length_digits, position_digits, directory, area: &[] };
        if directory.len() % frame.entry_length() != 0 {
            return Err(corrupt("its directory does not hold a whole number of entries".into()));
        }
        if length == 0 {
            // The leader has no room for a length over 99,999.
            for entry in directory.chunks_exact(frame.entry_length()) {
                let (_, position, length) = frame.entry(entry)?;
                frame.length = frame.length.max(base + position + length);
            }
        }
        frame.area = bytes.get(base..frame.length).ok_or_else(|| match frame.length > bytes.len() {
            true => truncated(frame.length),
            false => corrupt(format!("its length, {}, is less than that of its directory", frame.length)),
        })?;
        Ok(frame)
    }

    fn entry_length(&self) -> usize {
        4 + self.length_digits + self.position_digits
    }

    /// The tag, position and length in a directory entry.
    #[inline(always)]
    fn entry(&self, entry: &[u8]) -> Result<([u8; 4], usize, usize), Error> {
        let parse = || {
            let (tag, numbers) = entry.split_first_chunk()?;
            let (length, position) = numbers.split_at_checked(self.length_digits)?;
            Some((*tag, digits(position)?, digits(length)?))
        };
        parse().ok_or_else(|| self.corrupt(format!("found \"{}\", expected a directory entry", excerpt(entry))))
    }

    fn entries(self) -> Entries<'a> {
        Entries { frame: self, rest: self.directory, room: self.area.len() }
    }

    #[cold]
    fn corrupt(&self, problem: impl Into<String>) -> Error {
        Error::Record { record: self.number, offset: self.offset, problem: problem.into() }
    }
}

/// The tag and the data of each field.
struct Entries<'a> {
    frame: Frame<'a>,
    /// Of the directory.
    rest: &'a [u8],
    /// The bytes that no field has taken. Fields that overlapped would let a small file expand without limit.
    room: usize,
}

impl<'a> Iterator for Entries<'a> {
    type Item = Result<([u8; 4], &'a [u8]), Error>;

    #[inline(always)]
    fn next(&mut self) -> Option<Self::Item> {
        let Self { frame, rest, room } = self;
        let Some(entry) = rest.split_off(..frame.entry_length()) else {
            let left = std::mem::take(room);
            return (left > 0).then(|| Err(frame.corrupt(format!("{left} of its bytes belong to no field"))));
        };
        Some(frame.entry(entry).and_then(|(tag, position, length)| {
            let data = frame.area.get(position..position + length).filter(|_| length <= *room);
            *room = room.saturating_sub(length);
            data.map(|data| (tag, data))
                .ok_or_else(|| frame.corrupt(format!("field {} does not fit in the record", excerpt(&tag))))
        }))
    }
}

/// At most nine digits, which may be padded with spaces.
#[inline(always)]
fn digits(text: &[u8]) -> Option<usize> {
    let mut number = 0;
    for &byte in text {
        match byte.wrapping_sub(b'0') {
            digit @ 0..=9 => number = number * 10 + usize::from(digit),
            _ if byte == b' ' && number == 0 => {}
            _ => return None,
        }
    }
    Some(number)
}
