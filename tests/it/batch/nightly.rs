//! `--hold`, `issue` and `--cache`.

use std::fs;

use s101_to_s57::testing::s101_sequence;

use super::own_numbering::{office_with_a_cell_at_sea, office_with_a_second_update_due};
use super::scratch::{Scratch, description};
use super::weeks::{CELL, OWN, buoyed, chart, disguised, files, noted};
use crate::common::DATE;
use crate::updates::chart::buoy;

const NIGHT: &str = "in -o out --profile office.toml --issued issued --hold action";

/// A dataset that needs action of its own, and overlaps no other.
fn further_east(code: &str, degrees: u32) -> Vec<u8> {
    s101_sequence(&[&format!("origin = [{degrees}, 0]\n{}", description(code, ""))]).remove(0).1
}

/// ALPHA is valid, BRAVO needs action, and DELTA fails.
fn mixed() -> Scratch {
    let office = Scratch::office(OWN);
    office.source(&[&chart("")]);
    office.write("in/101AA00BRAVO.000", further_east("BRAVO", 1));
    office.write("in/101AA00DELTA.000", "damaged");
    office
}

#[test]
fn held_and_failed_cells_stay_out_and_the_rest_are_a_valid_set() {
    let office = mixed();
    office.write("in/101AA00DELTA.000", further_east("DELTA", 2));
    office.convert("in -o out").succeeds();
    office.write("in/101AA00DELTA.000", "damaged");
    office
        .convert(&format!("{NIGHT} --quiet"))
        .fails(&["--hold action keeps 1 cell out of the exchange set: AA5BRAVO"]);
    assert_eq!(office.exchange_set("out"), ["AA5ALPHA.000"]);
    assert!(office.path("out/report/AA5BRAVO.html").exists());
    assert!(String::from_utf8(office.read("out/report/index.html")).unwrap().contains("Held"));
    office.run("validate out").succeeds();
    office.run("issue out --to issued").succeeds().says(&["Issued 1 cell as issued/issue-000001"]);
    assert_eq!(office.files("issued/issue-000001/ENC_ROOT"), office.files("out/ENC_ROOT"));
}

#[test]
fn running_either_command_twice_changes_nothing() {
    let office = mixed();
    for flags in ["", " --new-edition AA5ALPHA", " --reissue"] {
        if flags == " --reissue" {
            let (name, update) = files(&[&chart(""), &buoyed(&chart(""), 40)]).remove(1);
            office.write(&format!("in/{name}"), update);
        }
        office.convert(&format!("{NIGHT}{flags}"));
        office.run("issue out --to issued").says(&["Issued 1 cell"]);
        let before = office.files(".");
        office.convert(&format!("{NIGHT}{flags}")).says(&["has been issued, and stays"]);
        office.run("issue out --to issued").succeeds().says(&["issued already"]);
        assert!(office.files(".") == before);
    }
    let set = office.files("out/ENC_ROOT");
    office.run(&format!("convert {NIGHT} --date 20261202"));
    assert_eq!(office.files("out/ENC_ROOT"), set);
}

#[test]
fn issue_refuses_a_set_that_is_not_whole_or_does_not_follow() {
    let (office, plain) = (Scratch::office(OWN), chart(""));
    office.source(&[&plain]);
    office.night("");
    office.source(&[&plain, &buoyed(&plain, 41)]);
    office.convert("in -o rival --profile office.toml --issued issued").succeeds();
    office.source(&[&plain, &buoyed(&plain, 40)]);
    let update = "out/ENC_ROOT/AA5ALPHA/AA5ALPHA.001";
    let faults: [(&dyn Fn(), &str); 4] = [
        (&|| office.write(update, "edited"), "AA5ALPHA.001 is damaged or was changed"),
        (&|| fs::remove_file(office.path(update)).unwrap(), "AA5ALPHA.001 is missing"),
        (&|| fs::remove_file(office.path("out/ENC_ROOT/CATALOG.031")).unwrap(), "CATALOG.031 is missing"),
        (&|| office.write("out/ENC_ROOT/AA5ALPHA/AA5ALPHA.002", "stray"), "is not a file that `convert` wrote"),
    ];
    let before = office.files("issued");
    for (spoil, said) in faults {
        office.try_night("").succeeds();
        spoil();
        office.run("issue out --to issued").fails(&[said]);
    }
    office.run("issue in --to issued").fails(&["not a folder that `convert` wrote"]);
    office.run("issue rival --to rival/ENC_ROOT/x").fails(&["would alter the issued files"]);
    office.run("issue rival --to elsewhere").fails(&["no base file"]);
    assert_eq!(office.files("issued"), before);
    office.night("");
    office.run("issue rival --to issued").fails(&["does not continue the issued cell at edition 1, update 1"]);
}

