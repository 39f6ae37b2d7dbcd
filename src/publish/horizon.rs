//! The dates at which the same source starts to give another result.

use std::collections::BTreeSet;

use super::job::Delivery;
use super::source::Source;
use crate::date::Date;
use crate::finding::Finding;
use crate::finding::kinds::update::{CELL_TAKEN_OVER, ISSUED_DIFFERS};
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

/// Whether a finding may read otherwise tomorrow: a comparison names the next day on which two charts differ, and
/// passes over what has ended in an issued cell, whose dates are not the source's.
pub fn is_of_the_day(finding: &Finding) -> bool {
    [&ISSUED_DIFFERS, &CELL_TAKEN_OVER].contains(&finding.kind)
        || (finding.clause == "Comparison" && finding.message.contains("On "))
}

fn gather(attributes: &[Attribute], dates: &mut BTreeSet<String>) {
    for attribute in attributes {
        gather(attribute.children(), dates);
        if attribute.code.contains("date") || attribute.code.contains("Date") {
            dates.extend(fixed_date(attribute.text()).map(String::from));
        }
    }
}
