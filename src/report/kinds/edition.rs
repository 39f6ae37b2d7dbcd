//! Findings about the source file and its edition of S-101.

kinds! {}
