//! One cell from source files to the S-57 files to issue: base, updates, re-issue or cancellation.
//!
//! Each state of the source is converted afresh, and an update is its difference from the state before. So whatever
//! the conversion derives follows its source, and the S-57 already issued is all the state there is.

mod changes;
mod edition;
mod error;
mod identity;
mod issued;
mod job;
mod run;
mod series;
mod source;
mod support;

pub use error::{Cause, Error};
pub use job::{File, FindIssued, Job, Output, Published};
pub use run::run;
