//! Passes that move geometry from S-101 to S-57, and reshape what S-57 cannot hold.
