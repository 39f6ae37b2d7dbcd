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

    fn end_field(&mut self) {
        if !self.fields.is_empty() {
            self.area.push(FIELD_TERMINATOR);
            self.area.extend(self.wide.then_some(0));
        }
    }

    fn end(&mut self, identifiers: &[u8; 7], character_set: &[u8; 3]) -> usize {
        self.end_field();
        let ends = self.fields.iter().skip(1).map(|&(_, start)| start).chain([self.area.len()]);
        let entries = self.fields.iter().zip(ends).map(|(&(tag, start), end)| (tag, end - start, start));
        let digits = |number: Option<usize>| number.and_then(usize::checked_ilog10).unwrap_or(0) as usize + 1;
        let length_digits = digits(entries.clone().map(|(_, length, _)| length).max());
        let position_digits = digits(self.fields.last().map(|&(_, start)| start));
        let base = LEADER_LENGTH + self.fields.len() * (4 + length_digits + position_digits) + 1;
        let length = base + self.area.len();

        // A number that the leader has no room for is written as zeros.
        let fitted = |number| if number > 99_999 { 0 } else { number };
        let file = &mut self.file;
        push_number(file, fitted(length), 5);
        file.extend_from_slice(identifiers);
        push_number(file, fitted(base), 5);
        file.extend_from_slice(character_set);
        file.extend_from_slice(&[b'0' + length_digits as u8, b'0' + position_digits as u8, b'0', b'4']);
        for (tag, length, position) in entries {
            file.extend_from_slice(&tag);
            push_number(file, length, length_digits);
            push_number(file, position, position_digits);
        }
        file.push(FIELD_TERMINATOR);
        file.append(&mut self.area);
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

fn push_number(file: &mut Vec<u8>, mut number: usize, digits: usize) {
    file.resize(file.len() + digits, b'0');
    for digit in file.iter_mut().rev().take(digits) {
        *digit += (number % 10) as u8;
        number /= 10;
    }
}
