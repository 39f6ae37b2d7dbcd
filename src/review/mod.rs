//! A reviewer's decisions: accepted findings and corrections to the output.
