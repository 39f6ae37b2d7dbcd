//! Makes one S-101 dataset of several that adjoin, as if it had never been in tiles.

mod append;
mod borders;
mod datums;
mod disagreements;
mod dispute;
mod drawing;
mod kin;
mod likeness;
mod merge;
mod provenance;
mod run;
mod seams;

pub use dispute::within;
pub use provenance::{Provenance, Source};
pub use run::{Error, Joined, join};
