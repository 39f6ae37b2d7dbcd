//! Reads the tables of checks. `sets.txt` explains their form.

use std::sync::LazyLock;

use super::selection::Selection;
use crate::validate::Check;

const SETS: &str = include_str!("sets.txt");
const TABLES: [&str; 5] = [
    include_str!("values.txt"),
    include_str!("land.txt"),
    include_str!("depths.txt"),
    include_str!("routes.txt"),
    include_str!("aids.txt"),
];

pub static RULES: LazyLock<Vec<Rule>> =
    LazyLock::new(|| TABLES.into_iter().flat_map(|table| parse(table).expect("the tables are tested")).collect());

/// The check fires on an object that fits one of its rows and none of its exceptions.
pub struct Rule {
    pub check: Check,
    pub rows: Vec<Row>,
    pub exceptions: Vec<Row>,
}

pub struct Row {
    pub subject: Selection,
    /// Whether every `along` must hold for one and the same edge.
    pub by_edge: bool,
    pub is_expected: bool,
    pub clauses: Vec<Clause>,
}

pub struct Clause {
    pub wanted: bool,
    pub relation: Relation,
    pub verb: &'static str,
    /// How many others it takes.
    pub count: usize,
    pub others: Selection,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Relation {
    CoveredBy,
    Enters,
    Straddles,
    Holds,
    Meets,
    Along,
    Equals,
    SlaveOf,
    MasterOf,
    Gathers,
    AggregatedWith,
    AssociatedWith,
    CarriedWith,
}

const VERBS: [(&str, Relation); 13] = [
    ("is covered by", Relation::CoveredBy),
    ("enters", Relation::Enters),
    ("straddles", Relation::Straddles),
    ("holds", Relation::Holds),
    ("meets", Relation::Meets),
    ("lies along", Relation::Along),
    ("equals", Relation::Equals),
    ("is a slave of", Relation::SlaveOf),
    ("is the master of", Relation::MasterOf),
    ("gathers", Relation::Gathers),
    ("is aggregated with", Relation::AggregatedWith),
    ("is associated with", Relation::AssociatedWith),
    ("has a master aggregated with", Relation::CarriedWith),
];

fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().filter(|line| !line.is_empty() && !line.trim_start().starts_with('#'))
}

fn parse(table: &'static str) -> Result<Vec<Rule>, String> {
    let sets: Vec<_> = lines(SETS).filter_map(|line| line.split_once(" = ")).collect();
    let mut rules: Vec<Rule> = Vec::new();
    for line in lines(table) {
        match (line.strip_prefix("    "), line.split_once(' '), rules.last_mut()) {
            (None, Some((id, title)), _) => {
                rules.push(Rule { check: Check { id, title }, rows: Vec::new(), exceptions: Vec::new() })
            }
            (Some(row), _, Some(rule)) => {
                let mut row = row.to_owned();
                sets.iter().filter(|set| line.contains(set.0)).for_each(|set| row = row.replace(set.0, set.1));
                let (list, row) = match row.strip_prefix("unless ") {
                    Some(row) => (&mut rule.exceptions, row),
                    None => (&mut rule.rows, row.as_str()),
                };
                list.push(parse_row(row).map_err(|word| format!("`{word}` in `{line}`"))?);
            }
            _ => return Err(format!("`{line}`")),
        }
    }
    Ok(rules)
}

fn parse_row(text: &str) -> Result<Row, &str> {
    let expected = text.strip_prefix("expected ");
    let of_edge = expected.unwrap_or(text).strip_prefix("edge of ");
    let mut parts = of_edge.or(expected).unwrap_or(text).split(':').map(str::trim);
    let subject = Selection::parse(parts.next().unwrap_or_default())?;
    let clauses = parts.map(parse_clause).collect::<Result<_, _>>()?;
    Ok(Row { subject, by_edge: of_edge.is_some(), is_expected: expected.is_some(), clauses })
}

fn parse_clause(text: &str) -> Result<Clause, &str> {
    let (verb, relation) = VERBS.into_iter().find(|(verb, _)| text.starts_with(verb)).ok_or(text)?;
    let rest = text[verb.len()..].trim_start();
    let (wanted, count, others) = match rest.split_once(' ').unwrap_or_default() {
        ("no", others) => (false, 1, others),
        (word, others) => match word.strip_prefix('<').unwrap_or(word).parse() {
            Ok(count) => (!word.starts_with('<'), count, others),
            Err(_) => (true, 1, rest),
        },
    };
    Ok(Clause { wanted, relation, verb, count, others: Selection::parse(others)? })
}
