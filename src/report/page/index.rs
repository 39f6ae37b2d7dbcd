//! `index.html`: a batch at a glance.

use std::cmp::Reverse;

use askama::Template;
use serde_json::json;

use super::map::Map;
use crate::finding::kinds;
use crate::report::{Batch, Counts, Summary, json, wording};
use crate::review::VERSION;

const MODULES: &[&str] = &[
    include_str!("../../../web/src/dom.js"),
    include_str!("../../../web/src/wording.js"),
    include_str!("../../../web/src/record.js"),
    include_str!("../../../web/src/controls.js"),
    include_str!("../../../web/src/kinds.js"),
    include_str!("../../../web/src/map.js"),
    include_str!("../../../web/src/index.js"),
];

#[derive(Template)]
#[template(path = "index.html")]
struct IndexPage<'a> {
    batch: &'a Batch<'a>,
    /// Those that need most work first.
    cells: Vec<&'a Summary>,
    open: Counts,
    /// Cells with nothing open, and nothing wrong that was accepted.
    ready: usize,
    /// Cells with a Critical result or an unsafe difference, accepted or not.
    unsound: usize,
    data: String,
    /// Cells that have decisions but were not converted.
    unused: Vec<String>,
}

impl IndexPage<'_> {
    /// The last five numbers of a row, each with its style.
    fn counts(&self, cell: &Summary) -> [(usize, &'static str); 5] {
        let Counts { action, check, note } = cell.open;
        [(cell.objects, ""), (action, "action"), (check, "check"), (note, ""), (cell.accepted, "")]
    }

    fn map(&self) -> Option<Map> {
        Map::new(self.batch, |cell| self.state(cell))
    }

    /// The rank to sort by, the style and the wording.
    fn state(&self, cell: &Summary) -> (u8, &'static str, &'static str) {
        match cell.open {
            _ if cell.held => (0, "action", "Held"),
            Counts { action: 1.., .. } => (1, "action", "Needs action"),
            Counts { check: 1.., .. } => (2, "check", "To check"),
            _ if !cell.state.is_sound() => (2, "note", "Nothing open"),
            _ => (3, "accepted", "Ready"),
        }
    }
}

pub fn index(batch: &Batch) -> Vec<u8> {
    let mut cells: Vec<_> = batch.cells.iter().collect();
    cells.sort_by_key(|&cell| (Reverse(cell.open.action), Reverse(cell.open.check), cell.state.is_sound(), &cell.cell));
    let mut open = Counts::default();
    cells.iter().for_each(|cell| open += cell.open);
    let ready = cells.iter().filter(|cell| cell.open.action + cell.open.check == 0 && cell.state.is_sound()).count();
    let unsound = cells.iter().filter(|cell| cell.state.critical + cell.state.unsafe_differences > 0).count();
    let unused = batch.decisions.unused(batch.cells.iter().map(Summary::names));
    IndexPage { batch, cells, open, ready, unsound, data: data(batch), unused }.to_string().into_bytes()
}

/// What the script needs to list and decide the open findings: `Portfolio` in `web/src/types.d.ts`.
fn data(batch: &Batch) -> String {
    let cell = |cell: &Summary| json!({ "cell": cell.cell, "dataset": cell.dataset, "questions": cell.questions });
    let kinds = kinds::all().map(|kind| (kind.code.into(), json!({ "title": kind.title, "advice": kind.advice })));
    let standing: Vec<_> = batch.decisions.standing().into_values().collect();
    let mut carried = batch.decisions.carried("", "");
    carried.iter_mut().for_each(|carried| carried.retain(|decision| !decision.is_for_every_cell()));
    let data = json!({
        "version": VERSION,
        "kinds": serde_json::Map::from_iter(kinds),
        "cells": batch.cells.iter().map(cell).collect::<Vec<_>>(),
        "decisions": standing,
        "carried": carried,
    });
    let (mut bytes, mut guarded) = (Vec::new(), Vec::new());
    json::write(&mut bytes, &data);
    super::write_data(&mut guarded, &bytes);
    String::from_utf8_lossy(&guarded).into_owned()
}
