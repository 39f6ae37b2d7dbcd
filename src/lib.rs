//! Converts IHO S-101 electronic navigational charts to S-57 cells by the rules of S-65 Annex C.
//!
//! The output needs the producer's review before it is used for navigation. Exchange sets, updates, reports and
//! decisions are the work of the `s101-to-s57` command.
//!
//! ```
//! use s101_to_s57::{Converter, Severity};
//!
//! let source = std::fs::read("samples/101AA00HARBR.000")?;
//! let conversion = Converter::new().date("20260601")?.convert("101AA00HARBR.000", &source)?;
//!
//! assert_eq!(conversion.file_name, "AA5HARBR.000");
//! let actions: Vec<_> = conversion.findings.iter().filter(|finding| finding.severity == Severity::Action).collect();
//! assert_eq!((actions[0].code.as_str(), actions[0].clause.as_str()), ("safety-value-lost", "14.4"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod api;
mod batch;
mod box_index;
#[doc(hidden)]
pub mod cli;
mod compare;
mod convert;
mod date;
mod decode;
mod finding;
mod footprint;
mod identify;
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
mod shared_slice;
mod spare_core;
#[doc(hidden)]
pub mod testing;
mod text;
mod topology;
mod validate;

pub use api::{Conversion, Converter, Difference, Error, Finding, compare};
pub use compare::Verdict as DifferenceKind;
pub use finding::Severity;
