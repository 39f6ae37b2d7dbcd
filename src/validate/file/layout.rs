//! Checks a file's data descriptive record against S-57 Part 3, clause 7.

use std::sync::LazyLock;

use crate::iso8211::{Description, File, Format, Writer};
use crate::s57::raw::FIELDS;
use crate::validate::Faults;
use crate::validate::check::C27;

static STANDARD: LazyLock<Vec<Description>> = LazyLock::new(|| {
    let bytes = Writer::new("", FIELDS).finish();
    let file = File::parse(&bytes).expect("the tests read files with these definitions");
    FIELDS.iter().filter_map(|field| file.description(field.tag).cloned()).collect()
});

pub(super) fn check(file: &File, index: usize, faults: &mut Faults) {
    // Characters are characters, whichever of A, I and R announces them.
    let storage = |&(_, format): &(_, Format)| match format {
        Format::Integer(width) | Format::Real(width) => Format::Text(width),
        format => format,
    };
    for standard in STANDARD.iter() {
        let Some(found) = file.description(&standard.tag) else { continue };
        if !found.subfields.iter().map(storage).eq(standard.subfields.iter().map(storage)) {
            faults.in_file(C27, index, format!("field {} is not described with the formats of S-57", standard.tag));
        }
        if found.unmarked {
            faults.in_file(C27, index, format!("field {} is not described as repeating", standard.tag));
        }
    }
}
