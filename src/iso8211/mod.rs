//! ISO/IEC 8211 records, fields and subfields. Knows nothing of charts.
//!
//! Reading follows the file's own data descriptive record (DDR). Labels are resolved once for a file, with
//! [`File::select`], and rows then come back as arrays that borrow from the input:
//!
//! ```text
//! let file = File::parse(bytes)?;
//! let pointers = file.select("FSPT", ["NAME", "ORNT"]);
//! for record in file.records() {
//!     for field in record?.fields() {
//!         let field = field?;
//!         if field.tag() == "FSPT" {
//!             for row in field.rows(&pointers) {
//!                 let [name, orientation] = row?;
//!                 use_them(name.bytes(), orientation.int::<u8>()?);
//! ```

mod description;
mod error;
mod field;
mod read;
mod selection;
mod subfield;
#[cfg(test)]
mod tests;
mod write;

pub use description::{Description, Format};
pub use error::Error;
pub use field::Field;
pub use read::{File, Record};
pub use selection::Selection;
pub use subfield::{Subfield, Value};
pub use write::{Definition, Writer, field};

const LEADER_LENGTH: usize = 24;
const UNIT_TERMINATOR: u8 = 0x1f;
const FIELD_TERMINATOR: u8 = 0x1e;
/// The escape sequence of UCS-2, in which the terminators take two bytes as well.
const WIDE_ESCAPE: &str = "%/A";
