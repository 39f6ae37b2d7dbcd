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
mod neighbours;
mod output;
mod product;
mod run;
mod scheme;
mod sequence;
mod sets;
mod source;
mod task;
#[cfg(test)]
mod tests;
mod tree;
mod walk;
mod wildcards;
mod wording;
mod work;

pub use archive::unzip;
pub use config::{Config, Format};
pub use disk::read_file;
pub use issue::{Recorded, issue};
pub use names::{ENC_ROOT, REPORTS, has_extension, has_name, is_hidden, update_number};
pub use run::{Finished, run};
pub use tree::Tree;
pub use wildcards::expand;
pub use wording::{count, some};
pub use work::Event;
