use std::collections::BTreeSet;
use std::fmt::Write;
use std::{env, fs};

use super::*;
use crate::finding::{Kind, kinds};
use crate::position::Point;

const REFERENCE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/report-reference.md");
const GENERATED: &str = "<!-- The rest is generated: UPDATE_DOCS=1 cargo test reference -->\n";

#[test]
fn the_reference_lists_every_code_and_column() {
    let page = fs::read_to_string(REFERENCE).unwrap();
    let (written, listed) = page.split_once(GENERATED).unwrap();
    for column in csv::COLUMNS {
        assert!(written.contains(&format!("`{column}`")), "{column}");
    }
    let mut kinds: Vec<_> = kinds::all().collect();
    kinds.sort_by_key(|kind| (kind.severity, kind.code));
    let mut tables = String::new();
    for kinds in kinds.chunk_by(|a, b| a.severity == b.severity) {
        writeln!(tables, "\n### Severity `{}`\n\n| Code | Title | What to do |\n|---|---|---|", kinds[0].severity)
            .unwrap();
        for Kind { code, title, advice, .. } in kinds {
            writeln!(tables, "| `{code}` | {title} | {} |", advice.replace('|', "\\|")).unwrap();
        }
    }
    match env::var_os("UPDATE_DOCS") {
        Some(_) => fs::write(REFERENCE, format!("{written}{GENERATED}{tables}")).unwrap(),
        None => assert!(listed == tables, "the finding codes have changed; run UPDATE_DOCS=1 cargo test reference"),
    }
}

#[test]
fn no_two_kinds_share_a_code() {
    let mut seen = BTreeSet::new();
    for kind in kinds::all() {
        assert!(seen.insert(kind.code), "{}", kind.code);
    }
}

#[test]
fn minutes_round_and_carry() {
    let text = |x, y| wording::degrees_and_minutes(Point::new(x, y));
    assert_eq!(text(609_700_000, -325_020_833), "32°30.125'S 060°58.200'E");
    assert_eq!(text(-1_799_999_999, 9_999_999), "01°00.000'N 180°00.000'W");
}

#[test]
fn numbers_have_thousands_separators() {
    assert_eq!([0, 999, 1000, -22_000, 1_500_000].map(wording::number), ["0", "999", "1,000", "-22,000", "1,500,000"]);
}
