//! A folder of weekly exchange sets, what their catalogues say, and the order of what is issued.

use s101_to_s57::testing::{s101_cancellation, s101_reissue, s101_sequence};

use super::scratch::{Scratch, catalogue};
use super::weeks::{CELL, OWN, buoyed, chart, files, noted};
use crate::updates::chart::{Chart, buoy};

const NOTHING: [&str; 0] = [];
const DATASET: &str = "101AA00ALPHA.000";

fn deliver(office: &Scratch, week: u32, (name, bytes): &(String, Vec<u8>)) {
    office.write(&format!("in/week{week}/S-101/DATASET_FILES/{name}"), bytes);
}

#[test]
fn a_new_edition_or_a_reissue_may_stand_beside_the_old_files() {
    let (office, plain) = (Scratch::office(""), chart(""));
    let first = files(&[&plain, &buoyed(&plain, 40), &buoyed(&plain, 41)]);
    deliver(&office, 1, &first[0]);
    deliver(&office, 2, &first[1]);
    office.night("");
    deliver(&office, 3, &(DATASET.into(), s101_reissue(&first[0].1, &[first[1].1.clone()]).unwrap()));
    assert_eq!(office.night(""), NOTHING);
    deliver(&office, 4, &first[2]);
    assert_eq!(office.night(""), ["AA5ALPHA.002"]);

    let second = files(&[&chart("edition = 2"), &buoyed(&plain, 45)]);
    deliver(&office, 6, &second[1]);
    office.try_night("").fails(&["week6/S-101/DATASET_FILES/101AA00ALPHA.001"]);
    deliver(&office, 5, &second[0]);
    assert_eq!(office.night(""), ["AA5ALPHA.000", "AA5ALPHA.001"]);
    assert!(office.header(CELL).contains("EDTN 2 UPDN 1"));
}

#[test]
fn a_superseded_text_is_not_issued_again() {
    let (office, plain) = (Scratch::office(""), noted(&chart("")));
    let sequence = files(&[&plain, &buoyed(&plain, 40), &buoyed(&plain, 41)]);
    let text =
        |week: u32, text: &str| office.write(&format!("in/week{week}/S-101/SUPPORT_FILES/101AA00NOTE01.TXT"), text);
    let issued_text = || office.read("out/ENC_ROOT/AA5ALPHA/AANOTE01.TXT");
    deliver(&office, 7, &sequence[0]);
    text(7, "first");
    office.night("");
    deliver(&office, 8, &sequence[1]);
    text(8, "second");
    office.night("");
    assert_eq!(issued_text(), b"second");
    deliver(&office, 9, &sequence[2]);
    assert_eq!(office.night(""), ["AA5ALPHA.002"]);
    for (week, words) in [(10, "third"), (11, "second"), (12, "third")] {
        text(week, words);
        assert_eq!(office.night(""), ["AA5ALPHA.002", "AANOTE01.TXT"]);
        assert_eq!(issued_text(), words.as_bytes());
        office.run("validate out").succeeds();
        assert_eq!(office.night(""), NOTHING);
    }
}

/// The base of another cell, which lies elsewhere.
fn bravo(chart: &Chart) -> (String, Vec<u8>) {
    s101_sequence(&[&format!("origin = [1, 0]\n{}", chart.text().replace("ALPHA", "BRAVO"))]).remove(0)
}

