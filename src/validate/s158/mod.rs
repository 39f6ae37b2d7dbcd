//! The checks of IHO S-158:101 and S-158:100, run on the bytes of S-101 files.
//!
//! `file` checks how each file is encoded, and `rules` checks the dataset that the reader then makes of it, with the
//! geometry of the S-58 checks through `shapes`. `exchange` adds the checks of a whole exchange set, and `cause`
//! runs a few rules on the source of a conversion.

mod cause;
mod cell;
mod check;
mod exchange;
mod faults;
mod file;
mod rules;
mod shapes;
#[cfg(test)]
mod tests;
mod twins;
mod vocabulary;

pub use cause::{Causes, Delivered, SourceFaults};
pub use cell::{Options, cells, is_s101};
pub use exchange::{ExchangeSet, ROOT};
pub use faults::Named;
