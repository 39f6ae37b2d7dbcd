//! Readable dumps of S-57 and S-100 files.
