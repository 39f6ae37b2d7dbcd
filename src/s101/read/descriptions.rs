//! Where a file describes its fields otherwise than Annex B does.

use crate::iso8211::File;
use crate::s101::definitions::DEFINITIONS;
use crate::s101::{Concern, Remarks};

/// The label that some Edition 1 files have for FAUI.
const OLDER_LABEL: &str = "APUI";

pub fn remark_on(file: &File, remarks: &mut Remarks) {
    for standard in DEFINITIONS {
        let Some(own) = file.description(standard.tag) else { continue };
        let tag = standard.tag;
        let is_known =
            |label: &str| label == OLDER_LABEL || standard.labels.split(['!', '*', '\\']).any(|it| it == label);
        let unknown = own.subfields.iter().map(|(label, _)| label).find(|label| !is_known(label));
        let is_used = || file.records().flatten().any(|record| matches!(record.field(tag), Ok(Some(_))));
        if (unknown.is_none() && !own.unmarked) || !is_used() {
            continue;
        }
        if own.unmarked {
            remarks.add(Concern::Harmless, &format!("{tag}-repeats"), || {
                format!("The file does not describe {tag} as repeating. Every row was read, as S-101 says.")
            });
        }
        if let Some(label) = unknown {
            remarks.add(Concern::Doubtful, &format!("{tag}-subfields"), || {
                format!("The subfield {} of {tag} was not read: S-101 has no such subfield.", label.escape_debug())
            });
        }
    }
}
