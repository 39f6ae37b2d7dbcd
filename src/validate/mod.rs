//! S-58 checks of S-57 cells and exchange sets.
