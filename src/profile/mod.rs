//! A producer's settings.

mod settings;

pub use settings::*;
