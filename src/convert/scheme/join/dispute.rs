//! A place where sources do not fit together, and the cells that must report it.

use rustc_hash::FxHashSet;

use crate::finding::Finding;
use crate::position::Point;
use crate::profile::SchemeCell;
use crate::topology::{Polygon, Rule, overlay};

pub const CLAUSE: &str = "S-57 UOC 2.1.8";

pub struct Dispute {
    /// With no position yet.
    pub finding: Finding,
    pub site: Site,
}

pub enum Site {
    /// It may be a single point.
    Line(Vec<Point>),
    Area(Polygon),
}

/// The findings for one cell. Of those with one key, it has the first that lies within its limits.
pub fn within(disputes: &[Dispute], cell: &SchemeCell) -> Vec<Finding> {
    let (outline, mut seen) = (cell.limits.outline(), FxHashSet::default());
    let mut findings = Vec::new();
    for Dispute { finding, site } in disputes {
        let sameness = (finding.kind.code, &finding.key, &finding.sources);
        let position = match site {
            _ if seen.contains(&sameness) => None,
            Site::Line(line) => outline.meets(line),
            Site::Area(area) => overlay(std::slice::from_ref(area), &cell.limits.areas, Rule::Intersection)
                .iter()
                .find_map(Polygon::interior_point),
        };
        if let Some(position) = position {
            seen.insert(sameness);
            findings.push(finding.clone().at(position));
        }
    }
    findings
}
