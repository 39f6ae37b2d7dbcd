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
mod real_schemes;
mod real_sets;
mod scheme;
mod scratch;
mod support_files;
mod weeks;
mod windows;
