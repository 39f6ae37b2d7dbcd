//! Findings about geometry.

kinds! {}
