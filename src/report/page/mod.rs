//! The HTML reports: single files that open from disk. A cell's page is its data as JSON, and a script that shows it.

mod catalogue;
mod chart;
mod data;
mod geometry;
mod index;
mod map;

use askama::Template;

pub use self::chart::Chart;
pub use self::index::index;
use super::{CellReport, Checksum, Subject, Summary, json, wording};
use crate::finding::Tally;

const STYLE: &str = include_str!("../../../web/src/base.css");
const CELL_STYLE: &str = include_str!("../../../web/src/cell.css");

/// The modules of a cell's page, each after those that it imports.
const CELL_MODULES: &[&str] = &[
    include_str!("../../../web/src/dom.js"),
    include_str!("../../../web/src/wording.js"),
    include_str!("../../../web/src/geometry.js"),
    include_str!("../../../web/src/record.js"),
    include_str!("../../../web/src/model.js"),
    include_str!("../../../web/src/controls.js"),
    include_str!("../../../web/src/decisions.js"),
    include_str!("../../../web/src/symbols.js"),
    include_str!("../../../web/src/portrayal.js"),
    include_str!("../../../web/src/overlay.js"),
    include_str!("../../../web/src/chart.js"),
    include_str!("../../../web/src/state.js"),
    include_str!("../../../web/src/correction.js"),
    include_str!("../../../web/src/comparison.js"),
    include_str!("../../../web/src/deciding.js"),
    include_str!("../../../web/src/detail.js"),
    include_str!("../../../web/src/list.js"),
    include_str!("../../../web/src/cell.js"),
];

/// The page up to its data.
#[derive(Template)]
#[template(path = "cell.html")]
struct CellPage<'a> {
    cell: Summary,
    subject: Subject<'a>,
    files: &'a [Checksum],
    tallies: [(&'static str, Tally); 2],
    /// The cell was only compared, and may be any tool's.
    is_comparison: bool,
}

impl CellReport<'_> {
    pub fn html(&self, chart: &Chart) -> Vec<u8> {
        self.page(chart, false)
    }

    /// The page of a cell that was not converted here, so has no ledger and no index.
    pub fn comparison_html(&self, chart: &Chart) -> Vec<u8> {
        self.page(chart, true)
    }

    fn page(&self, chart: &Chart, is_comparison: bool) -> Vec<u8> {
        let mut data = Vec::new();
        json::write(&mut data, &data::Data::new(self));
        // Two JSON objects become one.
        data.pop();
        data.push(b',');
        let ledger = self.subject.ledger;
        let tallies = [("Features", ledger.features), ("Attribute values", ledger.values)];
        let mut page =
            CellPage { cell: self.outline(), subject: self.subject, files: &self.files, tallies, is_comparison }
                .to_string()
                .into_bytes();
        page.reserve(data.len() + chart.0.len() + 100_000);
        page.extend(b"\n<script type=\"application/json\" id=\"data\">");
        write_data(&mut page, &data);
        write_data(&mut page, &chart.0[1..]);
        page.extend(format!("</script>\n<script type=\"module\">\n{}</script>\n", script(CELL_MODULES)).bytes());
        page
    }
}

/// With no `<` in it, no text of the source can end the element or open a comment.
fn write_data(page: &mut Vec<u8>, data: &[u8]) {
    let mut from = 0;
    for at in memchr::memchr_iter(b'<', data) {
        page.extend(&data[from..at]);
        page.extend(b"\\u003c");
        from = at + 1;
    }
    page.extend(&data[from..]);
}

/// Joins modules into one, since a page opened from disk may not import any.
fn script(modules: &[&str]) -> String {
    let statements = modules.iter().flat_map(|module| module.split_inclusive(";\n"));
    statements.filter(|statement| !statement.lines().any(|line| line.starts_with("import "))).collect()
}
