//! Text and picture files that objects refer to.
