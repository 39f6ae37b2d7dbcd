//! Findings about updates.

kinds! {}
