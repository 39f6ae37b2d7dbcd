//! End-to-end tests of the binary. Those marked `ignore` need the reference data in `../shared`.

mod batch;
mod common;
mod compare;
mod editions;
mod extremes;
mod inspect;
mod layers;
mod real_cells;
mod review;
mod signatures;
mod source_checks;
mod updates;
mod validate;
