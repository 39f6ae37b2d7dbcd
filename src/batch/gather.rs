//! From the paths on the command line to every file that they stand for.

use std::path::PathBuf;

use super::catalogues;
use super::error::failure;
use super::inputs::Inputs;
use crate::s101::signature::Roots;

/// Folders below an input are left out if they are among `excluded`, or are this program's output.
pub fn gather(paths: &[PathBuf], excluded: &[PathBuf], roots: Option<&Roots>) -> Inputs {
    let mut inputs = Inputs::default();
    for path in paths {
        if let Err(cause) = inputs.add(path, excluded) {
            inputs.failures.push(failure(path, cause));
        }
    }
    catalogues::apply(&mut inputs, roots);
    inputs.complete_sequences();
    inputs
}
