//! S-65 Annex C as tests: its worked examples and its Table A-1. Every expected value is the standard's,
//! but for the departures that `docs/conformance.md` lists.

mod aids;
mod formatted;
mod objects;
mod table_a1;
mod texts;

use crate::convert::testing::Chart;