#[test]
fn a_new_text_counts_for_every_cell_whichever_cells_it_comes_with() {
    let text = |office: &Scratch, week: u32, text: &str| {
        office.write(&format!("in/week{week}/S-101/SUPPORT_FILES/101AA00NOTE01.TXT"), text)
    };
    let office = Scratch::office(OWN);
    deliver(&office, 1, &files(&[&noted(&chart(""))])[0]);
    text(&office, 1, "first");
    office.night("");
    // With a new cell that does not refer to it, then with a new edition that does.
    for (week, other, words) in [(2, chart(""), "second"), (3, noted(&chart("edition = 2")), "third")] {
        deliver(&office, week, &bravo(&other));
        text(&office, week, words);
        office.night("");
        assert_eq!(office.read("out/ENC_ROOT/AA5ALPHA/AANOTE01.TXT"), words.as_bytes());
    }

    // A folder of other cells that refer to it may as well be unrelated.
    let office = Scratch::office(OWN);
    deliver(&office, 1, &files(&[&noted(&chart(""))])[0]);
    text(&office, 1, "first");
    deliver(&office, 2, &bravo(&noted(&chart(""))));
    text(&office, 2, "second");
    office.try_night("").says(&["week1/S-101/SUPPORT_FILES/101AA00NOTE01.TXT was used, and in/week2/"]);
    assert_eq!(office.read("out/ENC_ROOT/AA5ALPHA/AANOTE01.TXT"), b"first");
    assert_eq!(office.read("out/ENC_ROOT/AA5BRAVO/AANOTE01.TXT"), b"second");
}

#[test]
fn a_critical_result_that_a_later_update_mends_is_still_reported() {
    let (office, plain) = (Scratch::office(""), chart(""));
    let overlapped = plain.with(10, "type = 'LandArea'\narea = '30 20, 40 30'");
    office.source(&[&overlapped, &plain]);
    office.night("");
    office.assert_finds(CELL, "s58-critical", "as the cell stands at update 0");
    assert_eq!(office.run("validate out").says(&["as the cell stands at update 0"]).code, Some(1));
    office.source(&[&overlapped, &plain, &buoyed(&plain, 40)]);
    office.night("");
    assert_eq!(office.findings("out", CELL, "s58-critical"), NOTHING);
}

#[test]
fn a_deletion_precedes_the_insertion_that_takes_its_foid() {
    let (office, plain) = (Scratch::office(""), chart(""));
    let meta =
        "type = 'LocalDirectionOfBuoyage'\narea = '30 20, 40 30'\norientationValue = 90\nmarksNavigationalSystemOf = 1";
    office.source(&[&plain.with(10, buoy(40, 30, 3)), &plain.with(10, meta)]);
    office.night("");
    let update = office.run("inspect out/ENC_ROOT/AA5ALPHA/AA5ALPHA.001").succeeds().stdout;
    assert!(update.find("BOYLAT").unwrap() < update.find("M_NSYS").unwrap(), "{update}");
    let results = office.run("validate out --all").stdout;
    assert!(!results.contains(" 555"), "{results}");
}

#[test]
fn an_object_that_takes_the_foid_of_a_collection_needs_a_new_edition() {
    let line = |code, from, to| format!("type = '{code}'\nline = '{from} 40, {to} 40'\norientationValue = 90\n");
    let members = chart("")
        .with(11, line("NavigationLine", 30, 40) + "categoryOfNavigationLine = 3")
        .with(12, line("RecommendedTrack", 40, 50) + "basedOnFixedMarks = true\ntrafficFlow = 4");
    let range = members.with(10, "type = 'RangeSystem'\nlinks = 'RangeSystemAggregation theComponent f11 f12'");
    for settings in [OWN, ""] {
        let office = Scratch::office(settings);
        office.source(&[&range]);
        office.night("");
        office.source(&[&range, &buoyed(&members, 40)]);
        office.try_night("").succeeds();
        match settings {
            OWN => office.assert_finds(CELL, "new-edition", "BOYLAT takes the FOID of a collection"),
            _ => office.assert_finds(CELL, "s58-critical", "come after collections"),
        }
    }
}

#[test]
fn dates_never_run_backwards_and_a_cancellation_is_issued_once() {
    for settings in ["", OWN] {
        let office = Scratch::office(settings);
        let sequence = files(&[&chart("date = '20260301'"), &buoyed(&chart("date = '20260201'"), 40)]);
        let dated = |file: &str| office.run(&format!("inspect out/ENC_ROOT/AA5ALPHA/{file}")).succeeds().stdout;
        deliver(&office, 1, &sequence[0]);
        office.night("");
        deliver(&office, 2, &sequence[1]);
        office.night("");
        let date = if settings == OWN { "20261201" } else { "20260301" };
        assert!(dated("AA5ALPHA.001").contains(date));
        deliver(
            &office,
            3,
            &("101AA00ALPHA.002".into(), s101_cancellation(&sequence[0].1, &[sequence[1].1.clone()]).unwrap()),
        );
        assert_eq!(office.night(""), ["AA5ALPHA.002"]);
        assert!(dated("AA5ALPHA.002").contains(date));
        assert_eq!(office.night(""), NOTHING);
    }
}

