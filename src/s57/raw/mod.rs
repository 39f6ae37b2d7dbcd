//! An S-57 file of any product as it stands. The reader proper tidies what it reads and stops at a fault; this keeps
//! what the file says.

mod arcs;
mod header;
mod layout;
mod record;

pub use arcs::vertices;
pub use header::Header;
pub use layout::FIELDS;
#[cfg(test)]
pub use record::Arc;
pub use record::{Control, DELETE, DELETE_CHARACTER, Decoder, INSERT, MODIFY, Pointer, Record, long_name, short_name};
