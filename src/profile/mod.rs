//! A producer's settings, and the TOML file that holds them.

mod coverage;
mod entry;
mod read;
mod scheme;
mod settings;
#[cfg(test)]
mod tests;

pub use coverage::read_limits;
pub use read::Document;
pub use settings::*;
