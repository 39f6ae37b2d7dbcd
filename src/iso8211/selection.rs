//! The plan for reading some subfields of one field, made once for each file.

use std::ops::Range;

use super::{Description, Format};

/// Where some labels stand in one field's description.
#[derive(Clone, Debug)]
pub struct Selection<const N: usize> {
    /// For each label, the index and the format of its subfield.
    pub(super) columns: [(u8, Format); N],
    /// The subfields that come once, and those that repeat.
    pub(super) head: Part<N>,
    pub(super) repeat: Part<N>,
    pub(super) missing: Option<&'static str>,
    /// Whether any of the labels is among those that repeat.
    pub(super) repeats: bool,
    /// The labels are exactly the repeating subfields, in order, and all are `b24`.
    pub(super) packed: bool,
}

/// Subfields that follow each other.
#[derive(Clone, Debug)]
pub(super) struct Part<const N: usize> {
    pub indexes: Range<usize>,
    /// The bytes up to its end or to its last text. `None` if a text of any length comes earlier, so that nothing
    /// after it has a known place.
    pub width: Option<usize>,
    pub ends_in_text: bool,
    pub places: [Place; N],
}

/// Where a part has one label's bytes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Place {
    Elsewhere,
    Between(u32, u32),
    LastText,
}

impl<const N: usize> Selection<N> {
    pub(super) fn new(description: Option<&Description>, labels: [&'static str; N]) -> Self {
        let (subfields, head) = description.map_or((&[][..], 0), |found| (&found.subfields, found.head));
        let formats: Vec<Format> = subfields.iter().map(|&(_, format)| format).collect();
        let found = labels.map(|wanted| subfields.iter().rposition(|(label, _)| label == wanted));
        Self {
            columns: found.map(|index| index.map_or((0, Format::Text(None)), |index| (index as u8, formats[index]))),
            head: Part::new(&formats, 0..head, found),
            repeat: Part::new(&formats, head..formats.len(), found),
            missing: labels.into_iter().zip(found).find(|(_, index)| index.is_none()).map(|(label, _)| label),
            repeats: found.iter().any(|&index| index >= Some(head)),
            packed: N > 0
                && found.into_iter().eq((head..formats.len()).map(Some))
                && formats.iter().skip(head).all(|&format| format == Format::Signed(4)),
        }
    }
}

impl<const N: usize> Part<N> {
    fn new(formats: &[Format], indexes: Range<usize>, wanted: [Option<usize>; N]) -> Self {
        let ends_in_text = formats[indexes.clone()].last().is_some_and(|last| last.width().is_none());
        let offset = |index: usize| formats[indexes.start..index].iter().map(|it| it.width()).sum::<Option<usize>>();
        let place = |index: usize| match offset(index).zip(offset(index + 1)) {
            Some((start, end)) => Place::Between(start as u32, end as u32),
            None => Place::LastText,
        };
        Self {
            width: offset(indexes.end - usize::from(ends_in_text)),
            ends_in_text,
            places: wanted.map(|index| index.filter(|index| indexes.contains(index)).map_or(Place::Elsewhere, place)),
            indexes,
        }
    }
}
