//! `index.html`: a batch at a glance.

use std::cmp::Reverse;

use askama::Template;

use crate::report::{Batch, Counts, Summary, wording};

const MODULES: &[&str] = &[include_str!("../../../web/src/dom.js"), include_str!("../../../web/src/index.js")];

#[derive(Template)]
#[template(path = "index.html")]
struct IndexPage<'a> {
    batch: &'a Batch<'a>,
    /// Those that need most work first.
    cells: Vec<&'a Summary>,
    open: Counts,
    reviewed: usize,
    /// Cells that have decisions but were not converted.
    unused: Vec<String>,
}

impl IndexPage<'_> {
    /// The last five numbers of a row, each with its style.
    fn counts(&self, cell: &Summary) -> [(usize, &'static str); 5] {
        let Counts { action, check, note } = cell.open;
        [(cell.objects, ""), (action, "action"), (check, "check"), (note, ""), (cell.accepted, "")]
    }

    /// The rank to sort by, the style and the wording.
    fn state(&self, cell: &Summary) -> (u8, &'static str, &'static str) {
        match cell.open {
            _ if cell.held => (0, "action", "Held"),
            Counts { action: 1.., .. } => (1, "action", "Needs action"),
            Counts { check: 1.., .. } => (2, "check", "To check"),
            _ => (3, "accepted", "Nothing open"),
        }
    }
}

pub fn index(batch: &Batch) -> Vec<u8> {
    let mut cells: Vec<_> = batch.cells.iter().collect();
    cells.sort_by_key(|&cell| (Reverse(cell.open.action), Reverse(cell.open.check), &cell.cell));
    let mut open = Counts::default();
    cells.iter().for_each(|cell| open += cell.open);
    let reviewed = cells.iter().filter(|cell| cell.open.action + cell.open.check == 0).count();
    IndexPage { batch, cells, open, reviewed, unused: batch.decisions.unused(batch.cells.iter().map(Summary::names)) }
        .to_string()
        .into_bytes()
}
