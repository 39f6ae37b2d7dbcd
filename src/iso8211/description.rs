//! The description of one field in the data descriptive record.

use smol_str::SmolStr;

use super::error::excerpt;
use super::{UNIT_TERMINATOR, WIDE_ESCAPE};

const MAX_SUBFIELDS: usize = 250;
const MAX_GROUP_DEPTH: usize = 8;

/// How a subfield is stored. Widths are in bytes; without one, the subfield ends at a unit terminator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Format {
    /// `A`
    Text(Option<u16>),
    /// `I`: digits.
    Integer(Option<u16>),
    /// `R`: digits with a decimal point.
    Real(Option<u16>),
    /// `B(n)`
    Bits(u16),
    /// `b1w`
    Unsigned(u16),
    /// `b2w`
    Signed(u16),
    /// `b4w`
    Float(u16),
}

impl Format {
    pub(super) fn width(self) -> Option<usize> {
        match self {
            Self::Text(width) | Self::Integer(width) | Self::Real(width) => width.map(usize::from),
            Self::Bits(width) | Self::Unsigned(width) | Self::Signed(width) | Self::Float(width) => Some(width.into()),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Description {
    pub tag: SmolStr,
    /// The truncated escape sequence, trimmed: empty for ASCII, `-A` for Latin-1, `%/A` for UCS-2, `%/G` for UTF-8.
    pub escape: SmolStr,
    /// Labels and formats.
    pub subfields: Vec<(SmolStr, Format)>,
    /// How many subfields come once, before those that repeat.
    pub head: usize,
    /// The file does not mark as repeating all that its standard says repeats. `head` follows the standard.
    pub unmarked: bool,
    /// Whether `escape` says UCS-2.
    pub(super) wide: bool,
}

impl Description {
    /// `text` is the field without its terminator, and starts with `controls` bytes of field controls.
    pub(super) fn parse(tag: &str, text: &[u8], controls: usize) -> Result<Self, String> {
        let (controls, rest) = text.split_at_checked(controls).ok_or("its description is too short")?;
        let mut parts = rest.split(|&byte| byte == UNIT_TERMINATOR).skip(1);
        let labels = String::from_utf8_lossy(parts.next().unwrap_or_default());
        let format_text = parts.next().unwrap_or_default().trim_ascii();
        let formats = match format_text {
            [] => vec![Format::Text(None)],
            text => formats(text).ok_or_else(|| format!("cannot read the formats \"{}\"", excerpt(text)))?,
        };

        let (once, repeating) = labels.rsplit_once('*').unwrap_or((&labels, ""));
        let split = |text: &str| -> Vec<SmolStr> {
            text.split(['!', '\\']).map(str::trim).filter(|label| !label.is_empty()).map(SmolStr::from).collect()
        };
        let (mut labels, repeating) = (split(once), split(repeating));
        if repeating.len() == formats.len() && !once.ends_with('\\') {
            // What stands before the star names the rows of a table, as in the arcs of S-57.
            labels.clear();
        }
        if labels.is_empty() && repeating.is_empty() {
            labels.push(SmolStr::default());
        }
        let head = labels.len();
        labels.extend(repeating);
        if labels.len() != formats.len() {
            return Err(format!("it has {} subfield labels but {} formats", labels.len(), formats.len()));
        }
        let escape: SmolStr = String::from_utf8_lossy(controls.get(6..).unwrap_or_default()).trim().into();
        Ok(Self {
            tag: tag.into(),
            wide: escape == WIDE_ESCAPE,
            escape,
            subfields: labels.into_iter().zip(formats).collect(),
            head,
            unmarked: false,
        })
    }
}

/// Flattens format controls. Real files have their repeating group flat, in braces or in parentheses.
fn formats(mut text: &[u8]) -> Option<Vec<Format>> {
    let formats = item(&mut text, 0)?;
    text.is_empty().then_some(formats)
}

/// A format or a group of them, with its repeat count.
fn item(text: &mut &[u8], depth: usize) -> Option<Vec<Format>> {
    *text = text.trim_ascii_start();
    let count = if text.first()?.is_ascii_digit() { usize::from(number(text)?) } else { 1 };
    let once = match take(text)? {
        open @ (b'(' | b'{') if depth < MAX_GROUP_DEPTH => group(text, if open == b'(' { b')' } else { b'}' }, depth)?,
        b'A' | b'C' => vec![Format::Text(width(text)?)],
        b'I' => vec![Format::Integer(width(text)?)],
        b'R' | b'S' => vec![Format::Real(width(text)?)],
        b'B' => vec![Format::Bits(width(text)?.filter(|bits| bits % 8 == 0)? / 8)],
        b'b' => vec![match (take(text)?, number(text)?) {
            (b'1', width @ 1..=8) => Format::Unsigned(width),
            (b'2', width @ 1..=8) => Format::Signed(width),
            (b'4', width @ (4 | 8)) => Format::Float(width),
            _ => return None,
        }],
        _ => return None,
    };
    (count * once.len() <= MAX_SUBFIELDS).then(|| once.repeat(count))
}

fn group(text: &mut &[u8], close: u8, depth: usize) -> Option<Vec<Format>> {
    let mut formats = Vec::new();
    while formats.len() <= MAX_SUBFIELDS {
        formats.extend(item(text, depth + 1)?);
        *text = text.trim_ascii_start();
        match take(text)? {
            b',' => {}
            byte => return (byte == close).then_some(formats),
        }
    }
    None
}

/// An optional width in parentheses. The outer `None` is a syntax error.
fn width(text: &mut &[u8]) -> Option<Option<u16>> {
    if let Some(rest) = text.strip_prefix(b"()") {
        *text = rest;
    } else if let Some(rest) = text.strip_prefix(b"(") {
        *text = rest;
        let width = number(text).filter(|&width| width > 0)?;
        return (take(text)? == b')').then_some(Some(width));
    }
    Some(None)
}

fn take(text: &mut &[u8]) -> Option<u8> {
    text.split_off_first().copied()
}

fn number(text: &mut &[u8]) -> Option<u16> {
    let digits = text.split_off(..text.iter().take_while(|byte| byte.is_ascii_digit()).count())?;
    str::from_utf8(digits).ok()?.parse().ok()
}
