//! What a cell of a scheme is judged against: its sources as they were delivered, not as they were joined or cut.

use std::sync::{Arc, OnceLock};

use rustc_hash::FxHashMap;

use crate::compare::{self, Chart, Comparison};
use crate::date::Date;
use crate::footprint::Footprint;
use crate::s101::Dataset;
use crate::topology::Polygon;
use crate::validate::s158::SourceFaults;

/// Shared by the cells that are converted together.
pub struct Sources {
    /// In the Edition 2.0 model.
    pub datasets: Vec<Dataset>,
    pub footprints: Vec<Footprint>,
    pub faults: SourceFaults,
    charts: OnceLock<Vec<Chart>>,
}

impl Sources {
    pub fn new(datasets: Vec<Dataset>, footprints: Vec<Footprint>) -> Self {
        Self { datasets, footprints, faults: SourceFaults::default(), charts: OnceLock::new() }
    }
}

pub struct Part {
    pub sources: Arc<Sources>,
    pub limits: Polygon,
}

impl Part {
    /// The differences point to the features of `excerpt`, where it has them beyond doubt.
    pub fn compare(&self, cell: Chart, excerpt: &Dataset, date: Date) -> Comparison {
        let Sources { datasets, charts, .. } = &*self.sources;
        let charts = charts.get_or_init(|| datasets.iter().map(|dataset| Chart::from_s101(dataset, date)).collect());
        let mut comparison = compare::compare_part(charts, &[cell], &self.limits, date);
        let mut indexes = FxHashMap::default();
        for (index, feature) in excerpt.features.iter().enumerate().filter(|_| !comparison.differences.is_empty()) {
            indexes.entry(feature.foid).and_modify(|only| *only = None).or_insert(Some(index));
        }
        for origin in comparison.differences.iter_mut().map(|difference| &mut difference.origins[0]) {
            *origin = origin.take().and_then(|it| Some(compare::Origin { feature: (*indexes.get(&it.foid)?)?, ..it }));
        }
        comparison
    }
}