#[test]
fn an_old_set_is_not_issued_again() {
    let office = Scratch::office("");
    office.source(&[&noted(&chart(""))]);
    office.write("in/101AA00NOTE01.TXT", "first");
    office.night("");
    fs::rename(office.path("out"), office.path("old")).unwrap();
    office.write("in/101AA00NOTE01.TXT", "second");
    office.night("");
    office.run("issue old --to issued").succeeds().says(&["issued already"]);
    assert_eq!(office.night(""), [""; 0]);
}

#[test]
fn the_number_of_a_lost_file_is_not_used_again() {
    let office = office_with_a_second_update_due();
    let update = "issued/issue-000002/ENC_ROOT/AA5ALPHA/AA5ALPHA.001";
    fs::rename(office.path(update), office.path("quarantine")).unwrap();
    office.try_night("").fails(&[&format!("{update}: it was issued, and is missing")]);
    fs::rename(office.path("quarantine"), office.path(update)).unwrap();
    office.night("--new-edition AA5ALPHA");
    fs::remove_file(office.path(update)).unwrap();
    assert_eq!(office.night(""), [""; 0]);
    fs::remove_dir_all(office.path("issued/issue-000002")).unwrap();
    office.try_night("").succeeds().says(&["warning: the issued files lack issue-000002"]);
}

/// Decisions that accept every finding of the last report.
fn accept_all(office: &Scratch) {
    let report = office.report("out", CELL);
    let accept = |it: &serde_json::Value| {
        format!("AA5ALPHA,{},accept,Seen,2,{}\n", it["id"].as_str().unwrap(), it["fingerprint"].as_str().unwrap())
    };
    let rows: String = report["findings"].as_array().unwrap().iter().map(accept).collect();
    office.write("decisions/AA5ALPHA.csv", format!("cell,id,decision,note,version,fingerprint\n{rows}"));
}

#[test]
fn a_take_over_that_is_accepted_by_day_goes_out_on_a_later_night() {
    let office = office_with_a_cell_at_sea(OWN);
    let rock = "type = 'UnderwaterAwashRock'\npoint = '70 20'\nvalueOfSounding = 2\nwaterLevelEffect = 3";
    let with_buoy = |header, dates: &str| chart(header).with(12, rock).with(10, buoy(40, 30, 3) + dates);
    office.source(&[&with_buoy("edition = 4", "")]);
    office.convert("in -o old").succeeds();
    office.write("issued/before/AA5ALPHA.000", disguised(office.read("old/ENC_ROOT/AA5ALPHA/AA5ALPHA.000")));
    office.source(&[&with_buoy("", "periodicDateRange = { dateStart = '----0401', dateEnd = '----1031' }")]);
    office.try_night("--hold action --cache cache").succeeds().says(&["keeps 1 cell out"]);
    office.assert_finds(CELL, "take-over-less-safe", "the period of display");
    accept_all(&office);
    office.run(&format!("convert {NIGHT} --cache cache --decisions decisions --date 20261205")).succeeds();
    assert_eq!(office.exchange_set("out"), ["AA5ALPHA.000"]);
}

#[test]
fn the_issued_files_may_be_in_several_folders() {
    let (office, plain) = (Scratch::office(""), chart(""));
    office.source(&[&plain]);
    office.convert("in -o earlier").succeeds();
    office.source(&[&plain, &buoyed(&plain, 40)]);
    assert_eq!(office.night("--issued earlier"), ["AA5ALPHA.001"]);
}

#[test]
fn the_cache_is_used_until_anything_changes_and_gives_the_same_result() {
    let (office, plain) = (Scratch::office(OWN), noted(&chart("")));
    let dated =
        buoyed(&plain, 40).edited(|chart| *chart.features.get_mut(&10).unwrap() += "fixedDateRange.dateEnd = '202612'");
    office.source(&[&plain]);
    office.write("in/101AA00NOTE01.TXT", "first");
    // Whether the cell was converted, which rewrites its file in the cache.
    let converts = |date: &str, flags: &str| {
        let stamp = || fs::metadata(office.path("cache/101AA00ALPHA.present")).and_then(|file| file.modified()).ok();
        let (before, run) = (stamp(), |out: &str, cache: &str| {
            _ = fs::remove_dir_all(office.path(out));
            let run = office.run(&format!(
                "convert in -o {out} --profile office.toml --issued issued --fail-on check --date {date}{cache}{flags}"
            ));
            assert_ne!(run.code, Some(2), "{}", run.stderr);
            (run.code, office.files(&format!("{out}/ENC_ROOT")), office.read(&format!("{out}/report/{CELL}.csv")))
        });
        assert!(run("out", " --cache cache") == run("plain", ""));
        stamp() != before
    };
    assert!(converts(DATE, "") && !converts(DATE, "") && !converts("20261202", ""));
    office.run("issue out --to issued").succeeds();
    assert!(!converts("20261203", ""));

    let (name, update) = files(&[&plain, &dated]).remove(1);
    let changes: [&dyn Fn(); 5] = [
        &|| office.write("in/101AA00NOTE01.TXT", "second"),
        &|| office.write(&format!("in/{name}"), &update),
        &|| office.set(&format!("{OWN}\nmappings.attribute.categoryOfCrane.values.6.to = 2")),
        &|| {
            office.write(
                "in/CATALOG.XML",
                super::scratch::catalogue(&[(&name, "<notForNavigation>true</notForNavigation>")]),
            )
        },
        &|| {
            office
                .files("cache")
                .into_iter()
                .for_each(|(name, bytes)| office.write(&format!("cache/{name}"), &bytes[..bytes.len() - 1]))
        },
    ];
    for change in changes {
        change();
        assert!(converts(DATE, "") && !converts(DATE, ""));
    }
    office.run("issue out --to issued").succeeds();
    assert!(!converts("20261231", "") && converts("20270101", "") && !converts("20270102", ""));
    assert!(
        [" --no-validate", " --reissue", " --new-edition AA5ALPHA"].iter().all(|flags| converts("20270102", flags))
    );
}

