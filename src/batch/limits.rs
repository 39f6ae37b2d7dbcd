//! The limits on inputs, each far above real data. They are listed in `docs/usage.md`.

pub const MEGABYTE: u64 = 1 << 20;

/// One file, and a cell with all its updates. S-101 allows a dataset 10 MB.
pub const FILE_SIZE: u64 = 256 * MEGABYTE;
/// The support files of one cell together.
pub const SUPPORT_SIZE: u64 = 1024 * MEGABYTE;
/// A zip may unzip to this size, or to `ZIP_RATIO` times its own if that is more.
pub const UNZIPPED_SIZE: u64 = 1024 * MEGABYTE;
pub const ZIP_RATIO: u64 = 100;
/// The files in one folder, with those below it, or in one zip.
pub const FILE_COUNT: usize = 1_000_000;
pub const FOLDER_DEPTH: usize = 32;