#[test]
fn a_cancellation_needs_neither_a_file_nor_its_base() {
    for (settings, name, keeps_base) in
        [("", DATASET, true), (OWN, "101AA00ALPHA.001", true), ("", DATASET, false), (OWN, DATASET, false)]
    {
        let office = Scratch::office(settings);
        deliver(&office, 1, &files(&[&chart("")])[0]);
        office.night("");
        let entry = "<purpose>cancellation</purpose><issueDate>2026-05-06</issueDate><dataProtection>true</dataProtection>\
             <notForNavigation>true</notForNavigation>";
        office.write("in/week2/CATALOG.XML", catalogue(&[(&format!("S-101/DATASET_FILES/{name}"), entry)]));
        if !keeps_base {
            std::fs::remove_dir_all(office.path("in/week1")).unwrap();
        }
        assert_eq!(office.night("--hold check"), ["AA5ALPHA.001"]);
        office.run("inspect out/ENC_ROOT/AA5ALPHA/AA5ALPHA.001").says(&["cancellation", "20260506"]);
        office.try_night("--report html,csv").succeeds();
        assert_eq!(office.night(""), NOTHING);
    }
}

#[test]
fn what_the_catalogue_says_is_obeyed_or_needs_action() {
    let code = |value| {
        format!("<classification><mco:MD_ClassificationCode codeList='x' codeListValue='{value}'/></classification>")
    };
    let applied =
        |date| format!("<issueDate>2026-03-04</issueDate><updateApplicationDate>{date}</updateApplicationDate>");
    for (entry, code, said) in [
        ("<notForNavigation>true</notForNavigation>".into(), "not-for-navigation", "not for navigation"),
        (code("restricted"), "source-classified", "as restricted"),
        ("<classification>4</classification>".into(), "source-classified", "as secret"),
        ("<purpose>cancellation</purpose>".into(), "exchange-catalogue-disagrees", "as a cancellation"),
        ("<purpose>update</purpose>".into(), "exchange-catalogue-disagrees", "as an update"),
        (applied("2026-03-05"), "exchange-catalogue-disagrees", "after its issue"),
        (code("unclassified") + &applied("2026-03-01") + "<purpose>newEdition</purpose>", "", ""),
    ] {
        let office = Scratch::office("");
        office.source(&[&chart("")]);
        office.write("in/CATALOG.XML", catalogue(&[(DATASET, &entry)]));
        assert_eq!(office.night("--hold action").len(), usize::from(code.is_empty()), "{entry}");
        match code {
            "" => assert!(office.header(CELL).contains("UADT 20260301 ISDT 20260304")),
            _ => office.assert_finds(CELL, code, said),
        }
    }
}

#[test]
fn a_reissue_that_does_not_match_the_issued_chain_is_refused() {
    let (office, plain) = (Scratch::office(""), chart(""));
    office.source(&[&plain, &buoyed(&plain, 40)]);
    office.night("");
    office.source(&[&buoyed(&chart("update = 1"), 40)]);
    office.convert("in -o afresh").succeeds();
    office.run("issue afresh --to issued").fails(&["does not match the files issued before it", "nothing was issued"]);
    office.write("issued/copied/AA5ALPHA.000", office.read("afresh/ENC_ROOT/AA5ALPHA/AA5ALPHA.000"));
    office.try_night("").fails(&["the re-issue at update 1 does not match"]);
    office.set(OWN);
    office.try_night("").fails(&["the re-issue at update 1 does not match"]);
    assert_eq!(office.night("--new-edition AA5ALPHA"), ["AA5ALPHA.000"]);
}
