//! The Edition 2.0 test cells, against the independent checker.
