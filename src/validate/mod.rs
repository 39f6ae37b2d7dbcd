//! The checks of IHO S-58, run on the bytes of S-57 files. `s158` has those of S-101 files.
//!
//! `file` reads and checks each file alone, `replay` applies the updates, `chart` resolves the geometry with the help
//! of `plane`, and `rules` checks the result. `exchange` adds the checks of a whole exchange set.

mod cell;
mod chart;
mod check;
mod exchange;
mod fault;
mod file;
mod findings;
mod grading;
mod outline;
mod output;
mod overlap;
mod plane;
mod presence;
mod replay;
mod rules;
pub mod s158;
mod subject;
#[cfg(test)]
pub mod tests;

pub use cell::{Error, Verdict, cell};
pub use check::{Check, Level};
pub use exchange::{ExchangeSet, Store, cells};
pub use fault::Fault;
use fault::Faults;
pub use findings::findings;
pub use output::Outcome;
pub use overlap::check_overlaps;
