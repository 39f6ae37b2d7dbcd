//! Which S-101 a file was made from, kept in its DSID comment so that the issued files need no record beside them.
//!
//! Under own numbering it reads `S101V1:101AA00WEST=3.2,101AA00EAST=1.0;`. Where the S-57 has the numbers of its source,
//! the stamp has the name alone, and is written only if the cell's name does not follow from that.

use std::collections::BTreeMap;

use crate::review::dataset_name;
use crate::s101;

/// The digit is the version of this form. Issued cells hold it, so it must always be read.
const OPENING: &str = "S101V1:";

/// An edition and an update.
pub type Version = (u32, u32);

/// By dataset name.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Stamp(pub BTreeMap<String, Option<Version>>);

impl Stamp {
    pub fn of<'a>(sources: impl IntoIterator<Item = &'a s101::Header>) -> Self {
        Self(
            sources
                .into_iter()
                .map(|header| (Self::key(&header.name), Some((header.edition, header.update))))
                .collect(),
        )
    }

    /// A dataset's name as a stamp holds it.
    pub fn key(dataset: &str) -> String {
        dataset_name(dataset).replace(|character: char| !character.is_ascii_alphanumeric(), "_")
    }

    pub fn read(comment: &str) -> Option<Self> {
        let sources = comment.split(';').find_map(|part| part.strip_prefix(OPENING))?;
        let source = |text: &str| match text.split_once('=') {
            None => Some((text.to_owned(), None)),
            Some((name, version)) => {
                let (edition, update) = version.split_once('.')?;
                Some((name.to_owned(), Some((edition.parse().ok()?, update.parse().ok()?))))
            }
        };
        sources.split(',').map(source).collect::<Option<_>>().map(Self)
    }

    /// The comment with this stamp in place of any other.
    pub fn added_to(&self, comment: &str) -> String {
        let source = |(name, version): (&String, &Option<Version>)| match version {
            Some((edition, update)) => format!("{name}={edition}.{update}"),
            None => name.clone(),
        };
        let rest = comment.split_terminator(';').filter(|part| !part.starts_with(OPENING));
        let own = format!("{OPENING}{};", self.0.iter().map(source).collect::<Vec<_>>().join(","));
        rest.flat_map(|part| [part, ";"]).chain([own.as_str()]).collect()
    }

    pub fn is_own_numbering(&self) -> bool {
        self.0.values().any(Option::is_some)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_first_form_is_read_and_written() {
        let comment = "STED:3.1.3;S101V1:101AA00EAST=1.0,101AA00WEST=3.2;";
        let stamp = Stamp([("101AA00EAST".into(), Some((1, 0))), ("101AA00WEST".into(), Some((3, 2)))].into());
        assert_eq!(Stamp::read(comment).as_ref(), Some(&stamp));
        assert_eq!(stamp.added_to("STED:3.1.3;S101V1:OTHER;"), comment);
        assert_eq!(Stamp::read("STED:3.1.3;"), None);
    }
}
