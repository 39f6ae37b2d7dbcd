//! A producer's settings, and the TOML file that holds them.

mod entry;
mod read;
mod settings;
#[cfg(test)]
mod tests;

pub use read::Document;
pub use settings::*;
