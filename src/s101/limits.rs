//! What a dataset may not exceed. Each limit is far above real data.

pub const MAX_RECORDS: usize = 5_000_000;

/// Complex attributes inside one another.
pub const MAX_ATTRIBUTE_DEPTH: usize = 16;

/// Attributes in one field, and directly under one feature or complex attribute.
pub const MAX_ATTRIBUTES: usize = 5_000;

/// Composite curves inside one another. NOAA's cells go 20 deep.
pub const MAX_COMPOSITE_DEPTH: usize = 250;

/// The features' geometry, with every reference followed, may hold this many positions for each position and
/// reference in the file, and `EXPANSION_ALLOWANCE` more.
pub const MAX_EXPANSION: u64 = 100;
pub const EXPANSION_ALLOWANCE: u64 = 100_000;

/// The features' information, with each association followed, may hold this many bytes for each association, and
/// `INFORMATION_ALLOWANCE` more.
pub const MAX_INFORMATION_PER_LINK: u64 = 2_000;
pub const INFORMATION_ALLOWANCE: u64 = 10_000_000;

/// Of a feature type, an attribute and the like, in bytes.
pub const MAX_CODE_LENGTH: usize = 250;

/// Above or below the datum.
pub const MAX_DEPTH_METRES: i32 = 100_000;
