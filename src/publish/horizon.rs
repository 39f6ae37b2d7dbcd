//! The dates at which the same source starts to give another result.

use std::collections::BTreeSet;

use super::job::Delivery;
use super::shortfall::Shortfall;
use super::source::Source;
use crate::date::Date;
use crate::finding::Finding;
use crate::finding::kinds::update::{CELL_TAKEN_OVER, ISSUED_DIFFERS, ISSUED_UNSAFE};
use crate::mapping::fixed_date;
use crate::s101::Attribute;

/// Dates, months and years. Two dates of conversion that stand alike to each of them give the same cell and findings.
pub fn dates_that_matter<'a>(files: impl IntoIterator<Item = &'a Delivery>, today: Date) -> BTreeSet<String> {
    let mut dates = BTreeSet::new();
    let mut files = files.into_iter().cloned();
    let Some(Ok(mut source)) = files.next().map(|base| Source::open(base, files.collect())) else { return dates };
    loop {
        let dataset = &source.dataset;
        let features = dataset.features.iter().map(|feature| &feature.attributes);
        features
            .chain(dataset.information.values().map(|it| &it.attributes))
            .for_each(|attributes| gather(attributes, &mut dates));
        let links = dataset.features.iter().flat_map(|feature| feature.associations.iter().chain(&feature.information));
        links.for_each(|link| gather(&link.attributes, &mut dates));
        if dataset.header.reference_date.trim().parse::<Date>().is_err() {
            dates.insert(today.to_string());
        }
        if !source.advance().is_ok_and(|more| more) {
            return dates;
        }
    }
}

/// Whether the findings may be otherwise tomorrow. A comparison passes over what has ended, and the dates of an issued
/// cell are not those of the source. As days pass it finds no more, so one that found nothing stands.
pub fn is_of_the_day(findings: &[Finding], shortfalls: &[Shortfall]) -> bool {
    let has = |kind| findings.iter().any(|finding| finding.kind == kind);
    has(&CELL_TAKEN_OVER)
        || has(&ISSUED_UNSAFE)
        || (has(&ISSUED_DIFFERS) && !shortfalls.is_empty())
        || shortfalls.iter().any(Shortfall::is_of_the_day)
}

fn gather(attributes: &[Attribute], dates: &mut BTreeSet<String>) {
    for attribute in attributes {
        gather(attribute.children(), dates);
        if attribute.code.contains("date") || attribute.code.contains("Date") {
            dates.extend(fixed_date(attribute.text()).map(String::from));
        }
    }
}
