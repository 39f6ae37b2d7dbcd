//! Decoding text files, however they were saved.
