//! The products of earlier runs, kept so that a cell is converted again only when something that it depends on changes.
//!
//! What is known before a conversion goes into its key. What it asks for on the way is noted, and asked for again before
//! its product is used. A file that is absent, damaged or out of date only costs a conversion.

mod entry;
mod questions;
mod scheme;
mod store;

pub use store::Cache;
