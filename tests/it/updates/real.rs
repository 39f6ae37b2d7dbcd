//! The IHO's update sequences and NOAA's published cells.

use std::fs;
use std::path::PathBuf;

use super::{Office, assert_same_objects, entries, gdal, read};
use crate::common::shared;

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
        assert_eq!(out.failed_checks(), reissue.failed_checks());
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

/// An object's text without its coordinates, and those in 1e-7 degrees.
fn split_coordinates(object: &str) -> (String, Vec<i64>) {
    let (mut text, mut coordinates) = (String::new(), Vec::new());
    for line in object.lines() {
        let (words, numbers) = line.split_once(": ").filter(|_| !line.contains(" = ")).unwrap_or((line, ""));
        text += words;
        let degrees = numbers.split([' ', ',']).filter_map(|number| number.parse::<f64>().ok());
        coordinates.extend(degrees.map(|degrees| (degrees * 1e7).round() as i64));
    }
    (text, coordinates)
}

/// The two sources differ beyond the updates: coordinates by up to 1e-7 degrees, the display scale, and the zones of
/// one Quality of Bathymetric Data.
#[test]
#[ignore = "needs ../shared"]
fn three_updates_match_the_ihos_reissue() {
    const OTHER_ZONES: &str = "M_QUAL 1810:2135153301:687";
    let office = Office::new();
    let [ours, theirs] = [&sequence("1.1-sequence")[..4], &sequence("1.1-reissue")].map(|files| {
        let (header, objects) = read(&office.convert(&office.copy(files), &[]).contents());
        assert!(header.contains("EDTN 1 UPDN 3") && header.contains("UADT 20050908 ISDT 20050908"), "{header}");
        let mut objects: Vec<_> = objects.iter().map(|object| split_coordinates(object)).collect();
        let count = objects.len();
        objects
            .retain(|(text, _)| !text.starts_with(OTHER_ZONES) && !text.contains("Area of continual change in depth"));
        assert!(count - objects.len() <= 2);
        // The FOIDs of the areas with no coverage are derived from their coordinates.
        for (text, _) in objects.iter_mut().filter(|(text, _)| text.contains("CATCOV = 2")) {
            *text = text.split_once(" area").unwrap().1.into();
        }
        objects.sort();
        objects
    });
    assert_eq!(ours.len(), theirs.len());
    for ((text, ours), (their_text, theirs)) in ours.iter().zip(&theirs) {
        assert_eq!((text, ours.len()), (their_text, theirs.len()));
        assert!(ours.iter().zip(theirs).all(|(a, b)| a.abs_diff(*b) <= 1), "{text}");
    }
}

/// Nearly every record differs between the two, so this is the largest update that real data gives.
#[test]
#[ignore = "needs ../shared and GDAL"]
fn the_ihos_reissue_continues_an_issued_sequence() {
    let office = Office::new();
    let profile = office.folder().join("profile.toml");
    fs::write(&profile, "version = 1\n[cells.10100AA_X01SW]\npurpose = 5\n").unwrap();
    let (options, source) = (["--profile", profile.to_str().unwrap()], office.copy(&sequence("1.1-reissue")));
    let issued = office.convert(&office.copy(&sequence("1.1-sequence")[..2]), &options);
    let out = office.convert(&source, &[&options[..], &["--issued", issued.path()]].concat());
    let advice = out.findings("new-edition-needed").concat();
    assert!(advice.contains("over 50 kB") && advice.contains("compilation scale should now be 1:22000"), "{advice}");
    assert!(!advice.contains("limit of the data"), "{advice}");

    let all = entries(&office.copy(&[issued.files(), out.files()].concat()));
    let contents = [issued.contents(), out.contents()].concat();
    assert_same_objects(&read(&contents).1, &read(&office.convert(&source, &options).contents()).1);
    gdal::assert_agrees(&all);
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
    assert!(out.failed_checks().is_empty());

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

#[test]
#[ignore = "needs ../shared and GDAL"]
fn the_s57_originals_are_taken_over_from_their_twins() {
    for (cell, dataset) in [("GB4X0000", "10100AA_X0000"), ("GB5X01NW", "10100AA_X01NW")] {
        let office = Office::new();
        let issued = office.copy(&[shared(&format!("data/s57/originals/{cell}.000"))]);
        let source = office.copy(&[shared(&format!("data/s101-2.0/s164/{dataset}.000"))]);
        let profile = office.folder().join("office.toml");
        fs::write(&profile, format!("version = 1\nnumbering = 'own'\ncells.{dataset}.name = '{cell}'")).unwrap();
        let options = ["--issued", issued.to_str().unwrap(), "--profile", profile.to_str().unwrap()];
        let taken = office.convert(&source, &options);
        assert!(read(&taken.contents()[..1]).0.contains("EDTN 2 UPDN 0"));
        assert_eq!(taken.findings("cell-taken-over").len(), 1);
        crate::common::program().args(["issue", taken.path(), "--to", options[1]]).assert().success();
        assert_eq!(office.convert(&source, &options).extensions(), [""; 0]);

        let base = fs::read(source.join(format!("{dataset}.000"))).unwrap();
        let update = s101_to_s57::testing::s101_without_first(&base, "UnderwaterAwashRock").unwrap();
        fs::write(source.join(format!("{dataset}.001")), update).unwrap();
        let next = office.convert(&source, &options);
        assert!(next.extensions() == ["001"] && next.contents()[0].len() < 3000);
        let together = entries(&office.copy(&[taken.files(), next.files()].concat()));
        assert_eq!(gdal::objects(&together[0]).len(), gdal::objects(&taken.files()[0]).len() - 1);
        gdal::assert_agrees(&together);
    }
}

#[test]
#[ignore = "needs ../shared"]
fn later_updates_follow_the_chain_where_they_do_not_fit_its_reissue() {
    let (office, reissue) = (Office::new(), shared("data/updates/1.1-reissue"));
    let source = office.copy(&sequence("1.1-sequence"));
    let out = office.convert(&source, &[reissue.to_str().unwrap()]);
    assert_eq!(out.contents(), office.convert(&source, &[]).contents());
    assert_eq!(out.findings("source-reissue-differs").len(), 1);
}
