//! The IHO's exchange sets.

use super::scratch::{Scratch, files_below, zip};
use crate::common::{convert, shared};

#[test]
#[ignore = "needs ../shared"]
fn exchange_sets_are_complete_and_the_same_from_a_zip_and_with_any_jobs() {
    // The cells that each catalogue lists, and the distinct files that those cells refer to.
    for (set, cells, support_files) in [("power-up", 6, 5), ("settings", 1, 5)] {
        let (scratch, folder) = (Scratch::new(), shared(&format!("data/exchange-sets/{set}")));
        convert(&folder, &scratch.path("out")).args(["--jobs", "1"]).assert().success();
        let files = scratch.exchange_set("out");
        let bases: Vec<_> = files.iter().filter_map(|name| name.strip_suffix(".000")).collect();
        assert_eq!((bases.len(), files.len() - bases.len()), (cells, support_files), "{files:?}");
        for code in ["support-file-missing", "support-file-unusable"] {
            bases.iter().for_each(|cell| assert_eq!(scratch.findings("out", cell, code), [""; 0]));
        }
        // The catalogue of power-up calls its first cell edition 1, and that cell's DSED is 7.
        let disagreements = scratch.findings("out", bases[0], "exchange-catalogue-disagrees");
        assert_eq!(disagreements.len(), usize::from(set == "power-up"));

        scratch.write("set.zip", zip(files_below(&folder)));
        scratch.convert("set.zip -o zipped --jobs 4").succeeds();
        assert!(scratch.files("zipped") == scratch.files("out"), "{set} differs from a zip");
    }
}

#[test]
#[ignore = "needs ../shared"]
fn a_set_of_another_product_is_refused_with_the_cause() {
    let scratch = Scratch::new();
    scratch.write("set.zip", zip(files_below(&shared("data/exchange-sets/not-s101"))));
    scratch.convert("set.zip -o out").fails(&["2 datasets of S-164, which is not S-101", "holds no S-101 dataset"]);
    assert!(!scratch.path("out").exists());
}
