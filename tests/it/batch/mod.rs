//! Portfolios: inputs, profiles, support files and atomic output.

mod catalogue;
mod command_line;
mod inputs;
mod interruption;
mod output;
mod profile;
mod real_sets;
mod scratch;
mod support_files;
