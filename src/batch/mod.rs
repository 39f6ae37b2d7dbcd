//! Finding inputs, running cells in parallel and writing output atomically.
