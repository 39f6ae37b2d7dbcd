//! One cell from source files to the S-57 files to issue: base, updates, re-issue or cancellation.
//!
//! A state of the source is converted afresh, and an update is its difference from what ships hold. So whatever the
//! conversion derives follows its source, and the S-57 already issued is all the state there is.
//!
//! `mirror` gives the S-57 the numbers of its source. `own` counts for itself, and needs only a converted cell.

mod admission;
mod blame;
mod changes;
mod comparison;
mod edition;
mod error;
mod horizon;
mod identity;
mod issued;
mod job;
mod listing;
mod mirror;
mod own;
mod part;
mod published;
mod run;
mod scheme;
mod series;
mod shortfall;
mod source;
mod stamp;
mod support;

pub use admission::admit;
pub use error::Error;
pub use horizon::{dates_that_matter, is_of_the_day};
pub use job::{Archive, Delivery, File, Job, Request};
pub use published::{Output, Published};
pub use run::run;
pub use scheme::{SchemeJob, run_scheme};
pub use stamp::Stamp;
