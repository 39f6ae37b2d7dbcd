//! How the cell that ships hold differs from the latest conversion, as a mariner would see it.

use std::collections::BTreeMap;

use crate::compare::{Chart, Comparison, DATES, Difference, Verdict, compare};
use crate::convert::Converted;
use crate::date::Date;
use crate::finding::kinds::update::{CELL_TAKEN_OVER, ISSUED_UNSAFE, TAKE_OVER_CHANGES, TAKE_OVER_LESS_SAFE};
use crate::finding::{Finding, Kind};
use crate::s57::Cell;

const CLAUSE: &str = "Comparison";
/// How many unsafe differences of one sort get a finding each, and how many of any sort one finding spells out.
const LISTED: usize = 20;

/// What changes when a new edition replaces a cell that was made otherwise.
pub fn take_over(issued: &Cell, fresh: &Converted, date: Date) -> Vec<Finding> {
    let charts = [chart(issued, "the issued cell"), chart(&fresh.cell, "the new edition")];
    let mut comparison = compare(&charts[..1], &charts[1..], date);
    comparison.demand_whole();
    let (edition, update) = (issued.header.edition, issued.header.update);
    let opening = format!("The issued edition {edition}, update {update} was made by another tool or from other data.");
    if !comparison.overlaps {
        return vec![Finding::new(
            &TAKE_OVER_LESS_SAFE,
            CLAUSE,
            format!("{opening} The new edition covers none of it."),
        )];
    }
    let [worse, cautious, other] =
        [Verdict::Unsafe, Verdict::Cautious, Verdict::Other].map(|verdict| comparison.count(verdict));
    let message = format!(
        "{opening} Differences of the new edition: {worse} less safe, {cautious} more cautious and {other} other."
    );
    let kind = |verdict| Some(if verdict == Verdict::Unsafe { &TAKE_OVER_LESS_SAFE } else { &TAKE_OVER_CHANGES });
    [vec![Finding::new(&CELL_TAKEN_OVER, CLAUSE, message)], findings(&comparison, fresh, 1, kind)].concat()
}

/// Where ships are less safe than the latest conversion would make them.
pub fn waiting(issued: &Cell, fresh: &Converted, date: Date) -> Vec<Finding> {
    let charts = [chart(&fresh.cell, "today's conversion"), chart(issued, "the issued cell")];
    let mut comparison = compare(&charts[..1], &charts[1..], date);
    comparison.demand_whole();
    if !comparison.overlaps && !fresh.cell.features.is_empty() {
        return vec![Finding::new(&ISSUED_UNSAFE, CLAUSE, "The issued cell covers none of what its source does.")];
    }
    findings(&comparison, fresh, 0, |verdict| (verdict == Verdict::Unsafe).then_some(&ISSUED_UNSAFE))
}

/// A difference's sentence without the next day on which it shows, so that an acceptance outlasts the night.
pub fn timeless(difference: &Difference) -> &str {
    let parts = difference.sentence.rsplit_once(" On ").filter(|_| difference.property == DATES);
    parts.filter(|(_, day)| day.starts_with(|c: char| c.is_ascii_digit())).map_or(&difference.sentence, |it| it.0)
}

fn chart(cell: &Cell, label: &'static str) -> Chart {
    let mut chart = Chart::from_s57(cell);
    chart.label = label;
    chart
}

/// `side` says which of the two compared is `fresh`.
fn findings(
    comparison: &Comparison,
    fresh: &Converted,
    side: usize,
    kind: impl Fn(Verdict) -> Option<&'static Kind>,
) -> Vec<Finding> {
    let mut sorts = BTreeMap::<_, Vec<&Difference>>::new();
    comparison
        .differences
        .iter()
        .for_each(|it| sorts.entry((it.verdict, it.subject, it.property)).or_default().push(it));
    let mut findings = Vec::new();
    for ((verdict, subject, property), all) in sorts {
        let Some(kind) = kind(verdict) else { continue };
        let (alone, together) = all.split_at(if verdict == Verdict::Unsafe { LISTED.min(all.len()) } else { 0 });
        for group in alone.chunks(1).chain([together]).filter(|group| !group.is_empty()) {
            let mut sentences: Vec<_> = group.iter().take(LISTED).map(|it| timeless(it)).collect();
            sentences.dedup();
            let (key, message) = match group {
                [only] => (format!("{} {}", only.position.x, only.position.y), timeless(only).into()),
                _ => {
                    (verdict.to_string(), format!("In {} places, such as these. {}", group.len(), sentences.join(" ")))
                }
            };
            let mut finding =
                Finding::new(kind, CLAUSE, message).key(format!("{subject} {property} {key}")).at(group[0].position);
            let objects = group.iter().filter_map(|it| fresh.cell.features.get(it.origins[side].as_ref()?.feature));
            finding.objects = objects.map(|object| (object.class, object.foid)).collect();
            finding.objects.sort_unstable();
            finding.objects.dedup();
            let seen = group.iter().filter(|_| verdict == Verdict::Unsafe && group.len() > 1);
            findings
                .push(finding.showing(seen.map(|it| format!("{} {} {}", timeless(it), it.position.x, it.position.y))));
        }
    }
    findings
}
