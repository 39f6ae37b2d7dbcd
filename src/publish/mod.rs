//! One cell from source files to the S-57 files to issue: base, updates, re-issue or cancellation.

mod job;

pub use job::{File, FindIssued, Job, Output, Published};
