//! The lines of a profile that would settle a finding.

use super::Subject;
use super::entry::Entry;
use crate::finding::Finding;
use crate::finding::kinds::{derive, files, mapping, scheme};
use crate::review::dataset_name;
use crate::s57::Attr;

/// The commonest values of VERDAT for depths and for heights.
const DATUMS: [(&str, &str, [u16; 4]); 2] =
    [("3.9", "sounding_datum", [23, 12, 1, 3]), ("3.10", "vertical_datum", [17, 16, 30, 3])];

/// Empty if there are none. A value that only the producer knows is left as a comment, so that no guess is pasted.
pub fn lines(entry: &Entry, subject: Subject) -> String {
    let kind = entry.finding.kind;
    let is = |kinds: &[&crate::finding::Kind]| kinds.iter().any(|other| other.code == kind.code);
    let for_cell = |what: &str, line: String| {
        let dataset = dataset_name(&subject.source.header.name);
        format!("[cells.{dataset:?}]\n# Take off the # once this is the right {what}.\n# {line}")
    };
    if is(&[&mapping::NAME_WITHOUT_USAGE]) {
        "[text]\nnames_without_usage = true".into()
    } else if is(&[&files::TEXT_LONG]) && entry.finding.message.contains("may cut it short") {
        "[text]\nlong_text_to_file = true".into()
    } else if is(&[&files::FILE_TRANSLITERATED]) {
        "[text]\n# For national texts only. Many ECDIS cannot show such a file.\nunicode_national_files = true".into()
    } else if is(&[&derive::DATUM_UNKNOWN, &derive::DATUM_UNUSUAL]) {
        datums(entry)
    } else if is(&[&derive::SCALE_UNKNOWN, &derive::SCALE_IN_DOUBT]) {
        for_cell("scale", format!("scale = {}", subject.cell.parameters.compilation_scale))
    } else if is(&[&derive::PURPOSE_IN_DOUBT]) {
        for_cell("purpose", format!("purpose = {}", subject.cell.header.purpose))
    } else {
        split(&entry.finding).1.into()
    }
}

/// A finding's sentences, and the lines of a profile that its message ends with, if any.
pub fn split(finding: &Finding) -> (&str, &str) {
    let parts = finding.message.split_once("\n\n").filter(|_| finding.kind == &scheme::CELL_TOO_LARGE);
    parts.unwrap_or((&finding.message, ""))
}

fn datums(entry: &Entry) -> String {
    let mut lines = String::from("# Above any [table]. Take the # off the datum of your charts.");
    for (_, key, usual) in DATUMS.iter().filter(|(clause, ..)| entry.raised().any(|finding| finding.clause == *clause))
    {
        for &code in usual {
            lines += &format!("\n# {key} = {code} # {}", Attr::VERDAT.meaning(code).unwrap_or_default());
        }
    }
    lines
}
