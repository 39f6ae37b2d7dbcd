//! Writing a file. The caller puts subfields in the order and formats that it has defined.

use super::{FIELD_TERMINATOR, LEADER_LENGTH, UNIT_TERMINATOR, WIDE_ESCAPE};

/// One field of the data descriptive record, in the standard's own notation.
#[derive(Clone, Copy, Debug)]
pub struct Definition<'a> {
    pub tag: &'a str,
    /// The fields that it can stand under; none for a root.
    pub parents: &'a [&'a str],
    /// Nine characters, such as `1600;&   `. With the escape sequence `%/A`, text and terminators are UCS-2.
    pub controls: &'a str,
    pub name: &'a str,
    pub labels: &'a str,
    pub formats: &'a str,
}

/// A [`Definition`] in one line.
pub const fn field(
    tag: &'static str,
    parents: &'static [&'static str],
    controls: &'static str,
    name: &'static str,
    labels: &'static str,
    formats: &'static str,
) -> Definition<'static> {
    Definition { tag, parents, controls, name, labels, formats }
}

/// Builds a file a record at a time: `writer.field("VRID").u8(110).u32(id); writer.end_record();`
#[derive(Debug, Default)]
pub struct Writer {
    file: Vec<u8>,
    wide_tags: Vec<[u8; 4]>,
    /// The tag and the start in `area` of each field of the record in hand.
    fields: Vec<([u8; 4], usize)>,
    area: Vec<u8>,
    /// Whether the field in hand is UCS-2.
    wide: bool,
}

impl Writer {
    /// Starts a file with its data descriptive record.
    pub fn new(title: &str, definitions: &[Definition]) -> Self {
        let mut writer = Self::default();
        writer.field("0000").bytes(b"0000;&   ").text(title);
        for definition in definitions {
            for parent in definition.parents {
                writer.bytes(parent.as_bytes()).bytes(definition.tag.as_bytes());
            }
        }
        for Definition { tag, controls, name, labels, formats, .. } in definitions {
            writer.field(tag).bytes(controls.as_bytes()).text(name).text(labels).bytes(formats.as_bytes());
        }
        writer.end(b"3LE1 09", b" ! ");
        let wide = definitions.iter().filter(|definition| definition.controls.ends_with(WIDE_ESCAPE));
        writer.wide_tags = wide.map(|definition| packed(definition.tag)).collect();
        writer
    }

    /// Ends the field in hand, if there is one, and starts another.
    #[inline]
    pub fn field(&mut self, tag: &str) -> &mut Self {
        self.end_field();
        let tag = packed(tag);
        self.wide = self.wide_tags.contains(&tag);
        self.fields.push((tag, self.area.len()));
        self
    }

    /// A subfield of fixed width, as it is.
    #[inline]
    pub fn bytes(&mut self, bytes: &[u8]) -> &mut Self {
        self.area.extend_from_slice(bytes);
        self
    }

    #[inline]
    pub fn u8(&mut self, value: u8) -> &mut Self {
        self.bytes(&[value])
    }

    #[inline]
    pub fn u16(&mut self, value: u16) -> &mut Self {
        self.bytes(&value.to_le_bytes())
    }

    #[inline]
    pub fn u32(&mut self, value: u32) -> &mut Self {
        self.bytes(&value.to_le_bytes())
    }

    #[inline]
    pub fn i32(&mut self, value: i32) -> &mut Self {
        self.bytes(&value.to_le_bytes())
    }

    /// Rows of `b24`, such as coordinates.
    pub fn integers<T, const N: usize>(&mut self, rows: &[T], integers: impl Fn(&T) -> [i32; N]) -> &mut Self {
        let start = self.area.len();
        self.area.resize(start + 4 * N * rows.len(), 0);
        for (bytes, row) in self.area[start..].as_chunks_mut::<4>().0.as_chunks_mut::<N>().0.iter_mut().zip(rows) {
            *bytes = integers(row).map(i32::to_le_bytes);
        }
        self
    }

