//! The `s101-to-s57` command.

fn main() {}
