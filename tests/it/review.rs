//! Reports and decisions.