    /// `A(width)`: cut to its width, or padded with spaces.
    pub fn fixed(&mut self, text: &str, width: usize) -> &mut Self {
        self.area.extend(text.bytes().chain(std::iter::repeat(b' ')).take(width));
        self
    }

    /// Text with its unit terminator: UCS-2 in a field so defined, and otherwise UTF-8.
    pub fn text(&mut self, text: &str) -> &mut Self {
        if !self.wide {
            return self.encoded_text(text.as_bytes());
        }
        for unit in text.encode_utf16() {
            self.u16(u8::try_from(unit).map_or(unit, |byte| harmless(byte).into()));
        }
        self.u16(UNIT_TERMINATOR.into())
    }

    /// Text that is already in a one-byte encoding, with its unit terminator.
    pub fn encoded_text(&mut self, text: &[u8]) -> &mut Self {
        self.area.extend(text.iter().copied().map(harmless));
        self.u8(UNIT_TERMINATOR)
    }

    /// Writes out the record in hand, and returns its length in bytes.
    pub fn end_record(&mut self) -> usize {
        self.end(b" D     ", b"   ")
    }

    pub fn finish(self) -> Vec<u8> {
        self.file
    }

    #[inline]
    fn end_field(&mut self) {
        if !self.fields.is_empty() {
            self.area.push(FIELD_TERMINATOR);
            if self.wide {
                self.area.push(0);
            }
        }
    }

    fn end(&mut self, identifiers: &[u8; 7], character_set: &[u8; 3]) -> usize {
        self.end_field();
        let (mut longest, mut end) = (0, self.area.len());
        for &(_, start) in self.fields.iter().rev() {
            (longest, end) = (longest.max(end - start), start);
        }
        let (length_digits, position_digits) = (digits(longest), digits(self.fields.last().map_or(0, |field| field.1)));
        let base = LEADER_LENGTH + self.fields.len() * (4 + length_digits + position_digits) + 1;
        let length = base + self.area.len();

        // A number that the leader has no room for is written as zeros.
        let fitted = |number| if number > 99_999 { 0 } else { number };
        let mut leader = *b"00000_______00000___0004";
        write_number(&mut leader[..5], fitted(length));
        leader[5..12].copy_from_slice(identifiers);
        write_number(&mut leader[12..17], fitted(base));
        leader[17..20].copy_from_slice(character_set);
        (leader[20], leader[21]) = (b'0' + length_digits as u8, b'0' + position_digits as u8);
        self.file.extend_from_slice(&leader);

        let start = self.file.len();
        self.file.resize(start + base - LEADER_LENGTH, FIELD_TERMINATOR);
        let mut directory = &mut self.file[start..];
        for (index, &(tag, position)) in self.fields.iter().enumerate() {
            let end = self.fields.get(index + 1).map_or(self.area.len(), |next| next.1);
            let entry;
            (entry, directory) = directory.split_at_mut(4 + length_digits + position_digits);
            entry[..4].copy_from_slice(&tag);
            write_number(&mut entry[4..4 + length_digits], end - position);
            write_number(&mut entry[4 + length_digits..], position);
        }
        self.file.append(&mut self.area);
        self.fields.clear();
        length
    }
}

fn packed(tag: &str) -> [u8; 4] {
    tag.as_bytes().first_chunk().copied().unwrap_or(*b"????")
}

/// A terminator inside a text would break the record.
fn harmless(byte: u8) -> u8 {
    if matches!(byte, UNIT_TERMINATOR | FIELD_TERMINATOR) { b' ' } else { byte }
}

fn digits(number: usize) -> usize {
    match number {
        ..10 => 1,
        10..100 => 2,
        _ => number.ilog10() as usize + 1,
    }
}

/// Fills the digits, with zeros in front.
#[inline(always)]
fn write_number(digits: &mut [u8], mut number: usize) {
    for digit in digits.iter_mut().rev() {
        (*digit, number) = (b'0' + (number % 10) as u8, number / 10);
    }
}
