//! Which findings have one cause, and so need one decision.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::finding::kinds::{derive, edition, files, geometry, mapping};
use crate::finding::{Finding, Kind, Severity};
use crate::review::{self, ids};

/// What an S-58 result must share with a finding to be a repeat of it.
#[derive(Clone, Copy)]
enum Scope {
    /// Nothing: the finding is about the cell, and the check finds the same fault from another side.
    Cell,
    /// Each of its objects.
    Objects,
}

/// The S-58 checks that restate findings of a kind.
static RESTATED: &[(&Kind, Scope, &[&str])] = &[
    (&derive::COVERAGE_MISSING, Scope::Cell, &["500", "505", "519a", "548a"]),
    (&derive::BUOYAGE_MISSING, Scope::Cell, &["505", "1726"]),
    (&derive::QUALITY_MISSING, Scope::Cell, &["505", "549"]),
    (&geometry::SKIN_FAULT, Scope::Cell, &["42", "519a", "519b"]),
    (&geometry::SKIN_NOT_CUT, Scope::Cell, &["42", "519b"]),
    (&geometry::OUTSIDE_COVERAGE, Scope::Objects, &["500", "544"]),
    (&derive::DATUM_UNKNOWN, Scope::Objects, &["509"]),
    (&derive::DATUM_NOT_IN_S57, Scope::Objects, &["509"]),
    // The header then gives the same stand-in for heights and for depths.
    (&derive::DATUM_UNKNOWN, Scope::Cell, &["1809a", "1809b"]),
    (&mapping::BAD_VALUE, Scope::Objects, &["509"]),
    (&mapping::FOID_REPEATED, Scope::Objects, &["67a"]),
    (&derive::SOUNDING_SHOALER, Scope::Objects, &["1768a", "1768b"]),
    (&derive::ACCURACY_BELOW_ZONE, Scope::Objects, &["1531"]),
    (&files::TEXT_LONG, Scope::Objects, &["1798"]),
];

/// The S-58 checks that restate another, where that has a result too.
static RESTATED_CHECKS: &[(&str, Scope, &[&str])] =
    &[("500", Scope::Objects, &["544"]), ("519a", Scope::Cell, &["42"]), ("519b", Scope::Cell, &["42"])];

/// S-58 Errors that ask one question of different classes or shapes.
static ALIKE_CHECKS: &[&[&str]] = &[
    // The depth of a wreck, an obstruction or a rock disagrees with its EXPSOU and the area that it lies in.
    &[
        "1659a", "1659b", "1660", "1661a", "1661b", "1661c", "1665a", "1665b", "1666", "1667a", "1667b", "1667c",
        "1772a", "1772b", "1774a", "1774b", "1774c",
    ],
    // WATLEV disagrees with the ground.
    &["61a", "61b", "61c", "93a", "93b", "93c", "1783a", "1783b"],
    // A depth lies on both sides of a change of datum.
    &["1512a", "1512b", "1512c"],
];

/// A finding's place among those that are decided together.
pub struct Cause {
    /// The id of them all.
    pub id: String,
    /// It only restates another.
    pub is_folded: bool,
}

/// For each finding its cause, or `None` if it stands alone.
pub fn of(findings: &[&Finding]) -> Vec<Option<Cause>> {
    let own: Vec<_> = findings.iter().map(|finding| own_cause(finding)).collect();
    let mut groups = FxHashMap::<&str, Vec<&Finding>>::default();
    let mut leads = Vec::new();
    for (&finding, id) in findings.iter().zip(&own).filter_map(|(finding, id)| Some((finding, id.as_deref()?))) {
        let group = groups.entry(id).or_default();
        leads.extend(group.is_empty().then_some((finding, id)));
        group.push(finding);
    }
    let restated = |result: &Finding| {
        let check = s58_check(result)?;
        let explains = |&&(lead, id): &&(&Finding, &str)| {
            let by_kind = RESTATED.iter().filter(|rule| rule.0.code == lead.kind.code).map(|rule| (rule.1, rule.2));
            let by_check = RESTATED_CHECKS.iter().filter(|rule| s58_check(lead) == Some(rule.0));
            let mut rules = by_kind.chain(by_check.map(|rule| (rule.1, rule.2)));
            rules.any(|(scope, checks)| checks.contains(&check) && is_within(result, &groups[id], scope))
        };
        leads.iter().find(explains).map(|&(_, id)| id.to_owned())
    };
    let cause = |(finding, own): (&&Finding, &Option<String>)| {
        let folded = own.as_ref().and_then(|_| restated(finding));
        Some(Cause { is_folded: folded.is_some(), id: folded.or_else(|| own.clone())? })
    };
    findings.iter().zip(&own).map(cause).collect()
}

/// Stored decisions hold these ids.
fn own_cause(finding: &Finding) -> Option<String> {
    let kind = finding.kind;
    if kind.severity == Severity::Note || finding.clause == review::CLAUSE || kind.code.starts_with("unsafe-") {
        return None;
    }
    let is = |kinds: &[&Kind]| kinds.iter().any(|other| other.code == kind.code);
    let cause = if is(&[
        &mapping::VALUE_NOT_CONVERTED,
        &mapping::SAFETY_VALUE_LOST,
        &mapping::BAD_VALUE,
        &mapping::EXTRA_VALUE,
    ]) {
        // The attribute.
        finding.key.split(' ').next().unwrap_or_default()
    } else if is(&[
        &edition::EDITION_CHANGE,
        &edition::EDITION_MEANING,
        &edition::SOURCE_DOUBT,
        &edition::SOURCE_UNREAD,
    ]) {
        &finding.key
    } else if kind.code.starts_with("datum-") || kind.code.starts_with("support-file-") {
        // Depths and heights, or texts and pictures, have clauses of their own and one remedy.
        ""
    } else if let Some(checks) = s58_check(finding).and_then(|check| ALIKE_CHECKS.iter().find(|it| it.contains(&check)))
    {
        checks[0]
    } else {
        &finding.clause
    };
    Some(ids::of_cause(kind.code, cause))
}

fn s58_check(finding: &Finding) -> Option<&str> {
    finding.clause.strip_prefix("S-58 ").filter(|_| finding.kind.code.starts_with("s58-"))
}

fn is_within(result: &Finding, group: &[&Finding], scope: Scope) -> bool {
    if matches!(scope, Scope::Cell) {
        return true;
    }
    let objects: FxHashSet<_> = group.iter().flat_map(|finding| &finding.objects).collect();
    !result.objects.is_empty() && result.objects.iter().all(|object| objects.contains(object))
}
