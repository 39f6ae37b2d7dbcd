//! Portfolios: inputs, profiles, support files and atomic output.
