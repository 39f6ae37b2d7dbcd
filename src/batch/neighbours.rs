//! Which cells of a run overlap each other, or what is issued.
//!
//! A cell's reports are written before the later cells are known. So it is told of those that are known by then, and is
//! made again at the end if that turns out to be wrong, which in a sound portfolio it never is.

use std::collections::BTreeMap;
use std::sync::{PoisonError, RwLock};

use super::issued::Issued;
use crate::finding::Finding;
use crate::finding::kinds::scheme::CELLS_OVERLAP;
use crate::footprint::{Footprint, Overlap};
use crate::report::Summary;

/// By name, and whether it is the issued cell of that name.
#[derive(Default)]
pub struct Neighbours(RwLock<BTreeMap<(String, bool), Footprint>>);

impl Neighbours {
    pub fn add(&self, cell: &Footprint) {
        self.0.write().unwrap_or_else(PoisonError::into_inner).insert((cell.name.clone(), false), cell.clone());
    }

    pub fn overlaps(&self, cell: &Footprint) -> Vec<Overlap> {
        cell.overlaps(self.0.read().unwrap_or_else(PoisonError::into_inner).values())
    }

    /// Takes these as all the cells of the run, and adds the issued cells nearby that ships will go on holding.
    /// Gives a warning for each of those that cannot be read.
    pub fn settle(&self, cells: &[&Summary], issued: Option<&Issued>) -> Vec<String> {
        let made: BTreeMap<_, _> = cells.iter().map(|&cell| (cell.cell.as_str(), cell)).collect();
        let mut all = self.0.write().unwrap_or_else(PoisonError::into_inner);
        all.retain(|(name, is_issued), _| *is_issued || made.contains_key(name.as_str()));
        let mut warnings = Vec::new();
        let Some(issued) = issued else { return warnings };
        for name in issued.live_cells().filter(|name| made.get(name).is_none_or(|cell| cell.held)) {
            let is_near = |extent| cells.iter().any(|cell| cell.place.footprint.may_overlap(name, extent));
            if all.contains_key(&(name.into(), true)) {
                continue;
            }
            match issued.footprint(name, is_near) {
                Ok(footprint) => all.extend(footprint.map(|footprint| ((name.into(), true), footprint))),
                Err(cause) => warnings.push(format!("the issued cell {name} was not checked for overlaps: {cause}")),
            }
        }
        warnings
    }

    /// The issued cells that were read, and that the run does not make.
    pub fn into_issued(self) -> Vec<Footprint> {
        let all = self.0.into_inner().unwrap_or_else(PoisonError::into_inner);
        let issued = all.iter().filter(|((name, _), _)| !all.contains_key(&(name.clone(), false)));
        issued.map(|(_, footprint)| footprint.clone()).collect()
    }
}

pub fn finding(overlap: &Overlap) -> Finding {
    let finding = Finding::new(&CELLS_OVERLAP, "S-57 UOC 2.1.8", format!("The cell's {}.", overlap.describe()));
    finding.key(overlap.cell.as_str()).at(overlap.position())
}
