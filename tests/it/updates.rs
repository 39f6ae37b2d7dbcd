//! The weekly update cycle.
