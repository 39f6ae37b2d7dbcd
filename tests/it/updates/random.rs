//! Random edits to a chart: applying the written updates must equal converting the result afresh.

use std::fs;

use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};
use s101_to_s57::testing;

use super::chart::{Chart, buoy, names, pontoon, sector_light};
use super::{Office, Out, assert_same_objects, entries, gdal, read};

/// The kind of edit, a position at sea, and a number to choose by.
type Edit = (u32, u32, u32, u32);

fn apply(chart: &mut Chart, (kind, x, y, choice): Edit) {
    let slot = |first: u32| first + choice % 3;
    let (number, feature) = match kind {
        0 => return chart.contour.extend([(y, 52 + x % 16)]),
        1 => return chart.contour.retain(|&bend, _| bend.abs_diff(y) > 15),
        2 => {
            return chart
                .soundings
                .extend((0..=choice % 12).map(|step| ((x, (y + 4 * step) % 60), 20 + choice + step)));
        }
        3 => return chart.soundings.retain(|&(across, _), _| across.abs_diff(x) > 6),
        4 => {
            return chart.soundings.values_mut().skip(choice as usize % 5).step_by(9).for_each(|depth| *depth = choice);
        }
        5 => return chart.features.retain(|&number, _| number / 10 != 1 + choice % 7),
        6 | 7 => (slot(10), pontoon(x - 6, y)),
        8 => (
            slot(20),
            buoy(x, y, 3 + x % 2) + &names(["Ledge", "Spit"][y as usize % 2], ["", "Écueil"][x as usize % 2]),
        ),
        9 => (slot(30), sector_light(10, 10 * (1 + choice % 3), &[3, 1, 4, 1][x as usize % 3..])),
        10 => (
            40,
            format!(
                "type = 'Landmark'\npoint = '5 {y}'\nvisualProminence = 1\ncategoryOfLandmark = {}",
                [17, 22][x as usize % 2]
            ),
        ),
        11 => (
            slot(50),
            format!("type = 'RestrictedArea'\narea = '{x} {y}, 20 0, 60 0'\nrestriction = {}", 1 + choice % 4),
        ),
        12 => {
            let quality = "quality = { qualityOfHorizontalMeasurement = 4 }".repeat(x as usize % 2);
            (60, format!("type = 'Coastline'\nline = '20 0, 20 60'\n{quality}"))
        }
        _ => {
            let lit = choice % 2 == 0;
            let light = format!(
                "type = 'LightAllAround'\npoint = '{x} {y}'\ncolour = 3\nrhythmOfLight = {{ lightCharacteristic = 1 }}"
            );
            chart.features.remove(&71);
            chart.features.extend(lit.then_some((71, light)));
            (70, buoy(x, y, 3) + if lit { "links = 'StructureEquipment theEquipment f71'" } else { "" })
        }
    };
    chart.features.insert(number, feature);
}

/// Gives `check` the descriptions of five states and the output for all of them at once.
fn for_random_sequences(cases: u32, check: impl Fn(&Office, &[String], &Out)) {
    let config = ProptestConfig {
        cases,
        rng_seed: RngSeed::Fixed(101),
        failure_persistence: None,
        max_shrink_iters: 10,
        ..Default::default()
    };
    let edit = (0..14u32, 21..92u32, 1..56u32, 0..200u32);
    let weeks = prop::collection::vec(prop::collection::vec(edit, 1..10), 5);
    let outcome = TestRunner::new(config).run(&weeks, |weeks| {
        let mut chart = Chart::default();
        let week = |edits: Vec<Edit>| {
            edits.into_iter().for_each(|edit| apply(&mut chart, edit));
            chart.text()
        };
        let (office, states) = (Office::new(), weeks.into_iter().map(week).collect::<Vec<_>>());
        check(&office, &states, &office.convert(&office.source(&states), &["--no-validate"]));
        Ok(())
    });
    outcome.unwrap();
}

fn updates_equal_converting_afresh(office: &Office, states: &[String], out: &Out) {
    let files = out.contents();
    assert_eq!(files.len(), states.len());
    let source: Vec<Vec<u8>> = entries(&office.source(states)).iter().map(|file| fs::read(file).unwrap()).collect();
    for last in 1..states.len() {
        let result = office.folder().join("101AA00TEST.000");
        fs::write(&result, testing::s101_reissue(&source[0], &source[1..=last]).unwrap()).unwrap();
        let afresh = office.convert(&result, &["--no-validate"]);
        assert_same_objects(&read(&files[..=last]).1, &read(&afresh.contents()).1);
        if last + 1 == states.len() {
            assert_eq!(out.failed_checks(), afresh.failed_checks());
        }
    }
    assert_eq!(out.findings("new-edition-needed"), [""; 0]);
}

#[test]
fn random_updates_equal_converting_afresh() {
    for_random_sequences(8, updates_equal_converting_afresh);
}

#[test]
#[ignore = "needs GDAL"]
fn random_updates_are_read_by_gdal_and_follow_a_reissue() {
    for_random_sequences(60, |office, states, out| {
        updates_equal_converting_afresh(office, states, out);
        gdal::assert_agrees(&out.files());
        let reissue = office.convert(&office.source(&states[..3]), &["--reissue", "--no-validate"]);
        let rest = office.convert(&office.source(states), &["--issued", reissue.path(), "--no-validate"]);
        assert_eq!(rest.contents(), out.contents()[3..]);
    });
}
