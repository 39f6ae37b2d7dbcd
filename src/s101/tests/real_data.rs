//! The IHO, NOAA and Shom test data.

use std::fs;
use std::path::{Path, PathBuf};

use crate::s101::testing::write;
use crate::s101::*;

pub fn data(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/data").join(path)
}

/// Every base cell below a folder.
pub fn cells(folder: &Path) -> Vec<PathBuf> {
    let mut found = Vec::new();
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.is_dir() {
            found.extend(cells(&path));
        } else if path.extension().is_some_and(|extension| extension == "000") {
            found.push(path);
        }
    }
    found.sort();
    found
}

/// A base cell with at most `count` of its updates, and what the last one did.
fn updated(folder: &str, count: usize) -> (Dataset, Applied) {
    let base = cells(&data(folder)).remove(0);
    let mut dataset = read(&fs::read(&base).unwrap()).unwrap();
    let updates = (1..=count).map_while(|number| fs::read(base.with_extension(format!("{number:03}"))).ok());
    let applied = updates.map(|bytes| apply_update(&mut dataset, &bytes).unwrap()).last();
    (dataset, applied.unwrap_or(Applied::Updated))
}

#[test]
#[ignore = "needs ../shared"]
fn every_cell_reads_and_survives_being_written() {
    let cells: Vec<_> = cells(&data("")).into_iter().filter(|path| !path.starts_with(data("s57"))).collect();
    assert!(cells.len() >= 76);
    for path in cells {
        let dataset = read(&fs::read(&path).unwrap()).unwrap_or_else(|error| panic!("{}: {error}", path.display()));
        let contradictory = dataset.remarks.0.iter().any(|remark| remark.topic == "datum-names");
        assert_eq!(dataset.header.sounding_datum.is_none(), contradictory, "{}", path.display());
        let again = Dataset { remarks: dataset.remarks.clone(), ..read(&write(&dataset)).unwrap() };
        assert!(again == dataset, "{}", path.display());
    }
}

#[test]
#[ignore = "needs ../shared"]
fn an_s57_cell_is_refused_as_such() {
    let error = read(&fs::read(data("s57/originals/AA3ARSPC.000")).unwrap()).unwrap_err();
    assert_eq!(error.to_string(), "not an S-101 dataset: it is an S-57 file");
}

#[test]
#[ignore = "needs ../shared"]
fn three_updates_give_the_features_of_the_iho_reissue() {
    let summary = |dataset: Dataset| {
        let mut features: Vec<_> =
            dataset.features.iter().map(|f| (f.foid, f.code.clone(), f.geometry.len())).collect();
        features.sort();
        (dataset.header.edition, dataset.header.update, dataset.curves.len(), features)
    };
    assert_eq!(summary(updated("updates/1.1-sequence", 3).0), summary(updated("updates/1.1-reissue", 0).0));
}

#[test]
#[ignore = "needs ../shared"]
fn the_iho_sequences_apply() {
    for (folder, added) in [("updates/1.1-sequence", 6), ("updates/2.0-sequence", 8)] {
        let (before, after) = (updated(folder, 0).0, updated(folder, 9).0);
        assert_eq!((after.header.update, after.features.len()), (5, before.features.len() + added), "{folder}");
    }
    assert_eq!(updated("updates/1.1-cancellation", 1).1, Applied::Cancelled);
}

#[test]
#[ignore = "needs ../shared"]
fn the_iho_edge_edit_leaves_the_curve_between_its_points() {
    let (dataset, _) = updated("updates/1.1-edge-edit", 1);
    let curve = &dataset.curves[&624].shape;
    let ends = [curve.start, curve.end].map(|id| dataset.points[&id.unwrap()].shape.point);
    assert_eq!((curve.vertices.len(), [curve.vertices[0], curve.vertices[203]]), (204, ends));
}
