//! Bringing a dataset of any edition to the Edition 2.0 model.

use super::{Concern, Dataset, Remark};
use crate::report::Finding;
use crate::report::kinds::edition::{SOURCE_DOUBT, SOURCE_IRREGULARITY};

/// What an upgrade took out of a dataset, for the ledger, and what it has to report.
#[derive(Debug, Default)]
pub struct Upgrade {
    pub findings: Vec<Finding>,
    pub values_converted: usize,
    pub values_dropped: usize,
    pub features_converted: usize,
    pub features_dropped: usize,
}

/// Also reports the reader's remarks.
pub fn upgrade(dataset: &mut Dataset) -> Upgrade {
    Upgrade { findings: dataset.remarks.0.iter().map(finding).collect(), ..Upgrade::default() }
}

fn finding(Remark { concern, topic, message, cases }: &Remark) -> Finding {
    let kind = match concern {
        Concern::Harmless => &SOURCE_IRREGULARITY,
        Concern::Doubtful => &SOURCE_DOUBT,
    };
    let message = if *cases > 1 { format!("{message} There are {cases} such cases.") } else { message.clone() };
    Finding::new(kind, "S-101 Annex B", message).key(topic.clone())
}
