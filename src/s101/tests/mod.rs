//! Tests of reading, writing and updating, which go through the bytes of a file.

mod real_data;

pub use real_data::data;
