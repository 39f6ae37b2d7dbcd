//! Findings about support files.

kinds! {}
