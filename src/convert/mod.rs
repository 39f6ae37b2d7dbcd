//! The conversion of one S-101 dataset to one S-57 cell, as a short list of passes over a draft.

pub mod derive;
mod draft;
mod geometry;
mod object;
pub mod support;

pub use draft::Draft;
pub use object::{Object, ObjectId, Step};
