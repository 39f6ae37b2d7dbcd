//! Findings about S-58 checks of the output.

kinds! {}
