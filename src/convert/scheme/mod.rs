//! S-57 cells with limits of their own.
//!
//! Sources are joined as S-101, before anything is derived, so they convert as one chart would. That chart is cut once
//! every object is final, so nothing differs from one side of a border to the other.

mod cell;
mod corrections;
mod cut;
mod division;
mod excerpt;
mod join;
mod outside;
mod owner;
mod run;
mod share;
#[cfg(test)]
mod tests;

pub use division::division;
pub use run::{Cells, Error, convert};
