//! What only tests, samples and benchmarks need. The product never writes S-101.

pub(super) mod write;

pub use write::write_cancellation;
pub use write::{write, write_update};
