//! The IHO's update sequences and NOAA's published cells.

use std::path::PathBuf;

use super::{Office, assert_same_objects, entries, gdal, read};
use crate::common::{program, shared};

fn sequence(name: &str) -> Vec<PathBuf> {
    entries(&shared(&format!("data/updates/{name}")))
}

const SEQUENCES: [(&str, usize); 3] = [("2.0-sequence", 5), ("1.1-sequence", 5), ("1.1-edge-edit", 1)];

#[test]
#[ignore = "needs ../shared and GDAL"]
fn gdal_reads_the_same_from_the_updates_as_from_the_reissue() {
    for (name, updates) in SEQUENCES {
        let office = Office::new();
        let source = office.copy(&sequence(name));
        let (out, reissue) = (office.convert(&source, &[]), office.convert(&source, &["--reissue"]));
        assert_eq!((out.files().len(), reissue.files().len()), (1 + updates, 1));
        assert!(out.contents()[1..].iter().all(|update| update.len() < 50_000));
        assert!(gdal::objects(&out.files()[0]) == gdal::objects(&reissue.files()[0]), "{name}");
        assert!(read(&out.contents()[..1]).1 != read(&out.contents()).1, "{name} changes the cell");
        gdal::assert_agrees(&out.files());
    }
}

#[test]
#[ignore = "needs ../shared"]
fn converting_step_by_step_gives_the_same_files_as_converting_at_once() {
    for (name, _) in SEQUENCES {
        let (office, files) = (Office::new(), sequence(name));
        let mut issued: Vec<PathBuf> = Vec::new();
        let at_once = office.convert(&office.copy(&files), &[]).contents();
        for last in 0..files.len() {
            let week =
                office.convert(&office.copy(&files[..=last]), &["--issued", office.copy(&issued).to_str().unwrap()]);
            assert!(week.contents() == at_once[last..=last], "{name}, file {last}");
            issued.extend(week.files());
        }
    }
}

#[test]
#[ignore = "needs ../shared"]
fn three_updates_match_the_ihos_reissue() {
    let office = Office::new();
    let updated = office.convert(&office.copy(&sequence("1.1-sequence")[..4]), &[]);
    let reissue = office.convert(&office.copy(&sequence("1.1-reissue")), &[]);
    let (ours, theirs) = (read(&updated.contents()), read(&reissue.contents()));
    assert_same_objects(&ours.1, &theirs.1);
}

#[test]
#[ignore = "needs ../shared"]
fn a_cancellation_cancels() {
    let (office, files) = (Office::new(), sequence("1.1-cancellation"));
    let (base, source) = (office.copy(&files[..1]), office.copy(&files));
    let issued = office.convert(&base, &[]);
    let out = office.convert(&source, &["--issued", issued.path(), "--fail-on", "check"]);
    assert_eq!(out.extensions(), ["001"]);
    assert!(read(&[issued.contents(), out.contents()].concat()).0.contains("EDTN 0 UPDN 1"));
    program().arg("validate").arg(out.path()).assert().success();

    let at_once = office.convert(&source, &[]);
    assert_eq!(at_once.contents()[1], out.contents()[0]);
    assert_eq!(office.convert(&source, &["--reissue"]).extensions(), ["001"]);
    assert_eq!(office.convert(&source, &["--issued", at_once.path()]).extensions(), [""; 0]);
    assert!(office.refusal(&base, &["--issued", at_once.path()]).contains("has been cancelled"));
}

#[test]
#[ignore = "needs ../shared and GDAL"]
fn our_reader_agrees_with_gdal_on_noaa_cells_with_their_updates() {
    for (name, updates) in [("US1AK90M", 2), ("US5WA22M", 4)] {
        let files: Vec<PathBuf> =
            (0..=updates).map(|n| shared(&format!("data/s57/noaa/{name}/{name}.{n:03}"))).collect();
        gdal::assert_agrees(&files);
    }
}
