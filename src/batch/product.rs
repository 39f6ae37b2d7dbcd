//! All that converting one cell gives, before any of it is in the output folder.

use super::config::{Config, Format};
use super::neighbours::{self, Neighbours};
use crate::publish::{Output, Published, is_of_the_day};
use crate::report::{CellReport, Chart, Checksum, Place, Subject, Summary};
use crate::review::Decisions;
use crate::spare_core;

#[derive(Default)]
pub struct Product {
    pub summary: Summary,
    /// For the cell's folder in the exchange set.
    pub files: Vec<Output>,
    /// One for each of the run's formats, in their order.
    pub reports: Vec<Vec<u8>>,
    /// Whether its findings hold only for the date of conversion.
    pub is_of_the_day: bool,
}

impl Product {
    /// Checks a cell and makes its reports.
    pub fn new(mut published: Published, config: &Config, decisions: &Decisions, neighbours: &Neighbours) -> Self {
        let validation = || if config.validate { published.validation() } else { Vec::new() };
        let converted = &published.converted;
        let chart = || {
            config
                .reports
                .contains(&Format::Html)
                .then(|| Chart::new(&converted.source, &converted.cell, &converted.origins))
        };
        let checksums = || published.files.iter().map(|file| Checksum::of(&file.name, &file.bytes)).collect();
        let shortfalls = || if config.validate { published.shortfalls() } else { None };
        let (checks, (chart, checksums, shortfalls)) =
            spare_core::join(validation, || (chart(), checksums(), shortfalls()));
        let unsafe_differences = shortfalls.as_ref().map(Vec::len);
        let is_of_the_day = is_of_the_day(&published.converted.findings, shortfalls.as_deref().unwrap_or_default());
        published.record(checks, shortfalls.unwrap_or_default());
        let footprint = published.footprint();
        let place =
            Place { overlaps: neighbours.overlaps(&footprint), footprint, sources: published.source_footprints() };
        published.converted.findings.extend(place.overlaps.iter().map(neighbours::finding));
        let files = std::mem::take(&mut published.files);
        let subject = Subject { is_verified: config.roots.is_some(), ..published.subject() };
        let report = CellReport::new(subject, decisions).covering(checksums, config.validate, unsafe_differences);
        let write = |format: &Format| match (format, &chart) {
            (Format::Html, Some(chart)) => report.html(chart),
            (Format::Csv, _) => report.csv(),
            _ => report.json(),
        };
        let (reports, summary) = (config.reports.iter().map(write).collect(), report.summary());
        drop(report);
        spare_core::offer(move || drop(published));
        Self { summary: Summary { place, ..summary }, files, reports, is_of_the_day }
    }
}
