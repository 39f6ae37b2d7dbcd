//! Keeps the generated half of `docs/conformance.md` true to the tables.

use std::fmt::Write;
use std::fs;
use std::path::Path;

use crate::mapping::{Tables, describe};

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/conformance.md");
const MARK: &str = "<!-- Generated from mappings/ below this line: UPDATE_DOCS=1 cargo test conformance -->\n";

fn generated() -> String {
    let rules = describe::all(Tables::built_in());
    let mut page =
        String::from("\n## Departures in the tables\n\n| Clause | Rule | Departure and reason |\n|---|---|---|\n");
    for rule in &rules {
        for departure in &rule.departures {
            writeln!(page, "| {} | {} | {departure} |", rule.clause, rule.name).unwrap();
        }
    }
    let section = |rule: &describe::Description| describe::clause_order(rule.clause)[0];
    for rules in rules.chunk_by(|a, b| section(a) == section(b)) {
        writeln!(page, "\n## Section {}\n\n| Clause | Rule | What is done |\n|---|---|---|", section(&rules[0]))
            .unwrap();
        for rule in rules {
            let companion = if rule.family == "companion" { " (companion)" } else { "" };
            writeln!(page, "| {} | {}{companion} | {} |", rule.clause, rule.name, rule.statements.join(" ")).unwrap();
        }
    }
    page
}

#[test]
fn the_page_is_current() {
    let page = fs::read_to_string(PAGE).unwrap();
    let (written, below) = page.split_once(MARK).unwrap();
    if std::env::var_os("UPDATE_DOCS").is_some() {
        return fs::write(PAGE, format!("{written}{MARK}{}", generated())).unwrap();
    }
    assert!(below == generated(), "docs/conformance.md is out of date: run `UPDATE_DOCS=1 cargo test conformance`");
}

#[test]
#[ignore = "needs ../shared"]
fn the_page_names_every_clause_of_annex_c() {
    let standard = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/standards/S-65_AnnexC_Ed1.0.0.txt");
    let standard = fs::read_to_string(standard).unwrap();
    let page = fs::read_to_string(PAGE).unwrap();
    let named: Vec<_> =
        page.split(|c: char| !c.is_ascii_digit() && c != '.').map(|word| word.trim_end_matches('.')).collect();
    // The table of contents has a row of dots after each heading.
    let headings =
        standard.lines().filter(|line| line.contains("....")).filter_map(|line| line.split_whitespace().next());
    let clauses: Vec<_> =
        headings.filter(|number| matches!(describe::clause_order(number)[..], [2..=30, _, ..])).collect();
    assert!(clauses.len() > 500, "{}", clauses.len());
    let missing: Vec<_> = clauses.into_iter().filter(|clause| !named.contains(clause)).collect();
    assert_eq!(missing, Vec::<&str>::new());
}
