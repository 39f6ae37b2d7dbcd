//! Converts IHO S-101 electronic navigational charts to S-57 cells by the rules of S-65 Annex C.

mod batch;
#[doc(hidden)]
pub mod cli;
mod convert;
mod date;
mod decode;
mod identity;
mod inspect;
mod iso8211;
mod mapping;
mod position;
mod profile;
mod publish;
mod report;
mod review;
mod s101;
mod s57;
#[doc(hidden)]
pub mod testing;
mod topology;
mod validate;
