//! Portfolios: inputs, profiles, support files and atomic output.

mod catalogue;
mod command_line;
mod history;
mod inputs;
mod interruption;
mod names;
mod nightly;
mod output;
mod own_numbering;
mod profile;
mod real_sets;
mod scratch;
mod support_files;
mod weeks;
mod windows;
