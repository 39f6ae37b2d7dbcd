//! The chart pages of `compare --report`.

use std::fs;
use std::path::Path;

use anyhow::Context;
use rustc_hash::FxHashMap;

use crate::compare::{Compared, Difference};
use crate::date::Date;
use crate::finding::Ledger;
use crate::report::{CellReport, Chart, Subject};
use crate::review::Decisions;
use crate::s57::{Cell, Shapes};
use crate::s101::Dataset;

#[derive(Default)]
pub struct Pages {
    pub sources: Vec<Dataset>,
    pub cells: Vec<Cell>,
}

impl Pages {
    /// One page for each cell that has a source.
    pub fn write(&self, all: &[Compared], folder: &Path, date: Date) -> anyhow::Result<()> {
        fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))?;
        let sources: FxHashMap<_, _> = self.sources.iter().map(|source| (&source.header.name, source)).collect();
        let cells: FxHashMap<_, _> = self.cells.iter().map(|cell| (&cell.header.name, cell)).collect();
        for Compared { names: [own_sources, own_cells], comparison } in all {
            let Some(source) = own_sources.first().and_then(|name| sources.get(name)) else { continue };
            for cell in own_cells.iter().filter_map(|name| cells.get(name)) {
                let extent = Shapes::new(cell).cell_extent();
                let is_here = |it: &&Difference| match &it.origins[1] {
                    Some(origin) => origin.chart == cell.header.name,
                    None => own_cells.len() == 1 || extent.is_some_and(|extent| extent.contains(it.position)),
                };
                // The name comes from inside a file, and must not lead out of the folder.
                let stem = cell.header.name.split('.').next().unwrap_or_default();
                let path = folder.join(stem.replace(|it: char| !it.is_ascii_alphanumeric(), "_") + ".compare.html");
                let page = page(source, cell, comparison.differences.iter().filter(is_here), date);
                fs::write(&path, page).with_context(|| format!("cannot write {}", path.display()))?;
            }
        }
        Ok(())
    }
}

fn page<'a>(source: &Dataset, cell: &Cell, differences: impl Iterator<Item = &'a Difference>, date: Date) -> Vec<u8> {
    let by_foid: FxHashMap<_, _> = source.features.iter().enumerate().map(|(at, feature)| (feature.foid, at)).collect();
    let mut origins: Vec<_> = cell.features.iter().filter_map(|it| Some((it.foid, *by_foid.get(&it.foid)?))).collect();
    let mut findings = Vec::new();
    for difference in differences {
        let ([feature, object], mut finding) = (&difference.origins, difference.finding());
        let feature = feature.as_ref().filter(|origin| origin.chart == source.header.name).map(|origin| origin.feature);
        let object = object.as_ref().and_then(|origin| cell.features.get(origin.feature));
        finding.sources.extend(feature);
        finding.objects.extend(object.map(|object| (object.class, object.foid)));
        origins.extend(object.map(|object| object.foid).zip(feature));
        findings.push(finding);
    }
    let subject = Subject {
        is_verified: false,
        source_file: &source.header.name,
        source,
        cell,
        origins: &origins,
        findings: &findings,
        ledger: Ledger::default(),
        updates: &[],
        cancelled: false,
        date,
    };
    let unsafe_count = findings.iter().filter(|finding| finding.is_unsafe).count();
    let (decisions, chart) = (Decisions::default(), Chart::new(source, cell, &origins));
    CellReport::new(subject, &decisions).covering(Vec::new(), false, Some(unsafe_count)).comparison_html(&chart)
}
