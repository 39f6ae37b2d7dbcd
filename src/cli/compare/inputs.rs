//! The charts that a path names, each with its updates applied.

use std::collections::BTreeMap;
use std::path::Path;

use crate::batch::{Tree, has_extension, read_file, update_number};
use crate::cli::validate::sequence;
use crate::compare::{Failure, Format, latest};

pub fn is_set(path: &Path) -> bool {
    path.is_dir() || has_extension(path, "zip")
}

/// Visits the latest state of each chart that is not cancelled, and returns what could not be read.
pub fn for_each<T: Format>(path: &Path, mut visit: impl FnMut(T)) -> Vec<Failure> {
    let whole = |cause: String| vec![(path.display().to_string(), cause)];
    let tree = match is_set(path).then(|| Tree::open(path)).transpose() {
        Ok(tree) => tree,
        Err(cause) => return whole(cause),
    };
    let is_chart =
        |name: &&str| update_number(Path::new(name)).is_some() && !name.to_uppercase().ends_with("CATALOG.031");
    let names =
        tree.as_ref().map_or_else(|| sequence(path), |tree| tree.paths().filter(is_chart).map(Into::into).collect());
    let read = |name: &str| match &tree {
        Some(tree) => (path.join(name).display().to_string(), tree.read(name)),
        None => (name.into(), read_file(Path::new(name)).map_err(|error| error.to_string())),
    };
    let mut series = BTreeMap::<_, Vec<_>>::new();
    for name in &names {
        series.entry(Path::new(name).file_stem().unwrap_or_default().to_ascii_uppercase()).or_default().push(name);
    }
    let (mut failures, mut visited) = (Vec::new(), 0);
    for names in series.into_values() {
        match latest(names.into_iter().map(|name| read(name))) {
            Ok(chart) => visited += chart.map(&mut visit).iter().count(),
            Err(failure) => failures.push(failure),
        }
    }
    if visited == 0 && failures.is_empty() { whole(format!("it holds no {} cell in force", T::NAME)) } else { failures }
}