#[test]
fn the_cache_sees_a_change_in_any_file_that_steers_a_run() {
    let settings =
        "mapping_files = ['own.toml']\n[scheme.AA5ALPHA]\ncoverage = 'limits.json'\nsources = ['101AA00ALPHA']";
    let office = Scratch::office(&format!("{OWN}\n{settings}"));
    office.source(&[&chart("").with(10, "type = 'Crane'\npoint = '10 10'\ncategoryOfCrane = 6")]);
    let mapping = |to| office.write("own.toml", format!("[attribute.categoryOfCrane]\nvalues.6.to = {to}"));
    let limits = |east| {
        let ring = format!("[[0, 0], [{east}, 0], [{east}, 1], [0, 1], [0, 0]]");
        office.write("limits.json", format!(r#"{{ "type": "Polygon", "coordinates": [{ring}] }}"#));
    };
    let result = |flags: &str| {
        office.try_night(&format!("--decisions decisions {flags}")).succeeds();
        (office.files("out/ENC_ROOT"), office.files("out/report"))
    };
    mapping(2);
    limits(0.09);
    office.try_night("").succeeds();
    office.write("decisions/AA5ALPHA.csv", "cell,id,decision\n");
    let mut last = result("--cache cache");
    let changes: [&dyn Fn(); 3] = [&|| mapping(3), &|| limits(0.05), &|| accept_all(&office)];
    for change in changes {
        change();
        let cached = result("--cache cache");
        assert!(cached != last && cached == result(""));
        last = cached;
    }
}

#[test]
fn a_cache_that_cannot_be_written_only_warns() {
    let office = Scratch::office("");
    office.source(&[&chart("")]);
    office.try_night("--cache office.toml").succeeds().says(&["warning: cannot write to the cache"]);
    assert_eq!(office.exchange_set("out"), ["AA5ALPHA.000"]);
}

#[test]
fn the_manual_takes_an_office_from_its_cells_to_a_nightly_run() {
    let page = include_str!("../../../docs/updates.md").replace('\r', "");
    let page = page.split("\n## Own numbering").next().unwrap();
    let blocks = |kind: &str| {
        page.split(&format!("```{kind}\n")).skip(1).map(|rest| rest.split("```").next().unwrap()).collect::<Vec<_>>()
    };
    let (office, plain) = (office_with_a_cell_at_sea(""), chart(""));
    office.write("office.toml", blocks("toml")[0]);
    let sequence = files(&[&plain, &buoyed(&plain, 40)]);
    let run = |block: &str| {
        block.lines().for_each(|line| drop(office.run(line.strip_prefix("s101-to-s57 ").unwrap()).succeeds()));
        office.exchange_set("out")
    };
    let [trial, take_over, nightly, new_edition] = blocks("sh")[..] else { panic!("the page has other steps") };
    fs::remove_dir_all(office.path("out")).unwrap();
    office.write("s101/week1/101AA00ALPHA.000", &sequence[0].1);
    run(trial);
    // Until it is reviewed, not even a stray `issue` can send the cell.
    office.run("issue out --to issued").says(&["Nothing to issue"]);
    accept_all(&office);

    assert_eq!(run(take_over), ["AA5ALPHA.000"]);
    assert!(office.header(CELL).contains("EDTN 5 UPDN 0"));
    office.write("s101/week2/101AA00ALPHA.001", &sequence[1].1);
    assert_eq!(run(nightly), ["AA5ALPHA.001"]);
    assert_eq!(run(new_edition), ["AA5ALPHA.000"]);
    assert!(office.path("issued/issue-000003").exists() && office.header(CELL).contains("EDTN 6 UPDN 0"));
}
