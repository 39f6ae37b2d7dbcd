//! Cells of other editions of S-101.
