//! Findings about a reviewer's decisions.

kinds! {}
