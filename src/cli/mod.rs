//! The command line. Not part of the library's API.
