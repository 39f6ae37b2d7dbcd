//! The output folder. Cells are written to a staging folder inside it, and moved into place together at the end.

mod commit;
mod folder;
mod manifest;
mod moves;

pub use commit::{Earlier, Ending};
pub use folder::{OF_SCHEME, Output, Staged, is_output_folder, support_name_clashes};
