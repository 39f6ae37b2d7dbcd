//! Findings about coverage, datums, quality and other derived objects.

kinds! {}
