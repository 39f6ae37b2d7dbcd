//! The checks that are rows of tables: one kind of object, and how it may not stand to others.

mod clause;
mod selection;
mod table;

use rustc_hash::FxHashSet;

use self::clause::{Evidence, Test};
pub use self::table::RULES;
use self::table::{Relation, Row, Rule};
use crate::position::Point;
use crate::s57::{Attr, Class};
use crate::validate::Faults;
use crate::validate::chart::{Index, Object};

/// What a message calls another object.
type Naming<'f> = &'f dyn Fn(&Object) -> String;

pub fn check(index: &Index, faults: &mut Faults) {
    RULES.iter().for_each(|rule| check_rule(index, rule, &|object| object.to_string(), faults));
}

pub fn check_rule(index: &Index, rule: &Rule, name: Naming, faults: &mut Faults) {
    let mut seen = FxHashSet::default();
    for row in &rule.rows {
        check_row(index, rule, row, name, &mut seen, faults);
    }
}

fn check_row(index: &Index, rule: &Rule, row: &Row, name: Naming, seen: &mut FxHashSet<usize>, faults: &mut Faults) {
    let classes = row.subject.classes(index);
    if classes.is_empty() {
        return;
    }
    let areas: Vec<_> = classes.iter().copied().filter(|&class| index.has_areas(class)).collect();
    let matcher = Matcher::new(row, index, &areas);
    let exceptions: Vec<_> = rule.exceptions.iter().map(|row| Matcher::new(row, index, &areas)).collect();
    for subject in classes.iter().flat_map(|&class| index.of(class)) {
        if let Some((evidence, position)) = matcher.fit(subject)
            && exceptions.iter().all(|exception| exception.fit(subject).is_none())
            && seen.insert(subject.id)
        {
            let fault = faults.add(rule.check, subject, message(rule, row, subject, &evidence, name));
            (fault.position, fault.expected) = (position, row.is_expected);
        }
    }
}

struct Matcher<'t, 'a> {
    row: &'t Row,
    index: &'t Index<'a>,
    tests: Vec<Test<'t, 'a>>,
}

impl<'t, 'a> Matcher<'t, 'a> {
    fn new(row: &'t Row, index: &'t Index<'a>, areas: &'t [Class]) -> Self {
        Self { row, index, tests: row.clauses.iter().map(|clause| Test::new(clause, index, areas)).collect() }
    }

    /// The evidence for each clause, and a place to show, if the object fits the row.
    fn fit(&self, subject: &Object) -> Option<(Vec<Evidence<'a>>, Option<Point>)> {
        // What has no usable geometry is reported for that, and would be covered by anything.
        let is_nowhere = subject.positions.is_empty() && subject.uses.is_empty() && !subject.class.is_collection();
        let is_broken = is_nowhere || subject.is_area() && subject.rings.is_empty();
        if is_broken && !self.tests.is_empty() || !self.row.subject.accepts(subject, None) {
            return None;
        }
        let of_edges = || self.tests.iter().filter(|test| test.clause.relation == Relation::Along);
        let fits = |&edge: &usize| of_edges().all(|test| test.holds(subject, Some(edge)).is_some());
        let edge = if self.row.by_edge { Some(subject.uses.iter().map(|used| used.edge).find(fits)?) } else { None };
        let evidence: Vec<_> = self.tests.iter().map(|test| test.holds(subject, edge)).collect::<Option<_>>()?;
        let of_edge = edge.map(|edge| self.index.chart.edges[edge].inner_vertex());
        let position = of_edge.or_else(|| evidence.iter().find_map(|evidence| evidence.position));
        Some((evidence, position))
    }
}

/// Such as `it has WATLEV 3 and enters DEPARE 1810:5:1 (DRVAL2 0)`.
fn message(rule: &Rule, row: &Row, subject: &Object, evidence: &[Evidence], name: Naming) -> String {
    let of_rows = [row].into_iter().chain(&rule.exceptions).flat_map(|row| row.subject.attributes());
    let own = values(subject, of_rows.chain(row.clauses.iter().flat_map(|clause| clause.others.own_attributes())));
    let mut parts = Vec::from_iter(own.map(|values| format!("has {values}")));
    for (clause, evidence) in row.clauses.iter().zip(evidence) {
        let others = match (evidence.other, clause.wanted, clause.count) {
            (Some(other), _, 1) => match values(other, clause.others.attributes()) {
                Some(values) => format!("{} ({values})", name(other)),
                None => name(other),
            },
            (_, true, 1) => clause.others.noun(),
            (_, false, 1) => format!("no {}", clause.others.noun()),
            (_, true, count) => format!("{count} {}", clause.others.noun()),
            (_, false, count) => format!("fewer than {count} {}", clause.others.noun()),
        };
        parts.push(format!("{} {others}", clause.verb));
    }
    match (parts.is_empty(), row.by_edge) {
        (true, _) => "none of the permitted cases applies".into(),
        (false, true) => format!("at one edge it {}", parts.join(" and ")),
        (false, false) => format!("it {}", parts.join(" and ")),
    }
}

/// Those of the attributes that the object has.
fn values(object: &Object, attributes: impl Iterator<Item = Attr>) -> Option<String> {
    let mut seen = FxHashSet::default();
    let values = attributes.filter(|&attribute| seen.insert(attribute)).filter_map(|attribute| {
        let value = object.attributes.get(attribute)?;
        Some(format!("{attribute} {}", if value.is_empty() { "unknown" } else { value }))
    });
    Some(values.collect::<Vec<_>>().join(", ")).filter(|values| !values.is_empty())
}
