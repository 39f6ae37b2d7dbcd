//! Entry points for this project's own tests, benchmarks and fuzz targets. Not part of the library's API.

#[cfg(test)]
mod cases;
#[cfg(test)]
pub(crate) mod charts;
#[cfg(test)]
mod combinations;
pub mod fuzz;
#[cfg(test)]
mod mutation;
pub mod signing;

use std::time::{Duration, Instant};

use crate::{s57, s101};

/// S-101 files, with their names: a base cell of the first description, and an update to each of the others.
///
/// # Panics
/// If a description is not valid.
pub fn s101_sequence(descriptions: &[&str]) -> Vec<(String, Vec<u8>)> {
    let mut states = descriptions.iter().map(|description| s101::describe(description).unwrap());
    let mut current = states.next().unwrap();
    let stem = current.header.name.trim_end_matches(".000").to_string();
    let mut files = vec![(format!("{stem}.000"), s101::testing::write(&current))];
    for next in states {
        let bytes = s101::testing::write_update(&current, &next);
        s101::apply_update(&mut current, &bytes).unwrap();
        files.push((format!("{stem}.{:03}", current.header.update), bytes));
    }
    files
}

/// An S-101 base cell with its updates applied, written as one file.
pub fn s101_reissue(base: &[u8], updates: &[Vec<u8>]) -> Result<Vec<u8>, String> {
    let mut dataset = s101::read(base).map_err(|error| error.to_string())?;
    for update in updates {
        s101::apply_update(&mut dataset, update).map_err(|error| error.to_string())?;
    }
    Ok(s101::testing::write(&dataset))
}

/// The update that cancels an S-101 cell, given its files so far.
pub fn s101_cancellation(base: &[u8], updates: &[Vec<u8>]) -> Result<Vec<u8>, String> {
    let dataset = s101::read(&s101_reissue(base, updates)?).map_err(|error| error.to_string())?;
    Ok(s101::testing::write_cancellation(&dataset))
}

/// How long it takes, on one core and some times over, to compare the conversion of a base cell with its source.
pub fn comparison_times(base: &[u8], rounds: usize) -> Result<Vec<Duration>, String> {
    let published = fuzz::published(base).map_err(|error| error.to_string())?;
    let time = |_| {
        let start = Instant::now();
        std::hint::black_box(published.shortfalls());
        start.elapsed()
    };
    Ok((0..rounds).map(time).collect())
}

/// The update that deletes an S-101 base cell's first feature of some type.
pub fn s101_without_first(base: &[u8], code: &str) -> Result<Vec<u8>, String> {
    let old = s101::read(base).map_err(|error| error.to_string())?;
    let mut new = old.clone();
    new.features.remove(old.features.iter().position(|feature| feature.code == code).ok_or("there is none")?);
    Ok(s101::testing::write_update(&old, &new))
}

/// An S-57 base file with its updates applied, as readable text.
pub fn s57_dump(base: &[u8], updates: &[Vec<u8>]) -> Result<String, String> {
    let mut cell = s57::read(base).map_err(|error| error.to_string())?;
    updates.iter().try_for_each(|update| s57::apply_update(&mut cell, update)).map_err(|error| error.to_string())?;
    Ok(s57::dump(&cell))
}
