//! Passes that derive objects from where features lie: coverage, datums, quality and labels.

mod accuracy;
mod coastline;
mod coverage;
mod dangers;
mod datum;
mod depth;
mod exposition;
mod header;
mod jurisdiction;
mod layers;
mod name;
mod object_datum;
mod objects;
mod outline;
mod purpose;
mod quality;
mod quality_fill;
mod quality_layers;
mod repeats;
mod scale;
mod seabed;
#[cfg(test)]
mod tests;

pub use datum::is_usual_datum;
pub use header::{cell_agency, header};
pub use name::{HeaderError, cell_code, cell_name, former_producers, former_purpose};

pub use outline::is_sliver;

use super::Draft;
use crate::finding::kinds::derive as kinds;
use crate::finding::{Finding, Kind};
use crate::s57::{Attr, Class};

/// Coverage, scale and datums. Runs before anything is cut into the Skin of the Earth.
pub fn meta(draft: &mut Draft) {
    coverage::run(draft);
    datum::run(draft);
    check_buoyage(draft, "The dataset has no Navigational System of Marks");
}

/// Objects and values that depend on what lies beneath. Runs once every shape is final.
pub fn overlays(draft: &mut Draft) {
    quality::run(draft);
    jurisdiction::merge_disputes(draft);
    jurisdiction::remove_harbour_districts(draft);
    coastline::run(draft);
    dangers::run(draft);
    depth::set_exposition(draft);
    exposition::of_dangers(draft);
    depth::show_dredged_depths(draft);
    accuracy::run(draft);
    repeats::remove(draft);
}

/// What [`meta_of_part`] says of each cell that is cut from a chart, in place of what was said of the chart.
pub const SAID_OF_EACH_PART: [&Kind; 2] = [&kinds::QUALITY_MISSING, &kinds::BUOYAGE_MISSING];

/// The meta objects that every cell needs (S-58 505), for one that is cut from the `whole`.
pub fn meta_of_part(draft: &mut Draft, whole: &Draft) {
    quality_fill::of_part(draft, whole.findings.iter().any(|(finding, _)| finding.kind == &kinds::QUALITY_MISSING));
    check_buoyage(draft, "The source has no Navigational System of Marks within the cell's limits");
}

/// The system of marks decides which side to pass a buoy, so it is never guessed.
fn check_buoyage(draft: &mut Draft, cause: &str) {
    if !draft.live().any(|(_, object)| object.class == Class::M_NSYS && object.attributes.get(Attr::MARSYS).is_some()) {
        let message = format!("{cause}, so no M_NSYS gives the cell's buoyage system.");
        draft.raise(Finding::new(&kinds::BUOYAGE_MISSING, "S-58 505", message));
    }
}
