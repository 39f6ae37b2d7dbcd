//! A year in the life of an office, with faults that only the library can inject.

mod office;
mod producer;
mod ship;
mod year;
