//! Many cells at once: finding the inputs, converting them in parallel, and writing the output safely.

mod archive;
mod cache;
mod catalogues;
mod cell;
mod config;
mod digest;
mod disk;
mod error;
mod file;
mod gather;
mod inputs;
mod issue;
mod issued;
mod library;
mod limits;
mod names;
mod output;
mod product;
mod run;
mod sequence;
mod source;
#[cfg(test)]
mod tests;
mod tree;
mod walk;
mod wildcards;
mod wording;

pub use archive::unzip;
pub use config::{Config, Format};
pub use disk::read_file;
pub use issue::{Recorded, issue};
pub use names::{ENC_ROOT, REPORTS, has_extension, has_name, is_hidden, update_number};
pub use run::{Event, Finished, run};
pub use tree::Tree;
pub use wildcards::expand;
pub use wording::{count, some};
